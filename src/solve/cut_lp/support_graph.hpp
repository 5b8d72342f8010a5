// The LP's pairs with a value, by vertex. A hub's row is long, so a vertex's row starts with the pairs to
// vertices of higher degree: those of a set of vertices are few, and hold every pair inside it.
#pragma once

#include "solve/cut_lp/lp_pairs.hpp"
#include "solve/cut_lp/tuning.hpp"

namespace cliquify {

class SupportGraph {
 public:
  struct Link {
    Index to;
    Index pair;
  };

  SupportGraph(const LpPairs& pairs, Meter& meter) : begin_(pairs.vertex_count() + 1, 0) {
    std::vector<Index> valued;
    for (Index pair = 0; pair < pairs.size(); ++pair) {
      meter.spend(1);
      if (pairs.values[pair].unclamped <= lp_tuning::kViolation) continue;
      valued.push_back(pair);
      ++begin_[pairs.ends[pair].first + 1];
      ++begin_[pairs.ends[pair].second + 1];
    }
    std::partial_sum(begin_.begin(), begin_.end(), begin_.begin());
    links_.resize(begin_.back());
    upward_end_ = begin_;
    std::vector<Index> downward(begin_.begin() + 1, begin_.end());
    for (const Index pair : valued) {
      meter.spend(2);
      auto [low, high] = pairs.ends[pair];
      if (all(low).size() > all(high).size()) std::swap(low, high);
      links_[upward_end_[low]++] = {high, pair};
      links_[--downward[high]] = {low, pair};
    }
  }

  [[nodiscard]] std::span<const Link> all(Index v) const {
    return {links_.data() + begin_[v], links_.data() + begin_[v + 1]};
  }
  [[nodiscard]] std::span<const Link> upward(Index v) const {
    return {links_.data() + begin_[v], links_.data() + upward_end_[v]};
  }

 private:
  std::vector<Index> begin_;
  std::vector<Index> upward_end_;
  std::vector<Link> links_;
};

}  // namespace cliquify
