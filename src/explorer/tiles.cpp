#include "explorer/tiles.hpp"

#include "nonsep/errors.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {

Tiles::Tiles(const Explorer::Setup& setup, const Sheet& sheet) {
  const std::string& address = setup.tiles;
  if (address.empty()) return;
  origin = address.substr(0, address.find('/', std::string_view("https://").size()));
  if (const std::size_t at = origin.find("//{s}."); at != std::string::npos)
    origin.replace(at + 2, 3, "*");
  const auto has = [&](const char* part) { return contains(address, part); };
  if (!(origin.starts_with("https://") || origin.starts_with("http://")) ||
      origin.find_first_of(" ;,'\"{}") != std::string::npos || !has("{z}") || !has("{x}") ||
      !(has("{y}") || has("{-y}")))
    throw InputError(Message{quote(address) + " is no address of tiles",
                             "write it as https://host/{z}/{x}/{y}.png", address});
  for (std::size_t at = address.find('{'); at != std::string::npos;
       at = address.find('{', at + 1)) {
    const std::string blank =
        address.substr(at, std::min(address.find('}', at), address.size()) - at + 1);
    if (!is_among(blank, {"{z}", "{x}", "{y}", "{-y}", "{s}", "{r}"}))
      throw InputError(
          Message{setting("tiles") + " has " + quote(blank) + ", which nonsep cannot fill in",
                  "write your own value in its place", blank});
  }
  if (!sheet.place_in_world())
    throw InputError(Message{"a background map needs a network in longitude and latitude",
                             "leave out " + setting("tiles")});
  credit = setup.tile_credit;
  const bool is_openstreetmap = contains(origin, "openstreetmap.") || contains(origin, ".osm.");
  if (is_openstreetmap && !contains(credit, "OpenStreetMap"))
    credit += std::string(credit.empty() ? "" : ", ") + "\u00a9 OpenStreetMap contributors";
  if (credit.empty()) credit = origin.substr(origin.find("//") + 2);
}

}  // namespace nonsep::detail
