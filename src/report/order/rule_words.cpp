#include "report/order/rule_words.hpp"

#include <set>

#include "network/network_data.hpp"
#include "report/figures.hpp"
#include "scenario/valve_names.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {
namespace {

class RuleTeller {
 public:
  RuleTeller(const Report& report, std::size_t most)
      : network_(report.network()),
        data_(NetworkData::of(network_)),
        question_(report.question()),
        figures_(report),
        most_(most) {}

  std::string tell() && {
    Stakes::rules_of(question_).for_each([&](Rule rule) { tell(rule); });
    std::vector<EdgeId> closed = question_.closed();
    std::erase_if(closed, [&](EdgeId edge) { return data_.closed_valve(edge) != nullptr; });
    list_edges("Out of service", closed);
    list("Closed valves", data_.closed_valves, [](const Valve& valve) { return valve.name; });
    if (question_.supplies().empty())
      sentences_.emplace_back("The most valuable piece stays served.");
    return join(sentences_, " ", SIZE_MAX);
  }

 private:
  /// It has no default, so that a new rule fails to compile until it is told.
  void tell(Rule rule) {
    switch (rule) {
      case Rule::shape_points:
        sentences_.emplace_back("Vertices with two edges do not count.");
        break;
      case Rule::demand:
        sentences_.push_back("All demand: " + figures_.demand(question_.total_demand(), false) +
                             ".");
        break;
      case Rule::supplies:
        list_vertices("Supplies", question_.supplies());
        break;
      case Rule::avoided_edges:
        list_edges("No route may take", question_.avoided());
        break;
      case Rule::budget:
        sentences_.push_back("The harm may be at most " +
                             figures_.demand(question_.max_harm().value_or(0)) + ".");
        break;
      case Rule::valves:
        sentences_.emplace_back("The outage reaches to the next valves.");
        list("Broken valves", data_.broken_valves, [&](const Valve& valve) {
          return valve.name.empty() ? place_name(data_, {valve.edge, valve.place}) : valve.name;
        });
        break;
      case Rule::closed_junctions:
        sentences_.emplace_back("The junctions on the way are closed too.");
        list_vertices("Crossings that stay open", question_.crossings());
        break;
      case Rule::one_way:
        sentences_.push_back(count_of(question_.one_way().size(), "edge is", "edges are") +
                             " one-way" +
                             (question_.round_trips() ? ", and there must be a way back." : "."));
        break;
      case Rule::ties:
        list_edges("May be put into service", question_.ties());
        break;
      case Rule::taps:
        break;  // how the network holds its customers, and nobody's choice
    }
  }

  /// Each name once, and nothing for no items.
  template <class Items, class Name>
  void list(const std::string& what, const Items& items, const Name& name_of) {
    std::vector<std::string> names;
    std::set<std::string> seen;
    for (const auto& item : items) {
      if (std::string name = name_of(item); seen.insert(name).second)
        names.push_back(std::move(name));
    }
    if (names.empty()) return;
    sentences_.push_back(what + ": " + join(names, ", ", most_) +
                         (names.size() > most_ ? " (the order's CSV has all)." : "."));
  }
  void list_vertices(const std::string& what, const std::vector<Vertex>& vertices) {
    list(what, vertices, [&](Vertex vertex) { return figures_.place(vertex); });
  }
  void list_edges(const std::string& what, const std::vector<EdgeId>& edges) {
    list(figures_.names_streets() ? what + " (" + figures_.edge_count(edges) + " of these)" : what,
         edges, [&](EdgeId edge) {
           const Valve* const valve = data_.closed_valve(edge);
           return valve != nullptr ? valve->name : figures_.edge(edge);
         });
  }

  const Network& network_;
  const NetworkData& data_;
  const Question& question_;
  Figures figures_;
  std::size_t most_;
  std::vector<std::string> sentences_;
};

}  // namespace

std::string rules_in_words(const Report& report, std::size_t most) {
  return RuleTeller(report, most).tell();
}

}  // namespace nonsep::detail
