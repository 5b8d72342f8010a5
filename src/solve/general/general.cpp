#include "solve/general/general.hpp"

#include "solve/base/thresholds.hpp"
#include "solve/branch/branch_and_cut.hpp"
#include "solve/branch/reductions.hpp"
#include "solve/cut_lp/conflict_packing.hpp"
#include "solve/cut_lp/sparse_bound.hpp"
#include "solve/cut_lp/star_packing.hpp"
#include "solve/general/russian_dolls.hpp"
#include "solve/general/tuning.hpp"
#include "solve/general/turns.hpp"

namespace cliquify {
namespace {

// Returns the cuts of the better one.
CutProof bound_by_packing(const ListedGains& graph, const Limits& limits, Incumbent& best) {
  const Limits share = limits.share(time_share::kPacking);
  ConflictPacking packing =
      graph.unlisted() < 0 ? pack_triangles(graph, best.labels, share) : pack_cycles(graph, share);
  best.prove(packing.bound, packing.cuts);
  if (graph.plain() == nullptr || best.optimal()) return std::move(packing.cuts);
  StarProof stars;  // They prove more where edges are few.
  const Cost weight = graph.objective().cheapest_edit();
  const Cost by_stars = weight * pack_stars(*graph.plain(), share, &stars);
  best.prove(by_stars, stars);
  return by_stars > packing.bound ? as_cuts(stars, weight) : std::move(packing.cuts);
}

std::unique_ptr<Bounder> choose_bounder(const ListedGains& graph, CutProof start, std::uint64_t seed,
                                        const Limits& limits, Incumbent& best) {
  const auto pairs = static_cast<double>(graph.listed().edge_count());
  if (graph.size() > size_thresholds.most_for_matrix &&
      limits.seconds_left() < general_tuning::kFirstBoundSeconds * pairs)
    throw Stopped{StopReason::kTime};
  if (graph.unlisted() > 0 && graph.size() > size_thresholds.most_for_matrix)
    return sparse_bound(graph, std::move(start), seed, limits, best);
  Meter meter(limits);
  // Under weights, vertices with the same edges need not be twins.
  const Labels twins =
      graph.plain() != nullptr ? critical_cliques(*graph.plain(), meter) : identity(graph.size());
  const auto polish = [&graph, &limits, seed](const Labels& labels, Incumbent& found) {
    LocalSearch(graph, seed, limits, found).recombine(labels);
  };
  return branch_and_cut(MergedGraph::from_graph(graph, twins, meter), start, seed, limits, polish, best);
}

}  // namespace

void solve_heuristic(const ListedGains& graph, std::uint64_t seed, const Limits& limits, Incumbent& best) {
  bound_by_packing(graph, limits, best);
  SearchRounds(graph, seed, limits, best).patiently();
}

void solve_general(const ListedGains& graph, std::uint64_t seed, const Limits& given, Incumbent& best) {
  Limits limits = given;
  if (graph.listed().edge_count() < general_tuning::kLeastSharedEdges) limits.crew = {};
  CutProof packed = bound_by_packing(graph, limits, best);
  if (limits.done(best)) return;
  SearchRounds search(graph, seed, limits, best);
  if (graph.objective().free()) {
    search.while_fruitful();
  } else {
    search.briefly();
  }
  if (limits.done(best)) return;
  try {
    if (graph.objective().free()) {
      const auto bounder = choose_bounder(graph, std::move(packed), seed, limits, best);
      take_turns(search, *bounder, limits, best);
    } else {
      search_russian_dolls(graph, limits.share(time_share::kDolls), best);
    }
  } catch (const Stopped&) {
    search.patiently();
    throw;
  }
}

}  // namespace cliquify
