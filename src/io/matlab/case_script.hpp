#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "io/matlab/arithmetic.hpp"
#include "io/matlab/statements.hpp"

namespace nonsep::detail {

/// The tables that a MATPOWER case returns. Its code is followed only as far as numbers, branches
/// on them and a change of the loads' unit. Code that may change what is connected or supplied is
/// refused, and code that changes other values gets a note.
class CaseScript {
 public:
  CaseScript(const Text& text, std::vector<Message>& notes);

  /// Null if there is none.
  [[nodiscard]] const MatlabStatement* table(const std::string& name) const;
  /// Fails unless the cell is a number, or arithmetic on numbers.
  [[nodiscard]] double number(const MatlabRow& row, std::size_t column, const char* what) const;
  [[nodiscard]] std::optional<double> value_of(std::string_view cell) const {
    return evaluate(cell, scalars_);
  }
  /// What the code multiplies the real loads by. Nothing if it changes them in another way.
  [[nodiscard]] std::optional<double> load_factor() const { return load_factor_; }

  static Phrase way_out();

 private:
  /// Of an open `if`, `for` or the like. `finished` has run an earlier branch.
  enum class Block : std::uint8_t { running, skipping, finished, uncertain };

  bool take(const MatlabStatement& statement);
  void take_keyword(const MatlabStatement& statement, std::string_view keyword);
  void take_assignment(const MatlabStatement& statement);
  void assign_to_table(const MatlabStatement& statement, std::string_view field,
                       std::string_view index);
  [[nodiscard]] bool is_within(Block kind) const { return depth_of_[static_cast<int>(kind)] > 0; }
  [[nodiscard]] bool is_dead() const {
    return is_within(Block::skipping) || is_within(Block::finished);
  }
  void open_block(Block kind);
  Block close_block();
  [[noreturn]] void refuse(const MatlabStatement& statement) const;
  void doubt(const MatlabStatement& statement);

  const Text& text_;
  std::vector<Message>& notes_;
  std::vector<MatlabStatement> statements_;
  const MatlabStatement* header_ = nullptr;
  /// The variable that the function returns, and the one that holds the tables. Both are empty in
  /// version 1 of the format, where each table is a variable.
  std::string result_name_;
  std::string case_name_;
  std::map<std::string, const MatlabStatement*> tables_;
  Scalars scalars_;
  std::vector<Block> blocks_;
  std::array<std::size_t, 4> depth_of_{};
  std::optional<double> load_factor_ = 1;
  std::size_t doubts_ = 0;
};

}  // namespace nonsep::detail
