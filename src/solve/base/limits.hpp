// When a solver may stop: its deadline, and the costs that answer the caller's question.
#pragma once

#include "model/meter.hpp"
#include "model/parallel.hpp"
#include "solve/base/incumbent.hpp"

namespace cliquify {

class Limits : public Deadline {
 public:
  using Deadline::Deadline;

  /// Whether this clustering and bound are all that the caller needs.
  [[nodiscard]] bool answered(Cost cost, Cost bound) const {
    return bound >= cost || cost <= enough || bound >= hopeless;
  }
  [[nodiscard]] bool answered(const Incumbent& best) const { return answered(best.cost, best.bound); }
  [[nodiscard]] bool done(const Incumbent& best) const { return answered(best) || expired(); }

  /// The same limits, with only a share of the time that is left.
  [[nodiscard]] Limits share(double fraction) const {
    Limits part = *this;
    part.shorten(fraction);
    return part;
  }
  [[nodiscard]] Limits within(double seconds) const {
    Limits part = *this;
    part.end_within(seconds);
    return part;
  }
  /// The limits for one part of a graph, whose other parts have this cost and bound between them.
  [[nodiscard]] Limits beside(Cost other_cost, Cost other_bound) const {
    Limits part = *this;
    part.enough -= other_cost;
    part.hopeless -= other_bound;
    return part;
  }

  Cost enough = -1;          // A clustering this cheap answers the question,
  Cost hopeless = kMaxCost;  // and so does a bound this high.
  Crew crew;
};

/// Every share of the time, outermost first. Each is of what the one around it has left when it starts, and
/// time that is not used goes back. None matters to a run that ends well within its limit.
namespace time_share {

/// Under constraints, for the problem with fewer of them. It is seldom the answer if it is slow, so it never
/// gets more than it would under the default limit.
inline constexpr double kLooser = 0.25;
inline constexpr double kMostLooserSeconds = 15;
/// For a portion, while others wait: at least this much, however small it is.
inline constexpr double kSmallPortion = 0.2;
/// Where bans are listed only once they are broken: for the quick rounds that find most of them, and for a
/// full one. The rest mends what that one breaks.
inline constexpr double kQuickRounds = 0.5;
inline constexpr double kFullRound = 0.8;
/// With p fixed, for the problem with p free: only a bound and a start, so it gets less than half.
inline constexpr double kFreeCount = 0.4;
/// For the search that comes before all bounds. In a short run, a good clustering is worth more than a bound.
inline constexpr double kFirstSearch = 0.8;
/// A part gets time in proportion to its cost; but at least kSmallPart while kPlenty of the time is left, so
/// that small parts are hardly ever cut off and solved twice.
inline constexpr double kSmallPart = 0.05;
inline constexpr double kPlenty = 0.6;
/// With no limit, the parts share so many times more seconds in each turn than in the last. What a part loses
/// by starting again is thus a small share of its time.
inline constexpr double kHorizonGrowth = 8;
/// For settling the clusters of a large component one by one. What is left of it needs time too.
inline constexpr double kSettling = 0.7;
/// For finding an expression under `auto`, which fails on most graphs.
inline constexpr double kExpression = 0.1;
/// For the likelier of two methods.
inline constexpr double kFirstMethod = 0.7;
/// Within `flow`, for the local search that gives it a start.
inline constexpr double kWarmStart = 0.2;
/// Within `general`: the greedy packing is most of a large graph's bound, and the Russian-doll search finds
/// clusterings only at its very end, so the local search keeps some time after it.
inline constexpr double kPacking = 0.5;
inline constexpr double kDolls = 0.9;

}  // namespace time_share
}  // namespace cliquify
