#include "solve/plan/steps.hpp"

#include <array>

#include "solve/cut_lp/matching_bound.hpp"
#include "solve/plan/schedule.hpp"
#include "solve/plan/starts.hpp"

namespace cliquify {
namespace {

// Before the search, which then stops as soon as it meets this bound.
Parts bound_banned_parts(Division& division, const StepContext& context) {
  const Limits limits = context.limits.share(time_share::kPacking);
  for (Part& part : division.parts) {
    const auto* graph = std::get_if<SignedGraph>(&part.shape);
    if (graph != nullptr && graph->ban_count() > 0 && !limits.done(part.best))
      bound_by_matchings({*graph, context.objective}, limits, part.best);
  }
  return Parts::kSame;
}

Parts run_methods(Division& division, const StepContext& context) {
  const Cost settled = division.settled.cost;
  solve_parts(division.parts, context.objective, context.options, context.limits.beside(settled, settled),
              context.log);
  return Parts::kSame;
}

Parts complete_open_parts(Division& division, const StepContext& context) {
  for (Part& part : division.parts) {
    if (!part.best.optimal()) fall_back_on_cliques(part, context.objective);
  }
  return Parts::kSame;
}

constexpr std::array<Step*, 6> kSteps{start_parts,        bound_banned_parts, search_parts,
                                      settle_large_parts, run_methods,        complete_open_parts};

}  // namespace

Parts start_parts(Division& division, const StepContext& context) {
  // The largest first, since it takes longest.
  context.limits.crew.for_each(division.parts.size(), [&](std::size_t i) {
    start_part(division.parts.rbegin()[static_cast<std::ptrdiff_t>(i)], context.objective,
               context.options.seed, context.limits);
  });
  context.log.step([] { return "first clustering"; });
  return Parts::kNew;
}

void follow_steps(Division& division, const StepContext& context, const std::function<void()>& adopt) {
  for (Step* step : kSteps) {
    if (step(division, context) == Parts::kNew) adopt();
  }
}

}  // namespace cliquify
