#include "fuzz.hpp"
#include "io/text_readers.hpp"

void nonsep::testing::consume(std::string_view content, Choices /*choices*/) {
  const Reduction reduction(detail::read_cnf(detail::Text::of("input", content)));
}
