#include "solve/flow/without_lp.hpp"

#include "solve/flow/guess.hpp"
#include "solve/flow/projection.hpp"
#include "solve/flow/resplit.hpp"
#include "solve/flow/tuning.hpp"

namespace cliquify {
namespace {

using flow_tuning::kProvingGap;

// Builds clusterings around the last columns, greedily, with more or less trust in the prices.
bool improve(FlowContext& context, const Leads& leads) {
  if (!context.space.objective().free()) return false;
  bool improved = false;
  auto column = leads.columns.rbegin();
  for (const double trust : flow_tuning::kTrusts) {
    if (column == leads.columns.rend() || context.stopped()) break;
    Packing packing{*column++};
    std::vector<double> prices = leads.prices;
    for (double& price : prices) price *= trust;
    context.set_prices(prices);
    context.pricer.terms.take(packing[0]);
    take_greedily(context.pricer, packing);
    complete_greedily(context.space, context.pricer, packing);
    improved = context.offer_crossed(std::move(packing)) || improved;
  }
  return improved;
}

// Adds a margin to every price, so that the bound aimed at lies a gap below the best cost. The margin gives
// the projections room, and they arrive in few steps.
class Projector {
 public:
  Projector(FlowContext& context, Bound& root, Leads& leads)
      : context_(context),
        space_(context.space),
        root_(root),
        leads_(leads),
        projection_(space_, context.packing, leads.prices, context.meter),
        patience_(flow_tuning::kLeastPatience + space_.leaves().size() / flow_tuning::kLeavesPerStep) {}

  // Each time the projections arrive, the gap shrinks. If they do not, the best clustering is probably not
  // optimal; unless a better one is found, the gap widens only so as to leave a fair bound. This ends: after
  // an arrival no gap of more than three quarters of its own is tried, and the misses between widen it each
  // time. True if a better clustering was found.
  bool run() {
    const double first_gap =
        std::max(kProvingGap, flow_tuning::kFirstGap * static_cast<double>(context_.best.cost));
    double reached = open_gap();
    for (double gap = std::clamp(reached / 2, kProvingGap, first_gap); context_.is_open(root_);) {
      const Outcome outcome = aim_at(gap);
      if (outcome == Outcome::kImproved) return true;
      if (outcome == Outcome::kArrived) {
        context_.raise(root_);
        reached = std::min(gap, open_gap());
        if (gap == kProvingGap) break;
        gap = std::max(kProvingGap, gap * flow_tuning::kShrink);
      } else if (reached > 2 * std::max(gap, first_gap)) {
        gap = std::max(gap, first_gap) * flow_tuning::kBackOff;
      } else {
        break;
      }
    }
    return false;
  }

 private:
  enum class Outcome { kArrived, kMissed, kImproved };

  [[nodiscard]] double open_gap() const {
    return static_cast<double>(context_.best.cost - std::max<Cost>(root_.cost, 0));
  }

  // It has arrived if no cluster is left with a surplus; the context then has those prices.
  Outcome aim_at(double gap) {
    const Expression& tree = space_.tree();
    const double margin = gap / tree.vertex_count();
    conceded_.assign(tree.node_count(), 0);
    std::size_t next_look = flow_tuning::kFirstLook + patience_ / 10;
    // The guess itself is not one of the steps.
    for (std::size_t steps = std::exchange(at_guess_, false) ? 0 : 1; !context_.stopped(); ++steps) {
      for (const Index leaf : space_.leaves())
        leads_.prices[leaf] = projection_.prices()[leaf] + margin * tree[leaf].unit + conceded_[leaf];
      context_.set_prices(leads_.prices);
      const double surplus = context_.surplus() - projection_.cluster_price();
      if (surplus <= 0) return Outcome::kArrived;
      if (steps > patience_) return improve(context_, leads_) ? Outcome::kImproved : Outcome::kMissed;
      mend_best_cluster(surplus, gap, steps);
      if (steps < next_look) continue;
      next_look *= 2;
      // A column that is worth a share of the whole gap is seldom mended by prices alone.
      if (surplus > flow_tuning::kStubborn * gap && improve(context_, leads_)) return Outcome::kImproved;
    }
    return Outcome::kMissed;
  }

  // A small cluster has little margin. If it is still there late, it is better paid off than charged again.
  void mend_best_cluster(double surplus, double gap, std::size_t steps) {
    if (leads_.columns.size() == flow_tuning::kMaxColumns) leads_.columns.pop_front();
    const Path& column = leads_.columns.emplace_back(context_.pricer.best_cluster());
    const double vertices = space_.size(column[0]);
    const double its_margin = gap * vertices / space_.tree().vertex_count();
    const bool is_a_trifle =
        (surplus + its_margin) * static_cast<double>(patience_) < flow_tuning::kConcessions * gap;
    if (!is_a_trifle || gap == kProvingGap || steps < patience_ / 4)
      return projection_.charge(column, flow_tuning::kOvershoot * surplus + its_margin / 2);
    for (const Arc& arc : column) {
      if (space_.tree().is_leaf(arc.node))
        conceded_[arc.node] += (surplus + its_margin) / vertices * space_.tree()[arc.node].unit;
    }
  }

  FlowContext& context_;
  const StateSpace& space_;
  Bound& root_;
  Leads& leads_;
  Projection projection_;
  std::size_t patience_;
  std::vector<double> conceded_;  // By leaf node: added to its price for this gap, at no other's expense.
  bool at_guess_ = true;
};

std::vector<double> first_prices(FlowContext& context, Bound& root) {
  const double open_share =
      static_cast<double>(context.best.cost - root.cost) / static_cast<double>(context.best.cost + 1);
  if (open_share < flow_tuning::kWarmGap && !context.root_prices.empty()) return context.root_prices;
  std::vector<double> prices = can_resplit(context.space) && context.packing.size() > 1
                                   ? halfway_prices(context)
                                   : guess_prices(context.space, context.packing, context.meter);
  context.set_prices(prices);
  context.raise(root);
  return prices;
}

}  // namespace

// Each turn but the last has found a better clustering.
Leads bound_without_lp(FlowContext& context, Bound& root) {
  Leads leads;
  do {
    leads.prices = first_prices(context, root);
  } while (context.is_open(root) && Projector(context, root, leads).run());
  return leads;
}

}  // namespace cliquify
