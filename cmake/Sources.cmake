# nonsep_add_sources(TARGET GLOB...)
#
# With NONSEP_UNITY, the files of each folder are compiled as one, which takes a third of the time.
# Outside a release most time goes into headers, so a folder there takes in its subfolders too.
# File-local names must therefore differ within each folder of src/.
function(nonsep_add_sources target)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${ARGN})
  target_sources(${target} PRIVATE ${sources})
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${NONSEP_UNITY} UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    if(NOT CMAKE_BUILD_TYPE MATCHES "Rel")
      string(REGEX REPLACE "/.*" "" folder "${folder}")
    endif()
    string(MAKE_C_IDENTIFIER "${target}_${folder}" group)
    set_property(SOURCE "${source}" PROPERTY UNITY_GROUP "${group}")
  endforeach()
endfunction()
