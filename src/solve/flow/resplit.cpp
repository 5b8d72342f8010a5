#include "solve/flow/resplit.hpp"

#include "solve/flow/tuning.hpp"

namespace cliquify {
namespace {

// A set of units: how many it has at each node's leaf, and 0 at the inner nodes.
using UnitsByNode = std::vector<Index>;

UnitsByNode units_of(const StateSpace& space, const Path& path) {
  UnitsByNode units(space.tree().node_count(), 0);
  for (const Arc& arc : path) {
    if (space.tree().is_leaf(arc.node)) units[arc.node] = space.units(arc);
  }
  return units;
}

// What a further unit of each leaf would gain with the set.
class Affinity {
 public:
  explicit Affinity(const StateSpace& space)
      : space_(space), size_(space.tree().node_count()), slope_(size_.size()) {}

  void compute(const UnitsByNode& units) {
    const Expression& tree = space_.tree();
    for (Index u = 0; u < tree.node_count(); ++u)
      size_[u] = tree.is_leaf(u) ? units[u] * tree[u].unit : size_[tree[u].left] + size_[u - 1];
    slope_[tree.root()] = 0;
    for (Index u = tree.node_count(); u-- > 0;) {
      const Cost gain = space_.pair_gain(u);
      if (tree.is_leaf(u)) {
        slope_[u] += gain * size_[u];
        continue;
      }
      slope_[tree[u].left] = slope_[u] + gain * size_[u - 1];
      slope_[u - 1] = slope_[u] + gain * size_[tree[u].left];
    }
  }
  [[nodiscard]] Cost of_stranger(Index leaf) const { return slope_[leaf] * space_.tree()[leaf].unit; }
  [[nodiscard]] Cost of_member(Index leaf) const {
    const Cost unit = space_.tree()[leaf].unit;
    return of_stranger(leaf) - space_.pair_gain(leaf) * unit * unit;
  }

 private:
  const StateSpace& space_;
  std::vector<Index> size_;
  std::vector<Cost> slope_;
};

class Resplitter {
 public:
  struct Cluster {
    UnitsByNode units;
    Cost gain = 0;
    bool changed = true;  // It has not been tried with all the others since.
  };
  using Clustering = std::vector<Cluster>;

  explicit Resplitter(FlowContext& context) : context_(context), space_(context.space), affinity_(space_) {}

  Clustering load(const Packing& packing) {
    Clustering clusters;
    for (const Path& path : packing) {
      if (clusters.size() < space_.objective().max_clusters) {
        recount(clusters.emplace_back(Cluster{units_of(space_, path)}));
      } else {
        absorb(path, clusters);
      }
    }
    return clusters;
  }

  void descend(Clustering& clusters) {
    for (bool again = true; again;) {
      again = false;
      for (Cluster& one : clusters) {
        if (!std::exchange(one.changed, false)) continue;
        for (Cluster& other : clusters) {
          // A changed one will come to this pair itself.
          if (&other != &one && !other.changed && resplit(one, other)) again = true;
          if (one.changed) break;
        }
      }
    }
  }

  // Moves one cluster's piece below a random node to another cluster. The pair would only undo that, so each
  // of the two is first split anew with a third.
  void kick(Clustering& clusters, Random& random) {
    std::vector<Index> order = identity(clusters.size());
    random.shuffle(order);
    Cluster& from = clusters[order[0]];
    Cluster& to = clusters[order[1]];
    const UnitsByNode before = from.units;
    const auto [first, last] = random_piece(from.units, random);
    for (Index u = first; u <= last; ++u) to.units[u] += std::exchange(from.units[u], 0);
    for (Cluster* cluster : {&from, &to}) recount(*cluster);
    resplit(to, clusters[order[2]]);
    resplit(from, clusters[order[2 + random.below(order.size() - 2)]]);
  }

  static Cost gain(const Clustering& clusters) {
    Cost sum = 0;
    for (const Cluster& cluster : clusters) sum += cluster.gain;
    return sum;
  }

  bool offer(const Clustering& clusters) {
    context_.pricer.terms.restock();
    if (space_.cost_of(gain(clusters)) >= context_.best.cost) return false;
    Packing packing;
    for (const Cluster& cluster : clusters) {
      Path arcs;
      for (const Index leaf : space_.leaves()) {
        if (cluster.units[leaf] > 0) arcs.push_back(space_.leaf_arc(leaf, cluster.units[leaf]));
      }
      if (!arcs.empty()) packing.push_back(path_above(space_, arcs, Climb::kToRoot));
    }
    return context_.offer(std::move(packing));
  }

 private:
  void recount(Cluster& cluster) {
    context_.meter.spend(space_.tree().node_count());
    affinity_.compute(cluster.units);
    Cost twice = 0;
    for (const Index leaf : space_.leaves()) twice += cluster.units[leaf] * affinity_.of_member(leaf);
    cluster.gain = twice / 2;
    cluster.changed = true;
  }

