// A plain node's hull from its children's hulls, without trying every pair of pieces. This is nearly all the
// work on a cotree. The result is what convolution.hpp and Pruning::keep_hull give.
//
// A left piece of size i and a right one of size j gain g * i * j together. Either may be empty, so the
// candidates are the two tables themselves and the pairs of their other pieces.
#pragma once

#include <algorithm>

#include "model/meter.hpp"
#include "solve/pricing/surplus_table.hpp"

namespace cliquify {

template <class Value>
class HullProduct {
 public:
  using Table = SurplusTable<Value>;

  HullProduct(Index vertices, Meter& meter)
      : best_(vertices + 1, kNoSurplus<Value>),
        marks_(vertices / 64 + 1, 0),
        hull_(vertices + 1),
        meter_(meter) {}

  /// Keeps the pieces that are best at some slope in `slopes`. If `empty_competes`, so is the empty piece.
  void run(const Table& left, const Table& right, Value per_pair, Slopes<Value> slopes, bool empty_competes,
           Table& out) {
    for (const Table* side : {&left, &right}) {
      for (Index e = 1; e < side->size(); ++e) offer(number(side->state[e]), side->value[e]);
    }
    if (left.size() > 1 && right.size() > 1) {
      if (per_pair > 0) {
        offer_staircase(left, right, per_pair);
      } else if (left.size() * std::size_t{right.size()} < kFewPairs) {
        offer_all(left, right, per_pair);
      } else {
        offer_compatible(left, right, per_pair);
      }
    }
    meter_.spend(left.size() + right.size());
    take_hull(number(left.state[left.size() - 1] + right.state[right.size() - 1]), slopes, empty_competes,
              out);
  }

 private:
  // Fewer are tried sooner than their slopes are divided out.
  static constexpr std::size_t kFewPairs = 200;
  static constexpr Index kBlock = 16;
  static constexpr Value kGreatest = -(kNoSurplus<Value> + 1);

  struct Point {
    Cost size;
    Value value;
  };

  static Cost size_of(const Table& table, Index e) { return number(table.state[e]); }

  void offer(Cost size, Value value) {
    best_[size] = std::max(best_[size], value);
    marks_[size / 64] |= std::uint64_t{1} << (size % 64);
  }
  void offer_pair(const Table& left, Index a, const Table& right, Index b, Value per_pair) {
    const Cost i = size_of(left, a);
    const Cost j = size_of(right, b);
    offer(i + j, left.value[a] + right.value[b] + per_pair * (i * j));
  }

  void offer_all(const Table& left, const Table& right, Value per_pair) {
    for (Index a = 1; a < left.size(); ++a) {
      for (Index b = 1; b < right.size(); ++b) offer_pair(left, a, right, b, per_pair);
    }
  }

  // At a join, g * i * j is g/2 * ((i + j)^2 - i^2 - j^2). The first term is convex in the new size, so a
  // corner of the hull is one without it too: a corner of the sum of two concave chains, each less g/2 *
  // size^2. Those are met by always taking the steeper of the two next steps.
  void offer_staircase(const Table& left, const Table& right, Value per_pair) {
    const auto twice_the_rise = [&](const Table& table, Index e) {
      const Cost from = size_of(table, e);
      const Cost to = size_of(table, e + 1);
      return 2 * Wide{table.value[e + 1] - table.value[e]} - Wide{per_pair} * (to * to - from * from);
    };
    const auto run = [](const Table& table, Index e) { return size_of(table, e + 1) - size_of(table, e); };
    Index a = 1;
    Index b = 1;
    for (; a + 1 < left.size() && b + 1 < right.size();) {
      offer_pair(left, a, right, b, per_pair);
      ++(twice_the_rise(left, a) * run(right, b) >= twice_the_rise(right, b) * run(left, a) ? a : b);
    }
    for (; a + 1 < left.size(); ++a) offer_pair(left, a, right, b, per_pair);
    for (; b < right.size(); ++b) offer_pair(left, a, right, b, per_pair);
  }

