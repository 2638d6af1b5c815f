#include "scenario/attachments.hpp"

#include <algorithm>

#include "network/values.hpp"
#include "nonsep/network_builder.hpp"
#include "places/places.hpp"
#include "support/two_cores.hpp"
#include "support/words.hpp"

namespace nonsep::detail {

const TextColumn* find_links(const TextColumns& columns, std::vector<std::string> names) {
  names.emplace_back("link");
  return find_column(columns, names);
}

Attacher::Attacher(NetworkData& network, Rows rows, ForeignPoints points,
                   const std::vector<std::string>& link_columns)
    : overlay(network, std::move(points)),
      network_(network),
      rows_(std::move(rows)),
      file_(rows_.file),
      links_(find_links(rows_.columns, link_columns)),
      first_new_(network.names.size()) {}

Attachment Attacher::attachment(const PointTree::Hit& hit) const {
  const Polyline& line = overlay.polylines[hit.line];
  double share = overlay.share_of(hit);
  const double to_end =
      distance(hit.nearest, share < 0.5 ? line.front() : line.back(), overlay.coordinates);
  const bool is_on_end = share == 0 || share == 1 ||
                         (overlay.metres > 0 && to_end * overlay.metres < hair_in_metres &&
                          to_end <= std::max(2 * hit.distance, 1e-3 / overlay.metres));
  if (overlay.metres > 0 && to_end * overlay.metres < hair_in_metres) share = std::round(share);
  return {{hit.line, share}, hit.distance, false, is_on_end};
}

std::vector<Attachment> Attacher::attach(const TextColumn* links, const EdgeTest& may_be_recorded,
                                         const EdgeTest& may_be_nearest) const {
  std::vector<Attachment> all(size());
  if (links != nullptr) {
    const Links recorded(network_, links->second);
    const auto rows_of = Buckets<std::size_t>::collect(recorded.key_count(), [&](const auto& put) {
      for (std::size_t row = 0; row < size(); ++row) {
        if (recorded.key_of(row) != none) put(recorded.key_of(row), row);
      }
    });
    run_in_halves(size(), recorded.key_count(),
                  [&](int /*half*/, std::uint32_t first, std::uint32_t end) {
                    std::vector<EdgeId> edges;
                    for (std::uint32_t key = first; key < end; ++key) {
                      edges.clear();
                      std::ranges::copy_if(
                          recorded.edges_of(key), std::back_inserter(edges),
                          [&](EdgeId edge) { return !may_be_recorded || may_be_recorded(edge); });
                      if (edges.empty()) continue;
                      const std::vector<std::optional<PointTree::Hit>> hits =
                          overlay.nearest_among(rows_of[key], edges);
                      for (std::size_t place = 0; place < hits.size(); ++place) {
                        Attachment& own = all[rows_of[key][place]];
                        own = hits[place] ? attachment(*hits[place])
                                          : Attachment{{edges[edges.size() / 2], 0.5}};
                        own.is_recorded = true;
                      }
                    }
                  });
  }
  std::vector<std::size_t> rest;
  for (std::size_t row = 0; row < size(); ++row) {
    if (!all[row].is_recorded) rest.push_back(row);
  }
  const std::vector<std::optional<PointTree::Hit>> hits = overlay.nearest(rest, may_be_nearest);
  run_in_halves(rest.size(), size32(rest), [&](int /*half*/, std::size_t first, std::size_t end) {
    for (std::size_t place = first; place < end; ++place) {
      if (hits[place]) all[rest[place]] = attachment(*hits[place]);
    }
  });
  return all;
}

std::vector<Attachment> Attacher::attach_to_any(const TextColumn* links) const {
  std::vector<Attachment> all = attach(links);
  const std::vector<bool> is_closed = network_.closed_wholes();
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < size(); ++row) {
    if (!all[row].is_recorded && all[row].spot.edge != none && is_closed[all[row].spot.edge])
      rows.push_back(row);
  }
  const auto hits = overlay.nearest(rows, [&](EdgeId edge) { return !is_closed[edge]; });
  const double hair = overlay.metres > 0 ? hair_in_metres / overlay.metres : 0;
  for (std::size_t place = 0; place < rows.size(); ++place) {
    if (hits[place] && hits[place]->distance <= all[rows[place]].distance + hair)
      all[rows[place]] = attachment(*hits[place]);
  }
  return all;
}

