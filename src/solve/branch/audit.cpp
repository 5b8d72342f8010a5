#include "solve/branch/audit.hpp"

#include <algorithm>

namespace cliquify {
namespace {

// The optima that the graph allows, as clusterings of its merged vertices.
std::vector<Labels> optima_inside(const KnownOptima& known, const MergedGraph& graph) {
  std::vector<Labels> inside;
  for (const Labels& optimum : known.all) {
    Labels merged = graph.narrowed(optimum);
    const bool is_expressed = to_clusters(graph.widened(merged)) == to_clusters(optimum);
    if (is_expressed && graph.cost_of(merged) < kMaxCost) inside.push_back(std::move(merged));
  }
  return inside;
}

auto agreeing_with(Decisions decisions) {
  return [decisions = std::move(decisions)](const Labels& labels) {
    const auto together = [&](const Edge& pair) { return labels[pair.first] == labels[pair.second]; };
    return std::ranges::all_of(decisions.together, together) &&
           std::ranges::none_of(decisions.apart, together);
  };
}

}  // namespace

bool holds_optimum(const KnownOptima& known, const MergedGraph& graph) {
  return !optima_inside(known, graph).empty();
}

void audit_node(const KnownOptima& known, const MergedGraph& graph, const LpPairs& pairs, const Dual& dual) {
  const std::vector<Labels> inside = optima_inside(known, graph);
  if (inside.empty()) return;
  ensure(dual.cost_bound() <= known.cost, "a node's bound is above an optimum inside it");
  // As if the best clustering were one short of optimal, which the local search seldom leaves it.
  ensure(std::ranges::all_of(inside,
                             agreeing_with(fix_by_reduced_costs(graph, pairs, dual, known.cost + 1, {}))),
         "fixing by the bound excludes an optimum");
  ensure(std::ranges::any_of(inside, agreeing_with(heavy_pairs(graph))),
         "the heavy pairs exclude every optimum");
}

}  // namespace cliquify
