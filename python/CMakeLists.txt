find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

# The project's warnings are for its own code, not for nanobind's.
get_directory_property(own_options COMPILE_OPTIONS)
set_directory_properties(PROPERTIES COMPILE_OPTIONS "")
nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS)
nonsep_add_sources(_core binding/*.cpp)
target_compile_options(_core PRIVATE ${own_options})
target_link_libraries(_core PRIVATE nonsep)
install(TARGETS _core LIBRARY DESTINATION nonsep COMPONENT python EXCLUDE_FROM_ALL)
if(SKBUILD AND TARGET nonsep_cli)
  install(TARGETS nonsep_cli DESTINATION "${SKBUILD_SCRIPTS_DIR}" COMPONENT python EXCLUDE_FROM_ALL)
endif()

# The wheel holds other people's code, so it holds their notices too.
if(SKBUILD)
  get_property(packages GLOBAL PROPERTY NONSEP_USED_PACKAGES)
  foreach(package IN LISTS packages ITEMS libcli11-dev libprotozero-dev)
    file(REAL_PATH "/usr/share/doc/${package}/copyright" notice)
    install(FILES "${notice}" DESTINATION "${SKBUILD_METADATA_DIR}/licenses" RENAME "${package}"
      OPTIONAL COMPONENT python EXCLUDE_FROM_ALL)
  endforeach()
endif()

# An importable package in the build tree, for the tests and benchmarks.
set(package "${CMAKE_CURRENT_BINARY_DIR}/nonsep")
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${package}")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/nonsep" nonsep/*.py)
foreach(source IN LISTS sources)
  configure_file("nonsep/${source}" "${package}/${source}" COPYONLY)
endforeach()
