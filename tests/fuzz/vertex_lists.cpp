#include "fuzz.hpp"
#include "io/text_readers.hpp"
#include "nonsep/network_builder.hpp"

void nonsep::testing::consume(std::string_view content, Choices choices) {
  NetworkBuilder builder(10);
  if (choices.yes()) {
    builder = NetworkBuilder();
    for (const char* id : {"a", "b", "1", "New York", "#"})
      builder.set_vertex_attribute(builder.add_vertex(id), "label", "b");
  }
  const Network network = std::move(builder).build();
  const auto text = detail::Text::of("input", content);
  detail::read_pairs(text, network);
  detail::read_vertices(text, network);
}
