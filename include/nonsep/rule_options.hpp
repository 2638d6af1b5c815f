/// \file
/// The rules of an outage in words. The program, Python and the explorer share this one grammar,
/// which docs/outages.md describes.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "nonsep/read_options.hpp"
#include "nonsep/rules.hpp"

namespace nonsep {

struct RuleOption {
  /// As a Setting has it.
  std::string_view name;
  /// A placeholder such as "FILE". Empty for a switch, whose value is "true".
  std::string_view value;
  std::string_view help;
};

std::span<const RuleOption> rule_options();

/// Adds what the settings say to `rules`. An option may come several times. The files that they
/// name are read with the encoding and the decimal mark of `reading`. Throws InputError for an
/// unknown option, and for a value that fits nothing.
Rules parse_rules(const Network& network, const std::vector<Setting>& settings,
                  std::vector<Message>& notes, const ReadOptions& reading = {}, Rules rules = {});

/// Tells ATTR=V1,V2 from a word or a file's name.
bool is_choice(const std::string& value);

/// The attributes of the edges that the settings need, for ReadOptions::attributes.
std::vector<std::string> attributes_for(const std::vector<Setting>& settings);

/// "A,B" or, with an attribute, "ATTR=A,B", with quotes where a value needs them.
std::string spell_list(const std::vector<std::string>& values, const std::string& attribute = {});

}  // namespace nonsep
