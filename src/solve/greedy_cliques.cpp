// The greedy cliques of a union are those of its children. Those of a join pair the children's off, largest
// with largest. So one pass up the cotree finds them all.
#include "solve/greedy_cliques.hpp"

#include <queue>

#include "check/recount.hpp"
#include "solve/methods.hpp"

namespace cliquify {
namespace {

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
  using Clique = std::pair<Index, Vertex>;  // Its size and a member.
  using Cliques = std::priority_queue<Clique>;
  DisjointSets sets(tree.vertex_count());
  std::vector<Cliques> open;
  std::vector<Clique> made;
  for (const Cotree::Node& node : tree.nodes()) {
    if (node.kind == Cotree::Kind::kLeaf) {
      open.emplace_back().emplace(1, node.value);
      continue;
    }
    for (Index child = 1; child < node.value; ++child) {
      Cliques& many = open[open.size() - 2];
      Cliques& few = open.back();
      if (many.size() < few.size()) many.swap(few);
      for (made.clear(); !few.empty(); few.pop()) {
        made.push_back(few.top());
        if (node.kind != Cotree::Kind::kJoin) continue;
        made.back().first += many.top().first;
        sets.unite(few.top().second, many.top().second);
        many.pop();
      }
      for (const Clique& clique : made) many.push(clique);
      open.pop_back();
    }
  }
  return sets.labels();
}

}  // namespace cliquify
