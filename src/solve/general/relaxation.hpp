// The LP with star cuts, solved by a first-order method.
//
// Let x[u,v] be 1 if u and v share a cluster. For a centre c and leaves T, every clustering has
//
//     sum of x[c,t] over T  -  sum of x[t,t'] over pairs of T  <=  1.
//
// With two leaves that is the triangle inequality. Any weights on such cuts give a lower bound, which is a
// fractional star packing. The weights come from the proximal method of multipliers, one cut at a time: far
// cheaper than simplex steps on tens of thousands of rows, and easy to carry across merges. Floating point
// only chooses the weights; the bound is computed from them in integers.
#pragma once

#include "solve/general/reductions.hpp"

namespace cliquify {

/// The stars behind a Residual, with their weights in its units.
struct WeightedCuts {
  struct Star {
    Cost weight;
    Index size;
  };
  Cost scale = 1;
  std::vector<Star> stars;
  std::vector<Index> vertices;  // Star after star, each with its centre first.
};

class Relaxation {
 public:
  /// Starts from a clustering of the graph's vertices.
  Relaxation(const Weighted& graph, const Labels& labels, const Objective& objective);

  /// Follows the graph after it was merged by these groups, or only had pairs forbidden.
  void merge(const Labels& groups, const Weighted& graph);

  /// One round of finding cuts and adjusting their weights. Its work is counted on the meter.
  void improve(const Weighted& graph, Random& random, Meter& meter);
  [[nodiscard]] Residual residual(const Weighted& graph) const;
  [[nodiscard]] WeightedCuts cuts(const Residual& residual) const;
  [[nodiscard]] float together(Index u, Index v) const { return x_[u][v]; }
  [[nodiscard]] double bytes() const;

 private:
  struct Cut {
    Index first_vertex;  // The centre, then the leaves.
    Index leaves;
    Index first_pair = 0;  // Those with the centre, then those among the leaves that are not forbidden.
    Index pairs = 0;
    float weight = 0;
    float curvature = 0;
  };
  struct Pair {
    float unclamped;
    float step;
  };

  [[nodiscard]] Index pair_of(Index u, Index v) const { return std::max(u, v) * x_.size() + std::min(u, v); }
  [[nodiscard]] static Cost whole_weight(const Cut& cut, const Residual& residual);
  void add_cut(std::span<const Index> vertices, float weight, const Weighted& graph);
  void shift(const Cut& cut, float change);
  void adjust(Cut& cut);
  void recentre(const Weighted& graph);
  void read_solution();
  void separate(const Weighted& graph, Random& random, Meter& meter);

  Square<float> x_;
  float unit_;  // What an edit costs, roughly.
  std::vector<Cut> cuts_;
  std::vector<Index> cut_vertices_;
  std::vector<Index> cut_pairs_;
  std::vector<Pair> pairs_;
};

}  // namespace cliquify
