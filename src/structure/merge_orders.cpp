#include "structure/merge_orders.hpp"

#include <algorithm>
#include <queue>
#include <tuple>

namespace cliquify {
namespace {

// Classes are told apart by sums of random numbers over their outside neighbours. A collision could only make
// the order worse.
class Agglomeration {
 public:
  Agglomeration(const Graph& graph, Greed greed, Index max_width)
      : n_(graph.vertex_count()),
        greed_(greed),
        max_width_(max_width),
        towards_(std::size_t{n_} * n_, 0),
        outside_(n_, 0),
        sets_(n_) {
    for (Vertex u = 0; u < n_; ++u) {
      sets_[u] = {{u}, {u}};
      for (const Vertex v : graph.neighbours(u)) outside_[u] += towards(u, v) = mix(v);
    }
  }

  MergeOrder run(Meter& meter) {
    for (Index a = 0; a < n_; ++a) {
      for (Index b = 0; b < a; ++b) propose(b, a);
    }
    for (Index merges = 0; !proposals_.empty();) {
      const auto [classes, tie, a, b, steps] = proposals_.top();
      proposals_.pop();
      if (sets_[a].order.empty() || sets_[b].order.empty()) continue;
      if (steps != sets_[a].order.size() + sets_[b].order.size()) continue;  // One has grown since.
      meter.spend(std::size_t{n_} * max_width_);
      merge(a, b);
      if (++merges == n_ - 1) return std::move(sets_[a].order);
      if (greed_ == Greed::kOneSet) proposals_ = {};
      for (Index other = 0; other < n_; ++other) {
        if (other != a && !sets_[other].order.empty()) propose(a, other);
      }
    }
    return {};
  }

  MergeOrder run_by_near_twins(Meter& meter) {
    set_of_ = identity(n_);
    apart_.assign(std::size_t{n_} * n_, 0);
    for (Index set = 0; set < n_; ++set) count_apart(set, +1);
    for (Index left = n_; left > 1;) {
      meter.spend(std::size_t{n_} * n_);
      for (std::vector<Index> group = nearest_twins(); group.size() > 1; --left) {
        std::tuple<std::size_t, Index, Index> best{kNone, 0, 0};
        for (Index j = 0; j < group.size(); ++j) {
          for (Index i = 0; i < j; ++i) {
            classify(group[i], group[j]);
            best = std::min(best, {classes_.size(), group[i], j});
          }
        }
        const auto [classes, a, position] = best;
        const Index b = group[position];
        if (classes > max_width_) return {};
        count_apart(a, -1);
        count_apart(b, -1);
        merge(a, b);
        std::replace(set_of_.begin(), set_of_.end(), b, a);
        count_apart(a, +1);
        group.erase(group.begin() + position);
      }
    }
    return std::move(sets_[set_of_[0]].order);
  }

 private:
  struct Set {
    MergeOrder order;
    std::vector<Vertex> members;  // One of each class.
  };
  using Proposal = std::tuple<Index, int, Index, Index, Index>;

  std::uint64_t& towards(Vertex v, Index set) { return towards_[std::size_t{v} * n_ + set]; }

  [[nodiscard]] std::vector<Vertex> representatives() const {
    std::vector<Vertex> all;
    for (const Set& set : sets_) all.insert(all.end(), set.members.begin(), set.members.end());
    std::sort(all.begin(), all.end());
    return all;
  }

  // Adds `sign` to apart_ for each two classes outside the set that it tells apart.
  void count_apart(Index set, int sign) {
    std::vector<Vertex> others = representatives();
    std::erase_if(others, [&](Vertex v) { return set_of_[v] == set; });
    std::vector<std::uint64_t> view(others.size());
    for (Index i = 0; i < others.size(); ++i) {
      view[i] = towards(others[i], set);
      for (Index j = 0; j < i; ++j)
        apart_[std::size_t{others[i]} * n_ + others[j]] += view[i] != view[j] ? sign : 0;
    }
  }

  // The fewest sets, but at least two, whose union makes two of their classes one.
  std::vector<Index> nearest_twins() {
    const std::vector<Vertex> all = representatives();
    std::tuple<int, std::size_t, Vertex, Vertex> best{n_ + 2, 0, 0, 0};
    for (Index i = 0; i < all.size(); ++i) {
      for (Index j = 0; j < i; ++j) {
        const int sets =
            apart_[std::size_t{all[i]} * n_ + all[j]] + (set_of_[all[i]] == set_of_[all[j]] ? 1 : 2);
        if (sets > std::get<0>(best) || sets < 2) continue;
        best =
            std::min(best, {sets, sets_[set_of_[all[i]]].order.size() + sets_[set_of_[all[j]]].order.size(),
                            all[i], all[j]});
      }
    }
    const auto [sets, size, u, v] = best;
    std::vector<Index> group;
    for (Index set = 0; set < n_; ++set) {
      const bool needed = set == set_of_[u] || set == set_of_[v] || towards(u, set) != towards(v, set);
      if (needed && !sets_[set].order.empty()) group.push_back(set);
    }
    return group;
  }

