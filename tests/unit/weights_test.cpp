// Weighted instances against brute force, and their exact decimals.
#include <cmath>

#include "model/decimal.hpp"
#include "solve/solve.hpp"
#include "unit/support.hpp"

namespace cliquify {
namespace {

Problem random_weighted_problem(Index vertices, Random& random) {
  Problem problem{.deletion_only = random.chance(0.25)};
  if (random.chance(0.3)) problem.insert_cost += random.below(5);
  if (random.chance(0.3)) problem.delete_cost += random.below(5);
  if (random.chance(0.4))
    (random.chance(0.5) ? problem.clusters : problem.max_clusters) = 1 + random.below(vertices);
  return problem;
}

// Dense clusters, and a few pairs of either sign between them.
std::vector<WeightedPair> planted_signed(Index vertices, Random& random) {
  constexpr Index kClusterSize = 6;
  constexpr double kStrays = 0.5;
  std::vector<WeightedPair> pairs;
  for (Vertex u = 0; u < vertices; ++u) {
    for (Vertex v = u - u % kClusterSize; v < u; ++v) pairs.push_back({u, v, random.below(12) - 1.0});
    if (random.chance(kStrays)) pairs.push_back({u, random.below(vertices), random.below(9) - 6.0});
  }
  return pairs;
}

TEST(Weights, EqualBruteForceAndAreCertified) {
  Random random(1);
  for (int i = 0; i < cases(1500); ++i) {
    const WeightTable weights = random_weights(1 + random.below(i % 10 == 0 ? 10 : 8), random);
    const Instance instance = instance_of(weights);
    Options options = options_for(i % 2 == 0 ? Method::kAuto : Method::kGeneral,
                                  random_weighted_problem(size32(weights), random));
    options.certificate = true;
    const Cost best = optimum(weights, options.problem);
    if (best == kInfeasible) {
      ASSERT_THROW(solve(instance, options), Error) << i;
      continue;
    }
    const Solution solution = solve(instance, options);
    ASSERT_EQ(std::tuple(solution.cost, solution.lower_bound, solution.status),
              std::tuple(best, best, Status::kOptimal))
        << i;
    ASSERT_EQ(naive_cost(weights, to_labels(solution.clusters, size32(weights)), options.problem), best) << i;
    const Verdict verdict = verify(instance, solution.clusters, options.problem, solution.certificate);
    ASSERT_TRUE(verdict.accepted) << i << verdict.reason;
    ASSERT_EQ(verdict.cost, best);
    if (weights.size() > 7) continue;
    ASSERT_EQ(solve_instance(instance.data(), options, all_optima).solution.cost, best);
  }
}

// The sum of the weights, times the edit costs, comes near its limit.
TEST(Weights, AFewHugeOnesEqualBruteForce) {
  Random random(5);
  for (int i = 0; i < cases(300); ++i) {
    WeightTable weights = random_weights(4 + random.below(5), random);
    for (int huge = 0; huge < 2; ++huge) {
      const Index u = 1 + random.below(weights.size() - 1);
      const Index v = random.below(u);
      weights[u][v] = weights[v][u] = (random.chance(0.5) ? 1 : -1) * ((Cost{1} << 48) + random.below(9));
    }
    Options options =
        options_for(Method::kAuto, {.deletion_only = i % 4 == 0, .insert_cost = 1000, .delete_cost = 999});
    options.certificate = true;
    const Instance instance = instance_of(weights);
    const Solution solution = solve(instance, options);
    ASSERT_EQ(std::pair(solution.cost, solution.status),
              std::pair(optimum(weights, options.problem), Status::kOptimal))
        << i;
    ASSERT_TRUE(verify(instance, solution.clusters, options.problem, solution.certificate).accepted) << i;
  }
}

TEST(Weights, BranchAndCutFindsTheOptimumItself) {
  Random random(2);
  for (int i = 0; i < cases(500); ++i) {
    const Instance instance = instance_of(random_weights(5 + random.below(4), random));
    const Shape& shape = instance.data().shape;
    const Objective objective = make_objective({.deletion_only = i % 4 == 0}, instance.data());
    const ListedGains graph = gains_of(shape, objective);
    const KnownOptima known = all_optima(shape, objective);
    Incumbent best{identity(graph.size()), graph.total_gain(), 0, &known};
    search_unaided(graph, i, best);
    ASSERT_EQ(best.cost, known.cost) << i;
  }
}

TEST(Weights, BudgetsAreAnsweredExactly) {
  Random random(3);
  for (int i = 0; i < cases(300); ++i) {
    const WeightTable weights = random_weights(4 + random.below(4), random);
    Options options = options_for(Method::kAuto, random_weighted_problem(size32(weights), random));
    const Cost best = optimum(weights, options.problem);
    if (best == kInfeasible || best == 0) continue;
    options.budget_decimals = 1;
    options.budget = 10 * best;
    ASSERT_EQ(solve(instance_of(weights), options).cost, best) << i;
    options.budget = 10 * best - 1;
    try {
      ASSERT_EQ(solve(instance_of(weights), options).lower_bound, best) << i;
    } catch (const OverBudget&) {
      ASSERT_TRUE(options.problem.deletion_only);
    }
  }
}

// Large enough for settled clusters, cycles, and the table of the local search.
TEST(Weights, LargerInstancesAreCertifiedAndTheSameOnAnyThreads) {
  Random random(4);
  for (const auto& [vertices, missing] : {std::pair{70U, -1.0}, {400U, 0.0}, {900U, -2.0}, {900U, 0.0}}) {
    const Instance instance =
        Instance::from_weighted_pairs(vertices, planted_signed(vertices, random), 0, missing);
    Options options = options_for(Method::kAuto);
    options.certificate = true;
    const Solution solution = solve(instance, options);
    EXPECT_TRUE(verify(instance, solution.clusters, {}, solution.certificate).accepted) << vertices;
    options.threads = 3;
    EXPECT_EQ(solve(instance, options).clusters, solution.clusters);
  }
}

TEST(Weights, EqualOnesMakeAPlainGraph) {
  const Instance path = Instance::from_weighted_pairs(3, {{0, 1, 0.75}, {1, 2, 0.75}}, 0.5);
  Options options;
  options.certificate = true;
  const Solution solution = solve(path, options);
  EXPECT_EQ(solution.graph_class, GraphClass::kThreshold);
  EXPECT_EQ(decimal_text(solution.cost, solution.decimals), "0.25");
  EXPECT_TRUE(verify(path, solution.clusters, {}, solution.certificate).accepted);
}

TEST(Weights, UnequalOnesAreKeptFromTheMethodsForCographs) {
  const Instance path = Instance::from_weighted_pairs(3, {{0, 1, 5}, {1, 2, 7}, {0, 2, -6}});
  for (const Method method :
       {Method::kTpg, Method::kTpgTable, Method::kFlow, Method::kMatrix, Method::kGreedy})
    EXPECT_THROW(solve(path, options_for(method)), Error);
  EXPECT_EQ(solve(path).cost, 5);
}

TEST(Weights, MemoryFollowsTheListedPairs) {
  for (const double missing : {0.0, -1.0, 1.0}) {
    const Instance instance = Instance::from_weighted_pairs(100'000, {{0, 1, 2}, {1, 2, -3}}, 0, missing);
    EXPECT_EQ(std::get<SignedGraph>(instance.data().shape).listed().edge_count(), 2);
  }
}

TEST(Weights, BadValuesAreRefused) {
  EXPECT_THROW(Instance::from_weighted_pairs(2, {{0, 1, std::nan("")}}), Error);
  EXPECT_THROW(Instance::from_weighted_pairs(2, {{0, 1, 1}}, HUGE_VAL), Error);
  EXPECT_THROW(Instance::from_weighted_pairs(2, {{0, 2, 1}}), Error);
  const Instance heavy = Instance::from_weighted_pairs(3, {{0, 1, 1e15}, {1, 2, 1}, {0, 2, -3}});
  EXPECT_THROW(solve(heavy, {.problem = {.delete_cost = 1'000'000}}), Error);
}

TEST(Decimals, AreReadAndWrittenExactly) {
  using Case = std::pair<const char*, const char*>;
  for (const auto& [text, plain] : {Case{"0.10", "0.1"},
                                    {"-,5", "-0.5"},
                                    {"+12e2", "1200"},
                                    {"1E-3", "0.001"},
                                    {"-0.0", "0"},
                                    {"7.", "7"},
                                    {"0.1234567890123456789", "0.123456789012345679"}}) {
    const Decimal value = parse_decimal(text).value();
    EXPECT_EQ(decimal_text(value.digits, -value.exponent), plain);
  }
  for (const char* text : {"", ".", "nan", "inf", "1e", "1e1000", "0x10", "1.2.3", "--1", "1 2"})
    EXPECT_FALSE(parse_decimal(text)) << text;
  EXPECT_EQ(grouped_decimal(123456789, 2), "1,234,567.89");
}

TEST(Decimals, AreAddedAndDividedExactlyOrSaySo) {
  const auto number = [](const char* text) { return parse_decimal(text).value(); };
  EXPECT_EQ(number("0.1") + number("-1e3"), number("-999.9"));
  EXPECT_EQ(number("0.25") + number("-0.25"), Decimal{});
  EXPECT_EQ(number("-1") / 8, number("-0.125"));
  EXPECT_TRUE((number("1") / 3).rounded);
  EXPECT_TRUE((number("1e300") + number("1")).rounded);
}

TEST(Decimals, SumsTakeTheFinerUnit) {
  CostSums sums;
  sums.add({15, 10, 1});
  sums.add({125, 125, 3});
  EXPECT_EQ(std::tuple(sums.cost, sums.lower_bound, sums.decimals), std::tuple(1625, 1125, 3));
}

}  // namespace
}  // namespace cliquify
