// The expression in a part of a certificate: its `bag` and `product` lines.
#pragma once

#include "check/proof/subject.hpp"

namespace cliquify {

/// Nodes are in postfix order. The vertices below a node fall into classes, and those of one class have the
/// same neighbours in the rest of the part.
class ProofTree {
 public:
  struct Class {
    Cost size = 0;
    Index becomes = 0;  // In the parent.
    Cost outside = 0;   // A member's neighbours that are not below the node.
  };
  struct Join {
    Index left;
    Index right;
  };
  struct Node {
    Index left = kNone;  // kNone at a bag. The right child is the node before this one.
    Index size = 0;
    Index unit = 1;       // A bag is cliques of this size,
    bool joined = false;  // all joined to each other or not at all.
    Index first_vertex = 0;
    std::size_t first_class = 0;
    std::size_t first_join = 0;
    Index classes = 1;
    Index joins = 0;

    [[nodiscard]] bool is_bag() const { return left == kNone; }
    [[nodiscard]] Index units() const { return size / unit; }
  };

  /// Reads from the next line on, and requires that the tree builds the input's subgraph on its vertices.
  ProofTree(ProofLines& lines, Subject& subject);

  [[nodiscard]] const Node& operator[](Index u) const { return nodes_[u]; }
  [[nodiscard]] Index node_count() const { return size32(nodes_); }
  [[nodiscard]] Index root() const { return node_count() - 1; }
  [[nodiscard]] Cost edges() const { return edges_; }
  [[nodiscard]] bool is_cotree() const { return classes_.size() == nodes_.size(); }
  [[nodiscard]] std::span<const Class> classes(Index u) const {
    return std::span(classes_).subspan(nodes_[u].first_class, nodes_[u].classes);
  }
  [[nodiscard]] std::span<const Join> joins(Index u) const {
    return std::span(joins_).subspan(nodes_[u].first_join, nodes_[u].joins);
  }
  [[nodiscard]] std::span<const Vertex> vertices(Index u) const {
    return std::span(vertices_).subspan(nodes_[u].first_vertex, nodes_[u].size);
  }

 private:
  void read_bag(ProofLines& lines, Subject& subject);
  void read_product(ProofLines& lines);
  void count_outside_neighbours();
  Class& class_of(Index u, Index c) { return classes_[nodes_[u].first_class + c]; }

  std::vector<Node> nodes_;
  std::vector<Class> classes_;
  std::vector<Join> joins_;
  std::vector<Vertex> vertices_;  // With the input's numbers.
  std::vector<Index> open_;       // The nodes that have no parent yet.
  Cost edges_ = 0;
};

}  // namespace cliquify
