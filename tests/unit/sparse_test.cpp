// What serves sparse and uneven weighted graphs: packings, lists, pieces, and clusters that are proved on
// their own.
#include <algorithm>
#include <cmath>

#include "generate/random_graphs.hpp"
#include "solve/base/thresholds.hpp"
#include "solve/branch/blocks.hpp"
#include "solve/branch/branch_and_cut.hpp"
#include "solve/branch/reductions.hpp"
#include "solve/cut_lp/conflict_packing.hpp"
#include "solve/cut_lp/relaxation.hpp"
#include "unit/support.hpp"

namespace cliquify {
namespace {

// An instance with the views that the solvers take of it.
struct Posed {
  explicit Posed(Instance own, const Problem& problem = {})
      : instance(std::move(own)),
        objective(make_objective(problem, instance.data())),
        gains(gains_of(instance.data().shape, objective)) {}

  [[nodiscard]] KnownOptima optima() const { return all_optima(instance.data().shape, objective); }
  [[nodiscard]] MergedGraph merged() const {
    Meter meter;
    return MergedGraph::from_graph(gains, identity(gains.size()), meter);
  }

  Instance instance;
  Objective objective;
  ListedGains gains;
};

class Sparse : public ::testing::Test {
 protected:
  void SetUp() override {
    size_thresholds.most_for_matrix = 3;
    size_thresholds.neutral_part = 1;
  }
  void TearDown() override { size_thresholds = {}; }

  Posed any_case(int i) {
    return Posed(instance_of(random_sparse_weights(6 + random_.below(3), -(i % 3), random_)),
                 {.deletion_only = i % 7 == 0});
  }

  Labels any_labels(Index count) {
    Labels labels(count);
    for (Index& label : labels) label = random_.below(std::min(count, 4U));
    return labels;
  }

  Random random_{1};
};

TEST_F(Sparse, PackingsStayWithinEachCapacityAndTheOptimum) {
  Cost bounds = 0;
  Cost optima = 0;
  for (int i = 0; i < 10 + cases(400); ++i) {
    const Posed posed = any_case(i);
    const KnownOptima known = posed.optima();
    const Labels labels = i % 2 == 0 ? known.all[0] : any_labels(posed.gains.size());
    const ConflictPacking packing =
        posed.gains.unlisted() < 0 ? pack_triangles(posed.gains, labels, {}) : pack_cycles(posed.gains, {});
    Meter meter;
    Relaxation relaxation(posed.gains, labels, meter);
    relaxation.add_cuts(packing.cuts, identity(labels.size()), posed.gains, meter);
    ASSERT_EQ(relaxation.evaluate(posed.gains, meter).cost_bound(), packing.bound) << i;
    ASSERT_LE(packing.bound, known.cost) << i;
    bounds += packing.bound;
    optima += known.cost;
  }
  EXPECT_GT(3 * bounds, optima);
}

TEST_F(Sparse, AListMergesAsAMatrixDoes) {
  Meter meter;
  for (int i = 0; i < cases(300); ++i) {
    const Posed posed = any_case(i);
    Labels groups = identity(posed.gains.size());
    groups[random_.below(groups.size())] = groups[random_.below(groups.size())] = 0;
    compact(groups);
    size_thresholds.most_for_matrix = 3;
    const std::optional<MergedGraph> list = posed.merged().merged(groups, meter);
    size_thresholds = {};
    const std::optional<MergedGraph> matrix = posed.merged().merged(groups, meter);
    ASSERT_EQ(list.has_value(), matrix.has_value());
    if (!list || !matrix) continue;
    ASSERT_TRUE(matrix->is_matrix() && !list->is_matrix());
    const Labels labels = any_labels(list->size());
    const Cost cost = posed.objective.cost(posed.gains.count_edits(list->widened(labels)));
    ASSERT_EQ(list->cost_of(labels), cost == posed.objective.unreachable() ? kMaxCost : cost);
    ASSERT_EQ(matrix->cost_of(labels), list->cost_of(labels));
    ASSERT_EQ(heavy_pairs(*list).together, heavy_pairs(*matrix).together);
  }
}

TEST_F(Sparse, CrowdedPendantsKeepAnOptimum) {
  std::size_t crowds = 0;
  for (int i = 0; i < 30 + cases(400); ++i) {
    const Posed posed = any_case(i);
    MergedGraph graph = posed.merged();
    for (const Pendants& crowd : crowded_pendants(graph)) {
      ++crowds;
      for (const Index v : std::span(crowd.by_gain).subspan(crowd.joining))
        graph.set(crowd.hub, v, kForbidden);
    }
    ASSERT_TRUE(std::ranges::any_of(posed.optima().all, [&](const Labels& labels) {
      return graph.cost_of(labels) < kMaxCost;
    })) << i;
  }
  EXPECT_GT(crowds, 0);
}

TEST_F(Sparse, BranchAndCutFindsTheOptimumItself) {
  for (int i = 0; i < cases(1000); ++i) {
    size_thresholds.most_for_matrix = i % 4 == 0 ? SizeThresholds().most_for_matrix : 3;
    const Posed posed = any_case(i);
    const KnownOptima known = posed.optima();
    Incumbent best{identity(posed.gains.size()), posed.gains.total_gain(), 0, &known};
    search_unaided(posed.gains, i, best);
    ASSERT_EQ(best.cost, known.cost) << i;
    ASSERT_EQ(posed.objective.cost(posed.gains.count_edits(best.labels)), best.cost) << i;
  }
}

// Copies of a block, each of which shares a vertex with the next.
Instance chain_of(const WeightTable& block, Index copies) {
  const Index stride = size32(block) - 1;
  std::vector<WeightedPair> pairs;
  for (Index first = 0; first < copies * stride; first += stride) {
    for (Vertex u = 0; u < block.size(); ++u) {
      for (Vertex v = 0; v < u; ++v)
        pairs.push_back({first + u, first + v, static_cast<double>(block[u][v])});
    }
  }
  return Instance::from_weighted_pairs(copies * stride + 1, pairs);
}

// Each block has a gap in its LP, so branching on the whole chain would never end.
TEST(Pieces, AChainOfBlocksIsSolvedBlockByBlock) {
  constexpr Index kCopies = 60;
  WeightTable block(6, std::vector<Cost>(6, -10));
  for (Vertex v = 0; v < 6; ++v) block[v][(v + 1) % 5] = block[(v + 1) % 5][v] = 10;
  const Posed posed(chain_of(block, kCopies));
  Meter meter;
  EXPECT_EQ(outer_pieces(posed.merged(), meter).size(), kCopies - 1);
  const Solution solution = solve(posed.instance, {.certificate = true});
  EXPECT_EQ(solution.cost, kCopies * optimum(block));
  EXPECT_NE(solution.certificate.find("piece"), std::string::npos);
  EXPECT_TRUE(verify_solution(posed.instance, solution).accepted);
}

TEST(UnevenWeights, TakeNoMoreRoundsThanEvenOnes) {
  Random random(2);
  std::array<int, 2> rounds{0, 0};
  for (int i = 0; i < 2 + cases(6); ++i) {
    std::array<std::vector<WeightedPair>, 2> pairs;
    random_graph(16, 0.7, random).for_each_edge([&](Vertex u, Vertex v) {
      const double sign = random.chance(0.5) ? 1 : -1;
      const double level = random.fraction();
      pairs[0].push_back({u, v, sign * std::ceil(9 * level)});
      pairs[1].push_back({u, v, sign * std::ceil(std::pow(1e9, level))});
    });
    for (const int kind : {0, 1}) {
      const Posed posed(Instance::from_weighted_pairs(16, pairs[kind]));
      const Labels labels = to_labels(solve(posed.instance).clusters, 16);
      Incumbent best{labels, posed.objective.cost(posed.gains.count_edits(labels))};
      const Limits limits;
      const auto search = branch_and_cut(
          posed.merged(), {}, i, limits, [](const Labels&, Incumbent&) {}, best);
      for (; !best.optimal(); ++rounds[kind]) search->step();
    }
  }
  EXPECT_LT(rounds[1], 5 * rounds[0]);
}

TEST(EvenParts, GetTheMethodsOfPlainGraphs) {
  Random random(3);
  const Graph graph = to_graph(random_cograph(120, 0.5, random));
  const Instance instance = instance_of(with_stray_pair(graph, 6, 4));
  const Solution solution = solve(instance, {.certificate = true});
  EXPECT_EQ(solution.method, Method::kFlow);
  EXPECT_EQ(solution.cost, solve(instance_of(graph), {.problem = {.insert_cost = 4, .delete_cost = 6}}).cost);
  EXPECT_TRUE(verify_solution(instance, solution).accepted);
}

class ProvedClusters : public ::testing::Test {
 protected:
  void TearDown() override { size_thresholds = {}; }

