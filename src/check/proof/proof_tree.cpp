#include "check/proof/proof_tree.hpp"

#include <algorithm>
#include <array>

namespace cliquify {
namespace {

constexpr Index kMaxClasses = 64;

// Against an input cotree, in which kinds alternate, with no edge listed. Each subtree must be some of the
// children of one node of the input, and each product must have that node's kind.
class CotreeMatch {
 public:
  CotreeMatch(const Cotree& input, const Subject::Ancestry& ancestry) : input_(input), ancestry_(ancestry) {}

  void run(const ProofTree& tree) {
    for (Index u = 0; u < tree.node_count(); ++u) {
      const ProofTree::Node& node = tree[u];
      if (!node.is_bag()) {
        combine(node.joins > 0);
        continue;
      }
      for (Index i = 0; i < node.size; ++i) {
        open_.push_back({ancestry_.parent_of[ancestry_.leaf_of[tree.vertices(u)[i]]], 1});
        if (i % node.unit > 0) combine(true);
        if (i >= node.unit && (i + 1) % node.unit == 0) combine(node.joined);
      }
    }
  }

 private:
  struct Children {
    Index of;
    Index count;
  };

  void combine(bool join) {
    const Children right = open_.back();
    open_.pop_back();
    Children& left = open_.back();
    require(left.of == right.of && join == (input_[left.of].kind == Cotree::Kind::kJoin), kOtherEdges);
    left.count += right.count;
    if (left.count == input_[left.of].value) left = {ancestry_.parent_of[left.of], 1};
  }

  const Cotree& input_;
  const Subject::Ancestry& ancestry_;
  std::vector<Children> open_;
};

// Against listed edges: the input has as many among these vertices, and has each of the tree's.
class EdgeMatch {
 public:
  EdgeMatch(const ProofTree& tree, Subject& subject)
      : tree_(tree), subject_(subject), graph_(subject.graph()) {}

  void run() {
    Cost ends = 0;
    for (const Vertex u : tree_.vertices(tree_.root()))
      ends += std::ranges::count_if(graph_.neighbours(u), [&](Vertex v) { return subject_.in_part(v); });
    require(ends == 2 * tree_.edges(), kOtherEdges);
    for (Index u = 0; u < tree_.node_count(); ++u) {
      if (tree_[u].is_bag()) {
        bag(u);
      } else {
        product(u);
      }
    }
  }

 private:
  using Members = std::vector<std::vector<Vertex>>;  // By class.

  void require_edges(Vertex u, std::span<const Vertex> others) {
    subject_.meter.spend(others.size());
    const auto neighbours = graph_.neighbours(u);
    for (const Vertex v : others) require(std::ranges::binary_search(neighbours, v), kOtherEdges);
  }

  void bag(Index u) {
    const auto vertices = tree_.vertices(u);
    for (Index i = 0; i < vertices.size(); ++i) {
      const Index first = tree_[u].joined ? 0 : i - i % tree_[u].unit;
      require_edges(vertices[i], vertices.subspan(first, i - first));
    }
    open_.push_back({{vertices.begin(), vertices.end()}});
  }

  void product(Index u) {
    for (const auto& [left, right] : tree_.joins(u)) {
      for (const Vertex v : open_[open_.size() - 2][left]) require_edges(v, open_.back()[right]);
    }
    Members members(tree_[u].classes);
    for (const Index child : {u - 1, tree_[u].left}) {
      for (Index c = 0; c < tree_[child].classes; ++c) {
        std::vector<Vertex>& from = open_.back()[c];
        std::vector<Vertex>& to = members[tree_.classes(child)[c].becomes];
        if (to.size() < from.size()) to.swap(from);
        to.insert(to.end(), from.begin(), from.end());
      }
      open_.pop_back();
    }
    open_.push_back(std::move(members));
  }

