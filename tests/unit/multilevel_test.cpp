// The multilevel search: its levels, its cycles, and what single moves cannot do.
#include "solve/local/multilevel.hpp"

#include "solve/local/local_search.hpp"
#include "unit/support.hpp"

namespace cliquify {
namespace {

Labels random_labels(Index vertices, Random& random) {
  const Index clusters = 1 + random.below(vertices);
  Labels labels(vertices);
  for (Index& label : labels) label = random.below(clusters);
  return labels;
}

// Of any sign where it is listed, and with sizes on a toss.
SignedGraph random_signed_graph(Index vertices, Random& random) {
  std::vector<SignedGraph::Pair> pairs;
  for (Vertex u = 0; u < vertices; ++u) {
    for (Vertex v = u + 1; v < vertices; ++v) {
      if (random.chance(0.4)) pairs.push_back({u, v, Cost{random.below(40)} - 12});
    }
  }
  if (random.chance(0.5)) return {vertices, pairs, Cost{random.below(5)} - 3};
  std::vector<Cost> sizes(vertices);
  for (Cost& size : sizes) size = 1 + random.below(4);
  return {vertices, pairs, -1, sizes};
}

Cost cost_of(const ListedGains& gains, const Labels& labels) {
  return gains.objective().cost(gains.count_edits(labels));
}

Objective objective_of(const Shape& shape, const Problem& problem) {
  return make_objective(problem, instance_of(shape).data());
}

TEST(Multilevel, ContractionKeepsEveryCost) {
  Random random(1);
  const Limits limits;
  Meter meter(limits);
  for (int i = 0; i < cases(300); ++i) {
    const SignedGraph graph = random_signed_graph(2 + random.below(20), random);
    const ListedGains gains(graph, objective_of(graph, {.delete_cost = 1 + i % 2}));
    Labels block_of = random_labels(gains.size(), random);
    const Index blocks = compact(block_of);
    const SizedGraph coarse(SizedGraph(gains), block_of, blocks, meter);
    const Labels labels = random_labels(blocks, random);
    for (Index& block : block_of) block = labels[block];
    ASSERT_EQ(MovingClustering(coarse, MovingClustering::Table::kNever, meter).load(labels),
              cost_of(gains, block_of));
  }
}

TEST(Multilevel, CyclesKnowTheirCostAndNeverRaiseIt) {
  Random random(2);
  const Limits limits;
  Meter meter(limits);
  for (int i = 0; i < cases(600); ++i) {
    const SignedGraph graph = random_signed_graph(2 + random.below(30), random);
    const bool agglomerate = i % 3 == 0;
    const bool fixed = i % 3 == 1;
    const Labels start =
        agglomerate ? identity(graph.vertex_count()) : random_labels(graph.vertex_count(), random);
    const Labels other = random_labels(graph.vertex_count(), random);
    Problem problem;
    if (fixed) problem.clusters = count_clusters(start);
    const ListedGains gains(graph, objective_of(graph, problem));
    const CycleOptions options{!agglomerate && i % 2 == 0 ? &other : nullptr, random.fraction(), agglomerate};
    const Candidate found = run_cycle(SizedGraph(gains), gains.objective(), {start, cost_of(gains, start)},
                                      options, random, meter);
    ASSERT_EQ(found.cost, cost_of(gains, found.labels));
    ASSERT_LE(found.cost, cost_of(gains, start));
    ASSERT_TRUE(gains.objective().allows(count_clusters(found.labels)));
  }
}

TEST(Multilevel, GenerationsReachTheOptimumAtAnyScale) {
  Random random(3);
  const Limits limits;
  int reached = 0;
  const int all = cases(200);
  for (int i = 0; i < all; ++i) {
    const WeightTable weights = random_weights(4 + random.below(5), random);
    std::vector<SignedGraph::Pair> pairs;
    for (Vertex u = 0; u < weights.size(); ++u) {
      for (Vertex v = u + 1; v < weights.size(); ++v) pairs.push_back({u, v, weights[v][u]});
    }
    const SignedGraph graph(size32(weights), pairs, 0);
    const ListedGains gains(graph, objective_of(graph, {}));
    Incumbent best{identity(gains.size()), gains.total_gain()};
    LocalSearch search(gains, i, limits, best);
    for (int generation = 0; generation < 8; ++generation) search.generation();
    ASSERT_EQ(best.cost, naive_cost(weights, best.labels));
    reached += best.cost == optimum(weights) ? 1 : 0;
  }
  EXPECT_GE(100 * reached, 97 * all);
}

TEST(Multilevel, TwoThreadsFindWhatOneDoes) {
  Random random(4);
  const SignedGraph graph = random_signed_graph(150, random);
  const ListedGains gains(graph, objective_of(graph, {}));
  const auto search_with = [&](std::size_t threads) {
    Incumbent best{identity(gains.size()), gains.total_gain()};
    Crew::with(threads, [&](Crew crew) {
      Limits limits;
      limits.crew = crew;
      LocalSearch search(gains, 0, limits, best);
      for (int generation = 0; generation < 3; ++generation) search.generation();
    });
    return best.labels;
  };
  EXPECT_EQ(search_with(1), search_with(2));
}

TEST(Multilevel, MergesClustersThatNoVertexWouldLeave) {
  constexpr Index kHalf = 20;
  std::vector<SignedGraph::Pair> pairs;
  Labels halves;
  for (Vertex u = 0; u < 2 * kHalf; ++u) {
    halves.push_back(u / kHalf);
    for (Vertex v = u + 1; v < 2 * kHalf; ++v) {
      if (u / kHalf == v / kHalf || (u + v) % 2 == 0)
        pairs.push_back({u, v, u / kHalf == v / kHalf ? 100 : 3});
    }
  }
  const SignedGraph graph(2 * kHalf, pairs, -2);
  const ListedGains gains(graph, objective_of(graph, {}));
  const Limits limits;
  Incumbent best{halves, cost_of(gains, halves)};
  LocalSearch search(gains, 0, limits, best);
  search.polish(halves);
  EXPECT_EQ(count_clusters(best.labels), 2);
  search.cycle();
  EXPECT_EQ(count_clusters(best.labels), 1);
}

}  // namespace
}  // namespace cliquify
