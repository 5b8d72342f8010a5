#include "solve/general/general.hpp"

#include "solve/base/thresholds.hpp"
#include "solve/branch/branch_and_cut.hpp"
#include "solve/branch/reductions.hpp"
#include "solve/cut_lp/sparse_bound.hpp"
#include "solve/cut_lp/star_packing.hpp"
#include "solve/general/russian_dolls.hpp"
#include "solve/general/tuning.hpp"
#include "solve/general/turns.hpp"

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
  if (graph.plain() != nullptr) {
    bound_by_stars(graph, limits, best);
    return;
  }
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
  return graph.size() <= size_thresholds.most_for_matrix ? std::optional(identity(graph.size()))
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

void solve_heuristic(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best) {
  bound_quickly(graph, seed, limits, best);
  SearchRounds(graph, seed, limits, best).patiently();
}

void solve_general(const ListedGains& graph, std::uint64_t seed, const Limits& given, Incumbent& best) {
  Limits limits = given;
  if (graph.listed().edge_count() < general_tuning::kLeastSharedEdges) limits.crew = {};
  StarProof stars = bound_by_stars(graph, limits, best);
  if (limits.done(best)) return;
  SearchRounds search(graph, seed, limits, best);
  if (graph.objective().free()) {
    search.round();
  } else {
    search.briefly();
  }
  if (limits.done(best)) return;
  try {
    if (graph.objective().free()) {
      take_turns(search, *choose_bounder(graph, std::move(stars), seed, limits, best), limits, best);
    } else {
      search_russian_dolls(graph, limits.share(time_share::kDolls), best);
    }
  } catch (const Stopped&) {
    search.patiently();
    throw;
  }
}

}  // namespace cliquify
