// The best clustering and the best bound. Everything that a solver finds or proves passes through here, and
// is checked against all the rest.
#pragma once

#include "model/certificate.hpp"
#include "model/objective.hpp"
#include "solve/base/scoreboard.hpp"

namespace cliquify {

/// For what only a bug can make false. It is checked in every build; cheaper invariants use assert.
inline void ensure(bool holds, const char* otherwise) {
  if (!holds) throw std::logic_error(otherwise);
}

/// The test mode: all the optimal clusterings of a part, against which solvers check each deduction.
struct KnownOptima {
  Cost cost = 0;  // Objective::unreachable() if there is none.
  std::vector<Labels> all;
};

struct Incumbent {
  /// Has an allowed number of clusters. While the cost is Objective::unreachable(), it breaks the ban, and
  /// is only a start for the local search.
  Labels labels;
  Cost cost = kMaxCost;
  Cost bound = 0;
  const KnownOptima* known = nullptr;
  Proof* proof = nullptr;  // If one is wanted. Solvers replace it with any that has a higher bound.
  Scoreboard::Entry* watched = nullptr;

  /// For another thread, whose results count only once they are offered here.
  [[nodiscard]] Incumbent private_copy() const { return {labels, cost, bound, known}; }

  void offer(Labels other, Cost other_cost) {
    ensure(other_cost >= bound, "a clustering costs less than a proved bound");
    ensure(known == nullptr || other_cost >= known->cost, "a clustering costs less than the optimum");
    if (other_cost >= cost) return;
    labels = std::move(other);
    cost = other_cost;
    if (watched != nullptr) watched->update(cost, bound);
  }
  /// No allowed clustering costs less than this.
  void prove(Cost other_bound) {
    ensure(other_bound <= cost, "a bound is above the cost of a known clustering");
    ensure(known == nullptr || other_bound <= known->cost, "a bound is above the optimum");
    bound = std::max(bound, other_bound);
    if (watched != nullptr) watched->update(cost, bound);
  }
  /// The same with its proof, which is kept if one is wanted and none so far is as strong.
  template <class Body>
  void prove(Cost other_bound, Body&& body) {
    prove(other_bound);
    if (proof != nullptr && other_bound > std::max<Cost>(proof->bound, 0))
      *proof = {other_bound, std::forward<Body>(body)};
  }
  /// For a search that has discarded only what cannot beat the best: all the rest costs at least this.
  void prove_for_cheaper(Cost cheaper_bound) { prove(std::min(cheaper_bound, cost)); }
  /// The same when nothing is left.
  void prove_none_cheaper() { prove(cost); }

  [[nodiscard]] bool optimal() const { return bound == cost; }
};

}  // namespace cliquify
