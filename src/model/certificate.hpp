// Proofs of lower bounds, as the solvers make them. docs/certificates.md has the arguments. The checker reads
// their text, and uses none of this.
#pragma once

#include <variant>

#include "model/expression.hpp"

namespace cliquify {

/// A set of clusters, told by what they hold below one node of an expression. A *state* is a cluster's
/// vertex count per class, as one mixed-radix number with class 0 as its lowest digit.
struct Feature {
  enum class Kind : std::uint8_t {
    kSize,  // At least `first` vertices below the node.
    kArc,   // State `first` at the left child and state `second` at the right one.
  };
  Kind kind = Kind::kSize;
  Index node = 0;
  Index first = 0;
  Index second = 0;

  bool operator==(const Feature&) const = default;
};

/// One node of a branching tree. An inner node is followed by the proof for clusterings in which at most
/// `count` clusters have the feature, and then by the proof for those with more.
struct ProofStep {
  bool branches = false;
  Feature feature;
  Index count = 0;
  std::vector<Cost> prices;       // At a leaf: per unit, for each leaf of the expression from the left.
  std::vector<Cost> multipliers;  // At a leaf: for each branch above it, from the root. Never negative.
};

inline constexpr Cost kMaxProofScale = Cost{1} << 32;
inline constexpr Cost kMaxProofNumber = 2 * kMaxCost;  // The magnitude of a price or a multiplier.

struct PriceProof {
  Expression expression;
  Cost scale = 1;                // Prices and multipliers are in units of 1 / scale.
  std::vector<ProofStep> steps;  // In preorder.
};

/// The checker solves a trivially perfect graph itself, along this tree.
struct HullProof {
  Expression expression;
};

struct SearchProof {
  Cost target = 0;
  Clusters twins;
  std::vector<Vertex> guests;  // Vertices of other parts. Their pairs with this one's count here.
  std::string steps;           // As the certificate has them.
};

/// Weights on cuts, in units of 1 / scale.
struct CutProof {
  struct Cut {
    Cost weight;
    Index first_side;  // Or kCycle.
    Index size;
  };
  /// A cycle has no sides. Its vertices are a path, whose ends are the last pair.
  static constexpr Index kCycle = 0;

  Cost scale = 1;
  std::vector<Cut> cuts;
  std::vector<Vertex> vertices;  // Cut after cut.
};

struct StarProof {
  std::vector<Vertex> members;  // Star after star: its centre, its leaves, and kNone.
};

/// A vertex shares a cluster with at most one vertex of a ban set, and pays a price for that one.
struct MatchingProof {
  struct Price {
    Vertex vertex;
    Index set;
    Cost amount;
  };

  Clusters sets;  // They hold each vertex once.
  std::vector<Price> prices;
};

/// For the search with p fixed, which the checker repeats.
struct DollProof {
  std::vector<Vertex> order;
  std::vector<Cost> gains;  // The most that the vertices from each position on gain among themselves.
};

/// A weighted part with only one weight of each sign, which was solved as a plain graph.
struct EvenWeights {
  Cost positive = 0;
  Cost negative = 0;               // Its magnitude.
  std::vector<Vertex> order = {};  // The part's number for each vertex of that graph.
};

/// That no clustering of one part costs less than `bound`.
struct Proof {
  Cost bound = -1;
  std::variant<std::monostate, PriceProof, HullProof, SearchProof, CutProof, StarProof, DollProof,
               MatchingProof>
      body;
  std::optional<EvenWeights> even = {};  // The body is then for that graph.
};

struct CertifiedPart {
  std::vector<Vertex> vertices;  // The instance's number for each of the proof's.
  Proof proof;
};

inline Cost proved_by(const std::vector<CertifiedPart>& parts) {
  Cost bound = 0;
  for (const CertifiedPart& part : parts) bound += std::max<Cost>(part.proof.bound, 0);
  return bound;
}

/// The one part that rests on constraints.
struct ConstrainedPart {
  Clusters units;
  std::vector<Edge> bans;            // Between units, like all that follows.
  Cost forced = 0;                   // What those two cost, whatever the clustering.
  std::vector<CertifiedPart> parts;  // For the graph of units.
};

struct Certificate {
  Problem problem;
  bool uses_cluster_count = false;  // If not, the bound holds for any number of clusters.
  Cost insert_cost = 1;             // The solvers', which the proofs are in.
  Cost delete_cost = 1;
  std::vector<CertifiedPart> parts;
  std::optional<ConstrainedPart> constrained = {};

  [[nodiscard]] Cost bound() const {
    return proved_by(parts) + (constrained ? constrained->forced + proved_by(constrained->parts) : 0);
  }
};

}  // namespace cliquify
