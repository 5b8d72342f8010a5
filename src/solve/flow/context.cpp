#include "solve/flow/context.hpp"

#include <cmath>

#include "check/recount.hpp"

namespace cliquify {

FlowContext::FlowContext(const Expression& tree, const Objective& objective, const Limits& own_limits,
                         Incumbent& incumbent, bool keep_proofs)
    : space(tree, objective),
      limits(own_limits),
      best(incumbent),
      pricer(space, limits),
      keep_proofs_(keep_proofs) {}

bool FlowContext::offer(Packing other) {
  const Objective& objective = space.objective();
  const Cost cost = packing_cost(space, other);
  const bool better = cost < best.cost;
  if ((!better && (cost > best.cost || !packing.empty())) || !objective.allows(size32(other))) return false;
  Labels labels = packing_labels(space, other);
  if (objective.deletion_only && objective.free() && count_edits(space.tree(), labels).insertions > 0)
    return false;
  best.offer(std::move(labels), cost);
  packing = std::move(other);
  return better;
}

void FlowContext::set_prices(const std::vector<double>& prices, const std::vector<Decision>& decisions,
                             const std::vector<double>& multipliers) {
  const auto scale = static_cast<double>(pricer.scale());
  double total = 0;
  const auto to_grid = [&](double amount, double times) {
    total += std::abs(amount) * scale * times;
    if (!(total < static_cast<double>(kMaxCost) / 2)) throw OutOfResources{};  // A surplus could overflow.
    return static_cast<Cost>(std::ceil(amount * scale - 1e-3));
  };
  for (const Index leaf : space.leaves())
    pricer.set_price(leaf, to_grid(prices[leaf], space.tree().units(leaf)));
  decisions_ = decisions;
  multipliers_.clear();
  std::vector<Toll> tolls;
  for (std::size_t i = 0; i < decisions.size(); ++i) {
    const Cost amount = multipliers_.emplace_back(to_grid(multipliers[i], 1));
    tolls.push_back({decisions[i].feature, decisions[i].at_most ? amount : -amount});
  }
  pricer.set_tolls(std::move(tolls));
}

void FlowContext::raise(Bound& bound) {
  const Objective& objective = space.objective();
  const Cost surplus = pricer.best_surplus();
  Wide gain = Wide{surplus} *
              (surplus > 0 ? std::min(objective.max_clusters, space.unit_count()) : objective.min_clusters);
  for (const Index leaf : space.leaves()) gain += Wide{pricer.price(leaf)} * space.tree().units(leaf);
  for (std::size_t i = 0; i < decisions_.size(); ++i) {
    gain += Wide{multipliers_[i]} *
            (decisions_[i].at_most ? Cost{decisions_[i].count} : -Cost{decisions_[i].count} - 1);
  }
  gain = gain / pricer.scale() - (gain % pricer.scale() < 0 ? 1 : 0);
  const Cost cost = space.cost_of(static_cast<Cost>(std::clamp<Wide>(gain, -kMaxCost, kMaxCost)));
  if (cost <= bound.cost) return;
  bound.cost = cost;
  if (decisions_.empty()) best.prove(cost);
  if (!keep_proofs_) return;
  // With p free the pricer skips some clusters; but with its surplus added to every price, none has any.
  const Cost extra = objective.free() ? surplus : 0;
  bound.step.multipliers = multipliers_;
  bound.step.prices.clear();
  for (const Index leaf : space.leaves()) {
    bound.step.prices.push_back(pricer.price(leaf) + extra + pricer.scale() * space.unit_gain(leaf));
  }
}

}  // namespace cliquify
