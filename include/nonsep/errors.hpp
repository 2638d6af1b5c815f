/// \file
/// The exceptions that nonsep throws. "No path" is an answer, never an exception.
#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "nonsep/message.hpp"

namespace nonsep {

/// The caller's data is unusable. what() is the located text of message().
class InputError : public std::invalid_argument {
 public:
  explicit InputError(Message message);
  explicit InputError(const std::string& problem) : InputError(Message{problem}) {}
  explicit InputError(const char* problem) : InputError(Message{problem}) {}

  /// The file, line, value, problem and remedy.
  [[nodiscard]] const Message& message() const { return *message_; }

 private:
  std::shared_ptr<const Message> message_;  // so that copying cannot throw
};

/// A method for chordal graphs met a block that is not chordal between the two end points.
class NotChordalError : public InputError {
 public:
  NotChordalError(const std::string& message, std::vector<std::uint32_t> cycle)
      : InputError(message), cycle_(std::move(cycle)) {}
  NotChordalError(std::vector<std::uint32_t> cycle, Message message)
      : InputError(std::move(message)), cycle_(std::move(cycle)) {}

  /// The proof: four or more vertices, in order, that form a cycle without a chord.
  [[nodiscard]] const std::vector<std::uint32_t>& cycle() const { return cycle_; }

 private:
  std::vector<std::uint32_t> cycle_;
};

/// One of nonsep's checks on itself failed. This is a bug worth reporting.
class InternalError : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

}  // namespace nonsep
