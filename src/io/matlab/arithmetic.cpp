#include "io/matlab/arithmetic.hpp"

#include <cctype>
#include <charconv>
#include <cmath>
#include <numbers>
#include <vector>

#include "support/words.hpp"

namespace nonsep::detail {
namespace {

/// Dijkstra's shunting yard. What is not understood becomes NaN.
class Calculator {
 public:
  Calculator(std::string_view expression, const Scalars& scalars)
      : rest_(expression), scalars_(scalars) {}

  double run() {
    for (rest_ = trim(rest_); !rest_.empty(); rest_ = trim(rest_)) {
      if (!(wants_value_ ? take_value() : take_operator())) return NAN;
    }
    if (wants_value_) return NAN;
    reduce(1);
    return pending_.empty() ? values_.back() : NAN;
  }

 private:
  struct Pending {
    char sign;  ///< 'n' negates, and '(' may stand for a function
    std::string_view function = {};
  };

  static int rank_of(char sign) {
    if (sign == '+' || sign == '-') return 1;
    if (sign == '*' || sign == '/') return 2;
    return sign == 'n' ? 3 : sign == '^' ? 4 : 0;
  }

  static double call(std::string_view function, double x) {
    if (function.empty()) return x;
    if (function == "sqrt") return std::sqrt(x);
    if (function == "sin" || function == "cos")
      return function == "sin" ? std::sin(x) : std::cos(x);
    return function == "acos" ? std::acos(x) : NAN;
  }

  [[nodiscard]] double look_up(std::string_view name) const {
    if (const auto found = scalars_.find(name); found != scalars_.end()) return found->second;
    if (name == "true" || name == "false") return name == "true" ? 1 : 0;
    return name == "pi" ? std::numbers::pi : lower_case(name) == "inf" ? HUGE_VAL : NAN;
  }

  bool take_value() {
    std::size_t size = 0;
    if (contains("+-(", rest_.substr(0, 1))) {
      if (rest_[0] != '+') pending_.push_back({rest_[0] == '-' ? 'n' : '('});
      size = 1;
    } else if (std::isalpha(static_cast<unsigned char>(rest_[0])) != 0) {
      while (size < rest_.size() && (std::isalnum(static_cast<unsigned char>(rest_[size])) != 0 ||
                                     rest_[size] == '_' || rest_[size] == '.'))
        ++size;
      wants_value_ = rest_.substr(size).starts_with('(');
      if (wants_value_) pending_.push_back({'(', rest_.substr(0, size)});
      if (!wants_value_) values_.push_back(look_up(rest_.substr(0, size)));
      size += wants_value_ ? 1 : 0;
    } else {
      size = std::from_chars(rest_.data(), rest_.data() + rest_.size(), values_.emplace_back(NAN))
                 .ptr -
             rest_.data();
      wants_value_ = false;
    }
    rest_.remove_prefix(size);
    return size > 0;
  }

  bool take_operator() {
    if (rest_.size() > 1 && rest_[0] == '.') rest_.remove_prefix(1);
    const char sign = rest_[0];
    rest_.remove_prefix(1);
    if (sign == ')') {
      reduce(1);
      if (pending_.empty()) return false;
      values_.back() = call(pending_.back().function, values_.back());
      pending_.pop_back();
      return true;
    }
    if (sign == 'n' || rank_of(sign) == 0) return false;
    reduce(rank_of(sign));
    pending_.push_back({sign});
    wants_value_ = true;
    return true;
  }

  void reduce(int least_rank) {
    for (; !pending_.empty() && rank_of(pending_.back().sign) >= least_rank; pending_.pop_back()) {
      const char sign = pending_.back().sign;
      const double right = values_.back();
      if (sign != 'n') values_.pop_back();
      double& left = values_.back();
      if (sign == 'n') left = -right;
      if (sign == '+' || sign == '-') left += sign == '+' ? right : -right;
      if (sign == '*' || sign == '/') left = sign == '*' ? left * right : left / right;
      if (sign == '^') left = std::isnan(left + right) ? NAN : std::pow(left, right);
    }
  }

  std::string_view rest_;
  const Scalars& scalars_;
  std::vector<double> values_;
  std::vector<Pending> pending_;
  bool wants_value_ = true;
};

}  // namespace

std::optional<double> evaluate(std::string_view expression, const Scalars& scalars) {
  if (const std::optional<double> plain = parse_real(expression)) return plain;
  const double value = Calculator(expression, scalars).run();
  return std::isnan(value) ? std::nullopt : std::optional(value);
}

}  // namespace nonsep::detail
