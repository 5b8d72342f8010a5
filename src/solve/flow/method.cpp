// When the flow method is worth running, and how it is started.
#include "solve/base/state_space.hpp"
#include "solve/flow/flow.hpp"
#include "solve/flow/tuning.hpp"
#include "solve/local/rounds.hpp"
#include "solve/parts/methods.hpp"

namespace cliquify {
namespace {

// Null if there is none, or if its tables are too large.
const Expression* flow_expression(Task& task) {
  // Adjacent twins share a cluster in every optimum (the paper's Proposition 1), if none need be made up.
  const Expression* tree =
      task.expression(task.objective.min_clusters == 1 ? Twins::kTogether : Twins::kBagged);
  const bool fits =
      tree != nullptr && (task.cotree() != nullptr || estimate_tables(*tree).states <= kMaxStates);
  return fits ? tree : nullptr;
}

bool has_large_bags(const Expression& tree) {
  Index bags = 0;
  Index units = 0;
  for (Index u = 0; u < tree.node_count(); ++u) {
    bags += tree.is_leaf(u) ? 1 : 0;
    units += tree.is_leaf(u) ? tree.units(u) : 0;
  }
  return units / bags >= flow_tuning::kLargeBag;
}

Prospect estimate_flow(Task& task) {
  if (task.cotree() != nullptr) return Prospect::kBest;
  const Expression* tree = flow_expression(task);
  if (tree == nullptr) return Prospect::kNone;
  const double arcs = estimate_tables(*tree).arcs;
  if (arcs > flow_tuning::kFeasibleArcs) return Prospect::kNone;
  if (!task.objective.free()) return Prospect::kGood;  // The general solver is weak then.
  if (has_large_bags(*tree)) return Prospect::kGood;
  const auto edges = static_cast<double>(task.edge_count());
  const auto pairs = static_cast<double>(pairs_among(task.vertex_count()));
  const double few =
      std::max(flow_tuning::kFewArcsPerPair * pairs, edges * edges / flow_tuning::kEdgePairsPerArc);
  return arcs <= few ? Prospect::kGood : Prospect::kPoor;
}

void run_flow(Task& task, const Limits& limits) {
  const Expression* tree = flow_expression(task);
  if (tree == nullptr) refuse_large_tables(Method::kFlow);
  Incumbent& best = task.part.best;
  // The greedy start is good only on cographs with p free, and a poor start costs many rounds of the LP.
  const bool greedy_is_good = task.objective.free() && task.cotree() != nullptr;
  if (!greedy_is_good && !best.optimal() && task.edge_count() <= flow_tuning::kWarmStartEdges)
    improve_briefly(task.gains(), task.options.seed, limits.share(time_share::kWarmStart), best);
  solve_flow(*tree, task.objective, limits, best);
}

}  // namespace

const MethodRow kFlowMethod{Method::kFlow, no_objection, estimate_flow, run_flow};

void certify_by_flow(Task& task, const Limits& limits) {
  if (flow_expression(task) != nullptr) run_flow(task, limits);
}

}  // namespace cliquify
