#include "solve/general/general.hpp"

#include "solve/general/assignment_search.hpp"
#include "solve/general/branch_and_cut.hpp"
#include "solve/general/star_packing.hpp"
#include "solve/general/tuning.hpp"

namespace cliquify {
namespace {

double size_of(const Graph& graph) {
  return 2 * static_cast<double>(graph.edge_count()) +
         1.0 * general_tuning::kVertexWork * graph.vertex_count();
}

void search_briefly(const Graph& graph, const Limits& limits, LocalSearch& search, const Incumbent& best) {
  while (search.work() < general_tuning::kBriefSearch * size_of(graph) && !limits.done(best)) search.round();
}

void search_patiently(const Graph& graph, const Limits& limits, LocalSearch& search, const Incumbent& best) {
  const double passes = std::min(general_tuning::kPatience, general_tuning::kPatiencePerPair *
                                                                graph.vertex_count() * graph.vertex_count());
  const double patience = passes * size_of(graph);
  double improved_at = search.work();
  while (search.work() < general_tuning::kFruitless * improved_at + patience && !limits.done(best)) {
    const Cost before = best.cost;
    search.round();
    if (best.cost < before) improved_at = search.work();
  }
}

void bound_by_stars(const Graph& graph, const Objective& objective, const Limits& limits, Incumbent& best) {
  StarProof stars;
  const Cost edits =
      pack_stars(graph, limits.share(time_share::kStars), best.proof != nullptr ? &stars : nullptr);
  const Cost bound = edits * objective.cheapest_edit();
  best.prove(bound);
  if (best.proof != nullptr && bound > std::max<Cost>(best.proof->bound, 0))
    *best.proof = {bound, std::move(stars)};
}

void search_exactly(const Graph& graph, const Objective& objective, std::uint64_t seed, const Limits& limits,
                    LocalSearch& search, Incumbent& best) {
  if (objective.free()) return branch_and_cut(graph, objective, seed, limits, search, best);
  search_assignments(graph, objective, limits.share(time_share::kAssignments), best);
}

}  // namespace

void descend_once(const Graph& graph, const Objective& objective, std::uint64_t seed, const Limits& limits,
                  Incumbent& best) {
  LocalSearch(graph, objective, seed, limits, best).polish(best.labels);
}

void improve_briefly(const Graph& graph, const Objective& objective, std::uint64_t seed, const Limits& limits,
                     Incumbent& best) {
  LocalSearch search(graph, objective, seed, limits, best);
  search_briefly(graph, limits, search, best);
}

void solve_heuristic(const Graph& graph, const Objective& objective, std::uint64_t seed, const Limits& limits,
                     Incumbent& best) {
  bound_by_stars(graph, objective, limits, best);
  LocalSearch search(graph, objective, seed, limits, best);
  search_patiently(graph, limits, search, best);
}

void solve_general(const Graph& graph, const Objective& objective, std::uint64_t seed, const Limits& limits,
                   Incumbent& best) {
  bound_by_stars(graph, objective, limits, best);
  LocalSearch search(graph, objective, seed, limits, best);
  search_briefly(graph, limits, search, best);
  if (limits.done(best)) return;
  try {
    search_exactly(graph, objective, seed, limits, search, best);
  } catch (const Stopped&) {
    search_patiently(graph, limits, search, best);
    throw;
  }
}

}  // namespace cliquify
