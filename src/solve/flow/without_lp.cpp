#include "solve/flow/without_lp.hpp"

#include "solve/flow/guess.hpp"
#include "solve/flow/projection.hpp"

namespace cliquify {
namespace {

constexpr double kProvingGap = 0.99;  // Costs are whole numbers.
constexpr double kFirstGap = 0.002;   // As a share of the cost.
constexpr double kShrink = 0.3;
constexpr double kBackOff = 1.5;
constexpr double kOvershoot = 1.5;
constexpr std::size_t kMaxRivals = 100;

// Adds a margin to every price, so that the bound aimed at lies a gap below the best cost. The margin gives
// the projections room, and they arrive in few steps. Each time they do, the gap shrinks; if they do not, the
// best clustering is probably not optimal.
void project(FlowContext& context, Bound& root, Leads& leads) {
  const StateSpace& space = context.space;
  const Expression& tree = space.tree();
  const auto open_gap = [&] { return static_cast<double>(context.best.cost - std::max<Cost>(root.cost, 0)); };
  Projection projection(space, context.packing, leads.prices);
  const double first_gap = std::max(kProvingGap, kFirstGap * static_cast<double>(context.best.cost));
  double gap = std::clamp(open_gap() / 2, kProvingGap, first_gap);
  const std::size_t patience = 20 + space.leaves().size() / 10;
  for (std::size_t steps = 0; !context.closes(root) && !context.stopped(); ++steps) {
    const double margin = gap / tree.vertex_count();
    for (const Index leaf : space.leaves())
      leads.prices[leaf] = projection.prices()[leaf] + margin * tree[leaf].unit;
    context.set_prices(leads.prices);
    const double surplus = context.surplus() - projection.cluster_price();
    if (surplus <= 0) {
      context.raise(root);
      if (gap == kProvingGap) return;
      gap = std::max(kProvingGap, gap * kShrink);
      steps = 0;
    } else if (steps <= patience) {
      if (leads.rivals.size() == kMaxRivals) leads.rivals.pop_front();
      const Path& rival =
          leads.rivals.emplace_back(std::move(context.pricer.best_clusters(-2 * kMaxCost, 1)[0]));
      projection.charge(
          rival, kOvershoot * surplus + margin * space.size(rival[0].node, space.result(rival[0])) / 2);
    } else if (open_gap() > 2 * std::max(gap, first_gap)) {  // Settle for less, so as to have a fair bound.
      gap = std::max(gap, first_gap) * kBackOff;
      steps = 0;
    } else {
      return;
    }
  }
}

// Builds clusterings around the last rivals, greedily, with more or less trust in the prices.
bool improve(FlowContext& context, const Leads& leads) {
  bool improved = false;
  auto rival = leads.rivals.rbegin();
  for (const double trust : {0.9, 0.0, 0.99, 0.6}) {
    if (rival == leads.rivals.rend()) break;
    Packing packing{*rival++};
    std::vector<double> prices = leads.prices;
    for (double& price : prices) price *= trust;
    context.set_prices(prices);
    context.pricer.take(packing[0]);
    take_greedily(context.pricer, packing);
    complete_greedily(context.space, context.pricer, packing);
    improved = context.offer(std::move(packing)) || improved;
  }
  return improved;
}

}  // namespace

Leads bound_without_lp(FlowContext& context, Bound& root) {
  Leads leads;
  const auto open = [&] { return !context.closes(root) && !context.stopped(); };
  do {
    leads.prices = guess_prices(context.space, context.packing);
    context.set_prices(leads.prices);
    context.raise(root);
    if (open()) project(context, root, leads);
  } while (open() && context.space.objective().free() && improve(context, leads));
  return leads;
}

}  // namespace cliquify
