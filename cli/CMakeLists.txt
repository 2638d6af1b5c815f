find_package(CLI11 REQUIRED)

add_executable(nonsep_cli)
nonsep_add_sources(nonsep_cli *.cpp)
# CLI11 takes long to optimise, and runs only once.
set_property(SOURCE arguments.cpp PROPERTY COMPILE_OPTIONS
  $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-O1>)
set_target_properties(nonsep_cli PROPERTIES OUTPUT_NAME nonsep)
# It sees the public headers only.
target_link_libraries(nonsep_cli PRIVATE nonsep CLI11::CLI11)

file(GLOB scripts CONFIGURE_DEPENDS completion/*)
nonsep_embed(nonsep_cli completion_files ${scripts})

# Its header must see the same options as its library did, which pkg-config knows.
if(NONSEP_READERS)
  find_package(PkgConfig QUIET)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(HTTPLIB QUIET IMPORTED_TARGET cpp-httplib)
  endif()
endif()
if(HTTPLIB_FOUND)
  set_property(SOURCE gate.cpp server.cpp APPEND PROPERTY COMPILE_DEFINITIONS NONSEP_HAS_HTTPLIB)
  target_link_libraries(nonsep_cli PRIVATE PkgConfig::HTTPLIB)
  set_property(GLOBAL APPEND PROPERTY NONSEP_USED_PACKAGES libcpp-httplib-dev libssl3 libbrotli1)
elseif(NONSEP_READERS AND NOT NONSEP_READERS STREQUAL "AUTO")
  message(FATAL_ERROR "cpp-httplib was not found. On Debian, install libcpp-httplib-dev and pkgconf.")
else()
  message(STATUS "nonsep goes without libcpp-httplib-dev")
endif()
