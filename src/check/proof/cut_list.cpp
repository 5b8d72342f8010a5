#include "check/proof/cut_list.hpp"

#include <algorithm>

#include "check/proof/part_checks.hpp"

namespace cliquify {
namespace {

// Well above what the solver's own cuts hold.
constexpr Cost kMaxPairsInCuts = 1'000'000'000;
constexpr std::size_t kMaxCutMembers = 60'000'000;

}  // namespace

CutList::CutList(ProofLines& lines, Subject& subject, const std::function<Index()>& read_vertex) {
  Cost unspent = kMaxCost;
  Cost pairs_left = kMaxPairsInCuts;
  for (lines.advance(); lines.at("cut") || (subject.has_version_4 && lines.at("cycle")); lines.advance()) {
    const Cut cut = read_cut(lines, read_vertex);
    require((unspent -= cut.weight) >= 0, "the weights are too large");
    require((pairs_left -= cut.is_cycle ? cut.size : pairs_among(cut.size)) >= 0,
            "its cuts take too long to check");
    // A cycle's ends share a cluster if all of its path does. And the pairs across two sides that share a
    // cluster outnumber those within a side by at most the smaller side.
    right_sides_ += Wide{cut.weight} *
                    (cut.is_cycle ? cut.size - 2 : std::min(cut.first_side, cut.size - cut.first_side));
    subject.meter.spend(cut.size + 1);
    cuts_.push_back(cut);
  }
}

CutList::Cut CutList::read_cut(ProofLines& lines, const std::function<Index()>& read_vertex) {
  Cut cut{
      .weight = lines.number(0, kMaxCost), .is_cycle = lines.at("cycle"), .first_member = size32(members_)};
  if (!cut.is_cycle) cut.first_side = lines.index(kMaxCutSize);
  for (; lines.more(); ++cut.size) {
    require(cut.size < kMaxCutSize && members_.size() < kMaxCutMembers, "a cut is too large to check");
    const Index u = members_.emplace_back(read_vertex());
    if (u >= places_.size()) places_.resize(u + 1);
    require(places_[u].empty() || places_[u].back().cut != cuts_.size(), "a cut has a vertex twice");
    places_[u].push_back({size32(cuts_), cut.size});
  }
  require(cut.first_side <= cut.size, "a cut's first side is larger than the cut");
  require(!cut.is_cycle || cut.size >= 3, "a cycle has fewer than three vertices");
  return cut;
}

}  // namespace cliquify
