// What serves large graphs: settled clusters, the LP without a matrix, threads, and reports of progress.
#include <algorithm>

#include "generate/random_graphs.hpp"
#include "solve/base/thresholds.hpp"
#include "solve/cut_lp/separation.hpp"
#include "solve/cut_lp/sparse_bound.hpp"
#include "solve/cut_lp/star_packing.hpp"
#include "solve/settle/settling.hpp"
#include "unit/support.hpp"

namespace cliquify {
namespace {

Graph without(const Graph& graph, const Clusters& clusters) {
  std::vector<Vertex> rest = identity(graph.vertex_count());
  for (const auto& cluster : clusters)
    std::erase_if(rest, [&](Vertex v) { return std::ranges::count(cluster, v) > 0; });
  return graph.induced(rest);
}

TEST(Settling, LeavesAGraphWhoseOptimumMakesUpTheRest) {
  Random random(1);
  std::size_t partly_settled = 0;
  for (int i = 0; i < cases(800); ++i) {
    const Graph graph = random_loose_clusters(6 + random.below(6), random);
    const Index n = graph.vertex_count();
    const Problem problem = i % 2 == 0 ? Problem{} : random_costs(n, random);
    Labels labels = to_labels(solve(instance_of(graph), options_for(Method::kAuto, problem)).clusters, n);
    for (Index mistakes = random.below(3); mistakes > 0; --mistakes)
      labels[random.below(n)] = random.below(n);
    const Settled settled =
        settle_clusters({graph, make_objective(problem, n, graph.edge_count())}, {labels}, false, {});
    const Graph rest = without(graph, settled.clusters);
    ASSERT_EQ(settled.cost + (rest.vertex_count() == 0 ? 0 : optimum(rest, problem)), optimum(graph, problem))
        << i;
    partly_settled += settled.cost > 0 && rest.edge_count() > 0 ? 1 : 0;
  }
  EXPECT_GT(partly_settled, 0);
}

TEST(Planted, IsProvedAndCertifiedUnderEachProblem) {
  Random random(2);
  const Instance instance = instance_of(random_planted(900, random));
  const std::array problems{Problem{}, Problem{.insert_cost = 3, .delete_cost = 2},
                            Problem{.max_clusters = 400}};
  for (const Problem& problem : std::span(problems).first(cases(3))) {
    Options options = options_for(Method::kAuto, problem);
    options.certificate = true;
    const Solution solution = solve(instance, options);
    ASSERT_EQ(solution.status, Status::kOptimal);
    ASSERT_NE(solution.certificate.find("guests"), std::string::npos);
    ASSERT_TRUE(verify(instance, solution.clusters, problem, solution.certificate).accepted);
    for (const Cost budget : {solution.cost - 1, solution.cost}) {
      options.budget = budget;
      const Solution answer = solve(instance, options);
      ASSERT_TRUE(budget < solution.cost ? answer.lower_bound > budget : answer.cost <= budget);
    }
  }
}

TEST(SparseBound, ComesCloseToTheOptimumFromBelow) {
  Random random(3);
  const Graph graph = random_planted(size_thresholds.most_for_matrix + 100, random);
  const Objective objective = make_objective({}, graph.vertex_count(), graph.edge_count());
  const Solution solution = solve(instance_of(graph));
  Incumbent best{to_labels(solution.clusters, graph.vertex_count()), solution.cost};
  StarProof stars;
  const Cost packed = pack_stars(graph, {}, &stars);
  const Limits limits;
  const auto bounder = sparse_bound({graph, objective}, as_cuts(stars, 1), 0, limits, best);
  for (int step = 0; step < 10; ++step) bounder->step();
  EXPECT_GT(best.bound, packed);
  EXPECT_GT(best.bound, solution.cost * 99 / 100);
}

TEST(SparseBound, StarsOfTwoHubsDoNotBlockEachOther) {
  constexpr Vertex kLeaves = 4000;
  std::vector<Edge> edges;
  for (Vertex v = 0; v < kLeaves; ++v) edges.insert(edges.end(), {{v, kLeaves}, {v, kLeaves + 1}});
  EXPECT_GT(pack_stars(Graph(kLeaves + 2, edges), {}), 2 * kLeaves * 95 / 100);
}

TEST(Regions, LeaveTheValuesThatTheWeightsGive) {
  Random random(4);
  Meter meter;
  const Graph graph = random_graph(30, 0.3, random);
  const Objective objective = make_objective({}, 30, graph.edge_count());
  const ListedGains gains(graph, objective);
  LpPairs pairs(gains, meter);
  std::vector<std::uint8_t> regions(30, 0);
  std::fill_n(regions.begin(), 15, 1);
  CutPool pool(regions);
  pairs.move_proximal_point();
  separate_stars(gains, pairs, pool, random, meter);
  Crew::with(2, [&](Crew crew) { pool.sweep(5, pairs, crew, meter); });
  std::vector<double> residuals(pairs.gains.begin(), pairs.gains.end());
  for (const CutPool::Cut& cut : pool.cuts()) {
    for (Index i = 0; i < pool.slots(cut).size(); ++i)
      residuals[pool.slots(cut)[i]] += i < cut.across ? -cut.weight : cut.weight;
  }
  ASSERT_FALSE(pool.cuts().empty());
  for (Index pair = 1; pair < pairs.size(); ++pair)
    ASSERT_NEAR(pairs.values[pair].unclamped,
                pairs.proximal[pair] + pairs.values[pair].step * residuals[pair], 1e-4);
}

TEST(Threads, ChangeNeitherTheClustersNorTheCertificate) {
  Random random(5);
  std::vector<Edge> pieces;
  for (Vertex first = 0; first < 300; first += 15)
    random_graph(15, 0.4, random).for_each_edge([&](Vertex u, Vertex v) {
      pieces.emplace_back(first + u, first + v);
    });
  std::vector graphs{random_planted(1000, random), Graph(300, pieces)};
  for (int i = 0; i < cases(4); ++i) graphs.push_back(random_graph(42, 0.62, random));
  for (const Graph& graph : graphs) {
    Options options{.time_limit = 0, .certificate = true};
    const Solution alone = solve(instance_of(graph), options);
    options.threads = 0;
    const Solution shared = solve(instance_of(graph), options);
    ASSERT_EQ(shared.clusters, alone.clusters);
    ASSERT_EQ(shared.certificate, alone.certificate);
    ASSERT_TRUE(verify(instance_of(graph), shared.clusters, {}, shared.certificate).accepted);
  }
}

TEST(Threads, AnExceptionReachesTheCaller) {
  const auto fail = [](std::size_t i) {
    if (i >= 3) throw Error(std::to_string(i));
  };
  Crew::with(0, [&](Crew crew) { EXPECT_THROW(crew.for_each(100, fail), Error); });
}

TEST(Progress, BracketsTheOptimumInTheStatedCostsAndEndsThere) {
  Random random(6);
  const Problem doubled{.insert_cost = 2, .delete_cost = 2};
  for (const auto& [graph, problem] :
       {std::pair(random_planted(800, random), doubled), std::pair(random_graph(25, 0.4, random), Problem{}),
        std::pair(random_graph(12, 0.3, random), Problem{.clusters = 2})}) {
    std::vector<std::pair<Cost, Cost>> reports;
    Options options{.problem = problem, .threads = 0};
    options.on_bounds = [&](Cost cost, Cost bound, int) { reports.emplace_back(cost, bound); };
    const Cost best = solve(instance_of(graph), options).cost;
    ASSERT_GT(reports.size(), 1);
    for (const auto& [cost, bound] : reports) ASSERT_TRUE(bound <= best && best <= cost);
    ASSERT_EQ(reports.back(), std::pair(best, best));
  }
}

}  // namespace
}  // namespace cliquify
