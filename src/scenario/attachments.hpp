// Where valves, customers and supplies meet the edges: on the recorded one, or else the nearest.
#pragma once

#include <functional>
#include <map>

#include "scenario/links.hpp"
#include "scenario/overlay.hpp"

namespace nonsep::detail {

/// A point that was saved with fewer digits, or in another system, misses its place by this much.
inline constexpr double hair_in_metres = 0.02;

using EdgeTest = std::function<bool(EdgeId)>;

/// The first of these columns, or else "link". Null if the table has none.
const TextColumn* find_links(const TextColumns& columns, std::vector<std::string> names);

struct Attachment {
  /// On an edge of the file. That is `none` if there is no such edge.
  Spot spot{none};
  double distance = 0;
  bool is_recorded = false;
  /// Whether it lies as near to every other edge at that end.
  bool is_on_end = false;
};

/// The rows of one table, on their way onto the network. It adds its notes and defects to that.
class Attacher {
 public:
  struct Rows {
    std::string file;
    /// As in "valve".
    std::string noun;
    const TextColumns& columns;
    /// These two are per row, or empty.
    const std::vector<std::string>& names;
    const std::vector<std::size_t>& lines;
  };

  Attacher(NetworkData& network, Rows rows, ForeignPoints points,
           const std::vector<std::string>& link_columns);

  [[nodiscard]] std::size_t size() const { return overlay.points.size(); }
  /// Null if the rows record no edges.
  [[nodiscard]] const TextColumn* links() const { return links_; }
  /// Each on its edge by that column, which may be null. Rows without a point go to its middle. The
  /// others go to the nearest edge with a line.
  [[nodiscard]] std::vector<Attachment> attach(const TextColumn* links,
                                               const EdgeTest& may_be_recorded = nullptr,
                                               const EdgeTest& may_be_nearest = nullptr) const;
  /// For what belongs to the very edge that it lies on, also if that is closed.
  [[nodiscard]] std::vector<Attachment> attach_to_any(const TextColumn* links) const;
  /// The given one or else the usual one, in the unit of distance.
  [[nodiscard]] double reach(std::optional<double> given) const;
  /// Leaves out those of the rows that have no record and lie beyond the reach, each as a defect.
  /// Throws InputError if that is most of them.
  void drop_strays(std::span<const std::size_t> rows, double reach, std::vector<Attachment>& all);
  /// Throws InputError, with the cause, if the points cannot lie on this network.
  void require_system() const;
  /// The same for one row, if it has no edge or is far outside the network.
  void require_place(std::size_t row, const Attachment& found) const;
  [[noreturn]] void refuse(std::size_t row, const std::string& problem, Phrase remedy) const;

  /// A column that may record the edges although it was not asked for, with a note. Null if there
  /// is none.
  const TextColumn* note_likely_links(const std::vector<const TextColumn*>& others);
  /// Rows with one `summary` share a note.
  void add_defect(std::size_t row, const std::string& kind, const std::string& summary,
                  std::string problem, const Attachment* found = nullptr);
  /// The defects of a row's record, if it has any. It is far from its edge beyond `reach`.
  void check_record(std::size_t row, const Attachment& found, double reach);
  /// On where the rows went, and on their defects.
  void finish(const std::vector<Attachment>& all);

  /// Gives the next vertex the name of the row.
  Vertex name_tap(std::size_t row);
  /// For a row that lies on one of the file's vertices.
  void label(std::size_t row, Vertex vertex);

  /// Its name, or else its row.
  [[nodiscard]] std::string name(std::size_t row) const;
  [[nodiscard]] std::string in_words(double distance) const;
  /// As in "3 m from 'P7'".
  [[nodiscard]] std::string whereabouts(const Attachment& found) const;
  void note(Phrase problem, Phrase remedy = {});

  Overlay overlay;

 private:
  [[nodiscard]] Attachment attachment(const PointTree::Hit& hit) const;

  NetworkData& network_;
  Rows rows_;
  NamedFile file_;
  const TextColumn* links_;
  Vertex first_new_;
  std::map<std::string, std::vector<std::string>> summaries_;
  /// The one of those that a longer reach would mend.
  std::string out_of_reach_;
};

}  // namespace nonsep::detail
