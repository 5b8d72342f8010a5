#include "solve/parts.hpp"

#include "structure/cograph.hpp"

namespace cliquify {
namespace {

// Up to here an expression is solved as its graph is, so both give the same clusters.
constexpr Index kSmallExpression = 24;
constexpr Index kPrefixVertices = 1000;

}  // namespace

std::vector<Vertex> early_p4(const Expression& expression) {
  const Graph prefix = expression.prefix_graph(std::min(expression.vertex_count(), kPrefixVertices));
  if (cograph_components(prefix).vertex_count() == prefix.vertex_count()) return {};
  std::vector<Vertex> path = find_p4(prefix);
  for (Vertex& v : path) v = expression.vertices(expression.root())[v];
  return path;
}

Decomposition::Decomposition(const InstanceData& instance) : instance_(instance) {
  const Index count = instance.names.size();
  const auto* expression = std::get_if<Expression>(&instance.shape);
  if (expression != nullptr && (count <= kSmallExpression || early_p4(*expression).empty())) {
    listed_ = expression->to_graph();
  }
  if (graph() != nullptr) recognised_ = cograph_components(*graph()).canonical(instance.key);
  if (cographs().vertex_count() == count) {
    graph_class_ = class_of(cographs());
  } else if (expression != nullptr && count > kSmallExpression) {
    listed_.reset();
    recognised_ = {};
  }
}

const Cotree& Decomposition::cographs() const {
  const auto* given = std::get_if<Cotree>(&instance_.shape);
  return given != nullptr ? *given : recognised_;
}

const Graph* Decomposition::graph() const {
  return listed_ ? &*listed_ : std::get_if<Graph>(&instance_.shape);
}

Part Decomposition::cotree_part(const std::vector<Index>& roots) const {
  const Cotree& all = cographs();
  Part part;
  Cotree tree;
  std::size_t nodes = 1;
  for (const Index root : roots) nodes += root + 1 - all[root].first;
  tree.reserve(nodes);
  part.vertices.reserve(nodes);
  for (const Index root : roots) {
    for (Index u = all[root].first; u <= root; ++u) {
      all.is_leaf(u) ? tree.push_leaf(size32(part.vertices)) : tree.combine(all[u].kind, all[u].value);
      if (all.is_leaf(u)) part.vertices.push_back(all[u].value);
    }
  }
  if (roots.size() > 1) tree.combine(Cotree::Kind::kUnion, size32(roots));
  part.graph_class = part.vertices.size() == instance_.names.size() ? graph_class_ : class_of(tree);
  part.shape = std::move(tree);
  return part;
}

Part Decomposition::whole() const {
  if (graph_class_ != GraphClass::kGeneral) return cotree_part({cographs().root()});
  Part part;
  part.vertices = graph() != nullptr ? instance_.by_key() : identity(instance_.names.size());
  part.shape = graph() != nullptr ? graph()->induced(part.vertices) : instance_.shape;
  return part;
}

std::vector<Part> Decomposition::split(GraphClass easy) const {
  std::vector<Part> parts;
  if (graph_class_ == GraphClass::kGeneral && graph() == nullptr) {
    parts.push_back(whole());
    return parts;
  }
  std::vector<Index> easy_roots;
  for (const Index root : cographs().components()) {
    const bool is_easy = graph_class_ <= easy || class_of(cographs(), root) <= easy;
    is_easy ? easy_roots.push_back(root) : parts.push_back(cotree_part({root}));
  }
  if (graph_class_ == GraphClass::kGeneral) {
    Labels component = graph()->components();
    std::vector<Index> part_of(component.size(), kNone);
    for (const Cotree::Node& node : cographs().nodes()) {
      if (node.kind == Cotree::Kind::kLeaf) component[node.value] = kNone;
    }
    const std::size_t first = parts.size();
    for (const Vertex v : instance_.by_key()) {
      if (component[v] == kNone) continue;
      if (part_of[component[v]] == kNone) {
        part_of[component[v]] = size32(parts);
        parts.emplace_back();
      }
      parts[part_of[component[v]]].vertices.push_back(v);
    }
    std::vector<Index> scratch;
    for (std::size_t i = first; i < parts.size(); ++i)
      parts[i].shape = graph()->induced(parts[i].vertices, scratch);
  }
  std::stable_sort(parts.begin(), parts.end(),
                   [](const Part& a, const Part& b) { return a.vertices.size() < b.vertices.size(); });
  if (!easy_roots.empty()) parts.insert(parts.begin(), cotree_part(easy_roots));
  return parts;
}

}  // namespace cliquify