double Attacher::reach(std::optional<double> given) const {
  return given ? *given / (overlay.metres > 0 ? overlay.metres : 1) : overlay.span_of(10, 0.25);
}

void Attacher::drop_strays(std::span<const std::size_t> rows, double reach,
                           std::vector<Attachment>& all) {
  std::vector<std::size_t> strays;
  std::size_t lost = 0;
  for (const std::size_t row : rows) {
    const Attachment& own = all[row];
    if (!is_known(overlay.points[row]) || own.spot.edge == none) require_place(row, own);
    const bool is_lost = is_known(overlay.points[row]) && overlay.is_lost(row, own.distance);
    lost += is_lost ? 1 : 0;
    if (2 * lost > rows.size()) require_place(row, own);
    if (own.distance > reach && (!own.is_recorded || is_lost)) strays.push_back(row);
  }
  if (2 * strays.size() > rows.size())
    refuse(strays[0], "is far from every edge: " + whereabouts(all[strays[0]]),
           "move it to within " + in_words(reach) + ", raise " + setting("reach") +
               ", or check its coordinate system");
  for (const std::size_t row : strays) {
    out_of_reach_ = "had no edge within " + in_words(reach) + ", and went nowhere";
    add_defect(row, "stray", out_of_reach_,
               "it lies " + whereabouts(all[row]) + ", and was left out", &all[row]);
    all[row].spot.edge = none;
  }
}

void Attacher::require_system() const {
  if (overlay.refusal) file_.fail(0, *overlay.refusal);
  if (const std::optional<std::size_t> row = overlay.given.ambiguous)
    refuse(*row,
           "has the coordinates " + quote(overlay.given.text(*row)) +
               ", whose comma may part thousands or decimals",
           "give " + setting("decimal", "point") + " or " + setting("decimal", "comma"));
}

void Attacher::require_place(std::size_t row, const Attachment& found) const {
  if (!is_known(overlay.given.points[row])) {
    const std::string text(trim(overlay.given.columns.empty() ? "" : overlay.given.text(row)));
    if (text.empty() && found.is_recorded) return;
    const bool has_digits = std::ranges::any_of(text, is_digit);
    refuse(row, "has no usable coordinates" + (text.empty() ? "" : ": " + quote(text)),
           text.empty() ? "fill them in"
           : has_digits ? "correct them, or check " + setting("decimal")
                        : "if the row holds units or a second header, remove it");
  }
  if (!is_known(overlay.points[row]))
    refuse(row,
           "lies at " + quote(overlay.given.text(row)) +
               ", which is no place in the network's coordinates",
           overlay.remedy_for(row));
  if (found.spot.edge == none)
    file_.fail(0, {}, "no open edge has coordinates", "name vertices instead");
  if (overlay.is_lost(row, found.distance))
    refuse(row, "lies " + in_words(found.distance) + " from the network", overlay.remedy_for(row));
}

void Attacher::refuse(std::size_t row, const std::string& problem, Phrase remedy) const {
  const bool is_named = row < rows_.names.size() && !trim(rows_.names[row]).empty();
  file_.fail(
      row < rows_.lines.size() ? rows_.lines[row] : 0, is_named ? name(row) : std::to_string(row),
      "the " + rows_.noun + " " +
          (is_named ? quote(name(row)) : "in row " + std::to_string(row) + ", counted from 0,") +
          " " + problem,
      std::move(remedy));
}

const TextColumn* Attacher::note_likely_links(const std::vector<const TextColumn*>& others) {
  const TextColumn* const likely =
      links_ != nullptr ? nullptr : find_likely_links(network_, rows_.columns, others);
  if (likely != nullptr)
    note("the column " + quote(likely->first) + " holds names of edges, but each " + rows_.noun +
             " went to the nearest",
         "to follow it, give " + setting("link_column", likely->first));
  return likely;
}

void Attacher::add_defect(std::size_t row, const std::string& kind, const std::string& summary,
                          std::string problem, const Attachment* found) {
  summaries_[summary].push_back(name(row));
  const Point& at = overlay.points[row];
  network_.defects.push_back(
      {kind + "_" + rows_.noun, is_known(at) ? std::optional(at) : std::nullopt, name(row),
       std::move(problem),
       found == nullptr
           ? std::nullopt
           : std::optional(found->distance * (overlay.metres > 0 ? overlay.metres : 1))});
}

