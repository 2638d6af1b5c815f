// The records' attributes while they are read, and the rule for which one is the length.
#pragma once

#include <cstddef>
#include <deque>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "network/attributes.hpp"
#include "records/length_parser.hpp"
#include "support/phrases.hpp"

namespace nonsep::detail {

/// Columns of a table, or names of attributes.
inline constexpr std::size_t most_attributes = 20'000;

/// Whether the options ask to keep this attribute.
bool is_wanted(const ReadOptions& options, std::string_view attribute);

/// It parses its values if it may be the length, keeps them if they are wanted, and else only looks
/// at a sample.
struct EdgeColumn {
  std::string name;
  /// In a table, from 1; else 0.
  std::size_t number = 0;
  /// How much its name suggests a length; 0 for not at all.
  int rank = 0;
  /// Whether it holds WKT, which becomes the edges' shapes.
  bool holds_shapes = false;
  Attribute* text = nullptr;
  std::unique_ptr<LengthParser> lengths = nullptr;
  /// Whether `lengths` waits for `text` to be complete, so that defaults are never spelt out in
  /// vain.
  bool parses_late = false;

  std::size_t values = 0;
  std::size_t sampled = 0;
  std::size_t numbers = 0;       ///< in the sample
  std::size_t near_numbers = 0;  ///< in the sample, such as "5 furlongs" and "1:30"

  void set(std::size_t record, std::string_view value, std::size_t line) {
    constexpr std::size_t first_sample = 1024;
    ++values;
    if (values <= first_sample || values % 64 == 0) sample(value);
    if (text != nullptr) text->set(static_cast<std::uint32_t>(record), value);
    if (lengths && !parses_late) lengths->set(record, value, line);
  }
  void sample(std::string_view value);
  /// Whether most of its values are numbers.
  [[nodiscard]] bool is_numeric() const {
    return 2 * numbers >= sampled && (sampled > 0 || (lengths && lengths->size() > 0));
  }
};

class EdgeColumns {
 public:
  /// Values that are kept go into `kept`.
  EdgeColumns(const NamedFile& file, const ReadOptions& options, AttributeTable& kept)
      : file_(file), options_(options), kept_(kept) {}

  /// Whether the fields are separated by semicolons, which hints at decimal commas.
  bool semicolons = false;
  /// Whether the format defines that no attribute is the length, unless the options name one.
  bool has_no_length = false;

  /// Adds it if it is new. A name with dots is that of a nested attribute, if `is_nested`.
  EdgeColumn& insert(std::string_view name, std::size_t number = 0, bool is_nested = false);
  /// An attribute that the format itself defines as the length. Its text is kept only on request.
  EdgeColumn& insert_length(std::string_view name, std::size_t number = 0);
  /// The value of the records that give none. It must come before all others.
  void set_default(EdgeColumn& column, std::string_view value);

  [[nodiscard]] bool is_defined_length(const EdgeColumn& column) const {
    return &column == defined_length_;
  }
  [[nodiscard]] bool has(std::string_view name) const { return names_.find(name) != none; }
  [[nodiscard]] const std::deque<EdgeColumn>& all() const { return columns_; }
  [[nodiscard]] std::vector<std::string> numeric_names() const;
  /// Null if every edge counts 1. Throws InputError, or adds a note, for a doubt.
  EdgeColumn* choose_length(std::size_t record_count, std::vector<Message>& notes);

 private:
  EdgeColumn& add(std::string_view name, std::size_t number, bool is_nested, bool is_length);
  [[nodiscard]] bool is_named(const EdgeColumn& column) const;
  EdgeColumn& named_column();
  void note_near_numbers(std::vector<Message>& notes) const;

  const NamedFile& file_;
  const ReadOptions& options_;
  AttributeTable& kept_;
  StringTable names_;
  std::deque<EdgeColumn> columns_;
  EdgeColumn* defined_length_ = nullptr;
};

}  // namespace nonsep::detail
