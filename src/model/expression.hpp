// An NLC expression as a binary tree in postfix order.
//
// The vertices below a node fall into *classes* (the paper's labels, without the unused ones): two vertices
// of one class have the same neighbours outside the node. An inner node is a product followed by a
// relabelling: it lists the pairs of classes that it joins, and each child's class names the class of the
// node that it becomes. A cotree is the case of one class per node.
#pragma once

#include "model/cotree.hpp"

namespace cliquify {

class Expression {
 public:
  /// A class of the left child, and one of the right child.
  using Pair = std::pair<Index, Index>;

  /// A leaf holds interchangeable *units*: cliques of `unit` vertices each, which are all joined to each
  /// other or not at all. Solvers keep a unit in one cluster.
  struct Node {
    Index left = kNone;  // kNone at a leaf. The right child is the node before this one.
    Index size = 0;      // Vertices below.
    Index first_class = 0;
    Index classes = 1;
    Index first_vertex = 0;
    Index first_pair = 0;
    Index pairs = 0;
    Index unit = 1;
    bool joined = false;
  };

  struct Class {
    Index size = 0;
    Index becomes = 0;  // Its class in the parent node.
  };

  /// Makes room for a cotree on so many vertices.
  void reserve(Index vertices);
  /// Build as on a stack machine. In `combine`, `joins` has no repeats, and left_to and right_to together
  /// use every class from 0 to their largest.
  void push_leaf(std::span<const Vertex> vertices, Index unit = 1, bool joined = false);
  void combine(std::span<const Pair> joins, std::span<const Index> left_to, std::span<const Index> right_to);
  /// For two subtrees of one class each.
  void combine(bool join);
  /// As an inner node of another expression does.
  void combine_like(const Expression& other, Index node);
  /// Pushes all of another expression, calling its vertex v rename[v].
  void append(const Expression& other, std::span<const Vertex> rename);

  [[nodiscard]] const Node& operator[](Index node) const { return nodes_[node]; }
  [[nodiscard]] Index node_count() const { return size32(nodes_); }
  [[nodiscard]] Index root() const { return node_count() - 1; }
  [[nodiscard]] bool is_leaf(Index node) const { return nodes_[node].left == kNone; }
  [[nodiscard]] Index units(Index leaf) const { return nodes_[leaf].size / nodes_[leaf].unit; }
  [[nodiscard]] Index vertex_count() const { return size32(vertices_); }
  [[nodiscard]] Index class_count() const { return size32(classes_); }
  /// The subtrees not yet combined, oldest first.
  [[nodiscard]] const std::vector<Index>& stack() const { return stack_; }

  [[nodiscard]] std::span<const Class> classes(Index node) const {
    return {classes_.data() + nodes_[node].first_class, nodes_[node].classes};
  }
  [[nodiscard]] std::span<const Pair> joins(Index node) const {
    return {pairs_.data() + nodes_[node].first_pair, nodes_[node].pairs};
  }
  /// All vertices below the node; at a leaf, unit after unit.
  [[nodiscard]] std::span<const Vertex> vertices(Index node) const {
    return {vertices_.data() + nodes_[node].first_vertex, nodes_[node].size};
  }

  /// The largest number of classes at a node.
  [[nodiscard]] Index width() const;
  [[nodiscard]] Cost edge_count() const;

  /// The same tree with the fewest classes: those that the rest of the graph cannot tell apart are merged.
  /// Class 0 of a child becomes class 0 of its parent where any does, and is the largest such.
  [[nodiscard]] Expression normalised() const;

  /// The graph on the first `count` vertices from the left, numbered by position.
  [[nodiscard]] Graph prefix_graph(Index count) const;
  [[nodiscard]] Graph to_graph(const Deadline& deadline = {}) const;
  /// For width 1 only.
  [[nodiscard]] Cotree to_cotree() const;

 private:
  [[nodiscard]] std::vector<Edge> prefix_edges(Index count, const Deadline& deadline = {}) const;

  std::vector<Node> nodes_;
  std::vector<Class> classes_;
  std::vector<Pair> pairs_;
  std::vector<Vertex> vertices_;
  std::vector<Index> stack_;
};

}  // namespace cliquify
