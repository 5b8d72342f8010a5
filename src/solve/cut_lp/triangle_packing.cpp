// It goes vertex by vertex, with all the pairs of that *end* spread out in an array. So each edited pair of
// the end finds its third vertices in one pass over the row of its other vertex.
#include <algorithm>
#include <array>

#include "solve/cut_lp/conflict_packing.hpp"
#include "solve/cut_lp/tuning.hpp"

namespace cliquify {
namespace {

class TrianglePacker {
 public:
  TrianglePacker(const ListedGains& graph, const Labels& labels, ConflictPacking& packing, Meter& meter)
      : graph_(graph),
        listed_(graph.listed()),
        labels_(labels),
        packing_(packing),
        meter_(meter),
        capacities_(graph, meter),
        row_(graph.size()),
        taken_(graph.size()) {}

  void run() {
    for (const auto& members : to_clusters(labels_)) {
      for (const Vertex end : members) {
        if (meter_.work() > lp_tuning::most_packing_work(listed_)) return;
        spread(end);
        pay_for_deletions();
        pay_for_insertions(members);
        store();
      }
    }
  }

 private:
  struct Cell {
    Vertex end = kNone;  // It holds only for this one.
    Index pair = kNone;  // If it is listed.
    Cost left = 0;
  };
  struct Taken {
    Vertex other;
    Cost left;
  };

  // What is left of the end's pair with v.
  Cost& left_with(Vertex v) {
    Cell& cell = row_[v];
    if (cell.end != end_)
      cell = {end_, kNone,
              std::max(graph_.unlisted(graph_.vertex_size(end_) * graph_.vertex_size(v)), -kMaxCost)};
    return cell.left;
  }

  void spread(Vertex end) {
    end_ = end;
    meter_.spend(listed_.degree(end) + taken_[end].size());
    for (Index i = 0; i < listed_.degree(end); ++i) {
      const Index pair = capacities_.pair(end, i);
      row_[listed_.neighbours(end)[i]] = {end, pair, capacities_.left[pair]};
    }
    for (const auto& [other, left] : std::exchange(taken_[end], {})) left_with(other) = left;
  }

  void store() {
    for (const Vertex v : listed_.neighbours(end_)) capacities_.left[row_[v].pair] = row_[v].left;
    for (const Vertex v : std::exchange(changed_, {})) {
      if (row_[v].pair == kNone && labels_[v] > labels_[end_]) taken_[v].push_back({end_, row_[v].left});
    }
  }

  // Calls visit(w, pair) for the listed pairs of v inside its cluster, for as long as `wanted` is not 0. It
  // starts at a random one, since all would otherwise want the same capacity.
  template <class Visit>
  void while_wanted(const Cost& wanted, Vertex v, Visit visit) {
    const std::span<const Vertex> row = listed_.neighbours(v);
    const Index first = random_.below(row.size());
    Index step = 0;
    for (; step < row.size() && wanted != 0; ++step) {
      const Index i = first + step < row.size() ? first + step : first + step - size32(row);
      if (labels_[row[i]] == labels_[v] && row[i] != end_) visit(row[i], capacities_.pair(v, i));
    }
    meter_.spend(step + 1);
  }

  // The path is from the end, over `middle`, to `far`; `second` is its second pair.
  void take(Vertex middle, Vertex far, Index second) {
    Cost& first = left_with(middle);
    Cost& losing = left_with(far);
    if (first <= 0 || losing >= 0 || capacities_.left[second] <= 0) return;
    const Cost weight = std::min({first, -losing, capacities_.left[second]});
    first -= weight;
    capacities_.left[second] -= weight;
    losing += weight;
    changed_.push_back(far);
    packing_.add_cycle(std::array{end_, middle, far}, weight);
  }

  void pay_for_deletions() {
    for (const Vertex middle : listed_.neighbours(end_)) {
      if (labels_[middle] != labels_[end_] && left_with(middle) > 0)
        while_wanted(left_with(middle), middle, [&](Vertex far, Index pair) { take(middle, far, pair); });
    }
  }

  void pay_for_insertions(const std::vector<Vertex>& members) {
    meter_.spend(members.size());
    for (const Vertex far : members) {
      if (far > end_ && left_with(far) < 0)
        while_wanted(left_with(far), far, [&](Vertex middle, Index pair) { take(middle, far, pair); });
    }
  }

  const ListedGains& graph_;
  const Graph& listed_;
  const Labels& labels_;
  ConflictPacking& packing_;
  Meter& meter_;
  Capacities capacities_;
  Vertex end_ = kNone;
  std::vector<Cell> row_;
  std::vector<Vertex> changed_;            // The far vertices of the end's triangles.
  std::vector<std::vector<Taken>> taken_;  // The unlisted pairs with earlier ends that are in triangles.
  Random random_{0};
};

}  // namespace

ConflictPacking pack_triangles(const ListedGains& graph, const Labels& labels, const Deadline& deadline) {
  ConflictPacking packing;
  Labels in_order = labels;  // In which the clusters take their turns.
  compact(in_order);
  try {
    Meter meter(deadline);
    TrianglePacker(graph, in_order, packing, meter).run();
  } catch (const Stopped&) {
    return packing;
  }
  return packing;
}

}  // namespace cliquify
