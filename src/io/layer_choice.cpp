#include "io/layer_choice.hpp"

#include <algorithm>

#include "network/unicode.hpp"

namespace nonsep::detail {

std::string choose_layer(const NamedFile& file, const std::string& wanted,
                         const std::vector<std::string>& all,
                         const std::vector<std::string>& likely, const std::string& noun) {
  if (wanted.empty() && likely.size() == 1) return likely[0];
  if (std::count(all.begin(), all.end(), wanted) > 0) return wanted;
  for (const std::string& name : all) {
    if (folded(name) == folded(wanted)) return name;
  }
  if (all.empty() || (wanted.empty() && likely.empty()))
    file.fail(0, {}, "the file has no " + noun + " that could hold a network",
              "give one with lines, or with a table of edges");
  file.fail(
      0, wanted,
      wanted.empty()
          ? "the file has " + count_of(likely.size(), noun) + " that could be the network"
          : "there is no " + noun + " " + quote(wanted),
      "choose with " + setting("layer") + " from " + quote_all(wanted.empty() ? likely : all));
}

}  // namespace nonsep::detail
