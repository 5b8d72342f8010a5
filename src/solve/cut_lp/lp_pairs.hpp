// The LP's variables: the pairs that gain, and those that some cut holds. Every other pair is apart.
#pragma once

#include "solve/cut_lp/flat_map.hpp"
#include "solve/gains/pair_gains.hpp"

namespace cliquify {

/// A pair's value is its *proximal* value plus its step times its residual gain, clamped to [0, 1].
struct PairValue {
  float unclamped;
  float step;

  [[nodiscard]] float clamped() const { return std::min(1.0F, std::max(0.0F, unclamped)); }
};

class LpPairs {
 public:
  /// Stands for every forbidden pair. Its value is always 0.
  static constexpr Index kBarred = 0;

  /// Holds the pairs that gain, with a proximal value of 0.
  LpPairs(const PairGains& graph, Meter& meter);

  [[nodiscard]] Index vertex_count() const { return vertices_; }
  [[nodiscard]] Index size() const { return size32(values); }
  [[nodiscard]] double bytes() const;

  /// Adds the pair if it is new.
  Index id(Index u, Index v, const PairGains& graph) {
    Index& known = entry(u, v);
    if (known == kNone) known = append(u, v, graph.between(u, v), graph);
    return known;
  }
  /// Its step becomes 0, by which cuts know to drop it.
  void forbid(Index u, Index v);
  void set_proximal(Index pair, float value) {
    values[pair].unclamped += value - std::exchange(proximal[pair], value);
  }
  /// Each pair's value becomes its proximal one.
  void move_proximal_point();

  std::vector<PairValue> values;  // All by id.
  std::vector<float> proximal;
  std::vector<Edge> ends;
  std::vector<Cost> gains;
  Index forbidden = 0;  // How many of them are.

 private:
  Index& entry(Index u, Index v) {
    const std::uint64_t high = std::max(u, v);
    const std::uint64_t position = high * (high - 1) / 2 + std::min(u, v);
    return triangle_.empty() ? hashed_[position] : triangle_[position];
  }
  Index append(Index u, Index v, Cost gain, const PairGains& graph);

  Index vertices_;
  std::vector<Index> triangle_;  // The ids on a small graph,
  FlatMap hashed_;               // and on a large one.
};

}  // namespace cliquify
