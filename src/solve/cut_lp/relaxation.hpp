// The LP with the cuts of cut_pool.hpp, solved by a first-order method. Its time and memory follow the pairs
// that gain and the cuts, so it serves a node of branch and cut and a graph of millions of edges alike.
//
// Any weights on cuts give a lower bound, which is a fractional star packing. The weights come from the
// proximal method of multipliers, one cut at a time: far cheaper than simplex steps on tens of thousands of
// rows, and easy to carry across merges. Floating point only chooses the weights; the bound is computed from
// them in integers.
#pragma once

#include "solve/cut_lp/cut_pool.hpp"
#include "solve/cut_lp/tuning.hpp"

namespace cliquify {

/// What the cuts' weights prove, in units of 1 / scale. A pair's *residual* is its gain less the shares that
/// cuts have taken. A clustering costs at least `bound`, plus |residual| for each pair that it decides
/// against the residual's sign.
struct Dual {
  Wide bound = 0;
  Cost scale = 1;
  bool uses_cuts = true;        // False if their weights could overflow.
  std::vector<Cost> residuals;  // By the LP's pairs. The others keep their whole gain.

  /// How much a clustering may lose against the residuals, and still cost less than `cost`.
  [[nodiscard]] Wide slack(Cost cost) const { return Wide{cost - 1} * scale - bound; }
  [[nodiscard]] Cost cost_bound() const {
    return static_cast<Cost>(std::max<Wide>(0, (bound + scale - 1) / scale));
  }
};

class Relaxation {
 public:
  /// Starts from a clustering of the graph's vertices.
  Relaxation(const PairGains& graph, const Labels& labels, Meter& meter);

  /// Starts with these cuts, whose vertices the graph has merged by these groups.
  void add_cuts(const CutProof& cuts, const Labels& groups, const PairGains& graph, Meter& meter);
  void forbid(Index u, Index v) { pairs_.forbid(u, v); }
  /// Follows the graph after it was merged by these groups, and drops the pairs that no cut holds any more.
  /// Vertices whose group is kNone have left it.
  void merge(const Labels& groups, const PairGains& graph, Meter& meter);

  /// From now on it also looks for 2-partition inequalities.
  void use_two_partitions() { two_partitions_ = true; }
  [[nodiscard]] bool uses_two_partitions() const { return two_partitions_; }
  /// One round of finding cuts and adjusting their weights.
  void improve(const PairGains& graph, Random& random, const Crew& crew, Meter& meter);
  /// Also clears the values of their rounding errors.
  Dual evaluate(const PairGains& graph, Meter& meter);
  /// Those that the last evaluation used.
  [[nodiscard]] CutProof cuts(const Dual& dual) const;

  [[nodiscard]] const LpPairs& pairs() const { return pairs_; }
  /// Whether merge() would drop most of the pairs.
  [[nodiscard]] bool cluttered() const;
  [[nodiscard]] double bytes() const { return pairs_.bytes() + pool_.bytes(); }

 private:
  void add_merged(const Sides& old, double weight, const Labels& groups, const PairGains& graph,
                  std::vector<Index>& scratch);
  void choose_scale(Dual& dual) const;

  LpPairs pairs_;
  CutPool pool_;
  Index gaining_ = 0;  // How many pairs gain.
  Cost largest_ = 0;   // Of all the graph's gains, which a checker multiplies by the scale.
  float cycle_violation_ = lp_tuning::kFirstCycleViolation;
  bool two_partitions_ = false;
};

}  // namespace cliquify
