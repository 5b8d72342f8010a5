#include "solve/pricing/terms.hpp"

#include <algorithm>
#include <cassert>

namespace cliquify {

bool has_feature(const StateSpace& space, const Arc& arc, const Feature& feature) {
  if (arc.node != feature.node) return false;
  if (feature.kind == Feature::Kind::kArc)
    return number(arc.left) == feature.first && number(arc.right) == feature.second;
  return space.size(arc) >= feature.first;
}

Terms::Terms(const StateSpace& space)
    : space_(space),
      price_(space.tree().node_count(), 0),
      stock_(price_.size(), 0),
      at_(price_.size(), TollKind::kNone),
      above_(at_),
      stale_(price_.size(), 1) {
  restock();
}

void Terms::take(const Path& path) {
  assert(in_stock(path));
  for (const Arc& arc : path) {
    if (!space_.tree().is_leaf(arc.node)) continue;
    stock_[arc.node] -= space_.units(arc);
    touch(arc.node);
  }
}

void Terms::restock() {
  for (const Index leaf : space_.leaves()) set_stock(leaf, space_.tree().units(leaf));
}

bool Terms::in_stock(const Path& path) const {
  return std::ranges::all_of(path, [&](const Arc& arc) {
    return !space_.tree().is_leaf(arc.node) || space_.units(arc) <= stock_[arc.node];
  });
}

void Terms::set_tolls(std::vector<Toll> tolls) {
  std::erase_if(tolls, [](const Toll& toll) { return toll.amount == 0; });
  if (tolls.empty() && tolls_.empty()) return;
  for (const Toll& toll : tolls_) {
    at_[toll.feature.node] = TollKind::kNone;
    touch(toll.feature.node);
  }
  tolls_ = std::move(tolls);
  for (const auto& [feature, amount] : tolls_) {
    const TollKind kind = feature.kind == Feature::Kind::kArc ? TollKind::kOnArc : TollKind::kOnSize;
    at_[feature.node] = std::max(at_[feature.node], kind);
    touch(feature.node);
  }
  for (Index u = space_.tree().root(); u-- > 0;) {
    const TollKind above = std::max(above_[space_.parent(u)], at_[space_.parent(u)]);
    if (std::exchange(above_[u], above) != above) touch(u);
  }
}

Wide Terms::arc_toll(const Arc& arc) const {
  Wide sum = 0;
  for (const auto& [feature, amount] : tolls_) {
    if (feature.kind == Feature::Kind::kArc && has_feature(space_, arc, feature)) sum += amount;
  }
  return sum;
}

Wide Terms::size_toll(Index node, State state) const {
  Wide sum = 0;
  for (const auto& [feature, amount] : tolls_) {
    const bool here = feature.kind == Feature::Kind::kSize && feature.node == node;
    if (here && space_.size(node, state) >= feature.first) sum += amount;
  }
  return sum;
}

}  // namespace cliquify
