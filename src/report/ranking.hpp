// What the tables and the maps of a ranking share.
#pragma once

#include <string>
#include <vector>

#include "report/network_json.hpp"

namespace nonsep::detail {

struct WeakPoint {
  const Ranking::Row* row;
  std::string name;
};

/// The first rows that do harm. One stands for all of its name and figures, as a street has many.
std::vector<WeakPoint> worst_rows(const Report& report, const Ranking& ranking, std::size_t most);

/// "edge", "segment", "valve" or "vertex".
std::string row_noun(const Report& report, const Ranking& ranking);

/// The option of `check` that takes out what the row stands for.
Setting option_for(const Report& report, const Ranking& ranking, const Ranking::Row& row);

/// As in "12 of 170 edges cut somebody off".
std::string ranking_summary(const Report& report, const Ranking& ranking);

/// A sentence on the rows whose run failed. Empty if there are none.
std::string unconfirmed_rows(const Report& report, const Ranking& ranking);

/// The command that lists who is cut off. Empty without a hint, or without an edge.
std::string check_for(const Report& report, const Ranking& ranking, const Ranking::Row& row);

/// Its members.
void write_row(NetworkJson& json, const Ranking& ranking, const Ranking::Row& row);

}  // namespace nonsep::detail
