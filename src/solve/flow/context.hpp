// What the stages of the flow method share: the pricer, the best clustering, and the one way to get a bound.
#pragma once

#include "solve/base/limits.hpp"
#include "solve/flow/packing.hpp"

namespace cliquify {

/// One side of a branch: at most `count` clusters have the feature, or more than that.
struct Decision {
  Feature feature;
  Index count = 0;
  bool at_most = true;
};

/// A lower bound on the cost of the clusterings that obey some decisions.
struct Bound {
  Cost cost = -1;
  ProofStep step;  // The prices that prove it, if a proof is wanted and they can be written down.
};

class FlowContext {
 public:
  FlowContext(const Expression& tree, const Objective& objective, const Limits& own_limits,
              Incumbent& incumbent);

  /// Keeps the packing if it is allowed and no worse than the best. True if it is better.
  bool offer(Packing other);
  /// The same after crossing it with the best, where that can be done.
  bool offer_crossed(Packing other);

  /// Gives the pricer these prices (by leaf node) and one multiplier for each decision, rounded up to its
  /// grid.
  void set_prices(const std::vector<double>& prices, const std::vector<Decision>& decisions = {},
                  const std::vector<double>& multipliers = {});
  /// The greatest surplus under them.
  double surplus() {
    return static_cast<double>(pricer.best_surplus()) / static_cast<double>(pricer.scale());
  }
  /// Raises `bound` to what they prove. This is the certificate checker's pass, in exact integers.
  void raise(Bound& bound);

  [[nodiscard]] bool closes(const Bound& bound) const { return bound.cost >= best.cost; }
  /// A proof must be finished even if the optimum is known already.
  [[nodiscard]] bool stopped() const { return best.proof != nullptr ? limits.expired() : limits.done(best); }
  [[nodiscard]] bool is_open(const Bound& bound) const { return !closes(bound) && !stopped(); }

  const StateSpace space;
  const Limits& limits;
  Meter meter;
  Incumbent& best;
  Pricer pricer;
  std::vector<double> root_prices;  // By leaf node: those of the best bound with no decisions.
  Packing packing;                  // The best clustering; empty while no allowed one is known.

 private:
  [[nodiscard]] Wide most_tolls() const;

  std::vector<Decision> decisions_;
  std::vector<Wide> multipliers_;
};

}  // namespace cliquify
