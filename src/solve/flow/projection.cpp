// Distances weigh a unit by its size, so that a step changes the price of each *vertex* alike. A leaf's price
// is the mean of what its clusters pay for it. The price of a cluster as such is treated as one more leaf.
#include "solve/flow/projection.hpp"

namespace cliquify {

Projection::Projection(const StateSpace& space, const Packing& packing, std::vector<double> prices,
                       Meter& meter)
    : space_(space),
      prices_(std::move(prices)),
      pieces_(packing.size()),
      weight_(packing.size(), 0),
      covered_(packing.size(), 0) {
  const Expression& tree = space.tree();
  for (Index u = 0; u < tree.node_count(); ++u) leaves_.push_back({1.0 * tree.units(u), 1.0 * tree[u].size});
  leaves_.push_back({static_cast<double>(packing.size()), 1.0 * tree.vertex_count()});
  prices_.push_back(0);
  std::vector<double> unpaid(packing.size(), 0);
  for (Index cluster = 0; cluster < packing.size(); ++cluster) {
    meter.spend(packing[cluster].size());
    for (const Arc& arc : packing[cluster]) unpaid[cluster] += static_cast<double>(space.gain(arc));
    list_pieces(packing[cluster], pieces_[cluster]);
    for (const auto& [leaf, vertices] : pieces_[cluster]) {
      unpaid[cluster] -= prices_[leaf] * leaves_[leaf].units * vertices / leaves_[leaf].vertices;
      leaves_[leaf].clusters.emplace_back(cluster, vertices);
      weight_[cluster] += vertices;
    }
  }
  for (Index cluster = 0; cluster < packing.size(); ++cluster)
    add_per_vertex(pieces_[cluster], unpaid[cluster] / weight_[cluster]);
}

void Projection::list_pieces(const Path& path, std::vector<Piece>& pieces) const {
  pieces.clear();
  for (const Arc& arc : path) {
    if (space_.tree().is_leaf(arc.node)) pieces.push_back({arc.node, 1.0 * number(arc.left)});
  }
  if (!space_.objective().free())
    pieces.push_back({size32(leaves_) - 1, leaves_.back().vertices / leaves_.back().units});
}

void Projection::add_per_vertex(const std::vector<Piece>& pieces, double amount) {
  for (const auto& [leaf, vertices] : pieces) prices_[leaf] += amount * vertices / leaves_[leaf].units;
}

void Projection::charge(const Path& path, double amount) {
  list_pieces(path, charged_);
  double norm = 0;
  cut_.clear();
  for (const auto& [leaf, vertices] : charged_) {
    const double part = vertices / leaves_[leaf].vertices;
    norm += part * vertices;
    for (const auto& [cluster, theirs] : leaves_[leaf].clusters) {
      if (covered_[cluster] == 0) cut_.push_back(cluster);
      covered_[cluster] += part * theirs;
    }
  }
  for (const Index cluster : cut_) norm -= covered_[cluster] * covered_[cluster] / weight_[cluster];
  constexpr double kNoise = 1e-6;  // A cluster of the packing itself has a norm of 0, and cannot be charged.
  const double step = norm > kNoise ? amount / norm : 0;
  add_per_vertex(charged_, step);
  for (const Index cluster : cut_)
    add_per_vertex(pieces_[cluster], -step * std::exchange(covered_[cluster], 0) / weight_[cluster]);
}

}  // namespace cliquify