  // Fills classes_ with the classes of the union.
  void classify(Index a, Index b) {
    classes_.clear();
    for (const Vertex v : sets_[a].members) classes_.emplace_back(outside_[v] - towards(v, b), v);
    for (const Vertex v : sets_[b].members) classes_.emplace_back(outside_[v] - towards(v, a), v);
    std::sort(classes_.begin(), classes_.end());
    const auto same = [](const auto& x, const auto& y) { return x.first == y.first; };
    classes_.erase(std::unique(classes_.begin(), classes_.end(), same), classes_.end());
  }

  void propose(Index a, Index b) {
    classify(a, b);
    if (classes_.size() > max_width_) return;
    const Index steps = size32(sets_[a].order) + size32(sets_[b].order);
    // Sets that touch come before sets that do not, whose classes only add up.
    const bool touch = std::any_of(sets_[a].members.begin(), sets_[a].members.end(),
                                   [&](Vertex v) { return towards(v, b) != 0; });
    const int size = static_cast<int>(steps) * (greed_ == Greed::kSmallestFirst ? 2 : -2);
    proposals_.emplace(size32(classes_), size + (touch ? 0 : 1), a, b, steps);
  }

  void merge(Index a, Index b) {
    classify(a, b);
    sets_[a].members.clear();
    for (const auto& [sum, v] : classes_) {
      outside_[v] = sum;
      sets_[a].members.push_back(v);
    }
    for (Vertex v = 0; v < n_; ++v) towards(v, a) += towards(v, b);
    sets_[a].order.insert(sets_[a].order.end(), sets_[b].order.begin(), sets_[b].order.end());
    sets_[a].order.push_back(kNone);
    sets_[b] = {};
  }

  Index n_;
  Greed greed_;
  Index max_width_;
  std::vector<std::uint64_t> towards_;  // The sum over a vertex's neighbours in a set.
  std::vector<std::uint64_t> outside_;  // The sum over those outside its own.
  std::vector<Set> sets_;
  std::vector<Index> set_of_;  // This and the next are kept only by run_by_near_twins.
  std::vector<int> apart_;     // How many other sets tell two classes apart.
  std::vector<std::pair<std::uint64_t, Vertex>> classes_;
  std::priority_queue<Proposal, std::vector<Proposal>, std::greater<>> proposals_;
};

std::vector<Vertex> breadth_first(const Graph& graph, Vertex start) {
  std::vector<bool> seen(graph.vertex_count(), false);
  std::vector<Vertex> queue{start};
  seen[start] = true;
  for (std::size_t i = 0; i < queue.size(); ++i) {
    for (const Vertex v : graph.neighbours(queue[i])) {
      if (!seen[v]) queue.push_back(v);
      seen[v] = true;
    }
  }
  return queue;
}

}  // namespace

MergeOrder greedy_order(const Graph& graph, Greed greed, Index max_width, Meter& meter) {
  return Agglomeration(graph, greed, max_width).run(meter);
}

MergeOrder near_twin_order(const Graph& graph, Index max_width, Meter& meter) {
  return Agglomeration(graph, Greed::kSmallestFirst, max_width).run_by_near_twins(meter);
}

MergeOrder depth_first_order(const Graph& graph) {
  std::vector<bool> seen(graph.vertex_count(), false);
  std::vector<std::pair<Vertex, Index>> path{{0, 0}};  // With the next neighbour to try.
  MergeOrder order{0};
  seen[0] = true;
  while (!path.empty()) {
    auto& [u, next] = path.back();
    if (next == graph.degree(u)) {
      path.pop_back();
      if (!path.empty()) order.push_back(kNone);
    } else if (const Vertex v = graph.neighbours(u)[next++]; !seen[v]) {
      seen[v] = true;
      order.push_back(v);
      path.emplace_back(v, 0);
    }
  }
  return order;
}

MergeOrder breadth_first_order(const Graph& graph) {
  MergeOrder order;
  for (const Vertex v : breadth_first(graph, breadth_first(graph, 0).back())) {
    order.push_back(v);
    if (order.size() > 1) order.push_back(kNone);
  }
  return order;
}

}  // namespace cliquify
