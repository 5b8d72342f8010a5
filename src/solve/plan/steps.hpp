// The plan for a free number of clusters: steps that each take the whole division a little further. A step
// may improve a part's clustering or bound, or replace parts by smaller ones, and keeps the division's sums
// true.
#pragma once

#include "solve/base/step_log.hpp"
#include "solve/parts/division.hpp"

namespace cliquify {

struct StepContext {
  const Objective& objective;
  const Options& options;
  const Limits& limits;
  StepLog& log;
};

enum class Parts { kSame, kNew };
using Step = Parts(Division& division, const StepContext& context);

/// Gives each part a clustering, and each list of pairs a good one.
Step start_parts;
/// Improves the clustering of each part that is a list of pairs, for as long as that pays.
Step search_parts;
/// Replaces each large part that is a list of pairs by what is left of it once clusters are settled.
Step settle_large_parts;

/// Calls `adopt` whenever the parts are new, before they are worked on.
void follow_steps(Division& division, const StepContext& context, const std::function<void()>& adopt);

}  // namespace cliquify
