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
  Projection(const StateSpace& space, const Packing& packing, std::vector<double> prices, Meter& meter);

  /// Raises the price of this cluster by `amount`, at the expense of the rest of the packing's clusters that
  /// it cuts.
  void charge(const Path& path, double amount);
  [[nodiscard]] const std::vector<double>& prices() const { return prices_; }
  /// What every cluster pays besides, if p is fixed.
  [[nodiscard]] double cluster_price() const { return prices_.back(); }

 private:
  struct Piece {  // What a cluster has at one leaf.
    Index leaf;
    double vertices;
  };
  struct Leaf {
    double units;
    double vertices;
    std::vector<std::pair<Index, double>> clusters = {};  // With their vertices here.
  };

  void list_pieces(const Path& path, std::vector<Piece>& pieces) const;
  void add_per_vertex(const std::vector<Piece>& pieces, double amount);

  const StateSpace& space_;
  std::vector<Leaf> leaves_;  // By node, like prices_. One more at the end has a unit for each cluster.
  std::vector<double> prices_;
  std::vector<std::vector<Piece>> pieces_;  // By cluster.
  std::vector<double> weight_;              // By cluster.
  std::vector<double> covered_;             // By cluster; all 0 between calls.
  std::vector<Index> cut_;
  std::vector<Piece> charged_;
};

}  // namespace cliquify
