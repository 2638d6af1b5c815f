# Sets `leaflet_files` to Leaflet's script, styles and licence, or leaves it empty.
set(leaflet_files "")
find_path(NONSEP_LEAFLET_DIR leaflet.css PATHS /usr/share/javascript/leaflet NO_DEFAULT_PATH)
find_file(NONSEP_LEAFLET_LICENCE NAMES LICENSE copyright
  PATHS "${NONSEP_LEAFLET_DIR}" "${NONSEP_LEAFLET_DIR}/.." /usr/share/doc/libjs-leaflet NO_DEFAULT_PATH)
# In npm's package, leaflet.js is the small one.
find_file(NONSEP_LEAFLET_SCRIPT NAMES leaflet.min.js leaflet.js
  PATHS "${NONSEP_LEAFLET_DIR}" "${NONSEP_LEAFLET_DIR}/dist" NO_DEFAULT_PATH)
if(NONSEP_READERS AND NONSEP_LEAFLET_SCRIPT AND NONSEP_LEAFLET_LICENCE)
  file(READ "${NONSEP_LEAFLET_LICENCE}" licence)
  # Debian's file also covers much that is not in the script.
  string(REGEX MATCH "Copyright:\n(  [^\n]*\n)+" holders "${licence}")
  string(REGEX MATCH "License: BSD-2-clause\n( [^\n]*\n)+" terms "${licence}")
  if(holders AND terms)
    set(licence "${holders}${terms}")
  endif()
  set(notice "${CMAKE_CURRENT_BINARY_DIR}/generated/leaflet.txt")
  file(CONFIGURE OUTPUT "${notice}" CONTENT "@licence@" @ONLY)
  set(script "${CMAKE_CURRENT_BINARY_DIR}/generated/leaflet.min.js")
  configure_file("${NONSEP_LEAFLET_SCRIPT}" "${script}" COPYONLY)
  cmake_path(GET NONSEP_LEAFLET_SCRIPT PARENT_PATH folder)
  set(leaflet_files "${script}" "${folder}/leaflet.css" "${notice}")
  set_property(GLOBAL APPEND PROPERTY NONSEP_USED_PACKAGES libjs-leaflet)
elseif(NONSEP_READERS AND NOT NONSEP_READERS STREQUAL "AUTO")
  message(FATAL_ERROR "Leaflet was not found. On Debian, install libjs-leaflet.")
else()
  message(STATUS "nonsep goes without libjs-leaflet")
endif()
