#pragma once

#include <CLI/CLI.hpp>
#include <charconv>
#include <cmath>
#include <optional>
#include <string>

#include "nonsep/errors.hpp"
#include "nonsep/graph.hpp"

namespace nonsep::cli {

/// Nothing unless the whole word is a finite number.
template <class Number>
std::optional<Number> parse_number(std::string_view word) {
  if (word.starts_with('+')) word.remove_prefix(1);
  Number value{};
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size() ||
      !std::isfinite(static_cast<double>(value)))
    return std::nullopt;
  return value;
}

/// A number that is 0 or more. `remedy` is for the error.
inline Length parse_amount(const std::string& option, const std::string& word,
                           const char* remedy = "give a number that is 0 or more") {
  if (const auto whole = parse_number<std::int64_t>(word); whole >= 0) return *whole;
  if (const auto real = parse_number<double>(word); real >= 0.0) return *real;
  throw InputError(Message{option + " is " + quote(word), remedy, word});
}

/// Adds options to one command, under one heading of its help.
class Group {
 public:
  Group(CLI::App* command, std::string heading) : command_(command), heading_(std::move(heading)) {}

  CLI::Option* flag(const std::string& name, bool& target, const std::string& help) {
    return command_->add_flag(name, target, help)->group(heading_);
  }

  CLI::Option* flag(const std::string& name, const std::string& help, std::function<void()> store) {
    return command_->add_flag_callback(name, std::move(store), help)->group(heading_);
  }

  CLI::Option* option(const std::string& name, const std::string& kind, const std::string& help,
                      const std::function<void(const std::string&)>& store) {
    return command_->add_option_function<std::string>(name, store, help)
        ->type_name(kind)
        ->group(heading_);
  }

  /// May be given several times, with one value each.
  CLI::Option* repeated(const std::string& name, const std::string& kind, const std::string& help,
                        const std::function<void(const std::string&)>& store) {
    return command_->add_option(name, CLI::callback_t(), help)
        ->each(store)
        ->expected(1)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
        ->type_name(kind)
        ->group(heading_);
  }

  CLI::Option* texts(const std::string& name, const std::string& kind,
                     std::vector<std::string>& target, const std::string& help) {
    return repeated(name, kind, help,
                    [&target](const std::string& value) { target.push_back(value); });
  }

  template <class Target>
  CLI::Option* text(const std::string& name, const std::string& kind, Target& target,
                    const std::string& help) {
    return option(name, kind, help, [&target](const std::string& value) { target = value; });
  }

  /// CLI11's own conversion would take "-1" for a huge number and "010" for 8.
  template <class Target>
  CLI::Option* count(const std::string& name, const std::string& kind, Target& target,
                     std::pair<std::uint64_t, std::uint64_t> range, const std::string& help,
                     std::uint64_t unit = 1) {
    return option(name, kind, help, [=, &target](const std::string& value) {
      const std::optional<std::uint64_t> number = parse_number<std::uint64_t>(value);
      if (!number || *number < range.first || *number > range.second) {
        throw InputError(name + " is " + quote(value) + "; give a whole number from " +
                         std::to_string(range.first) + " to " + std::to_string(range.second));
      }
      target = static_cast<Target>(*number * unit);
    });
  }

  template <class Target>
  void choice(const std::string& name, Target& target,
              const std::vector<std::pair<std::string, Target>>& choices, const std::string& help) {
    std::string names;
    for (const auto& entry : choices) names += (names.empty() ? "" : "|") + entry.first;
    option(name, names, help, [=, &target](const std::string& value) {
      for (const auto& [word, meaning] : choices) {
        if (word != value) continue;
        target = meaning;
        return;
      }
      throw InputError(name + " is " + quote(value) + "; choose from " + names);
    });
  }

 private:
  CLI::App* command_;
  std::string heading_;
};

}  // namespace nonsep::cli
