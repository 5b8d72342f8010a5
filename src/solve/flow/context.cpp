#include "solve/flow/context.hpp"

#include <cassert>
#include <cmath>

#include "check/recount.hpp"
#include "solve/flow/audit.hpp"
#include "solve/flow/grafting.hpp"
#include "solve/flow/tuning.hpp"

namespace cliquify {
namespace {

Wide floor_divide(Wide amount, Cost by) { return amount / by - (amount % by < 0 ? 1 : 0); }

// Empty if a number is too large for a certificate.
std::optional<std::vector<Cost>> narrowed(const std::vector<Wide>& numbers) {
  std::vector<Cost> result;
  for (const Wide value : numbers) {
    if (value < -kMaxProofNumber || value > kMaxProofNumber) return std::nullopt;
    result.push_back(static_cast<Cost>(value));
  }
  return result;
}

}  // namespace

FlowContext::FlowContext(const Expression& tree, const Objective& objective, const Limits& own_limits,
                         Incumbent& incumbent)
    : space(tree, objective), limits(own_limits), meter(limits), best(incumbent), pricer(space, meter) {}

bool FlowContext::offer(Packing other) {
  const Cost cost = packing_cost(space, other, meter);
  const bool better = cost < best.cost;
  const bool first_as_good = cost == best.cost && packing.empty();
  if ((!better && !first_as_good) || !space.objective().allows(size32(other))) return false;
  Labels labels = packing_labels(space, other);
  assert(space.objective().cost(count_edits(space.tree(), labels)) == cost);
  best.offer(std::move(labels), cost);
  packing = std::move(other);
  return better;
}

bool FlowContext::offer_crossed(Packing other) {
  const bool small = space.tree().node_count() < flow_tuning::kLeastToGraft;
  if (small || !can_graft(space) || packing.empty()) return offer(std::move(other));
  const Labels known = packing_labels(space, packing);
  Labels crossed = graft(space, packing_labels(space, other), known, meter);
  crossed = graft(space, known, crossed, meter);
  return offer(to_packing(space, crossed, Climb::kToTop, meter));
}

void FlowContext::set_prices(const std::vector<double>& prices, const std::vector<Decision>& decisions,
                             const std::vector<double>& multipliers) {
  const auto scale = static_cast<double>(pricer.scale());
  double total = 0;
  const auto to_grid = [&](double amount, double times) {
    total += std::abs(amount) * scale * times;
    if (!(total < pricer.capacity())) throw Stopped{StopReason::kPrecision};
    const double steps = std::ceil(amount * scale - flow_tuning::kGridNoise);
    return total < 0x1p62 ? Wide{static_cast<Cost>(steps)}
                          : static_cast<Wide>(steps);  // The first is quicker.
  };
  for (const Index leaf : space.leaves())
    pricer.terms.set_price(leaf, to_grid(prices[leaf], space.tree().units(leaf)));
  decisions_ = decisions;
  multipliers_.clear();
  std::vector<Toll> tolls;
  for (std::size_t i = 0; i < decisions.size(); ++i) {
    const Wide amount = multipliers_.emplace_back(to_grid(multipliers[i], 1));
    ensure(amount >= 0, "a multiplier is negative");
    tolls.push_back({decisions[i].feature, decisions[i].at_most ? amount : -amount});
  }
  pricer.terms.set_tolls(std::move(tolls));
}

// What the clusters of a clustering that obeys the decisions pay in tolls, at most.
Wide FlowContext::most_tolls() const {
  Wide sum = 0;
  for (std::size_t i = 0; i < decisions_.size(); ++i) {
    const Cost count = decisions_[i].count;
    sum += multipliers_[i] * (decisions_[i].at_most ? count : -(count + 1));
  }
  return sum;
}

void FlowContext::raise(Bound& bound) {
  const Wide gain = floor_divide(pricer.most_gain() + most_tolls(), pricer.scale());
  const Cost cost = std::min(space.cost_of(static_cast<Cost>(std::clamp<Wide>(gain, -kMaxCost, kMaxCost))),
                             space.objective().unreachable());
  if (best.known != nullptr) audit_pricing(*best.known, space, pricer, decisions_, cost);
  if (cost <= bound.cost) return;
  bound.cost = cost;
  if (decisions_.empty()) {
    best.prove(cost);
    root_prices.assign(space.tree().node_count(), 0);
    for (const Index leaf : space.leaves())
      root_prices[leaf] = static_cast<double>(pricer.terms.price(leaf)) / static_cast<double>(pricer.scale());
  }
  if (best.proof == nullptr) return;
  auto prices = narrowed(pricer.proving_prices());
  auto multipliers = narrowed(multipliers_);
  bound.step = {};
  if (prices && multipliers) bound.step = {false, {}, 0, std::move(*prices), std::move(*multipliers)};
}

}  // namespace cliquify
