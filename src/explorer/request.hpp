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
  /// Throws InputError for any other, which would else pass for a part of the question.
  void allow_only(const std::vector<std::string>& names) const {
    for (const auto& [name, value] : parameters_) {
      if (std::ranges::count(names, name) == 0)
        throw InputError(Message{"the address has the unknown parameter " + quote(name),
                                 "remove it, or start over", name});
    }
  }

 private:
  const Explorer::Parameters& parameters_;
};

}  // namespace nonsep::detail
