// The cost model, the checks that keep a bug from passing for a proof, and the reasons for stopping.
#include <algorithm>

#include "generate/random_graphs.hpp"
#include "solve/cut_lp/sparse_bound.hpp"
#include "solve/general/russian_dolls.hpp"
#include "solve/solve.hpp"
#include "unit/support.hpp"

namespace cliquify {
namespace {

Problem with_costs(Cost insert, Cost remove) { return {.insert_cost = insert, .delete_cost = remove}; }

std::vector<Edits> all_edits(const Objective& objective) {
  std::vector<Edits> all;
  for (Cost insertions = 0; insertions <= (objective.deletion_only ? 0 : objective.most.insertions);
       ++insertions) {
    for (Cost deletions = 0; deletions <= objective.most.deletions; ++deletions)
      all.push_back({insertions, deletions});
  }
  return all;
}

Objective random_objective(Random& random) {
  const Index n = 2 + random.below(5);
  return make_objective(random_costs(n, random), n, random.below(pairs_among(n) + 1));
}

TEST(Costs, ReducedOnesOrderAllEditsAlike) {
  Random random(1);
  for (int i = 0; i < cases(2000); ++i) {
    const Objective stated = random_objective(random);
    const Objective reduced = stated.reduced();
    ASSERT_LE(std::max(reduced.insert, reduced.remove), 1024);
    ASSERT_TRUE(reduced.orders_like(stated));
    for (const Edits& a : all_edits(stated)) {
      for (const Edits& b : all_edits(stated))
        ASSERT_EQ(stated.cost(a) < stated.cost(b), reduced.cost(a) < reduced.cost(b)) << i;
    }
  }
}

TEST(Costs, BoundsAndBudgetsConvertSafely) {
  Random random(2);
  for (int i = 0; i < cases(2000); ++i) {
    const Objective stated = random_objective(random);
    const Objective reduced = stated.reduced();
    const std::vector<Edits> all = all_edits(stated);
    const Cost budget = std::max<Cost>(0, stated.cost(all[random.below(all.size())]) - 1 + random.below(3));
    const BudgetLine line = convert_budget(budget, stated, reduced);
    for (const Edits& edits : all) {
      const Cost cost = reduced.cost(edits);
      ASSERT_LE(convert_bound(cost, reduced, stated), stated.cost(edits));
      ASSERT_TRUE(cost == 0 || convert_bound(cost - 1, reduced, stated) < stated.cost(edits));
      ASSERT_TRUE(stated.cost(edits) <= budget ? cost < line.beyond : cost > line.within);
    }
  }
}

TEST(Costs, ScalingBothChangesNeitherTheMethodNorTheClusters) {
  Random random(3);
  for (int i = 0; i < cases(150); ++i) {
    const Index n = 10 + random.below(15);
    const Instance instance = i % 2 == 0 ? instance_of(random_graph(n, 0.3, random))
                                         : instance_of(random_cograph(5 * n, 0.4, random));
    Problem problem = with_costs(1 + random.below(3), 1 + random.below(3));
    problem.deletion_only = i % 5 == 0;
    const Solution plain = solve(instance, options_for(Method::kAuto, problem));
    const Cost factor = 1 + random.below(1'000'000'000);
    problem.insert_cost *= factor;
    problem.delete_cost *= factor;
    const Solution scaled = solve(instance, options_for(Method::kAuto, problem));
    ASSERT_EQ(scaled.clusters, plain.clusters);
    ASSERT_EQ(scaled.method, plain.method);
    ASSERT_EQ(scaled.lower_bound, factor * plain.cost);
  }
}

// Here the reduced costs are still too large for a fine grid of prices in 64 bits.
TEST(Costs, LargeCographsAreProvedUnderLargeCoprimeCosts) {
  Random random(4);
  for (int i = 0; i < cases(10); ++i) {
    const Instance instance = instance_of(random_cograph(2000, 0.6, random));
    Options options = options_for(Method::kFlow, with_costs(400'000 + random.below(99'999), 500'009));
    options.certificate = true;
    const Solution solution = solve(instance, options);
    ASSERT_EQ(solution.status, Status::kOptimal);
    ASSERT_TRUE(verify(instance, solution.clusters, options.problem, solution.certificate).accepted);
  }
}

TEST(Checks, ABoundAndACostNeverCross) {
  Incumbent best{{0, 1}, 5, 3};
  EXPECT_THROW(best.prove(6), std::logic_error);
  EXPECT_THROW(best.offer({0, 0}, 2), std::logic_error);
  best.prove_for_cheaper(6);
  EXPECT_TRUE(best.optimal());
}

TEST(Checks, EveryDeductionAgreesWithTheKnownOptima) {
  Random random(5);
  for (int i = 0; i < cases(1200); ++i) {
    const Index n = 4 + random.below(5);
    const Instance instance = i % 3 == 0   ? instance_of(random_cograph(n, random.fraction(), random))
                              : i % 3 == 1 ? instance_of(random_graph_with_modules(n, random))
                                           : instance_of(random_graph(n, 0.5, random));
    Problem problem = random_costs(n, random);
    if (i % 4 == 0) problem.clusters = (problem.deletion_only ? n / 2 : 1) + random.below(n / 2);
    if (optimum(to_graph(instance.data().shape), problem) == kInfeasible) continue;
    for (const Method method : {Method::kAuto, Method::kFlow, Method::kMatrix, Method::kGeneral}) {
      Options options = options_for(method, problem);
      options.certificate = method == Method::kFlow;
      ASSERT_EQ(solve_instance(instance.data(), options, all_optima).solution.status, Status::kOptimal);
    }
  }
}

TEST(Checks, AnOracleThatDisagreesIsNoticed) {
  const Instance cycle = Instance::from_edges(5, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}});
  for (const Cost error : {-1, 1}) {
    const auto wrong = [&](const Shape& graph, const Objective& objective) {
      KnownOptima known = all_optima(graph, objective);
      known.cost += error;
      return known;
    };
    for (const Method method : {Method::kFlow, Method::kMatrix, Method::kGeneral})
      EXPECT_THROW(solve_instance(cycle.data(), options_for(method), wrong), std::logic_error);
  }
}

TEST(Stops, AFeasibleResultSaysWhy) {
  Random random(6);
  const Instance instance = instance_of(random_graph(60, 0.5, random));
  const auto reason = [&](const std::function<void(Options&)>& change) {
    Options options = options_for(Method::kGeneral);
    change(options);
    return solve(instance, options).stopped;
  };
  const std::atomic<bool> stop{true};
  EXPECT_EQ(reason([&](Options& options) { options.stop = &stop; }), StopReason::kSignal);
  EXPECT_EQ(reason([](Options& options) { options.time_limit = 1e-9; }), StopReason::kTime);
  EXPECT_EQ(reason([](Options& options) { options.budget = 2000; }), StopReason::kBudget);
  EXPECT_EQ(solve(Instance::from_edges(3, {{0, 1}, {1, 2}})).stopped, StopReason::kNone);
}

TEST(Stops, TheExactSearchesGiveUpOnSize) {
  Random random(9);
  const Graph graph = random_graph(2600, 0.002, random);
  const Objective objective = make_objective({}, graph.vertex_count(), graph.edge_count());
  Incumbent best{identity(graph.vertex_count()), graph.edge_count(), 0};
  const Limits limits;
  const auto reason = [](const std::function<void()>& run) {
    try {
      run();
    } catch (const Stopped& stopped) {
      return stopped.reason;
    }
    return StopReason::kNone;
  };
  const auto bounder = sparse_bound({graph, objective}, {}, 0, limits, best);
  EXPECT_EQ(reason([&] {
              while (!best.optimal()) bounder->step();
            }),
            StopReason::kSize);
  EXPECT_EQ(reason([&] { search_russian_dolls({graph, objective}, limits, best); }), StopReason::kSize);
}

TEST(Stops, ClassifyAndVerifyCanBeGivenUp) {
  Random random(7);
  const Instance instance = instance_of(random_cograph(1000, 0.6, random).to_graph());
  Options options;
  options.certificate = true;
  const Solution solution = solve(instance, options);
  std::atomic<bool> stop{false};
  EXPECT_EQ(classify_until(stop, instance).graph_class, GraphClass::kCograph);
  EXPECT_TRUE(verify_until(stop, instance, solution.clusters, {}, solution.certificate).accepted);
  stop = true;
  EXPECT_THROW(classify_until(stop, instance), Error);
  EXPECT_THROW(verify_until(stop, instance, solution.clusters, {}, solution.certificate), Error);
}

// Recognition and listing look at the stop flag only on graphs of some size.
TEST(Stops, ARunThatIsStoppedDuringRecognitionHasAnAnswer) {
  Random random(8);
  const std::atomic<bool> stop{true};
  const Instance instance = instance_of(random_threshold(1000, 0.5, random).to_graph());
  for (const Method method :
       {Method::kAuto, Method::kTpg, Method::kFlow, Method::kMatrix, Method::kGeneral}) {
    Options options = options_for(method);
    options.stop = &stop;
    if (method != Method::kTpg) options.problem.clusters = 3;
    const Solution solution = solve(instance, options);
    EXPECT_EQ(solution.stopped, StopReason::kSignal);
    EXPECT_EQ(verify(instance, solution.clusters, options.problem).cost, solution.cost);
  }
}

}  // namespace
}  // namespace cliquify
