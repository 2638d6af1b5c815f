// Suggestions for a mistyped command or option.
#pragma once

#include <CLI/CLI.hpp>
#include <algorithm>
#include <string>
#include <vector>

#include "nonsep/errors.hpp"

namespace nonsep::cli {

/// "did you mean ...? ", or nothing if no known word shares most of its letters.
inline std::string guess_for(const std::string& word, const std::vector<std::string>& known) {
  const std::string nearest = nearest_of(word, known);
  const auto longer = std::ranges::find_if(
      known, [&](const std::string& one) { return word.size() > 4 && one.starts_with(word); });
  const std::string guess =
      longer == known.end() || std::ranges::is_permutation(word, nearest) ? nearest : *longer;
  const auto strange =
      std::ranges::count_if(word, [&](char c) { return guess.find(c) == std::string::npos; });
  return 3 * strange > std::ssize(word) ? "" : "did you mean " + quote(guess) + "? ";
}

/// Throws InputError for the first word that is no command, or no option of the command.
inline void refuse_slips(const CLI::App& app, const std::vector<std::string>& words) {
  if (words.empty() || words[0].starts_with('-')) return;
  std::vector<std::string> known;
  for (const CLI::App* one : app.get_subcommands({})) known.push_back(one->get_name());
  if (std::ranges::count(known, words[0]) == 0)
    throw InputError(Message{"there is no command " + quote(words[0]),
                             guess_for(words[0], known) + "`nonsep help` lists them", words[0]});
  known.clear();
  for (const CLI::Option* option : app.get_subcommand(words[0])->get_options()) {
    for (const std::string& name : option->get_lnames()) known.push_back("--" + name);
  }
  for (auto word = words.begin(); word != words.end() && *word != "--"; ++word) {
    const std::string name = word->substr(0, word->find('='));
    if (!name.starts_with("--") || std::ranges::count(known, name) > 0) continue;
    std::string owners;
    for (const CLI::App* other : app.get_subcommands({})) {
      if (other->get_option_no_throw(name) != nullptr)
        owners += (owners.empty() ? "it belongs to `" : ", `") + other->get_name() + "`";
    }
    throw InputError(Message{"`" + words[0] + "` has no option " + quote(name),
                             (owners.empty() ? guess_for(name, known) : owners + ", and ") +
                                 "`nonsep help " + words[0] + "` lists its own",
                             name});
  }
}

}  // namespace nonsep::cli
