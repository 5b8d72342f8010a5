#include "solve/settle/pieces.hpp"

#include "check/recount.hpp"

namespace cliquify {
namespace {

template <class Listed>
std::vector<Part> pieces_of(const Part& part, const Listed& whole, const Clusters& settled,
                            const Objective& objective, const Deadline& deadline) {
  std::vector<bool> gone(part.vertices.size(), false);
  for (const auto& cluster : settled) {
    for (const Vertex v : cluster) gone[v] = true;
  }
  std::vector<Vertex> left = identity(gone.size());
  std::erase_if(left, [&](Vertex v) { return gone[v]; });
  std::vector<Index> scratch;
  const Listed rest = whole.induced(left, scratch, deadline);
  std::vector<Part> pieces;
  std::vector<Index> first_of(gone.size(), kNone);  // By the part's cluster, within one piece.
  Meter meter(deadline);
  for (std::vector<Vertex>& members : to_clusters(rest.components(deadline))) {
    Listed graph = rest.induced(members, scratch, deadline);
    meter.spend(members.size() + graph.edge_count());
    Labels labels;
    for (Vertex& v : members) {
      v = left[v];
      Index& first = first_of[part.best.labels[v]];
      labels.push_back(first = std::min(first, size32(labels)));
    }
    for (Vertex& v : members) {
      first_of[part.best.labels[v]] = kNone;
      v = part.vertices[v];
    }
    const Cost cost = objective.cost(count_edits(graph, labels));
    Part& piece = pieces.emplace_back();
    piece.vertices = std::move(members);
    piece.shape.emplace<Listed>(std::move(graph));
    piece.best = {std::move(labels), cost};
  }
  return pieces;
}

template <class Listed>
void renumber(Part& part, const Listed& graph, const Deadline& deadline) {
  std::vector<Vertex> order;
  Labels labels;
  for (const auto& cluster : to_clusters(part.best.labels)) {
    labels.resize(order.size() + cluster.size(), size32(order));
    order.insert(order.end(), cluster.begin(), cluster.end());
  }
  std::vector<Index> scratch;
  part.shape = graph.induced(order, scratch, deadline);
  part.best.labels = std::move(labels);
  for (Vertex& v : order) v = part.vertices[v];
  part.vertices = std::move(order);
}

}  // namespace

std::vector<Part> pieces_left(const Part& part, const Clusters& settled, const Objective& objective,
                              const Deadline& deadline) {
  if (const auto* plain = std::get_if<Graph>(&part.shape))
    return pieces_of(part, *plain, settled, objective, deadline);
  return pieces_of(part, std::get<SignedGraph>(part.shape), settled, objective, deadline);
}

void number_by_cluster(Part& part, const Deadline& deadline) {
  if (const auto* plain = std::get_if<Graph>(&part.shape)) {
    renumber(part, *plain, deadline);
  } else {
    renumber(part, std::get<SignedGraph>(part.shape), deadline);
  }
}

}  // namespace cliquify
