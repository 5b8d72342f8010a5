// The LP's cuts, and the sweeps that adjust their weights.
//
// Let x[u,v] be 1 if u and v share a cluster. For disjoint sets X and Y, every clustering has
//
//     sum of x across X and Y  -  sum of x within X  -  sum of x within Y  <=  min(|X|, |Y|).
//
// That is a 2-partition inequality. With one vertex in X, its *centre*, it is a star, and with two more in Y
// the triangle inequality. For a path of k pairs, every clustering has
//
//     sum of x along the path  -  x of its ends  <=  k - 1.
//
// That is a cycle inequality. It follows from triangles, but needs none of their chords.
#pragma once

#include "model/certificate.hpp"
#include "model/parallel.hpp"
#include "solve/cut_lp/lp_pairs.hpp"

namespace cliquify {

/// X, which is not the larger side, and then Y. Or a cycle's path.
struct Sides {
  std::span<const Index> vertices;
  Index first_side = 1;

  [[nodiscard]] bool is_cycle() const { return first_side == CutProof::kCycle; }
};

class CutPool {
 public:
  struct Cut {
    Index
        first_slot;  // Its pairs: those that add, then those that subtract, then barred ones to fill a quad.
    std::uint16_t across;
    std::uint16_t quads;
    double weight;   // A float could not tell the lightest pairs beside the heaviest.
    float response;  // The change of weight that takes away an excess of 1, if no pair is clamped.
    Index first_vertex;
    std::uint8_t vertices;
    std::uint8_t first_side;
    std::uint8_t limit;  // The right side of the inequality.
    std::uint8_t region;
    std::uint64_t fingerprint;
  };

  /// With a region for each vertex, the cuts are swept region by region of their centres, side by side.
  explicit CutPool(std::vector<std::uint8_t> regions = {}) : regions_(std::move(regions)) {}

  [[nodiscard]] const std::vector<std::uint8_t>& regions() const { return regions_; }
  [[nodiscard]] const std::vector<Cut>& cuts() const { return cuts_; }
  [[nodiscard]] Sides sides(const Cut& cut) const {
    return {{&vertices_[cut.first_vertex], cut.vertices}, cut.first_side};
  }
  [[nodiscard]] std::span<const Index> slots(const Cut& cut) const {
    return {slots_.data() + cut.first_slot, std::size_t{4} * cut.quads};
  }
  [[nodiscard]] std::size_t slot_count() const { return slots_.size(); }
  [[nodiscard]] double bytes() const;

  /// Adds the weight to that of the cut, which may be new; but leaves the pairs' values as they are.
  void add(const Sides& sides, double weight, LpPairs& pairs, const PairGains& graph);
  /// Adds a cut and adjusts its weight. Null if it is there already.
  const Cut* enforce(const Sides& sides, LpPairs& pairs, const PairGains& graph);
  /// Drops the cuts with no weight and the pairs that were forbidden, and sorts the cuts by their length.
  void tidy(const LpPairs& pairs);
  /// Adjusts each weight in turn, so many times, and the pairs' values with them.
  void sweep(int times, LpPairs& pairs, const Crew& crew, Meter& meter);

 private:
  void append(const Sides& sides, std::uint64_t fingerprint, LpPairs& pairs, const PairGains& graph);
  void close(Cut& cut, const LpPairs& pairs);
  template <class Visit>
  void for_each_in(std::size_t region, Visit visit);
  void sweep_regions(int times, LpPairs& pairs, const Crew& crew, const Deadline& deadline);

  std::vector<std::uint8_t> regions_;
  std::vector<Cut> cuts_;
  std::vector<Index> slots_;
  std::vector<Index> vertices_;
  FlatMap by_fingerprint_;
  Index forbidden_ = 0;  // Of the pairs, at the last tidying.
};

}  // namespace cliquify
