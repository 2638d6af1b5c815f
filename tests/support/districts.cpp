#include "support/districts.hpp"

namespace nonsep::testing {
namespace {

class Town {
 public:
  explicit Town(Random& random) : random_(random) {}

  Vertex add_vertex(std::int64_t own) {
    demand.push_back(own);
    return static_cast<Vertex>(demand.size() - 1);
  }
  Vertex add_house() { return add_vertex(random_.one_in(25) ? 100 : random_.below(3)); }
  void link(Vertex u, Vertex v, std::uint32_t longest = 9) {
    edges.push_back({u, v, random_.below(longest + 1)});
  }

  /// Each of these starts at `from`, and returns its far end.
  Vertex add_ways_round(Vertex from) {
    const Vertex large = add_vertex(random_.one_in(3) ? 1000 : 100);
    const Vertex meeting = add_house();
    for (std::uint32_t way = 1, ways = random_.between(2, 4); way <= ways; ++way) {
      const Vertex middle = add_vertex(way);
      const std::uint32_t length = 5 * (ways + 1 - way);
      edges.insert(edges.end(),
                   {{from, middle, length}, {middle, meeting, length}, {middle, large, 100}});
    }
    const Vertex end = add_ring(add_street(meeting));
    edges.push_back({large, end, 100});
    return end;
  }
  Vertex add_street(Vertex from) {
    const Vertex next = add_house();
    link(from, next);
    return next;
  }
  Vertex add_ring(Vertex from) {
    const Vertex end = add_street(add_street(from));
    link(from, end);
    return end;
  }
  Vertex add_blocks(Vertex from) {
    const Vertex width = random_.between(2, 4);
    const Vertex first = add_street(from);
    for (Vertex place = 1, size = width * random_.between(2, 5); place < size; ++place) {
      const Vertex own = add_house();
      if (place % width > 0 && (place < width || !random_.one_in(5))) link(own - 1, own);
      if (place >= width) link(own - width, own);
    }
    link(from, first + width - 1);
    return static_cast<Vertex>(demand.size() - 1);
  }

  std::vector<std::int64_t> demand;
  std::vector<Edge> edges;

 private:
  Random& random_;
};

}  // namespace

Districts draw_districts(Random& random, bool with_supplies) {
  Town town(random);
  // The ends of districts, from which the next ones start.
  std::vector<Vertex> squares{town.add_vertex(0)};
  const auto recent = [&] {
    return squares[squares.size() - 1 - random.below(std::min<std::size_t>(squares.size(), 3))];
  };
  const std::size_t size = random.one_in(4) ? random.between(30, 275) : random.between(30, 60);
  std::vector<std::array<Vertex, 2>> ends;
  // A main runs beside them.
  std::vector<Vertex> main{town.add_vertex(0)};
  town.link(squares[0], main[0]);
  while (town.demand.size() < size) {
    const Vertex from = recent();
    const Vertex end = random.one_in(2) ? town.add_ways_round(from) : town.add_blocks(from);
    ends.push_back({from, town.add_street(end)});
    if (!random.one_in(3)) {
      const Vertex bypass = town.add_vertex(random.one_in(3) ? 100 : 1000);
      town.link(from, bypass, 2);
      town.link(bypass, ends.back()[1], 2);
      main.push_back(town.add_street(main.back()));
      town.link(bypass, main.back(), 2);
      town.link(end, main.back(), 2);
    }
    if (random.one_in(3)) town.link(random.between(from, end - 1), recent(), 30);
    squares.push_back(end);
  }
  HarmCase given;
  if (with_supplies) given.supplies.push_back(main[random.below(main.size())]);
  if (with_supplies && random.one_in(3)) given.supplies.push_back(random.below(town.demand.size()));
  given.graph = Graph(town.demand.size(), town.edges);
  given.demand = town.demand;
  std::vector<EdgeId> avoided;
  const bool has_obstacles = random.one_in(4);
  for (EdgeId id = 0; id < town.edges.size(); ++id) {
    given.is_avoided.push_back(has_obstacles && random.one_in(15));
    given.is_closed.push_back(false);
    if (given.is_avoided.back()) avoided.push_back(id);
  }
  const Question question = Question(given.graph)
                                .with_demand({given.demand.begin(), given.demand.end()})
                                .with_supplies(given.supplies);
  return {{given, question.with_avoided(avoided), 1}, ends};
}

}  // namespace nonsep::testing
