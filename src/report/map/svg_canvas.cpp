#include "report/map/svg_canvas.hpp"

#include <array>
#include <charconv>
#include <limits>
#include <optional>
#include <utility>

#include "report/escape.hpp"

namespace nonsep::detail {

double SvgCanvas::text_width(std::string_view text, const Ink& font) {
  double ems = 0;
  for (const char c : printable(text)) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >= 0xe0) {
      ems += 1;
    } else if (std::string_view(" .,:;()'ijlIftr-/").find(c) != std::string_view::npos) {
      ems += 0.35;
    } else if (byte < 0x80 || byte >= 0xc0) {
      ems += (c >= 'A' && c <= 'Z') || c == 'm' || c == 'w' || c == '%' || c == '&' ? 0.8 : 0.62;
    }
  }
  return ems * font.size * (font.is_bold ? 1.1 : 1);
}

std::string SvgCanvas::number(double value) {
  constexpr double far_outside = 1e7;
  std::array<char, 32> text{};
  value = std::round(std::clamp(value, -far_outside, far_outside) * 10) / 10;
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value + 0.0,
                                     std::chars_format::fixed)
                           .ptr};
}

void SvgCanvas::close(std::string_view tag, const Ink& style, std::string_view tooltip) {
  if (style.shape != Shape::line) svg_.append(" fill=\"").append(style.fill).append("\"");
  if (style.width > 0)
    svg_.append(" stroke=\"")
        .append(style.stroke)
        .append("\" stroke-width=\"" + number(style.width) + "\"");
  if (*style.dashes != 0)
    svg_.append(R"( stroke-linecap="butt" stroke-dasharray=")").append(style.dashes).append("\"");
  if (tooltip.empty()) {
    svg_ += "/>\n";
  } else {
    svg_.append("><title>")
        .append(xml_text(tooltip))
        .append("</title></")
        .append(tag)
        .append(">\n");
  }
}

void SvgCanvas::lines(std::span<const std::vector<Point>> polylines, const Ink& style) {
  // XML parsers limit the size of one attribute.
  constexpr std::size_t most_bytes = 500'000;
  std::string data;
  const auto flush = [&] {
    if (data.empty()) return;
    svg_.append("<path d=\"").append(std::exchange(data, {})).append("\"");
    close("path", style, {});
  };
  Point pen = unknown_point;
  for (const std::vector<Point>& polyline : polylines) {
    for (const Point& point : polyline) {
      const bool starts = &point == polyline.data();
      const bool is_negligible = std::abs(point.x - pen.x) + std::abs(point.y - pen.y) < 0.6;
      if (starts ? point == pen && !data.empty() : is_negligible && &point != &polyline.back())
        continue;
      data.append(starts ? "M" : "L").append(number(point.x)).append(" ").append(number(point.y));
      pen = point;
    }
    if (data.size() > most_bytes) flush();
  }
  flush();
}

void SvgCanvas::mark(const Point& place, double radius, const Ink& style,
                     std::string_view tooltip) {
  const std::string x = number(place.x);
  const std::string y = number(place.y);
  const std::string r = number(radius);
  if (style.shape == Shape::circle) {
    svg_ += "<circle cx=\"" + x + "\" cy=\"" + y + "\" r=\"" + r + "\"";
    close("circle", style, tooltip);
    return;
  }
  const std::string side = number(2 * radius);
  svg_ += "<path d=\"M" + x + " " + y;
  if (style.shape == Shape::square) {
    svg_ += "m-" + r + " -" + r + "h" + side + "v" + side + "h-" + side;
  } else if (style.shape == Shape::diamond) {
    svg_ += "m-" + r + " 0l" + r + " -" + r + " " + r + " " + r + " -" + r + " " + r;
  } else if (style.shape == Shape::triangle) {
    svg_ += "m0 " + r + "l-" + r + " -" + number(1.7 * radius) + "h" + side;
  } else {
    svg_ += "l-" + number(radius / 2) + " -" + number(pin_height - (0.87 * radius)) + "a" + r +
            " " + r + " 0 1 1 " + r + " 0";
  }
  svg_ += "z\"";
  close("path", style, tooltip);
}

void SvgCanvas::text(const Point& start, std::string_view text, const Ink& font, bool has_halo) {
  svg_ += "<text x=\"" + number(start.x) + "\" y=\"" + number(start.y) + "\" font-size=\"" +
          number(font.size) + "\" fill=\"" + font.fill + "\"" +
          (font.is_bold ? " font-weight=\"bold\"" : "") +
          (has_halo ? R"( stroke="#fff" stroke-width="3.5" paint-order="stroke")" : "") + ">" +
          xml_text(text) + "</text>\n";
}

void SvgCanvas::reserve(const Point& centre, double radius) {
  reserve({{centre.x - radius, centre.y - radius}, {centre.x + radius, centre.y + radius}});
}

void SvgCanvas::discourage(std::span<const std::vector<Point>> polylines) {
  constexpr double spacing = 4;
  for (const std::vector<Point>& polyline : polylines) {
    for (std::size_t i = 1; i < polyline.size(); ++i) {
      const Point& a = polyline[i - 1];
      const Point& b = polyline[i];
      const int steps =
          static_cast<int>(std::min(distance(a, b, Coordinates::planar) / spacing, 500.0)) + 1;
      for (int step = 0; step < steps; ++step) {
        const Point point{a.x + ((b.x - a.x) * step / steps), a.y + ((b.y - a.y) * step / steps)};
        if (busy_.empty() || distance(busy_.back(), point, Coordinates::planar) > spacing / 2)
          busy_.push_back(point);
      }
    }
  }
}

void SvgCanvas::label(const Point& point, double gap, std::string_view text, const Ink& font,
                      const Box& frame) {
  constexpr std::array<Point, 8> sides{
      {{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}}};
  const Point half{text_width(text, font) / 2, font.size * 0.62};
  std::optional<Box> best;
  auto least = std::numeric_limits<std::ptrdiff_t>::max();
  for (const Point& side : sides) {
    const double away = (gap + 3) * (side.x != 0 && side.y != 0 ? 0.8 : 1);
    const Point centre{point.x + (side.x * (away + half.x)), point.y + (side.y * (away + half.y))};
    const Box box{{centre.x - half.x, centre.y - half.y}, {centre.x + half.x, centre.y + half.y}};
    const bool fits = box.low.x > frame.low.x && box.low.y > frame.low.y &&
                      box.high.x < frame.high.x && box.high.y < frame.high.y;
    const auto meets = [&](const Box& other) {
      return box.meets(other) && !other.meets({point, point});
    };
    if (!fits || std::any_of(taken_.begin(), taken_.end(), meets)) continue;
    const auto covered = std::count_if(busy_.begin(), busy_.end(),
                                       [&](const Point& p) { return box.meets({p, p}); });
    if (covered >= least) continue;
    least = covered;
    best = box;
  }
  if (!best) return;
  if (std::any_of(written_.begin(), written_.end(),
                  [&](const Box& other) { return best->meets(other); }))
    return;
  reserve(*best);
  written_.push_back(*best);
  // The anchor is on the point's side, so that a narrower font stays close to it.
  const bool is_left = best->high.x < point.x;
  const bool is_right = best->low.x > point.x;
  svg_ += is_right ? "<g>" : is_left ? "<g text-anchor=\"end\">" : "<g text-anchor=\"middle\">";
  const double x = is_right ? best->low.x : is_left ? best->high.x : best->centre().x;
  this->text({x, best->centre().y + (font.size * 0.35)}, text, font, true);
  svg_ += "</g>";
}

}  // namespace nonsep::detail
