// A plate as a picture for print.
#include <algorithm>

#include "report/escape.hpp"
#include "report/map/pictures.hpp"
#include "report/map/plate.hpp"
#include "report/map/svg_canvas.hpp"
#include "report/order/facts.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

using Polylines = std::vector<std::vector<Point>>;

class MapWriter {
 public:
  MapWriter(const Report& report, const Story& story, const Sheet& sheet)
      : report_(report),
        story_(story),
        sheet_(sheet),
        plate_(make_plate(report, story, sheet, story.chosen)),
        remark_(sheet.remark()) {}

  std::string write() && {
    write_heading();
    choose_frame();
    canvas_.raw("<clipPath id=\"frame\">" + frame_rectangle("") + "</clipPath>" +
                frame_rectangle(R"(fill="#fafaf8" stroke="#d0d3d6")") +
                "<g clip-path=\"url(#frame)\">\n");
    write_lines();
    write_marks();
    write_scale_bar();
    for (const Plate::Label& label : plate_.labels) {
      const Point point = pixel(label.at);
      if (frame_.meets({point, point}))
        canvas_.label({point.x, point.y - (label.is_beside_pin ? pin_height : 0)}, label.gap,
                      label.text, *label.ink, frame_);
    }
    canvas_.raw("</g>\n");
    y_ = frame_.high.y + 8;
    write_legend();
    for (const std::string& line : {remark_, report_.network().origin().credit})
      write_paragraph(line, ink::font("", "#555", 12));
    const std::string size = SvgCanvas::number(width) + " " + SvgCanvas::number(y_ + 14);
    return R"(<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 )" + size +
           "\" width=\"" + SvgCanvas::number(width) + "\" height=\"" + SvgCanvas::number(y_ + 14) +
           R"(" font-family="Helvetica, Arial, sans-serif" fill="none" stroke-linecap="round" stroke-linejoin="round">)" +
           "\n<title>" + xml_text(story_.title) +
           R"(</title><rect width="100%" height="100%" fill="#fff"/>)" + "\n" +
           std::move(canvas_).take() + "</svg>\n";
  }

 private:
  static constexpr double width = 960;
  static constexpr double margin = 20;
  static constexpr const char* black = "#1a1a1a";

  /// Wraps it at blanks.
  void write_paragraph(std::string_view text, const Ink& font, double indent = 0) {
    while (!text.empty()) {
      std::size_t end = text.size();
      while (SvgCanvas::text_width(text.substr(0, end), font) > width - (2 * margin) - indent &&
             text.rfind(' ', end - 1) + 1 > 1)
        end = text.rfind(' ', end - 1);
      y_ += font.size * 1.45;
      canvas_.text({margin + indent, y_}, text.substr(0, end), font);
      text = trim(text.substr(end));
    }
  }

  void write_heading() {
    constexpr double sample = 34;
    write_paragraph(story_.title, ink::font("", black, 21, true));
    y_ += 4;
    for (const auto& [own, text] : plate_.captions) {
      if (own != nullptr)
        canvas_.lines(Polylines{{{margin + 3, y_ + 17}, {margin + sample, y_ + 17}}}, *own);
      write_paragraph(text, ink::font("", black, 15, own == &ink::chosen),
                      own != nullptr ? sample + 10 : 0);
    }
    write_paragraph(warning_on(report_, story_, story_.option(story_.chosen)),
                    ink::font("", "#8a3b00", 14));
  }

  void choose_frame() {
    constexpr double padding = 60;
    const Box& focus = plate_.focus;
    const double inner = width - (2 * margin) - (2 * padding);
    const double tiny = 1e-9;
    scale_ = std::min(inner / std::max(focus.width(), tiny), 680 / std::max(focus.height(), tiny));
    const double height = std::max((focus.height() * scale_) + (2 * padding), 380.0);
    frame_ = {{margin, y_ + 14}, {width - margin, y_ + 14 + height}};
    centre_ = focus.centre();
  }

  [[nodiscard]] std::string frame_rectangle(const std::string& style) const {
    return "<rect x=\"" + SvgCanvas::number(frame_.low.x) + "\" y=\"" +
           SvgCanvas::number(frame_.low.y) + "\" width=\"" + SvgCanvas::number(frame_.width()) +
           "\" height=\"" + SvgCanvas::number(frame_.height()) + "\" " + style + "/>";
  }
  [[nodiscard]] Point pixel(const Point& point) const {
    return {frame_.centre().x + ((point.x - centre_.x) * scale_),
            frame_.centre().y + ((point.y - centre_.y) * scale_)};
  }

  /// Along the path, if there is one, so that dashes run on.
  [[nodiscard]] Polylines polylines(const Plate::Lines& layer,
                                    const std::vector<bool>& is_drawn) const {
    Polylines all;
    for (std::size_t place = 0; place < layer.edges.size(); ++place) {
      if (!is_drawn[layer.edges[place]]) continue;
      std::vector<Point>& polyline = all.emplace_back(sheet_.polyline(layer.edges[place]));
      for (Point& point : polyline) point = pixel(point);
      if (!layer.path.empty() &&
          report_.network().graph().edge(layer.edges[place]).u != layer.path[place])
        std::reverse(polyline.begin(), polyline.end());
    }
    return all;
  }

