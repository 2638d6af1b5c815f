// The map. Its colours are Okabe and Ito's, and what differs in colour differs in shape or line
// too.
#include <array>
#include <functional>
#include <set>

#include "network/valves.hpp"
#include "report/escape.hpp"
#include "report/figures.hpp"
#include "report/map/pictures.hpp"
#include "report/map/svg_canvas.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

namespace ink {
constexpr const char* network = R"(stroke="#b9bec4" stroke-width="1.2")";
constexpr const char* closed = R"(stroke="#555" stroke-width="1.6" stroke-dasharray="1 4")";
constexpr const char* avoided = R"(stroke="#CC79A7" stroke-width="2.2")";
constexpr const char* lost = R"(stroke="#E69F00" stroke-width="2.6")";
constexpr const char* shut = R"(stroke="#8a3b00" stroke-width="3.2")";
constexpr const char* tie = R"(stroke="#009E73" stroke-width="4" stroke-dasharray="3 6")";
constexpr const char* valve = R"(fill="#1a1a1a" stroke="#fff" stroke-width="1.2")";
constexpr const char* idle_valve = R"(fill="#fff" stroke="#1a1a1a" stroke-width="1.2")";
constexpr const char* other = R"(stroke="#56B4E9" stroke-width="2.2")";
constexpr const char* casing = R"(stroke="#fff" stroke-width="9")";
constexpr const char* chosen = R"(stroke="#0060A0" stroke-width="5.5")";
constexpr const char* rival =
    R"(stroke="#D55E00" stroke-width="2.8" stroke-dasharray="7 5" stroke-linecap="butt")";
constexpr const char* obstacle = R"(stroke="#000" stroke-width="7")";
constexpr const char* cut_off =
    R"(fill="#F5B335" fill-opacity="0.9" stroke="#5c3d00" stroke-width="1")";
constexpr const char* rival_cut_off =
    R"(fill="#fff" fill-opacity="0.6" stroke="#D55E00" stroke-width="1.5")";
constexpr const char* supply = R"(fill="#009E73" stroke="#fff" stroke-width="1.5")";
constexpr const char* vertex = R"(fill="#8a9096")";
constexpr const char* end = R"(fill="#1a1a1a" stroke="#fff" stroke-width="2")";
}  // namespace ink

using Courses = std::vector<std::vector<Point>>;
using Font = SvgCanvas::Font;

class MapWriter {
 public:
  MapWriter(const Report& report, const Story& story, const Sheet& sheet)
      : report_(report),
        story_(story),
        sheet_(sheet),
        figures_(report),
        chosen_(story.chosen ? &story.options[*story.chosen] : nullptr),
        rival_(story.rival ? &story.options[*story.rival] : nullptr),
        remark_(sheet.remark()) {}

