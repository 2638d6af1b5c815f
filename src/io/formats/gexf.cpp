// Gephi's GEXF. Nested nodes are read as part of the graph, and all times as one.
#include <array>
#include <map>

#include "io/formats/format.hpp"
#include "io/xml_reader.hpp"

namespace nonsep::detail {
namespace {

class GexfReader final : public XmlReader {
 public:
  GexfReader(const Text& text, Records& records) : XmlReader(text), records_(records) {
    records.graph_count = 0;
  }

 private:
  enum class Tag : std::uint8_t { other, default_value };
  /// An open element, with what it inherits from those around it.
  struct Frame {
    Tag tag = Tag::other;
    bool is_wanted = false;
    bool is_about_edges = false;
    bool in_edge = false;
    Vertex vertex = none;
  };

  void start(std::string_view tag, Attributes attributes, std::string_view /*before*/) override {
    const Frame parent = open_.empty() ? Frame() : open_.back();
    Frame& frame = open_.emplace_back(parent);
    frame.tag = tag == "default" ? Tag::default_value : Tag::other;
    if (tag == "graph") start_graph(frame, attributes);
    if (!frame.is_wanted) return;
    if (tag == "attributes") {
      frame.is_about_edges = optional(attributes, "class") == "edge";
    } else if (tag == "attribute") {
      const std::string_view title = optional(attributes, "title");
      const std::string id(required(attributes, "id"));
      latest_title_ = titles_[frame.is_about_edges ? 1 : 0][id] = title.empty() ? id : title;
    } else if (tag == "node") {
      frame.vertex = records_.declare_vertex(line(), required(attributes, "id"));
      records_.vertices.set(frame.vertex, "label", optional(attributes, "label"));
    } else if (tag == "edge") {
      frame.in_edge = true;
      start_edge(attributes);
    } else if (tag == "attvalue") {
      set_value(frame, attributes);
    } else if (tag == "position" && frame.vertex != none && !frame.in_edge) {
      const auto x = parse_real(optional(attributes, "x"));
      const auto y = parse_real(optional(attributes, "y"));
      if (x && y) records_.vertices.set_position(frame.vertex, {*x, *y}, Coordinates::planar);
    }
  }

  void start_graph(Frame& frame, Attributes attributes) {
    frame.is_wanted = records_.wants_graph(++records_.graph_count);
    if (!frame.is_wanted) return;
    records_.directed = optional(attributes, "defaultedgetype") == "directed";
    if (optional(attributes, "mode") == "dynamic")
      records_.note(
          "the graph changes with time, and each edge was read as if it were always there",
          "export one moment of it");
  }

  void start_edge(Attributes attributes) {
    const std::size_t at = line();
    const Vertex source = records_.mention_vertex(at, required(attributes, "source"));
    records_.add(at, source, records_.mention_vertex(at, required(attributes, "target")));
    if (const std::string_view type = optional(attributes, "type"); !type.empty())
      records_.set_directed(type == "directed");
    for (const char* name : {"id", "label", "kind"}) {
      if (!optional(attributes, name).empty()) records_.set(name, at, optional(attributes, name));
    }
    // Gephi leaves out a weight of 1.
    const std::string_view weight = optional(attributes, "weight");
    if (weight.empty()) return;
    const bool is_first = !records_.columns.has("weight");
    EdgeColumn& column = records_.columns.insert("weight");
    if (is_first) records_.columns.set_default(column, "1");
    records_.set(column, at, weight);
  }

  void set_value(const Frame& frame, Attributes attributes) {
    const std::string_view key = optional(attributes, "for");
    const std::string id(key.empty() ? required(attributes, "id") : key);
    const std::string& title = titles_[frame.in_edge ? 1 : 0].try_emplace(id, id).first->second;
    if (frame.in_edge) {
      records_.set(title, line(), optional(attributes, "value"));
    } else if (frame.vertex != none) {
      records_.vertices.set(frame.vertex, title, optional(attributes, "value"));
    }
  }

  void end(std::string_view inside) override {
    const Frame frame = open_.back();
    open_.pop_back();
    if (frame.tag != Tag::default_value || !frame.is_wanted || trim(inside).empty()) return;
    if (frame.is_about_edges) {
      records_.columns.set_default(records_.columns.insert(latest_title_), trim(inside));
    } else {
      records_.vertices.set_default(latest_title_, trim(inside));
    }
  }

  Records& records_;
  std::vector<Frame> open_;
  /// Of the nodes' attributes and of the edges', by their ids.
  std::array<std::map<std::string, std::string>, 2> titles_;
  std::string latest_title_;
};

}  // namespace

constexpr Format gexf_format{
    "gexf", [](const Text& text) { return xml_root(text.content()) == "gexf"; },
    [](const Text& text, Records& records) { GexfReader(text, records).parse(); }};

}  // namespace nonsep::detail