  // If two pieces are best together at slope s, the left one is its table's best at s + g * j, and the right
  // one at s + g * i. So each piece's own slopes, plus g times its size, hold s + g * (i + j): the two ranges
  // meet.
  void offer_compatible(const Table& left, const Table& right, Value per_pair) {
    shifted_slopes(left, per_pair, left_slopes_);
    shifted_slopes(right, per_pair, right_slopes_);
    // Neighbours have similar ranges, so most blocks of them can be passed over whole.
    blocks_.assign(right.size() / kBlock + 1, {kGreatest, kNoSurplus<Value>});
    for (Index b = 1; b < right.size(); ++b) {
      Slopes<Value>& block = blocks_[b / kBlock];
      block = {std::min(block.low, right_slopes_[b].low), std::max(block.high, right_slopes_[b].high)};
    }
    meter_.spend(std::size_t{left.size()} * blocks_.size());
    for (Index a = 1; a < left.size(); ++a) {
      const Slopes<Value> own = left_slopes_[a];
      const auto meets = [&](const Slopes<Value>& other) {
        return std::max(own.low, other.low) <= std::min(own.high, other.high);
      };
      for (Index block = 0; block < blocks_.size(); ++block) {
        if (!meets(blocks_[block])) continue;
        for (Index b = std::max(1U, block * kBlock); b < std::min(right.size(), (block + 1) * kBlock); ++b) {
          if (meets(right_slopes_[b])) offer_pair(left, a, right, b, per_pair);
        }
      }
    }
  }

  // Rounded outwards.
  static void shifted_slopes(const Table& table, Value per_pair, std::vector<Slopes<Value>>& ranges) {
    ranges.assign(table.size(), {kNoSurplus<Value>, kGreatest});
    for (Index e = 1; e + 1 < table.size(); ++e) {
      const Value tie = (table.value[e] - table.value[e + 1]) / (size_of(table, e + 1) - size_of(table, e));
      ranges[e].high = tie + 1 + per_pair * size_of(table, e);
      ranges[e + 1].low = tie - 1 + per_pair * size_of(table, e + 1);
    }
  }

  // As upper_hull does, on the points that were offered. It clears them.
  void take_hull(Index largest, Slopes<Value> slopes, bool empty_competes, Table& out) {
    const auto advantage = [](const Point& later, const Point& earlier, Value slope) {
      return later.value - earlier.value + slope * (later.size - earlier.size);
    };
    const auto is_corner = [](const Point& before, const Point& at, const Point& after) {
      return Wide{at.value - before.value} * (after.size - at.size) >
             Wide{after.value - at.value} * (at.size - before.size);
    };
    Point* const hull = hull_.data();
    hull[0] = {0, 0};
    const Index first = empty_competes ? 0 : 1;
    Index end = 1;
    for (Index word = 0; word <= largest / 64; ++word) {
      for (std::uint64_t bits = std::exchange(marks_[word], 0); bits != 0; bits &= bits - 1) {
        const Index size = word * 64 + std::countr_zero(bits);
        const Point point{size, std::exchange(best_[size], kNoSurplus<Value>)};
        if (end > first && advantage(point, hull[end - 1], slopes.high) <= 0) continue;
        while (end > first + 1 && !is_corner(hull[end - 2], hull[end - 1], point)) --end;
        hull[end++] = point;
      }
    }
    Index begin = first;
    while (begin + 1 < end && advantage(hull[begin + 1], hull[begin], slopes.low) > 0) ++begin;
    begin = std::max(begin, 1U);
    out.start(1 + end - begin);
    for (Index e = begin; e < end; ++e)
      out.push_in_place(State{static_cast<Index>(hull[e].size)}, hull[e].value);
  }

  std::vector<Value> best_;           // By size,
  std::vector<std::uint64_t> marks_;  // with a bit for each that was offered.
  std::vector<Point> hull_;
  std::vector<Slopes<Value>> left_slopes_;
  std::vector<Slopes<Value>> right_slopes_;
  std::vector<Slopes<Value>> blocks_;
  Meter& meter_;
};

}  // namespace cliquify
