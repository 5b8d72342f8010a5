#include "model/expression.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

namespace cliquify {
namespace {

// Numbers the classes of one child by what the rest of the graph sees of them: the merged class that they
// become, and the sibling's classes that they are joined to.
std::vector<Index> merge_classes(std::span<const Expression::Class> classes,
                                 const std::vector<Index>& merged_parent,
                                 std::vector<std::vector<Index>> joined_to) {
  std::map<std::vector<Index>, std::vector<Index>> alike;
  for (Index c = 0; c < classes.size(); ++c) {
    std::sort(joined_to[c].begin(), joined_to[c].end());
    joined_to[c].push_back(merged_parent[classes[c].becomes]);
    alike[std::move(joined_to[c])].push_back(c);
  }
  std::vector<std::tuple<Index, Cost, const std::vector<Index>*>> groups;
  for (const auto& [view, members] : alike) {
    Cost size = 0;
    for (const Index c : members) size += classes[c].size;
    groups.emplace_back(view.back(), -size, &members);
  }
  std::stable_sort(groups.begin(), groups.end(), [](const auto& a, const auto& b) {
    return std::tie(std::get<0>(a), std::get<1>(a)) < std::tie(std::get<0>(b), std::get<1>(b));
  });
  std::vector<Index> merged(classes.size());
  for (Index g = 0; g < groups.size(); ++g) {
    for (const Index c : *std::get<2>(groups[g])) merged[c] = g;
  }
  return merged;
}

}  // namespace

void Expression::reserve(Index vertices) {
  nodes_.reserve(2 * std::size_t{vertices});
  classes_.reserve(2 * std::size_t{vertices});
  pairs_.reserve(vertices);
  vertices_.reserve(vertices);
}

void Expression::push_leaf(std::span<const Vertex> vertices, Index unit, bool joined) {
  stack_.push_back(node_count());
  nodes_.push_back({.size = size32(vertices),
                    .first_class = class_count(),
                    .first_vertex = vertex_count(),
                    .unit = unit,
                    .joined = joined});
  classes_.push_back({size32(vertices), 0});
  vertices_.insert(vertices_.end(), vertices.begin(), vertices.end());
}

void Expression::combine(std::span<const Pair> joins, std::span<const Index> left_to,
                         std::span<const Index> right_to) {
  stack_.pop_back();
  const Index left = std::exchange(stack_.back(), node_count());
  const Index first_class = class_count();
  for (const auto& [child, to] : {std::pair{left, left_to}, std::pair{root(), right_to}}) {
    for (Index c = 0; c < to.size(); ++c) {
      classes_.resize(std::max(class_count(), first_class + to[c] + 1));
      Class& below = classes_[nodes_[child].first_class + c];
      below.becomes = to[c];
      classes_[first_class + to[c]].size += below.size;
    }
  }
  nodes_.push_back({.left = left,
                    .size = nodes_[left].size + nodes_.back().size,
                    .first_class = first_class,
                    .classes = class_count() - first_class,
                    .first_vertex = nodes_[left].first_vertex,
                    .first_pair = size32(pairs_),
                    .pairs = size32(joins)});
  pairs_.insert(pairs_.end(), joins.begin(), joins.end());
}

void Expression::combine(bool join) {
  constexpr std::array<Pair, 1> kJoin{};
  constexpr std::array<Index, 1> kSame{};
  combine({kJoin.data(), join ? 1U : 0U}, kSame, kSame);
}

void Expression::combine_like(const Expression& other, Index node) {
  std::vector<Index> left_to;
  std::vector<Index> right_to;
  for (const Class& c : other.classes(other[node].left)) left_to.push_back(c.becomes);
  for (const Class& c : other.classes(node - 1)) right_to.push_back(c.becomes);
  combine(other.joins(node), left_to, right_to);
}

void Expression::append(const Expression& other, std::span<const Vertex> rename) {
  const Index first = vertex_count();
  for (Index u = 0; u < other.node_count(); ++u) {
    if (other.is_leaf(u)) {
      push_leaf(other.vertices(u), other[u].unit, other[u].joined);
    } else {
      combine_like(other, u);
    }
  }
  for (Index i = first; i < vertex_count(); ++i) vertices_[i] = rename[vertices_[i]];
}

Index Expression::width() const {
  Index width = 0;
  for (const Node& node : nodes_) width = std::max(width, node.classes);
  return width;
}

Cost Expression::edge_count() const {
  Cost edges = 0;
  for (Index u = 0; u < node_count(); ++u) {
    const Node& node = nodes_[u];
    if (is_leaf(u)) edges += node.joined ? pairs_among(node.size) : units(u) * pairs_among(node.unit);
    for (const auto& [a, b] : joins(u)) edges += Cost{classes(node.left)[a].size} * classes(u - 1)[b].size;
  }
  return edges;
}

Expression Expression::normalised() const {
  if (nodes_.empty()) return {};
  std::vector<std::vector<Index>> merged(node_count());
  merged.back().assign(nodes_.back().classes, 0);
  for (Index u = node_count(); u-- > 0;) {
    if (is_leaf(u)) continue;
    const Index left = nodes_[u].left;
    std::vector<std::vector<Index>> of_left(nodes_[left].classes);
    std::vector<std::vector<Index>> of_right(nodes_[u - 1].classes);
    for (const auto& [a, b] : joins(u)) {
      of_left[a].push_back(b);
      of_right[b].push_back(a);
    }
    merged[left] = merge_classes(classes(left), merged[u], std::move(of_left));
    merged[u - 1] = merge_classes(classes(u - 1), merged[u], std::move(of_right));
  }

  Expression result;
  for (Index u = 0; u < node_count(); ++u) {
    if (is_leaf(u)) {
      result.push_leaf(vertices(u), nodes_[u].unit, nodes_[u].joined);
      continue;
    }
    const auto targets = [&](Index child) {
      std::vector<Index> to(result[child].classes);
      for (Index c = 0; c < merged[child].size(); ++c) {
        to[merged[child][c]] = merged[u][classes(child)[c].becomes];
      }
      return to;
    };
    std::vector<Pair> pairs;
    for (const auto& [a, b] : joins(u)) pairs.emplace_back(merged[nodes_[u].left][a], merged[u - 1][b]);
    std::sort(pairs.begin(), pairs.end());
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    result.combine(pairs, targets(nodes_[u].left), targets(u - 1));
  }
  return result;
}

std::vector<Edge> Expression::prefix_edges(Index count, const Deadline& deadline) const {
  Meter meter(deadline);
  std::vector<Edge> edges;
  using Members = std::vector<std::vector<Index>>;  // By class.
  std::vector<Members> open;
  for (Index u = 0; u < node_count(); ++u) {
    const Node& node = nodes_[u];
    Members members(node.classes);
    if (is_leaf(u)) {
      for (Index i = node.first_vertex; i < std::min(count, node.first_vertex + node.size); ++i) {
        const Index first = node.joined ? node.first_vertex : i - (i - node.first_vertex) % node.unit;
        meter.spend(i - first);
        for (Index j = first; j < i; ++j) edges.emplace_back(j, i);
        members[0].push_back(i);
      }
    } else {
      for (const auto& [a, b] : joins(u)) {
        for (const Index j : open.back()[b]) {
          meter.spend(open[open.size() - 2][a].size());
          for (const Index i : open[open.size() - 2][a]) edges.emplace_back(i, j);
        }
      }
      for (const Index child : {u - 1, node.left}) {
        for (Index c = 0; c < open.back().size(); ++c) {
          std::vector<Index>& from = open.back()[c];
          std::vector<Index>& to = members[classes(child)[c].becomes];
          if (to.size() < from.size()) to.swap(from);
          to.insert(to.end(), from.begin(), from.end());
        }
        open.pop_back();
      }
    }
    open.push_back(std::move(members));
  }
  return edges;
}

Graph Expression::prefix_graph(Index count) const {
  require_listable(std::min(edge_count(), pairs_among(count)));
  return {count, prefix_edges(count)};
}

Graph Expression::to_graph(const Deadline& deadline) const {
  require_listable(edge_count());
  std::vector<Edge> edges = prefix_edges(vertex_count(), deadline);
  for (Edge& edge : edges) edge = {vertices_[edge.first], vertices_[edge.second]};
  return {vertex_count(), edges, deadline};
}

Cotree Expression::to_cotree() const {
  using Kind = Cotree::Kind;
  Cotree tree;
  for (Index u = 0; u < node_count(); ++u) {
    const Node& node = nodes_[u];
    if (!is_leaf(u)) {
      tree.combine(node.pairs > 0 ? Kind::kJoin : Kind::kUnion, 2);
      continue;
    }
    for (Index i = 0; i < node.size; ++i) {
      tree.push_leaf(vertices(u)[i]);
      if ((i + 1) % node.unit == 0) tree.combine(Kind::kJoin, node.unit);
    }
    tree.combine(node.joined ? Kind::kJoin : Kind::kUnion, units(u));
  }
  return tree;
}

}  // namespace cliquify
