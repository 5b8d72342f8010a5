// A part that is a trivially perfect graph, under equal costs. The certificate gives only its tree, and the
// checker computes the optimum by the paper's Lemma 3: some optimum has, below each node, at most one cluster
// that also has vertices elsewhere.
//
// A point is that cluster's size k below the node, and the gain g of all the clusters there. The rest of the
// graph adds slope * k, so only F(slope) = max (g + slope * k) matters, and only at the slopes that the nodes
// above ask for. docs/certificates.md derives their ranges.
#include <algorithm>

#include "check/proof/envelope.hpp"
#include "check/proof/part_checks.hpp"
#include "check/proof/proof_tree.hpp"

namespace cliquify {
namespace {

class HullPass {
 public:
  HullPass(const ProofTree& tree, Meter& meter) : tree_(tree), meter_(meter), clades_(tree.node_count()) {}

  Wide most_gain() {
    for (Index u = 0; u < tree_.node_count(); ++u) find_sure_size(u);
    for (Index u = tree_.node_count(); u-- > 0;) hand_down_slopes(u);
    for (Index u = 0; u < tree_.node_count(); ++u) {
      if (tree_[u].is_bag()) {
        push_bag(u);
      } else if (tree_[u].joins > 0) {
        join(u);
      } else {
        unite(u);
      }
      keep_envelope(open_.back(), clades_[u].low, high(u));
      meter_.spend(open_.back().size());
    }
    return open_[0][0].value;
  }

 private:
  using Hull = std::vector<Point>;
  struct Clade {
    Index heavy = kNone;  // Of a union, the larger child. Of a join, the one that need not be a clique.
    Index light = kNone;
    Index sure = 1;  // At every slope, some best point has at least this size.
    Index low = 0;   // The least slope that is asked for.
  };

  [[nodiscard]] Cost high(Index u) const { return tree_.classes(u)[0].outside; }
  [[nodiscard]] bool is_clique(Index u) const {
    return tree_[u].is_bag() && (tree_[u].joined || tree_[u].size == 1);
  }

  void find_sure_size(Index u) {
    Clade& clade = clades_[u];
    if (tree_[u].is_bag()) {
      require(tree_[u].unit == 1, "a bag of a hull has units of several vertices");
      clade.sure = is_clique(u) ? tree_[u].size : 1;
      return;
    }
    const bool is_join = tree_[u].joins > 0;
    const Index left = tree_[u].left;
    const bool left_is_heavy = is_join ? is_clique(u - 1) : tree_[left].size > tree_[u - 1].size;
    clade.heavy = left_is_heavy ? left : u - 1;
    clade.light = left_is_heavy ? u - 1 : left;
    require(!is_join || is_clique(clade.light), "a join of a hull has no clique on one side");
    clade.sure = clades_[clade.heavy].sure + (is_join ? tree_[clade.light].size : 0);
  }

  [[nodiscard]] bool heavy_always_grows(Index u) const {
    return tree_[clades_[u].light].size <= clades_[clades_[u].heavy].sure;
  }

  void hand_down_slopes(Index u) {
    if (tree_[u].is_bag()) return;
    const Index low = clades_[u].low;
    const Index light_size = tree_[clades_[u].light].size;
    Clade& heavy = clades_[clades_[u].heavy];
    if (tree_[u].joins > 0) {
      heavy.low = low + light_size;
    } else if (heavy_always_grows(u)) {
      const Index least_that_merges = std::max(low, heavy.sure + 1);
      heavy.low = std::min(low, least_that_merges - light_size);
    }
  }

  void push_bag(Index u) {
    Hull& hull = open_.emplace_back();
    const Cost size = tree_[u].size;
    if (is_clique(u)) return hull.push_back({size, pairs_among(size)});
    for (Cost k = 1; k <= std::min(size, high(u) + 1); ++k) hull.push_back({k, -pairs_among(k)});
  }

  // Leaves the heavy child's hull on top, and returns the light one's.
  Hull pop_light(Index u) {
    if (clades_[u].heavy == u - 1) open_.back().swap(open_[open_.size() - 2]);
    Hull light = std::move(open_.back());
    open_.pop_back();
    return light;
  }

  void join(Index u) {
    const Point clique = pop_light(u)[0];
    for (Point& point : open_.back())
      point = {point.size + clique.size, point.value + clique.value + Wide{point.size} * clique.size};
  }

  // The growing cluster is the heavy child's, the light one's, or both merged. Where a child's slopes start
  // at 0, its first point has the most gain.
  void unite(Index u) {
    const Hull light = pop_light(u);
    const Hull heavy = std::exchange(open_.back(), {});
    add_shifted(u, heavy, {0, light[0].value});
    if (!heavy_always_grows(u)) add_shifted(u, light, {0, heavy[0].value});
    // A merge beats both others only at a slope above the sizes of both pieces.
    const auto mergeable = [&](const Hull& hull) {
      return std::span(hull.begin(), std::ranges::lower_bound(hull, high(u), {}, &Point::size));
    };
    for (const Point& piece : mergeable(light)) add_shifted(u, mergeable(heavy), piece);
  }

  // Adds each of the points, in one cluster with a piece of the other child.
  void add_shifted(Index u, std::span<const Point> points, const Point& piece) {
    if (points.empty()) return;
    shifted_.clear();
    for (const Point& point : points)
      shifted_.push_back(
          {point.size + piece.size, point.value + piece.value - Wide{point.size} * piece.size});
    merged_.clear();
    std::ranges::merge(open_.back(), shifted_, std::back_inserter(merged_), {}, &Point::size, &Point::size);
    meter_.spend(merged_.size());
    keep_envelope(merged_, clades_[u].low, high(u));
    open_.back().swap(merged_);
  }

  const ProofTree& tree_;
  Meter& meter_;
  std::vector<Clade> clades_;
  std::vector<Hull> open_;  // Of the nodes that wait for their parents.
  Hull shifted_;
  Hull merged_;
};

}  // namespace

PartBound check_hull(ProofLines& lines, Subject& subject) {
  const Rules& rules = subject.rules;
  require(!rules.cliques_only && rules.insert == rules.remove, "a hull needs equal edit costs");
  const ProofTree tree(lines, subject);
  require(tree.is_cotree(), "a hull needs one class at each node");
  return {(tree.edges() - HullPass(tree, subject.meter).most_gain()) * rules.remove, tree.edges()};
}

}  // namespace cliquify
