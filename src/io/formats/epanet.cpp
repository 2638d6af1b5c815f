// EPANET's input file: its nodes, links, base demands and initial states.
#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "io/formats/format.hpp"

namespace nonsep::detail {
namespace {

struct FlowUnit {
  std::string_view name;
  double litres_per_second;
  bool implies_feet;
};

constexpr double us_gallon = 3.785411784;
constexpr double cubic_foot = 28.316846592;
constexpr double day = 86'400;
constexpr auto flow_units = std::to_array<FlowUnit>({
    {"gpm", us_gallon / 60, true},
    {"cfs", cubic_foot, true},
    {"mgd", 1e6 * us_gallon / day, true},
    {"imgd", 1e6 * 4.54609 / day, true},
    {"afd", 43'560 * cubic_foot / day, true},
    {"lps", 1, false},
    {"si", 1, false},
    {"lpm", 1.0 / 60, false},
    {"mld", 1e6 / day, false},
    {"cmh", 1000.0 / 3600, false},
    {"cmd", 1000 / day, false},
    {"cms", 1000, false},
});

/// As in "[PIPES]", in lower case. Empty if the line starts no section.
std::string section_of(std::string_view line) {
  line = trim(line.substr(0, line.find(';')));
  if (!line.starts_with('[') || !contains(line, "]")) return {};
  return lower_case(trim(line.substr(1, line.find(']') - 1)));
}

bool is_epanet_section(std::string_view name) {
  return is_among(name,
                  {"title",       "junctions", "reservoirs", "tanks",    "pipes",   "pumps",
                   "valves",      "controls",  "rules",      "demands",  "sources", "emitters",
                   "leakage",     "patterns",  "curves",     "quality",  "status",  "roughness",
                   "energy",      "reactions", "mixing",     "report",   "times",   "options",
                   "coordinates", "vertices",  "labels",     "backdrop", "tags",    "end"});
}

class EpanetReader {
 public:
  EpanetReader(const Text& text, Records& records) : text_(text), records_(records) {}

  /// Sections come in any order, and refer to each other, so they are gathered first.
  void read() {
    gather();
    each_row("options", 1, [&] { read_option(); });
    each_row("backdrop", 1, [&] { in_degrees_ |= lower(0) == "units" && lower(1) == "degrees"; });
    each_row("junctions", 1, [&] { read_node("junction"); });
    each_row("reservoirs", 1, [&] { read_node("reservoir"); });
    each_row("tanks", 1, [&] { read_node("tank"); });
    read_demands();
    each_row("coordinates", 3, [&] { read_coordinates(); });
    each_row("status", 2, [&] { read_status(); });
    each_row("vertices", 3, [&] { extras(words_[0]).bends.push_back(point()); });
    each_row("tags", 3, [&] { read_tag(); });
    each_row("pipes", 4, [&] { read_link("pipe"); });
    each_row("pumps", 3, [&] { read_link("pump"); });
    each_row("valves", 3, [&] { read_link("valve"); });
    finish();
  }

 private:
  struct Row {
    std::string_view text;
    std::size_t line;
  };
  /// What other sections say about a link.
  struct Extras {
    std::optional<bool> is_closed;
    std::size_t status_line = 0;
    std::vector<Point> bends;
    std::string_view tag;
  };

  void gather() {
    std::vector<Row>* rows = nullptr;
    bool in_title = false;
    for (Lines lines(text_.content()); lines.next();) {
      const std::string_view content = trim(lines.line().substr(0, lines.line().find(';')));
      const std::string section = section_of(content);
      if (section == "end") return;
      if (is_epanet_section(section)) {
        rows = &sections_[section];
        in_title = section == "title";
      } else if (content.starts_with('[') && !in_title) {
        if (is_among(section, {"conduits", "subcatchments", "outfalls", "raingages"}))
          text_.fail(lines.number(), content, "this is a model of SWMM, not of EPANET",
                     "export its conduits as GeoJSON or CSV");
        text_.fail(lines.number(), content, "EPANET has no section " + quote(content),
                   "correct or remove it");
      } else if (!content.empty() && rows != nullptr) {
        rows->push_back({content, lines.number()});
      }
    }
    // EPANET and WNTR always write it, but do not need it.
    records_.note("the file has no [END]", "check that it is whole");
  }

  template <class Read>
  void each_row(const std::string& section, std::size_t least_words, const Read& read_row) {
    for (const auto& [content, line] : sections_[section]) {
      line_ = line;
      words_.clear();
      for (std::string_view rest = content; !(rest = trim(rest)).empty();) {
        const bool is_quoted = rest[0] == '"';
        if (is_quoted) rest.remove_prefix(1);
        const auto ends_word = [&](char c) { return is_quoted ? c == '"' : is_blank(c); };
        const auto size = static_cast<std::size_t>(
            std::find_if(rest.begin(), rest.end(), ends_word) - rest.begin());
        words_.push_back(rest.substr(0, size));
        rest.remove_prefix(std::min(size + 1, rest.size()));
      }
      if (words_.size() < least_words)
        text_.expected(line, std::to_string(least_words) + " or more fields in [" + section + "]",
                       content, "complete the line");
      read_row();
    }
  }

  [[nodiscard]] std::string_view word(std::size_t place) const {
    return place < words_.size() ? words_[place] : std::string_view();
  }
  [[nodiscard]] std::string lower(std::size_t place) const { return lower_case(word(place)); }
  [[nodiscard]] double real(std::size_t place, const char* what) const {
    return text_.real(line_, word(place), what);
  }
  [[nodiscard]] Point point() const { return {real(1, "a coordinate"), real(2, "a coordinate")}; }

  [[nodiscard]] Vertex node(std::size_t place) const {
    const Vertex vertex = records_.network.names.with_id(words_[place]);
    if (vertex != none) return vertex;
    text_.fail(line_, words_[place], "there is no node " + quote(words_[place]),
               "correct the name, or add it to [JUNCTIONS], [RESERVOIRS] or [TANKS]");
  }

  Extras& extras(std::string_view link) {
    const std::uint32_t place = extra_ids_.insert(link);
    return place == extras_.size() ? extras_.emplace_back() : extras_[place];
  }

  void read_option() {
    if (lower(0) == "demand" && lower(1).starts_with("mult") && real(2, "a multiplier") != 1)
      left_out_.emplace_back("the demand multiplier");
    if (!lower(0).starts_with("unit")) return;
    unit_ = std::find_if(flow_units.begin(), flow_units.end(),
                         [&](const FlowUnit& unit) { return unit.name == lower(1); });
    if (unit_ == flow_units.end())
      text_.expected(line_, "a unit of flow", word(1),
                     "give CFS, GPM, MGD, IMGD, AFD, LPS, LPM, MLD, CMH, CMD or CMS");
  }

  void read_node(std::string_view type) {
    const Vertex vertex = records_.declare_vertex(line_, words_[0]);
    const bool is_junction = type == "junction";
    records_.vertices.set(vertex, "type", type);
    if (words_.size() > 1) static_cast<void>(real(1, "an elevation"));
    records_.vertices.set(vertex, "elevation", word(1));
    demand_.push_back(is_junction && words_.size() > 2 ? real(2, "a demand") : 0);
    positions_.push_back(unknown_point);
    if (!is_junction) records_.supplies.push_back(vertex);
  }

  void read_demands() {
    std::vector<bool> is_overruled(demand_.size());
    std::vector<double> magnitude(demand_.size());
    each_row("demands", 2, [&] {
      if (lower(0) == "multiply" && records_.network.names.with_id(words_[0]) == none) return;
      const Vertex vertex = node(0);
      if (std::binary_search(records_.supplies.begin(), records_.supplies.end(), vertex)) return;
      const double amount = real(1, "a demand");
      demand_[vertex] = (is_overruled[vertex] ? demand_[vertex] : 0) + amount;
      is_overruled[vertex] = true;
      // What is left when categories cancel is rounding.
      magnitude[vertex] += std::abs(amount);
      if (std::abs(demand_[vertex]) < 1e-14 * magnitude[vertex]) demand_[vertex] = 0;
    });
  }

  void read_coordinates() {
    const Vertex vertex = records_.network.names.with_id(words_[0]);
    if (vertex == none) return;  // as EPANET has it
    positions_[vertex] = point();
    records_.vertices.set_position(vertex, point(),
                                   in_degrees_ ? Coordinates::geographic : Coordinates::planar);
  }

  void read_status() {
    if (words_.size() > 2)
      text_.fail(line_, words_[1], "this status is for a range of links",
                 "give each link its own line");
    Extras& link = extras(words_[0]);
    link.status_line = line_;
    link.is_closed.reset();
    if (is_among(lower(1), {"open", "active", "closed"})) {
      link.is_closed = lower(1) == "closed";
    } else if (!parse_real(words_[1])) {
      text_.expected(line_, "OPEN, CLOSED, ACTIVE or a setting", words_[1], "correct it");
    } else if (real(1, "a setting") != 0) {
      link.is_closed = false;
    }  // else it stops a pump, and leaves other links as they are
  }

  void read_tag() {
    if (lower(0) == "link") extras(words_[1]).tag = words_[2];
    const Vertex vertex = lower(0) == "node" ? records_.network.names.with_id(words_[1]) : none;
    if (vertex != none) records_.vertices.set(vertex, "tag", words_[2]);
  }

  /// Returns whether it starts closed.
  bool read_pipe() {
    const double length = real(3, "a length");
    records_.set_length("length", line_, length * (unit_->implies_feet ? 0.3048 : 1));
    records_.set("diameter", line_, word(4));
    records_.set("roughness", line_, word(5));
    const std::size_t place =
        words_.size() > 7 || !parse_real(word(6)) ? std::min<std::size_t>(words_.size() - 1, 7) : 7;
    const std::string status = place >= 6 ? lower(place) : "";
    if (!is_among(status, {"", "open", "closed", "cv"}))
      text_.expected(line_, "OPEN, CLOSED or CV", word(place), "correct it");
    one_way_ += status == "cv" ? 1 : 0;
    return status == "closed";
  }

  bool read_pump_or_valve(bool is_pump) {
    records_.set_length("length", line_, 0.0);
    if (!is_pump) records_.set("diameter", line_, word(3));
    if (!is_pump) records_.set("valve", line_, word(4));
    one_way_ += is_pump || is_among(lower(4), {"prv", "psv", "fcv"}) ? 1 : 0;
    for (std::size_t place = 3; is_pump && place + 1 < words_.size(); place += 2) {
      if (lower(place) == "speed" && real(place + 1, "a speed") == 0) return true;
    }
    return false;
  }

  void read_link(std::string_view type) {
    if (link_ids_.insert(words_[0]) != records_.ends.size())
      text_.fail(line_, words_[0], "a second link has the id " + quote(words_[0]),
                 "give each link its own");
    const Vertex u = node(1);
    const Vertex v = node(2);
    records_.add(line_, u, v);
    records_.set("name", line_, words_[0]);
    records_.set("id", line_, words_[0]);
    records_.set("type", line_, type);
    bool is_closed = type == "pipe" ? read_pipe() : read_pump_or_valve(type == "pump");
    if (const std::uint32_t place = extra_ids_.find(words_[0]); place != none) {
      Extras& link = extras_[place];
      if (link.status_line != 0) is_closed = link.is_closed.value_or(is_closed || type == "pump");
      link.status_line = 0;
      records_.set("tag", line_, link.tag);
      link.bends.insert(link.bends.begin(), positions_[u]);
      link.bends.push_back(positions_[v]);
      if (link.bends.size() > 2) records_.set_shape(link.bends);
    }
    records_.set("status", line_, is_closed ? "closed" : "open");
    if (is_closed) records_.closed_records.push_back(size32(records_.ends) - 1);
  }

  void finish() {
    for (std::uint32_t place = 0; place < extras_.size(); ++place) {
      if (extras_[place].status_line == 0) continue;
      text_.fail(extras_[place].status_line, extra_ids_[place],
                 "there is no link " + quote(extra_ids_[place]), "correct the name");
    }
    if (demand_.empty())
      text_.fail(0, {}, "the model has no nodes", "check whether the file is whole");
    records_.is_explicit = true;
    records_.demand_factor = unit_->litres_per_second;
    for (const double amount : demand_) records_.demand.emplace_back(std::max(amount, 0.0));
    records_.network.origin.length_unit = "m";
    records_.network.origin.demand_unit = "L/s";
    records_.note("the model gives base demand in L/s, " +
                  count_of(records_.supplies.size(), "supply", "supplies") +
                  " (its reservoirs and tanks) and " +
                  count_of(records_.closed_records.size(), "link") + " closed at the start");
    const auto inflows =
        std::count_if(demand_.begin(), demand_.end(), [](double amount) { return amount < 0; });
    if (inflows > 0)
      records_.note("the negative demand of " + count_of(inflows, "junction") + " counts as 0",
                    "if they feed the network, name them with " + setting("supply"));
    for (const char* section : {"patterns", "controls", "rules", "emitters"}) {
      if (!sections_[section].empty()) left_out_.emplace_back(section);
    }
    if (one_way_ > 0)
      left_out_.push_back("the direction of " +
                          count_of(one_way_, "pump or one-way valve", "pumps and one-way valves"));
    std::string list;
    for (const std::string& item : left_out_) list += (list.empty() ? "" : ", ") + item;
    if (!list.empty()) records_.note("left out are " + list);
  }

  const Text& text_;
  Records& records_;
  std::map<std::string, std::vector<Row>> sections_;
  std::vector<std::string_view> words_;
  std::size_t line_ = 0;
  const FlowUnit* unit_ = flow_units.data();
  bool in_degrees_ = false;
  std::vector<double> demand_;
  std::vector<Point> positions_;
  StringTable link_ids_;
  StringTable extra_ids_;
  std::vector<Extras> extras_;
  std::size_t one_way_ = 0;
  std::vector<std::string> left_out_;
};

bool is_epanet(const Text& text) {
  Lines lines(text.content());
  for (int line = 0; line < 30 && lines.next_content(";"); ++line) {
    const std::string section = section_of(lines.line());
    if (is_epanet_section(section))
      return line == 0 || (text.ending() == ".inp" || section == "title" || section == "junctions");
  }
  return false;
}

}  // namespace

constexpr Format epanet_format{"epanet", is_epanet, [](const Text& text, Records& records) {
                                 EpanetReader(text, records).read();
                               }};

}  // namespace nonsep::detail
