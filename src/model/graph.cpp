#include "model/graph.hpp"

#include <algorithm>

namespace cliquify {

Graph::Graph(Index vertex_count, const std::vector<Edge>& edges) : begin_(std::size_t{vertex_count} + 1, 0) {
  for (const auto& [u, v] : edges) {
    if (u == v) continue;
    ++begin_[u + 1];
    ++begin_[v + 1];
  }
  std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
  std::vector<Vertex> unsorted(begin_.back());
  std::vector<std::size_t> end = begin_;
  for (const auto& [u, v] : edges) {
    if (u == v) continue;
    unsorted[end[u]++] = v;
    unsorted[end[v]++] = u;
  }
  // Transposing a symmetric matrix sorts its rows, and brings repeats together.
  neighbours_.resize(unsorted.size());
  end = begin_;
  for (Vertex u = 0; u < vertex_count; ++u) {
    for (std::size_t i = begin_[u]; i < begin_[u + 1]; ++i) neighbours_[end[unsorted[i]]++] = u;
  }
  std::size_t kept = 0;
  for (Vertex u = 0; u < vertex_count; ++u) {
    const std::size_t first = std::exchange(begin_[u], kept);
    for (std::size_t i = first; i < end[u]; ++i) {
      if (kept == begin_[u] || neighbours_[kept - 1] != neighbours_[i]) neighbours_[kept++] = neighbours_[i];
    }
  }
  begin_.back() = kept;
  neighbours_.resize(kept);
}

bool Graph::adjacent(Vertex u, Vertex v) const {
  const auto list = neighbours(u);
  return std::binary_search(list.begin(), list.end(), v);
}

Graph Graph::induced(std::span<const Vertex> vertices, std::vector<Index>& scratch) const {
  scratch.resize(vertex_count(), kNone);
  for (Index i = 0; i < vertices.size(); ++i) scratch[vertices[i]] = i;
  std::vector<Edge> edges;
  for (Index i = 0; i < vertices.size(); ++i) {
    for (const Vertex v : neighbours(vertices[i])) {
      if (scratch[v] < i) edges.emplace_back(scratch[v], i);
    }
  }
  for (const Vertex v : vertices) scratch[v] = kNone;
  return {size32(vertices), edges};
}

Graph Graph::induced(std::span<const Vertex> vertices) const {
  std::vector<Index> scratch;
  return induced(vertices, scratch);
}

Labels Graph::components() const {
  Labels labels(vertex_count(), kNone);
  std::vector<Vertex> stack;
  for (Vertex root = 0; root < vertex_count(); ++root) {
    if (labels[root] != kNone) continue;
    labels[root] = root;
    stack.push_back(root);
    while (!stack.empty()) {
      const Vertex u = stack.back();
      stack.pop_back();
      for (const Vertex v : neighbours(u)) {
        if (labels[v] != kNone) continue;
        labels[v] = root;
        stack.push_back(v);
      }
    }
  }
  return labels;
}

void require_listable(Cost edges) {
  if (edges > kMaxEdges) {
    throw Error("listing " + std::to_string(edges) + " edges is past the limit of " +
                std::to_string(kMaxEdges));
  }
}

}  // namespace cliquify
