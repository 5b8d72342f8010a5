// Looks only for clusterings that beat the best one. At each node: raise the bound, fix the pairs that it and
// the reduction rules decide, merge, and repeat; when that stalls, branch on a pair. Depth first.
#include "solve/general/branch_and_cut.hpp"

#include <cmath>
#include <deque>

#include "solve/general/audit.hpp"
#include "solve/general/search_log.hpp"
#include "solve/general/tuning.hpp"

namespace cliquify {
namespace {

class BranchAndCut {
 public:
  BranchAndCut(const Graph& graph, const Objective& objective, std::uint64_t seed, const Limits& limits,
               LocalSearch& search, Incumbent& best)
      : objective_(objective),
        random_(seed),
        limits_(limits),
        meter_(limits),
        search_(search),
        best_(best),
        twins_(critical_cliques(graph, meter_)),
        log_(twins_, best.proof) {
    const Weighted root = Weighted::from_graph(graph, twins_, objective_);
    ensure(best_.known == nullptr || holds_optimum(*best_.known, root),
           "merging twins excludes every optimum");
    open_.push_back({root, Relaxation(root, best_.labels, objective_), best_.bound});
  }

  void run() {
    try {
      close_nodes();
    } catch (const Stopped&) {
      log_.finish(false, best_.cost);
      throw;
    }
    log_.finish(open_.empty(), best_.cost);
  }

 private:
  struct Node {
    Weighted graph;
    Relaxation relaxation;
    Cost bound;
    bool has_an_optimum =
        true;  // No branch has been taken, and nothing fixed for being no better than the best.
  };

  void close_nodes() {
    while (!open_.empty() && !limits_.done(best_)) {
      Node& node = open_.back();
      if (!tighten(node)) {
        open_.pop_back();
      } else if (!limits_.done(best_)) {
        require_memory(static_cast<double>(open_.size()) * 2 * node.relaxation.bytes());
        branch();
      }
      at_root_ = false;
    }
    if (open_.empty()) best_.prove_no_rival();
  }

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

  void share_work(std::size_t work, int round) {
    const bool wide = (best_.cost - best_.bound) / objective_.cheapest_edit() > general_tuning::kHopelessGap;
    const bool hopeless = wide && (round > general_tuning::kHopefulRounds || !at_root_);
    search_share_ += static_cast<double>(work) *
                     (hopeless ? general_tuning::kHopelessSearch : general_tuning::kHopefulSearch);
    while (search_.work() < search_share_ && !limits_.done(best_)) search_.round();
  }

  // The clustering that merges nothing more is recorded here, whatever the local search makes of it.
  void offer_apart(const Node& node) {
    if (node.graph.cost_apart >= best_.cost) return;
    best_.offer(node.graph.merged_into, node.graph.cost_apart);
    search_.polish(node.graph.merged_into);
  }

  // One round of the LP, and the other searches' share of its work.
  Residual raise_bound(Node& node, int round) {
    const std::size_t work_before = meter_.work();
    node.relaxation.improve(node.graph, random_, meter_);
    const std::size_t work = meter_.work() - work_before;
    Residual residual = node.relaxation.residual(node.graph);
    if (best_.known != nullptr) audit_node(*best_.known, node.graph, residual);
    if (open_.size() == 1) log_.note_ending(node.graph, node.relaxation, residual);
    node.bound = std::max(node.bound, residual.cost_bound());
    if (node.has_an_optimum) best_.prove(node.bound);
    best_.prove_for_rivals(std::ranges::min_element(open_, {}, &Node::bound)->bound);
    if (node.bound < best_.cost && round % general_tuning::kRoundsPerRounding == 1) round_solution(node);
    if (node.bound < best_.cost) share_work(work, round);
    return residual;
  }

  // False if nothing in the node is left.
  bool reduce(Node& node, const Residual& residual, int round) {
    Decisions decisions;
    if (round % general_tuning::kRoundsPerFixing == 0) decisions = fix_by_bound(residual, best_.cost, meter_);
    node.has_an_optimum = node.has_an_optimum && decisions.empty();
    if (decisions.empty()) {
      decisions = heavy_pairs(node.graph);
      log_.heavy(node.graph, decisions);
    } else {
      log_.fixed(node.graph, node.relaxation, residual, decisions);
    }
    if (apply(node, decisions)) return true;
    log_.closed_by_contradiction();
    return false;
  }

  // Bounds and reduces until that stalls. False if the node holds nothing better than the best clustering.
  bool tighten(Node& node) {
    const general_tuning::Stall stall = at_root_ ? general_tuning::kRootStall : general_tuning::kInnerStall;
    std::deque<double> gaps;
    for (int round = 0; !limits_.done(best_); ++round) {
      offer_apart(node);
      const Residual residual = raise_bound(node, round);
      // The log can close a node only with its present weights, not with earlier ones.
      if ((log_.active() ? residual.cost_bound() : node.bound) >= best_.cost) {
        log_.closed_by_bound(node.graph, node.relaxation, residual);
        return false;
      }
      if (limits_.done(best_)) break;
      const Index before = node.graph.size();
      if (!reduce(node, residual, round)) return false;

      if (node.graph.size() < before * general_tuning::kFruitfulMerge) gaps.clear();
      gaps.push_back(static_cast<double>(residual.slack(best_.cost)) / static_cast<double>(residual.scale));
      if (gaps.size() <= stall.rounds) continue;
      if (gaps.front() - gaps.back() <= stall.progress * gaps.back()) break;
      gaps.pop_front();
    }
    return true;
  }

  // On the pair whose vertices the relaxation is least sure about.
  void branch() {
    Node& node = open_.back();
    const Index n = node.graph.size();
    std::vector<double> doubt(n, general_tuning::kLeastDoubt);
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
        const double score = (unsure(u, v) + general_tuning::kLeastDoubt) * doubt[u] * doubt[v];
        if (node.graph.gain[u][v] <= 0 || score <= top) continue;
        top = score;
        choice = {u, v};
      }
    }
    if (!choice) {  // No pair gains, so the node's best clustering keeps all apart.
      offer_apart(node);
      log_.closed_without_cuts();
      open_.pop_back();
      return;
    }
    log_.branch(node.graph, *choice);
    node.has_an_optimum = false;
    Node other = node;
    apply(node, {{}, {*choice}});
    apply(other, {{*choice}, {}});  // The pair gains, so it is not forbidden.
    open_.push_back(std::move(other));
  }

  const Objective& objective_;
  Random random_;
  const Limits& limits_;
  Meter meter_;
  LocalSearch& search_;
  Incumbent& best_;
  const Labels twins_;
  SearchLog log_;
  std::vector<Node> open_;
  bool at_root_ = true;
  double search_share_ = 0;
};

}  // namespace

void branch_and_cut(const Graph& graph, const Objective& objective, std::uint64_t seed, const Limits& limits,
                    LocalSearch& search, Incumbent& best) {
  BranchAndCut(graph, objective, seed, limits, search, best).run();
}

}  // namespace cliquify
