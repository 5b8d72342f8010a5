#include "model/graph.hpp"

#include <unistd.h>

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

std::string size_fault(Cost vertices, Cost edges) {
  if (vertices > kMaxVertices) return "there are more vertices than the limit of 100,000,000";
  if (edges > kMaxEdges) return "there are more edges to list than the limit of 500,000,000";
  constexpr Cost kBytesPerVertex = 250;
  constexpr Cost kBytesPerEdge = 40;
  static const Cost memory = Cost{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGE_SIZE);
  if (memory <= 0 || kBytesPerVertex * vertices + kBytesPerEdge * edges <= memory) return "";
  return "the graph is past the limit of this machine's " + std::to_string(memory >> 20) + " MiB of memory";
}

void require_listable(Cost edges) {
  if (const std::string fault = size_fault(0, edges); !fault.empty()) throw Error(fault);
}

}  // namespace cliquify
