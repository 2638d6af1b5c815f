# nonsep_embed(TARGET NAME FILE...)
#
# Gives the target the header NAME.hpp, whose array NAME pairs each file's name with its text.
function(nonsep_embed target name)
  set(entries "")
  foreach(path IN LISTS ARGN)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
    cmake_path(GET path FILENAME file)
    file(READ "${path}" text)
    string(APPEND entries "{\"${file}\", R\"embedded(${text})embedded\"sv},\n")
  endforeach()
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/generated")
  file(CONFIGURE OUTPUT "${folder}/${name}.hpp" @ONLY CONTENT "#pragma once
#include <array>
#include <string_view>
#include <utility>
inline constexpr auto ${name} = [] {
  using namespace std::string_view_literals;
  return std::to_array<std::pair<std::string_view, std::string_view>>({\n@entries@});
}();
")
  target_include_directories(${target} SYSTEM PRIVATE "${folder}")
endfunction()
