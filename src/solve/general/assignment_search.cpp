// Russian-doll search: solve the last vertex, then the last two, and so on. The vertices not yet assigned
// gain among themselves at most what their own doll did, and with the others at most what each gains in its
// favourite cluster. Recursion is no deeper than kMaxAssignedVertices.
#include "solve/general/assignment_search.hpp"

namespace cliquify {
namespace {

class Dolls {
 public:
  Dolls(const Graph& graph, const Objective& objective, const Limits& limits, Incumbent& best)
      : n_(graph.vertex_count()),
        objective_(objective),
        limits_(limits),
        best_(best),
        cost_apart_(objective.remove * graph.edge_count()),
        order_(identity(n_)),
        gain_(n_, std::vector<Cost>(n_)),
        affinity_(gain_),
        doll_(n_ + 1, 0),
        labels_(n_) {
    std::stable_sort(order_.begin(), order_.end(),
                     [&](Vertex a, Vertex b) { return graph.degree(a) > graph.degree(b); });
    for (Index i = 0; i < n_; ++i) {
      for (Index j = 0; j < n_; ++j)
        gain_[i][j] = objective.gain(graph.adjacent(order_[i], order_[j]) ? 1 : 0, 1);
    }
  }

  void run() {
    for (first_ = n_; first_-- > 0;) {
      doll_[first_] = first_ == 0 ? cost_apart_ - best_.cost : -kMaxCost;
      assign(first_, 0, 0);
    }
    best_.prove(best_.cost);
  }

 private:
  void assign(Index next, Index clusters, Cost gain) {  // NOLINT(misc-no-recursion)
    if (++steps_ % 1024 == 0 && limits_.done(best_)) throw OutOfResources{};
    // The inner dolls ignore the least number of clusters, so that they stay upper bounds.
    if (first_ == 0 && clusters + (n_ - next) < objective_.min_clusters) return;
    const bool may_open = clusters < objective_.max_clusters;
    Cost most = gain + doll_[next];
    for (Index v = next; v < n_; ++v)
      most += *std::max_element(&affinity_[v][0], &affinity_[v][0] + clusters + (may_open ? 1 : 0));
    if (next > first_ && most <= doll_[first_]) return;
    if (next == n_) {
      doll_[first_] = gain;
      if (first_ == 0) best_.offer(labels_, cost_apart_ - gain);
      return;
    }
    std::vector<Index> choices = identity(clusters + (may_open ? 1 : 0));
    std::stable_sort(choices.begin(), choices.end(),
                     [&](Index a, Index b) { return affinity_[next][a] > affinity_[next][b]; });
    for (const Index cluster : choices) {
      labels_[order_[next]] = cluster;
      for (Index v = next + 1; v < n_; ++v) affinity_[v][cluster] += gain_[next][v];
      assign(next + 1, std::max(clusters, cluster + 1), gain + affinity_[next][cluster]);
      for (Index v = next + 1; v < n_; ++v) affinity_[v][cluster] -= gain_[next][v];
    }
  }

  Index n_;
  const Objective& objective_;
  const Limits& limits_;
  Incumbent& best_;
  Cost cost_apart_;
  std::vector<Vertex> order_;
  std::vector<std::vector<Cost>> gain_;      // By position in order_, like the next two.
  std::vector<std::vector<Cost>> affinity_;  // To each cluster's assigned vertices.
  std::vector<Cost> doll_;
  Labels labels_;
  Index first_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace

void search_assignments(const Graph& graph, const Objective& objective, const Limits& limits,
                        Incumbent& best) {
  try {
    Dolls(graph, objective, limits, best).run();
  } catch (const OutOfResources&) {
    return;
  }
}

}  // namespace cliquify
