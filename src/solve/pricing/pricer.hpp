// Finds the cluster with the greatest *surplus*: its gain minus its prices and tolls. All in exact integers.
//
// Each node has a table of the best surplus of each state (pricing_pass.hpp). It is the convolution of its
// children's (convolution.hpp), less the states that cannot matter (pruning.hpp). After a change of the
// terms, only the tables above it are computed again.
#pragma once

#include <memory>

#include "model/meter.hpp"
#include "solve/pricing/terms.hpp"

namespace cliquify {

class PricingPass;

class Pricer {
 public:
  Pricer(const StateSpace& space, Meter& meter);
  ~Pricer();

  /// Prices, tolls and surpluses are in units of 1 / scale().
  [[nodiscard]] Cost scale() const { return scale_; }
  /// What the magnitudes of all prices and tolls may add up to, without an overflow.
  [[nodiscard]] double capacity() const { return capacity_; }

  /// The greatest surplus. With p free, a cluster that does no better than two parts of it together is not
  /// considered, and the result is at least 0. Otherwise it is hugely negative when all units are barred.
  Wide best_surplus();
  /// The best cluster of each size whose surplus is above `floor`, best first, and at most `count` of them.
  std::vector<Path> best_clusters(Wide floor, std::size_t count);
  /// One with best_surplus(). There must be one.
  Path best_cluster();

  /// No allowed clustering's gain, less its tolls, is above this. All units must be in stock.
  Wide most_gain();
  /// By leaf, from the left: prices with which a checker that prunes nothing finds the same bound.
  std::vector<Wide> proving_prices();

  Terms terms;

 private:
  const StateSpace& space_;
  Cost scale_ = 1;
  double capacity_ = 0;
  std::unique_ptr<PricingPass> pass_;
};

}  // namespace cliquify
