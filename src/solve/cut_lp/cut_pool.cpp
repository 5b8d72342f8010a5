#include "solve/cut_lp/cut_pool.hpp"

#include <array>
#include <cstring>

#include "check/proof/part_checks.hpp"
#include "solve/cut_lp/tuning.hpp"

namespace cliquify {
namespace {

using Cut = CutPool::Cut;

// Four lanes, whatever the processor has: wider ones would add in another order, and so give other clusters.
// Most cuts would not fill them either.
using Quad = float __attribute__((vector_size(16)));

// Any run of +1 followed by -1 is a window of this.
constexpr std::size_t kLongestCut = pairs_among(lp_tuning::kMaxCutVertices) + 4;
static_assert(lp_tuning::kMostMembers <= lp_tuning::kMaxCutVertices &&
                  lp_tuning::kTabuMoves + 1 <= lp_tuning::kMaxCutVertices,
              "a 2-partition inequality would be longer than the signs");
static_assert(lp_tuning::kMaxCutVertices <= std::numeric_limits<decltype(Cut::vertices)>::max() &&
              kLongestCut <= std::numeric_limits<decltype(Cut::across)>::max());
static_assert(lp_tuning::kMaxCycle <= std::numeric_limits<decltype(Cut::vertices)>::max() &&
              lp_tuning::kMaxCycle + 4 <= kLongestCut);
static_assert(std::max(lp_tuning::kMaxCutVertices, lp_tuning::kMaxCycle) <= kMaxCutSize,
              "the checker would refuse such a cut");
constexpr auto kSigns = [] {
  std::array<float, 2 * kLongestCut> signs{};
  for (std::size_t i = 0; i < signs.size(); ++i) signs[i] = i < kLongestCut ? 1 : -1;
  return signs;
}();

Quad signs_at(const Cut& cut, Index slot) {
  Quad signs;
  std::memcpy(&signs, &kSigns[kLongestCut - cut.across + slot], sizeof signs);
  return signs;
}

template <float PairValue::*field>
Quad gather(const PairValue* values, const Index* ids) {
  return Quad{values[ids[0]].*field, values[ids[1]].*field, values[ids[2]].*field, values[ids[3]].*field};
}

[[gnu::always_inline]] inline void adjust(Cut& cut, const Index* ids, PairValue* values) {
  constexpr Quad kZero{0, 0, 0, 0};
  constexpr Quad kOne{1, 1, 1, 1};
  const Index slots = 4 * cut.quads;
  Quad sum = kZero;
  for (Index i = 0; i < slots; i += 4) {
    Quad x = gather<&PairValue::unclamped>(values, ids + i);
    x = x > kZero ? x : kZero;
    x = x < kOne ? x : kOne;
    sum += x * signs_at(cut, i);
  }
  const float excess = (sum[0] + sum[2]) + (sum[1] + sum[3]) - static_cast<float>(cut.limit);
  const auto weight = static_cast<float>(cut.weight);
  const float change = std::max(-weight, excess * cut.response);
  if (change == 0) return;
  cut.weight = change == -weight ? 0 : cut.weight + change;
  for (Index i = 0; i < slots; i += 4) {
    const Quad moved = gather<&PairValue::unclamped>(values, ids + i) -
                       change * signs_at(cut, i) * gather<&PairValue::step>(values, ids + i);
    for (Index lane = 0; lane < 4; ++lane) values[ids[i + lane]].unclamped = moved[lane];
  }
}

float response_of(std::span<const Index> slots, const PairValue* values) {
  float steps = 0;
  for (const Index pair : slots) steps += values[pair].step;
  return steps > 0 ? lp_tuning::kOvershoot / steps : 0;
}

std::uint64_t fingerprint_of(const Sides& sides) {
  std::uint64_t sum = 0;
  if (sides.is_cycle()) {
    for (Index i = 1; i < sides.vertices.size(); ++i)
      sum += mix(mix(sides.vertices[i - 1]) + mix(sides.vertices[i]));
    return sum;
  }
  for (Index i = 0; i < sides.vertices.size(); ++i)
    sum += mix(2 * std::uint64_t{sides.vertices[i]} + (i < sides.first_side ? 1 : 0));
  return sum;
}

// The cuts that have a weight, region by region. With those of one length in a row, the processor foresees
// where each loop ends.
std::vector<Index> sweeping_order(const std::vector<Cut>& cuts) {
  Index lengths = 0;
  for (const Cut& cut : cuts) lengths = std::max(lengths, cut.quads + 1U);
  const auto rank = [&](const Cut& cut) { return cut.region * lengths + cut.quads; };
  std::vector<Index> next(lp_tuning::kRegions * lengths + 1, 0);
  for (const Cut& cut : cuts) next[rank(cut) + 1] += cut.weight > 0 ? 1 : 0;
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Index> order(next.back());
  for (Index i = 0; i < cuts.size(); ++i) {
    if (cuts[i].weight > 0) order[next[rank(cuts[i])]++] = i;
  }
  return order;
}

}  // namespace

double CutPool::bytes() const {
  return static_cast<double>(sizeof(Cut) * cuts_.size() + sizeof(Index) * (slots_.size() + vertices_.size()) +
                             by_fingerprint_.bytes());
}

void CutPool::append(const Sides& sides, std::uint64_t fingerprint, LpPairs& pairs, const PairGains& graph) {
  const std::span<const Index> vertices = sides.vertices;
  const Index first_side = sides.first_side;
  const Index size = size32(vertices);
  Cut cut{size32(slots_),
          0,
          0,
          0,
          0,
          size32(vertices_),
          static_cast<std::uint8_t>(size),
          static_cast<std::uint8_t>(first_side),
          static_cast<std::uint8_t>(sides.is_cycle() ? size - 2 : first_side),
          regions_.empty() ? std::uint8_t{0} : regions_[vertices[0]],
          fingerprint};
  vertices_.insert(vertices_.end(), vertices.begin(), vertices.end());
  const auto list = [&](Index i, Index from, Index to) {
    for (Index j = from; j < to; ++j) {
      const Index pair = pairs.id(vertices[i], vertices[j], graph);
      if (pair != LpPairs::kBarred) slots_.push_back(pair);
    }
  };
  if (sides.is_cycle()) {
    for (Index i = 1; i < size; ++i) list(i - 1, i, i + 1);
    cut.across = static_cast<std::uint16_t>(slots_.size() - cut.first_slot);
    list(0, size - 1, size);
  } else {
    for (Index i = 0; i < first_side; ++i) list(i, first_side, size);
    cut.across = static_cast<std::uint16_t>(slots_.size() - cut.first_slot);
    for (Index i = 0; i < size; ++i) list(i, i + 1, i < first_side ? first_side : size);
  }
  close(cut, pairs);
}

// Its pairs are the last slots.
void CutPool::close(Cut& cut, const LpPairs& pairs) {
  while (slots_.size() % 4 != 0) slots_.push_back(LpPairs::kBarred);
  cut.quads = static_cast<std::uint16_t>((slots_.size() - cut.first_slot) / 4);
  cut.response = response_of(slots(cut), pairs.values.data());
  cuts_.push_back(cut);
}

void CutPool::add(const Sides& sides, double weight, LpPairs& pairs, const PairGains& graph) {
  const std::uint64_t fingerprint = fingerprint_of(sides);
  Index& position = by_fingerprint_[fingerprint];
  if (position == kNone) {
    position = size32(cuts_);
    append(sides, fingerprint, pairs, graph);
  }
  cuts_[position].weight += weight;
}

const Cut* CutPool::enforce(const Sides& sides, LpPairs& pairs, const PairGains& graph) {
  const std::size_t before = cuts_.size();
  add(sides, 0, pairs, graph);
  if (cuts_.size() == before) return nullptr;
  adjust(cuts_.back(), slots_.data() + cuts_.back().first_slot, pairs.values.data());
  return &cuts_.back();
}

void CutPool::tidy(const LpPairs& pairs) {
  const std::vector<Cut> cuts = std::exchange(cuts_, {});
  const std::vector<Index> slots = std::exchange(slots_, {});
  const std::vector<Index> vertices = std::exchange(vertices_, {});
  cuts_.reserve(cuts.size());
  slots_.reserve(slots.size());
  vertices_.reserve(vertices.size());
  by_fingerprint_.reset(cuts.size());
  const bool same_pairs = std::exchange(forbidden_, pairs.forbidden) == pairs.forbidden;
  for (const Index i : sweeping_order(cuts)) {
    Cut cut = cuts[i];
    const Index* const own = slots.data() + std::exchange(cut.first_slot, size32(slots_));
    const auto first = vertices.begin() + std::exchange(cut.first_vertex, size32(vertices_));
    vertices_.insert(vertices_.end(), first, first + cut.vertices);
    by_fingerprint_[cut.fingerprint] = size32(cuts_);
    if (same_pairs) {
      slots_.insert(slots_.end(), own, own + std::size_t{4} * cut.quads);
      cuts_.push_back(cut);
      continue;
    }
    const auto keep = [&](Index from, Index to) {
      std::copy_if(own + from, own + to, std::back_inserter(slots_),
                   [&](Index pair) { return pairs.values[pair].step > 0; });
    };
    keep(0, cuts[i].across);
    cut.across = static_cast<std::uint16_t>(slots_.size() - cut.first_slot);
    keep(cuts[i].across, 4 * cut.quads);
    close(cut, pairs);
  }
}

void CutPool::sweep(int times, LpPairs& pairs, const Crew& crew, Meter& meter) {
  if (!regions_.empty()) {
    sweep_regions(times, pairs, crew, meter.deadline());
    return meter.spend(times * slots_.size());
  }
  for (int i = 0; i < times; ++i) {
    for (Cut& cut : cuts_) {
      adjust(cut, slots_.data() + cut.first_slot, pairs.values.data());
      meter.spend(4 * cut.quads);
    }
  }
}

template <class Visit>
void CutPool::for_each_in(std::size_t region, Visit visit) {
  for (Cut& cut : cuts_) {
    if (cut.region == region) visit(cut);
  }
}

// Each region has its own copy of the values. A pair that k regions hold moves k times as far in each, and
// the mean of those copies is then its true value: so the regions cannot overshoot together.
void CutPool::sweep_regions(int times, LpPairs& pairs, const Crew& crew, const Deadline& deadline) {
  constexpr std::size_t kRegions = lp_tuning::kRegions;
  std::array<std::vector<std::uint8_t>, kRegions> holds;
  crew.for_each(kRegions, [&](std::size_t region) {
    holds[region].assign(pairs.size(), 0);
    for_each_in(region, [&](const Cut& cut) {
      for (const Index pair : slots(cut)) holds[region][pair] = 1;
    });
  });
  const auto holders = [&](Index pair) {
    int count = 0;
    for (const auto& held : holds) count += held[pair];
    return static_cast<float>(count);
  };
  std::vector<Index> shared;
  for (Index pair = 0; pair < pairs.size(); ++pair) {
    if (holders(pair) > 1) shared.push_back(pair);
  }
  std::array<std::vector<PairValue>, kRegions> copies;
  const auto prepare = [&](std::size_t region) {
    copies[region] = pairs.values;
    for (const Index pair : shared) copies[region][pair].step *= holders(pair);
    for_each_in(region, [&](Cut& cut) { cut.response = response_of(slots(cut), copies[region].data()); });
  };
  const auto mean_of = [&](Index pair) {
    float sum = 0;
    for (std::size_t region = 0; region < kRegions; ++region)
      sum += holds[region][pair] != 0 ? copies[region][pair].unclamped : 0;
    return sum / holders(pair);
  };
  for (int i = 0; i < times; ++i) {
    crew.for_each(kRegions, [&](std::size_t region) {
      if (i == 0) prepare(region);
      Meter meter(deadline);
      for_each_in(region, [&](Cut& cut) {
        adjust(cut, slots_.data() + cut.first_slot, copies[region].data());
        meter.spend(4 * cut.quads);
      });
    });
    for (const Index pair : shared) {
      const float mean = mean_of(pair);
      for (auto& copy : copies) copy[pair].unclamped = mean;
    }
  }
  for (Index pair = 0; times > 0 && pair < pairs.size(); ++pair) {
    if (holders(pair) > 0) pairs.values[pair].unclamped = mean_of(pair);
  }
}

}  // namespace cliquify
