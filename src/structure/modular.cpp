// Pick a vertex v and find the maximal modules without it. Every other strong module contains v, so they form
// a chain, and each part belongs to one layer of that chain. Then decompose each part.
#include "structure/modular.hpp"

#include <algorithm>
#include <deque>

#include "model/clustering.hpp"
#include "structure/cograph.hpp"

namespace cliquify {
namespace {

using Kind = Cotree::Kind;

constexpr std::size_t kWorkPerEdge = 4;  // In a split, in the meter's steps.

// Splits parts until no vertex tells two members of another part apart. After a split, only the edges of the
// smaller side are looked at, in both directions.
class Refinement {
 public:
  Refinement(const Graph& graph, Vertex pivot, Meter& meter)
      : graph_(graph), order_(identity(graph.vertex_count())), position_(order_), part_(order_.size(), 0) {
    parts_.push_back({0, size32(order_), 0});
    split({&pivot, 1}, kNone);
    while (!waiting_.empty()) {
      const std::vector<Vertex> side = std::move(waiting_.front());
      waiting_.pop_front();
      refine_by(side, meter);
    }
  }

  [[nodiscard]] const Labels& labels() const { return part_; }

 private:
  struct Part {
    Index begin;
    Index end;
    Index marked;  // This many at its front.
  };

  void refine_by(const std::vector<Vertex>& side, Meter& meter) {
    std::vector<Edge> incoming;
    for (const Vertex x : side) {
      meter.spend(kWorkPerEdge * graph_.degree(x));
      split(graph_.neighbours(x), part_[x]);
      for (const Vertex y : graph_.neighbours(x)) incoming.emplace_back(y, x);
    }
    std::sort(incoming.begin(), incoming.end());
    std::vector<Vertex> seen;
    for (std::size_t i = 0; i < incoming.size(); ++i) {
      meter.spend(kWorkPerEdge);
      seen.push_back(incoming[i].second);
      if (i + 1 < incoming.size() && incoming[i + 1].first == incoming[i].first) continue;
      split(seen, part_[incoming[i].first]);
      seen.clear();
    }
  }

  void split(std::span<const Vertex> chosen, Index spared_part) {
    touched_.clear();
    for (const Vertex v : chosen) {
      if (part_[v] == spared_part) continue;
      Part& part = parts_[part_[v]];
      if (part.marked == 0) touched_.push_back(part_[v]);
      const Vertex other = order_[part.begin + part.marked++];
      std::swap(order_[position_[v]], order_[position_[other]]);
      std::swap(position_[v], position_[other]);
    }
    for (const Index id : touched_) {
      const auto [begin, end, marked] = parts_[id];
      parts_[id].marked = 0;
      const Index middle = begin + marked;
      if (middle == end) continue;
      for (Index i = begin; i < middle; ++i) part_[order_[i]] = size32(parts_);
      parts_[id].begin = middle;
      parts_.push_back({begin, middle, 0});
      const bool front = marked <= end - middle;
      waiting_.emplace_back(order_.begin() + (front ? begin : middle),
                            order_.begin() + (front ? middle : end));
    }
  }

