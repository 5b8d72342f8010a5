// Russian-doll search: solve the last vertex, then the last two, and so on. The vertices not yet assigned
// gain among themselves at most what their own doll did, and with the others at most what each gains in its
// favourite cluster. Recursion is no deeper than kMaxAssignedVertices.
#include "solve/general/russian_dolls.hpp"

#include <algorithm>

#include "check/proof/part_checks.hpp"

namespace cliquify {
namespace {

constexpr Index kMaxAssignedVertices = 128;  // Even two clusters are out of reach beyond that.
constexpr std::size_t kMaxProvableWork = std::size_t{1} << 33;  // The checker repeats no more.
static_assert(kMaxAssignedVertices <= kMaxDolls && kMaxProvableWork <= kMaxDollSteps);
constexpr Cost kNoGain = -kMaxCost;

class Dolls {
 public:
  Dolls(const ListedGains& graph, const Limits& limits, Incumbent& best)
      : n_(graph.size()),
        objective_(graph.objective()),
        limits_(limits),
        meter_(limits),
        best_(best),
        cost_apart_(graph.total_gain()),
        order_(identity(n_)),
        gain_(n_, std::vector<Cost>(n_)),
        affinity_(gain_),
        banned_(n_),
        conflicts_(n_, std::vector<Index>(n_, 0)),
        doll_(n_ + 1, 0),
        labels_(n_) {
    std::vector<Cost> pull(n_, 0);
    for (Vertex u = 0; u < n_; ++u)
      graph.for_each_listed(u, [&](Vertex, Cost gain) { pull[u] += std::max<Cost>(gain, 0); });
    std::ranges::stable_sort(order_, [&](Vertex a, Vertex b) { return pull[a] > pull[b]; });
    for (Index i = 0; i < n_; ++i) {
      for (Index j = i + 1; j < n_; ++j) {
        const Cost gain = graph.between(order_[i], order_[j]);
        if (gain == kForbidden) {
          banned_[i].push_back(j);
        } else {
          gain_[i][j] = gain;
        }
      }
    }
  }

  void run() {
    for (first_ = n_; first_-- > 0;) {
      doll_[first_] = first_ == 0 ? cost_apart_ - best_.cost : kNoGain;
      assign(first_, 0, 0);
      if (limits_.answered(best_)) return;
      if (doll_[first_] == kNoGain) return best_.prove(objective_.unreachable());  // Not even these fit.
    }
    best_.prove_none_cheaper();
    if (best_.proof == nullptr || meter_.work() > kMaxProvableWork) return;
    doll_.pop_back();
    *best_.proof = {best_.cost, DollProof{std::move(order_), std::move(doll_)}};
  }

 private:
  // What the vertices from `next` on can add to the gain, if they choose among this many clusters.
  [[nodiscard]] Cost most_added(Index next, Index choices) const {
    Cost most = doll_[next];
    for (Index v = next; v < n_; ++v) {
      Cost favourite = kNoGain;
      for (Index cluster = 0; cluster < choices; ++cluster)
        favourite = std::max(favourite, conflicts_[v][cluster] == 0 ? affinity_[v][cluster] : kNoGain);
      if (favourite == kNoGain) return 2 * kNoGain;
      most += favourite;
    }
    return most;
  }

  void audit_bound(Index next, Cost most) const {
    const auto extends_assignment = [&](const Labels& optimum) {
      for (Index i = 0; i < next; ++i) {
        for (Index j = 0; j < i; ++j) {
          const Vertex u = order_[i];
          const Vertex v = order_[j];
          if ((optimum[u] == optimum[v]) != (labels_[u] == labels_[v])) return false;
        }
      }
      return true;
    };
    ensure(
        cost_apart_ - most <= best_.known->cost || std::ranges::none_of(best_.known->all, extends_assignment),
        "an assignment's bound is above an optimum that extends it");
  }

  // Puts a vertex in a cluster (+1), or takes it out (-1).
  void enter(Index vertex, Index cluster, int sign) {
    for (Index v = vertex + 1; v < n_; ++v) affinity_[v][cluster] += sign * gain_[vertex][v];
    for (const Index v : banned_[vertex]) conflicts_[v][cluster] += sign;
  }

  void assign(Index next, Index clusters, Cost gain) {  // NOLINT(misc-no-recursion)
    // The inner dolls ignore the least number of clusters, so that they stay upper bounds.
    if (first_ == 0 && clusters + (n_ - next) < objective_.min_clusters) return;
    const Index choice_count = clusters + (clusters < objective_.max_clusters ? 1 : 0);
    meter_.spend(std::size_t{n_ - next + 1} * choice_count);
    if (next > first_) {
      const Cost most = gain + most_added(next, choice_count);
      if (first_ == 0 && best_.known != nullptr) audit_bound(next, most);
      if (most <= doll_[first_]) return;
    }
    if (next == n_) {
      doll_[first_] = gain;
      if (first_ == 0) best_.offer(labels_, cost_apart_ - gain);
      return;
    }
    std::vector<Index> choices = identity(choice_count);
    std::ranges::stable_sort(choices,
                             [&](Index a, Index b) { return affinity_[next][a] > affinity_[next][b]; });
    for (const Index cluster : choices) {
      if (conflicts_[next][cluster] > 0 || limits_.answered(best_)) continue;
      labels_[order_[next]] = cluster;
      enter(next, cluster, +1);
      assign(next + 1, std::max(clusters, cluster + 1), gain + affinity_[next][cluster]);
      enter(next, cluster, -1);
    }
  }

  Index n_;
  const Objective& objective_;
  const Limits& limits_;
  Meter meter_;
  Incumbent& best_;
  Cost cost_apart_;
  std::vector<Vertex> order_;
  std::vector<std::vector<Cost>> gain_;        // By position in order_, like the next four.
  std::vector<std::vector<Cost>> affinity_;    // To each cluster's assigned vertices.
  std::vector<std::vector<Index>> banned_;     // The later vertices that may not share its cluster.
  std::vector<std::vector<Index>> conflicts_;  // How many such are in each cluster.
  std::vector<Cost> doll_;
  Labels labels_;
  Index first_ = 0;
};

}  // namespace

void search_russian_dolls(const ListedGains& graph, const Limits& limits, Incumbent& best) {
  if (graph.size() > kMaxAssignedVertices) throw Stopped{StopReason::kSize};
  Dolls(graph, limits, best).run();
}

}  // namespace cliquify
