// Each cluster's gain is handed down the tree: a piece is *owed* an amount, to which its arc's gain is added
// and which is then split between the two children. A split is good if no left piece would rather pair with
// another cluster's right piece. At a join, the pieces sorted by size form a staircase in the (left size,
// right size) plane, and giving each side the area on its side of the staircase achieves that (Young's
// inequality). The guess is checked like any other prices, so it need not be right.
#include "solve/flow/guess.hpp"

namespace cliquify {
namespace {

struct Piece {
  double left = 0;  // Sizes.
  double right = 0;
  double owed = 0;
  double gain = 0;
  Index cluster = kNone;
  double to_left = 0;
  Index rank = 0;

  [[nodiscard]] double size() const { return left + right; }
  [[nodiscard]] double total() const { return owed + gain; }
};

// What a piece of this size would be owed, by interpolation. The first piece is the empty one.
double owed_at(const std::vector<Piece>& pieces, double size) {
  const auto above = std::partition_point(pieces.begin() + 1, pieces.end(),
                                          [&](const Piece& piece) { return piece.size() < size; });
  const Piece& below = *(above - 1);
  return below.owed + (above->owed - below.owed) * (size - below.size()) / (above->size() - below.size());
}

// Sets to_left. `per_pair` is what a left and a right vertex gain together, or 0 if that varies.
void split(std::vector<Piece>& pieces, double per_pair) {
  // Ties keep their order. A stable sort would allocate at every node.
  for (Index i = 0; i < pieces.size(); ++i) pieces[i].rank = i;
  std::ranges::sort(pieces, {}, [](const Piece& piece) { return std::pair(piece.size(), piece.rank); });
  for (std::size_t i = 1; i < pieces.size(); ++i) {
    Piece& piece = pieces[i];
    const Piece& last = pieces[i - 1];
    if (piece.left == 0 || piece.right == 0) {
      piece.to_left = piece.right == 0 ? piece.total() : 0;
    } else if (per_pair > 0) {
      const double more_left = piece.left - last.left;
      const double more = piece.size() - last.size();
      const double share = more > 0 ? std::clamp(more_left / more, 0.0, 1.0) : 0.5;
      piece.to_left = last.to_left + (piece.owed - last.owed) * share +
                      per_pair * more_left * (piece.right + last.right) / 2;
    } else {
      const double alone = owed_at(pieces, piece.left);
      const double extra = piece.total() - alone - owed_at(pieces, piece.right);
      piece.to_left = alone + extra * piece.left / piece.size();
    }
  }
}

// The size of the largest whole cluster below each node.
std::vector<Index> largest_ended(const StateSpace& space, const Packing& packing) {
  std::vector<Index> ended(space.tree().node_count(), 0);
  for (const Path& path : packing) ended[path[0].node] = std::max(ended[path[0].node], space.size(path[0]));
  for (Index u = 0; u < space.tree().root(); ++u)
    ended[space.parent(u)] = std::max(ended[space.parent(u)], ended[u]);
  return ended;
}

struct ClusterArc {
  Arc arc;
  Index cluster;
};

// All the arcs, from the last node to the first. A counting sort, since it can watch the clock.
std::vector<ClusterArc> from_the_top(const Packing& packing, Index nodes, Meter& meter) {
  std::vector<std::size_t> next(nodes + 1, 0);
  for (const Path& path : packing) {
    meter.spend(path.size());
    for (const Arc& arc : path) ++next[nodes - arc.node];
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<ClusterArc> sorted;
  sorted.reserve(next.back());
  for (const Path& path : packing) {
    meter.spend(path.size());
    sorted.resize(sorted.size() + path.size());
  }
  for (Index cluster = 0; cluster < packing.size(); ++cluster) {
    meter.spend(packing[cluster].size());
    for (const Arc& arc : packing[cluster]) sorted[next[nodes - 1 - arc.node]++] = {arc, cluster};
  }
  return sorted;
}

}  // namespace

std::vector<double> guess_prices(const StateSpace& space, const Packing& packing, Meter& meter) {
  const Expression& tree = space.tree();
  const std::vector<Index> ended = largest_ended(space, packing);
  // Right children come right after their parents in this order, so a stack per cluster holds its debts.
  const std::vector<ClusterArc> steps = from_the_top(packing, tree.node_count(), meter);
  std::vector<std::vector<double>> debts(packing.size(), {0.0});

  std::vector<double> prices(tree.node_count(), 0);
  std::vector<Piece> pieces;
  for (auto step = steps.begin(); step != steps.end();) {
    const Index u = step->arc.node;
    pieces.assign(1, {});
    for (; step != steps.end() && step->arc.node == u; ++step) {
      Piece piece{.owed = debts[step->cluster].back(),
                  .gain = static_cast<double>(space.gain(step->arc)),
                  .cluster = step->cluster};
      debts[step->cluster].pop_back();
      if (tree.is_leaf(u)) {
        prices[u] += piece.total() / tree.units(u);
        continue;
      }
      piece.left = space.size(tree[u].left, step->arc.left);
      piece.right = space.size(u - 1, step->arc.right);
      pieces.push_back(piece);
    }
    meter.spend(pieces.size());
    if (tree.is_leaf(u)) continue;
    if (ended[tree[u].left] > 0) pieces.push_back({.left = static_cast<double>(ended[tree[u].left])});
    if (ended[u - 1] > 0) pieces.push_back({.right = static_cast<double>(ended[u - 1])});
    const Pairs pair = space.plain(u) ? space.one_pair(u) : Pairs{};
    split(pieces, static_cast<double>(space.objective().gain(pair.edges, pair.all)));
    for (const Piece& piece : pieces) {
      if (piece.cluster == kNone) continue;
      if (piece.left > 0) debts[piece.cluster].push_back(piece.to_left);
      if (piece.right > 0) debts[piece.cluster].push_back(piece.total() - piece.to_left);
    }
  }
  return prices;
}

}  // namespace cliquify