  const Graph& graph_;
  std::vector<Vertex> order_;
  std::vector<Index> position_;
  Labels part_;
  std::vector<Part> parts_;
  std::vector<Index> touched_;
  std::deque<std::vector<Vertex>> waiting_;
};

// In the quotient, a module with the pivot and x must hold every y that tells them apart. The layers, from
// the inside out, are the strongly connected components of that relation (Tarjan's order of completion).
Clusters layers_around(const Graph& quotient, Vertex pivot, Meter& meter) {
  const Index n = quotient.vertex_count();
  struct Frame {
    Vertex x;
    std::vector<Vertex> forced;
  };
  std::vector<Frame> frames;
  std::vector<Index> number(n, kNone);
  std::vector<Index> low(n, kNone);
  std::vector<Vertex> open;
  Clusters layers;
  Index next = 0;
  const auto enter = [&](Vertex x) {
    number[x] = low[x] = next++;
    open.push_back(x);
    const auto own = quotient.neighbours(x);
    const auto theirs = quotient.neighbours(pivot);
    meter.spend(own.size() + theirs.size());
    frames.push_back({x, {}});
    std::set_symmetric_difference(own.begin(), own.end(), theirs.begin(), theirs.end(),
                                  std::back_inserter(frames.back().forced));
  };
  number[pivot] = 0;
  for (Vertex start = 0; start < n; ++start) {
    if (number[start] == kNone) enter(start);
    while (!frames.empty()) {
      auto& [x, forced] = frames.back();
      if (!forced.empty() && number[forced.back()] == kNone) {
        enter(forced.back());
      } else if (!forced.empty()) {
        low[x] = std::min(low[x], low[forced.back()]);
        forced.pop_back();
      } else {
        if (low[x] == number[x]) {
          const auto first = std::find(open.rbegin(), open.rend(), x).base() - 1;
          for (const Vertex y : layers.emplace_back(first, open.end())) low[y] = kNone;
          open.erase(first, open.end());
        }
        frames.pop_back();
      }
    }
  }
  return layers;
}

// Either a module to decompose, or a node to make of the last `children` subtrees.
struct Task {
  std::vector<Vertex> module;
  Kind kind = Kind::kLeaf;
  Index children = 0;
};

// The tasks for a connected graph, in order, with its own vertex numbers.
std::vector<Task> around_a_pivot(const Graph& graph, Meter& meter) {
  Vertex pivot = 0;  // With the least degree, the relation in layers_around has O(m) pairs.
  for (Vertex v = 0; v < graph.vertex_count(); ++v) pivot = graph.degree(v) < graph.degree(pivot) ? v : pivot;
  Labels part_of = Refinement(graph, pivot, meter).labels();
  compact(part_of);
  const Clusters parts = to_clusters(part_of);
  std::vector<Vertex> representatives;
  for (const auto& part : parts) representatives.push_back(part[0]);
  std::vector<Task> tasks{{{pivot}}};
  for (const auto& layer :
       layers_around(graph.induced(representatives, meter.deadline()), part_of[pivot], meter)) {
    for (const Index part : layer) tasks.push_back({parts[part]});
    const Kind plain = graph.adjacent(pivot, representatives[layer[0]]) ? Kind::kJoin : Kind::kUnion;
    tasks.push_back({{}, layer.size() > 1 ? Kind::kPrime : plain, size32(layer) + 1});
  }
  return tasks;
}

}  // namespace

Cotree modular_decomposition(const Graph& graph, const Deadline& deadline) {
  Meter meter(deadline);
  Cotree tree;
  std::vector<Task> tasks;
  if (graph.vertex_count() > 0) tasks.push_back({identity(graph.vertex_count())});
  std::vector<Index> scratch;
  while (!tasks.empty()) {
    const Task task = std::move(tasks.back());
    tasks.pop_back();
    if (task.module.size() <= 1) {
      if (task.module.empty()) {
        tree.combine(task.kind, task.children);
      } else {
        tree.push_leaf(task.module[0]);
      }
      continue;
    }
    const Graph module = graph.induced(task.module, scratch, deadline);
    meter.spend(module.vertex_count() + module.edge_count());
    const Cotree cographs = cograph_components(module, deadline);
    std::vector<bool> placed(module.vertex_count(), false);
    for (const Cotree::Node& node : cographs.nodes()) {
      if (node.kind == Kind::kLeaf) placed[node.value] = true;
      if (node.kind == Kind::kLeaf) {
        tree.push_leaf(task.module[node.value]);
      } else {
        tree.combine(node.kind, node.value);
      }
    }
    Clusters components = to_clusters(module.components(deadline));
    std::vector<Task> next;
    if (components.size() == 1 && !placed[0]) {
      next = around_a_pivot(module, meter);
    } else {
      for (auto& component : components) {
        if (!placed[component[0]]) next.push_back({std::move(component)});
      }
      next.push_back({{}, Kind::kUnion, size32(next) + (cographs.node_count() > 0 ? 1 : 0)});
    }
    for (auto item = next.rbegin(); item != next.rend(); ++item) {
      for (Vertex& v : item->module) v = task.module[v];
      tasks.push_back(std::move(*item));
    }
  }
  return tree.canonical(identity(graph.vertex_count()));
}

}  // namespace cliquify