  void absorb(const Path& path, Clustering& clusters) {
    const UnitsByNode units = units_of(space_, path);
    affinity_.compute(units);
    context_.meter.spend(clusters.size() * space_.leaves().size());
    const auto liking = [&](const Cluster& cluster) {
      Cost sum = 0;
      for (const Index leaf : space_.leaves()) sum += cluster.units[leaf] * affinity_.of_stranger(leaf);
      return sum;
    };
    Cluster& host = *std::ranges::max_element(clusters, {}, liking);
    for (const Index leaf : space_.leaves()) host.units[leaf] += units[leaf];
    recount(host);
  }

  // The nodes below an ancestor of one of the set's leaves, as a range.
  std::pair<Index, Index> random_piece(const UnitsByNode& units, Random& random) const {
    const Expression& tree = space_.tree();
    Index top = random.below(tree.node_count());
    for (Index tried = 0; tried < tree.node_count() && units[top] == 0; ++tried)
      top = (top + 1) % tree.node_count();
    const Index least = 1 + random.below(tree.vertex_count() / space_.objective().max_clusters);
    while (tree[top].size < least) top = space_.parent(top);
    return {space_.first_below(top), top};
  }

  // True if it gains.
  bool resplit(Cluster& one, Cluster& other) {
    Pricer& pricer = context_.pricer;
    both_ = one.units;
    for (const Index leaf : space_.leaves()) both_[leaf] += other.units[leaf];
    context_.meter.spend(space_.tree().node_count());
    affinity_.compute(both_);
    pricer.terms.set_tolls({});
    Cost twice_together = 0;
    for (const Index leaf : space_.leaves()) {
      pricer.terms.set_stock(leaf, both_[leaf]);
      if (both_[leaf] == 0) continue;
      pricer.terms.set_price(leaf, Wide{affinity_.of_member(leaf)} * pricer.scale() / 2);
      twice_together += both_[leaf] * affinity_.of_member(leaf);
    }
    const Wide surplus = pricer.best_surplus();
    // With no surplus the two would become one, which leaves the wrong number of clusters.
    if (surplus <= 0 || twice_together / 2 + 2 * surplus / pricer.scale() <= one.gain + other.gain)
      return false;
    one.units = units_of(space_, pricer.best_cluster());
    for (const Index leaf : space_.leaves()) other.units[leaf] = both_[leaf] - one.units[leaf];
    for (Cluster* cluster : {&one, &other}) recount(*cluster);
    return true;
  }

  FlowContext& context_;
  const StateSpace& space_;
  Affinity affinity_;
  UnitsByNode both_;
};

}  // namespace

bool can_resplit(const StateSpace& space) {
  const Objective& objective = space.objective();
  return objective.max_clusters <= flow_tuning::kMostResplitClusters && !objective.deletion_only &&
         space.tree().width() == 1;
}

bool mend_and_offer(FlowContext& context, const Packing& packing) {
  Resplitter resplitter(context);
  Resplitter::Clustering clusters = resplitter.load(packing);
  resplitter.descend(clusters);
  return resplitter.offer(clusters);
}

bool kick_and_mend(FlowContext& context, std::size_t kicks, Random& random) {
  if (context.packing.size() < 3) return false;
  Resplitter resplitter(context);
  Resplitter::Clustering best = resplitter.load(context.packing);
  resplitter.descend(best);
  bool improved = resplitter.offer(best);
  for (std::size_t i = 0; i < kicks && !context.stopped(); ++i) {
    Resplitter::Clustering clusters = best;
    resplitter.kick(clusters, random);
    resplitter.descend(clusters);
    improved = resplitter.offer(clusters) || improved;
    if (Resplitter::gain(clusters) >= Resplitter::gain(best)) best = std::move(clusters);
  }
  return improved;
}

std::vector<double> halfway_prices(const FlowContext& context) {
  const StateSpace& space = context.space;
  Affinity affinity(space);
  const Index nodes = space.tree().node_count();
  std::vector<Cost> first(nodes, -kMaxCost);
  std::vector<Cost> second(nodes, -kMaxCost);
  std::vector<bool> housed(nodes, false);
  for (const Path& path : context.packing) {
    const UnitsByNode units = units_of(space, path);
    affinity.compute(units);
    for (const Index leaf : space.leaves()) {
      // Of a leaf's units, the one in its first cluster stands for all.
      const bool at_home = units[leaf] > 0 && !housed[leaf];
      housed[leaf] = housed[leaf] || at_home;
      const Cost gain = at_home ? affinity.of_member(leaf) : affinity.of_stranger(leaf);
      second[leaf] = std::max(second[leaf], std::min(first[leaf], gain));
      first[leaf] = std::max(first[leaf], gain);
    }
  }
  std::vector<double> prices(nodes, 0);
  for (const Index leaf : space.leaves()) prices[leaf] = static_cast<double>(first[leaf] + second[leaf]) / 2;
  return prices;
}

}  // namespace cliquify