  std::string write() && {
    write_heading();
    choose_frame();
    canvas_.raw("<clipPath id=\"frame\">" + frame_rectangle("") + "</clipPath>" +
                frame_rectangle(R"(fill="#fafaf8" stroke="#d0d3d6")") +
                "<g clip-path=\"url(#frame)\">\n");
    write_lines();
    write_markers();
    write_scale_bar();
    write_names();
    canvas_.raw("</g>\n");
    y_ = frame_.high.y + 8;
    write_legend();
    for (const std::string& line : {remark_, report_.network().origin().credit})
      write_paragraph(line, {12, "#555"});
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
  static constexpr double end_radius = 10;
  static constexpr std::size_t small_network = 60;

  /// Wraps it at blanks.
  void write_paragraph(std::string_view text, const Font& font, double indent = 0) {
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

  /// The figures double as the legend of the two routes.
  void write_heading() {
    constexpr double sample = 34;
    write_paragraph(story_.title, {21, "#1a1a1a", true});
    y_ += 4;
    for (std::size_t line = 0; line < story_.summary.size(); ++line) {
      const bool is_chosen = line == 0 && chosen_ != nullptr;
      canvas_.lines(Courses{{{margin + 3, y_ + 17}, {margin + sample, y_ + 17}}},
                    is_chosen ? ink::chosen : ink::rival);
      write_paragraph(story_.summary[line], {15, "#1a1a1a", is_chosen}, sample + 10);
    }
    write_paragraph(story_.caveat, {14, "#8a3b00"});
  }

  void choose_frame() {
    constexpr double padding = 60;
    const Box focus = sheet_.focus(story_);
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
  /// Nothing if it is out of sight.
  [[nodiscard]] std::optional<Point> pixel(Vertex vertex) const {
    const Point point = pixel(sheet_.at(vertex));
    return frame_.meets({point, point}) ? std::optional(point) : std::nullopt;
  }

  /// Along the path, if there is one, so that dashes run on.
  [[nodiscard]] Courses courses(std::span<const EdgeId> edges,
                                std::span<const Vertex> path = {}) const {
    Courses all;
    for (std::size_t place = 0; place < edges.size(); ++place) {
      std::vector<Point>& course = all.emplace_back(sheet_.course(edges[place]));
      for (Point& point : course) point = pixel(point);
      if (!path.empty() && report_.network().graph().edge(edges[place]).u != path[place])
        std::reverse(course.begin(), course.end());
    }
    return all;
  }

  void write_layer(const Courses& lines, const char* style, const std::string& legend = {}) {
    canvas_.lines(lines, style);
    if (!lines.empty() && !legend.empty()) legend_.push_back({Key::line, style, legend});
  }

  [[nodiscard]] const Isolation& isolation() const {
    static const Isolation nothing;
    return chosen_ != nullptr ? chosen_->isolation : nothing;
  }

  void write_valves(bool are_live) {
    const char* const style = are_live ? ink::valve : ink::idle_valve;
    bool has_any = false;
    for (const auto& [place, is_live] : isolation().valves) {
      const Valve& valve = (*report_.question().valves())[place];
      const Point point = pixel(sheet_.at(valve));
      if (is_live != are_live || !frame_.meets({point, point})) continue;
      has_any = true;
      canvas_.diamond(point, 6, style, valve_name(report_.network(), valve));
      canvas_.reserve(point, 5);
      if (isolation().valves.size() <= 12)
        valve_labels_.emplace_back(point, valve_name(report_.network(), valve));
    }
    if (has_any)
      legend_.push_back(
          {Key::diamond, style, are_live ? "valve to shut" : "valve with nothing live behind"});
  }

  void write_lines() {
    const Point half{frame_.width() / scale_ / 2, frame_.height() / scale_ / 2};
    const Box view{{centre_.x - half.x, centre_.y - half.y},
                   {centre_.x + half.x, centre_.y + half.y}};
    std::vector<EdgeId> visible = sheet_.edges_in(view, story_, remark_);
    std::sort(visible.begin(), visible.end());
    const auto take = [&](std::vector<EdgeId> wanted) {
      std::sort(wanted.begin(), wanted.end());
      const auto is_wanted = [&](EdgeId edge) {
        return std::binary_search(wanted.begin(), wanted.end(), edge);
      };
      const auto first =
          std::stable_partition(visible.begin(), visible.end(), std::not_fn(is_wanted));
      Courses taken = courses({first, visible.end()});
      visible.erase(first, visible.end());
      return taken;
    };
    const Courses ties = take(isolation().ties);
    const Courses shut = take(isolation().shut_edges);
    const Courses closed = take(report_.question().closed());
    const Courses lost =
        take(chosen_ != nullptr ? sheet_.lost_edges(*chosen_) : std::vector<EdgeId>());
    const Courses avoided = take(report_.question().avoided());
    write_layer(courses(visible), ink::network);
    write_layer(closed, ink::closed, "closed");
    write_layer(avoided, ink::avoided, "avoided");
    write_layer(lost, ink::lost, "without service");
    write_layer(shut, ink::shut, "shut with it");
    write_layer(ties, ink::tie, "tie to close");
    std::set<EdgeId> others;
    for (const Story::Option& route : story_.options) {
      if (&route != chosen_ && &route != rival_)
        others.insert(route.edges.begin(), route.edges.end());
    }
    write_layer(courses(std::vector(others.begin(), others.end())), ink::other,
                "routes in between");
    write_layer(courses(story_.obstacles), ink::obstacle, "edges that leave no safe way");
    for (const Story::Option* route : {rival_, chosen_}) {
      if (route == nullptr) continue;
      const Courses lines = courses(route->edges, route->path);
      if (route == chosen_) write_layer(lines, ink::casing);
      write_layer(lines, route == chosen_ ? ink::chosen : ink::rival);
      canvas_.discourage(lines);
    }
  }

  /// Its area is in proportion to the demand, down to what can still be seen.
  [[nodiscard]] double radius(Vertex vertex) const {
    if (!figures_.has_own_demand()) return 4.5;
    return std::max(2.5, largest_radius_ *
                             std::sqrt(report_.question().demand(vertex).real() / largest_demand_));
  }

  void write_cut_off(const Story::Option& route, const std::vector<Vertex>& vertices,
                     const char* style) {
    for (const Vertex vertex : figures_.largest_first(vertices)) {
      const std::optional<Point> point = pixel(vertex);
      if (!point) continue;
      const std::string demand = figures_.demand(report_.question().demand(vertex), false);
      canvas_.circle(*point, radius(vertex), style, figures_.place(vertex) + ": " + demand);
      if (vertices.size() <= 200) canvas_.reserve(*point, radius(vertex));
    }
    if (vertices.empty()) return;
    const bool is_second = &route == rival_ && chosen_ != nullptr;
    std::string legend = is_second ? "cut off only by the " + lower_case(route.label) : "cut off";
    if (figures_.has_own_demand() && (!is_second || chosen_->cut_off.empty()))
      legend += ", sized by demand";
    legend_.push_back({Key::circle, style, legend});
  }

  void write_markers() {
    const std::size_t size = report_.network().graph().vertex_count();
    for (Vertex vertex = 0; size <= 3 * small_network && vertex < size; ++vertex) {
      if (const auto point = pixel(vertex))
        canvas_.circle(*point, 2.4, ink::vertex, figures_.place(vertex));
    }
    std::size_t count = 0;
    for (const Story::Option* route : {chosen_, rival_}) {
      for (const Vertex vertex :
           route != nullptr ? std::span(route->cut_off) : std::span<const Vertex>()) {
        largest_demand_ = std::max(largest_demand_, report_.question().demand(vertex).real());
        ++count;
      }
    }
    largest_radius_ = count > 200 ? 8 : count > 30 ? 11 : 15;
    if (rival_ != nullptr) {
      const std::span<const Vertex> both =
          chosen_ != nullptr ? std::span(chosen_->cut_off) : std::span<const Vertex>();
      std::set_difference(rival_->cut_off.begin(), rival_->cut_off.end(), both.begin(), both.end(),
                          std::back_inserter(spared_));
      write_cut_off(*rival_, spared_, ink::rival_cut_off);
    }
    if (chosen_ != nullptr) write_cut_off(*chosen_, chosen_->cut_off, ink::cut_off);
    write_valves(true);
    write_valves(false);
    for (const Vertex supply : report_.question().supplies()) {
      const std::optional<Point> point = pixel(supply);
      if (!point) continue;
      if (supplies_.empty()) legend_.push_back({Key::square, ink::supply, "supply"});
      supplies_.push_back(supply);
      canvas_.square(*point, 6, ink::supply, figures_.place(supply));
      canvas_.reserve(*point, 6);
    }
    for (std::size_t end = 0; end < story_.ends.size(); ++end) {
      const std::optional<Point> point = pixel(story_.ends[end]);
      if (!point) continue;
      canvas_.circle(*point, end_radius, ink::end, figures_.place(story_.ends[end]));
      canvas_.raw("<g text-anchor=\"middle\">");
      canvas_.text({point->x, point->y + 4.3}, end == 0 ? "A" : "B", {12, "#fff", true});
      canvas_.raw("</g>");
      canvas_.reserve(*point, end_radius);
    }
  }

  void write_scale_bar() {
    const double metres_per_pixel = sheet_.metres_per_unit() / scale_;
    if (!std::isnormal(metres_per_pixel)) return;
    const double most = 160 * metres_per_pixel;
    double metres = std::pow(10, std::floor(std::log10(most)));
    metres *= 5 * metres <= most ? 5 : 2 * metres <= most ? 2 : 1;
    const Point left{frame_.low.x + 16, frame_.high.y - 14};
    const Point right{left.x + (metres / metres_per_pixel), left.y};
    const Courses bar{{{left.x, left.y - 5}, left, right, {right.x, right.y - 5}}};
    canvas_.lines(bar, R"(stroke="#fff" stroke-width="5")");
    canvas_.lines(bar, R"(stroke="#1a1a1a" stroke-width="1.5")");
    canvas_.text({left.x + 6, left.y - 7},
                 metres >= 1000 ? rounded(metres / 1000, 2) + " km" : rounded(metres, 2) + " m",
                 {12}, true);
    canvas_.reserve({{left.x, left.y - 22}, right});
  }

  void name_vertices(std::span<const Vertex> vertices, std::size_t most, const Font& font,
                     bool with_demand = false) {
    for (const Vertex vertex : vertices.first(std::min(most, vertices.size()))) {
      const std::optional<Point> point = pixel(vertex);
      const bool is_end = std::count(story_.ends.begin(), story_.ends.end(), vertex) > 0;
      std::string name = abbreviated(figures_.place(vertex), 36);
      if (!point || (!is_end && name.size() > 6 && parse_count(name)) ||
          !named_.insert(vertex).second)
        continue;
      if (with_demand && figures_.has_own_demand())
        name += ": " + figures_.demand(report_.question().demand(vertex), false);
      canvas_.label(*point,
                    is_end        ? end_radius
                    : with_demand ? radius(vertex)
                                  : 5,
                    name, font, frame_);
    }
  }

  /// The longest few.
  void name_runs(const Route& route) {
    constexpr std::size_t most = 6;
    std::vector<NamedRun> runs = runs_along(report_.network(), route.edges);
    std::stable_sort(runs.begin(), runs.end(),
                     [](const auto& a, const auto& b) { return a.length > b.length; });
    std::set<std::string> written{""};
    for (const NamedRun& run : runs) {
      if (written.size() > most || !written.insert(run.name).second) continue;
      const Courses middle =
          courses(std::span(route.edges).subspan(run.first + (run.count / 2), 1));
      const std::vector<Point>& course = middle[0];
      if (course.empty()) continue;
      const Point& a = course[(course.size() - 1) / 2];
      const Point& b = course[course.size() / 2];
      canvas_.label({(a.x + b.x) / 2, (a.y + b.y) / 2}, 4, abbreviated(run.name, 30),
                    {12, "#0060A0"}, frame_);
    }
  }

  void write_names() {
    const bool are_streets = figures_.names_streets();
    name_vertices(story_.ends, 2, {14, "#1a1a1a", true});
    for (const auto& [point, name] : valve_labels_)
      canvas_.label(point, 6, abbreviated(name, 24), {11}, frame_);
    if (chosen_ != nullptr && !are_streets)
      name_vertices(figures_.largest_first(chosen_->cut_off), 5, {12, "#5c3d00", true}, true);
    name_vertices(supplies_, supplies_.size() <= 6 ? 6 : 0, {12, "#00664a"});
    if (!are_streets) name_vertices(figures_.largest_first(spared_), 3, {12, "#a34700"}, true);
    if (chosen_ != nullptr && report_.network().origin().format != "matpower") name_runs(*chosen_);
    std::vector<Vertex> rest = chosen_ != nullptr ? chosen_->path : std::vector<Vertex>();
    const std::size_t size = report_.network().graph().vertex_count();
    for (Vertex vertex = 0; size <= small_network && vertex < size; ++vertex)
      rest.push_back(vertex);
    if (!are_streets && (size <= small_network || rest.size() <= 25))
      name_vertices(rest, rest.size(), {11, "#555"});
  }

  void write_legend() {
    constexpr Font font{13};
    double x = width;
    for (const auto& [kind, style, text] : legend_) {
      const double needed = 34 + SvgCanvas::text_width(text, font);
      if (x + needed > width - margin) {
        x = margin;
        y_ += 22;
      }
      const Point centre{x + 12, y_ - 4.5};
      if (kind == Key::line) canvas_.lines(Courses{{{x + 2, centre.y}, {x + 22, centre.y}}}, style);
      if (kind == Key::circle) canvas_.circle(centre, 6, style);
      if (kind == Key::diamond) canvas_.diamond(centre, 6, style);
      if (kind == Key::square) canvas_.square(centre, 6, style);
      canvas_.text({x + 28, y_}, text, font);
      x += needed + 10;
    }
    y_ += 4;
  }

  struct Key {
    enum Kind : std::uint8_t { line, circle, square, diamond } kind;
    const char* style;
    std::string text;
  };

  const Report& report_;
  const Story& story_;
  const Sheet& sheet_;
  Figures figures_;
  const Story::Option* chosen_;
  const Story::Option* rival_;
  std::string remark_;
  SvgCanvas canvas_;
  double y_ = 6;
  Box frame_;
  Point centre_;
  double scale_ = 1;
  double largest_demand_ = 0;
  double largest_radius_ = 0;
  std::vector<Vertex> spared_;    ///< cut off by the rival alone
  std::vector<Vertex> supplies_;  ///< in sight
  std::vector<std::pair<Point, std::string>> valve_labels_;
  std::set<Vertex> named_;
  std::vector<Key> legend_;
};

}  // namespace

std::string to_svg(const Report& report, const Story& story, const Sheet& sheet) {
  return MapWriter(report, story, sheet).write();
}

}  // namespace nonsep::detail
