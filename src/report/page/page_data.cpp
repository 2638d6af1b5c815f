#include "report/page/page_data.hpp"

#include <array>
#include <sstream>

#include "network/network_data.hpp"
#include "report/warnings.hpp"

namespace nonsep::detail {
namespace {

std::int64_t whole(double coordinate) {
  return std::llround(std::clamp(coordinate, -100.0, 100.0) * page_resolution);
}

std::string with_unit(const std::string& what, const std::string& unit) {
  return unit.empty() ? what : what + " (" + unit + ")";
}

/// The header and the worst rows. A page is no place for a million.
std::vector<std::string> ranking_as_csv(const Report& report, const Ranking& ranking) {
  constexpr std::size_t most = 10'000;
  std::vector<std::string> lines;
  std::istringstream all(report.csv(ranking, most));
  for (std::string line; std::getline(all, line);) lines.push_back(line);
  return lines;
}

}  // namespace

std::size_t first_plate(const Story& story) {
  return story.chosen.value_or(std::ranges::min_element(story.options, {}, &Route::harm) -
                               story.options.begin());
}

void PageData::at(const Point& place) {
  array(std::array{place.x, place.y}, [&](double value) { number(whole(value)); });
}

void PageData::text(std::string_view name, std::string_view value) {
  key(name).string(printable(value));
}

void PageData::numbers(std::string_view name, std::span<const EdgeId> list) {
  key(name).array(list, [&](EdgeId edge) { number(edge); });
}

/// Each line as its first point and then the steps, which take fewer digits.
void PageData::lines(std::span<const EdgeId> list) {
  constexpr std::size_t most_points = 500'000;
  std::size_t bends = 0;
  for (const EdgeId edge : list) bends += network.shape(edge).size();
  const std::size_t stride = 1 + (bends / most_points);
  key("lines").object([&] {
    numbers("edges", list);
    key("steps").array(list, [&](EdgeId edge) {
      const std::vector<Point> polyline = sheet_.polyline(edge);
      std::vector<std::int64_t> steps;
      Point pen;
      for (std::size_t i = 0; i < polyline.size(); ++i) {
        if (i % stride != 0 && i + 1 < polyline.size()) continue;
        steps.insert(steps.end(),
                     {whole(polyline[i].x) - whole(pen.x), whole(polyline[i].y) - whole(pen.y)});
        pen = polyline[i];
      }
      array(steps, [&](std::int64_t step) { number(step); });
    });
    StringTable names;
    key("nameOf").array(list, [&](EdgeId edge) { number(names.insert(network.edge_name(edge))); });
    key("names").array(std::array{0}, [&](int /*once*/) {
      for (std::uint32_t name = 0; name < names.size(); ++name) string(printable(names[name]));
    });
  });
}

void PageData::sheet(std::span<const EdgeId> drawn, const std::string& remark) {
  key("sheet").object([&] {
    lines(drawn);
    key("side").number(page_resolution);
    key("metresPerUnit").number(sheet_.metres_per_unit() / page_resolution);
    key("isInFeet").boolean(network.origin().length_unit == "ft");
    const Box world = sheet_.place_in_world().value_or(Box{{0, 0}, {1, 1}});
    key("world").array(std::array{world.low.x, world.low.y, world.width()},
                       [&](double value) { number(value); });
    key("pinHeight")
        .number(pin_height)
        .key("namesStreets")
        .boolean(Figures(report).names_streets());
    text("remark", remark + " " + network.origin().credit);
  });
}

void PageData::write_ink(const Ink* ink) {
  if (ink != nullptr) inks_[ink->name] = ink;
  key("ink").string(ink != nullptr ? ink->name : "");
}

void PageData::write_layers(const Plate& plate) {
  key("lines").array(plate.lines, [&](const Plate::Lines& layer) {
    object([&] {
      write_ink(layer.ink);
      text("legend", layer.legend);
      numbers("edges", layer.edges);
    });
    layers_.push_back(layer.edges);
  });
  key("marks").array(plate.marks, [&](const Plate::Marks& layer) {
    object([&] {
      write_ink(layer.ink);
      text("legend", layer.legend);
      key("marks").array(layer.marks, [&](const Plate::Mark& mark) {
        const auto [entry, is_new] = mark_numbers_.try_emplace(
            {mark.vertex, mark.radius + mark.at.x, mark.name, mark.detail}, marks_.size());
        if (is_new) marks_.push_back(mark);
        number(entry->second);
      });
    });
  });
  key("labels").array(plate.labels, [&](const Plate::Label& label) {
    object([&] {
      write_ink(label.ink);
      text("text", label.text);
      key("gap")
          .number(std::round(label.gap))
          .key("isBesidePin")
          .boolean(label.is_beside_pin)
          .key("at");
      at(label.at);
    });
  });
}

void PageData::write_list(const Story& story, const List& list) {
  const auto write_cells = [&](const char* name, const std::vector<std::string>& cells) {
    key(name).array(cells, [&](const std::string& cell) { string(printable(cell)); });
  };
  key("id").string(list.id).key("title").string(list.title).key("remark").string(list.remark);
  write_cells("heading", list.heading);
  key("rows").array(list.rows, [&](const List::Row& row) {
    object([&] {
      write_cells("cells", row.cells);
      numbers("edges", row.edges);
      key("points").array(row.points, [&](const Point& place) {
        if (is_known(place)) at(place);
      });
      if (row.weak == nullptr) return;
      const Setting work = option_for(report, *story.ranking, *row.weak);
      key("work").array(
          std::array{
              work.option,
              work.option == "at" ? work.value
              : work.option == "edges"
                  ? std::to_string(network.record(row.edges[0]))
                  : key_of(network, story.ranking->vertices[story.ranking->place_of(*row.weak)])},
          [&](const std::string& word) { string(word); });
      if (story.ranking->by == RankBy::valve)
        key("valve").string(report.row_name(*story.ranking, *row.weak));
    });
  });
}

void PageData::write_plate(const Story& story, std::size_t place, bool can_save) {
  const auto chosen = story.options.empty() ? std::nullopt : std::optional(place);
  const Plate plate = make_plate(report, story, sheet_, chosen);
  key("captions").array(plate.captions, [&](const Plate::Caption& caption) {
    object([&] {
      write_ink(caption.ink);
      text("text", caption.text);
    });
  });
  text("caveat", plate.caveat);
  key("focus").array(std::array{plate.focus.low, plate.focus.high},
                     [&](const Point& corner) { at(corner); });
  write_layers(plate);
  key("lists").array(make_lists(report, story, sheet_, plate, story.option(chosen)),
                     [&](const List& list) { object([&] { write_list(story, list); }); });
  std::vector<std::string> csv;
  if (can_save && chosen) csv = whom_to_warn(report, story.options[place].work());
  if (can_save && story.ranking != nullptr) csv = ranking_as_csv(report, *story.ranking);
  key("csv").array(csv, [&](const std::string& line) { number(csv_lines_.insert(line)); });
}

void PageData::write_routes(const Story& story) {
  const Figures figures(report);
  key("routes").array(story.options, [&](const Story::Option& route) {
    object([&] {
      text("text", route.label + ": " + figures.length(route.length) + ", harm " +
                       figures.harm(route.harm));
      key("length")
          .number(route.length)
          .key("harm")
          .number(route.harm)
          .key("isOnCurve")
          .boolean(route.is_on_curve);
    });
  });
  key("chosen").number(first_plate(story)).key("rival").number_or_null(story.rival);
  text("lengthAxis", with_unit("Length", figures.length_unit()));
  text("harmAxis", with_unit("Harm", network.origin().demand_unit));
}

std::vector<std::vector<EdgeId>> PageData::scene(const Story& story,
                                                 std::span<const std::size_t> plates,
                                                 bool can_save) {
  constexpr std::array shapes{"line", "circle", "square", "diamond", "triangle", "pin", "text"};
  key("scene").object([&] {
    text("title", story.title);
    write_routes(story);
    key("plates").object([&] {
      for (const std::size_t place : plates)
        key(std::to_string(place)).object([&] { write_plate(story, place, can_save); });
    });
    key("marks").array(marks_, [&](const Plate::Mark& mark) {
      object([&] {
        text("name", mark.name);
        text("detail", mark.detail);
        if (!can_save)
          key("key").string(mark.vertex == none ? mark.name : key_of(network, mark.vertex));
        key("radius").number(std::round(10 * mark.radius) / 10).key("at");
        at(mark.at);
      });
    });
    for (const Ink* own : {&ink::network, &ink::plain_name}) inks_[own->name] = own;
    key("inks").object([&] {
      for (const auto& entry : inks_) {
        const Ink& own = *entry.second;
        key(own.name).object([&] {
          key("shape")
              .string(shapes[static_cast<std::size_t>(own.shape)])
              .key("stroke")
              .string(own.stroke);
          key("width").number(own.width).key("fill").string(own.fill).key("size").number(own.size);
          key("dashes").string(own.dashes).key("isBold").boolean(own.is_bold);
        });
      }
    });
    key("csvLines").array(std::array{0}, [&](int /*once*/) {
      for (std::uint32_t line = 0; line < csv_lines_.size(); ++line) string(csv_lines_[line]);
    });
    key("notes").array(report.notes(),
                       [&](const Message& note) { string(printable(note.text(report.terms()))); });
  });
  return std::move(layers_);
}

}  // namespace nonsep::detail
