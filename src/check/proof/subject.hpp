// What a certificate is about: the input's graph and the problem, as the checkers see them.
//
// The files of this folder share no code with the solvers, not even the cost model. They use the input as it
// was read, and the meter.
#pragma once

#include "check/proof/lines.hpp"
#include "model/instance.hpp"

namespace cliquify {

/// The certificate is well formed so far, and a step of it does not hold.
struct Refusal {
  const char* reason;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Refusal{otherwise};
}

inline constexpr const char* kOtherVertices = "it is for another graph: the vertices differ";
inline constexpr const char* kNotForWeights = "it has a step that does not hold under weights";
inline constexpr const char* kOtherEdges = "it is for another graph: the edges differ";

/// All the edits that there can be cost at most 2^61 together.
struct Rules {
  Cost insert = 1;
  Cost remove = 1;
  bool cliques_only = false;
  Cost least_clusters = 1;
  Cost most_clusters = kMaxCost;

  [[nodiscard]] bool any_count() const { return least_clusters == 1 && most_clusters == kMaxCost; }
  /// What pairs of vertices gain by sharing a cluster. Under cliques_only, non-edges never do.
  [[nodiscard]] Cost gain(Cost edges, Cost non_edges) const { return remove * edges - insert * non_edges; }
  /// The same for one pair.
  [[nodiscard]] Cost gain(Cost weight) const { return weight * (weight > 0 ? remove : insert); }
  [[nodiscard]] bool bars(Cost weight) const { return weight == kBanned || (cliques_only && weight < 0); }
};

/// Each part of a certificate bounds the subgraph on its own vertices. No vertex is in two parts.
class Subject {
 public:
  Subject(const InstanceData& instance, const Deadline& deadline)
      : meter(deadline), instance_(instance), part_of_(instance.names.size(), kNone) {}

  void begin_part() {
    ++part_;
    part_vertices_.clear();
  }
  [[nodiscard]] const std::vector<Vertex>& part_vertices() const { return part_vertices_; }
  /// Reads a vertex, adds it to this part, and returns the input's number for it.
  Vertex read_vertex(ProofLines& lines);
  /// The same for one that this part must not have yet.
  Vertex read_new_vertex(ProofLines& lines);
  /// Reads a vertex, and leaves it where it is.
  [[nodiscard]] Vertex read_any_vertex(ProofLines& lines) const;
  [[nodiscard]] bool in_earlier_part(Vertex v) const { return part_of_[v] < part_; }
  [[nodiscard]] bool in_part(Vertex v) const { return part_of_[v] == part_; }

  [[nodiscard]] const ConstraintRows& constraints() const { return instance_.constraints; }
  [[nodiscard]] Index vertex_count() const { return size32(part_of_); }
  [[nodiscard]] Index vertices_in_parts() const { return in_parts_; }
  /// Lists the edges if need be. It refuses a weighted input, so no argument about edges can be applied to
  /// one.
  const Graph& graph();
  /// Without weights, 1 for an edge and -1 for a non-edge.
  Cost weight(Vertex u, Vertex v);
  [[nodiscard]] bool weighted() const { return weighted_graph() != nullptr; }
  /// Each is null unless the input is one.
  [[nodiscard]] const SignedGraph* weighted_graph() const {
    return as_plain ? nullptr : std::get_if<SignedGraph>(&instance_.shape);
  }
  [[nodiscard]] const Cotree* cotree() const { return std::get_if<Cotree>(&instance_.shape); }

  /// The way up that cotree.
  struct Ancestry {
    std::vector<Index> leaf_of;    // By vertex.
    std::vector<Index> parent_of;  // By node; kNone at the root.
  };
  const Ancestry& ancestry();

  /// A number for each vertex, for a part's own use on its own vertices. All are kNone at first.
  std::vector<Index>& notes();

  Rules rules;
  bool as_plain = false;       // Within an even part, the positive pairs are edges and all others non-edges.
  bool has_version_4 = false;  // With its cycles, pieces and large searches.
  std::function<bool(std::vector<Vertex>)> in_one_ban_set;  // Only a graph of units has any.
  Meter meter;

 private:
  const InstanceData& instance_;
  std::vector<Index> part_of_;
  Index part_ = 0;
  Index in_parts_ = 0;
  std::vector<Vertex> part_vertices_;
  std::optional<Graph> listed_;
  Ancestry ancestry_;
  std::vector<Index> notes_;
};

}  // namespace cliquify
