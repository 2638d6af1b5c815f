find_package(Boost REQUIRED CONFIG)
find_package(nlohmann_json 3.9 REQUIRED)
find_path(LEMON_GRAPH_INCLUDE_DIR lemon/dijkstra.h REQUIRED)
find_library(LEMON_GRAPH_LIBRARY lemon REQUIRED)

# LEMON 1.3 does not compile as C++20.
add_library(nonsep_peers STATIC peers.cpp)
add_executable(lemon_plain lemon_plain.cpp)
foreach(target nonsep_peers lemon_plain)
  set_target_properties(${target} PROPERTIES CXX_STANDARD 17)
  target_include_directories(${target} SYSTEM PRIVATE "${LEMON_GRAPH_INCLUDE_DIR}")
  target_link_libraries(${target} PRIVATE "${LEMON_GRAPH_LIBRARY}" Boost::headers)
endforeach()

add_executable(nonsep_measure measure.cpp)
target_link_libraries(nonsep_measure PRIVATE nonsep_internals nonsep_peers nlohmann_json::nlohmann_json)
