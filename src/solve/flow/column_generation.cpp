#include "solve/flow/column_generation.hpp"

#include "solve/flow/grafting.hpp"
#include "solve/flow/resplit.hpp"
#include "solve/flow/tuning.hpp"

namespace cliquify {

ColumnGeneration::ColumnGeneration(FlowContext& context, Bound& root, const Leads& leads)
    : context_(context),
      root_(root),
      master_(context.space, context.meter),
      first_pull_(context.space.objective().free() ? flow_tuning::kFreePull : flow_tuning::kFixedPull) {
  if (context.packing.empty()) {  // No allowed clustering is known, and perhaps there is none.
    master_.allow_extra_clusters();
    for (const Path& path : single_units(context.space, context.meter)) master_.add(path);
  }
  follow(leads, first_pull_);
}

void ColumnGeneration::follow(const Leads& leads, double pull) {
  for (const Path& path : context_.packing) master_.add(path);
  for (const Path& path : leads.columns) master_.add(path);
  master_.pull_towards(leads.prices, pull);
}

// The pull on the prices weakens the bound a little, but without it they swing wildly; so it is eased in
// steps, each time from where the prices came to rest. This ends: the pull is 0 after a few turns, and from
// then on each turn multiplies the penalty, until the bound closes the branch or the prices leave the grid.
void ColumnGeneration::relax(const std::vector<Decision>& decisions, Bound& bound,
                             std::vector<double>& prices) {
  if (!decisions.empty()) master_.pull_towards(prices, first_pull_);
  double penalty = flow_tuning::kFirstPenalty * static_cast<double>(context_.best.cost - root_.cost);
  master_.decide(decisions, penalty);
  for (double pull = first_pull_; converge(decisions, bound, pull);) {
    prices = master_.prices();
    master_.pull_towards(prices, 0);
    master_.solve();
    if (promising()) round_flow();
    if (master_.pays_penalty()) {
      master_.decide(decisions, penalty *= flow_tuning::kPenaltyGrowth);
    } else if (promising() || pull == 0) {
      return;
    }
    pull = pull > flow_tuning::kLeastPull ? pull / flow_tuning::kPullEasing : 0;
    master_.pull_towards(prices, pull);
  }
}

// Extends the LP until no cluster beats its prices. False if the branch was closed or the limits were met
// first. This ends, since each round adds an arc.
bool ColumnGeneration::converge(const std::vector<Decision>& decisions, Bound& bound, double pull) {
  for (int round = 1; context_.is_open(bound); ++round) {
    master_.solve();
    context_.set_prices(master_.prices(), decisions, master_.multipliers());
    context_.raise(bound);
    if (context_.closes(bound)) break;
    if (!add_clusters()) return true;
    const Cost before = context_.best.cost;
    const bool improved = round % flow_tuning::kRoundsPerRounding == 0 && promising() && round_flow();
    if (!improved || !decisions.empty()) continue;
    const double closed =
        static_cast<double>(before - context_.best.cost) / static_cast<double>(before - root_.cost);
    if (closed >= flow_tuning::kWorthProjecting || !promising())
      follow(bound_without_lp(context_, root_), pull);
  }
  return false;
}

// Adds clusters that beat their prices, barring each best one's vertices in turn. False if none is new.
bool ColumnGeneration::add_clusters() {
  Pricer& pricer = context_.pricer;
  const auto [turns, sizes] =
      context_.space.objective().free() ? flow_tuning::kFreeBatch : flow_tuning::kFixedBatch;
  const double least = master_.cluster_price() + flow_tuning::kLeastSurplus;
  const auto floor = static_cast<Wide>(least * static_cast<double>(pricer.scale()));
  bool grew = false;
  for (int turn = 0; turn < turns; ++turn) {
    const std::vector<Path> paths = pricer.best_clusters(floor, sizes);
    if (paths.empty()) break;
    for (const Path& path : paths) grew = master_.add(path) || grew;
    pricer.terms.take(paths[0]);
  }
  pricer.terms.restock();
  return grew;
}

// What is still in stock of a cluster, if that is most of it and can be mended afterwards; else nothing.
Path ColumnGeneration::trimmed(const Path& path) const {
  const StateSpace& space = context_.space;
  if (!can_graft(space) && !can_resplit(space)) return {};
  Path arcs;
  Index kept = 0;
  for (const Arc& arc : path) {
    const Index units = space.tree().is_leaf(arc.node)
                            ? std::min(space.units(arc), context_.pricer.terms.stock(arc.node))
                            : 0;
    if (units > 0) kept += number(arcs.emplace_back(space.leaf_arc(arc.node, units)).left);
  }
  if (2 * kept <= space.size(path[0])) return {};
  std::ranges::sort(arcs, {}, &Arc::node);
  return path_above(space, arcs, Climb::kToTop);
}

// Takes the clusters with the most flow that fit together, and the rest greedily. True if that is a new best.
bool ColumnGeneration::round_flow() {
  Packing packing;
  for (Path& path : master_.decompose()) {
    if (!context_.pricer.terms.in_stock(path)) path = trimmed(path);
    if (path.empty()) continue;
    context_.pricer.terms.take(path);
    packing.push_back(std::move(path));
  }
  complete_greedily(context_.space, context_.pricer, packing);
  return can_resplit(context_.space) ? mend_and_offer(context_, packing)
                                     : context_.offer_crossed(std::move(packing));
}

// Whether the flow beats the best clustering, so that no prices can close the branch.
bool ColumnGeneration::promising() const {
  const auto best_gain = static_cast<double>(context_.space.cost_of(context_.best.cost));
  return master_.gain() > best_gain + flow_tuning::kProvingGap;
}

}  // namespace cliquify
