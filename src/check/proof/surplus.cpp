// One pass up the tree keeps, for each *state* (a piece's number of vertices in each class, as one number),
// the best surplus of a piece. Pieces are dropped by the rules in docs/certificates.md, which the comments
// here name.
//
// Values stay within 2^96: a gain is at most 2^61 times a scale of 2^32, and prices at most 2^62 for each of
// 2^27 vertices.
#include "check/proof/surplus.hpp"

#include <algorithm>

#include "check/proof/envelope.hpp"

namespace cliquify {
namespace {

constexpr Wide kNoPiece = -(Wide{1} << 120);
// These bound a hostile certificate's memory, and its time for each leaf. On a cotree a pass takes at most a
// step for each pair of vertices.
constexpr Cost kMaxProofStates = Cost{1} << 25;
constexpr std::size_t kMaxPieces = std::size_t{1} << 24;
constexpr Cost kMaxSteps = Cost{1} << 31;
constexpr const char* kTooLarge = "its tables are too large to check";

using Table = std::vector<Point>;  // By state, in `size`. The empty piece comes first.

class SurplusPass {
 public:
  SurplusPass(const ProofTree& tree, Cost scale, const std::vector<ProofToll>& tolls, Subject& subject)
      : tree_(tree),
        scale_(scale),
        tolls_(tolls),
        rules_(subject.rules),
        meter_(subject.meter),
        steps_left_(kMaxSteps + pairs_among(tree[tree.root()].size)) {}

  Wide run(const std::vector<Cost>& prices) {
    auto price = prices.begin();
    for (Index u = 0; u < tree_.node_count(); ++u) {
      survey(u);
      Table table = tree_[u].is_bag() ? bag(u, *price++) : product(u);
      for (Point& piece : std::span(table).subspan(1)) piece.value -= size_tolls(piece.size);
      if (!toll_above_ && u != tree_.root()) keep_row_envelopes(u, table);
      require((pieces_ += table.size()) <= kMaxPieces + tree_[tree_.root()].size, kTooLarge);
      open_.push_back(std::move(table));
    }
    const auto clusters = std::span(open_[0]).subspan(rules_.any_count() ? 0 : 1);
    return std::ranges::max(clusters, {}, &Point::value).value;
  }

 private:
  // A child's pieces, as its parent sees them.
  struct Side {
    Table table;
    Index classes = 0;
    std::vector<Cost> counts;  // By piece and class.
    std::vector<Cost> lifted;  // What each adds to the parent's state.
  };

  void spend(Cost steps) {
    require((steps_left_ -= steps) >= 0, kTooLarge);
    meter_.spend(steps);
  }

  // Sets the members that describe the node at hand.
  void survey(Index u) {
    classes_ = tree_.classes(u);
    stride_.assign(1, 1);
    for (const ProofTree::Class& c : classes_) {
      stride_.push_back(stride_.back() * (c.size + 1));
      require(stride_.back() <= kMaxProofStates, kTooLarge);
    }
    tolls_here_.clear();
    toll_above_ = arc_toll_above_ = false;
    spend(1 + size32(tolls_));
    for (const ProofToll& toll : tolls_) {
      const bool above = toll.node > u && tree_[toll.node].first_vertex <= tree_[u].first_vertex;
      toll_above_ = toll_above_ || above;
      arc_toll_above_ = arc_toll_above_ || (above && toll.on_arc);
      if (toll.node == u) tolls_here_.push_back(toll);
    }
  }

  [[nodiscard]] Cost count(Cost state, Index c) const { return state / stride_[c] % (classes_[c].size + 1); }

  [[nodiscard]] Wide size_tolls(Cost state) const {
    Wide sum = 0;
    for (const ProofToll& toll : tolls_here_) {
      Cost size = 0;
      for (Index c = 0; c < classes_.size(); ++c) size += count(state, c);
      if (!toll.on_arc && size >= toll.first) sum += toll.amount;
    }
    return sum;
  }

  [[nodiscard]] Wide arc_tolls(Cost left, Cost right) const {
    Wide sum = 0;
    for (const ProofToll& toll : tolls_here_) {
      if (toll.on_arc && left == toll.first && right == toll.second) sum += toll.amount;
    }
    return sum;
  }

  Table bag(Index u, Cost price) {
    const ProofTree::Node& node = tree_[u];
    spend(Cost{node.units()} * (1 + size32(tolls_here_)));
    Table table;
    for (Cost units = 0; units <= node.units(); ++units) {
      const Cost size = units * node.unit;
      const Cost edges = node.joined ? pairs_among(size) : units * pairs_among(node.unit);
      const Cost non_edges = pairs_among(size) - edges;
      if (rules_.cliques_only && non_edges > 0) break;
      table.push_back({size, scale_ * rules_.gain(edges, non_edges) - Wide{price} * units});
    }
    return table;
  }

  void pop_side(Index child, Side& side) {
    side.table = std::move(open_.back());
    open_.pop_back();
    pieces_ -= side.table.size();
    side.classes = tree_[child].classes;
    require(side.table.size() * side.classes <= kMaxPieces, kTooLarge);
    side.counts.clear();
    side.lifted.clear();
    for (const Point& piece : side.table) {
      Cost rest = piece.size;
      Cost& lifted = side.lifted.emplace_back(0);
      for (const ProofTree::Class& c : tree_.classes(child)) {
        lifted += side.counts.emplace_back(rest % (c.size + 1)) * stride_[c.becomes];
        rest /= c.size + 1;
      }
    }
  }

