// EPANET's input file: its nodes, links, base demands and initial states.
#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>

#include "io/epanet/link_states.hpp"
#include "io/formats/format.hpp"

namespace nonsep::detail {
namespace {

struct FlowUnit {
  std::string_view name;
  double litres_per_second;
  bool implies_feet;
  std::string_view symbol;
};

constexpr double us_gallon = 3.785411784;
constexpr double cubic_foot = 28.316846592;
constexpr double day = 86'400;
constexpr auto flow_units = std::to_array<FlowUnit>({
    {"gpm", us_gallon / 60, true, "GPM"},
    {"cfs", cubic_foot, true, "CFS"},
    {"mgd", 1e6 * us_gallon / day, true, "MGD"},
    {"imgd", 1e6 * 4.54609 / day, true, "IMGD"},
    {"afd", 43'560 * cubic_foot / day, true, "AFD"},
    {"lps", 1, false, "L/s"},
    {"si", 1, false, "L/s"},
    {"lpm", 1.0 / 60, false, "L/min"},
    {"mld", 1e6 / day, false, "ML/d"},
    {"cmh", 1000.0 / 3600, false, "m3/h"},
    {"cmd", 1000 / day, false, "m3/d"},
    {"cms", 1000, false, "m3/s"},
});

class EpanetReader {
 public:
  EpanetReader(const Text& text, Records& records)
      : text_(text), records_(records), sections_(text), states_(text, sections_) {}

  void read() {
    each_row("options", 1, &EpanetReader::read_option);
    sections_.each_row("backdrop", 1, [&](const EpanetRow& row) {
      if (row.is(0, "unit") && row.is(1, "deg")) coordinates_ = Coordinates::geographic;
    });
    for (const auto& [section, type] :
         {std::pair("junctions", "junction"), std::pair("reservoirs", "reservoir"),
          std::pair("tanks", "tank")})
      sections_.each_row(section, 1,
                         [&, own = type](const EpanetRow& row) { read_node(row, own); });
    if (junctions_.empty())
      text_.fail(0, {}, "the model has no nodes", "check whether the file is whole");
    each_row("demands", 2, &EpanetReader::read_demand);
    // As in EPANET, rows that only serve the map are skipped if they are faulty.
    each_row("coordinates", 1, &EpanetReader::read_position);
    each_row("vertices", 1, &EpanetReader::read_bend);
    each_row("tags", 1, &EpanetReader::read_tag);
    for (const char* section : {"pipes", "pumps", "valves"})
      each_row(section, 3, &EpanetReader::read_link);

    records_.is_explicit = records_.directions_apply = true;
    const bool converts = !records_.options.own_units;
    records_.demand_factor = converts ? unit().litres_per_second : 1;
    for (const Junction& junction : junctions_) records_.demand.emplace_back(junction.demand);
    records_.network.origin.length_unit = !converts && unit().implies_feet ? "ft" : "m";
    records_.network.origin.demand_unit = converts ? "L/s" : unit().symbol;
    note_what_was_read();
    note_doubts();
    if (records_.options.keeps_model && !records_.network.model)
      records_.network.model = std::make_shared<const std::string>(text_.content());
  }

 private:
  struct Junction {
    double demand = 0;
    bool has_inflow = false;
    bool has_categories = false;
    Point position = unknown_point;

    /// An inflow cancels no demand, since the two may follow different patterns.
    void add(double amount) {
      demand += std::max(amount, 0.0);
      has_inflow = has_inflow || amount < 0;
    }
  };

  void each_row(const char* section, std::size_t least_words,
                void (EpanetReader::*read_row)(const EpanetRow&)) {
    sections_.each_row(section, least_words, [&](const EpanetRow& row) { (this->*read_row)(row); });
  }

  [[nodiscard]] const FlowUnit& unit() const { return unit_ != nullptr ? *unit_ : flow_units[0]; }
  [[nodiscard]] Vertex find_node(std::string_view id) const {
    return records_.network.names.with_id(id);
  }

  [[nodiscard]] Vertex node(const EpanetRow& row, std::size_t place) const {
    if (const Vertex vertex = find_node(row[place]); vertex != none) return vertex;
    text_.fail(row.line(), row[place], "there is no node " + quote(row[place]),
               "correct the name, or add it to [JUNCTIONS], [RESERVOIRS] or [TANKS]");
  }

  static Point point_of(const EpanetRow& row) {
    return {parse_real(row[1]).value_or(unknown_point.x),
            parse_real(row[2]).value_or(unknown_point.y)};
  }

  void read_option(const EpanetRow& row) {
    if (row.is(0, "dema") && row.is(1, "mult") && row.size() > 2)
      has_multiplier_ = row.real(2, "a multiplier") != 1;
    if (!row.is(0, "unit") || row.size() < 2) return;
    unit_ =
        std::ranges::find_if(flow_units, [&](const FlowUnit& one) { return row.is(1, one.name); });
    if (unit_ == flow_units.end())
      row.expected(1, "a unit of flow",
                   "give CFS, GPM, MGD, IMGD, AFD, LPS, LPM, MLD, CMH, CMD or CMS");
  }

  void read_node(const EpanetRow& row, std::string_view type) {
    const Vertex vertex = records_.declare_vertex(row.line(), row[0]);
    records_.vertices.set(vertex, "type", type);
    if (row.size() > 1) static_cast<void>(row.real(1, "an elevation"));
    records_.vertices.set(vertex, "elevation", row[1]);
    junctions_.emplace_back();
    if (type != "junction") records_.supplies.push_back(vertex);
    if (type == "junction" && row.size() > 2) junctions_.back().add(row.real(2, "a demand"));
    if (type == "tank" && row.size() > 5 && row.real(5, "a diameter") > 0 &&
        row.real(2, "a level") <= row.real(3, "a level"))
      empty_tanks_.emplace_back(row[0]);
  }

  void read_demand(const EpanetRow& row) {
    if (row.is(0, "mult") && find_node(row[0]) == none) {
      has_multiplier_ = row.real(1, "a multiplier") != 1;
      return;
    }
    const Vertex vertex = node(row, 0);
    if (std::ranges::binary_search(records_.supplies, vertex)) return;
    Junction& junction = junctions_[vertex];
    if (!junction.has_categories) junction = {.has_categories = true};
    junction.add(row.real(1, "a demand"));
  }

  void read_position(const EpanetRow& row) {
    const Vertex vertex = find_node(row[0]);
    if (vertex == none || !is_known(point_of(row))) return;
    junctions_[vertex].position = point_of(row);
    records_.vertices.set_position(vertex, point_of(row), coordinates_);
  }

  void read_bend(const EpanetRow& row) {
    if (records_.keeps_shapes() && is_known(point_of(row)))
      bends_[states_.ids.find(row[0])].push_back(point_of(row));
  }

  void read_tag(const EpanetRow& row) {
    if (row.is(0, "link")) tags_[states_.ids.find(row[1])] = row[2];
    if (row.is(0, "node") && find_node(row[1]) != none)
      records_.vertices.set(find_node(row[1]), "tag", row[2]);
  }

  void read_link(const EpanetRow& row) {
    const EdgeId record = size32(records_.ends);
    const EpanetLink& link = states_.links[record];
    const bool is_pipe = link.kind < EpanetLink::Kind::pump;
    const Ends ends{node(row, 1), node(row, 2)};
    const auto set = [&](const char* name, std::string_view value) {
      records_.set(name, row.line(), value);
    };
    records_.add(row.line(), ends.u, ends.v);
    set("name", row[0]);
    set("id", row[0]);
    set("type", is_pipe ? "pipe" : link.kind == EpanetLink::Kind::pump ? "pump" : "valve");
    const double length = is_pipe ? row.real(3, "a length") : 0;
    records_.set_length(
        "length", row.line(),
        length * (unit().implies_feet && !records_.options.own_units ? metres_per_foot : 1));
    const std::string_view diameter =
        link.kind == EpanetLink::Kind::pump ? "" : row[is_pipe ? 4 : 3];
    if (link.kind != EpanetLink::Kind::pump) set("diameter", diameter);
    if (is_pipe) set("roughness", row[5]);
    if (link.kind > EpanetLink::Kind::pump) set("valve", row[4]);
    if (link.kind == EpanetLink::Kind::check_valve) set("valve", "CV");
    if (const auto tag = tags_.find(record); tag != tags_.end()) set("tag", tag->second);
    if (const auto bends = bends_.find(record); bends != bends_.end()) {
      std::vector<Point>& polyline = bends->second;
      polyline.insert(polyline.begin(), junctions_[ends.u].position);
      polyline.push_back(junctions_[ends.v].position);
      records_.set_shape(polyline);
    }
    set("status", link.is_closed() ? "closed" : "open");
    if (link.direction() != 0)
      records_.one_way_records.emplace_back(record, link.direction() > 0 ? ends.u : ends.v);
    if (link.kind == EpanetLink::Kind::tcv) records_.network.stricter.valve_edges.push_back(record);
    if (link.is_closed()) {
      records_.closed_records.push_back(record);
      return;
    }
    // Modellers close a pipe by making it a hair's breadth.
    const double millimetres =
        parse_real(diameter).value_or(HUGE_VAL) * (unit().implies_feet ? 25.4 : 1);
    if (link.is_throttled() || millimetres < 1) throttled_.emplace_back(row[0]);
    if (link.may_close) switched_.emplace_back(row[0]);
    if (!link.is_throttled() && millimetres >= 1 && !link.may_close) return;
    doubt_.edges.push_back(record);
    doubt_.values.emplace_back(row[0]);
  }

  void note_what_was_read() {
    // EPANET and WNTR always write it, but do not need it.
    if (!sections_.has_end()) {
      records_.note(
          unit_ != nullptr
              ? "the file has no [END]"
              : "the file has no [END] and states no units, so it was read in GPM and feet",
          "check that it is whole");
    }
    records_.note("the model gives base demand in " + records_.network.origin.demand_unit + ", " +
                  count_of(records_.supplies.size(), "supply", "supplies") +
                  " (its reservoirs and tanks) and " +
                  count_of(records_.closed_records.size(), "link") + " closed at the start");
    if (const std::size_t count = records_.one_way_records.size(); count > 0)
      records_.note("water passes only one way through " +
                        count_of(count, "pump or valve", "pumps and valves"),
                    "to let it pass both ways, give " + setting("one_way", "no"));
    if (const auto inflows = std::ranges::count(junctions_, true, &Junction::has_inflow))
      records_.note("the negative demand of " + count_of(inflows, "junction") + " counts as 0",
                    "if they feed the network, name them with " + setting("supply"));
    std::vector<std::string> left_out;
    if (has_multiplier_) left_out.emplace_back("the demand multiplier");
    if (sections_.has("patterns")) left_out.emplace_back("patterns");
    if (states_.has_other_controls) left_out.emplace_back("controls");
    for (const char* section : {"rules", "emitters"}) {
      if (sections_.has(section)) left_out.emplace_back(section);
    }
    if (sections_.has("leakage")) left_out.emplace_back("the leaks of [LEAKAGE]");
    if (!left_out.empty()) records_.note("left out are " + join(left_out, ", ", left_out.size()));
  }

  /// What counts as working, and could make "safe" wrong.
  void note_doubts() {
    const auto note_links = [&](const std::vector<std::string>& names, const char* doubt) {
      if (names.empty()) return;
      records_.note(
          std::string("these links count as open, although ") + doubt + ": " + quote_all(names),
          "to go without one, give " + setting("closed", "name=" + names[0]));
    };
    note_links(throttled_, "they may pass next to nothing");
    note_links(switched_, "a control, a rule or a pattern may close them");
    std::vector<Doubt>& doubts = records_.network.stricter.doubts;
    if (!doubt_.edges.empty()) doubts.push_back(std::move(doubt_));
    if (empty_tanks_.empty()) return;
    Doubt& doubt =
        doubts.emplace_back(Doubt{{"supply", {}}, "if the tanks that start empty give nothing"});
    for (const std::string& tank : empty_tanks_) doubt.lost_supplies.push_back(find_node(tank));
    std::vector<std::string> others;
    for (const Vertex supply : records_.supplies) {
      if (!std::ranges::binary_search(doubt.lost_supplies, supply))
        others.push_back(records_.network.names.id(supply));
    }
    doubt.setting.value = spell_choice({}, others);
    records_.note(
        "these tanks count as supplies, although they start empty: " + quote_all(empty_tanks_),
        "to go without them, name the others with " + setting("supply"));
  }

  const Text& text_;
  Records& records_;
  EpanetSections sections_;
  LinkStates states_;
  const FlowUnit* unit_ = nullptr;
  Coordinates coordinates_ = Coordinates::planar;
  bool has_multiplier_ = false;
  std::vector<Junction> junctions_;  ///< and the other nodes
  std::unordered_map<EdgeId, std::vector<Point>> bends_;
  std::unordered_map<EdgeId, std::string_view> tags_;
  std::vector<std::string> throttled_;
  std::vector<std::string> switched_;
  std::vector<std::string> empty_tanks_;
  Doubt doubt_{{"closed", "name"},
               "if the links that are throttled, or that a control may close, pass nothing"};
};

/// EPANET skips whatever comes before the first section.
bool looks_like_epanet(std::string_view content, const std::string& ending) {
  constexpr std::size_t longest_preamble = 1 << 16;
  Lines lines(ending == ".inp" ? content : content.substr(0, longest_preamble));
  for (bool is_first = true; lines.next_content(";"); is_first = false) {
    const std::string_view line = trim(lines.line().substr(0, lines.line().find(';')));
    const std::string_view section = epanet_section_of(line);
    if (!section.empty() && (line.find(']') == line.size() - 1 || ending == ".inp"))
      return is_first || ending == ".inp" || section == "title" || section == "junctions";
  }
  return false;
}

/// EPANET stops at [END], and takes any bytes for names and comments.
void read_epanet_bytes(InputFile& file, Records& records) {
  const std::string_view bytes = view(file.bytes);
  // EPANET knows no line that ends in a bare return. Such a file is kept as it is decoded.
  if (records.options.keeps_model &&
      std::ranges::count(bytes, '\r') <= std::ranges::count(bytes, '\n') + 1)
    records.network.model = std::make_shared<const std::string>(bytes);
  for (Lines lines(view(file.bytes)); lines.next();) {
    const std::string_view line = lines.line();
    if (epanet_section_of(line) != "end") continue;
    file.bytes.resize(line.data() - file.bytes.data() + std::min(line.find(']'), line.size() - 1) +
                      1);
    break;
  }
  const Text text(std::move(file), records.options.encoding, "ISO-8859-1");
  records.network.notes = text.notes();
  EpanetReader(text, records).read();
}

}  // namespace

constexpr Format epanet_format{
    .name = "epanet",
    .recognises = [](const Text& text) { return looks_like_epanet(text.content(), text.ending()); },
    .read = [](const Text& text, Records& records) { EpanetReader(text, records).read(); },
    .recognises_bytes =
        [](const InputFile& file) {
          const std::string_view bytes = view(file.bytes);
          return looks_like_epanet(bytes.substr(bytes.starts_with("\xef\xbb\xbf") ? 3 : 0),
                                   file.ending);
        },
    .read_bytes = read_epanet_bytes};

}  // namespace nonsep::detail
