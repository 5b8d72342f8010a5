#include "model/graph.hpp"

#include <unistd.h>

#include <algorithm>

namespace cliquify {

Graph::Graph(Index vertex_count, const std::vector<Edge>& edges, const Deadline& deadline)
    : begin_(std::size_t{vertex_count} + 1, 0) {
  Meter meter(deadline);
  const auto for_each_pair = [&](auto visit) {
    constexpr std::size_t kBlock = 4096;  // Keeps the meter out of the inner loop.
    for (std::size_t first = 0; first < edges.size(); first += kBlock) {
      const auto block = std::span(edges).subspan(first, std::min(kBlock, edges.size() - first));
      meter.spend(block.size());
      for (const auto& [u, v] : block) {
        if (u != v) visit(u, v);
      }
    }
  };
  for_each_pair([&](Vertex u, Vertex v) {
    ++begin_[u + 1];
    ++begin_[v + 1];
  });
  std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
  neighbours_.resize(begin_.back());
  std::vector<std::size_t> end = begin_;
  for_each_pair([&](Vertex u, Vertex v) {
    neighbours_[end[u]++] = v;
    neighbours_[end[v]++] = u;
  });
  sort_rows(meter);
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

// Transposing a symmetric matrix sorts its rows in linear time. But it misses the cache at every step on a
// large graph, which costs more than sorting a short row.
void Graph::sort_rows(Meter& meter) {
  constexpr std::size_t kShortRow = 16;
  if (neighbours_.size() < kShortRow * vertex_count()) {
    for (Vertex u = 0; u < vertex_count(); ++u) {
      meter.spend(degree(u));
      std::sort(neighbours_.data() + begin_[u], neighbours_.data() + begin_[u + 1]);
    }
    return;
  }
  std::vector<Vertex> sorted(neighbours_.size());
  std::vector<std::size_t> end = begin_;
  for (Vertex u = 0; u < vertex_count(); ++u) {
    meter.spend(degree(u));
    for (const Vertex v : neighbours(u)) sorted[end[v]++] = u;
  }
  neighbours_ = std::move(sorted);
}

bool Graph::adjacent(Vertex u, Vertex v) const {
  const auto list = neighbours(u);
  return std::binary_search(list.begin(), list.end(), v);
}

Graph Graph::induced(std::span<const Vertex> vertices, std::vector<Index>& scratch,
                     const Deadline& deadline) const {
  Meter meter(deadline);
  scratch.resize(vertex_count(), kNone);
  std::size_t most = 0;
  for (Index i = 0; i < vertices.size(); ++i) {
    scratch[vertices[i]] = i;
    most += degree(vertices[i]);
  }
  Graph result;
  result.begin_.reserve(vertices.size() + 1);
  result.neighbours_.reserve(std::min(most, vertices.size() * vertices.size()));
  const bool in_order = std::ranges::is_sorted(vertices);
  for (const Vertex u : vertices) {
    meter.spend(degree(u) + 1);
    for (const Vertex v : neighbours(u)) {
      if (scratch[v] != kNone) result.neighbours_.push_back(scratch[v]);
    }
    result.begin_.push_back(result.neighbours_.size());
  }
  for (const Vertex v : vertices) scratch[v] = kNone;
  if (!in_order) result.sort_rows(meter);
  return result;
}

Graph Graph::induced(std::span<const Vertex> vertices, const Deadline& deadline) const {
  std::vector<Index> scratch;
  return induced(vertices, scratch, deadline);
}

Labels Graph::components(const Deadline& deadline) const {
  Meter meter(deadline);
  Labels labels(vertex_count(), kNone);
  std::vector<Vertex> stack;
  for (Vertex root = 0; root < vertex_count(); ++root) {
    if (labels[root] != kNone) continue;
    labels[root] = root;
    stack.push_back(root);
    while (!stack.empty()) {
      const Vertex u = stack.back();
      stack.pop_back();
      meter.spend(degree(u));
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
