// The argument, for one leaf of a branching tree. Call a cluster's gain, minus the prices of its units and
// the multipliers of its features, its *surplus*, and let r be the largest surplus of any cluster. Adding up
// the p clusters of a clustering that obeys the branches above the leaf gives
//
//     gain <= sum of all prices + sum of multiplier * count over the branches + p * r.
//
// One pass up the expression finds r, keeping the best surplus of each state. The leaves cover every
// clustering, so the largest of their bounds is a bound for the part, and the parts add up.
#include "check/certificate_check.hpp"

#include <algorithm>

#include "model/objective.hpp"

namespace cliquify {
namespace {

constexpr Wide kImpossible = -(Wide{1} << 120);
constexpr std::size_t kMaxStates = std::size_t{1} << 26;

struct Rejected {
  std::string reason;
};

void require(bool condition, const char* reason) {
  if (!condition) throw Rejected{reason};
}

// One side of a branch: sign * (clusters with the feature) <= sign * count.
struct Side {
  Feature feature;
  int sign;
  Cost count;
};

using Table = std::vector<Wide>;  // The best surplus by state.

// What a state of a child means in its parent.
struct Piece {
  std::size_t state;
  std::size_t parent_state = 0;
  Cost size = 0;
  std::vector<Cost> counts;
};

class Pricer {
 public:
  Pricer(const Proof& proof, const Objective& objective, const ProofStep& leaf, const std::vector<Side>& path,
         Meter& meter)
      : tree_(proof.expression),
        scale_(proof.scale),
        objective_(objective),
        leaf_(leaf),
        path_(path),
        meter_(meter) {}

  // The bound above, times the scale.
  Wide bound() {
    require(leaf_.multipliers.size() == path_.size(), "a leaf needs one multiplier for each branch above it");
    require(leaf_.prices.size() == (tree_.node_count() + 1) / 2, "a leaf needs one price for each bag");
    Wide total = 0;
    for (std::size_t i = 0; i < path_.size(); ++i) {
      require(leaf_.multipliers[i] >= 0, "a multiplier is negative");
      total += Wide{leaf_.multipliers[i]} * path_[i].sign * path_[i].count;
    }
    std::vector<Table> open;
    Cost units = 0;
    auto price = leaf_.prices.begin();
    for (Index u = 0; u < tree_.node_count(); ++u) {
      if (tree_.is_leaf(u)) {
        units += tree_.units(u);
        total += Wide{*price} * tree_.units(u);
        open.push_back(bag(u, *price++));
      } else {
        open[open.size() - 2] = product(u, open[open.size() - 2], open.back());
        open.pop_back();
      }
    }
    const Wide surplus = *std::max_element(open[0].begin() + 1, open[0].end());
    return total + surplus * (surplus > 0 ? std::min<Cost>(objective_.max_clusters, units)
                                          : Cost{objective_.min_clusters});
  }

 private:
  // What a cluster pays at node u for its features.
  [[nodiscard]] Wide toll(Index u, Cost size, std::size_t left, std::size_t right) const {
    Wide sum = 0;
    for (std::size_t i = 0; i < path_.size(); ++i) {
      const Feature& f = path_[i].feature;
      const bool has =
          f.kind == Feature::Kind::kSize ? size >= f.first : left == f.first && right == f.second;
      if (f.node == u && has) sum += Wide{leaf_.multipliers[i]} * path_[i].sign;
    }
    return sum;
  }

  [[nodiscard]] Table bag(Index u, Cost price) const {
    const Expression::Node& node = tree_[u];
    Table table(node.size + 1, kImpossible);
    for (Cost taken = 0; taken <= tree_.units(u); ++taken) {
      const Cost size = taken * node.unit;
      const Cost edges = node.joined ? pairs_among(size) : taken * pairs_among(node.unit);
      if (objective_.forbids(edges, pairs_among(size))) break;
      table[size] = Wide{scale_} * objective_.gain(edges, pairs_among(size)) - Wide{price} * taken -
                    toll(u, size, 0, 0);
    }
    return table;
  }

  [[nodiscard]] std::vector<Piece> pieces(Index child, const Table& table,
                                          const std::vector<std::size_t>& parent_stride) const {
    std::vector<Piece> result;
    for (std::size_t state = 0; state < table.size(); ++state) {
      if (table[state] == kImpossible) continue;
      Piece piece{state, 0, 0, {}};
      std::size_t rest = state;
      for (const Expression::Class& c : tree_.classes(child)) {
        const std::size_t count = rest % (c.size + 1);
        rest /= c.size + 1;
        piece.counts.push_back(static_cast<Cost>(count));
        piece.size += piece.counts.back();
        piece.parent_state += count * parent_stride[c.becomes];
      }
      result.push_back(std::move(piece));
    }
    return result;
  }

