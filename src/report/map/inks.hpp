// How each thing on a map looks. The colours are Okabe and Ito's, but for the grades of harm, which
// darken. What differs in colour differs in shape or line too.
#pragma once

#include <array>
#include <cstdint>

namespace nonsep::detail {

/// A pin stands above its place, so that it hides no other mark there.
enum class Shape : std::uint8_t { line, circle, square, diamond, triangle, pin, text };

struct Ink {
  const char* name;
  Shape shape;
  const char* stroke = "none";
  double width = 0;
  const char* fill = "none";
  /// A radius, or a font's size, in pixels.
  double size = 0;
  const char* dashes = "";
  bool is_bold = false;
};

/// From a pin's place to the centre of its head, in pixels.
inline constexpr double pin_height = 22;

namespace ink {

constexpr Ink font(const char* name, const char* colour, double size, bool is_bold = false) {
  return {name, Shape::text, "none", 0, colour, size, "", is_bold};
}

inline constexpr Ink network{"network", Shape::line, "#b9bec4", 1.2};
inline constexpr Ink closed{"closed", Shape::line, "#555", 1.6, "none", 0, "2 4"};
inline constexpr Ink avoided{"avoided", Shape::line, "#CC79A7", 2.2};
inline constexpr Ink lost{"lost", Shape::line, "#E69F00", 2.6};
inline constexpr Ink shut{"shut", Shape::line, "#8a3b00", 3.2};
inline constexpr Ink tie{"tie", Shape::line, "#009E73", 4, "none", 0, "6 4"};
inline constexpr Ink other{"other", Shape::line, "#56B4E9", 2.2};
inline constexpr Ink obstacle{"obstacle", Shape::line, "#000", 7};
inline constexpr Ink rival{"rival", Shape::line, "#D55E00", 2.8, "none", 0, "7 5"};
inline constexpr Ink casing{"casing", Shape::line, "#fff", 9};
inline constexpr Ink chosen{"chosen", Shape::line, "#0060A0", 5.5};

/// From the mildest.
inline constexpr std::array<Ink, 4> graded_edges{{{"slight", Shape::line, "#f2c14e", 1.6},
                                                  {"notable", Shape::line, "#f08a24", 2.4},
                                                  {"severe", Shape::line, "#d1301f", 3.6},
                                                  {"worst", Shape::line, "#67001f", 5.2}}};
inline constexpr std::array<Ink, 4> graded_valves{
    {{"slight-valve", Shape::circle, "#fff", 0.6, "#f2c14e", 2.5},
     {"notable-valve", Shape::circle, "#fff", 0.6, "#f08a24", 3.5},
     {"severe-valve", Shape::circle, "#fff", 1, "#d1301f", 5},
     {"worst-valve", Shape::circle, "#fff", 1, "#67001f", 6.5}}};

inline constexpr Ink vertex{"vertex", Shape::circle, "none", 0, "#8a9096", 2.4};
inline constexpr Ink stop{"stop", Shape::circle, "#0060A0", 1.2, "#fff", 2.6};
inline constexpr Ink spared{"spared", Shape::circle, "#D55E00", 1.5, "#fff", 4.5};
inline constexpr Ink cut_off{"cut-off", Shape::circle, "#5c3d00", 1, "#F5B335", 4.5};
inline constexpr Ink low{"low", Shape::triangle, "#fff", 0.8, "#7B3294", 5.5};
inline constexpr Ink junction{"junction", Shape::square, "#fff", 1, "#8a3b00", 4};
inline constexpr Ink crossing{"crossing", Shape::square, "#009E73", 2, "#fff", 4};
inline constexpr Ink valve{"valve", Shape::diamond, "#fff", 1.2, "#1a1a1a", 6};
inline constexpr Ink idle_valve{"idle-valve", Shape::diamond, "#1a1a1a", 1.2, "#fff", 6};
inline constexpr Ink closed_valve{"closed-valve", Shape::diamond, "#fff", 1, "#CC79A7", 5.5};
inline constexpr Ink opened_valve{"opened-valve", Shape::diamond, "#fff", 1.2, "#009E73", 7};
inline constexpr Ink broken_valve{"broken-valve", Shape::diamond, "#d1301f", 2.4, "#fde3df", 6};
inline constexpr Ink work{"work", Shape::pin, "#fff", 2, "#0060A0", 8};
inline constexpr Ink defect{"defect", Shape::circle, "#7a1fa2", 1.8, "#f3e5f5", 4};
inline constexpr Ink supply{"supply", Shape::square, "#fff", 1.5, "#009E73", 6};
inline constexpr Ink end{"end", Shape::pin, "#fff", 2, "#1a1a1a", 10};
inline constexpr Ink weak_point{"weak-point", Shape::pin, "#fff", 2, "#67001f", 10};

inline constexpr Ink end_name = font("end-name", "#1a1a1a", 14, true);
inline constexpr Ink valve_name = font("valve-name", "#1a1a1a", 11);
inline constexpr Ink cut_off_name = font("cut-off-name", "#5c3d00", 12, true);
inline constexpr Ink low_name = font("low-name", "#7B3294", 12, true);
inline constexpr Ink supply_name = font("supply-name", "#00664a", 12);
inline constexpr Ink spared_name = font("spared-name", "#a34700", 12, true);
inline constexpr Ink route_name = font("route-name", "#0060A0", 12);
inline constexpr Ink weak_name = font("weak-name", "#67001f", 12, true);
inline constexpr Ink plain_name = font("plain-name", "#555", 11);

}  // namespace ink
}  // namespace nonsep::detail
