// The kinds of part. docs/certificates.md has their formats and arguments.
//
// Each function starts on the part's first line and ends on the line after its last. It returns a cost that
// no allowed clustering is below on the part's own pairs, or throws Refusal or Error.
#pragma once

#include "check/proof/subject.hpp"

namespace cliquify {

inline constexpr Index kMaxCutSize = 256;
inline constexpr Index kMaxDolls = 128;  // Also the depth of the recursion.
inline constexpr Cost kMaxDollSteps = Cost{1} << 34;

/// The first two also tell how many edges the part has.
struct PartBound {
  Wide cost = 0;
  Cost edges = 0;
};

PartBound check_prices(ProofLines& lines, Subject& subject);
PartBound check_hull(ProofLines& lines, Subject& subject);
PartBound check_search(ProofLines& lines, Subject& subject);
PartBound check_cuts(ProofLines& lines, Subject& subject);
PartBound check_stars(ProofLines& lines, Subject& subject);
PartBound check_matchings(ProofLines& lines, Subject& subject);
PartBound check_dolls(ProofLines& lines, Subject& subject);
/// Any of those, on vertices of a weighted graph that have only one positive and one negative weight among
/// them.
PartBound check_even_part(ProofLines& lines, Subject& subject,
                          const std::function<PartBound()>& check_as_plain);

}  // namespace cliquify
