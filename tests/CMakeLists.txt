find_package(GTest REQUIRED)
find_program(NONSEP_GENG NAMES nauty-geng geng REQUIRED)
find_program(NONSEP_LISTG NAMES nauty-listg listg REQUIRED)

add_executable(nonsep_tests)
nonsep_add_sources(nonsep_tests core/*.cpp support/*.cpp)
target_include_directories(nonsep_tests PRIVATE .)
target_compile_definitions(nonsep_tests PRIVATE
  NONSEP_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data"
  NONSEP_GENG="${NONSEP_GENG}"
  NONSEP_LISTG="${NONSEP_LISTG}")
target_link_libraries(nonsep_tests PRIVATE nonsep_internals GTest::gtest_main)

include(GoogleTest)
gtest_discover_tests(nonsep_tests DISCOVERY_MODE PRE_TEST)

file(GLOB released CONFIGURE_DEPENDS released/*.cpp)
foreach(program IN LISTS released)
  cmake_path(GET program STEM commit)
  add_executable(released_${commit} "${program}")
  target_link_libraries(released_${commit} PRIVATE nonsep)
  add_test(NAME Released.${commit} COMMAND released_${commit})
endforeach()
