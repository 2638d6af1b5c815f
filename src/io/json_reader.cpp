#include "io/json_reader.hpp"

#ifdef NONSEP_HAS_RAPIDJSON
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>
#endif

#include "io/limits.hpp"

namespace nonsep::detail {

bool starts_as_json(std::string_view content) {
  content = trim(content);
  if (!content.starts_with('{') && !content.starts_with('[')) return false;
  const std::string_view inside = trim(content.substr(1));
  return inside.empty() || contains("\"{}[]/'", inside.substr(0, 1));
}

#ifdef NONSEP_HAS_RAPIDJSON
// RapidJSON chooses these names, and finds them without virtual calls.
// NOLINTBEGIN(readability-identifier-naming,bugprone-derived-method-shadowing-base-method)
class JsonReader::Handler : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Handler> {
 public:
  Handler(JsonReader& reader, const rapidjson::MemoryStream& stream)
      : reader_(reader), stream_(stream) {}

  bool Null() { return value({}, false); }
  bool Bool(bool truth) { return value(truth ? "true" : "false", false); }
  bool RawNumber(const char* word, rapidjson::SizeType size, bool /*copy*/) {
    return value({word, size}, false);
  }
  bool String(const char* word, rapidjson::SizeType size, bool /*copy*/) {
    return value({word, size}, true);
  }
  bool Key(const char* name, rapidjson::SizeType size, bool /*copy*/) {
    reader_.key({name, size});
    return true;
  }
  bool StartObject() { return open(Container::object); }
  bool StartArray() { return open(Container::array); }
  bool EndObject(rapidjson::SizeType /*members*/) { return close(); }
  bool EndArray(rapidjson::SizeType /*items*/) { return close(); }

 private:
  bool value(std::string_view word, bool is_string) {
    reader_.offset_ = stream_.Tell();
    reader_.value(word, is_string);
    return true;
  }
  bool open(Container container) {
    reader_.offset_ = stream_.Tell();
    if (++reader_.depth_ > limits::nesting)
      reader_.text_.require_shallow(reader_.line(), reader_.depth_);
    reader_.open(container);
    return true;
  }
  bool close() {
    reader_.close();
    --reader_.depth_;
    return true;
  }

  JsonReader& reader_;
  const rapidjson::MemoryStream& stream_;
};
// NOLINTEND(readability-identifier-naming,bugprone-derived-method-shadowing-base-method)

void JsonReader::parse(bool may_be_sequence) {
  constexpr unsigned flags = rapidjson::kParseStopWhenDoneFlag | rapidjson::kParseIterativeFlag |
                             rapidjson::kParseNumbersAsStringsFlag | rapidjson::kParseNanAndInfFlag;
  const std::string_view content = text_.content();
  rapidjson::MemoryStream stream(content.data(), content.size());
  Handler handler(*this, stream);
  const auto has_more = [&] {
    while (is_blank(stream.Peek()) || (may_be_sequence && stream.Peek() == '\x1e')) stream.Take();
    return stream.Tell() < content.size();
  };
  rapidjson::Reader reader;
  rapidjson::ParseResult result;
  for (bool is_first = true; result && (has_more() || is_first); is_first = false) {
    result =
        is_first || may_be_sequence
            ? reader.Parse<flags>(stream, handler)
            : rapidjson::ParseResult(rapidjson::kParseErrorDocumentRootNotSingular, stream.Tell());
  }
  if (result) return;
  const std::size_t offset = std::min(result.Offset(), content.find_last_not_of(" \t\n"));
  constexpr std::size_t context = 30;
  std::size_t start =
      std::max(content.substr(0, offset).rfind('\n') + 1, offset - std::min(offset, context));
  while (start < offset && (content[start] & 0xc0) == 0x80) ++start;
  const std::string_view around =
      trim(content.substr(start, std::min(content.find('\n', offset) - start, 4 * context)));
  text_.fail(lines_.line_at(offset), around, "the JSON is not valid in " + quote(around),
             "correct it, or check whether the file is truncated");
}
#else
void JsonReader::parse(bool /*may_be_sequence*/) {
  refuse_without(text_, "reading JSON", "rapidjson-dev");
}
#endif

}  // namespace nonsep::detail
