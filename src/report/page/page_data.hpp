// The JSON that a page's script draws from. web/data.d.ts describes it.
#pragma once

#include <map>
#include <span>
#include <string>

#include "places/places.hpp"
#include "report/page/lists.hpp"
#include "support/string_table.hpp"

namespace nonsep::detail {

/// The sheet's side, in the whole numbers that a page has for coordinates.
inline constexpr double page_resolution = 1 << 22;

class PageData : public NetworkJson {
 public:
  /// A page that is mailed holds its tables, and the explorer's has what a click switches.
  PageData(const Report& of, const Sheet& sheet, bool is_mailed = false)
      : NetworkJson(of), sheet_(sheet), is_mailed_(is_mailed) {}

  /// Each of these writes one member, which is called as it is.
  void lines(std::span<const EdgeId> list);
  void sheet(std::span<const EdgeId> drawn, const std::string& remark);
  /// With these plates alone. A story without options has plate 0. Returns the edges of their
  /// layers.
  std::vector<std::vector<EdgeId>> scene(const Story& story, std::span<const std::size_t> plates);

  void at(const Point& place);
  void text(std::string_view name, std::string_view value);
  /// Each as a pair of its option and its value.
  void settings(std::string_view name, std::span<const Setting> list);

 private:
  void write_plate(const Story& story, std::size_t place);
  void write_words(const Story& story, const Story::Option* chosen);
  void write_tables(const Story& story, const Story::Option* chosen);
  void write_layers(const Plate& plate);
  void write_list(const List& list);
  void write_routes(const Story& story);
  void write_ink(const Ink* ink);
  void numbers(std::string_view name, std::span<const EdgeId> list);

  const Sheet& sheet_;
  bool is_mailed_;
  /// What the plates share is written once.
  std::map<std::string_view, const Ink*> inks_;
  std::map<std::tuple<const Ink*, Vertex, double, std::string, std::string>, std::size_t>
      mark_numbers_;
  std::vector<Plate::Mark> marks_;
  StringTable csv_lines_;
  std::vector<std::vector<EdgeId>> layers_;
};

/// The lines of Report::csv().
std::vector<std::string> ranking_as_csv(const Report& report, const Ranking& ranking,
                                        std::size_t top);

/// The route that a page opens with: the chosen one, or else the least harmful.
std::size_t first_plate(const Story& story);

}  // namespace nonsep::detail