void Attacher::check_record(std::size_t row, const Attachment& found, double reach) {
  const std::string_view link = links_ == nullptr ? "" : plain_value(links_->second[row]);
  if (!found.is_recorded && !link.empty() && !is_placeholder(link) && found.spot.edge != none) {
    add_defect(row, "doubtful",
               "went to the nearest edge, since the recorded one is not there or not in service",
               "its recorded edge " + quote(link) +
                   " is not there or not in service, so it went to the nearest, " +
                   whereabouts(found),
               &found);
  } else if (found.is_recorded && !is_known(overlay.points[row])) {
    add_defect(row, "doubtful", "went to the middle of the recorded edge for want of a point",
               "it has no point, and went to the middle of " + quote(link));
  } else if (found.distance > reach) {
    const std::string edge = found.is_recorded ? "the recorded edge" : "the nearest edge";
    add_defect(row, "doubtful", "lay more than " + in_words(reach) + " from " + edge,
               "it lies " + whereabouts(found) + ", " + edge, &found);
  }
}

void Attacher::finish(const std::vector<Attachment>& all) {
  if (overlay.note) note(overlay.note->problem, overlay.note->remedy);
  std::size_t recorded = 0;
  std::size_t nearest = 0;
  std::optional<std::size_t> furthest;
  for (std::size_t row = 0; row < all.size(); ++row) {
    if (all[row].spot.edge == none) continue;
    ++(all[row].is_recorded ? recorded : nearest);
    if (!furthest || all[row].distance > all[*furthest].distance) furthest = row;
  }
  const std::string plural = rows_.noun == "supply" ? "supplies" : "";
  if (furthest) {
    const std::string way =
        recorded == 0
            ? "the nearest edge"
            : "the edge in " + quote(links_->first) +
                  (nearest == 0 ? "" : ", and " + std::to_string(nearest) + " to the nearest");
    note(count_of(recorded == 0 ? nearest : recorded, rows_.noun, plural) + " went to " + way +
         "; the furthest, " + name(*furthest) + ", lay " + in_words(all[*furthest].distance) +
         " from it");
  }
  for (const auto& [summary, names] : summaries_)
    note(count_of(names.size(), rows_.noun, plural) + " " + summary + ": " + join(names, ", ", 5),
         "see " + setting("defects", "OUT.geojson") +
             (summary == out_of_reach_ ? ", or raise " + setting("reach") : Phrase()));
}

std::string Attacher::name(std::size_t row) const {
  const std::string_view own = row < rows_.names.size() ? trim(rows_.names[row]) : "";
  return own.empty() ? rows_.noun + " " + std::to_string(row) : std::string(own);
}

Vertex Attacher::name_tap(std::size_t row) {
  VertexNames& names = network_.names;
  const std::string own = name(row);
  const std::vector<Vertex> namesakes = names.matches(own);
  // No name that found a vertex before may become ambiguous.
  std::string id = !namesakes.empty() && namesakes[0] < first_new_ ? rows_.noun + " " + own : own;
  while (!namesakes.empty() && !names.matches(id).empty()) id += " #" + std::to_string(row);
  return names.append(id);
}

void Attacher::label(std::size_t row, Vertex vertex) {
  const std::string_view own = row < rows_.names.size() ? trim(rows_.names[row]) : "";
  if (!own.empty() && network_.names.matches(own).empty()) network_.names.set_label(vertex, own);
}

std::string Attacher::in_words(double distance) const {
  constexpr double finest = 1000;
  return distance_text(
      overlay.metres > 0 ? std::round(distance * overlay.metres * finest) / finest / overlay.metres
                         : distance,
      overlay.metres);
}

std::string Attacher::whereabouts(const Attachment& found) const {
  return in_words(found.distance) + " from " + quote(network_.link_name(found.spot.edge));
}

void Attacher::note(Phrase problem, Phrase remedy) {
  network_.notes.push_back(file_.message(0, {}, std::move(problem), std::move(remedy)));
}

}  // namespace nonsep::detail
