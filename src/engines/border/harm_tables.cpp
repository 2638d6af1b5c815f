#include "engines/border/harm_tables.hpp"

#include <algorithm>
#include <tuple>

#include "engines/border/view.hpp"
#include "support/invariant.hpp"

namespace nonsep::detail {
namespace {

/// Fills the tables from the links upwards.
template <class Mask>
class TableMaker {
 public:
  TableMaker(const Outline& outline, const Plan& plan, Units limit, HarmTables& made)
      : outline_(outline), plan_(plan), limit_(limit), made_(made), views_(plan.parts.size()) {}

  static Steps run(const Outline& outline, const Plan& plan, Units limit, HarmTables& made,
                   std::size_t& bytes) {
    TableMaker maker(outline, plan, limit, made);
    const auto pause = [&] {
      bytes = maker.earlier_bytes_ + maker.bytes_of_part();
      return std::exchange(maker.work_, 0);
    };
    for (std::uint32_t id = 0; id < plan.parts.size(); ++id) {
      for (std::uint32_t left = 0, count = maker.start(id); left < count; ++left) {
        maker.join(left);
        if (maker.work_ > 2000) co_yield pause();
      }
      maker.sort_candidates();
      for (const Candidate& candidate : maker.candidates_) {
        maker.keep_unless_beaten(candidate);
        if (maker.work_ > 2000) co_yield pause();
      }
      maker.finish();
    }
    bytes = maker.earlier_bytes_;
  }

 private:
  /// A row of the right half.
  struct Partner {
    Mask shared_lost;
    std::uint32_t row;
    Units harm;

    bool operator<(const Partner& other) const {
      return std::tie(shared_lost, harm, row) < std::tie(other.shared_lost, other.harm, other.row);
    }
  };
  /// A view that may become a row. One that beats another sorts before it.
  struct Candidate {
    std::uint64_t kind;
    Units harm;
    std::uint32_t weakness;
    std::uint32_t view;

    bool operator<(const Candidate& other) const {
      return std::tie(kind, harm, weakness, view) <
             std::tie(other.kind, other.harm, other.weakness, other.view);
    }
  };

  [[nodiscard]] const Plan::Part& part() const { return plan_.parts[id_]; }
  [[nodiscard]] HarmTables::Table& table() const { return made_.tables[id_]; }

  /// Returns how many rows of the left half there are to join.
  std::uint32_t start(std::uint32_t id) {
    id_ = id;
    found_.clear();
    candidates_.clear();
    places_.assign(64, 0);
    work_ += 40;
    if (part().link != none) {
      const PlannedLink link(outline_, plan_, part());
      link.each_state([&](const LinkState& state) {
        if (state.harm > limit_) return;
        add({link.service<Mask>(state), link.outage<Mask>(state), static_cast<Mask>(state.lost)},
            state.harm, size32(made_.states), none);
        made_.states.push_back(state);
      });
      return 0;
    }
    partners_.clear();
    for (const BorderView<Mask>& view : views_[part().right]) {
      partners_.push_back({static_cast<Mask>(view.lost & part().shared_nodes), size32(partners_),
                           made_.tables[part().right].rows[partners_.size()].inside});
    }
    std::sort(partners_.begin(), partners_.end());
    work_ += 5 * partners_.size();
    return size32(views_[part().left]);
  }

  /// With each row of the right half that loses the same shared nodes.
  void join(std::uint32_t left) {
    const Plan::Part& own = part();
    const BorderView<Mask>& one = views_[own.left][left];
    HarmTables::Row& row = made_.tables[own.left].rows[left];
    for (const std::uint32_t node : plan_.shared_nodes_of(own)) {
      if ((one.lost >> plan_.node_slot[node] & 1) != 0) row.overlap += outline_.nodes[node].demand;
    }
    const Partner least{static_cast<Mask>(one.lost & own.shared_nodes), 0, 0};
    const Slots served = (own.shared_nodes & ~Slots{one.lost}) | Slots{1} << Reach<Mask>::root;
    const Slots touched = own.shared_sites & one.outage.members();
    work_ += 4;
    for (auto partner = std::lower_bound(partners_.begin(), partners_.end(), least);
         partner != partners_.end() && partner->shared_lost == least.shared_lost; ++partner) {
      const Units harm = row.inside - row.overlap + partner->harm;
      if (harm > limit_) break;
      const BorderView<Mask>& other = views_[own.right][partner->row];
      if ((one.closed & other.closed) != 0) continue;
      add({Reach<Mask>::joined(one.service, other.service, served),
           Reach<Mask>::joined(one.outage, other.outage, touched),
           static_cast<Mask>(one.lost | other.lost), static_cast<Mask>(one.closed | other.closed)},
          harm, left, partner->row);
    }
  }

  void add(BorderView<Mask> view, Units harm, std::uint32_t left, std::uint32_t right) {
    work_ += 3 * sizeof(Mask);
    if (!view.forget(part(), outline_.needs_way_back)) return;
    const std::uint32_t place = find_or_add(view);
    candidates_[place].harm = std::min(candidates_[place].harm, harm);
    table().makings.push_back({left, right, place});
  }