  Table product(Index u) {
    pop_side(u - 1, right_);
    pop_side(tree_[u].left, left_);
    require(Cost{size32(left_.table)} * size32(right_.table) <= steps_left_, kTooLarge);
    if (static_cast<Cost>(best_.size()) < stride_.back()) best_.resize(stride_.back(), kNoPiece);
    reached_.clear();
    for (std::size_t a = 0; a < left_.table.size(); ++a) add_products(u, a);
    std::ranges::sort(reached_);
    Table table;
    for (const Cost state : reached_) {
      if (state == 0 || !has_better_neighbours(state)) table.push_back({state, best_[state]});
    }
    for (const Cost state : reached_) best_[state] = kNoPiece;
    return table;
  }

  // One left piece with each right one.
  void add_products(Index u, std::size_t a) {
    spend(Cost{size32(right_.table)} * (1 + size32(tolls_here_)));
    const auto own = std::span(left_.counts).subspan(a * left_.classes, left_.classes);
    const Cost own_size = std::accumulate(own.begin(), own.end(), Cost{0});
    neighbours_.assign(right_.classes, 0);  // Of a vertex of each right class, in the left piece.
    for (const ProofTree::Join& join : tree_.joins(u)) neighbours_[join.right] += own[join.left];
    for (std::size_t b = 0; b < right_.table.size(); ++b) {
      Cost edges = 0;
      Cost size = 0;
      for (Index c = 0; c < right_.classes; ++c) {
        edges += neighbours_[c] * right_.counts[b * right_.classes + c];
        size += right_.counts[b * right_.classes + c];
      }
      const Cost non_edges = own_size * size - edges;
      if (rules_.cliques_only && non_edges > 0) continue;
      const Wide surplus = left_.table[a].value + right_.table[b].value +
                           scale_ * rules_.gain(edges, non_edges) -
                           arc_tolls(left_.table[a].size, right_.table[b].size);
      const Cost state = left_.lifted[a] + right_.lifted[b];
      if (best_[state] == kNoPiece) reached_.push_back(state);
      best_[state] = std::max(best_[state], surplus);
    }
    require(reached_.size() <= kMaxPieces, kTooLarge);
  }

  // Futile, midpoint of counts, and midpoint of trades. best_ holds the node's pieces.
  bool has_better_neighbours(Cost state) {
    if (classes_.size() == 1 || arc_toll_above_) return false;
    const bool no_tolls = !toll_above_ && tolls_here_.empty();
    const auto is_midpoint = [&](Cost step) {
      const Wide below = best_[state - step];
      const Wide above = best_[state + step];
      return state != step && below != kNoPiece && above != kNoPiece && 2 * best_[state] <= below + above;
    };
    Cost outside_edges = 0;
    movable_.clear();
    for (Index c = 0; c < classes_.size(); ++c) {
      const Cost own = count(state, c);
      outside_edges += own * classes_[c].outside;
      if (own == 0 || own == classes_[c].size) continue;
      if (no_tolls && is_midpoint(stride_[c])) return true;
      if (std::ranges::any_of(movable_, [&](Cost other) { return is_midpoint(stride_[c] - other); }))
        return true;
      movable_.push_back(stride_[c]);
    }
    return no_tolls && rules_.any_count() && best_[state] + scale_ * rules_.gain(outside_edges, 0) <= 0;
  }

  // Hull, and repelled. A row is the pieces that differ only in class 0.
  void keep_row_envelopes(Index u, Table& table) {
    const Cost strangers = Cost{tree_[tree_.root()].size} - tree_[u].size - classes_[0].outside;
    const bool never_below_zero = rules_.cliques_only || (rules_.any_count() && classes_.size() == 1);
    const Wide low = never_below_zero ? 0 : scale_ * rules_.gain(0, strangers);
    const Wide high = scale_ * rules_.gain(classes_[0].outside, 0);
    std::size_t kept = 1;
    for (std::size_t next = rules_.any_count() ? 0 : 1; next < table.size();) {
      const Cost start = table[next].size / stride_[1] * stride_[1];
      for (row_.clear(); next < table.size() && table[next].size < start + stride_[1]; ++next)
        row_.push_back({table[next].size - start, table[next].value});
      const Point first = row_[0];
      keep_envelope(row_, low, high);
      // The rest of a clique may allow no vertex of class 0.
      if (rules_.cliques_only && first.size == 0 && row_[0].size > 0) row_.insert(row_.begin(), first);
      for (const Point& piece : row_) {
        if (start + piece.size > 0) table[kept++] = {start + piece.size, piece.value};
      }
    }
    table.resize(kept);
  }

  const ProofTree& tree_;
  const Wide scale_;
  const std::vector<ProofToll>& tolls_;
  const Rules& rules_;
  Meter& meter_;
  Cost steps_left_;
  std::vector<Table> open_;  // Of the nodes that wait for their parents.
  std::size_t pieces_ = 0;   // In those.

  std::span<const ProofTree::Class> classes_;
  std::vector<Cost> stride_;  // The state of one vertex of each class; then the number of states.
  std::vector<ProofToll> tolls_here_;
  bool toll_above_ = false;
  bool arc_toll_above_ = false;

  Side left_;
  Side right_;
  std::vector<Wide> best_;  // By state; all kNoPiece between nodes.
  std::vector<Cost> reached_;
  std::vector<Cost> neighbours_;
  std::vector<Cost> movable_;
  std::vector<Point> row_;
};

}  // namespace

Wide greatest_surplus(const ProofTree& tree, Cost scale, const std::vector<Cost>& prices,
                      const std::vector<ProofToll>& tolls, Subject& subject) {
  return SurplusPass(tree, scale, tolls, subject).run(prices);
}

}  // namespace cliquify
