// Modularity, against Newman's formula over all partitions.
#include <fmt/format.h>

#include <cmath>

#include "solve/base/thresholds.hpp"
#include "unit/support.hpp"

namespace cliquify {
namespace {

using Adjacency = std::vector<std::vector<double>>;

double newman(const Adjacency& weights, const Labels& labels, double resolution) {
  std::vector<double> degree;
  for (const auto& row : weights) degree.push_back(std::accumulate(row.begin(), row.end(), 0.0));
  const double total = std::accumulate(degree.begin(), degree.end(), 0.0);
  double sum = 0;
  for (Vertex u = 0; u < labels.size(); ++u) {
    for (Vertex v = 0; v < labels.size(); ++v)
      sum += labels[u] == labels[v] ? weights[u][v] - resolution * degree[u] * degree[v] / total : 0;
  }
  return sum / total;
}

// It has an edge, and may have lone vertices.
Adjacency random_adjacency(Index vertices, bool weighted, Random& random) {
  Adjacency weights(vertices, std::vector<double>(vertices, 0));
  const double density = 0.15 + 0.6 * random.fraction();
  for (Vertex u = 0; u < vertices; ++u) {
    for (Vertex v = 0; v < u; ++v) {
      if (u == 1 || random.chance(density))
        weights[u][v] = weights[v][u] = weighted ? 0.25 * (1 + random.below(20)) : 1;
    }
  }
  return weights;
}

Instance read_for_modularity(const Adjacency& weights, bool weighted, const std::string& resolution) {
  std::string entries;
  int count = 0;
  for (Vertex u = 0; u < weights.size(); ++u) {
    for (Vertex v = 0; v < u; ++v) {
      if (weights[u][v] == 0) continue;
      entries += fmt::format("{} {} {}\n", u + 1, v + 1, weights[u][v]);
      ++count;
    }
  }
  ReadOptions options;
  options.weights = weighted;
  options.modularity = true;
  options.resolution = resolution;
  return read_one(fmt::format("%%MatrixMarket matrix coordinate real symmetric\n{0} {0} {1}\n{2}",
                              weights.size(), count, entries),
                  options);
}

class Modularity : public ::testing::Test {
 protected:
  void TearDown() override { size_thresholds = {}; }

  void check_random_case(int number, const Problem& problem) {
    constexpr double kTolerance = 1e-9;
    const std::array resolutions{"1", "0.5", "1.37", "4", "0"};
    const std::string resolution = resolutions[number % resolutions.size()];
    const bool weighted = number % 2 == 0;
    const Adjacency weights = random_adjacency(3 + random_.below(6), weighted, random_);
    double best = -HUGE_VAL;
    for_each_partition(size32(weights), [&](const Labels& labels) {
      if (!problem.clusters || count_clusters(labels) == *problem.clusters)
        best = std::max(best, newman(weights, labels, std::stod(resolution)));
    });
    const Instance instance = read_for_modularity(weights, weighted, resolution);
    Options options = options_for(Method::kAuto, problem);
    options.certificate = true;
    const Solution solution = solve(instance, options);
    EXPECT_NEAR(newman(weights, to_labels(solution.clusters, size32(weights)), std::stod(resolution)), best,
                kTolerance);
    EXPECT_NEAR(solution.modularity.value_or(HUGE_VAL), best, kTolerance);
    EXPECT_GE(solution.modularity_bound.value_or(-HUGE_VAL), best - kTolerance);
    EXPECT_EQ(solution.status, Status::kOptimal);
    EXPECT_EQ(solution.modularity_bound, solution.modularity);
    const Verdict verdict = verify(instance, solution.clusters, problem, solution.certificate);
    EXPECT_EQ(verdict.lower_bound, solution.lower_bound) << verdict.reason;
    EXPECT_EQ(verdict.modularity, solution.modularity);
  }

  Random random_{1};
};

TEST_F(Modularity, EqualsBruteForce) {
  for (int i = 0; i < cases(400) && !HasFailure(); ++i) check_random_case(i, {});
}

TEST_F(Modularity, EqualsBruteForceWithACount) {
  for (int i = 0; i < cases(150) && !HasFailure(); ++i) check_random_case(i, {.clusters = 1 + i % 3});
}

TEST_F(Modularity, EqualsBruteForceOnThePathsForHugeGraphs) {
  size_thresholds.least_to_settle = size_thresholds.least_uncached = 3;
  for (int i = 0; i < cases(300) && !HasFailure(); ++i) {
    size_thresholds.most_for_matrix = i % 3 == 0 ? SizeThresholds().most_for_matrix : 3;
    check_random_case(i, {});
  }
}

}  // namespace
}  // namespace cliquify
