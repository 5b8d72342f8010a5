// The flow method's hull product and its ways to better clusterings, each against a plain computation.
#include <algorithm>

#include "check/recount.hpp"
#include "generate/random_graphs.hpp"
#include "solve/flow/grafting.hpp"
#include "solve/flow/resplit.hpp"
#include "solve/pricing/hull_product.hpp"
#include "structure/binarise.hpp"
#include "unit/support.hpp"

namespace cliquify {
namespace {

// The empty piece, and then a concave chain that need not start from it.
SurplusTable<Cost> random_hull(std::pmr::memory_resource& arena, Random& random) {
  SurplusTable<Cost> table(arena);
  table.start(1);
  Index size = 0;
  Cost value = Cost{random.below(400)} - 200;
  Cost slope = random.below(100);
  for (Index entries = random.below(40); entries > 0; --entries) {
    const Index run = 1 + random.below(6);
    slope -= 1 + random.below(25);
    table.push(State{size += run}, value += slope * run - random.below(2));
    slope -= 1;
  }
  return table;
}

TEST(HullProduct, KeepsABestPieceForEverySlope) {
  Random random(1);
  Meter meter;
  HullProduct<Cost> product(500, meter);
  for (int i = 0; i < cases(1000); ++i) {
    std::pmr::monotonic_buffer_resource arena;
    const SurplusTable<Cost> left = random_hull(arena, random);
    const SurplusTable<Cost> right = random_hull(arena, random);
    const Cost per_pair = Cost{1 + random.below(5)} * (i % 2 == 0 ? 1 : -1);
    const bool empty_competes = random.chance(0.5);
    const Slopes<Cost> slopes{Cost{random.below(300)} - 300, random.below(900)};
    SurplusTable<Cost> result(arena);
    product.run(left, right, per_pair, slopes, empty_competes, result);
    for (Cost slope = slopes.low; slope <= slopes.high; slope += 1 + random.below(20)) {
      Cost expected = empty_competes ? 0 : -kMaxCost;
      Cost found = expected;
      for (Index a = 0; a < left.size(); ++a) {
        for (Index b = a == 0 ? 1 : 0; b < right.size(); ++b) {
          const Cost x = number(left.state[a]);
          const Cost y = number(right.state[b]);
          expected = std::max(expected, left.value[a] + right.value[b] + per_pair * x * y + slope * (x + y));
        }
      }
      for (Index e = 1; e < result.size(); ++e)
        found = std::max(found, result.value[e] + slope * number(result.state[e]));
      ASSERT_EQ(found, expected) << i;
    }
  }
}

Labels random_labels(Index vertices, Index clusters, Random& random) {
  Labels labels(vertices);
  for (Index& label : labels) label = random.below(std::min(clusters, vertices));
  return labels;
}

TEST(Grafting, IsNoWorseThanEitherAndOftenBetter) {
  Random random(2);
  Meter meter;
  int better = 0;
  for (int i = 0; i < cases(500); ++i) {
    const Index n = 2 + random.below(60);
    const Expression tree = binarise(random_cograph(n, 0.4, random).canonical(identity(n)), Twins::kBagged);
    const Objective objective = make_objective(
        {.insert_cost = 1 + random.below(3), .delete_cost = 1 + random.below(3)}, n, tree.edge_count());
    const StateSpace space(tree, objective);
    const auto cost = [&](const Labels& labels) { return objective.cost(count_edits(tree, labels)); };
    const Labels host = random_labels(n, 1 + random.below(12), random);
    const Labels donor = random_labels(n, 1 + random.below(12), random);
    const Cost crossed = cost(graft(space, host, donor, meter));
    ASSERT_LE(crossed, std::min(cost(host), cost(donor)));
    better += crossed < std::min(cost(host), cost(donor)) ? 1 : 0;
  }
  EXPECT_GT(better, cases(500) / 2);
}

TEST(Resplitting, FindsAndProvesTheBestTwoClusters) {
  Random random(3);
  const Limits limits;
  for (int i = 0; i < cases(200); ++i) {
    const Index n = 3 + random.below(40);
    const Cotree cotree = random_cograph(n, 0.2, random).canonical(identity(n));
    const Problem problem{.max_clusters = 2};
    const Solution expected = solve(instance_of(cotree), options_for(Method::kMatrix, problem));
    if (expected.clusters.size() < 2 || expected.cost == pairs_among(n) - cotree.edge_count()) continue;
    const Expression tree = binarise(cotree, Twins::kBagged);
    const Objective objective = make_objective(problem, n, tree.edge_count());
    Incumbent best;
    FlowContext context(tree, objective, limits, best);
    mend_and_offer(context, to_packing(context.space, identity(n), Climb::kToRoot, context.meter));
    ASSERT_EQ(best.cost, expected.cost);
    Bound bound;
    context.set_prices(halfway_prices(context));
    context.raise(bound);
    ASSERT_EQ(bound.cost, expected.cost);
  }
}

TEST(FixedCount, FlowAgreesWithTheMatricesBeyondBruteForce) {
  Random random(4);
  for (int i = 0; i < cases(60); ++i) {
    const Instance instance = instance_of(random_cograph(20 + random.below(10), 0.25, random));
    Problem problem{.delete_cost = 1 + random.below(3)};
    (i % 2 == 0 ? problem.clusters : problem.max_clusters) = 3 + random.below(2);
    Options options = options_for(Method::kFlow, problem);
    options.certificate = true;
    ASSERT_TRUE(solves_to(instance, options, solve(instance, options_for(Method::kMatrix, problem)).cost));
  }
}

}  // namespace
}  // namespace cliquify
