// The start of the part that rests on constraints: its units and bans, and the weighted graph that they make.
#pragma once

#include "check/proof/subject.hpp"

namespace cliquify {

struct UnitWeights {
  SignedGraph graph;         // Under costs of 1.
  std::vector<bool> marked;  // By unit: whether its vertices are.
  Wide forced = 0;           // What a clustering of the part's vertices costs more than that of its units,
  Wide forced_marked = 0;    // and the share of the pairs with a marked end.
  std::function<bool(std::vector<Vertex>)>
      in_one_ban_set;  // For units, whether or not their pairs are listed as bans.
};

/// Starts on the line `constrained`, and ends on the one after the last ban. Refuses a unit or a ban that the
/// instance's constraints do not imply. `marked` is by vertex, or empty.
UnitWeights read_unit_weights(ProofLines& lines, Subject& subject, const std::vector<bool>& marked);

}  // namespace cliquify
