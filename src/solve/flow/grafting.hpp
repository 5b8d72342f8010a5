// Crosses two clusterings of a cograph, subtree by subtree.
//
// All vertices below a node gain the same with a cluster's part outside it: the cluster's *slope* there. So
// the subtree can take over another clustering's pieces, the largest going to the steepest slope and so on,
// and the change of the gain is known exactly. A clustering that is better on the large scale can thus keep
// all that the other has got right in its details.
#pragma once

#include "solve/flow/packing.hpp"

namespace cliquify {

/// Whether graft may be used: on a cotree, with p free and no ban.
bool can_graft(const StateSpace& space);

/// No worse than either. Both must keep each unit whole.
Labels graft(const StateSpace& space, Labels host, const Labels& donor, Meter& meter);

}  // namespace cliquify
