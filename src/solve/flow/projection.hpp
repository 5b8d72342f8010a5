// Mends guessed prices by projections, with no LP.
#pragma once

#include "solve/flow/packing.hpp"

namespace cliquify {

/// Prices that pay each cluster of a packing exactly its gain. If the packing is optimal and the LP has no
/// gap, some such prices leave no cluster a surplus, and repeated calls of charge() approach them (the
/// relaxation method of Agmon and Motzkin).
class Projection {
 public:
  /// `prices` are by leaf node. They are first shifted so as to pay each cluster its gain.
  Projection(const StateSpace& space, const Packing& packing, const std::vector<double>& prices);

  /// Raises the price of this cluster by `amount`, at the expense of the rest of the packing's clusters that
  /// it cuts.
  void charge(const Path& path, double amount);
  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }

 private:
  struct Piece {  // The units that a cluster has at one leaf.
    Index leaf;
    double share;  // Of the leaf's units.
  };

  const StateSpace& space_;
  std::vector<double> prices_;
  std::vector<std::vector<Piece>> pieces_;  // By cluster.
  std::vector<double> weight_;              // By cluster.
  std::vector<std::vector<std::pair<Index, double>>>
      clusters_at_;              // By leaf node, with their vertices there.
  std::vector<double> covered_;  // By cluster; all 0 between calls.
  std::vector<Index> cut_;
};

}  // namespace cliquify
