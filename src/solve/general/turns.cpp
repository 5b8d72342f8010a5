#include "solve/general/turns.hpp"

#include <algorithm>

#include "solve/general/tuning.hpp"

namespace cliquify {
namespace {

class Turns {
 public:
  Turns(SearchRounds& search, Bounder& bounder, const Limits& limits, const Incumbent& best)
      : search_(search), bounder_(bounder), limits_(limits), best_(best), allowance_(search.brief_work()) {}

  void run() {
    while (!limits_.done(best_)) {
      if (search_.work() < allowance_) {
        side_by_side();
      } else {
        step();
      }
    }
  }

 private:
  [[nodiscard]] double search_share() const {
    return bounder_.hopeless() ? hopeless_share_ : general_tuning::kHopefulSearch;
  }

  double step() {
    last_step_ = bounder_.step();
    allowance_ += last_step_ * search_share();
    return last_step_;
  }

  // The search counts only if the bounder leaves the question open, however far it has come by then.
  void side_by_side() {
    search_.take_best();
    const Cost bound = best_.bound;
    const double turn = search_.round_work() * std::min(1.0, 1 / search_share());
    // Where one step of the bounder is the longer, the search fills it with several rounds.
    const double goal = search_.work() + std::max(1.0, last_step_ * search_share());
    std::exception_ptr stopped;
    const auto raise_bound = [&] {
      try {
        for (double work = 0; work < turn && !limits_.done(best_);) work += step();
      } catch (const Stopped&) {
        stopped = std::current_exception();
      }
      search_.call_off_if(limits_.answered(best_));
    };
    limits_.crew.for_each(2, [&](std::size_t side) {
      if (side == 0) {
        raise_bound();
      } else {
        search_.search_until(goal);
      }
    });
    const Cost cost = best_.cost;
    search_.offer_found();
    const bool bound_leads = best_.bound - bound > general_tuning::kCostWorth * (cost - best_.cost);
    hopeless_share_ = std::clamp(hopeless_share_ * (bound_leads ? 0.5 : 2), general_tuning::kHopefulSearch,
                                 general_tuning::kHopelessSearch);
    if (stopped) std::rethrow_exception(stopped);
  }

  SearchRounds& search_;
  Bounder& bounder_;
  const Limits& limits_;
  const Incumbent& best_;
  double allowance_;  // The work that the search may have done by now.
  double last_step_ = 0;
  double hopeless_share_ = 1;
};

}  // namespace

void take_turns(SearchRounds& search, Bounder& bounder, const Limits& limits, const Incumbent& best) {
  try {
    Turns(search, bounder, limits, best).run();
  } catch (const Stopped&) {
    bounder.finish();
    throw;
  }
  bounder.finish();
}

}  // namespace cliquify
