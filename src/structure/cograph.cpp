// A graph is a cograph exactly when merging twins shrinks it to one vertex. Give each vertex a random number,
// and each merged set the sum of its members'. Then the sum over a set's outside neighbours never changes
// when other sets merge, so twins are found by hashing, with no work per edge after the first pass. The
// result is checked edge by edge, so a collision of sums can cost a second try but never a wrong cotree.
#include "structure/cograph.hpp"

#include <algorithm>
#include <bit>

namespace cliquify {
namespace {

using Kind = Cotree::Kind;

// The merges, as a forest: the smaller set's root hangs from the larger's, so paths are short.
struct Merges {
  std::vector<Vertex> parent;
  std::vector<Index> time;  // When a vertex got its parent; kNone for a root.
  std::vector<Kind> kind;
  std::vector<Vertex> order;
  Vertex isolated = kNone;  // The root of the set that has no outside neighbour.
};

// A hash table of vertices, chained through one array. The sums are random already, and the caller keeps
// them. With std::unordered_map, allocation is most of the time of recognising a sparse graph.
class SetsBySum {
 public:
  explicit SetsBySum(Index count) : first_(std::bit_ceil(2 * std::size_t{count} + 1), kNone), next_(count) {}

  template <class SumOf>
  [[nodiscard]] Vertex find(std::uint64_t sum, SumOf sum_of) const {
    Vertex v = first_[sum & (first_.size() - 1)];
    while (v != kNone && sum_of(v) != sum) v = next_[v];
    return v;
  }
  void insert(Vertex v, std::uint64_t sum) { next_[v] = std::exchange(first_[sum & (first_.size() - 1)], v); }
  void erase(Vertex v, std::uint64_t sum) {
    Vertex* link = &first_[sum & (first_.size() - 1)];
    while (*link != v) link = &next_[*link];
    *link = next_[v];
  }

