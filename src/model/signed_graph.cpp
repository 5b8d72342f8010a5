#include "model/signed_graph.hpp"

#include <algorithm>

namespace cliquify {

SignedGraph::SignedGraph(Index vertex_count, const std::vector<Pair>& pairs, Cost unlisted)
    : weights_(2 * pairs.size()), unlisted_(unlisted) {
  std::vector<Edge> ends;
  ends.reserve(pairs.size());
  for (const Pair& pair : pairs) ends.emplace_back(pair.low, pair.high);
  listed_ = Graph(vertex_count, ends);
  std::vector<Index> filled(vertex_count, 0);  // Sorted pairs come in the order of each row.
  for (const auto& [low, high, weight] : pairs) {
    for (const Vertex v : {low, high}) weights_[listed_.first_slot(v) + filled[v]++] = weight;
  }
  add_up();
}

void SignedGraph::add_up() {
  const auto add = [&](Cost weight, Cost count) {
    Cost Edits::*const kind = weight > 0 ? &Edits::deletions : &Edits::insertions;
    totals_.*kind += std::abs(weight) * count;
    edge_count_ += weight > 0 ? count : 0;
    heaviest_.*kind = std::max(heaviest_.*kind, std::abs(weight));
  };
  for_each_listed([&](Vertex, Vertex, Cost weight) { add(weight, 1); });
  add(unlisted_, unlisted_count());
}

Cost SignedGraph::weight(Vertex u, Vertex v) const {
  const auto row = listed_.neighbours(u);
  const auto at = std::ranges::lower_bound(row, v);
  return at != row.end() && *at == v ? weights(u)[at - row.begin()] : unlisted_;
}

SignedGraph SignedGraph::induced(std::span<const Vertex> vertices, std::vector<Index>& scratch,
                                 const Deadline& deadline) const {
  SignedGraph result;
  result.listed_ = listed_.induced(vertices, scratch, deadline);
  result.unlisted_ = unlisted_;
  result.weights_.reserve(2 * result.listed_.edge_count());
  Meter meter(deadline);
  for (Vertex u = 0; u < vertices.size(); ++u) {
    meter.spend(result.listed_.degree(u));
    for (const Vertex v : result.listed_.neighbours(u))
      result.weights_.push_back(weight(vertices[u], vertices[v]));
  }
  result.add_up();
  return result;
}

// Where unlisted pairs are edges, the graph counts as connected.
Labels SignedGraph::components(const Deadline& deadline) const {
  return unlisted_ > 0 ? Labels(vertex_count(), 0) : to_graph(deadline).components(deadline);
}

Graph SignedGraph::to_graph(const Deadline& deadline) const {
  require_listable(edge_count_);
  Meter meter(deadline);
  std::vector<Edge> edges;
  edges.reserve(edge_count_);
  const auto consider = [&](Vertex u, Vertex v, Cost weight) {
    meter.spend(1);
    if (weight > 0) edges.emplace_back(u, v);
  };
  if (unlisted_ <= 0) for_each_listed(consider);
  for (Vertex u = 0; unlisted_ > 0 && u < vertex_count(); ++u) {
    for (Vertex v = 0; v < u; ++v) consider(u, v, weight(u, v));
  }
  return {vertex_count(), edges, deadline};
}

}  // namespace cliquify
