find_package(CLI11 REQUIRED)

add_executable(nonsep_cli)
nonsep_add_sources(nonsep_cli *.cpp)
# CLI11 takes long to optimise, and runs only once.
set_property(SOURCE arguments.cpp PROPERTY COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU,Clang>:-O1>)
set_target_properties(nonsep_cli PROPERTIES OUTPUT_NAME nonsep)
# It sees the public headers only.
target_link_libraries(nonsep_cli PRIVATE nonsep CLI11::CLI11)
