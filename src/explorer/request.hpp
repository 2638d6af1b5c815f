#pragma once

#include <string>
#include <vector>

#include "nonsep/errors.hpp"
#include "nonsep/explorer.hpp"
#include "support/words.hpp"

namespace nonsep::detail {

/// The parameters of one request.
class Request {
 public:
  explicit Request(const Explorer::Parameters& parameters) : parameters_(parameters) {}

  [[nodiscard]] std::vector<std::string> all(const std::string& name) const {
    std::vector<std::string> values;
    for (auto [next, end] = parameters_.equal_range(name); next != end; ++next)
      values.push_back(next->second);
    return values;
  }
  [[nodiscard]] bool has(const std::string& name) const { return parameters_.contains(name); }
  /// Empty if it is not there.
  [[nodiscard]] std::string text(const std::string& name) const {
    return has(name) ? all(name)[0] : "";
  }
  [[nodiscard]] double number(const std::string& name) const {
    if (const std::optional<double> value = parse_real(text(name))) return *value;
    throw InputError(Message{"the parameter " + quote(name) + " is " + quote(text(name)),
                             "give a number", text(name)});
  }

 private:
  const Explorer::Parameters& parameters_;
};

}  // namespace nonsep::detail
