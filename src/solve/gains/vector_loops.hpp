// The general solver's loops over rows, in the widest vectors that the processor has. All are in integers, so
// their results do not depend on the width.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>

namespace cliquify {

/// Rows are padded to a multiple of this.
inline constexpr std::size_t kRowLanes = 32;
constexpr std::size_t padded_length(std::size_t length) {
  return (length + kRowLanes - 1) / kRowLanes * kRowLanes;
}

/// A *key* is a value with a position in its low bits, so that the greatest key tells where it is.
inline constexpr int kPositionBits = 12;
inline constexpr std::int32_t kPositionMask = (1 << kPositionBits) - 1;

inline constexpr std::int32_t kNoKey = std::numeric_limits<std::int32_t>::min();

/// The position of keys[i] is i + offset, wrapped; its value is row[i].
void load_keys(std::int32_t* keys, const std::int16_t* row, std::size_t length, std::int32_t offset);
/// Takes the row off the values, and returns the greatest key.
std::int32_t subtract_from_keys(std::int32_t* keys, const std::int16_t* row, std::size_t length);

/// Adds the row to the sums, or takes it off them.
void add_row(std::int32_t* sums, const std::int16_t* row, std::size_t length, bool positive);

/// Takes the row off one row of sums, and adds it to another.
void transfer_row(std::int64_t* from, std::int64_t* to, const std::int64_t* row, std::size_t length);

/// The state of the search in cut_lp/two_partitions.cpp. A side is 1 for a centre, -1 for a leaf, and
/// otherwise 0.
struct SideRows {
  const std::int32_t* balance;
  const std::int32_t* side;
  const std::int32_t* free_at;
  std::size_t length;
};
struct SideRules {
  std::int32_t step;           // A vertex may move if it is free by then,
  std::int32_t least_balance;  // and enter if its balance has a greater magnitude than this.
  std::int32_t centre_price;
  std::int32_t offset;  // Of the positions.
};
/// The key of the vertex whose move adds most to the violation, or kNoKey.
std::int32_t best_side_move(const SideRows& rows, const SideRules& rules);

/// Of two rows of residuals: the sum of the lesser magnitudes where both are positive, and where they differ
/// in sign. A sum of 32,767 or more may be too low, but not lower than that.
struct RowLosses {
  int if_apart;
  int if_together;
};
RowLosses compare_rows(const std::int16_t* first, const std::int16_t* second, std::size_t length);

}  // namespace cliquify
