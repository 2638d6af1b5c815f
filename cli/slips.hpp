// Suggestions for a mistyped command or option.
#pragma once

#include <CLI/CLI.hpp>
#include <algorithm>
#include <string>
#include <vector>

#include "nonsep/errors.hpp"

namespace nonsep::cli {

[[noreturn]] inline void refuse_word(const std::string& problem, const std::string& word,
                                     const std::vector<std::string>& known,
                                     const std::string& help) {
  const auto begins_so = [&](const std::string& one) {
    return word.size() > 4 && one.starts_with(word);
  };
  const std::string nearest = nearest_of(word, known);
  const auto longer = std::ranges::find_if(known, begins_so);
  const bool is_slip = std::ranges::is_permutation(word, nearest) || longer == known.end();
  throw InputError(
      Message{problem + " " + quote(word),
              "did you mean " + quote(is_slip ? nearest : *longer) + "? See `" + help + "`", word});
}

/// Throws InputError for the first word that is no command, or no option of the command.
inline void refuse_slips(const CLI::App& app, const std::vector<std::string>& words) {
  if (words.empty() || words[0].starts_with('-')) return;
  std::vector<std::string> known;
  for (const CLI::App* one : app.get_subcommands({})) known.push_back(one->get_name());
  if (std::ranges::count(known, words[0]) == 0)
    refuse_word("there is no command", words[0], known, "nonsep help");
  known.clear();
  for (const CLI::Option* option : app.get_subcommand(words[0])->get_options()) {
    for (const std::string& name : option->get_lnames()) known.push_back("--" + name);
  }
  for (auto word = words.begin(); word != words.end() && *word != "--"; ++word) {
    const std::string name = word->substr(0, word->find('='));
    if (name.starts_with("--") && std::ranges::count(known, name) == 0)
      refuse_word("`" + words[0] + "` has no option", name, known, "nonsep help " + words[0]);
  }
}

}  // namespace nonsep::cli
