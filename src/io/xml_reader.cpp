#include "io/xml_reader.hpp"

#ifdef NONSEP_HAS_EXPAT
#include <expat.h>
#endif

#include <cstring>
#include <exception>
#include <memory>

#include "io/limits.hpp"
#include "support/two_cores.hpp"

namespace nonsep::detail {
namespace {

std::string_view without_prefix(std::string_view tag) {
  return tag.substr(tag.rfind(':') + 1);
}

}  // namespace

std::string_view xml_root(std::string_view content) {
  for (content = trim(content); content.starts_with("<?") || content.starts_with("<!");) {
    const std::size_t end = content.starts_with("<!--") ? content.find("-->") : 1;
    content.remove_prefix(std::min(content.find('<', end), content.size()));
  }
  if (!content.starts_with('<')) return {};
  // Edge lists of IRIs start with '<' too.
  const std::string_view tag = content.substr(1, content.find_first_of(" \t\n>") - 1);
  return contains(tag, "://") ? std::string_view() : without_prefix(tag.substr(0, tag.find('/')));
}

std::string_view XmlReader::required(Attributes attributes, std::string_view name) {
  const std::string_view value = optional(attributes, name);
  if (value.empty()) text_.fail(line(), {}, "this element has no " + quote(name), "add one");
  return value;
}

#ifdef NONSEP_HAS_EXPAT
namespace {

/// The tags of one chunk of the text.
struct XmlEvents {
  struct Event {
    std::size_t offset;      ///< in the text
    std::size_t characters;  ///< how many precede it in `words`
    /// For a start tag, how many words follow those: its name, and its attributes' names and
    /// values.
    std::size_t word_count;
  };

  std::vector<Event> events;
  std::string words;  ///< each ends with a null character
  /// What ended the parsing, if anything.
  std::optional<Message> fault;
  std::size_t fault_offset = 0;
};

/// Lets expat record its events, so that another core can use them meanwhile.
class alignas(128) XmlRecorder {
 public:
  XmlRecorder() : parser_(XML_ParserCreate("UTF-8"), XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), call<&XmlRecorder::start>, call<&XmlRecorder::end>);
    XML_SetCharacterDataHandler(parser_.get(), call<&XmlRecorder::characters>);
    XML_SetEntityDeclHandler(parser_.get(), [](void* self, auto... /*declaration*/) {
      call<&XmlRecorder::refuse_entity>(self);
    });
  }

  void parse(std::string_view chunk, bool is_last) {
    recorded.events.clear();
    recorded.words.clear();
    if (XML_Parse(parser_.get(), chunk.data(), static_cast<int>(chunk.size()), is_last ? 1 : 0) ==
        XML_STATUS_OK)
      return;
    if (thrown_) std::rethrow_exception(thrown_);
    if (recorded.fault) return;
    recorded.fault = {std::string("the XML is not well-formed (") +
                          XML_ErrorString(XML_GetErrorCode(parser_.get())) + ")",
                      "correct it, or check whether the file is truncated"};
    recorded.fault_offset = offset();
  }

  XmlEvents recorded;

 private:
  /// Exceptions must not pass through expat, which is C.
  template <auto method, class... Arguments>
  static void call(void* user_data, Arguments... arguments) {
    auto& self = *static_cast<XmlRecorder*>(user_data);
    try {
      if (!self.thrown_) (self.*method)(arguments...);
    } catch (...) {
      self.thrown_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  [[nodiscard]] std::size_t offset() const {
    const XML_Index index = XML_GetCurrentByteIndex(parser_.get());
    return index < 0 ? limits::text_bytes : static_cast<std::size_t>(index);
  }
  void add_word(const char* word) {
    recorded.words.append(word, std::strlen(word) + 1);
    ++recorded.events.back().word_count;
  }

  void end(const char* /*name*/) {
    recorded.events.push_back({offset(), characters_.size(), 0});
    recorded.words += characters_;
    characters_.clear();
  }
  void start(const char* name, const char** attributes) {
    end(name);
    for (add_word(name); *attributes != nullptr; ++attributes) add_word(*attributes);
  }
  void characters(const char* text, int size) { characters_.append(text, size); }
  void refuse_entity() {
    recorded.fault = {"the XML declares an entity, which could expand without limit",
                      "replace it by its text"};
    recorded.fault_offset = offset();
    XML_StopParser(parser_.get(), XML_FALSE);
  }

  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  std::exception_ptr thrown_;
  std::string characters_;
};

}  // namespace

void XmlReader::parse() {
  // XML allows nothing before its declaration, but editors put blank lines there.
  std::string_view rest = trim(text_.content());
  const std::size_t lead = rest.data() - text_.content().data();
  XmlRecorder recorder;
  std::size_t chunk_size = std::size_t{1} << 20;
  const auto record_next = [&] {
    const std::string_view chunk = rest.substr(0, chunk_size);
    rest.remove_prefix(chunk.size());
    recorder.parse(chunk, rest.empty());
  };
  record_next();
  XmlEvents current;
  std::vector<const char*> words;
  for (std::size_t depth = 0;;) {
    std::swap(current, recorder.recorded);
    const bool is_last = rest.empty() || current.fault;
    // expat starts a long token anew with each chunk.
    if (current.events.empty() && !is_last)
      chunk_size = std::min(2 * chunk_size, std::size_t{1} << 30);
    std::future<void> aside = is_last ? std::future<void>() : start_aside(record_next);
    const char* next = current.words.data();
    for (const auto& [offset, characters, word_count] : current.events) {
      offset_ = lead + offset;
      const std::string_view before(std::exchange(next, next + characters), characters);
      words.clear();
      while (words.size() < word_count)
        words.push_back(std::exchange(next, next + std::strlen(next) + 1));
      words.push_back(nullptr);
      depth = word_count > 0 ? depth + 1 : depth - 1;
      if (depth > limits::nesting) text_.require_shallow(line(), depth);
      word_count > 0 ? start(without_prefix(words[0]), words.data() + 1, before) : end(before);
    }
    if (current.fault) text_.fail(lines_.line_at(lead + current.fault_offset), *current.fault);
    if (is_last) return;
    aside.get();
  }
}
#else
void XmlReader::parse() {
  refuse_without(text_, "reading XML", "libexpat1-dev");
}

#endif

}  // namespace nonsep::detail
