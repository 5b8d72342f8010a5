// Each part gets a share of the time, and those that needed more start again with what is left. Starting from
// the same point keeps a proved clustering independent of where the first try was cut off.
#include "solve/plan/schedule.hpp"

#include <algorithm>

#include "solve/base/thresholds.hpp"
#include "solve/plan/plan.hpp"

namespace cliquify {
namespace {

// Besides those of the largest part. Fewer are solved before another thread has woken.
constexpr std::size_t kLeastSharedVertices = 200;

class Schedule {
 public:
  Schedule(std::vector<Part>& parts, const Objective& objective, const Options& options, const Limits& limits,
           StepLog& log)
      : objective_(objective), options_(options), limits_(limits), log_(log) {
    std::size_t smaller = 0;
    for (Part& part : parts) {
      cost_ += part.best.cost;
      smaller += &part == &parts.back() ? 0 : part.vertices.size();
      waiting_.push_back({&part, part.best});
    }
    // Under a budget, what a part must achieve depends on the parts before it.
    if (!options.budget && smaller >= kLeastSharedVertices) crew_ = limits.crew;
  }

  void run() {
    if (!take_short_turns()) return;
    take_turns(limits_);
    if (!waiting_.empty()) waiting_.pop_back();  // It had all the time that was left.
    if (keep_unfinished()) take_turns(limits_);
  }

 private:
  struct Waiting {
    Part* part;
    Incumbent start;
    double share = 1;  // Of the time that is left at its turn.
    std::vector<std::string> steps = {};
    bool had_turn = false;
  };

  // With much time or no limit, a share of it would let one hard part hold up the others until the user gives
  // up. Returns as keep_unfinished() does.
  bool take_short_turns() {
    double seconds = size_thresholds.first_horizon;
    for (bool first = true;
         waiting_.size() > 1 && limits_.seconds_left() > time_share::kHorizonGrowth * seconds;
         first = false) {
      // The largest takes no short turn until another has needed a second one.
      std::vector<Waiting> held_back;
      if (first) {
        held_back.push_back(std::move(waiting_.back()));
        waiting_.pop_back();
      }
      take_turns(limits_.within(seconds));
      if (!keep_unfinished()) return false;
      std::ranges::move(held_back, std::back_inserter(waiting_));
      seconds *= time_share::kHorizonGrowth;
    }
    return true;
  }

  // False if there is no need or no time for more.
  bool keep_unfinished() {
    std::erase_if(waiting_, [](const Waiting& item) {
      return item.had_turn && item.part->stopped != StopReason::kTime;
    });
    return !limits_.expired() && !(options_.budget && limits_.answered(cost_, bound_));
  }

  void take_turns(const Limits& all) {
    double size_left = 0;
    for (auto item = waiting_.rbegin(); item != waiting_.rend(); ++item) {
      const double size = static_cast<double>(item->start.cost) + 1;
      size_left += size;
      item->share = std::min(1.0, static_cast<double>(crew_.size()) * size / size_left);
    }
    const double plenty = time_share::kPlenty * all.seconds_left();
    crew_.for_each(waiting_.size(), [&](std::size_t i) {
      if (all.expired()) return;
      waiting_[i].had_turn = true;
      const double least_share = all.seconds_left() > plenty ? time_share::kSmallPart : 0;
      const Limits limits = all.share(std::max(waiting_[i].share, least_share));
      if (options_.budget) {
        solve_within_budget(waiting_[i], limits);
      } else {
        solve_from_start(waiting_[i], limits);
      }
    });
    for (Waiting& item : waiting_) log_.pass_on(std::exchange(item.steps, {}));
  }

  void solve_within_budget(Waiting& item, const Limits& limits) {
    const Incumbent& best = item.part->best;
    cost_ -= best.cost;
    bound_ -= best.bound;
    solve_from_start(item, limits.beside(cost_, bound_));
    cost_ += best.cost;
    bound_ += best.bound;
  }

  void solve_from_start(Waiting& item, const Limits& limits) const {
    Part& part = *item.part;
    Incumbent earlier = std::exchange(part.best, item.start);
    StepLog log = log_.held_in(item.steps);
    solve_part(part, objective_, options_, limits, log);
    part.best.offer(std::move(earlier.labels), earlier.cost);
    part.best.prove(earlier.bound);
  }

  const Objective& objective_;
  const Options& options_;
  const Limits& limits_;
  StepLog& log_;
  Crew crew_;
  std::vector<Waiting> waiting_;
  Cost cost_ = 0;  // Of all parts; kept up only under a budget.
  Cost bound_ = 0;
};

}  // namespace

void solve_parts(std::vector<Part>& parts, const Objective& objective, const Options& options,
                 const Limits& limits, StepLog& log) {
  Schedule(parts, objective, options, limits, log).run();
}

}  // namespace cliquify
