#include "solve/flow/without_lp.hpp"

#include "solve/flow/guess.hpp"
#include "solve/flow/projection.hpp"
#include "solve/flow/tuning.hpp"

namespace cliquify {
namespace {

using flow_tuning::kProvingGap;

// Adds a margin to every price, so that the bound aimed at lies a gap below the best cost. The margin gives
// the projections room, and they arrive in few steps.
class Projector {
 public:
  Projector(FlowContext& context, Bound& root, Leads& leads)
      : context_(context),
        space_(context.space),
        root_(root),
        leads_(leads),
        projection_(space_, context.packing, leads.prices, context.meter) {}

  // Each time the projections arrive, the gap shrinks. If they do not, the best clustering is probably not
  // optimal, and it widens only so as to leave a fair bound. This ends: an arrival raises the bound to within
  // the gap, after which no gap of more than half that is tried, and the misses between widen it each time.
  void run() {
    const double first_gap =
        std::max(kProvingGap, flow_tuning::kFirstGap * static_cast<double>(context_.best.cost));
    for (double gap = std::clamp(open_gap() / 2, kProvingGap, first_gap); context_.is_open(root_);) {
      if (arrive_at(gap)) {
        context_.raise(root_);
        if (gap == kProvingGap) return;
        gap = std::max(kProvingGap, gap * flow_tuning::kShrink);
      } else if (open_gap() > 2 * std::max(gap, first_gap)) {
        gap = std::max(gap, first_gap) * flow_tuning::kBackOff;
      } else {
        return;
      }
    }
  }

 private:
  [[nodiscard]] double open_gap() const {
    return static_cast<double>(context_.best.cost - std::max<Cost>(root_.cost, 0));
  }

  // True if no cluster is left with a surplus; the context then has those prices.
  bool arrive_at(double gap) {
    const Expression& tree = space_.tree();
    const double margin = gap / tree.vertex_count();
    const std::size_t patience =
        flow_tuning::kLeastPatience + space_.leaves().size() / flow_tuning::kLeavesPerStep;
    // The guess itself is not one of the steps.
    for (std::size_t steps = std::exchange(at_guess_, false) ? 0 : 1; !context_.stopped(); ++steps) {
      for (const Index leaf : space_.leaves())
        leads_.prices[leaf] = projection_.prices()[leaf] + margin * tree[leaf].unit;
      context_.set_prices(leads_.prices);
      const double surplus = context_.surplus() - projection_.cluster_price();
      if (surplus <= 0) return true;
      if (steps > patience) break;
      charge_best_cluster(surplus, margin);
    }
    return false;
  }

  void charge_best_cluster(double surplus, double margin) {
    if (leads_.rivals.size() == flow_tuning::kMaxRivals) leads_.rivals.pop_front();
    const Path& rival = leads_.rivals.emplace_back(context_.pricer.best_cluster());
    const double half_its_margin = margin * space_.size(rival[0]) / 2;
    projection_.charge(rival, flow_tuning::kOvershoot * surplus + half_its_margin);
  }

  FlowContext& context_;
  const StateSpace& space_;
  Bound& root_;
  Leads& leads_;
  Projection projection_;
  bool at_guess_ = true;
};

// Builds clusterings around the last rivals, greedily, with more or less trust in the prices.
bool improve(FlowContext& context, const Leads& leads) {
  bool improved = false;
  auto rival = leads.rivals.rbegin();
  for (const double trust : flow_tuning::kTrusts) {
    if (rival == leads.rivals.rend()) break;
    Packing packing{*rival++};
    std::vector<double> prices = leads.prices;
    for (double& price : prices) price *= trust;
    context.set_prices(prices);
    context.pricer.terms.take(packing[0]);
    take_greedily(context.pricer, packing);
    complete_greedily(context.space, context.pricer, packing);
    improved = context.offer(std::move(packing)) || improved;
  }
  return improved;
}

}  // namespace

// Each turn but the last has found a better clustering.
Leads bound_without_lp(FlowContext& context, Bound& root) {
  Leads leads;
  do {
    leads.prices = guess_prices(context.space, context.packing, context.meter);
    context.set_prices(leads.prices);
    context.raise(root);
    if (context.is_open(root)) Projector(context, root, leads).run();
  } while (context.is_open(root) && context.space.objective().free() && improve(context, leads));
  return leads;
}

}  // namespace cliquify
