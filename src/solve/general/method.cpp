// When the methods for any graph are worth running.
#include "solve/general/general.hpp"
#include "solve/general/tuning.hpp"
#include "solve/parts/methods.hpp"

namespace cliquify {
namespace {

Prospect estimate_general(Task& task) {
  return task.edge_count() <= general_tuning::kManyEdges ? Prospect::kFair : Prospect::kLastResort;
}

template <void (*solve)(const ListedGains&, std::uint64_t, const Limits&, Incumbent&)>
void run_on_edges(Task& task, const Limits& limits) {
  solve(task.gains(), task.options.seed, limits, task.part.best);
}

}  // namespace

const MethodRow kGeneralMethod{Method::kGeneral, no_objection, estimate_general, run_on_edges<solve_general>,
                               true};
const MethodRow kHeuristicMethod{Method::kHeuristic, no_objection, only_by_name,
                                 run_on_edges<solve_heuristic>, true};

}  // namespace cliquify
