# The library. Every .cpp file below this folder is a part of it.
add_library(nonsep STATIC)
nonsep_add_sources(nonsep *.cpp)
add_library(nonsep::nonsep ALIAS nonsep)
target_compile_features(nonsep PUBLIC cxx_std_20)
target_include_directories(nonsep
  PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
         "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>"
  PRIVATE .)
find_package(Threads REQUIRED)
find_package(Iconv REQUIRED)
target_link_libraries(nonsep PRIVATE Threads::Threads "$<BUILD_INTERFACE:Iconv::Iconv>")
# In one file alone, so that tests and benchmarks can share a build.
set_source_files_properties(support/invariant.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_DEFINITIONS NONSEP_INVARIANTS=$<BOOL:${NONSEP_INVARIANTS}>)

file(GLOB examples CONFIGURE_DEPENDS LIST_DIRECTORIES false "${PROJECT_SOURCE_DIR}/examples/*.*")
nonsep_embed(nonsep example_files ${examples})

file(GLOB page CONFIGURE_DEPENDS report/page/web/*.js report/page/web/*.html report/page/web/*.css)
include(Leaflet)
nonsep_embed(nonsep page_files ${page} ${leaflet_files})

include(OptionalLibraries)
nonsep_use(CADICAL "${NONSEP_SAT}" PACKAGE libcadical-dev HEADER cadical.hpp LIBRARY cadical
  SOURCES engines/sat/sat_stage.cpp)
nonsep_use(UTF8PROC "${NONSEP_READERS}" PACKAGE libutf8proc-dev HEADER utf8proc.h LIBRARY utf8proc
  SOURCES network/unicode.cpp)
nonsep_use(EXPAT "${NONSEP_READERS}" PACKAGE libexpat1-dev HEADER expat.h LIBRARY expat
  SOURCES io/xml_reader.cpp)
nonsep_use(RAPIDJSON "${NONSEP_READERS}" PACKAGE rapidjson-dev HEADER rapidjson/reader.h
  SOURCES io/json_reader.cpp)
nonsep_use(MINIZIP "${NONSEP_READERS}" PACKAGE libminizip-dev HEADER minizip/unzip.h LIBRARY minizip
  SOURCES io/packing/zip.cpp)
nonsep_use(ZLIB "${NONSEP_READERS}" PACKAGE zlib1g-dev HEADER zlib.h LIBRARY z
  SOURCES io/packing/streams.cpp)
nonsep_use(BZIP2 "${NONSEP_READERS}" PACKAGE libbz2-dev HEADER bzlib.h LIBRARY bz2
  SOURCES io/packing/streams.cpp)
nonsep_use(LZMA "${NONSEP_READERS}" PACKAGE liblzma-dev HEADER lzma.h LIBRARY lzma
  SOURCES io/packing/streams.cpp)

nonsep_use(CGRAPH "${NONSEP_READERS}" PACKAGE libgraphviz-dev HEADER graphviz/cgraph.h LIBRARY cgraph
  SOURCES io/formats/dot.cpp)
if(NONSEP_ZLIB_LIBRARY)
  nonsep_use(OSMIUM "${NONSEP_READERS}" PACKAGE libosmium2-dev HEADER osmium/io/pbf_input.hpp
    SOURCES io/osm/pbf.cpp)
endif()
# GDAL and PROJ are looked for when a file needs them.
target_link_libraries(nonsep PRIVATE ${CMAKE_DL_LIBS})

# The library with its private headers, for this project's tests and benchmarks.
add_library(nonsep_internals INTERFACE)
target_include_directories(nonsep_internals INTERFACE .)
target_link_libraries(nonsep_internals INTERFACE nonsep Threads::Threads)
