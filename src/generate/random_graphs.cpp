#include "generate/random_graphs.hpp"

#include <algorithm>

namespace cliquify {
namespace {

using Kind = Cotree::Kind;

// A random binary tree in postfix: true for a leaf. Splitting the leaves at a uniform place gives the same
// shapes as combining random subtrees.
std::vector<bool> random_shape(Index leaves, Random& random) {
  std::vector<bool> reversed;
  for (std::vector<Index> open{leaves}; !open.empty();) {
    const Index size = open.back();
    open.pop_back();
    reversed.push_back(size == 1);
    if (size == 1) continue;
    const Index left = 1 + random.below(size - 1);
    open.insert(open.end(), {left, size - left});
  }
  return {reversed.rbegin(), reversed.rend()};
}

}  // namespace

Cotree random_trivially_perfect(Index vertices, Random& random) {
  std::vector<Vertex> parent(vertices, kNone);
  std::vector<Vertex> child(vertices, kNone);
  std::vector<Vertex> sibling(vertices, kNone);
  std::vector<Index> children(vertices, 0);
  for (Vertex v = 1; v < vertices; ++v) {
    parent[v] = random.below(v);
    sibling[v] = std::exchange(child[parent[v]], v);
    ++children[parent[v]];
  }
  Cotree tree;
  tree.push_leaf(0);
  for (Vertex v = 0; v != kNone;) {
    if (child[v] != kNone) {
      v = std::exchange(child[v], sibling[child[v]]);
      tree.push_leaf(v);
      continue;
    }
    if (children[v] > 1) tree.combine(Kind::kUnion, children[v]);
    if (children[v] > 0) tree.combine(Kind::kJoin, 2);
    v = parent[v];
  }
  return tree;
}

Cotree random_threshold(Index vertices, double joins, Random& random) {
  Cotree tree;
  for (Vertex v = 0; v < vertices; ++v) {
    tree.push_leaf(v);
    if (v > 0) tree.combine(random.chance(joins) || v + 1 == vertices ? Kind::kJoin : Kind::kUnion, 2);
  }
  return tree;
}

Cotree random_cograph(Index vertices, double joins, Random& random) {
  const std::vector<bool> shape = random_shape(vertices, random);
  Cotree tree;
  Vertex next = 0;
  for (const bool leaf : shape) {
    const bool root = tree.node_count() + 1 == shape.size();
    if (leaf) {
      tree.push_leaf(next++);
    } else {
      tree.combine(random.chance(joins) || root ? Kind::kJoin : Kind::kUnion, 2);
    }
  }
  return tree;
}

Expression random_expression(Index vertices, Index width, double joins, Random& random) {
  Expression expression;
  std::vector<std::vector<Index>> open;  // The label of each class of each subtree.
  for (const bool leaf : random_shape(vertices, random)) {
    if (leaf) {
      const Vertex next = expression.vertex_count();
      expression.push_leaf({&next, 1});
      open.push_back({random.below(width)});
      continue;
    }
    std::vector<Index> right = std::move(open.back());
    open.pop_back();
    std::vector<Index> left = std::exchange(open.back(), {});
    std::vector<Expression::Pair> pairs;
    for (Index a = 0; a < left.size(); ++a) {
      for (Index b = 0; b < right.size(); ++b) {
        if (random.chance(joins)) pairs.emplace_back(a, b);
      }
    }
    const Index from = random.chance(0.1) ? random.below(width) : kNone;
    const Index to = random.below(width);
    std::vector<Index>& labels = open.back();
    for (auto* side : {&left, &right}) {
      for (Index& entry : *side) {  // From a label to a class of the new node.
        const Index label = entry == from ? to : entry;
        entry = static_cast<Index>(std::find(labels.begin(), labels.end(), label) - labels.begin());
        if (entry == labels.size()) labels.push_back(label);
      }
    }
    expression.combine(pairs, left, right);
  }
  return expression;
}

Graph random_planted(Index vertices, Random& random) {
  constexpr Index kSmallest = 2;
  constexpr Index kLargest = 20;
  constexpr double kDensity = 0.8;
  std::vector<Vertex> order = identity(vertices);
  random.shuffle(order);
  std::vector<Edge> edges;
  for (Index first = 0, end = 0; first < vertices; first = end) {
    end = std::min(vertices, first + kSmallest + random.below(kLargest - kSmallest + 1));
    for (Index i = first; i < end; ++i) {
      for (Index j = first; j < i; ++j) {
        if (random.chance(kDensity)) edges.emplace_back(order[i], order[j]);
      }
    }
  }
  for (Index stray = 0; stray < vertices; ++stray) {
    const Vertex u = random.below(vertices);
    edges.emplace_back(u, random.below(vertices));
  }
  return {vertices, edges};
}

}  // namespace cliquify
