#include "report/graphviz/dot.hpp"

#include <algorithm>
#include <array>
#include <iomanip>
#include <locale>
#include <map>
#include <set>
#include <sstream>

#include "geometry/geometry.hpp"
#include "report/escape.hpp"
#include "report/graphviz/excerpt.hpp"

namespace nonsep::detail {
namespace {

/// Okabe and Ito's colours, which stay distinct under the common kinds of colour blindness. The
/// roles that most pictures show differ in line or shape as well.
struct Style {
  const char* colour;
  const char* look;  ///< an edge's style, or a vertex's shape
};

const Style& style_of(Role role) {
  static constexpr std::array<Style, 10> styles{{
      {"#0072B2", "solid"},
      {"#D55E00", "dashed"},
      {"#000000", "solid"},
      {"#56B4E9", "solid"},
      {"#000000", "dotted"},
      {"#009E73", "solid"},
      {"#CC79A7", "solid"},
      {"#F0E442", "solid"},
      {"#E69F00", "box"},
      {"#BBBBBB", "octagon"},
  }};
  return styles.at(static_cast<std::size_t>(role));
}

/// Long names would cover the picture.
std::string shortened(const std::string& text, std::size_t most) {
  return markup(abbreviated(text, most));
}

/// Graphviz expands \N and the like in a tooltip twice.
std::string as_tooltip(const std::string& label) {
  std::string tooltip;
  for (const char c : label) tooltip.append(c == '\\' ? 2 : 1, c);
  return tooltip;
}

class DotWriter {
 public:
  DotWriter(const Graph& graph, const Scene& scene, const Excerpt& excerpt)
      : graph_(graph),
        scene_(scene),
        excerpt_(excerpt),
        roomy_(excerpt.vertices.size() <= (excerpt.positions.empty() ? 60 : 30)),
        is_sparse_(roomy_ && excerpt.is_whole && excerpt.edges.size() <= 120) {
    out_.imbue(std::locale::classic());
    for (const Vertex vertex : excerpt.vertices) vertex_roles_[vertex];
    for (const EdgeId edge : excerpt.edges) edge_roles_[edge];
    for (const Layer& layer : scene.layers) {
      for (const Vertex vertex : layer.vertices) mark(vertex_roles_, vertex, layer.role);
      for (const EdgeId edge : layer.edges) mark(edge_roles_, edge, layer.role);
    }
    for (const auto& [edge, roles] : edge_roles_) {
      if (!roles.empty()) in_sight_.insert({graph.edge(edge).u, graph.edge(edge).v});
    }
  }

  std::string write(const Terms& terms) {
    out_
        << "graph nonsep {\n  graph [layout=neato, outputorder=edgesfirst, bgcolor=white, pad=0.2, "
        << "size=\"24,24\", fontname=Helvetica, labelloc=b, fontsize=" << (roomy_ ? 13 : 22)
        << (is_sparse_ ? ", splines=true" : "")
        << (excerpt_.positions.empty() ? ", overlap=vpsc" : "") << "];\n"
        << "  node [fontname=Helvetica, fontsize=11, style=filled, fillcolor=white, "
        << "color=\"#555555\", width=0.3, height=0.3, margin=0.03];\n"
        << "  edge [fontname=Helvetica, fontsize=10, color=\"#999999\", fontcolor=\"#333333\"];\n";
    write_legend();
    for (std::size_t i = 0; i < excerpt_.vertices.size(); ++i) write_vertex(i, terms);
    for (const bool marked : {false, true}) {  // later edges lie on top
      for (const auto& [edge, roles] : edge_roles_) {
        if (roles.empty() != marked) write_edge(edge, roles);
      }
    }
    out_ << "}\n";
    return out_.str();
  }

 private:
  using Roles = std::map<std::uint32_t, std::vector<Role>>;

  static void mark(Roles& roles, std::uint32_t item, Role role) {
    const auto found = roles.find(item);
    if (found != roles.end() && (found->second.empty() || found->second.back() != role)) {
      found->second.push_back(role);
    }
  }

  /// The paper's stages need long edges to show their stripes.
  [[nodiscard]] double edge_inches() const {
    if (!roomy_) return 0.6;
    return scene_.layers.size() > 3 ? 1.7 : 1.2;
  }

