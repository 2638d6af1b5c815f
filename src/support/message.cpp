#include "nonsep/message.hpp"

#include <algorithm>
#include <utility>

#include "nonsep/errors.hpp"
#include "support/words.hpp"

namespace nonsep {

Phrase::Phrase(const char* text) : Phrase(std::string(text)) {}

Phrase::Phrase(std::string text) {
  if (!text.empty()) parts_.emplace_back(std::move(text));
}

Phrase Phrase::setting(std::string option, std::string value) {
  Phrase phrase;
  phrase.parts_.emplace_back(Setting{std::move(option), std::move(value)});
  return phrase;
}

Phrase Phrase::vertex(std::uint32_t vertex) {
  Phrase phrase;
  phrase.parts_.emplace_back(vertex);
  return phrase;
}

Phrase& Phrase::operator+=(const Phrase& more) {
  // NOLINTNEXTLINE(modernize-loop-convert): `more` may be this phrase
  for (std::size_t i = 0, count = more.parts_.size(); i < count; ++i)
    parts_.push_back(more.parts_[i]);
  return *this;
}

std::string Phrase::text(const Terms& terms) const {
  std::string text;
  for (const Part& part : parts_) {
    if (const auto* vertex = std::get_if<std::uint32_t>(&part)) {
      text += terms.vertex ? terms.vertex(*vertex) : std::to_string(*vertex);
    } else if (const auto* setting = std::get_if<Setting>(&part)) {
      text += terms.setting ? terms.setting(*setting) : setting->option + "=" + setting->value;
    } else {
      text += std::get<std::string>(part);
    }
  }
  return text;
}

std::string Message::text(const Terms& terms) const {
  return problem.text(terms) + (remedy.empty() ? "" : "; " + remedy.text(terms));
}

std::string Message::located_text(const Terms& terms) const {
  if (!file.empty())
    return file + (line == 0 ? "" : ":" + std::to_string(line)) + ": " + text(terms);
  return (record ? "edge " + std::to_string(*record) + ": " : "") + text(terms);
}

InputError::InputError(Message message)
    : std::invalid_argument(message.located_text()),
      message_(std::make_shared<const Message>(std::move(message))) {}

std::string nearest_of(std::string_view text, const std::vector<std::string>& words) {
  const auto best = std::ranges::min_element(
      words, {}, [&](const std::string& word) { return detail::edit_distance(text, word); });
  return best == words.end() ? "" : *best;
}

std::string quote(std::string_view text) {
  std::size_t size = std::min<std::size_t>(text.size(), 60);
  while (size < text.size() && (text[size] & 0xc0) == 0x80) ++size;  // not inside a character
  std::string quoted = "'";
  return quoted.append(text.substr(0, size)).append(size < text.size() ? "...'" : "'");
}

}  // namespace nonsep
