// DOT, through Graphviz's own parser.
#include "io/formats/format.hpp"

#ifdef NONSEP_HAS_CGRAPH
#include <graphviz/cgraph.h>

#include <algorithm>
#include <memory>
#include <mutex>
#include <unordered_map>

#include "io/limits.hpp"
#endif

namespace nonsep::detail {
namespace {

/// Without the comments and blanks at its start.
std::string_view skip_dot_comments(std::string_view rest) {
  while (true) {
    rest = trim(rest);
    const bool is_block = rest.starts_with("/*");
    if (!is_block && !rest.starts_with("//") && !rest.starts_with('#')) return rest;
    const std::size_t end = is_block ? rest.find("*/", 2) : rest.find('\n');
    if (end == std::string_view::npos) return {};
    rest.remove_prefix(end + (is_block ? 2 : 1));
  }
}

bool is_dot(const Text& text) {
  const std::string_view start = skip_dot_comments(text.content()).substr(0, 1000);
  const std::size_t brace = start.find('{');
  const std::string word = lower_case(start.substr(0, start.find_first_of(" \t\n{\"/")));
  // An edge list from NetworkX may have a vertex "graph", and dicts.
  return is_among(word, {"graph", "digraph", "strict"}) && brace != std::string_view::npos &&
         !start.substr(brace).starts_with("{'") &&
         start.substr(0, brace).find('[') == std::string_view::npos &&
         (std::count(start.begin(), start.begin() + brace, '\n') <= 2);
}

#ifdef NONSEP_HAS_CGRAPH
using DotGraph = std::unique_ptr<Agraph_t, int (*)(Agraph_t*)>;

/// Graphviz's parser keeps its state in globals, and so do its callbacks here.
struct DotSession {
  std::string_view rest;
  std::string complaints;
  /// "{a b c} -- {d e f}" makes edges out of all proportion to its text.
  std::size_t edges_left = 0;
};
std::mutex dot_mutex;
DotSession dot_session;

/// Graphviz 14 lacks this call.
void reset_line_count(auto line) {
  if constexpr (requires { agreadline(line); }) agreadline(line);
}

DotGraph parse_next_graph() {
  static Agiodisc_t input = AgIoDisc;
  static Agiddisc_t ids = AgIdDisc;
  static Agdisc_t discipline = AgDefaultDisc;
  input.afread = [](void* /*channel*/, char* buffer, int size) {
    const std::size_t count = dot_session.rest.copy(buffer, size);
    dot_session.rest.remove_prefix(count);
    return static_cast<int>(count);
  };
  ids.map = [](void* state, int kind, char* name, IDTYPE* id, int creates) -> long {
    if (kind == AGEDGE && creates != 0 && dot_session.edges_left == 0) return 0;
    dot_session.edges_left -= kind == AGEDGE && creates != 0 ? 1 : 0;
    return AgIdDisc.map(state, kind, name, id, creates);
  };
  discipline.io = &input;
  discipline.id = &ids;
  return {agread(&dot_session, &discipline), agclose};
}

/// Graphviz recurses into subgraphs.
void require_shallow_dot(const Text& text) {
  std::size_t depth = 0;
  std::size_t line = 1;
  bool in_string = false;
  char before = 0;
  for (const char c : text.content()) {
    line += c == '\n' ? 1 : 0;
    in_string = in_string != (c == '"' && before != '\\');
    before = c;
    if (!in_string && c == '{') text.require_shallow(line, ++depth);
    if (!in_string && c == '}' && depth > 0) --depth;
  }
}

void take_dot_graph(Agraph_t* graph, Records& records) {
  records.directed = agisdirected(graph) != 0;
  std::unordered_map<Agnode_t*, Vertex> vertices;
  std::vector<Agedge_t*> edges;
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    const Vertex vertex = vertices[node] = records.declare_vertex(1, agnameof(node));
    for (Agsym_t* key = nullptr; (key = agnxtattr(graph, AGNODE, key)) != nullptr;) {
      char* const value = agxget(node, key);
      if (aghtmlstr(value) == 0 && !contains(value, "\\N"))
        records.vertices.set(vertex, key->name, value);
    }
    for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge))
      edges.push_back(edge);
  }
  std::sort(edges.begin(), edges.end(),
            [](Agedge_t* a, Agedge_t* b) { return AGSEQ(a) < AGSEQ(b); });
  for (Agedge_t* edge : edges) {
    records.add(0, vertices[agtail(edge)], vertices[aghead(edge)]);
    for (Agsym_t* key = nullptr; (key = agnxtattr(graph, AGEDGE, key)) != nullptr;) {
      if (!is_among(key->name, {"pos", "lp", "penwidth", "fontsize", "arrowsize", "minlen",
                                "tailport", "headport"}))
        records.set(key->name, 0, agxget(edge, key));
    }
  }
}

void read_dot(const Text& text, Records& records) {
  require_shallow_dot(text);
  const std::scoped_lock lock(dot_mutex);
  dot_session = {text.content(), {}, limits::unlisted_edges + text.content().size()};
  const agusererrf earlier = agseterrf([](char* complaint) {
    if (dot_session.complaints.size() < 1000) dot_session.complaints += complaint;
    return 0;
  });
  reset_line_count(1);
  // The parser must reach the end, or the next call would go on with what it has buffered.
  DotGraph chosen(nullptr, agclose);
  records.graph_count = 0;
  while (DotGraph graph = parse_next_graph()) {
    if (records.wants_graph(++records.graph_count)) chosen = std::move(graph);
  }
  agseterrf(earlier);
  if (dot_session.edges_left == 0)
    text.fail(0, {}, "the subgraphs make more edges than the limit for a file of this size",
              "list the edges one by one");
  const std::string_view complaints = dot_session.complaints;
  if (!complaints.empty()) {
    const std::string_view complaint = complaints.substr(0, complaints.find('\n'));
    const std::string_view number = complaint.substr(
        contains(complaint, "line ") ? complaint.find("line ") + 5 : complaint.size());
    text.fail(parse_count(number.substr(0, number.find(' '))).value_or(0), complaint,
              "Graphviz finds fault with the DOT: " + quote(complaint),
              "correct it, or check whether the file is truncated");
  }
  if (chosen) take_dot_graph(chosen.get(), records);
}
#else
void read_dot(const Text& text, Records& /*records*/) {
  refuse_without(text, "reading DOT", "libgraphviz-dev");
}
#endif

}  // namespace

constexpr Format dot_format{"dot", is_dot, read_dot};

}  // namespace nonsep::detail