  void write_lines() {
    const Point half{frame_.width() / scale_ / 2, frame_.height() / scale_ / 2};
    const Box view{{centre_.x - half.x, centre_.y - half.y},
                   {centre_.x + half.x, centre_.y + half.y}};
    Plate::Lines rest{&ink::network, "", sheet_.edges_in(view, story_, remark_)};
    std::ranges::sort(rest.edges);
    std::vector<bool> is_drawn(report_.network().graph().edge_count());
    for (const EdgeId edge : rest.edges) is_drawn[edge] = true;
    std::erase_if(rest.edges, [&](EdgeId edge) {
      return std::ranges::binary_search(report_.question().closed(), edge);
    });
    canvas_.lines(polylines(rest, is_drawn), ink::network);
    for (const Plate::Lines& layer : plate_.lines) {
      const Polylines lines = polylines(layer, is_drawn);
      canvas_.lines(lines, *layer.ink);
      if (layer.ink == &ink::chosen || layer.ink == &ink::rival) canvas_.discourage(lines);
      if (!lines.empty() && !layer.legend.empty()) legend_.push_back({layer.ink, layer.legend});
    }
  }

  void write_marks() {
    constexpr std::size_t most_reserved = 200;
    for (const auto& [own, legend, marks] : plate_.marks) {
      bool has_any = false;
      for (std::size_t place = 0; place < marks.size(); ++place) {
        const bool is_pin = own->shape == Shape::pin;  // the first goes on top
        const Plate::Mark& mark = marks[is_pin ? marks.size() - 1 - place : place];
        Point point = pixel(mark.at);
        if (!frame_.meets({point, point})) continue;
        has_any = true;
        canvas_.mark(point, mark.radius, *own,
                     mark.name + (mark.detail.empty() || is_pin ? "" : ": " + mark.detail));
        if (is_pin) {
          point.y -= pin_height;
          canvas_.raw("<g text-anchor=\"middle\">");
          canvas_.text({point.x, point.y + 4.3}, mark.detail,
                       ink::font("", "#fff", mark.detail.size() > 2 ? 8 : 12, true));
          canvas_.raw("</g>");
        }
        if (marks.size() <= most_reserved && own != &ink::vertex)
          canvas_.reserve(point, mark.radius);
      }
      if (has_any && !legend.empty()) legend_.push_back({own, legend});
    }
  }

  void write_scale_bar() {
    const bool is_in_feet = report_.network().origin().length_unit == "ft";
    const double per_pixel = sheet_.metres_per_unit() / scale_ / (is_in_feet ? metres_per_foot : 1);
    if (!std::isnormal(per_pixel)) return;
    const double length = round_step(160 * per_pixel);
    const Point left{frame_.low.x + 16, frame_.high.y - 14};
    const Point right{left.x + (length / per_pixel), left.y};
    const Polylines bar{{{left.x, left.y - 5}, left, right, {right.x, right.y - 5}}};
    canvas_.lines(bar, {"", Shape::line, "#fff", 5});
    canvas_.lines(bar, {"", Shape::line, black, 1.5});
    canvas_.text({left.x + 6, left.y - 7},
                 is_in_feet       ? rounded(length, 2) + " ft"
                 : length >= 1000 ? rounded(length / 1000, 2) + " km"
                                  : rounded(length, 2) + " m",
                 ink::font("", black, 12), true);
    canvas_.reserve({{left.x, left.y - 22}, right});
  }

  void write_legend() {
    constexpr Ink font = ink::font("", black, 13);
    double x = width;
    for (const auto& [own, text] : legend_) {
      const double needed = 34 + SvgCanvas::text_width(text, font);
      if (x + needed > width - margin) {
        x = margin;
        y_ += 22;
      }
      const Point centre{x + 12, y_ - 4.5};
      if (own->shape == Shape::line) {
        canvas_.lines(Polylines{{{x + 2, centre.y}, {x + 22, centre.y}}}, *own);
      } else {
        canvas_.mark(centre, own->size, *own);
      }
      canvas_.text({x + 28, y_}, text, font);
      x += needed + 10;
    }
    y_ += 4;
  }

  const Report& report_;
  const Story& story_;
  const Sheet& sheet_;
  Plate plate_;
  std::string remark_;
  SvgCanvas canvas_;
  double y_ = 6;
  Box frame_;
  Point centre_;
  double scale_ = 1;
  std::vector<Plate::Caption> legend_;
};

}  // namespace

std::string to_svg(const Report& report, const Story& story, const Sheet& sheet) {
  return MapWriter(report, story, sheet).write();
}

}  // namespace nonsep::detail
