// Himsolt's Graph Modelling Language: nested lists of keys and values.
#include <algorithm>

#include "io/entities.hpp"
#include "io/formats/element.hpp"
#include "io/formats/format.hpp"

namespace nonsep::detail {
namespace {

/// Brackets, strings with their quotes, and bare words. An empty token is the end.
class Tokens {
 public:
  explicit Tokens(std::string_view content) : rest_(content) {}

  [[nodiscard]] std::size_t line() const { return line_; }

  std::string_view next() {
    while (!rest_.empty() && (is_blank(rest_[0]) || rest_[0] == '#')) {
      take(rest_[0] == '#' ? rest_.find('\n') : 1);
    }
    if (rest_.starts_with('[') || rest_.starts_with(']')) return take(1);
    if (!rest_.starts_with('"')) return take(rest_.find_first_of(" \t\n\v\f[]\""));
    return take(std::min(rest_.find('"', 1), rest_.size()) + 1);
  }

 private:
  std::string_view take(std::size_t size) {
    const std::string_view token = rest_.substr(0, size);
    rest_.remove_prefix(token.size());
    line_ += std::count(token.begin(), token.end(), '\n');
    return token;
  }

  std::string_view rest_;
  std::size_t line_ = 1;
};

bool is_key(std::string_view token) {
  if (token.empty()) return false;
  const char first = lower_case(token.substr(0, 1))[0];
  return (first >= 'a' && first <= 'z') || first == '_';
}

std::string value_of(std::string_view token) {
  if (!token.starts_with('"')) return std::string(token);
  return resolve_entities(token.substr(1, token.size() - 2));
}

class GmlReader {
 public:
  GmlReader(const Text& text, Records& records)
      : records_(records), text_(text), tokens_(text.content()) {}

  void read() {
    records_.graph_count = 0;
    for (std::string_view key; !(key = tokens_.next()).empty();) {
      if (key == "]" && !open_.empty()) {
        close_list();
        continue;
      }
      if (!is_key(key)) {
        text_.expected(tokens_.line(), "a key", key, "check the quotes and brackets before it");
      }
      const std::string_view value = tokens_.next();
      const bool is_cut_off =
          value.starts_with('"') && (value.size() == 1 || !value.ends_with('"'));
      if (value.empty() || value == "]" || is_cut_off) {
        text_.fail(tokens_.line(), key, "the key " + quote(key) + " has no whole value",
                   "add one, or check whether the file is truncated");
      }
      if (value == "[") {
        open_list(lower_case(key));
      } else if (in_wanted_graph()) {
        read_value(key, value_of(value));
      }
    }
    if (!open_.empty()) {
      text_.fail(tokens_.line(), open_.back(),
                 "the list " + quote(open_.back()) + " has no closing ']'",
                 "the file may be truncated");
    }
  }

 private:
  [[nodiscard]] bool in_wanted_graph() const {
    return !open_.empty() && open_[0] == "graph" && records_.wants_graph(records_.graph_count);
  }

  void open_list(std::string key) {
    if (open_.empty() && (key == "node" || key == "edge")) {
      text_.fail(tokens_.line(), key, "this " + key + " is outside the graph",
                 "remove the extra ']' before it");
    }
    if (open_.size() == 2 && (key == "node" || key == "edge") &&
        (open_[1] == "node" || open_[1] == "edge")) {
      text_.fail(tokens_.line(), key, "this " + key + " is inside another",
                 "add the missing ']' before it");
    }
    if (open_.empty() && key == "graph") ++records_.graph_count;
    open_.push_back(std::move(key));
    text_.require_shallow(tokens_.line(), open_.size());
    if (open_.size() == 2) element_.reset(tokens_.line());
  }

  void read_value(std::string_view key, std::string_view value) {
    if (open_.size() == 1 && lower_case(key) == "directed") records_.directed = value != "0";
    if (open_.size() == 2) element_.add(key, value, tokens_.line());
    if (open_.size() < 3) return;
    if (open_[2] == "labelgraphics") {
      if (key == "text" && element_.find(text_, "label").empty())
        element_.add("label", value, tokens_.line());
    } else if (open_[2] != "graphics" ||
               (open_[1] == "node" && open_.size() == 3 && (key == "x" || key == "y"))) {
      std::string name;
      for (const std::string& list : std::span(open_).subspan(2)) name += list + ".";
      element_.add(name.append(key), value, tokens_.line());
    }
  }

  void close_list() {
    if (open_.size() == 2 && in_wanted_graph()) {
      if (open_[1] == "node") add_node();
      if (open_[1] == "edge") add_edge();
    }
    open_.pop_back();
  }

  void add_node() {
    const Vertex vertex = records_.declare_vertex(element_.line, element_.require(text_, "id"));
    for (const auto& [name, value, line] : element_.attributes()) {
      if (name != "id" && !name.starts_with("graphics."))
        records_.vertices.set(vertex, name, value);
    }
    records_.vertices.set_screen_position(vertex, element_.find(text_, "graphics.x"),
                                          element_.find(text_, "graphics.y"));
  }

  void add_edge() {
    const Vertex source = records_.mention_vertex(element_.line, element_.require(text_, "source"));
    const Vertex target = records_.mention_vertex(element_.line, element_.require(text_, "target"));
    records_.add(element_.line, source, target);
    for (const auto& [name, value, line] : element_.attributes()) {
      if (name == "source" || name == "target") continue;
      records_.set(records_.columns.insert(name, 0, contains(name, ".")), line, value);
    }
  }

  Records& records_;
  const Text& text_;
  Tokens tokens_;
  std::vector<std::string> open_;  ///< the keys of the enclosing lists
  Element element_;
};

bool is_gml(const Text& text) {
  constexpr int most_keys_before_graph = 20;
  Tokens tokens(text.content());
  for (int i = 0; i < most_keys_before_graph; ++i) {
    const std::string_view key = tokens.next();
    if (!is_key(key)) return false;
    if (tokens.next() == "[") return key.size() == 5 && lower_case(key) == "graph";
  }
  return false;
}

void read_gml(const Text& text, Records& records) {
  GmlReader(text, records).read();
}

}  // namespace

constexpr Format gml_format{"gml", is_gml, read_gml};

}  // namespace nonsep::detail
