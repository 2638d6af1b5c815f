#include "io/xml_reader.hpp"

#ifdef NONSEP_HAS_EXPAT
#include <expat.h>
#endif

#include <exception>
#include <memory>

#include "io/limits.hpp"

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
class XmlReader::Session {
 public:
  // XML allows nothing before its declaration, but editors put blank lines there.
  explicit Session(XmlReader& reader)
      : reader_(reader),
        content_(trim(reader.text_.content())),
        parser_(XML_ParserCreate("UTF-8"), XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), call<&Session::start>, call<&Session::end>);
    XML_SetCharacterDataHandler(parser_.get(), call<&Session::characters>);
    XML_SetEntityDeclHandler(parser_.get(), [](void* self, auto... /*declaration*/) {
      call<&Session::refuse_entity>(self);
    });
  }

  void run() {
    constexpr std::size_t chunk = 1 << 26;
    for (std::string_view rest = content_; !rest.empty();) {
      const std::size_t size = std::min(rest.size(), chunk);
      if (XML_Parse(parser_.get(), rest.data(), static_cast<int>(size),
                    size == rest.size() ? 1 : 0) != XML_STATUS_OK) {
        if (thrown_) std::rethrow_exception(thrown_);
        reader_.text_.fail(reader_.line(), {},
                           std::string("the XML is not well-formed (") +
                               XML_ErrorString(XML_GetErrorCode(parser_.get())) + ")",
                           "correct it, or check whether the file is truncated");
      }
      rest.remove_prefix(size);
    }
  }

  [[nodiscard]] std::size_t offset() const {
    const XML_Index index = XML_GetCurrentByteIndex(parser_.get());
    return (content_.data() - reader_.text_.content().data()) +
           (index < 0 ? content_.size() : index);
  }

 private:
  /// Exceptions must not pass through expat, which is C.
  template <auto method, class... Arguments>
  static void call(void* user_data, Arguments... arguments) {
    auto& self = *static_cast<Session*>(user_data);
    try {
      if (!self.thrown_) (self.*method)(arguments...);
    } catch (...) {
      self.thrown_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  void start(const char* name, Attributes attributes) {
    if (++depth_ > limits::nesting) reader_.text_.require_shallow(reader_.line(), depth_);
    reader_.start(without_prefix(name), attributes, characters_);
    characters_.clear();
  }

  void end(const char* /*name*/) {
    --depth_;
    reader_.end(characters_);
    characters_.clear();
  }

  void characters(const char* text, int size) { characters_.append(text, size); }

  void refuse_entity() {
    reader_.text_.fail(reader_.line(), {},
                       "the XML declares an entity, which could expand without limit",
                       "replace it by its text");
  }

  XmlReader& reader_;
  std::string_view content_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  std::exception_ptr thrown_;
  std::size_t depth_ = 0;
  std::string characters_;
};

void XmlReader::parse() {
  Session session(*this);
  session_ = &session;
  session.run();
  session_ = nullptr;
}

std::size_t XmlReader::line() {
  return lines_.line_at(session_->offset());
}
#else
void XmlReader::parse() {
  refuse_without(text_, "reading XML", "libexpat1-dev");
}

std::size_t XmlReader::line() {
  return session_ == nullptr ? 0 : lines_.line_at(0);
}
#endif

}  // namespace nonsep::detail
