// The LP's values among some vertices, as a matrix of small integers whose rows the vector loops can scan.
#pragma once

#include "solve/base/thresholds.hpp"
#include "solve/cut_lp/lp_pairs.hpp"
#include "solve/cut_lp/tuning.hpp"
#include "solve/gains/vector_loops.hpp"

namespace cliquify {

/// An offset for the positions of keys, under which a random one of so many wins all ties.
inline std::int32_t tie_offset(Random& random, Index positions) {
  return kPositionMask - static_cast<std::int32_t>(random.below(positions));
}

class ValueWindow {
 public:
  /// Stands for a value of 1. Finer than the LP's noise, and a key can still lose it for each leaf of a star.
  static constexpr int kOne = 1 << 10;
  static constexpr int kLeastViolation = static_cast<int>(lp_tuning::kViolation * kOne);
  static_assert(lp_tuning::kMaxCutVertices * kOne < (1U << (31 - kPositionBits)), "a key would overflow");
  static_assert(padded_length(std::max<std::size_t>(SizeThresholds().most_for_whole_window,
                                                    lp_tuning::kWindow + 1)) <= kPositionMask,
                "a key could not tell its position");

  explicit ValueWindow(const LpPairs& pairs) : pairs_(pairs), position_(pairs.vertex_count(), kNone) {}

  /// Moves to these vertices, with all values 0. The diagonal is 1.
  void cover(std::vector<Index> vertices) {
    for (const Index v : vertices_) position_[v] = kNone;
    vertices_ = std::move(vertices);
    length_ = padded_length(vertices_.size());
    cells_.assign(length_ * vertices_.size(), 0);
    for (Index i = 0; i < size(); ++i) {
      position_[vertices_[i]] = i;
      cells_[i * length_ + i] = kOne;
    }
  }
  /// Copies the value of a pair whose ends are both covered.
  void read(Index pair) {
    const Index u = position_[pairs_.ends[pair].first];
    const Index v = position_[pairs_.ends[pair].second];
    cells_[u * length_ + v] = cells_[v * length_ + u] =
        static_cast<std::int16_t>(pairs_.values[pair].clamped() * kOne);
  }
  void cover_all() {
    cover(identity(pairs_.vertex_count()));
    for (Index pair = LpPairs::kBarred + 1; pair < pairs_.size(); ++pair) read(pair);
  }

  [[nodiscard]] Index size() const { return size32(vertices_); }
  [[nodiscard]] std::size_t row_length() const { return length_; }
  [[nodiscard]] bool covers(Index vertex) const { return position_[vertex] != kNone; }
  [[nodiscard]] Index vertex(Index position) const { return vertices_[position]; }
  [[nodiscard]] const std::int16_t* operator[](Index position) const { return &cells_[position * length_]; }

 private:
  const LpPairs& pairs_;
  std::vector<Index> position_;
  std::vector<Index> vertices_;
  std::size_t length_ = 0;
  std::vector<std::int16_t> cells_;
};

}  // namespace cliquify
