// Tells when the LP's rounds no longer close enough of the gap.
#pragma once

#include "solve/cut_lp/relaxation.hpp"
#include "solve/cut_lp/tuning.hpp"

namespace cliquify {

class StallWatch {
 public:
  explicit StallWatch(lp_tuning::Stall stall) : stall_(stall) {}

  void reset() { gaps_.clear(); }
  /// Call after each round.
  bool stalled(const Dual& dual, Cost cost) {
    gaps_.push_back(static_cast<double>(dual.slack(cost)) / static_cast<double>(dual.scale));
    if (gaps_.size() <= stall_.rounds) return false;
    const double closed = gaps_.front() - gaps_.back();
    gaps_.erase(gaps_.begin());
    return closed <= stall_.progress * gaps_.back();
  }

 private:
  lp_tuning::Stall stall_;
  std::vector<double> gaps_;
};

}  // namespace cliquify
