// Distances weigh a unit by its size, so that a step changes the price of each *vertex* alike.
#include "solve/flow/projection.hpp"

namespace cliquify {

Projection::Projection(const StateSpace& space, const Packing& packing, const std::vector<double>& prices)
    : space_(space),
      prices_(prices),
      pieces_(packing.size()),
      weight_(packing.size(), 0),
      clusters_at_(prices.size()),
      covered_(packing.size(), 0) {
  const Expression& tree = space.tree();
  for (Index cluster = 0; cluster < packing.size(); ++cluster) {
    double unpaid = 0;
    for (const Arc& arc : packing[cluster]) {
      unpaid += static_cast<double>(space.gain(arc));
      if (!tree.is_leaf(arc.node)) continue;
      const double units = static_cast<double>(arc.left) / tree[arc.node].unit;
      unpaid -= units * prices[arc.node];
      pieces_[cluster].push_back({arc.node, units / tree.units(arc.node)});
      clusters_at_[arc.node].emplace_back(cluster, arc.left);
      weight_[cluster] += arc.left;
    }
    for (const Piece& piece : pieces_[cluster]) {
      prices_[piece.leaf] += unpaid / weight_[cluster] * tree[piece.leaf].unit * piece.share;
    }
  }
}

void Projection::charge(const Path& path, double amount) {
  const Expression& tree = space_.tree();
  double norm = 0;
  cut_.clear();
  for (const Arc& arc : path) {
    if (!tree.is_leaf(arc.node)) continue;
    const double part = static_cast<double>(arc.left) / tree[arc.node].size;
    norm += part * arc.left;
    for (const auto& [cluster, vertices] : clusters_at_[arc.node]) {
      if (covered_[cluster] == 0) cut_.push_back(cluster);
      covered_[cluster] += part * vertices;
    }
  }
  for (const Index cluster : cut_) norm -= covered_[cluster] * covered_[cluster] / weight_[cluster];
  const double step = norm > 1e-6 ? amount / norm : 0;
  for (const Arc& arc : path) {
    if (tree.is_leaf(arc.node)) prices_[arc.node] += step * arc.left / tree.units(arc.node);
  }
  for (const Index cluster : cut_) {
    const double cut = step * std::exchange(covered_[cluster], 0) / weight_[cluster];
    for (const Piece& piece : pieces_[cluster])
      prices_[piece.leaf] -= cut * tree[piece.leaf].unit * piece.share;
  }
}

}  // namespace cliquify
