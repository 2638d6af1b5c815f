// {"nodes": [{"id": ...}], "links" or "edges": [{"source": ..., "target": ...}]}, as NetworkX and
// D3 write it. Links name their ends by id, or by position among the nodes.
#include <algorithm>
#include <array>
#include <utility>

#include "io/formats/element.hpp"
#include "io/formats/format.hpp"
#include "io/json_members.hpp"
#include "io/json_reader.hpp"

namespace nonsep::detail {
namespace {

class NodeLinkReader final : public JsonReader {
 public:
  NodeLinkReader(const Text& text, Records& records) : JsonReader(text), records_(records) {}

  void read() {
    records_.directed = true;
    parse();
    if (!has_links_) {
      text().fail(0, {}, "the JSON has no list 'links' or 'edges' at its top level",
                  "write it as NetworkX's node_link_data() does");
    }
    number_ends();
    resolve_ends();
  }

 private:
  enum class List : std::uint8_t { other, nodes, links };
  static constexpr std::size_t in_list = 2;
  static constexpr std::size_t in_element = 3;

  [[noreturn]] void refuse_element() {
    text().fail(line(), {}, R"(expected an object such as {"id": 1} or {"source": 1, "target": 2})",
                "write the file as NetworkX's node_link_data() does");
  }

  void key(std::string_view name) override {
    if (depth() == 1) top_key_ = name;
    if (depth() >= in_element && list_ != List::other) members_.key(name);
  }

  void open(Container container) override {
    const bool is_object = container == Container::object;
    if (depth() == in_list) open_list(is_object);
    if (depth() <= in_list || list_ == List::other) return;
    if (depth() > in_element) {
      members_.open(is_object);
      return;
    }
    if (!is_object) refuse_element();
    element_.reset(line());
    // The nodes may follow the links, so the ends are numbered among themselves for now.
    if (list_ == List::links) records_.add(element_.line, none, none);
  }

  void open_list(bool is_object) {
    list_ = top_key_ == "nodes" ? List::nodes : List::other;
    if (top_key_ == "links" || top_key_ == "edges") list_ = List::links;
    if (list_ == List::other) return;
    if (is_object) refuse_element();
    if (std::exchange(list_ == List::nodes ? has_nodes_ : has_links_, true)) {
      text().fail(line(), top_key_, "the list " + quote(top_key_) + " is the second of its kind",
                  "keep one");
    }
  }

  void close() override {
    if (list_ == List::other || depth() < in_element) return;
    if (depth() == in_element) {
      list_ == List::nodes ? add_node() : finish_link();
    } else if (members_.close()) {
      set_member(members_.list(), true);
    }
  }

  void value(std::string_view word, bool is_string) override {
    if (depth() == 1 && top_key_ == "directed") records_.directed = word != "false" && word != "0";
    if (depth() < in_list || list_ == List::other) return;
    if (depth() >= in_element) {
      if (members_.value(word)) set_member(word, is_string);
      return;
    }
    if (list_ == List::links) refuse_element();
    element_.reset(line());
    element_.add("id", word, element_.line);
    has_number_ids_ |= !is_string;
    add_node();
  }

  void set_member(std::string_view word, bool is_string) {
    const std::string_view name = members_.name();
    if (list_ == List::nodes) {
      element_.add(name, word, line());
      has_number_ids_ |= name == "id" && !is_string;
    } else if (name == "source" || name == "source.id") {
      set_end(link_ends_[0], word, is_string);
    } else if (name == "target" || name == "target.id") {
      set_end(link_ends_[1], word, is_string);
    } else if (!name.starts_with("source.") && !name.starts_with("target.")) {
      records_.set(records_.columns.insert(name, 0, members_.is_nested()), line(), word);
    }
  }

