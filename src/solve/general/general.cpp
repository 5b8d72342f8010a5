#include "solve/general/general.hpp"

#include "solve/general/assignment_search.hpp"
#include "solve/general/branch_and_cut.hpp"
#include "solve/general/reductions.hpp"
#include "solve/general/sparse_bound.hpp"
#include "solve/general/star_packing.hpp"
#include "solve/general/tuning.hpp"

namespace cliquify {
namespace {

// Stars count edges, so a weighted graph gets none.
StarProof bound_by_stars(const ListedGains& graph, const Limits& limits, Incumbent& best) {
  StarProof stars;
  if (graph.plain() == nullptr) return stars;
  const Cost bound = pack_stars(*graph.plain(), limits.share(time_share::kStars), &stars) *
                     graph.objective().cheapest_edit();
  best.prove(bound);
  if (best.proof != nullptr && bound > std::max<Cost>(best.proof->bound, 0)) *best.proof = {bound, stars};
  return stars;
}

void bound_quickly(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best) {
  if (graph.plain() != nullptr) return void(bound_by_stars(graph, limits, best));
  const Limits share = limits.share(time_share::kStars);
  const auto bounder = sparse_bound(graph, {}, seed, share, best);
  try {
    for (int round = 0; round <= general_tuning::kQuickRounds && !share.done(best); ++round) bounder->step();
  } catch (const Stopped&) {
    return;
  }
}

// Empty if they are too many for branch and cut. Under weights, vertices with the same edges need not be
// twins.
std::optional<Labels> merged_vertices(const ListedGains& graph, const Limits& limits) {
  Meter meter(limits);
  if (graph.plain() != nullptr) return critical_cliques(*graph.plain(), meter);
  return graph.size() <= general_tuning::kMaxMergedVertices ? std::optional(identity(graph.size()))
                                                            : std::nullopt;
}

std::unique_ptr<Bounder> choose_bounder(const ListedGains& graph, StarProof stars, std::uint64_t seed,
                                        const Limits& limits, Incumbent& best) {
  std::optional<Labels> twins = merged_vertices(graph, limits);
  if (!twins) return sparse_bound(graph, std::move(stars), seed, limits, best);
  const auto polish = [&graph, &limits, seed](const Labels& start, Incumbent& found) {
    LocalSearch(graph, seed, limits, found).polish(start);
  };
  return branch_and_cut(graph, std::move(*twins), seed, limits, polish, best);
}

}  // namespace

void descend_once(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best) {
  LocalSearch(graph, seed, limits, best).polish(best.labels);
}

void improve_once(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best) {
  LocalSearch(graph, seed, limits, best).round();
}

void improve_briefly(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best) {
  SideSearch(graph, seed, limits, best).briefly();
}

void solve_heuristic(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best) {
  bound_quickly(graph, seed, limits, best);
  SideSearch(graph, seed, limits, best).patiently();
}

void solve_general(const ListedGains& graph, std::uint64_t seed, const Limits& given, Incumbent& best) {
  Limits limits = given;
  if (graph.listed().edge_count() < general_tuning::kLeastSharedEdges) limits.crew = {};
  StarProof stars = bound_by_stars(graph, limits, best);
  if (limits.done(best)) return;
  SideSearch search(graph, seed, limits, best);
  graph.objective().free() ? search.round() : search.briefly();
  if (limits.done(best)) return;
  try {
    graph.objective().free() ? search.beside(*choose_bounder(graph, std::move(stars), seed, limits, best))
                             : search_assignments(graph, limits.share(time_share::kAssignments), best);
  } catch (const Stopped&) {
    search.patiently();
    throw;
  }
}

}  // namespace cliquify
