#include "solve/crumbling.hpp"

#include <algorithm>

#include "check/recount.hpp"
#include "solve/general/general.hpp"
#include "solve/general/tuning.hpp"

namespace cliquify {
namespace {

bool can_crumble(const Part& part) {
  return (std::holds_alternative<Graph>(part.shape) || std::holds_alternative<SignedGraph>(part.shape)) &&
         part.vertices.size() >= general_tuning::kLeastToSettle;
}

// The components of the vertices that are not settled, each with its share of the part's clustering.
template <class Listed>
std::vector<Part> pieces_left(const Part& part, const Listed& whole, const Clusters& settled,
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
    pieces.push_back({std::move(members), std::move(graph), GraphClass::kGeneral, {std::move(labels), cost}});
  }
  return pieces;
}

// So that most of a vertex's neighbours lie beside it in memory.
template <class Listed>
void number_by_cluster(Part& part, const Listed& graph, const Deadline& deadline) {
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

class Crumbling {
 public:
  Crumbling(const Objective& objective, const Options& options, const Limits& limits)
      : objective_(objective),
        options_(options),
        limits_(limits),
        settling_(limits.share(time_share::kSettling)) {}

  Settled run(std::vector<Part>& parts) {
    for (std::vector<Part> open = std::exchange(parts, {}); !open.empty();) {
      Part part = std::move(open.back());
      open.pop_back();
      std::optional<std::vector<Part>> pieces = can_crumble(part) ? break_up(part) : std::nullopt;
      if (!pieces) {
        parts.push_back(std::move(part));
        continue;
      }
      for (Part& piece : *pieces) {
        // A piece that is much smaller is worth a new search, which may find what held its clusters back.
        const bool again = static_cast<double>(piece.vertices.size()) <
                           general_tuning::kFruitfulSettling * static_cast<double>(part.vertices.size());
        piece.best.cost == 0 ? keep_clique(piece) : (again ? open : parts).push_back(std::move(piece));
      }
    }
    parts = smallest_first(std::move(parts));
    return std::move(all_);
  }

 private:
  // A connected piece that costs nothing is one cluster.
  void keep_clique(Part& piece) { all_.clusters.push_back(std::move(piece.vertices)); }

  // Empty if nothing was settled, or if there was no time to make use of it.
  std::optional<std::vector<Part>> break_up(Part& part) {
    if (settling_.expired()) return std::nullopt;
    try {
      return std::holds_alternative<Graph>(part.shape) ? break_up_as<Graph>(part)
                                                       : break_up_as<SignedGraph>(part);
    } catch (const Stopped&) {
      return std::nullopt;
    }
  }

  template <class Listed>
  std::optional<std::vector<Part>> break_up_as(Part& part) {
    if (part.vertices.size() >= general_tuning::kLeastUncached)
      number_by_cluster(part, std::get<Listed>(part.shape), settling_);
    const auto& whole = std::get<Listed>(part.shape);
    const ListedGains graph(whole, objective_);
    improve_once(graph, options_.seed, settling_, part.best);
    Settled settled = settle_clusters(graph, part.best, options_.certificate, settling_);
    if (settled.clusters.empty()) return std::nullopt;
    std::vector<Part> pieces = pieces_left(part, whole, settled.clusters, objective_, limits_);
    keep(std::move(settled), part);
    return pieces;
  }

  void keep(Settled settled, const Part& part) {
    const auto rename = [&](std::vector<Vertex>& vertices) {
      for (Vertex& v : vertices) v = part.vertices[v];
    };
    for (auto& cluster : settled.clusters) rename(all_.clusters.emplace_back(std::move(cluster)));
    for (auto& proof : settled.proofs) rename(all_.proofs.emplace_back(std::move(proof)).vertices);
    all_.cost += settled.cost;
  }

  const Objective& objective_;
  const Options& options_;
  const Limits& limits_;
  const Limits settling_;
  Settled all_;
};

}  // namespace

Settled crumble(std::vector<Part>& parts, const Objective& objective, const Options& options,
                const Limits& limits) {
  const bool general = options.method == Method::kAuto || options.method == Method::kGeneral;
  if (!general || std::ranges::none_of(parts, can_crumble)) return {};
  return Crumbling(objective, options, limits).run(parts);
}

}  // namespace cliquify