  void set_end(std::string& end, std::string_view name, bool is_string) {
    if (name.empty())
      text().fail(line(), {}, "this link's " + quote(members_.name()) + " is empty", "fill it in");
    if (!end.empty())
      text().fail(line(), name, quote(members_.name()) + " is given twice", "remove one");
    has_string_ends_ |= is_string;
    end = name;
  }

  void finish_link() {
    for (std::string& end : link_ends_) {
      if (end.empty()) {
        text().fail(element_.line, {},
                    std::string("this link has no ") +
                        (&end == link_ends_.data() ? "'source'" : "'target'"),
                    "add one");
      }
      queue_.push(end);
      end.clear();
    }
  }

  void add_node() {
    const std::string_view id = element_.find(text(), "id");
    const bool has_id = id.data() != nullptr;
    has_ids_ |= has_id;
    const Vertex vertex = records_.declare_vertex(
        element_.line, has_id ? id : std::to_string(records_.network.names.size()));
    for (const auto& [name, word, at] : element_.attributes()) {
      if (name != "id") records_.vertices.set(vertex, name, word);
    }
  }

  /// The vertex for each end under one reading, or nothing if some end has none.
  template <class Lookup>
  [[nodiscard]] std::optional<std::vector<Vertex>> read_ends(const Lookup& lookup) const {
    std::vector<Vertex> vertices(ends_.size());
    for (Vertex end = 0; end < ends_.size(); ++end) {
      if (end + 16 < ends_.size()) records_.network.names.expect(ends_[end + 16]);
      vertices[end] = lookup(ends_[end], first_mention_[end]);
      if (vertices[end] == none) return std::nullopt;
    }
    return vertices;
  }

  void number_ends() {
    const Array<Vertex> numbers = queue_.settle();
    for (std::size_t record = 0; record < records_.ends.size(); ++record) {
      records_.ends[record] = {numbers[2 * record], numbers[(2 * record) + 1]};
      while (first_mention_.size() <= std::max(numbers[2 * record], numbers[(2 * record) + 1]))
        first_mention_.push_back(records_.line_of(record));
    }
  }

  void resolve_ends() {
    const VertexNames& names = records_.network.names;
    const VertexNames positions(has_string_ends_ ? 0 : names.size(), 0);
    auto vertices = read_ends([&](std::string_view end, std::size_t /*line*/) {
      // Without ids, D3's examples link nodes by their names.
      const std::vector<Vertex> named =
          has_ids_ || !has_string_ends_ ? std::vector<Vertex>() : names.matches(end);
      return named.size() == 1 ? named[0] : names.with_id(end);
    });
    const auto by_position = read_ends(
        [&](std::string_view end, std::size_t /*line*/) { return positions.with_id(end); });
    // A number is not the id that a string of the same digits is.
    if (by_position && vertices != by_position && (!vertices || !has_number_ids_)) {
      records_.note("the links' ends were read as positions among the nodes, from 0");
      vertices = by_position;
    }
    if (!vertices) {
      // With a list of nodes, finish() reports the ends that it lacks.
      vertices = read_ends([&](std::string_view end, std::size_t line) {
        return has_nodes_ ? records_.mention_vertex(line, end) : records_.network.names.insert(end);
      });
    }
    for (auto& [u, v] : records_.ends) {
      u = vertices.value()[u];
      v = vertices.value()[v];
    }
  }

  Records& records_;
  std::string top_key_;
  List list_ = List::other;
  JsonMembers members_;
  Element element_;
  StringTable ends_;
  std::array<std::string, 2> link_ends_;
  NameQueue queue_{ends_};
  std::vector<std::size_t> first_mention_;
  bool has_nodes_ = false;
  bool has_links_ = false;
  bool has_ids_ = false;
  bool has_number_ids_ = false;
  bool has_string_ends_ = false;
};

}  // namespace

constexpr Format json_format{
    "json", [](const Text& text) { return starts_as_json(text.content()); },
    [](const Text& text, Records& records) { NodeLinkReader(text, records).read(); }};

}  // namespace nonsep::detail
