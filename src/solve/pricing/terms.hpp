// The terms on which clusters are priced: a price and a stock for each leaf, and tolls on features. It also
// keeps track of the nodes whose tables a change has made stale.
#pragma once

#include "model/certificate.hpp"
#include "solve/base/state_space.hpp"

namespace cliquify {

/// A cluster, as its arcs from the top down.
using Path = std::vector<Arc>;

/// What a cluster pays for having a feature; may be negative.
struct Toll {
  Feature feature;
  Wide amount;
};

/// By how much of a table's pruning they rule out, least first.
enum class TollKind : std::uint8_t { kNone, kOnSize, kOnArc };

bool has_feature(const StateSpace& space, const Arc& arc, const Feature& feature);

class Terms {
 public:
  explicit Terms(const StateSpace& space);

  [[nodiscard]] Wide price(Index leaf) const { return price_[leaf]; }
  void set_price(Index leaf, Wide price) {
    if (std::exchange(price_[leaf], price) != price) touch(leaf);
  }

  /// Bars a cluster's units from the clusters found next; restock() lifts all bars.
  void take(const Path& path);
  void set_stock(Index leaf, Index units) {
    if (std::exchange(stock_[leaf], units) != units) touch(leaf);
  }
  void restock();
  [[nodiscard]] bool in_stock(const Path& path) const;
  [[nodiscard]] Index stock(Index leaf) const { return stock_[leaf]; }

  void set_tolls(std::vector<Toll> tolls);
  [[nodiscard]] const std::vector<Toll>& tolls() const { return tolls_; }
  [[nodiscard]] Wide arc_toll(const Arc& arc) const;
  [[nodiscard]] Wide size_toll(Index node, State state) const;
  /// The strongest kind at the node itself, and at its proper ancestors.
  [[nodiscard]] TollKind toll_at(Index node) const { return at_[node]; }
  [[nodiscard]] TollKind toll_above(Index node) const { return above_[node]; }

  /// If a node is stale, so is its parent.
  [[nodiscard]] bool stale(Index node) const { return stale_[node] != 0; }
  void mark_fresh(Index node) { stale_[node] = 0; }

 private:
  void touch(Index node) {
    for (; node != kNone && stale_[node] == 0; node = space_.parent(node)) stale_[node] = 1;
  }

  const StateSpace& space_;
  std::vector<Wide> price_;
  std::vector<Index> stock_;
  std::vector<Toll> tolls_;
  std::vector<TollKind> at_;
  std::vector<TollKind> above_;
  std::vector<std::uint8_t> stale_;
};

}  // namespace cliquify
