// The paths for huge graphs, on graphs that brute force can take.
#include "solve/base/thresholds.hpp"

#include "solve/solve.hpp"
#include "unit/support.hpp"

namespace cliquify {
namespace {

class LowThresholds : public ::testing::Test {
 protected:
  void TearDown() override { size_thresholds = {}; }

  // Each on its own toss, so that every mix of paths is met.
  void lower_some() {
    size_thresholds = {};
    for (const auto field : {&SizeThresholds::least_for_table, &SizeThresholds::most_for_whole_window,
                             &SizeThresholds::least_to_settle, &SizeThresholds::most_for_matrix,
                             &SizeThresholds::least_for_regions, &SizeThresholds::least_uncached}) {
      if (random_.chance(0.5)) size_thresholds.*field = 3;
    }
    if (random_.chance(0.5)) size_thresholds.neutral_part = 1;
  }

  // Where unlisted pairs gain, there is no branching without a matrix, so a gap may stay. The bound and its
  // certificate must still be right.
  bool proves(const Instance& instance, const Problem& problem, Cost best) {
    lower_some();
    Options options = options_for(Method::kGeneral, problem);
    options.certificate = true;
    const Solution solution = solve(instance, options);
    EXPECT_EQ(solution.cost, best);
    EXPECT_TRUE(solution.lower_bound == best ||
                (solution.lower_bound < best && size_thresholds.most_for_matrix == 3 &&
                 instance.data().weights.given));
    EXPECT_EQ(verify(instance, solution.clusters, problem, solution.certificate).lower_bound,
              solution.lower_bound);
    options.threads = 2;
    EXPECT_EQ(solve(instance, options).certificate, solution.certificate);
    return solution.status == Status::kOptimal;
  }

  Random random_{1};
};

TEST_F(LowThresholds, PlainGraphsEqualBruteForce) {
  int proved = 0;
  for (int i = 0; i < cases(300) && !HasFailure(); ++i) {
    const Index n = 6 + random_.below(6);
    const Graph graph = i % 2 == 0 ? random_loose_clusters(n, random_) : random_graph(n, 0.5, random_);
    const Problem problem{.deletion_only = i % 5 == 0, .delete_cost = 1 + i % 3};
    proved += proves(instance_of(graph), problem, optimum(graph, problem)) ? 1 : 0;
  }
  EXPECT_GT(2 * proved, cases(300));
}

TEST_F(LowThresholds, WeightedGraphsEqualBruteForce) {
  int proved = 0;
  for (int i = 0; i < cases(300) && !HasFailure(); ++i) {
    const WeightTable weights = random_weights(5 + random_.below(4), random_);
    const Problem problem{.deletion_only = i % 5 == 0};
    proved += proves(instance_of(weights), problem, optimum(weights, problem)) ? 1 : 0;
  }
  EXPECT_GT(2 * proved, cases(300));
}

// The smaller component is never proved. Only the larger can raise the bound above that one's edges.
TEST_F(LowThresholds, AHardPartHoldsUpNoOtherWithoutATimeLimit) {
  size_thresholds.first_horizon = 0.01;
  size_thresholds.least_to_settle = kMaxVertices;
  constexpr Vertex kHard = 70;
  constexpr Vertex kLeaves = 3000;
  std::vector<Edge> edges;
  random_graph(kHard, 0.5, random_).for_each_edge([&](Vertex u, Vertex v) { edges.emplace_back(u, v); });
  const Cost hard_edges = std::ssize(edges);
  for (Vertex leaf = kHard + 4; leaf < kHard + kLeaves; ++leaf) edges.emplace_back(kHard + leaf % 4, leaf);
  for (Vertex hub = kHard; hub < kHard + 3; ++hub) edges.emplace_back(hub, hub + 1);
  std::atomic<bool> stop{false};
  Options options = options_for(Method::kGeneral);
  options.stop = &stop;
  options.on_bounds = [&](Cost, Cost bound, int) { stop = bound > hard_edges; };
  EXPECT_GT(solve(instance_of(Graph(kHard + kLeaves, edges)), options).lower_bound, hard_edges);
}

}  // namespace
}  // namespace cliquify