 private:
  std::vector<Vertex> first_;
  std::vector<Vertex> next_;
};

Merges merge_twins(const Graph& graph, std::uint64_t seed, Meter& meter) {
  const Index n = graph.vertex_count();
  Merges merges{identity(n), std::vector<Index>(n, kNone), std::vector<Kind>(n, Kind::kLeaf), {}};
  Random random(seed);
  std::vector<std::uint64_t> own(n);
  std::vector<std::uint64_t> outside(n, 0);
  std::vector<Index> size(n, 1);
  for (std::uint64_t& number : own) number = random.next();
  for (Vertex u = 0; u < n; ++u) {
    meter.spend(graph.degree(u));
    for (const Vertex v : graph.neighbours(u)) outside[u] += own[v];
  }
  SetsBySum by_open(n);
  SetsBySum by_closed(n);
  const auto open_sum = [&](Vertex v) { return outside[v]; };
  const auto closed_sum = [&](Vertex v) { return outside[v] + own[v]; };
  for (Vertex next = 0; next < n; ++next) {
    for (Vertex u = next;;) {
      meter.spend(4);
      const Vertex apart = by_open.find(open_sum(u), open_sum);
      const bool join = apart == kNone;
      Vertex v = join ? by_closed.find(closed_sum(u), closed_sum) : apart;
      if (v == kNone) {
        by_open.insert(u, open_sum(u));
        by_closed.insert(u, closed_sum(u));
        break;
      }
      by_open.erase(v, open_sum(v));
      by_closed.erase(v, closed_sum(v));
      if (size[u] < size[v]) std::swap(u, v);
      merges.parent[v] = u;
      merges.time[v] = size32(merges.order);
      merges.kind[v] = join ? Kind::kJoin : Kind::kUnion;
      merges.order.push_back(v);
      outside[u] -= join ? own[v] : 0;
      own[u] += own[v];
      size[u] += size[v];
    }
  }
  merges.isolated = by_open.find(0, open_sum);
  return merges;
}

Cotree isolated_tree(const Merges& merges) {
  std::vector<Vertex> first_child(merges.parent.size(), kNone);
  std::vector<Vertex> sibling(merges.parent.size(), kNone);
  for (auto v = merges.order.rbegin(); v != merges.order.rend(); ++v) {
    sibling[*v] = std::exchange(first_child[merges.parent[*v]], *v);
  }
  Cotree tree;
  if (merges.isolated == kNone) return tree;
  tree.push_leaf(merges.isolated);
  for (Vertex u = merges.isolated; u != merges.isolated || first_child[u] != kNone;) {
    if (first_child[u] != kNone) {
      u = std::exchange(first_child[u], sibling[first_child[u]]);
      tree.push_leaf(u);
    } else {
      tree.combine(merges.kind[u], 2);
      u = merges.parent[u];
    }
  }
  return tree;
}

// Whether the tree has every edge at its vertices, and no other.
bool matches(const Graph& graph, const Merges& merges, const Cotree& tree, Meter& meter) {
  if (tree.node_count() == 0) return true;
  const auto joined = [&](Vertex u, Vertex v) {
    Kind last = Kind::kLeaf;
    while (u != v) {
      if (merges.time[u] > merges.time[v]) std::swap(u, v);
      if (merges.time[u] == kNone) return false;
      last = merges.kind[u];
      u = merges.parent[u];
    }
    return last == Kind::kJoin;
  };
  Cost ends = 0;
  Cost inside = 0;
  for (const Vertex u : tree.leaves(tree.root())) {
    meter.spend(graph.degree(u));
    ends += graph.degree(u);
    for (const Vertex v : graph.neighbours(u)) inside += u < v && joined(u, v) ? 1 : 0;
  }
  return ends == 2 * inside && inside == tree.edge_count();
}

// The last two children of a node that are not leaves; kNone where there are fewer.
std::pair<Index, Index> inner_children(const Cotree& tree, Index node) {
  std::pair inner{kNone, kNone};
  tree.for_each_child(node, [&](Index child) {
    if (!tree.is_leaf(child) && inner.second == kNone)
      (inner.first == kNone ? inner.first : inner.second) = child;
  });
  return inner;
}

}  // namespace

Cotree cograph_components(const Graph& graph, const Deadline& deadline) {
  Meter meter(deadline);
  for (std::uint64_t seed = 0;; ++seed) {
    const Merges merges = merge_twins(graph, seed, meter);
    Cotree tree = isolated_tree(merges);
    if (matches(graph, merges, tree, meter)) return tree;
  }
}

GraphClass class_of(const Cotree& tree, Index node) {
  bool p3 = false;
  bool two_k2 = false;
  for (Index u = tree[node].first; u <= node; ++u) {
    const auto [one, two] = inner_children(tree, u);
    if (tree[u].kind == Kind::kJoin && two != kNone) return GraphClass::kCograph;
    p3 = p3 || (tree[u].kind == Kind::kJoin && one != kNone);
    two_k2 = two_k2 || two != kNone;
  }
  if (!p3) return GraphClass::kCluster;
  return two_k2 ? GraphClass::kTriviallyPerfect : GraphClass::kThreshold;
}

GraphClass class_of(const Cotree& tree) {
  return tree.node_count() == 0 ? GraphClass::kCluster : class_of(tree, tree.root());
}

std::vector<Vertex> find_obstruction(const Cotree& tree, GraphClass graph_class) {
  const auto first = [&](Index u) { return tree[tree[u].first].value; };
  const auto last = [&](Index u) { return first(u - 1); };  // In another child than first(u).
  for (Index u = 0; u < tree.node_count(); ++u) {
    const auto [one, two] = inner_children(tree, u);
    const bool join = tree[u].kind == Kind::kJoin;
    if (graph_class == GraphClass::kThreshold && join && one != kNone) {
      return {first(one), one == u - 1 ? first(u) : last(u), last(one)};
    }
    if (graph_class == GraphClass::kTriviallyPerfect && two != kNone) {
      return {first(two), last(two), first(one), last(one)};
    }
    if (graph_class == GraphClass::kCograph && join && two != kNone) {
      return {first(two), first(one), last(two), last(one)};
    }
  }
  return {};
}

// The last vertex of the shortest prefix that is not a cograph lies on every P4 of that prefix. Move it to
// the front and repeat.
std::vector<Vertex> find_p4(const Graph& graph, const Deadline& deadline) {
  std::vector<Vertex> order = identity(graph.vertex_count());
  std::vector<Index> scratch;
  const auto is_cograph = [&](Index count) {
    return cograph_components(graph.induced({order.data(), count}, scratch, deadline), deadline)
               .vertex_count() == count;
  };
  for (int found = 0; found < 4; ++found) {
    Index good = 3;
    Index bad = size32(order);
    while (good + 1 < bad) {
      const Index count = std::min(2 * good, (good + bad) / 2);
      (is_cograph(count) ? good : bad) = count;
    }
    order.resize(bad);
    std::rotate(order.begin(), order.end() - 1, order.end());
  }
  order.resize(4);
  std::sort(order.begin(), order.end());
  while (!graph.adjacent(order[0], order[1]) || !graph.adjacent(order[1], order[2]) ||
         !graph.adjacent(order[2], order[3])) {
    std::next_permutation(order.begin(), order.end());
  }
  return order;
}

}  // namespace cliquify
