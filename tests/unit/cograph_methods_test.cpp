// The methods for cographs and expressions, against brute force and each other.
#include <hwy/targets.h>

#include <algorithm>

#include "generate/bin_packing.hpp"
#include "generate/random_graphs.hpp"
#include "solve/pricing/vector_loops.hpp"
#include "structure/cograph.hpp"
#include "unit/support.hpp"

namespace cliquify {
namespace {

using Kind = Cotree::Kind;

// The cotrees of each size whose root is a leaf or of one kind, one for each graph. A tree is a largest child
// added to a smaller tree of the same kind, or to another child.
std::vector<Cotree> all_cographs(Index largest) {
  struct Tree {
    std::vector<Index> children;  // Never decreasing.
    Index size;
  };
  std::vector<Tree> shapes{{{}, 1}};
  for (Index size = 2; size <= largest; ++size) {
    const Index known = size32(shapes);
    for (Index rest = 0; rest < known; ++rest) {
      for (Index child = 0; child < known; ++child) {
        if (shapes[rest].size + shapes[child].size != size) continue;
        if (rest <= child) shapes.push_back({{rest, child}, size});
        if (rest == 0 || shapes[rest].children.back() > child) continue;
        shapes.push_back({shapes[rest].children, size});
        shapes.back().children.push_back(child);
      }
    }
  }
  std::vector<Cotree> trees;
  for (Index root = 0; root < shapes.size(); ++root) {
    for (Index parity = 0; parity < (root == 0 ? 1 : 2); ++parity) {
      std::vector<std::pair<Index, Index>> preorder;  // With the depth.
      for (std::vector<std::pair<Index, Index>> open{{root, parity}}; !open.empty();) {
        const auto [shape, depth] = preorder.emplace_back(open.back());
        open.pop_back();
        for (const Index child : shapes[shape].children) open.emplace_back(child, depth + 1);
      }
      Cotree& tree = trees.emplace_back();
      Vertex next = 0;
      for (auto at = preorder.rbegin(); at != preorder.rend(); ++at) {
        if (at->first == 0) {
          tree.push_leaf(next++);
        } else {
          tree.combine(at->second % 2 == 0 ? Kind::kJoin : Kind::kUnion, size32(shapes[at->first].children));
        }
      }
    }
  }
  return trees;
}

void expect_all_methods_optimal(const Cotree& tree) {
  const Instance instance = instance_of(tree);
  const Cost best = optimum(tree.to_graph());
  std::vector methods{Method::kAuto, Method::kFlow, Method::kMatrix, Method::kGeneral};
  if (classify(instance).graph_class <= GraphClass::kTriviallyPerfect)
    methods.insert(methods.end(), {Method::kTpg, Method::kTpgTable});
  for (const Method method : methods) EXPECT_TRUE(solves_to(instance, options_for(method), best));
  Problem deletions;
  deletions.deletion_only = true;
  EXPECT_TRUE(
      solves_to(instance, options_for(Method::kGreedy, deletions), optimum(tree.to_graph(), deletions)));
}

// For every number of clusters, exact and at most.
void expect_every_count_optimal(const Shape& shape, Problem problem) {
  const Instance instance = instance_of(shape);
  const std::vector<Cost> by_count = optimum_by_count(to_graph(shape), problem);
  for (std::size_t p = 0; p < by_count.size(); ++p) {
    for (const bool exact : {true, false}) {
      problem.clusters = p > 0 && exact ? std::optional(p) : std::nullopt;
      problem.max_clusters = p > 0 && !exact ? std::optional(p) : std::nullopt;
      const auto end = p == 0 ? by_count.end() : by_count.begin() + static_cast<std::ptrdiff_t>(p) + 1;
      const Cost best = problem.clusters ? by_count[p] : *std::min_element(by_count.begin(), end);
      Options options = options_for(Method::kFlow, problem);
      options.certificate = true;
      ASSERT_TRUE(solves_to(instance, options, best));
      ASSERT_TRUE(solves_to(instance, options_for(Method::kMatrix, problem), best));
      ASSERT_TRUE(solves_to(instance, options_for(Method::kAuto, problem), best));
    }
  }
}

TEST(Cographs, EveryOneUpToNineVertices) {
  const std::vector<Cotree> trees = all_cographs(9);
  ASSERT_EQ(trees.size(), 1 + 2 + 4 + 10 + 24 + 66 + 180 + 522 + 1532);  // OEIS A000084.
  for (int i = 0; i < cases(static_cast<int>(trees.size())); ++i) expect_all_methods_optimal(trees[i]);
}

TEST(Cographs, RandomOnesUpToFourteenVertices) {
  Random random(1);
  for (int i = 0; i < cases(120); ++i) {
    const Index n = 10 + i % 5;
    expect_all_methods_optimal(i % 3 == 0 ? random_trivially_perfect(n, random)
                                          : random_cograph(n, random.fraction(), random));
  }
}

TEST(Cographs, EveryCountAndCost) {
  Random random(2);
  for (int i = 0; i < cases(200); ++i) {
    Cotree tree = random_cograph(2 + random.below(9), random.fraction(), random);
    if (random.chance(0.3)) {
      tree.push_leaf(tree.vertex_count());
      tree.combine(Kind::kUnion, 2);
    }
    expect_every_count_optimal(tree, random_costs(tree.vertex_count(), random));
  }
}

TEST(Expressions, EveryCountAndCostUpToWidthFour) {
  Random random(3);
  for (int i = 0; i < cases(200); ++i) {
    const Index n = 3 + random.below(7);
    const Expression expression = random_expression(n, 1 + i % 4, 0.5, random);
    expect_every_count_optimal(expression, random_costs(n, random));
  }
}

// Beyond brute force, and large enough that the given expression is used as it is.
TEST(Expressions, LargerOnesAgreeAcrossMethods) {
  Random random(4);
  for (int i = 0; i < cases(40); ++i) {
    const Instance instance = instance_of(random_expression(25 + random.below(6), 2 + i % 2, 0.5, random));
    Options options = options_for(Method::kFlow, random_costs(instance.vertex_count(), random));
    options.certificate = true;
    EXPECT_TRUE(
        solves_to(instance, options, solve(instance, options_for(Method::kGeneral, options.problem)).cost));
    options.problem.deletion_only = false;
    options.problem.clusters = 2;
    EXPECT_TRUE(
        solves_to(instance, options, solve(instance, options_for(Method::kMatrix, options.problem)).cost));
  }
}

TEST(TriviallyPerfect, HullTableAndFlowAgree) {
  Random random(5);
  for (int i = 0; i < cases(1500); ++i) {
    const Index n = 15 + random.below(i % 10 == 0 ? 300 : 60);
    const Instance instance = instance_of(i % 4 == 0   ? random_trivially_perfect(n, random)
                                          : i % 4 == 1 ? random_threshold(n, random.fraction(), random)
                                                       : random_deep_trivially_perfect(n, random));
    const Cost table = solve(instance, options_for(Method::kTpgTable)).cost;
    ASSERT_TRUE(solves_to(instance, options_for(Method::kTpg), table));
    if (i % 5 == 0) {
      ASSERT_TRUE(solves_to(instance, options_for(Method::kFlow), table));
    }
  }
}

TEST(Flow, LargeCographsPassTheIndependentChecker) {
  Random random(6);
  for (int i = 0; i < cases(60); ++i) {
    const Instance instance =
        instance_of(random_cograph(50 + random.below(250), 0.2 + 0.5 * random.fraction(), random));
    Options options = options_for(Method::kFlow, random_costs(instance.vertex_count(), random));
    options.certificate = true;
    EXPECT_TRUE(
        solves_to(instance, options, solve(instance, options_for(Method::kAuto, options.problem)).cost));
  }
}

bool packs(const std::vector<Cost>& items, Cost bins, Cost capacity) {
  bool found = false;
  for_each_partition(size32(items), [&](const Labels& labels) {
    std::vector<Cost> load(items.size(), 0);
    for (std::size_t i = 0; i < items.size(); ++i) load[labels[i]] += items[i];
    found =
        found || (count_clusters(labels) <= bins && *std::max_element(load.begin(), load.end()) <= capacity);
  });
  return found;
}

TEST(BinPacking, TheOptimumIsTheTargetExactlyWhenTheItemsPack) {
  Random random(7);
  std::array<int, 2> answers{};
  for (int i = 0; i < 20 + cases(130); ++i) {
    const Cost bins = 2 + random.below(2);
    std::vector<Cost> items(3 + random.below(4));
    for (Cost& item : items) item = 1 + random.below(6);
    const Cost total = std::accumulate(items.begin(), items.end(), Cost{0});
    const Cost capacity = (total + bins - 1) / bins;
    const Reduction reduction =
        reduce_bin_packing(items, bins, total % bins == 0 ? std::nullopt : std::optional(capacity));
    const Solution solution = solve(instance_of(reduction.tree));
    ASSERT_EQ(solution.status, Status::kOptimal);
    ASSERT_GE(solution.cost, reduction.target);
    ASSERT_EQ(solution.cost == reduction.target, packs(items, bins, capacity));
    ++answers[solution.cost == reduction.target ? 1 : 0];
  }
  EXPECT_GT(std::min(answers[0], answers[1]), 0);
}

TEST(VectorLoops, EqualsItsScalarFormOnEveryInstructionSet) {
  Random random(8);
  const auto number = [&] { return static_cast<Cost>(random.next()) / 1024; };
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    for (std::size_t count = 0; count < 70; ++count) {
      std::vector<Cost> values(count);
      std::vector<Cost> expected(count + 2);
      std::generate(values.begin(), values.end(), number);
      std::generate(expected.begin(), expected.end(), number);
      std::vector<Cost> best = expected;
      const Cost base = number();
      const Cost slope = number() / 64;
      max_plus_row_scalar(&expected[1], values.data(), count, base, slope);
      max_plus_row(&best[1], values.data(), count, base, slope);
      ASSERT_EQ(best, expected) << hwy::TargetName(target);
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace
}  // namespace cliquify