  static bool some_optimum_holds_marks(const KnownOptima& known, const Solution& solution) {
    return std::ranges::any_of(known.all, [&](const Labels& labels) {
      const Clusters clusters = to_clusters(labels);
      for (std::size_t i = 0; i < solution.clusters.size(); ++i) {
        std::vector<Vertex> cluster = solution.clusters[i];
        std::ranges::sort(cluster);
        if (solution.proved[i] && std::ranges::find(clusters, cluster) == clusters.end()) return false;
      }
      return true;
    });
  }
};

// A budget ends the run as soon as it is answered, with some parts solved and others not.
TEST_F(ProvedClusters, AreInOneOptimumAndNoFalseMarkIsAccepted) {
  size_thresholds.least_to_settle = 3;
  Random random(4);
  int partly_proved = 0;
  for (int i = 0; i < 40 + cases(400); ++i) {
    const Posed posed(i % 2 == 0 ? instance_of(random_loose_clusters(8, random))
                                 : instance_of(random_sparse_weights(8, -1, random)));
    const KnownOptima known = posed.optima();
    Options options = options_for(i % 3 == 0 ? Method::kHeuristic : Method::kAuto);
    options.certificate = true;
    options.budget = known.cost + random.below(3);
    Solution solution = solve(posed.instance, options);
    ASSERT_TRUE(some_optimum_holds_marks(known, solution)) << i;
    ASSERT_TRUE(verify_solution(posed.instance, solution).lower_bound.has_value()) << i;
    const auto marks = std::count(solution.proved.begin(), solution.proved.end(), true);
    partly_proved += marks > 0 && solution.status == Status::kFeasible ? 1 : 0;

    Labels labels = to_labels(solution.clusters, 8);
    labels[random.below(8)] = random.below(8);
    solution.clusters = to_clusters(labels);
    solution.status = Status::kFeasible;
    solution.proved.clear();
    for (std::size_t k = 0; k < solution.clusters.size(); ++k) solution.proved.push_back(random.chance(0.4));
    if (verify_solution(posed.instance, solution).lower_bound) {
      ASSERT_TRUE(some_optimum_holds_marks(known, solution)) << i;
    }
  }
  EXPECT_GT(partly_proved, 0);
}

}  // namespace
}  // namespace cliquify
