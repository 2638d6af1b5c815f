#include <exception>
#include <new>

#include "arguments.hpp"
#include "nonsep/errors.hpp"
#include "nonsep/threads.hpp"
#include "terminal.hpp"

namespace nonsep::cli {
namespace {

Exit run(int count, const char* const* words) try {
  const Arguments arguments = parse_arguments(count, words);
  const ThreadLimit limit(arguments.threads);
  return arguments.command == nullptr ? Exit::yes : arguments.command(arguments);
} catch (const InputError& error) {
  tell("error", error.message().located_text(flag_terms()));
  return Exit::bad_input;
} catch (const std::bad_alloc&) {
  tell("error", "out of memory; lower --memory-limit or --threads, or use a larger machine");
  return Exit::stopped;
} catch (const std::exception& error) {
  tell("internal error", std::string(error.what()) + "; please report this, with the input");
  return Exit::internal_error;
}

}  // namespace
}  // namespace nonsep::cli

int main(int count, char** words) {  // NOLINT(bugprone-exception-escape): only if printing fails
  nonsep::cli::handle_signals();
  return static_cast<int>(nonsep::cli::run(count, words));
}
