// A part that is proved by prices. For one leaf of its branching tree, let r be the greatest surplus. Adding
// up the p clusters of a clustering that obeys the branches above the leaf gives
//
//     gain <= sum of all prices + sum of toll * count over the branches + p * r.
//
// The leaves cover every clustering, so the largest of their bounds is a bound for the part.
#include "check/proof/part_checks.hpp"
#include "check/proof/surplus.hpp"

namespace cliquify {
namespace {

constexpr Cost kMaxScale = Cost{1} << 32;
constexpr Cost kMaxPrice = Cost{1} << 62;
constexpr std::size_t kMaxDepth = 100'000;  // Of the branching tree. A search that deep would never end.

// At most `count` clusters have the feature; or, on the second side, more than that.
struct BranchSide {
  ProofToll feature;
  Cost count = 0;
  bool second = false;
};

BranchSide read_branch(ProofLines& lines, const ProofTree& tree) {
  BranchSide side;
  ProofToll& feature = side.feature;
  feature.on_arc = lines.at("arc");
  feature.node = lines.index(kNone);
  feature.first = lines.index(kNone);
  if (feature.on_arc) feature.second = lines.index(kNone);
  side.count = lines.index(kMaxVertices);
  // The empty state stands for no cluster, so it must have no feature.
  require(feature.node < tree.node_count() && feature.first + feature.second > 0 &&
              !(feature.on_arc && tree[feature.node].is_bag()),
          "a branch is on a feature that does not exist");
  return side;
}

// The bound above, times the scale.
Wide check_leaf(ProofLines& lines, const ProofTree& tree, Cost scale, const std::vector<BranchSide>& path,
                Subject& subject) {
  Wide total = 0;
  Cost units = 0;
  std::vector<Cost> prices;
  for (Index u = 0; u < tree.node_count(); ++u) {
    if (!tree[u].is_bag()) continue;
    require(lines.more(), "a leaf needs one price for each bag");
    total += Wide{prices.emplace_back(lines.number(-kMaxPrice, kMaxPrice))} * tree[u].units();
    units += tree[u].units();
  }
  lines.advance_to("multipliers");
  std::vector<ProofToll> tolls;
  for (const BranchSide& side : path) {
    require(lines.more(), "a leaf needs one multiplier for each branch above it");
    const Wide multiplier = lines.number(0, kMaxPrice);
    if (multiplier == 0) continue;
    tolls.emplace_back(side.feature).amount = side.second ? -multiplier : multiplier;
    total += tolls.back().amount * (side.second ? side.count + 1 : side.count);
  }
  const Wide surplus = greatest_surplus(tree, scale, prices, tolls, subject);
  const Rules& rules = subject.rules;
  return total + surplus * (surplus > 0 ? std::min(rules.most_clusters, units) : rules.least_clusters);
}

}  // namespace

PartBound check_prices(ProofLines& lines, Subject& subject) {
  const Cost scale = lines.number(1, kMaxScale);
  const ProofTree tree(lines, subject);
  const Rules& rules = subject.rules;
  require(rules.any_count() || tree[tree.root()].size == subject.vertex_count(),
          "with p fixed, the graph must be one part");
  for (Index u = 0; u < tree.node_count(); ++u)
    require(tree[u].unit == 1 || rules.least_clusters == 1, "it keeps twins together though p is fixed");

  std::optional<Wide> most_gain;
  std::vector<BranchSide> path;
  do {
    for (; lines.at("size") || lines.at("arc"); lines.advance()) {
      path.push_back(read_branch(lines, tree));
      require(path.size() <= kMaxDepth, "its branching is too deep to check");
    }
    require(lines.at("prices"), "a branch is missing");
    const Wide gain = check_leaf(lines, tree, scale, path, subject);
    most_gain = std::max(gain, most_gain.value_or(gain));
    lines.advance();
    while (!path.empty() && path.back().second) path.pop_back();
    if (!path.empty()) path.back().second = true;
  } while (!path.empty());

  const Wide rounded_down = *most_gain / scale - (*most_gain % scale < 0 ? 1 : 0);
  return {rules.gain(tree.edges(), 0) - rounded_down, tree.edges()};
}

}  // namespace cliquify
