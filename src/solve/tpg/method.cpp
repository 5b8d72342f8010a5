// When the methods for trivially perfect graphs apply.
#include "solve/parts/methods.hpp"
#include "solve/tpg/tpg.hpp"

namespace cliquify {
namespace {

// Up to here the flow method finds prices in milliseconds, and those do not rest on the paper's lemma.
constexpr Index kMostPricedVertices = 500;

std::string tpg_objection(const Problem& problem, GraphClass graph_class) {
  if (problem.clusters || problem.max_clusters || problem.deletion_only ||
      problem.insert_cost != problem.delete_cost)
    return "is exact only for a free number of clusters and equal edit costs; use --method auto";
  if (graph_class <= GraphClass::kTriviallyPerfect) return "";
  return "needs a trivially perfect graph, and the class of this one is " +
         std::string(to_string(graph_class)) + "; use --method auto";
}

template <TpgOptimum (*solve)(const Cotree&, const Deadline&)>
void run_tpg(Task& task, const Limits& limits) {
  TpgOptimum optimum = solve(*task.cotree(), limits);
  const Cost cost = optimum.edits * task.objective.remove;
  task.part.best.offer(std::move(optimum.labels), cost);
  task.part.best.prove(cost);
}

}  // namespace

const MethodRow kTpgMethod{Method::kTpg, tpg_objection, always_certain, run_tpg<solve_tpg_hull>};
const MethodRow kTpgTableMethod{Method::kTpgTable, tpg_objection, only_by_name, run_tpg<solve_tpg_table>};

void certify_by_hull(Task& task) {
  if (task.vertex_count() > kMostPricedVertices &&
      tpg_objection(task.options.problem, task.part.graph_class).empty())
    task.part.proof = {task.part.best.cost, HullProof{binarise(*task.cotree(), Twins::kBagged)}};
}

}  // namespace cliquify
