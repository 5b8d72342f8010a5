#include "solve/flow/kernel.hpp"

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solve/flow/kernel.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace cliquify::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void max_plus_row_lanes(Cost* best, const Cost* values, std::size_t count, Cost base, Cost slope) {
  const hn::ScalableTag<Cost> tag;
  const std::size_t lanes = hn::Lanes(tag);
  HWY_ALIGN Cost ramp[hn::MaxLanes(tag)];
  for (std::size_t j = 0; j < lanes; ++j) ramp[j] = base + slope * static_cast<Cost>(j);
  auto line = hn::Load(tag, ramp);
  const auto step = hn::Set(tag, slope * static_cast<Cost>(lanes));
  std::size_t j = 0;
  for (; j + lanes <= count; j += lanes) {
    hn::StoreU(hn::Max(hn::LoadU(tag, best + j), hn::Add(hn::LoadU(tag, values + j), line)), tag, best + j);
    line = hn::Add(line, step);
  }
  max_plus_row_scalar(best + j, values + j, count - j, base + slope * static_cast<Cost>(j), slope);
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