  void write_legend() {
    const auto write_row = [&](const std::string& content) {
      out_ << "    <tr><td></td><td align=\"left\">" << content << "</td></tr>\n";
    };
    out_ << "  label=<<table border=\"0\" cellspacing=\"4\">\n";
    write_row("<b>" + shortened(scene_.title, 120) + "</b>");
    for (const Layer& layer : scene_.layers) {
      out_ << "    <tr><td width=\"44\">";
      write_sample(layer);
      out_ << "</td><td align=\"left\">" << markup(layer.legend) << "</td></tr>\n";
    }
    if (!excerpt_.is_whole) {
      write_row(std::string("<i>Only the surroundings of ") +
                (excerpt_.has_whole_paths ? "the path" : "one stretch of the path") +
                " are drawn: " + std::to_string(excerpt_.vertices.size()) + " of " +
                std::to_string(graph_.vertex_count()) + " vertices.</i>");
    }
    out_ << "  </table>>;\n";
  }

  /// A stroke or a patch, made of table cells.
  void write_sample(const Layer& layer) {
    const Style& style = style_of(layer.role);
    const std::string_view look = style.look;
    int pieces = look == "dashed" ? 3 : 1;
    if (look == "dotted") pieces = 6;
    const bool is_patch = layer.role >= Role::cut_off;
    out_ << R"(<table border="0" cellspacing="2" cellpadding="0"><tr>)";
    for (int i = 0; i < pieces; ++i) {
      out_ << R"(<td fixedsize="true" width=")" << (is_patch ? 18 : (36 / pieces) - 2)
           << "\" height=\"" << (is_patch ? 14 : 4) << "\" bgcolor=\"" << style.colour
           << "\"></td>";
    }
    out_ << "</tr></table>";
  }

  void write_vertex(std::size_t place, const Terms& terms) {
    const Vertex vertex = excerpt_.vertices[place];
    const std::vector<Role>& roles = vertex_roles_[vertex];
    const bool is_end = scene_.has_ends && (vertex == scene_.source || vertex == scene_.target);
    const std::string label = shortened(terms.vertex(vertex), 40);
    out_ << "  v" << vertex << " [";
    if (roomy_ || is_end || (in_sight_.contains(vertex) && in_sight_.size() <= 80)) {
      out_ << "label=\"" << label << '"';
    } else {
      out_ << "label=\"\", width=0.14, height=0.14, tooltip=\"" << as_tooltip(label) << '"';
    }
    if (is_end) out_ << ", peripheries=2, color=black";
    if (!roles.empty()) {
      out_ << ", shape=" << style_of(roles.back()).look << ", fillcolor=\""
           << style_of(roles.back()).colour << '"';
    }
    if (!excerpt_.positions.empty() && is_known(excerpt_.positions[place])) {
      out_ << std::fixed << ", pos=\"" << excerpt_.positions[place].x << ','
           << excerpt_.positions[place].y << "!\"" << std::defaultfloat;
    }
    out_ << "];\n";
  }

  void write_edge(EdgeId id, const std::vector<Role>& roles) {
    const Edge edge = graph_.edge(id);
    out_ << "  v" << edge.u << " -- v" << edge.v << " [len=" << edge_inches();
    if (is_sparse_) {
      // The white patch keeps the number readable where it lands on a line.
      out_
          << R"(, label=<<table border="0" cellspacing="0" cellpadding="1" bgcolor="white"><tr><td>)";
      if (edge.length.is_integer()) {
        out_ << edge.length;
      } else {
        out_ << std::setprecision(4) << edge.length.real();
      }
      out_ << "</td></tr></table>>";
    }
    if (!roles.empty()) {
      // Several roles make stripes side by side. A lone one can have its own kind of line.
      out_ << ", color=\"";
      for (const Role& role : roles)
        out_ << (&role == roles.data() ? "" : ":invis:") << style_of(role).colour;
      out_ << "\", penwidth=" << (roles.size() == 1 ? "4" : "3.5")
           << ", style=" << (roles.size() == 1 ? style_of(roles[0]).look : "solid");
    }
    out_ << "];\n";
  }

  const Graph& graph_;
  const Scene& scene_;
  const Excerpt& excerpt_;
  bool roomy_;      ///< whether every name can be written out
  bool is_sparse_;  ///< whether every length can be too
  Roles vertex_roles_;
  Roles edge_roles_;
  std::set<Vertex> in_sight_;  ///< on a marked edge, and so worth a name even in a crowd
  std::ostringstream out_;
};

}  // namespace

std::string to_dot(const Report& report, const Scene& scene) {
  const Excerpt excerpt = choose_excerpt(report.network(), scene);
  return DotWriter(report.network().graph(), scene, excerpt).write(report.terms());
}

}  // namespace nonsep::detail
