#include "report/page/page_data.hpp"

#include <array>
#include <sstream>

#include "network/network_data.hpp"
#include "report/command.hpp"
#include "report/order/facts.hpp"
#include "report/warnings.hpp"

namespace nonsep::detail {
namespace {

std::int64_t whole(double coordinate) {
  return std::llround(std::clamp(coordinate, -100.0, 100.0) * page_resolution);
}

std::string with_unit(const std::string& what, const std::string& unit) {
  return unit.empty() ? what : what + " (" + unit + ")";
}

}  // namespace

std::vector<std::string> ranking_as_csv(const Report& report, const Ranking& ranking,
                                        std::size_t top) {
  std::vector<std::string> lines;
  std::istringstream all(report.csv(ranking, top));
  for (std::string line; std::getline(all, line);) lines.push_back(line);
  return lines;
}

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
            {layer.ink, mark.vertex, mark.radius + mark.at.x, mark.name, mark.detail},
            marks_.size());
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

void PageData::settings(std::string_view name, std::span<const Setting> list) {
  key(name).array(list, [&](const Setting& one) {
    array(std::array{one.option, one.value}, [&](const std::string& word) { string(word); });
  });
}

void PageData::write_list(const List& list) {
  key("id").string(list.id).key("title").string(list.title).key("count").number(list.count);
  key("whole").string(list.whole).key("ifEmpty").string(list.if_empty);
  key("columns").array(list.columns, [&](const auto& column) {
    object([&] {
      key("kind").string(column.first);
      text("text", column.second);
    });
  });
  key("rows").array(list.rows, [&](const List::Row& row) {
    object([&] {
      key("cells").array(row.cells, [&](const std::string& cell) { string(printable(cell)); });
      numbers("edges", row.edges);
      key("points").array(row.points, [&](const Point& place) {
        if (is_known(place)) at(place);
      });
      if (is_mailed_ || row.toggles.empty()) return;
      settings("toggles", row.toggles);
      key("button").string(row.button);
    });
  });
}

void PageData::write_words(const Story& story, const Story::Option* chosen) {
  constexpr std::size_t most_names = 12;
  key("facts").object([&] {
    for (const auto& [name, words] : facts_of(report, story, chosen, most_names)) text(name, words);
  });
  key("caveats").array(caveats_on(report, story, chosen), [&](const Caveat& caveat) {
    object([&] {
      text("text", sentence_of(caveat, false));
      text("advised", sentence_of(caveat, true));
      settings("remedy", {&caveat.remedy, caveat.remedy.value.empty() ? 0U : 1U});
    });
  });
  text("fileName", file_name_for(report, story, chosen));
}

void PageData::write_tables(const Story& story, const Story::Option* chosen) {
  const auto write = [&](const char* name, const std::vector<std::string>& lines) {
    key(name).array(lines, [&](const std::string& line) { number(csv_lines_.insert(line)); });
  };
  constexpr std::size_t most_ranked = 10'000;  // a page is no place for a million
  key("tables").object([&] {
    if (story.ranking != nullptr)
      write("ranking", ranking_as_csv(report, *story.ranking, most_ranked));
    if (chosen == nullptr) return;
    write("order", order_as_csv(report, story, *chosen));
    write("customers", whom_to_warn(report, chosen->work()));
  });
  if (story.ranking != nullptr && story.ranking->rows.size() > most_ranked)
    text("tablesLack", "The CSV has the worst " + std::to_string(most_ranked) + " of " +
                           std::to_string(story.ranking->rows.size()) + " rows. For all, give " +
                           Phrase::setting("csv", "true").text(report.terms()) + ".");
}

void PageData::write_plate(const Story& story, std::size_t place) {
  const auto chosen = story.options.empty() ? std::nullopt : std::optional(place);
  const Plate plate = make_plate(report, story, sheet_, chosen);
  key("captions").array(plate.captions, [&](const Plate::Caption& caption) {
    object([&] {
      write_ink(caption.ink);
      text("text", caption.text);
    });
  });
  write_words(story, story.option(chosen));
  for (const auto& [name, box] : {std::pair("focus", plate.focus), std::pair("site", plate.site)})
    key(name).array(std::array{box.low, box.high}, [&](const Point& corner) { at(corner); });
  write_layers(plate);
  key("lists").array(make_lists(report, story, sheet_, plate, story.option(chosen)),
                     [&](const List& list) { object([&] { write_list(list); }); });
  if (is_mailed_) write_tables(story, story.option(chosen));
}

void PageData::write_routes(const Story& story) {
  const Figures figures(report);
  key("routes").array(story.options, [&](const Story::Option& route) {
    object([&] {
      text("text", figures_of(report, story, route));
      key("id").string(spell_route(network, route.edges)).key("number").number(route.number);
      key("length").number(route.length).key("harm").number(route.harm);
      key("isProven").boolean(route.is_proven);
    });
  });
  key("chosen").number(first_plate(story)).key("rival").number_or_null(story.rival);
  text("lengthAxis", with_unit("Length", figures.length_unit()));
  text("harmAxis", with_unit("Harm", network.origin().demand_unit));
}

std::vector<std::vector<EdgeId>> PageData::scene(const Story& story,
                                                 std::span<const std::size_t> plates) {
  constexpr std::array shapes{"line", "circle", "square", "diamond", "triangle", "pin", "text"};
  key("scene").object([&] {
    text("title", story.title);
    write_routes(story);
    key("plates").object([&] {
      for (const std::size_t place : plates)
        key(std::to_string(place)).object([&] { write_plate(story, place); });
    });
    key("marks").array(marks_, [&](const Plate::Mark& mark) {
      object([&] {
        text("name", mark.name);
        text("detail", mark.detail);
        if (!is_mailed_ && !mark.toggles.empty()) settings("toggles", mark.toggles);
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
