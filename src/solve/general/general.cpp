#include "solve/general/general.hpp"

#include "solve/general/assignment_search.hpp"
#include "solve/general/branch_and_cut.hpp"
#include "solve/general/star_packing.hpp"

namespace cliquify {
namespace {

// In passes over the graph.
constexpr double kBriefSearch = 300;
constexpr double kPatience = 300'000;

double size_of(const Graph& graph) {
  return 2 * static_cast<double>(graph.edge_count()) + 8.0 * graph.vertex_count();
}

void search_briefly(const Graph& graph, const Limits& limits, LocalSearch& search, const Incumbent& best) {
  while (search.work() < kBriefSearch * size_of(graph) && !limits.done(best)) search.round();
}

void search_patiently(const Graph& graph, const Limits& limits, LocalSearch& search, const Incumbent& best) {
  const double patience =
      std::min(kPatience, 30.0 * graph.vertex_count() * graph.vertex_count()) * size_of(graph);
  double improved_at = search.work();
  while (search.work() < 4 * improved_at + patience && !limits.done(best)) {
    const Cost before = best.cost;
    search.round();
    if (best.cost < before) improved_at = search.work();
  }
}

void bound_by_stars(const Graph& graph, const Objective& objective, const Limits& limits, Incumbent& best) {
  // With deletions only, objective.insert is the larger.
  best.prove(pack_stars(graph, limits.share(0.1)) * std::min(objective.insert, objective.remove));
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
  if (objective.free()) {
    branch_and_cut(graph, objective, seed, limits, search, best);
  } else if (graph.vertex_count() <= kMaxAssignedVertices) {
    search_assignments(graph, objective, limits.share(0.9), best);
  }
  search_patiently(graph, limits, search, best);
}

}  // namespace cliquify
