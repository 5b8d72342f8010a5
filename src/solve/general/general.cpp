#include "solve/general/general.hpp"

#include "solve/general/assignment_search.hpp"
#include "solve/general/branch_and_cut.hpp"
#include "solve/general/reductions.hpp"
#include "solve/general/sparse_bound.hpp"
#include "solve/general/star_packing.hpp"
#include "solve/general/tuning.hpp"

namespace cliquify {
namespace {

StarProof bound_by_stars(const Graph& graph, const Objective& objective, const Limits& limits,
                         Incumbent& best) {
  StarProof stars;
  const Cost bound = pack_stars(graph, limits.share(time_share::kStars), &stars) * objective.cheapest_edit();
  best.prove(bound);
  if (best.proof != nullptr && bound > std::max<Cost>(best.proof->bound, 0)) *best.proof = {bound, stars};
  return stars;
}

std::unique_ptr<Bounder> choose_bounder(const Graph& graph, StarProof stars, const Objective& objective,
                                        std::uint64_t seed, const Limits& limits, Incumbent& best) {
  Meter meter(limits);
  std::optional<Labels> twins = critical_cliques(graph, meter);
  if (!twins) return sparse_bound(graph, std::move(stars), objective, seed, limits, best);
  const auto polish = [&graph, &objective, &limits, seed](const Labels& start, Incumbent& found) {
    LocalSearch(graph, objective, seed, limits, found).polish(start);
  };
  return branch_and_cut(graph, std::move(*twins), objective, seed, limits, polish, best);
}

}  // namespace

void descend_once(const Graph& graph, const Objective& objective, std::uint64_t seed, const Limits& limits,
                  Incumbent& best) {
  LocalSearch(graph, objective, seed, limits, best).polish(best.labels);
}

void improve_once(const Graph& graph, const Objective& objective, std::uint64_t seed, const Limits& limits,
                  Incumbent& best) {
  LocalSearch(graph, objective, seed, limits, best).round();
}

void improve_briefly(const Graph& graph, const Objective& objective, std::uint64_t seed, const Limits& limits,
                     Incumbent& best) {
  SideSearch(graph, objective, seed, limits, best).briefly();
}

void solve_heuristic(const Graph& graph, const Objective& objective, std::uint64_t seed, const Limits& limits,
                     Incumbent& best) {
  bound_by_stars(graph, objective, limits, best);
  SideSearch(graph, objective, seed, limits, best).patiently();
}

void solve_general(const Graph& graph, const Objective& objective, std::uint64_t seed, const Limits& given,
                   Incumbent& best) {
  Limits limits = given;
  if (graph.edge_count() < general_tuning::kLeastSharedEdges) limits.crew = {};
  StarProof stars = bound_by_stars(graph, objective, limits, best);
  if (limits.done(best)) return;
  SideSearch search(graph, objective, seed, limits, best);
  objective.free() ? search.round() : search.briefly();
  if (limits.done(best)) return;
  try {
    objective.free() ? search.beside(*choose_bounder(graph, std::move(stars), objective, seed, limits, best))
                     : search_assignments(graph, objective, limits.share(time_share::kAssignments), best);
  } catch (const Stopped&) {
    search.patiently();
    throw;
  }
}

}  // namespace cliquify
