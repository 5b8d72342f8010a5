#include "check/proof/subject.hpp"

namespace cliquify {

Vertex Subject::read_any_vertex(ProofLines& lines) const {
  const Index rank = lines.index(kMaxVertices);
  require(rank < vertex_count(), kOtherVertices);
  return instance_.by_name[rank];
}

Vertex Subject::read_vertex(ProofLines& lines) {
  const Vertex v = read_any_vertex(lines);
  require(part_of_[v] == kNone || in_part(v), "a vertex is in two parts");
  if (std::exchange(part_of_[v], part_) == kNone) {
    ++in_parts_;
    part_vertices_.push_back(v);
  }
  return v;
}

Vertex Subject::read_new_vertex(ProofLines& lines) {
  const Index before = in_parts_;
  const Vertex v = read_vertex(lines);
  require(in_parts_ > before, "a vertex is listed twice");
  return v;
}

const Graph& Subject::graph() {
  if (const auto* given = std::get_if<Graph>(&instance_.shape)) return *given;
  require(!weighted(), kNotForWeights);
  if (!listed_) listed_ = to_graph(instance_.shape, meter.deadline());
  return *listed_;
}

Cost Subject::weight(Vertex u, Vertex v) {
  if (weighted()) return std::get<SignedGraph>(instance_.shape).weight(u, v);
  return graph().adjacent(u, v) ? 1 : -1;
}

const Subject::Ancestry& Subject::ancestry() {
  const Cotree& tree = *cotree();
  if (!ancestry_.parent_of.empty()) return ancestry_;
  ancestry_ = {std::vector<Index>(vertex_count()), std::vector<Index>(tree.node_count(), kNone)};
  for (Index u = 0; u < tree.node_count(); ++u) {
    if (tree.is_leaf(u)) ancestry_.leaf_of[tree[u].value] = u;
    tree.for_each_child(u, [&](Index child) { ancestry_.parent_of[child] = u; });
  }
  return ancestry_;
}

std::vector<Index>& Subject::notes() {
  notes_.resize(vertex_count(), kNone);
  return notes_;
}

}  // namespace cliquify
