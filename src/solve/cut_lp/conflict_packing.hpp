// Quick lower bounds for weighted graphs of any size. Each pair has a *capacity*, the magnitude of its gain.
// A cycle of gaining pairs and one that loses needs an edit, so it proves as much cost as it takes from each
// of its capacities.
#pragma once

#include "model/certificate.hpp"
#include "solve/gains/listed_gains.hpp"

namespace cliquify {

struct ConflictPacking {
  void add_cycle(std::span<const Vertex> path, Cost weight) {
    bound += weight;
    cuts.cuts.push_back({weight, CutProof::kCycle, size32(path)});
    cuts.vertices.insert(cuts.vertices.end(), path.begin(), path.end());
  }

  Cost bound = 0;
  CutProof cuts;
};

/// The capacity that each listed pair has left, with the sign of its gain.
class Capacities {
 public:
  Capacities(const ListedGains& graph, Meter& meter);

  /// The pair of a vertex with its i-th neighbour.
  [[nodiscard]] Index pair(Vertex u, Index i) const { return pair_of_[listed_.first_slot(u) + i]; }
  /// A listed one.
  [[nodiscard]] Index pair_between(Vertex u, Vertex v) const;

  std::vector<Cost> left;  // By pair.

 private:
  const Graph& listed_;
  std::vector<Index> pair_of_;  // By slot.
};

/// Each is greedy, takes near-linear time, and at the deadline returns what it has. This one takes the cycles
/// of the listed pairs that lose, shortest first (Lange et al. 2018).
ConflictPacking pack_cycles(const ListedGains& graph, const Deadline& deadline);
/// For unlisted pairs that lose. It takes the triangles in which a good clustering edits only one pair, since
/// only those can be in a packing that proves its cost.
ConflictPacking pack_triangles(const ListedGains& graph, const Labels& labels, const Deadline& deadline);

}  // namespace cliquify
