// Looks only for clusterings that beat the best one. At each node: raise the bound, fix the pairs that it and
// the reduction rules decide, merge, and repeat; when that stalls, branch on a pair. Depth first.
#include "solve/general/branch_and_cut.hpp"

#include <cmath>
#include <deque>

#include "solve/general/relaxation.hpp"

namespace cliquify {
namespace {

constexpr Index kMaxMergedVertices = 2500;  // Memory is quadratic, and fixing is cubic.
constexpr Cost kHopelessGap = 100;  // With more than this to close, a better clustering is worth more.

class BranchAndCut {
 public:
  BranchAndCut(std::uint64_t seed, const Limits& limits, LocalSearch& search, Incumbent& best)
      : random_(seed), limits_(limits), search_(search), best_(best) {}

  void run(const Weighted& root, const Objective& objective) {
    open_.push_back({root, Relaxation(root, best_.labels, objective), best_.bound});
    while (!open_.empty() && !limits_.done(best_)) {
      Node& node = open_.back();
      if (!tighten(node)) {
        open_.pop_back();
      } else if (!limits_.done(best_)) {
        if (static_cast<double>(open_.size()) * 2 * node.relaxation.bytes() > kMaxTableBytes) return;
        branch();
      }
      at_root_ = false;
    }
    if (open_.empty()) best_.prove(best_.cost);
  }

 private:
  struct Node {
    Weighted graph;
    Relaxation relaxation;
    Cost bound;
  };

  // False if the decisions contradict each other.
  static bool apply(Node& node, const Decisions& decisions) {
    for (const auto& [u, v] : decisions.apart) node.graph.gain.set(u, v, kForbidden);
    DisjointSets sets(node.graph.size());
    for (const auto& [u, v] : decisions.together) sets.unite(u, v);
    Labels groups = sets.labels();
    compact(groups);
    if (!decisions.together.empty()) {
      std::optional<Weighted> merged = node.graph.merged(groups);
      if (!merged) return false;
      node.graph = std::move(*merged);
    }
    node.relaxation.merge(groups, node.graph);
    return true;
  }

  // Each vertex that is still free takes those that the relaxation mostly puts with it.
  void round_solution(const Node& node) {
    Labels leader(node.graph.size(), kNone);
    std::vector<Index> order = identity(leader.size());
    random_.shuffle(order);
    for (const Index u : order) {
      if (leader[u] != kNone) continue;
      leader[u] = u;
      for (Index v = 0; v < leader.size(); ++v) {
        if (leader[v] == kNone && node.relaxation.together(u, v) > 0.5) leader[v] = u;
      }
    }
    Labels labels = node.graph.merged_into;
    for (Index& label : labels) label = leader[label];
    search_.polish(labels);
  }

  void share_work(double work, int round) {
    const bool hopeless = best_.cost - best_.bound > kHopelessGap && (round > 20 || !at_root_);
    search_share_ += work * (hopeless ? 2 : 0.05);
    while (search_.work() < search_share_ && !limits_.done(best_)) search_.round();
  }

  // False if the node holds nothing better than the best clustering.
  bool tighten(Node& node) {
    // It has stalled when this many rounds close less than this share of the gap.
    const std::size_t window = at_root_ ? 12 : 3;
    const double progress = at_root_ ? 0.24 : 0.15;
    std::deque<double> gaps;
    for (int round = 0; !limits_.done(best_); ++round) {
      if (node.graph.cost_apart < best_.cost) search_.polish(node.graph.merged_into);
      const double work = node.relaxation.improve(node.graph, random_, limits_);
      if (limits_.expired()) break;
      const Residual residual = node.relaxation.residual(node.graph);
      node.bound = std::max(node.bound, residual.cost_bound());
      best_.prove(std::ranges::min_element(open_, {}, &Node::bound)->bound);
      if (node.bound < best_.cost && round % 4 == 1) round_solution(node);
      if (node.bound < best_.cost) share_work(work, round);
      if (node.bound >= best_.cost) return false;

      const Index before = node.graph.size();
      Decisions decisions = round % 2 == 0 ? fix_by_bound(residual, best_.cost, limits_) : Decisions{};
      if (decisions.empty()) decisions = heavy_pairs(node.graph);
      if (!apply(node, decisions)) return false;

      if (node.graph.size() < before * 0.95) gaps.clear();
      gaps.push_back(static_cast<double>(residual.slack(best_.cost)) / static_cast<double>(residual.scale));
      if (gaps.size() <= window) continue;
      if (gaps.front() - gaps.back() <= progress * gaps.back()) break;
      gaps.pop_front();
    }
    return true;
  }

  // On the pair whose vertices the relaxation is least sure about.
  void branch() {
    Node& node = open_.back();
    const Index n = node.graph.size();
    std::vector<double> doubt(n, 1e-3);
    const auto unsure = [&](Index u, Index v) {
      const double x = node.relaxation.together(u, v);
      return x * (1 - x);
    };
    for (Index u = 0; u < n; ++u) {
      for (Index v = 0; v < n; ++v) {
        if (node.graph.gain[u][v] != kForbidden)
          doubt[u] += unsure(u, v) * std::abs(static_cast<double>(node.graph.gain[u][v]));
      }
    }
    std::optional<Edge> choice;
    double top = 0;
    for (Index u = 0; u < n; ++u) {
      for (Index v = 0; v < u; ++v) {
        const double score = (unsure(u, v) + 1e-3) * doubt[u] * doubt[v];
        if (node.graph.gain[u][v] <= 0 || score <= top) continue;
        top = score;
        choice = {u, v};
      }
    }
    if (!choice) {  // No pair gains, so the node's best clustering keeps all apart.
      search_.polish(node.graph.merged_into);
      open_.pop_back();
      return;
    }
    Node other = node;
    apply(node, {{}, {*choice}});
    if (apply(other, {{*choice}, {}})) open_.push_back(std::move(other));
  }

  Random random_;
  const Limits& limits_;
  LocalSearch& search_;
  Incumbent& best_;
  std::vector<Node> open_;
  bool at_root_ = true;
  double search_share_ = 0;
};

}  // namespace

void branch_and_cut(const Graph& graph, const Objective& objective, std::uint64_t seed, const Limits& limits,
                    LocalSearch& search, Incumbent& best) {
  const Labels groups = critical_cliques(graph);
  if (count_clusters(groups) > kMaxMergedVertices) return;
  BranchAndCut(seed, limits, search, best).run(Weighted::from_graph(graph, groups, objective), objective);
}

}  // namespace cliquify
