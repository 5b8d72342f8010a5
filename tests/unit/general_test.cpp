// The general solver, and each of its rules and bounds, against brute force.
#include <algorithm>

#include "solve/branch/reductions.hpp"
#include "solve/cut_lp/star_packing.hpp"
#include "solve/general/russian_dolls.hpp"
#include "unit/support.hpp"

namespace cliquify {
namespace {

Graph any_graph(Index vertices, Random& random) {
  return random.chance(0.5) ? random_graph(vertices, 0.2 + 0.6 * random.fraction(), random)
                            : random_graph_with_modules(vertices, random);
}

Objective objective_for(const Graph& graph, const Problem& problem) {
  return make_objective(problem, graph.vertex_count(), graph.edge_count());
}

// A graph with some vertices merged and some pairs forbidden, as deep in a search.
MergedGraph random_weighted(const Graph& graph, const Objective& objective, Random& random) {
  Labels groups(graph.vertex_count());
  for (Index& group : groups) group = random.below(std::min(7U, graph.vertex_count()));
  compact(groups);
  Objective priced = objective;  // So that any groups are allowed.
  priced.deletion_only = false;
  Meter meter;
  MergedGraph weighted = MergedGraph::from_graph({graph, priced}, groups, meter);
  for (Index u = 0; u < weighted.size(); ++u) {
    for (Index v = 0; v < u; ++v) {
      if (random.chance(objective.deletion_only ? 0.3 : 0.08) && weighted.lists(u, v))
        weighted.set(u, v, kForbidden);
    }
  }
  return weighted;
}

// The least cost among the clusterings that agree with the decisions, or among those that do not.
Cost least_cost(const MergedGraph& graph, const Decisions& decisions, bool agreeing) {
  Cost least = kInfeasible;
  for_each_partition(graph.size(), [&](const Labels& labels) {
    const auto together = [&](const Edge& pair) { return labels[pair.first] == labels[pair.second]; };
    const bool agrees =
        std::ranges::all_of(decisions.together, together) && std::ranges::none_of(decisions.apart, together);
    Cost cost = graph.cost_apart;
    for (Index u = 0; u < graph.size(); ++u) {
      for (Index v = 0; v < u; ++v) {
        if (labels[u] == labels[v] && graph.between(u, v) == kForbidden) return;
        cost -= labels[u] == labels[v] ? graph.between(u, v) : 0;
      }
    }
    if (agrees == agreeing) least = std::min(least, cost);
  });
  return least;
}

TEST(General, EqualsBruteForce) {
  Random random(1);
  for (int i = 0; i < cases(600); ++i) {
    const Graph graph = any_graph(4 + random.below(9), random);
    Problem problem = random_costs(graph.vertex_count(), random);
    if (i % 3 == 1) problem.clusters = 1 + random.below(graph.vertex_count());
    if (i % 6 == 2) problem.max_clusters = 1 + random.below(3);
    const Cost best = optimum(graph, problem);
    for (const Method method : {Method::kGeneral, Method::kAuto}) {
      Options options = options_for(method, problem);
      ASSERT_TRUE(solves_to(instance_of(graph), options, best));
      options.certificate = true;
      ASSERT_TRUE(solves_to(instance_of(graph), options, best));
    }
  }
}

// The local search usually has the optimum before the exact search starts, which would hide wrong pruning. So
// here it is given no time.
TEST(General, ExactSearchesFindTheOptimumThemselves) {
  Random random(2);
  for (int i = 0; i < cases(500); ++i) {
    const Graph graph = any_graph(6 + random.below(i % 3 == 0 ? 3 : 8), random);
    Problem problem = random_costs(graph.vertex_count(), random);
    if (i % 4 == 0) problem.clusters = 1 + random.below(5);
    const Objective objective = objective_for(graph, problem);
    Incumbent best{identity(graph.vertex_count()), problem.delete_cost * graph.edge_count(), 0};
    if (problem.clusters) best.cost = objective.unreachable();
    const std::optional<KnownOptima> known =
        i % 3 == 0 ? std::optional(all_optima(graph, objective)) : std::nullopt;
    best.known = known ? &*known : nullptr;
    if (problem.clusters) {
      search_russian_dolls({graph, objective}, {}, best);
    } else {
      search_unaided({graph, objective}, i, best);
    }
    ASSERT_EQ(best.cost, std::min(optimum(graph, problem), objective.unreachable())) << i;
    ASSERT_EQ(best.bound, best.cost);
    ASSERT_TRUE(best.cost == objective.unreachable() || naive_cost(graph, best.labels, problem) == best.cost);
  }
}

TEST(General, AgreesWithCertifiedFlowBeyondBruteForce) {
  Random random(3);
  for (int i = 0; i < cases(60); ++i) {
    const Instance instance = instance_of(any_graph(15 + random.below(5), random));
    Options options = options_for(Method::kFlow, random_costs(instance.vertex_count(), random));
    options.certificate = true;
    ASSERT_TRUE(
        solves_to(instance, options, solve(instance, options_for(Method::kGeneral, options.problem)).cost));
  }
}

TEST(Reductions, EveryOptimumKeepsCriticalCliquesTogether) {
  Random random(4);
  Meter meter;
  for (int i = 0; i < cases(200); ++i) {
    const Graph graph = random_graph_with_modules(7, random);
    const Problem problem = random_costs(graph.vertex_count(), random);
    const Labels groups = critical_cliques(graph, meter);
    const MergedGraph plain =
        MergedGraph::from_graph({graph, objective_for(graph, problem)}, identity(7), meter);
    Decisions twins;
    for (Vertex u = 0; u < 7; ++u) {
      for (Vertex v = 0; v < u; ++v) {
        const bool same = std::ranges::all_of(identity(7), [&](Vertex w) {
          return (w == u || graph.adjacent(w, u)) == (w == v || graph.adjacent(w, v));
        });
        ASSERT_EQ(groups[u] == groups[v], same);
        if (same) twins.together.emplace_back(u, v);
      }
    }
    ASSERT_GT(least_cost(plain, twins, false), optimum(graph, problem));
    ASSERT_EQ(least_cost(plain.merged(groups, meter).value(), {}, true), optimum(graph, problem));
  }
}

TEST(Reductions, HeavyPairsKeepAnOptimum) {
  Random random(5);
  std::size_t merges = 0;
  std::size_t bans = 0;
  for (int i = 0; i < cases(2000); ++i) {
    const Graph graph = any_graph(6 + random.below(8), random);
    const MergedGraph weighted =
        random_weighted(graph, objective_for(graph, random_costs(graph.vertex_count(), random)), random);
    const Decisions decisions = heavy_pairs(weighted);
    ASSERT_EQ(least_cost(weighted, decisions, true), least_cost(weighted, {}, true));
    merges += decisions.together.size();
    bans += decisions.apart.size();
  }
  EXPECT_GT(std::min(merges, bans), 0);
}

TEST(Reductions, TheBoundHoldsAndFixingLosesNothingBetter) {
  Random random(6);
  Meter meter;
  std::size_t fixed = 0;
  for (int i = 0; i < cases(1000); ++i) {
    const Graph graph = any_graph(6 + random.below(8), random);
    const Objective objective = objective_for(graph, random_costs(graph.vertex_count(), random));
    const MergedGraph weighted = random_weighted(graph, objective, random);
    Relaxation relaxation(weighted, identity(weighted.size()), meter);
    if (i % 2 == 0) relaxation.use_two_partitions();
    for (Index round = random.below(4); round > 0; --round) relaxation.improve(weighted, random, {}, meter);
    const Dual dual = relaxation.evaluate(weighted, meter);
    const Cost best = least_cost(weighted, {}, true);
    ASSERT_LE(dual.cost_bound(), best);
    const Cost to_beat = best + 1 + random.below(3);
    const Decisions decisions = fix_by_reduced_costs(weighted, relaxation.pairs(), dual, to_beat, {});
    ASSERT_GE(least_cost(weighted, decisions, false), to_beat);
    fixed += decisions.together.size() + decisions.apart.size();
  }
  EXPECT_GT(fixed, 0);
}

TEST(Relaxation, CutsWithTwoSidesProveMoreThanStarsAndSurviveMerges) {
  Random random(10);
  Meter meter;
  Cost by_stars = 0;
  Cost by_all = 0;
  for (int i = 0; i < 3 + cases(10); ++i) {
    const Graph graph = random_graph(24, 0.5, random);
    const MergedGraph whole = MergedGraph::from_graph({graph, objective_for(graph, {})}, identity(24), meter);
    Relaxation relaxation(whole, identity(24), meter);
    for (Cost* total : {&by_stars, &by_all}) {
      for (int round = 0; round < 25; ++round) relaxation.improve(whole, random, {}, meter);
      *total += relaxation.evaluate(whole, meter).cost_bound();
      relaxation.use_two_partitions();
    }
    Labels groups(24);
    for (Index& group : groups) group = random.below(8);
    compact(groups);
    const MergedGraph merged = whole.merged(groups, meter).value();
    relaxation.merge(groups, merged, meter);
    ASSERT_LE(relaxation.evaluate(merged, meter).cost_bound(), least_cost(merged, {}, true));
  }
  EXPECT_GT(by_all, by_stars);
}

TEST(Heuristic, BracketsTheOptimum) {
  Random random(7);
  EXPECT_EQ(pack_stars(Graph(5, {{0, 1}, {0, 2}, {0, 3}, {0, 4}}), {}), 3);
  for (int i = 0; i < cases(300); ++i) {
    const Graph graph = any_graph(4 + random.below(8), random);
    ASSERT_LE(pack_stars(graph, {}), optimum(graph));
    if (i % 10 != 0) continue;
    const Problem problem = random_costs(graph.vertex_count(), random);
    const Solution solution = solve(instance_of(graph), options_for(Method::kHeuristic, problem));
    ASSERT_EQ(solution.cost, optimum(graph, problem));
    ASSERT_EQ(solution.status == Status::kOptimal, solution.lower_bound == solution.cost);
  }
}

TEST(Budget, TheAnswerIsKnownAndRight) {
  Random random(8);
  for (int i = 0; i < cases(400); ++i) {
    const Graph graph = any_graph(4 + random.below(8), random);
    Options options = options_for(i % 2 == 0 ? Method::kAuto : Method::kFlow);
    options.problem = random_costs(graph.vertex_count(), random);
    if (i % 3 == 0) options.problem.clusters = 1 + random.below(4);
    const Cost best = optimum(graph, options.problem);
    options.budget = std::max<Cost>(0, best - 2 + random.below(5));
    if (best == kInfeasible) {
      options.budget = random.below(10);
      ASSERT_THROW(solve(instance_of(graph), options), OverBudget);
      continue;
    }
    const Solution solution = solve(instance_of(graph), options);
    ASSERT_LE(solution.lower_bound, best);
    ASSERT_TRUE(best <= *options.budget ? solution.cost <= *options.budget
                                        : solution.lower_bound > *options.budget);
  }
}

TEST(Limits, AStoppedRunIsStillValidAndHonest) {
  Random random(9);
  const std::atomic<bool> stop{true};
  for (int i = 0; i < cases(300); ++i) {
    const Graph graph = any_graph(4 + random.below(8), random);
    Options options = options_for(std::array{Method::kAuto, Method::kFlow, Method::kMatrix, Method::kGeneral,
                                             Method::kHeuristic}[i % 5],
                                  random_costs(graph.vertex_count(), random));
    if (i % 3 == 0 && !options.problem.deletion_only) options.problem.clusters = 1 + random.below(4);
    options.stop = &stop;
    const Solution solution = solve(instance_of(graph), options);
    ASSERT_TRUE(verify(instance_of(graph), solution.clusters, options.problem).accepted);
    ASSERT_LE(solution.lower_bound, optimum(graph, options.problem));
  }
}

}  // namespace
}  // namespace cliquify
