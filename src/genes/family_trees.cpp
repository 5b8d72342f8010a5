#include "genes/family_trees.hpp"

namespace cliquify {

namespace {

std::vector<GeneTree::Node> dated_under(const SplitRules& rules, const FamilyTrees& trees,
                                        const TreeReading& reading, Clade clade) {
  std::vector<GeneTree::Node> nodes = reading.nodes;
  const Level level{trees.species, clade, ""};
  decide_splits(nodes, trees.species_of, trees.species ? &level : nullptr, reading.places, rules);
  return nodes;
}

}  // namespace

std::vector<GeneTree::Node> FamilyTrees::dated(const TreeReading& reading, Clade clade) const {
  return dated_under(rules, *this, reading, clade);
}

std::vector<GeneTree::Node> FamilyTrees::dated_with_other_strays(Clade clade) const {
  SplitRules other = rules;
  other.strays =
      species && rules.joins_strays({species, clade, ""}, own.places) ? Strays::kSplit : Strays::kJoin;
  return dated_under(other, *this, own, clade);
}

}  // namespace cliquify