  [[nodiscard]] Table product(Index u, const Table& left, const Table& right) const {
    std::vector<std::size_t> stride{1};
    for (const Expression::Class& c : tree_.classes(u)) {
      stride.push_back(stride.back() * (c.size + 1));
      require(stride.back() <= kMaxStates, "its tables are too large to check");
    }
    meter_.spend(stride.back());
    Table table(stride.back(), kImpossible);
    const std::vector<Piece> right_pieces = pieces(u - 1, right, stride);
    for (const Piece& a : pieces(tree_[u].left, left, stride)) {
      meter_.spend(right_pieces.size());
      for (const Piece& b : right_pieces) {
        Cost edges = 0;
        for (const auto& [i, j] : tree_.joins(u)) edges += a.counts[i] * b.counts[j];
        if (objective_.forbids(edges, a.size * b.size)) continue;
        const Wide surplus = left[a.state] + right[b.state] +
                             Wide{scale_} * objective_.gain(edges, a.size * b.size) -
                             toll(u, a.size + b.size, a.state, b.state);
        Wide& best = table[a.parent_state + b.parent_state];
        best = std::max(best, surplus);
      }
    }
    return table;
  }

  const Expression& tree_;
  Cost scale_;
  const Objective& objective_;
  const ProofStep& leaf_;
  const std::vector<Side>& path_;
  Meter& meter_;
};

// No allowed clustering of the part gains more than this.
Wide most_gain(const Proof& proof, const Objective& objective, Meter& meter) {
  const Expression& tree = proof.expression;
  require(proof.scale >= 1 && proof.scale <= kMaxProofScale, "a scale is out of range");
  for (Index u = 0; u < tree.node_count(); ++u) {
    // Twins share a cluster in every optimum (the paper's Proposition 1), unless clusters must be many.
    require(tree[u].unit == 1 || objective.min_clusters == 1, "it keeps twins together though p is fixed");
  }
  std::vector<Side> path;
  Wide bound = kImpossible;
  bool complete = false;
  for (const ProofStep& step : proof.steps) {
    require(!complete, "a step follows the end of a branching tree");
    if (step.branches) {
      const Feature& f = step.feature;
      // The empty state stands for no cluster, so it must have no feature.
      require(f.node < tree.node_count() &&
                  (f.kind == Feature::Kind::kSize ? f.first > 0
                                                  : !tree.is_leaf(f.node) && (f.first > 0 || f.second > 0)),
              "a branch is on a feature that does not exist");
      path.push_back({f, +1, step.count});
      continue;
    }
    bound = std::max(bound, Pricer(proof, objective, step, path, meter).bound());
    while (!path.empty() && path.back().sign < 0) path.pop_back();
    complete = path.empty();
    if (!complete) path.back() = {path.back().feature, -1, path.back().count + 1};
  }
  require(complete, "a branch is missing");
  return bound / proof.scale - (bound % proof.scale < 0 ? 1 : 0);
}

void require_same_graph(const InstanceData& instance, const std::vector<Proof>& parts,
                        const Deadline& deadline) {
  const Index count = instance.names.size();
  std::vector<bool> seen(count, false);
  Index total = 0;
  bool all_cographs = true;
  for (const Proof& part : parts) {
    for (const Vertex v : part.expression.vertices(part.expression.root())) {
      require(v < count && !seen[v], "it is for another graph: the vertices differ");
      seen[v] = true;
      ++total;
    }
    all_cographs = all_cographs && part.expression.width() == 1;
  }
  require(total == count, "it is for another graph: the vertices differ");
  if (count == 0) return;

  // Put the parts side by side, with the instance's own vertex numbers.
  Expression whole;
  for (const Proof& part : parts) {
    whole.append(part.expression, instance.by_name);
    require(whole[whole.root()].classes == 1, "a part must end with one class");
    if (whole.stack().size() == 2) whole.combine(false);
  }
  const char* differ = "it is for another graph: the edges differ";
  require(whole.edge_count() == instance.edges, differ);
  if (const auto* tree = std::get_if<Cotree>(&instance.shape); tree != nullptr && all_cographs) {
    require(whole.to_cotree().canonical(identity(count)) == tree->canonical(identity(count)), differ);
  } else {
    require(whole.to_graph(deadline) == to_graph(instance.shape, deadline), differ);
  }
}

}  // namespace

std::string certificate_fault(const InstanceData& instance, const Certificate& certificate,
                              const Edits& edits, const Deadline& deadline) {
  try {
    require_same_graph(instance, certificate.parts, deadline);
    Problem problem = certificate.problem;
    if (certificate.uses_cluster_count) {
      require(certificate.parts.size() == 1, "with p fixed, the graph must be one part");
    } else {
      problem.clusters = problem.max_clusters = std::nullopt;
    }
    const Objective stated = make_objective(problem, instance.names.size(), instance.edges);
    if (certificate.costs) std::tie(problem.insert_cost, problem.delete_cost) = *certificate.costs;
    const Objective objective = make_objective(problem, instance.names.size(), instance.edges);
    require(objective.orders_like(stated), "its costs do not order the clusterings as the problem's do");
    Meter meter(deadline);
    Wide bound = Wide{objective.remove} * instance.edges;
    for (const Proof& part : certificate.parts) bound -= most_gain(part, objective, meter);
    if (bound >= objective.cost(edits)) return "";
    const Cost proved = convert_bound(static_cast<Cost>(std::max<Wide>(bound, 0)), objective, stated);
    return "it proves a cost of at least " + std::to_string(proved) + ", and the solution costs " +
           std::to_string(stated.cost(edits));
  } catch (const Rejected& rejected) {
    return rejected.reason;
  }
}

}  // namespace cliquify
