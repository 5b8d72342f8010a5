// Looks only for clusterings that beat the best one. At each node: raise the bound, fix the pairs that it and
// the reduction rules decide, merge, and repeat; when that stalls, branch on a pair. Depth first.
#include "solve/general/branch_and_cut.hpp"

#include <cmath>
#include <deque>

#include "solve/general/relaxation.hpp"

namespace cliquify {
namespace {
double P(const char* n, double d) { const char* e = getenv(n); return e ? atof(e) : d; }
const double kStall = P("STALL", 0.05), kRootStall = P("RSTALL", 0.02);
const int kWindow = P("WINDOW", 3);
const bool kLog = P("LOG", 0) != 0;

constexpr Index kMaxMergedVertices = 2500;  // Memory is quadratic, and fixing is cubic.
constexpr Cost kHopelessGap = 100;          // With more than this to close, a better clustering is worth more.

class BranchAndCut {
 public:
  BranchAndCut(std::uint64_t seed, const Limits& limits, LocalSearch& search, Incumbent& best)
      : random_(seed), limits_(limits), search_(search), best_(best) {}

  void run(const Weighted& root, const Objective& objective) {
    open_.push_back({root, Relaxation(root, best_.labels, objective), best_.bound});
    while (!open_.empty() && !limits_.done(best_)) {
      Node& node = open_.back();
      ++nodes_;
      if (!tighten(node)) {
        open_.pop_back();
      } else if (!limits_.done(best_)) {
        if (static_cast<double>(open_.size()) * 2 * node.relaxation.bytes() > kMaxTableBytes) return;
        branch();
      }
      at_root_ = false;
    }
    if (open_.empty()) best_.prove(best_.cost);
    if (kLog) fprintf(stderr, "nodes %ld work %g ls %g\n", nodes_, work_, search_.work());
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

  // False if the node holds nothing better than the best clustering.
  bool tighten(Node& node) {
    std::deque<double> gaps;
    for (int round = 0; !limits_.done(best_); ++round) {
      if (node.graph.cost_apart < best_.cost) search_.polish(node.graph.merged_into);
      const double work = node.relaxation.improve(node.graph, random_, limits_);
      work_ += work;
      const Residual residual = node.relaxation.residual(node.graph);
      node.bound = std::max(node.bound, residual.cost_bound());
      best_.prove(std::min_element(open_.begin(), open_.end(), [](const Node& a, const Node& b) { return a.bound < b.bound; })->bound);
      if (node.bound >= best_.cost) return false;
      if (round % 4 == 1) round_solution(node);
      search_share_ += work * (round > 20 && best_.cost - best_.bound > kHopelessGap ? 1.5 : 0.05) + (!at_root_ && best_.cost - best_.bound > kHopelessGap ? 2 * work : 0);
      while (search_.work() < search_share_ && !limits_.done(best_)) search_.round();
      if (node.bound >= best_.cost) return false;

      const Index before = node.graph.size();
      const double gap = static_cast<double>(Wide{best_.cost - 1} * residual.scale - residual.bound) / static_cast<double>(residual.scale);
      Decisions decisions = round % 2 == 0 && gap < 2.0 * before * static_cast<double>(best_.cost) ? fix_by_bound(residual, best_.cost, limits_) : Decisions{};
      if (decisions.empty()) decisions = heavy_pairs(node.graph);
      if (kLog && at_root_) fprintf(stderr, "t %.3f round %d n %u best %ld gap %.3f bytes %.0f together %zu apart %zu\n", clock() / 1e6, round, before, best_.cost, gap, node.relaxation.bytes() - 12.0 * before * before, decisions.together.size(), decisions.apart.size());
      if (!apply(node, decisions)) return false;

      if (node.graph.size() < before * 0.95) gaps.clear();
      gaps.push_back(gap);
      const std::size_t window = at_root_ ? 4 * kWindow : kWindow;
      if (gaps.size() <= window) continue;
      if (gaps.front() - gap < (at_root_ ? kRootStall : kStall) * gap * window) break;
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
        if (node.graph.gain[u][v] != kForbidden) doubt[u] += unsure(u, v) * std::abs(static_cast<double>(node.graph.gain[u][v]));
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
  double work_ = 0;
  long nodes_ = 0;
};

}  // namespace

void branch_and_cut(const Graph& graph, const Objective& objective, std::uint64_t seed, const Limits& limits,
                    LocalSearch& search, Incumbent& best) {
  const Labels groups = critical_cliques(graph);
  if (count_clusters(groups) > kMaxMergedVertices) return;
  BranchAndCut(seed, limits, search, best).run(Weighted::from_graph(graph, groups, objective), objective);
}

}  // namespace cliquify
