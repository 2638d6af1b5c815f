// What every saved file says about its answer, so that it can be acted on without the program.
#pragma once

#include <string>
#include <vector>

#include "report/map/story.hpp"

namespace nonsep::detail {

struct Fact {
  /// "file", "question", "rules", "result", "proof", "pressure", "cautions" or "command".
  const char* name;
  std::string text;
};

/// A caution says that it is one.
std::string sentence_of(const Caveat& caveat, bool advises);

/// The option may be null, here and below.
std::vector<Caveat> caveats_on(const Report& report, const Story& story,
                               const Story::Option* option);
/// What is proven of the option, and the bounds for the rest. Empty if nothing was searched for.
std::string proof_of(const Story& story, const Story::Option* option);
/// For a picture: the caveats, after the proof if that is incomplete.
std::string warning_on(const Report& report, const Story& story, const Story::Option* option);

/// Those that have something to say. A list of names has at most `most`, and counts the others.
std::vector<Fact> facts_of(const Report& report, const Story& story, const Story::Option* option,
                           std::size_t most = SIZE_MAX);

/// After the file and the question, without an ending.
std::string file_name_for(const Report& report, const Story& story, const Story::Option* option);

}  // namespace nonsep::detail
