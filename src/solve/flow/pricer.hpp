// Finds the cluster with the greatest *surplus*: its gain minus its prices. All in exact integers.
//
// Each node has a table of the best surplus of each state, and is the (max,+) convolution of its children's.
// The rest of the graph adds to a piece an amount that is linear in its state, so only the upper convex hull
// of a table is kept, wherever no toll above it breaks that. After a change, only the tables above it are
// computed again.
#pragma once

#include "model/certificate.hpp"
#include "solve/limits.hpp"
#include "solve/state_space.hpp"

namespace cliquify {

/// A cluster, as its arcs from the top down.
using Path = std::vector<Arc>;

/// What a cluster pays for having a feature; may be negative.
struct Toll {
  Feature feature;
  Cost amount;
};

bool has_feature(const StateSpace& space, const Arc& arc, const Feature& feature);

class Pricer {
 public:
  Pricer(const StateSpace& space, const Limits& limits);

  /// Prices and surpluses are in units of 1 / scale().
  [[nodiscard]] Cost scale() const { return scale_; }

  [[nodiscard]] Cost price(Index leaf) const { return price_[leaf]; }
  void set_price(Index leaf, Cost price);
  void set_tolls(std::vector<Toll> tolls);

  /// Bars a cluster's units from the clusters found next; restock() lifts all bars.
  void take(const Path& path);
  void restock();
  [[nodiscard]] bool in_stock(const Path& path) const;
  [[nodiscard]] Index stock(Index leaf) const { return stock_[leaf]; }

  /// The greatest surplus. With p free, a cluster that does no better than two parts of it together is not
  /// considered, and the result is at least 0. Otherwise it is hugely negative when all units are barred.
  Cost best_surplus();
  /// The best cluster of each size whose surplus is above `floor`, best first, and at most `count` of them.
  std::vector<Path> best_clusters(Cost floor, std::size_t count);

 private:
  struct Table {  // Sorted by state. The first entry is the empty piece.
    std::vector<Index> state;
    std::vector<Cost> value;
  };
  // The strongest kind of toll at a node's proper ancestors.
  enum class Above : std::uint8_t { kNothing, kSizeToll, kArcToll };
  struct Run {  // Entries whose states differ only in class 0, by steps of 1, in the parent too.
    Index begin;
    Index length;
  };

  void touch(Index node);
  void spend(std::size_t work);
  void update();
  void fill_leaf(Index leaf);
  void convolve(Index node);
  void decode(Index child);
  void collect(Index node, bool marked);
  void keep_hull(Index node);
  void drop_midpoints(Index node);
  [[nodiscard]] Cost arc_toll(const Arc& arc) const;
  [[nodiscard]] Cost size_toll(Index node, Index state) const;
  [[nodiscard]] std::pair<Index, Index> find_children(Index node, Index entry);
  [[nodiscard]] Path trace(Index entry);

  const StateSpace& space_;
  const Expression& tree_;
  const Limits& limits_;
  Cost scale_ = 1;
  std::vector<Cost> price_;
  std::vector<Index> stock_;
  std::vector<Toll> tolls_;
  std::vector<Above> above_;
  std::vector<Table> tables_;
  std::vector<std::uint8_t> stale_;  // If a node is stale, so is its parent.
  double table_bytes_ = 0;
  std::size_t work_ = 0;  // Since the clock was last read.

  // Workspace. Between calls, best_ is all kImpossible and marks_ all 0.
  std::vector<Cost> best_;
  std::vector<std::uint64_t> marks_;
  std::vector<Index> stack_;
  std::vector<Index> lifted_;
  std::vector<Index> counts_;
  std::vector<Cost> slopes_;
  std::vector<Run> runs_;
};

}  // namespace cliquify
