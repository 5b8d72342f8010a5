// A part that is proved by weights on cuts alone, on a graph of any size. A pair that no cut holds adds
// nothing to the bound, so the memory follows the cuts. docs/certificates.md has the argument.
#include <algorithm>

#include "check/proof/part_checks.hpp"

namespace cliquify {
namespace {

// Well above what the solver's own cuts hold.
constexpr Cost kMaxPairsInCuts = 1'000'000'000;
constexpr std::size_t kMaxCutMembers = 60'000'000;

class CutWeights {
 public:
  explicit CutWeights(Subject& subject) : subject_(subject) {}

  void read(ProofLines& lines) {
    Cut cut{lines.number(0, kMaxCost), lines.index(kMaxCutSize), size32(members_), 0};
    require((unspent_ -= cut.weight) >= 0, "the weights are too large");
    while (lines.more()) {
      require(cut.size++ < kMaxCutSize && members_.size() < kMaxCutMembers, "a cut is too large to check");
      const Index u = members_.emplace_back(position(subject_.read_vertex(lines)));
      require(cuts_of_[u].empty() || cuts_of_[u].back().cut != cuts_.size(), "a cut has a vertex twice");
      cuts_of_[u].push_back({size32(cuts_), cut.size - 1});
    }
    require(cut.first_side <= cut.size, "a cut's first side is larger than the cut");
    require((pairs_left_ -= pairs_among(cut.size)) >= 0, "its cuts take too long to check");
    subject_.meter.spend(cut.size);
    cuts_.push_back(cut);
  }

  // Times the scale.
  Wide bound(Cost scale) {
    Wide sum = 0;
    for (const Cut& cut : cuts_)
      sum -= Wide{cut.weight} * std::min(cut.first_side, cut.size - cut.first_side);
    taken_.assign(vertices_.size(), 0);
    for (Index u = 0; u < vertices_.size(); ++u) {
      for (const Index v : take_shares(u))
        sum += worth(vertices_[u], vertices_[v], std::exchange(taken_[v], 0), scale);
    }
    return sum;
  }

 private:
  struct Cut {
    Cost weight;
    Index first_side;
    Index first_member;
    Index size;
  };
  struct Place {
    Index cut;
    Index rank;
  };

  Index position(Vertex v) {
    Index& known = subject_.notes()[v];
    if (known == kNone) {
      known = size32(vertices_);
      vertices_.push_back(v);
      cuts_of_.emplace_back();
    }
    return known;
  }

  // Adds up in taken_ what the cuts take of u's pairs with later vertices, and lists those. One may be listed
  // twice, and has nothing left to count the second time.
  const std::vector<Index>& take_shares(Index u) {
    partners_.clear();
    for (const auto [number, rank] : cuts_of_[u]) {
      const Cut& cut = cuts_[number];
      subject_.meter.spend(cut.size);
      for (Index i = 0; i < cut.size; ++i) {
        const Index v = members_[cut.first_member + i];
        if (v <= u) continue;
        if (taken_[v] == 0) partners_.push_back(v);
        taken_[v] += (i < cut.first_side) != (rank < cut.first_side) ? cut.weight : -cut.weight;
      }
    }
    return partners_;
  }

  // The least that a pair costs, apart or together, if it also pays its share when it is together.
  Wide worth(Vertex u, Vertex v, Cost share, Cost scale) {
    const Cost weight = subject_.weight(u, v);
    if (subject_.rules.bars(weight)) return 0;
    const Wide gain = Wide{subject_.rules.gain(weight)} * scale;
    return std::max<Wide>(gain, 0) - std::max<Wide>(gain - share, 0);
  }

  Subject& subject_;
  Cost unspent_ = kMaxCost;
  Cost pairs_left_ = kMaxPairsInCuts;
  std::vector<Vertex> vertices_;  // The others go by their positions here.
  std::vector<std::vector<Place>> cuts_of_;
  std::vector<Cut> cuts_;
  std::vector<Index> members_;
  std::vector<Cost> taken_;
  std::vector<Index> partners_;
};

}  // namespace

PartBound check_cuts(ProofLines& lines, Subject& subject) {
  const Cost scale = lines.number(1, Cost{1} << 32);
  CutWeights weights(subject);
  for (lines.advance(); lines.at("cut"); lines.advance()) weights.read(lines);
  return {(weights.bound(scale) + scale - 1) / scale};
}

}  // namespace cliquify