  std::uint32_t find_or_add(const BorderView<Mask>& view) {
    if (2 * found_.size() >= places_.size()) grow_places();
    const std::uint64_t hash = view.hash();
    std::size_t place = hash & (places_.size() - 1);
    for (; places_[place] != 0; place = (place + 1) & (places_.size() - 1)) {
      const auto known = static_cast<std::uint32_t>(places_[place] - 1);
      if (places_[place] >> 32 == hash && found_[known] == view) return known;
    }
    candidates_.push_back({view.kind(), unlimited_harm, view.weakness(), size32(found_)});
    found_.push_back(view);
    places_[place] = (hash << 32) + found_.size();
    return size32(found_) - 1;
  }

  void grow_places() {
    std::vector<std::uint64_t> wider(4 * places_.size());
    for (const std::uint64_t entry : places_) {
      if (entry == 0) continue;
      std::size_t place = (entry >> 32) & (wider.size() - 1);
      while (wider[place] != 0) place = (place + 1) & (wider.size() - 1);
      wider[place] = entry;
    }
    places_ = std::move(wider);
  }

  void sort_candidates() {
    std::sort(candidates_.begin(), candidates_.end());
    heirs_.resize(found_.size());
    first_rival_ = 0;
    work_ += 20 * found_.size();
  }

  /// Its rivals are the rows of its kind so far, which do no more harm.
  void keep_unless_beaten(const Candidate& candidate) {
    std::vector<BorderView<Mask>>& kept = views_[id_];
    const BorderView<Mask>& own = found_[candidate.view];
    if (!kept.empty() && kept.back().kind() != candidate.kind) first_rival_ = size32(kept);
    const Mask outage = own.outage.members();
    std::uint32_t rival = first_rival_;
    while (rival < kept.size() && !kept[rival].is_as_good_as(own, outage)) ++rival;
    work_ += (rival - first_rival_) * sizeof(Mask) / 4;
    heirs_[candidate.view] = rival;
    invariant("a row does no more harm than one that it stands for",
              [&] { return rival == kept.size() || table().rows[rival].inside <= candidate.harm; });
    if (rival < kept.size()) return;
    kept.push_back(own);
    table().rows.push_back({candidate.harm});
  }

  void finish() {
    for (HarmTables::Making& making : table().makings) making.row = heirs_[making.row];
    earlier_bytes_ += bytes_of(table().rows) + bytes_of(table().makings) + bytes_of(views_[id_]);
    if (part().link != none) return;
    for (const std::uint32_t half : {part().left, part().right})
      earlier_bytes_ -= bytes_of(std::exchange(views_[half], {}));
  }

  [[nodiscard]] std::size_t bytes_of_part() const {
    return bytes_of(table().rows) + bytes_of(table().makings) + bytes_of(views_[id_]) +
           bytes_of(found_) + bytes_of(candidates_) + bytes_of(places_);
  }

  const Outline& outline_;
  const Plan& plan_;
  Units limit_;
  HarmTables& made_;
  /// Per part and row, until the part is joined to another.
  std::vector<std::vector<BorderView<Mask>>> views_;
  std::size_t earlier_bytes_ = 0;
  std::size_t work_ = 0;

  /// The part that is being filled.
  std::uint32_t id_ = 0;
  std::vector<Partner> partners_;
  std::vector<BorderView<Mask>> found_;
  /// A hash table of those: the hash, and their place counted from 1.
  std::vector<std::uint64_t> places_;
  std::vector<Candidate> candidates_;
  /// Per view that was found, the row that stands for it.
  std::vector<std::uint32_t> heirs_;
  std::uint32_t first_rival_ = 0;
};

}  // namespace

Steps HarmTables::fill(const Outline& outline, const Plan& plan, Units limit, std::size_t& bytes) {
  tables.resize(plan.parts.size());
  const auto make =
      plan.width <= narrow_width ? TableMaker<std::uint16_t>::run : TableMaker<std::uint32_t>::run;
  co_yield make(outline, plan, limit, *this, bytes);
  for (Row& row : tables.back().rows) {
    row.outside = 0;
    least = std::min(least, row.inside);
  }
  for (std::size_t id = tables.size(); id-- > 0;) {
    const Plan::Part& part = plan.parts[id];
    Table& table = tables[id];
    co_yield 5 + (table.makings.size() / 2);
    bytes -= bytes_of(table.makings);
    std::erase_if(table.makings, [&](const Making& making) {
      const Units outside = table.rows[making.row].outside;
      if (part.link != none) return states[making.left].harm + outside > limit;
      Row& left = tables[part.left].rows[making.left];
      Row& right = tables[part.right].rows[making.right];
      const Units whole = left.inside + right.inside - left.overlap + outside;
      if (whole > limit) return true;
      invariant("no making undercuts the least harm", [&] { return whole >= least; });
      left.outside = std::min(left.outside, whole - left.inside);
      right.outside = std::min(right.outside, whole - right.inside);
      return false;
    });
    table.makings.shrink_to_fit();
    bytes += bytes_of(table.makings);
  }
}

}  // namespace nonsep::detail
