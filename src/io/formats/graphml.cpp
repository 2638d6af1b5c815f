// GraphML, with yEd's labels and coordinates. Nested graphs are read as part of their parent.
#include <deque>

#include "io/formats/format.hpp"
#include "io/xml_reader.hpp"

namespace nonsep::detail {
namespace {

class GraphmlReader final : public XmlReader {
 public:
  GraphmlReader(const Text& text, Records& records) : XmlReader(text), records_(records) {
    records.graph_count = 0;
  }

 private:
  enum class Tag : std::uint8_t { other, key, default_value, data, label };
  struct Key {
    std::string name;
    bool is_for_edges = true;
    bool is_for_nodes = true;
    std::string default_value = {};
    EdgeColumn* column = nullptr;
  };
  /// An open element, with what it inherits from those around it.
  struct Frame {
    Tag tag = Tag::other;
    bool directed = true;
    bool wanted = false;
    bool in_edge = false;
    bool in_data = false;
    Vertex vertex = none;
  };

  void start(std::string_view tag, Attributes attributes, std::string_view before) override {
    if (open_.empty() && tag != "graphml") {
      text().fail(line(), tag, "this XML starts with " + quote(tag) + ", not 'graphml'",
                  "export it as GraphML");
    }
    if (!open_.empty()) take_label(open_.back(), before);
    const Frame parent = open_.empty() ? Frame() : open_.back();
    Frame& frame = open_.emplace_back(parent);
    frame.tag = Tag::other;
    if (frame.in_data) {
      if (tag == "NodeLabel" || tag == "EdgeLabel") frame.tag = Tag::label;
      if (tag != "Geometry" || frame.vertex == none) return;
      records_.vertices.set_screen_position(frame.vertex, optional(attributes, "x"),
                                            optional(attributes, "y"));
    } else if (tag == "data") {
      frame.tag = Tag::data;
      frame.in_data = true;
      current_key_ = &key(required(attributes, "key"));
    } else if (tag == "key") {
      frame.tag = Tag::key;
      declare_key(attributes);
    } else if (tag == "default" && parent.tag == Tag::key) {
      frame.tag = Tag::default_value;
    } else if (tag == "graph") {
      if (open_.size() == 2) frame.wanted = records_.wants_graph(++records_.graph_count);
      frame.directed = optional(attributes, "edgedefault") != "undirected";
      frame.vertex = none;
      frame.in_edge = false;
    } else if (frame.wanted) {
      start_in_graph(tag, frame, attributes);
    }
  }

  /// An id that no key declares is its own name.
  Key& key(std::string_view id) {
    const std::uint32_t place = key_ids_.insert(id);
    return place == keys_.size() ? keys_.emplace_back(Key{std::string(id)}) : keys_[place];
  }

  void declare_key(Attributes attributes) {
    current_key_ = &key(required(attributes, "id"));
    if (const std::string_view name = optional(attributes, "attr.name"); !name.empty())
      current_key_->name = name;
    const std::string_view domain = optional(attributes, "for");
    current_key_->is_for_edges = is_among(domain, {"", "edge", "all"});
    current_key_->is_for_nodes = is_among(domain, {"", "node", "all"});
  }

  void start_in_graph(std::string_view tag, Frame& frame, Attributes attributes) {
    if (tag == "node") {
      frame.vertex = records_.declare_vertex(line(), required(attributes, "id"));
    } else if (tag == "edge") {
      start_edge(frame, attributes);
    } else if (tag == "port") {
      frame.vertex = none;  // its data is not its node's
    } else if (tag == "hyperedge") {
      text().fail(line(), tag, "a hyperedge has no meaning as a link", "replace it by edges");
    }
  }

  void start_edge(Frame& frame, Attributes attributes) {
    const std::size_t at = line();
    const std::string_view target = required(attributes, "target");
    if (records_.ends.empty()) {
      records_.directed = frame.directed;
      apply_defaults();
    }
    records_.add_named(at, required(attributes, "source"), target);
    const std::string_view stated = optional(attributes, "directed");
    const bool directed = stated.empty() ? frame.directed : stated == "true" || stated == "1";
    if (directed != records_.directed) records_.set_directed(directed);
    frame.in_edge = true;
    frame.vertex = none;
    has_label_ = false;
    // Files that people write have <edge weight="5"> although GraphML does not.
    for (; *attributes != nullptr; attributes += 2) {
      if (is_among(*attributes, {"source", "target", "id", "directed", "sourceport", "targetport"}))
        continue;
      records_.set(records_.columns.insert(std::string("edge.") + *attributes, 0, true), at,
                   attributes[1]);
    }
  }

  void apply_defaults() {
    for (const Key& declared : keys_) {
      if (!declared.is_for_edges || declared.default_value.empty()) continue;
      records_.columns.set_default(records_.columns.insert(declared.name), declared.default_value);
    }
  }

  void end(std::string_view inside) override {
    const Frame frame = open_.back();
    open_.pop_back();
    take_label(frame, inside);
    if (frame.tag == Tag::default_value) {
      current_key_->default_value = trim(inside);
      if (current_key_->is_for_nodes)
        records_.vertices.set_default(current_key_->name, trim(inside));
    } else if (frame.tag == Tag::data && frame.in_edge) {
      Key& data_key = *current_key_;
      if (data_key.column == nullptr) data_key.column = &records_.columns.insert(data_key.name);
      records_.set(*data_key.column, line(), inside);
    } else if (frame.tag == Tag::data && frame.vertex != none) {
      records_.settle_names(true);
      records_.vertices.set(frame.vertex, current_key_->name, inside);
    } else if (frame.tag == Tag::data && frame.wanted && current_key_->name == "crs") {
      records_.vertices.set_crs(parse_crs(inside));  // as OSMnx writes it
    }
  }

  /// yEd's label is the text at the start of its element, where other elements may follow it.
  void take_label(const Frame& frame, std::string_view label) {
    if (frame.tag != Tag::label || trim(label).empty()) return;
    if (frame.vertex != none) records_.vertices.set(frame.vertex, "label", label);
    if (frame.in_edge && !std::exchange(has_label_, true))
      records_.set(records_.columns.insert("EdgeLabel"), line(), label);
  }

  Records& records_;
  std::vector<Frame> open_;
  StringTable key_ids_;
  std::deque<Key> keys_;
  Key* current_key_ = nullptr;
  bool has_label_ = false;  ///< of the latest edge
};

/// Other XML too, so that its refusal names its first element.
bool is_graphml(const Text& text) {
  const std::string_view content = trim(text.content());
  return content.starts_with("<?xml") || content.starts_with("<!") ||
         xml_root(content) == "graphml";
}

void read_graphml(const Text& text, Records& records) {
  GraphmlReader(text, records).parse();
  records.settle_names(true);
}

}  // namespace

constexpr Format graphml_format{"graphml", is_graphml, read_graphml};

}  // namespace nonsep::detail
