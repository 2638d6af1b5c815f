#include "report/order/facts.hpp"

#include <cctype>

#include "report/command.hpp"
#include "report/escape.hpp"
#include "report/order/rule_words.hpp"
#include "report/pressure.hpp"
#include "support/phrases.hpp"
#include "support/words.hpp"

namespace nonsep::detail {
namespace {

std::string with_full_stop(const std::string& text) {
  return text.ends_with('.') ? text : text + ".";
}

/// Under a heading that says what they are.
std::string cautions_of(const Report& report, const Story& story, const Story::Option* option) {
  std::vector<std::string> sentences;
  for (const Caveat& caveat : caveats_on(report, story, option)) {
    std::string& own = sentences.emplace_back(with_full_stop(caveat.text));
    own[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(own[0])));
  }
  return join(sentences, " ", SIZE_MAX);
}

std::string result_of(const Report& report, const Story& story, const Story::Option* option) {
  if (story.ranking != nullptr) return ranking_summary(report, *story.ranking);
  return option != nullptr ? figures_of(report, story, *option) + "." : "";
}

std::string pressure_of(const Report& report, const Story& story, const Story::Option* option) {
  if (!report.simulator())
    return report.network().origin().format == "epanet"
               ? "Not checked: harm counts lost connection only."
               : "Not checked, nor power flow, capacity or traffic: harm counts lost connection "
                 "only.";
  const std::string engine = report.simulator()->engine();
  if (story.ranking != nullptr)
    return count_of(story.ranking->confirmed.size(), "row") + " run in " + engine +
           ". The low fall " + below_minimum(report) + ".";
  if (option == nullptr) return {};
  const Confirmation confirmed = report.consequences(option->work())->confirmed.value();
  return (confirmed.passes()          ? "Confirmed in " + engine + ": "
          : confirmed.failure.empty() ? "Too low in " + engine + ": "
                                      : "In " + engine + " it is ") +
         pressure_verdict(report, confirmed) + ".";
}

}  // namespace

std::vector<Caveat> caveats_on(const Report& report, const Story& story,
                               const Story::Option* option) {
  std::vector<Caveat> caveats = story.caveats;
  if (option == nullptr) return caveats;
  const Figures figures(report);
  const std::shared_ptr<const Consequences> found = report.consequences(option->work());
  for (const Caution& caution : found->cautions) {
    caveats.push_back({figures.caution(caution, false), true, figures.advice(caution.setting),
                       caution.rule == "defects" ? Setting{"defects", "true"} : caution.setting});
  }
  for (const Message& note : found->notes)
    caveats.push_back({"Note: " + note.problem.text(report.terms()), false,
                       note.remedy.empty() ? "" : "; " + note.remedy.text(report.terms())});
  if (found->confirmed && !found->confirmed->failure.empty())
    caveats.push_back({"The pressure is " + pressure_verdict(report, *found->confirmed)});
  if (!option->path.empty() && std::ranges::any_of(option->edges, [&](EdgeId edge) {
        return std::ranges::binary_search(report.question().avoided(), edge);
      }))
    caveats.push_back({"it takes an edge that is to be avoided", true});
  return caveats;
}

std::string sentence_of(const Caveat& caveat, bool advises) {
  return with_full_stop((caveat.is_caution ? "Caution: " : "") + caveat.text +
                        (advises ? caveat.advice : ""));
}

std::string proof_of(const Story& story, const Story::Option* option) {
  const bool is_proven = option != nullptr && option->is_proven;
  const bool was_searched = is_proven || (option != nullptr && story.unfinished);
  const bool is_least = was_searched && option->harm <= story.harm_bound;
  std::string proof;
  if (is_proven) {
    proof = std::string("Proven: no route beats it in both length and harm") +
            (is_least && option->harm > 0 ? ", and none does less harm." : ".");
  }
  if (!story.unfinished) return proof;
  const auto& [limit, bounds] = *story.unfinished;
  return proof +
         (is_proven  ? " Other routes may be missing: "
          : is_least ? "Proven: no route does less harm. A shorter one may be missing: "
                     : "Not proven: ") +
         (limit == Limit::none ? "the search has not come to its end" : describe(limit)) + ". " +
         bounds;
}

std::string warning_on(const Report& report, const Story& story, const Story::Option* option) {
  std::vector<std::string> sentences;
  if (story.unfinished) sentences.push_back(with_full_stop(proof_of(story, option)));
  for (const Caveat& caveat : caveats_on(report, story, option))
    sentences.push_back(sentence_of(caveat, true));
  return join(sentences, " ", SIZE_MAX);
}

std::vector<Fact> facts_of(const Report& report, const Story& story, const Story::Option* option,
                           std::size_t most) {
  const Origin& origin = report.network().origin();
  std::vector<Fact> facts{
      {"file", origin.file + (origin.changed.empty() ? "" : ", last changed " + origin.changed)},
      {"question", story.title},
      {"rules", rules_in_words(report, most)},
      {"result", result_of(report, story, option)},
      {"proof", proof_of(story, option)},
      {"pressure", pressure_of(report, story, option)},
      {"cautions", cautions_of(report, story, option)},
      {"command", story.ranking != nullptr ? command_for(report, *story.ranking)
                  : option != nullptr      ? command_for(report, option->work())
                                           : ""}};
  std::erase_if(facts, [](const Fact& fact) { return fact.text.empty(); });
  return facts;
}

std::string file_name_for(const Report& report, const Story& story, const Story::Option* option) {
  const std::size_t most = is_ascii(story.title) ? 120 : 55;  // within a file system's 255 bytes
  std::string words = story.title;
  if (!story.is_about_all() && !report.network().origin().file.empty()) {
    const std::string file = name_of_file(report);
    words.insert(0, file.substr(0, file.find('.')) + " ");
  }
  words = abbreviated(lower_case(printable(words)), most);
  if (option != nullptr && option->number > 0) words += " route " + std::to_string(option->number);
  std::string name;
  for (const char c : words) {
    if (std::isalnum(static_cast<unsigned char>(c)) != 0 || (c & 0x80) != 0) {
      name += c;
    } else if (!name.empty() && name.back() != '-') {
      name += '-';
    }
  }
  return name.ends_with('-') ? name.substr(0, name.size() - 1) : name;
}

}  // namespace nonsep::detail
