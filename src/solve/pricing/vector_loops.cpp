#include "solve/pricing/vector_loops.hpp"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solve/pricing/vector_loops.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace cliquify::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void max_plus_row_lanes(Cost* best, const Cost* values, std::size_t count, Cost base, Cost slope) {
  const hn::ScalableTag<Cost> tag;
  const std::size_t lanes = hn::Lanes(tag);
  if (count < lanes) return max_plus_row_scalar(best, values, count, base, slope);
  const auto ramp = hn::Iota(tag, 0);
  auto first = hn::Set(tag, base);
  for (std::size_t bit = 1; bit < lanes; bit *= 2) {  // Not every instruction set multiplies 64-bit lanes.
    const auto has_bit = hn::TestBit(ramp, hn::Set(tag, static_cast<Cost>(bit)));
    first = hn::Add(first, hn::IfThenElseZero(has_bit, hn::Set(tag, slope * static_cast<Cost>(bit))));
  }
  // The last vector may overlap the one before it, which does no harm to a maximum. Computing it first keeps
  // its load from waiting for that one's store.
  const std::size_t last = count - lanes;
  const auto tail = hn::Max(
      hn::LoadU(tag, best + last),
      hn::Add(hn::LoadU(tag, values + last), hn::Add(first, hn::Set(tag, slope * static_cast<Cost>(last)))));
  const auto step = hn::Set(tag, slope * static_cast<Cost>(lanes));
  auto line = first;
  for (std::size_t j = 0; j < last; j += lanes, line = hn::Add(line, step)) {
    hn::StoreU(hn::Max(hn::LoadU(tag, best + j), hn::Add(hn::LoadU(tag, values + j), line)), tag, best + j);
  }
  hn::StoreU(tail, tag, best + last);
}

}  // namespace cliquify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cliquify {

HWY_EXPORT(max_plus_row_lanes);

void max_plus_row(Cost* best, const Cost* values, std::size_t count, Cost base, Cost slope) {
  HWY_DYNAMIC_DISPATCH(max_plus_row_lanes)(best, values, count, base, slope);
}

}  // namespace cliquify
#endif