  const ProofTree& tree_;
  Subject& subject_;
  const Graph& graph_;
  std::vector<Members> open_;
};

}  // namespace

// Each bag takes new vertices, so the tree has fewer than twice as many nodes as the input has vertices.
ProofTree::ProofTree(ProofLines& lines, Subject& subject) {
  for (lines.advance(); lines.at("bag") || lines.at("product"); lines.advance()) {
    if (lines.at("bag")) {
      read_bag(lines, subject);
    } else {
      read_product(lines);
    }
    subject.meter.spend(nodes_.back().classes);
    open_.push_back(root());
  }
  if (open_.size() != 1) lines.fail("the bags and products above are not one tree");
  require(nodes_.back().classes == 1, "a part must end with one class");
  count_outside_neighbours();
  if (subject.cotree() != nullptr && is_cotree()) {
    CotreeMatch(*subject.cotree(), subject.ancestry()).run(*this);
  } else {
    EdgeMatch(*this, subject).run();
  }
}

void ProofTree::read_bag(ProofLines& lines, Subject& subject) {
  Node node{.first_vertex = size32(vertices_), .first_class = classes_.size()};
  node.unit = static_cast<Index>(lines.number(1, kMaxVertices));
  node.joined = lines.number(0, 1) == 1;
  for (; lines.more(); ++node.size) vertices_.push_back(subject.read_new_vertex(lines));
  if (node.size == 0 || node.size % node.unit != 0) lines.fail("a bag must hold a whole number of units");
  edges_ += node.joined ? pairs_among(node.size) : node.units() * pairs_among(node.unit);
  classes_.push_back({node.size});
  nodes_.push_back(node);
}

void ProofTree::read_product(ProofLines& lines) {
  if (open_.size() < 2) lines.fail("a product needs two trees above it");
  const Index right = open_.back();
  const Index left = open_[open_.size() - 2];
  open_.resize(open_.size() - 2);
  Node node{.left = left,
            .size = nodes_[left].size + nodes_[right].size,
            .first_vertex = nodes_[left].first_vertex,
            .first_class = classes_.size(),
            .first_join = joins_.size()};
  for (const Index child : {left, right}) {
    for (Index c = 0; c < nodes_[child].classes; ++c) {
      const Index becomes = class_of(child, c).becomes = lines.index(kMaxClasses);
      classes_.resize(std::max(classes_.size(), node.first_class + becomes + 1));
      classes_[node.first_class + becomes].size += class_of(child, c).size;
    }
  }
  node.classes = static_cast<Index>(classes_.size() - node.first_class);
  std::array<std::uint64_t, kMaxClasses> joined{};
  for (; lines.more(); ++node.joins) {
    const Join& join =
        joins_.emplace_back(Join{lines.index(nodes_[left].classes), lines.index(nodes_[right].classes)});
    const std::uint64_t bit = std::uint64_t{1} << join.right;
    if ((joined[join.left] & bit) != 0) lines.fail("a product joins two classes twice");
    joined[join.left] |= bit;
    edges_ += class_of(left, join.left).size * class_of(right, join.right).size;
  }
  nodes_.push_back(node);
  if (std::ranges::any_of(classes(root()), [](const Class& c) { return c.size == 0; }))
    lines.fail("a product's classes must be numbered with no gap");
}

void ProofTree::count_outside_neighbours() {
  for (Index u = node_count(); u-- > 0;) {
    if (nodes_[u].is_bag()) continue;
    const Index left = nodes_[u].left;
    for (const Index child : {left, u - 1}) {
      for (Index c = 0; c < nodes_[child].classes; ++c)
        class_of(child, c).outside = class_of(u, class_of(child, c).becomes).outside;
    }
    for (const Join& join : joins(u)) {
      class_of(left, join.left).outside += class_of(u - 1, join.right).size;
      class_of(u - 1, join.right).outside += class_of(left, join.left).size;
    }
  }
}

}  // namespace cliquify
