#include "solve/gains/vector_loops.hpp"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solve/gains/vector_loops.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace cliquify::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using KeyTag = hn::CappedTag<std::int32_t, kRowLanes>;
using ValueTag = hn::CappedTag<std::int16_t, kRowLanes>;

auto widened(const std::int16_t* row) {
  return hn::PromoteTo(KeyTag(), hn::LoadU(hn::Rebind<std::int16_t, KeyTag>(), row));
}

auto as_keys(const std::int16_t* row) { return hn::ShiftLeft<kPositionBits>(widened(row)); }

void load_keys_lanes(std::int32_t* keys, const std::int16_t* row, std::size_t length, std::int32_t offset) {
  const KeyTag tag;
  const auto step = hn::Set(tag, static_cast<std::int32_t>(hn::Lanes(tag)));
  auto position = hn::Iota(tag, offset);
  for (std::size_t i = 0; i < length; i += hn::Lanes(tag), position = hn::Add(position, step))
    hn::StoreU(hn::Or(as_keys(row + i), hn::And(position, hn::Set(tag, kPositionMask))), tag, keys + i);
}

std::int32_t subtract_from_keys_lanes(std::int32_t* keys, const std::int16_t* row, std::size_t length) {
  const KeyTag tag;
  auto greatest = hn::Set(tag, kNoKey);
  for (std::size_t i = 0; i < length; i += hn::Lanes(tag)) {
    const auto left = hn::Sub(hn::LoadU(tag, keys + i), as_keys(row + i));
    hn::StoreU(left, tag, keys + i);
    greatest = hn::Max(greatest, left);
  }
  return hn::GetLane(hn::MaxOfLanes(tag, greatest));
}

void add_row_lanes(std::int32_t* sums, const std::int16_t* row, std::size_t length, bool positive) {
  const KeyTag tag;
  for (std::size_t i = 0; i < length; i += hn::Lanes(tag)) {
    const auto values = widened(row + i);
    hn::StoreU(hn::Add(hn::LoadU(tag, sums + i), positive ? values : hn::Neg(values)), tag, sums + i);
  }
}

void transfer_row_lanes(std::int64_t* from, std::int64_t* to, const std::int64_t* row, std::size_t length) {
  const hn::CappedTag<std::int64_t, kRowLanes> tag;
  for (std::size_t i = 0; i < length; i += hn::Lanes(tag)) {
    const auto values = hn::LoadU(tag, row + i);
    hn::StoreU(hn::Sub(hn::LoadU(tag, from + i), values), tag, from + i);
    hn::StoreU(hn::Add(hn::LoadU(tag, to + i), values), tag, to + i);
  }
}

std::int32_t best_side_move_lanes(const SideRows& rows, const SideRules& rules) {
  const KeyTag tag;
  const auto zero = hn::Zero(tag);
  const auto step = hn::Set(tag, static_cast<std::int32_t>(hn::Lanes(tag)));
  auto position = hn::Iota(tag, rules.offset);
  auto greatest = hn::Set(tag, kNoKey);
  for (std::size_t i = 0; i < rows.length; i += hn::Lanes(tag), position = hn::Add(position, step)) {
    const auto side = hn::LoadU(tag, rows.side + i);
    const auto as_leaf = hn::LoadU(tag, rows.balance + i);
    const auto as_centre = hn::Sub(hn::Neg(as_leaf), hn::Set(tag, rules.centre_price));
    const auto outside = hn::Eq(side, zero);
    const auto entering = hn::IfThenElse(hn::Gt(as_leaf, zero), as_leaf, as_centre);
    const auto leaving = hn::Neg(hn::IfThenElse(hn::Lt(side, zero), as_leaf, as_centre));
    const auto key = hn::Or(hn::ShiftLeft<kPositionBits>(hn::IfThenElse(outside, entering, leaving)),
                            hn::And(position, hn::Set(tag, kPositionMask)));
    const auto aloof = hn::AndNot(hn::Gt(hn::Abs(as_leaf), hn::Set(tag, rules.least_balance)), outside);
    const auto tabu = hn::Gt(hn::LoadU(tag, rows.free_at + i), hn::Set(tag, rules.step));
    greatest = hn::IfThenElse(hn::Or(aloof, tabu), greatest, hn::Max(greatest, key));
  }
  return hn::GetLane(hn::MaxOfLanes(tag, greatest));
}

int sum_of(hn::Vec<ValueTag> values) {
  std::int16_t lanes[kRowLanes] = {};  // NOLINT(modernize-avoid-c-arrays)
  hn::StoreU(values, ValueTag(), lanes);
  int sum = 0;
  for (const std::int16_t lane : lanes) sum += lane;
  return sum;
}

RowLosses compare_rows_lanes(const std::int16_t* first, const std::int16_t* second, std::size_t length) {
  const ValueTag tag;
  const auto zero = hn::Zero(tag);
  auto if_apart = zero;
  auto if_together = zero;
  for (std::size_t i = 0; i < length; i += hn::Lanes(tag)) {
    const auto low = hn::Min(hn::LoadU(tag, first + i), hn::LoadU(tag, second + i));
    const auto high = hn::Max(hn::LoadU(tag, first + i), hn::LoadU(tag, second + i));
    if_apart = hn::SaturatedAdd(if_apart, hn::Max(low, zero));
    if_together = hn::SaturatedAdd(if_together, hn::Max(hn::Min(high, hn::Neg(low)), zero));
  }
  return {sum_of(if_apart), sum_of(if_together)};
}

}  // namespace cliquify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cliquify {

HWY_EXPORT(load_keys_lanes);
HWY_EXPORT(subtract_from_keys_lanes);
HWY_EXPORT(add_row_lanes);
HWY_EXPORT(transfer_row_lanes);
HWY_EXPORT(best_side_move_lanes);
HWY_EXPORT(compare_rows_lanes);

void load_keys(std::int32_t* keys, const std::int16_t* row, std::size_t length, std::int32_t offset) {
  HWY_DYNAMIC_DISPATCH(load_keys_lanes)(keys, row, length, offset);
}

std::int32_t subtract_from_keys(std::int32_t* keys, const std::int16_t* row, std::size_t length) {
  return HWY_DYNAMIC_DISPATCH(subtract_from_keys_lanes)(keys, row, length);
}

void add_row(std::int32_t* sums, const std::int16_t* row, std::size_t length, bool positive) {
  HWY_DYNAMIC_DISPATCH(add_row_lanes)(sums, row, length, positive);
}

void transfer_row(std::int64_t* from, std::int64_t* to, const std::int64_t* row, std::size_t length) {
  HWY_DYNAMIC_DISPATCH(transfer_row_lanes)(from, to, row, length);
}

std::int32_t best_side_move(const SideRows& rows, const SideRules& rules) {
  return HWY_DYNAMIC_DISPATCH(best_side_move_lanes)(rows, rules);
}

RowLosses compare_rows(const std::int16_t* first, const std::int16_t* second, std::size_t length) {
  return HWY_DYNAMIC_DISPATCH(compare_rows_lanes)(first, second, length);
}

}  // namespace cliquify
#endif
