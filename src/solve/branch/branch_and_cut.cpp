// Looks only for clusterings that beat the best one. At each node: raise the bound, fix the pairs that it and
// the reduction rules decide, merge, and repeat; when that stalls, branch on a pair.
//
// A step gives one round to each of the deepest nodes. They all see the best cost as it was before the step,
// so the search does not depend on which thread is first.
#include "solve/branch/branch_and_cut.hpp"

#include "solve/branch/audit.hpp"
#include "solve/branch/search_node.hpp"
#include "solve/branch/tuning.hpp"

namespace cliquify {
namespace {

// Before there is an LP to carry along.
MergedGraph reduce_root(MergedGraph graph, StepWriter log, Meter& meter) {
  while (true) {
    meter.spend(graph.slot_count());
    const Decisions decisions = heavy_pairs(graph);
    if (static_cast<double>(decisions.together.size()) <= branch_tuning::kLeastRootMerge * graph.size())
      break;
    log.heavy(graph, decisions);
    std::optional<MergedGraph> merged = graph.merged(groups_after(decisions.together, graph.size()), meter);
    if (!merged) throw std::logic_error("a heavy pair is forbidden");
    graph = std::move(*merged);
  }
  for (const Pendants& crowd : crowded_pendants(graph)) {
    log.pendants(graph, crowd);
    for (const Index v : std::span(crowd.by_gain).subspan(crowd.joining)) graph.set(crowd.hub, v, kForbidden);
  }
  return graph;
}

class BranchAndCut final : public Bounder {
 public:
  BranchAndCut(MergedGraph root, const CutProof& cuts, std::uint64_t seed, const Limits& limits,
               Polish polish, Incumbent& best)
      : typical_edit_(root.typical_edit()),
        limits_(limits),
        polish_(std::move(polish)),
        best_(best),
        log_(root.merged_into, best.proof) {
    Meter meter(limits);
    root = reduce_root(std::move(root), log_.writer(log_.root()), meter);
    ensure(best.known == nullptr || holds_optimum(*best.known, root),
           "the first merges exclude every optimum");
    open_.push_back(
        {std::make_unique<SearchNode>(std::move(root), best.labels, cuts, seed, meter), log_.root()});
  }

  double step() override {
    std::vector<Turn> turns(std::min(open_.size(), branch_tuning::kNodesAtOnce));
    const std::size_t waiting = open_.size() - turns.size();
    require_memory(static_cast<double>(open_.size() + turns.size()) * open_.back().node->bytes());
    std::exception_ptr stopped;
    try {
      limits_.crew.for_each(turns.size(), [&](std::size_t i) { take_turn(open_[waiting + i], turns[i]); });
    } catch (const Stopped&) {
      stopped = std::current_exception();
    }
    double work = 0;
    for (Turn& turn : turns) {
      best_.offer(std::move(turn.found.labels), turn.found.cost);
      work += turn.work;
    }
    if (stopped) std::rethrow_exception(stopped);
    update_open_nodes(turns);
    return work;
  }

  [[nodiscard]] bool hopeless() const override {
    const bool wide = (best_.cost - best_.bound) / typical_edit_ > branch_tuning::kHopelessGap;
    return wide && (branched_ || steps_ > branch_tuning::kHopefulRounds);
  }

  void finish() override { log_.finish(open_.empty(), best_.cost); }

 private:
  struct Open {
    std::unique_ptr<SearchNode> node;
    SearchLog::Path path;
  };
  struct Turn {
    Incumbent found;
    bool closed = false;
    std::unique_ptr<SearchNode> put_aside;
    double work = 0;
  };

  void take_turn(const Open& open, Turn& turn) {
    Meter meter(limits_);
    SearchNode& node = *open.node;
    Incumbent& found = turn.found = best_.private_copy();
    offer_apart(node, found);
    const Dual& dual = node.raise_bound(limits_.crew, meter);
    if (best_.known != nullptr) audit_node(*best_.known, node.graph(), node.relaxation().pairs(), dual);
    if (open_.size() == 1) prove_by_last_node(open, dual);
    if (const std::optional<Labels> labels = node.suggestion(); labels && dual.cost_bound() < found.cost)
      polish_(*labels, found);
    turn.closed = !node.reduce(found.cost, log_.writer(open.path), limits_, meter);
    if (!turn.closed) split(open, found, meter);
    if (!turn.closed && node.stalled()) branch(open, turn, meter);
    turn.work = static_cast<double>(meter.work());
  }

  void split(const Open& open, const Incumbent& found, Meter& meter) {
    const auto has_optimum = [&] {
      return best_.known != nullptr && holds_optimum(*best_.known, open.node->graph());
    };
    const bool had_optimum = has_optimum();
    open.node->split(found.labels, log_.writer(open.path), limits_, meter);
    ensure(!had_optimum || has_optimum(), "the optimum of a piece is in none of the graph");
  }

  // No other turn is under way.
  void prove_by_last_node(const Open& open, const Dual& dual) {
    log_.note_ending(open.path, open.node->graph(), open.node->relaxation(), dual);
    if (open.node->has_an_optimum()) best_.prove(dual.cost_bound());
    best_.prove_for_cheaper(dual.cost_bound());
  }

  // The clustering that merges nothing more is recorded here, whatever the local search makes of it.
  void offer_apart(const SearchNode& node, Incumbent& found) const {
    const MergedGraph& graph = node.graph();
    if (graph.cost_apart >= found.cost) return;
    found.offer(graph.merged_into, graph.cost_apart);
    polish_(graph.merged_into, found);
  }

  void branch(const Open& open, Turn& turn, Meter& meter) {
    SearchNode& node = *open.node;
    StepWriter log = log_.writer(open.path);
    if (const std::optional<Edge> pair = node.branching_pair()) {
      const Orbit orbit = orbit_of(node.graph(), *pair);
      log.branch(node.graph(), orbit);
      turn.put_aside = std::make_unique<SearchNode>(node.branch(orbit, meter));
      return;
    }
    offer_apart(node, turn.found);  // No pair gains, so that is the node's best.
    log.closed_without_cuts();
    turn.closed = true;
  }

  void update_open_nodes(std::vector<Turn>& turns) {
    const auto first = open_.end() - std::ssize(turns);
    std::vector<Open> taken(std::make_move_iterator(first), std::make_move_iterator(open_.end()));
    open_.erase(first, open_.end());
    for (std::size_t i = 0; i < turns.size(); ++i) {
      if (turns[i].put_aside) {
        open_.push_back({std::move(turns[i].put_aside), log_.fork(taken[i].path)});
        branched_ = true;
      }
      if (turns[i].closed) {
        log_.note_closed(taken[i].path);
      } else {
        open_.push_back(std::move(taken[i]));
      }
    }
    ++steps_;
    if (open_.empty()) best_.prove_none_cheaper();
  }

  Cost typical_edit_;
  const Limits& limits_;
  Polish polish_;
  Incumbent& best_;
  SearchLog log_;
  std::vector<Open> open_;  // The deepest last.
  int steps_ = 0;
  bool branched_ = false;
};

}  // namespace

std::unique_ptr<Bounder> branch_and_cut(MergedGraph root, const CutProof& cuts, std::uint64_t seed,
                                        const Limits& limits, Polish polish, Incumbent& best) {
  return std::make_unique<BranchAndCut>(std::move(root), cuts, seed, limits, std::move(polish), best);
}

}  // namespace cliquify
