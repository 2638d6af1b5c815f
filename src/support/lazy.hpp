#pragma once

#include <mutex>
#include <optional>

namespace nonsep::detail {

/// A value that is built on first use, by whichever thread comes first.
template <class T>
class Lazy {
 public:
  template <class... Arguments>
  const T& get(const Arguments&... arguments) const {
    std::call_once(built_, [&] { value_.emplace(arguments...); });
    return *value_;  // NOLINT(bugprone-unchecked-optional-access): call_once has filled it
  }

  template <class Make>
  const T& made_by(const Make& make) const {
    std::call_once(built_, [&] { value_ = make(); });
    return *value_;
  }

 private:
  mutable std::once_flag built_;
  mutable std::optional<T> value_;
};

}  // namespace nonsep::detail
