#include "solve/flow/audit.hpp"

#include <algorithm>

namespace cliquify {
namespace {

bool obeys(const StateSpace& space, const Packing& packing, const Decision& decision) {
  const auto count = std::ranges::count_if(packing, [&](const Path& path) {
    return std::ranges::any_of(path,
                               [&](const Arc& arc) { return has_feature(space, arc, decision.feature); });
  });
  return (count <= decision.count) == decision.at_most;
}

void audit_pruning(const StateSpace& space, Pricer& pricer, const Path& cluster) {
  Wide surplus = 0;
  Index units = 0;
  for (const Arc& arc : cluster) {
    surplus += Wide{pricer.scale()} * space.gain(arc) - pricer.terms.arc_toll(arc) -
               pricer.terms.size_toll(arc.node, space.result(arc));
    if (!space.tree().is_leaf(arc.node)) continue;
    units += space.units(arc);
    surplus -= pricer.terms.price(arc.node) * space.units(arc);
  }
  ensure(surplus <= pricer.best_surplus() * (space.objective().free() ? units : 1),
         "the pruning has hidden a cluster of an optimum");
}

}  // namespace

void audit_pricing(const KnownOptima& known, const StateSpace& space, Pricer& pricer,
                   const std::vector<Decision>& decisions, Cost bound) {
  Meter unlimited;
  for (const Labels& optimum : known.all) {
    const Packing packing = to_packing(space, optimum, Climb::kToRoot, unlimited);
    ensure(packing_cost(space, packing, unlimited) == known.cost, "an optimum splits a unit");
    for (const Path& cluster : packing) audit_pruning(space, pricer, cluster);
    const bool inside =
        std::ranges::all_of(decisions, [&](const Decision& d) { return obeys(space, packing, d); });
    ensure(!inside || bound <= known.cost, "a branch's bound is above an optimum inside it");
  }
}

}  // namespace cliquify
