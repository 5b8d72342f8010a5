// The greedy cliques of a union are those of its children. Those of a join pair the children's off, largest
// with largest. So one pass up the cotree finds them all.
#include "solve/greedy/greedy_cliques.hpp"

#include "check/recount.hpp"
#include "solve/parts/methods.hpp"

namespace cliquify {
namespace {

// Skew heaps of cliques, largest on top, all in one array. A clique goes by one of its members. Unlike
// std::priority_queue, two of them meld in logarithmic time and with no allocation.
class CliqueHeaps {
 public:
  struct Heap {
    Vertex top = kNone;
    Index count = 0;
  };

  explicit CliqueHeaps(Index vertices) : cliques_(vertices) {}

  void absorb(Vertex clique, Vertex other) { cliques_[clique].size += cliques_[other].size; }

  Vertex pop(Heap& heap) {
    const Vertex top = heap.top;
    heap = {meld(std::exchange(cliques_[top].left, kNone), std::exchange(cliques_[top].right, kNone)),
            heap.count - 1};
    return top;
  }
  void add(Heap& heap, const Heap& other) { heap = {meld(heap.top, other.top), heap.count + other.count}; }

 private:
  struct Clique {
    Index size = 1;
    Vertex left = kNone;
    Vertex right = kNone;
  };

  Vertex meld(Vertex a, Vertex b) {
    Vertex top = kNone;
    Vertex* link = &top;
    while (a != kNone && b != kNone) {
      if (std::pair(cliques_[a].size, a) < std::pair(cliques_[b].size, b)) std::swap(a, b);
      *link = a;
      Clique& larger = cliques_[a];
      a = std::exchange(larger.right, larger.left);
      link = &larger.left;
    }
    *link = a != kNone ? a : b;
    return top;
  }

  std::vector<Clique> cliques_;
};

std::string greedy_objection(const Problem& problem, GraphClass graph_class) {
  const bool applies = problem.deletion_only && !problem.clusters && !problem.max_clusters &&
                       graph_class != GraphClass::kGeneral;
  return applies ? "" : "needs a cograph, --deletion-only and a free number of clusters";
}

void run_greedy(Task& task, const Limits& /*limits*/) {
  Labels cliques = greedy_cliques(*task.cotree());
  const Cost cost = task.objective.cost(count_edits(*task.cotree(), cliques));
  task.part.best.offer(std::move(cliques), cost);
  task.part.best.prove(cost);
}

}  // namespace

const MethodRow kGreedyMethod{Method::kGreedy, greedy_objection, always_certain, run_greedy};

Labels greedy_cliques(const Cotree& tree) {
  using Heap = CliqueHeaps::Heap;
  DisjointSets sets(tree.vertex_count());
  CliqueHeaps heaps(tree.vertex_count());
  std::vector<Heap> open;
  for (const Cotree::Node& node : tree.nodes()) {
    if (node.kind == Cotree::Kind::kLeaf) {
      open.push_back({node.value, 1});
      continue;
    }
    for (Index child = 1; child < node.value; ++child) {
      Heap few = open.back();
      open.pop_back();
      Heap& many = open.back();
      if (many.count < few.count) std::swap(many, few);
      Heap paired;
      while (node.kind == Cotree::Kind::kJoin && few.count > 0) {
        const Vertex clique = heaps.pop(few);
        const Vertex partner = heaps.pop(many);
        heaps.absorb(clique, partner);
        sets.unite(clique, partner);
        heaps.add(paired, {clique, 1});
      }
      heaps.add(many, few);
      heaps.add(many, paired);
    }
  }
  return sets.labels();
}

}  // namespace cliquify
