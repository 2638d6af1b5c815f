#include "engines/outage/neck.hpp"

#include "support/disjoint_sets.hpp"

namespace nonsep::detail {
namespace {

/// The pieces of the open cells, while more of them open.
class Reopening {
 public:
  Reopening(const OutageIndex& index, const Tolls& tolls, std::vector<char> is_shut)
      : links_(index.cells.links),
        has_supplies_(!index.supplies.empty()),
        is_shut_(std::move(is_shut)),
        sets_(index.cells.count),
        pieces_(index.cells.count) {
    for (Vertex v = 0; v < tolls.at_stake.size(); ++v) {
      pieces_[index.cells.of_vertex[v]].demand += tolls.at_stake[v];
      total_ += tolls.at_stake[v];
    }
    for (const Vertex supply : index.supplies)
      pieces_[index.cells.of_vertex[supply]].has_supply = true;
    std::vector<char> stays_shut(is_shut_.size(), 1);
    stays_shut.swap(is_shut_);
    for (Cell cell = 0; cell < stays_shut.size(); ++cell) {
      if (stays_shut[cell] == 0) open_if_it_leaves(cell, 0);
    }
  }

  [[nodiscard]] Units harm() const { return total_ - served_; }

  bool open_if_it_leaves(Cell cell, Units least_harm) {
    around_.assign(1, cell);
    for (const Arc& link : links_[cell]) {
      if (is_shut_[link.to] == 0) around_.push_back(sets_.find(link.to));
    }
    sort_uniquely(around_);
    Piece whole;
    Units gain = 0;
    for (const Cell part : around_) {
      whole = {whole.demand + pieces_[part].demand, whole.has_supply || pieces_[part].has_supply};
      if (part == cell || !pieces_[part].has_supply) gain += pieces_[part].demand;
    }
    const Units served =
        has_supplies_ ? served_ + (whole.has_supply ? gain : 0) : std::max(served_, whole.demand);
    if (total_ - served < least_harm) return false;
    served_ = served;
    is_shut_[cell] = 0;
    for (const Cell part : around_) sets_.unite(cell, part);
    pieces_[sets_.find(cell)] = whole;
    return true;
  }

 private:
  struct Piece {
    Units demand = 0;
    bool has_supply = false;
  };

  const Adjacency& links_;
  bool has_supplies_;
  std::vector<char> is_shut_;
  DisjointSets sets_;
  std::vector<Piece> pieces_;
  std::vector<Cell> around_;
  Units total_ = 0;
  Units served_ = 0;
};

}  // namespace

Neck find_neck(const OutageIndex& index, const Tolls& tolls, const Trail& route, Units wanted) {
  std::vector<char> is_shut = tolls.is_forced;
  Neck neck;
  route.each_shut(index.cells, [&](Cell cell) {
    if (std::exchange(is_shut[cell], 1) == 0) neck.cells.push_back(cell);
  });
  Reopening pieces(index, tolls, std::move(is_shut));
  // What was met last goes first, so that a walk learns its fate early.
  std::ranges::reverse(neck.cells);
  std::erase_if(neck.cells, [&](Cell cell) { return pieces.open_if_it_leaves(cell, wanted); });
  neck.harm = pieces.harm();
  return neck;
}

}  // namespace nonsep::detail
