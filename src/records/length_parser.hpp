#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "graph/edge_list.hpp"
#include "nonsep/message.hpp"
#include "nonsep/read_options.hpp"

namespace nonsep::detail {

/// One attribute of the records, read as lengths. Which attribute is the length may be known only
/// at the end of the file, so the first fault is kept rather than thrown.
class LengthParser {
 public:
  /// With `semicolons` between the fields, a comma is the likely decimal mark, and a point may
  /// group thousands. Elsewhere it is the other way round.
  LengthParser(Decimal decimal, bool semicolons) : decimal_(decimal), semicolons_(semicolons) {}

  /// The first record without a value, or the number of records.
  [[nodiscard]] std::size_t size() const { return costs_.size(); }
  /// That all values share; empty if they have none.
  [[nodiscard]] const std::string& unit() const { return unit_; }

  void reserve(std::size_t count) { costs_.reserve(count); }
  /// Records must come in order. The word is trimmed and not empty.
  void set(std::size_t record, std::string_view word, std::size_t line);
  void set(std::size_t record, Length length, std::size_t line) {
    if (record != size() || !try_append(length)) set_as_text(record, length, line);
  }
  /// Appends a value that the caller has parsed. Returns false, and does nothing, if it is unusual.
  bool try_append(Length length) {
    if (fault_ || !unit_.empty() || costs_.append(length) != LengthFault::sound) return false;
    has_doubles_ = has_doubles_ || !length.is_integer();
    has_bare_numbers_ = has_bare_numbers_ || length != 0;
    return true;
  }

  /// About the first value that is unusable or ambiguous. It has a line and a record, but no file.
  [[nodiscard]] std::optional<Message> fault() const;
  void move_into(EdgeList& edges);

 private:
  struct Sighting {
    std::size_t record;
    std::size_t line;
    std::string_view word;

    [[nodiscard]] Message complaint(const Phrase& problem, Phrase remedy) const;
  };
  /// How the values have used one of the two marks.
  struct Mark {
    std::size_t record = 0;
    std::size_t line = 0;
    std::string first;  ///< empty if none has it
    bool is_surely_decimal = false;
  };
  struct Number {
    Length value;
    bool is_huge_integer = false;
  };

  void set_as_text(std::size_t record, Length length, std::size_t line);
  static std::optional<Number> parse_plain(std::string_view word);
  std::optional<Number> parse_marked(std::string_view number, const Sighting& sighting);
  std::optional<Message> append(const Sighting& sighting);
  std::optional<Message> append(Number number, const Sighting& sighting);

  Decimal decimal_;
  bool semicolons_;
  CostColumn costs_;
  std::string unit_;
  bool has_bare_numbers_ = false;  ///< other than 0, which needs no unit
  bool has_doubles_ = false;
  std::optional<Message> fault_;
  std::optional<Message> integer_overflow_;  ///< a fault unless some length is a double
  Mark point_;
  Mark comma_;
};

}  // namespace nonsep::detail
