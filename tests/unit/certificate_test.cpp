// The checker rejects what does not prove optimality.
#include <algorithm>

#include "check/judge.hpp"
#include "generate/random_graphs.hpp"
#include "io/solutions/certificate_file.hpp"
#include "unit/support.hpp"

namespace cliquify {
namespace {

// The five-cycle needs branching: half of each edge gains 2.5, and a clustering gains only 2. Doubling each
// vertex makes that gap more than rounding can close.
class Certificates : public ::testing::Test {
 protected:
  static Instance doubled_cycle(Index step) {
    std::vector<Edge> edges;
    for (Vertex u = 0; u < 10; ++u) {
      for (Vertex v = 0; v < 10; ++v) {
        if (u / 2 == v / 2 || (u / 2 + step) % 5 == v / 2) edges.emplace_back(u, v);
      }
    }
    return Instance::from_edges(10, edges);
  }

  void SetUp() override {
    Options options;
    options.certificate = true;
    solution = solve(instance, options);
    certificate = read_certificate(*TextSource::of(solution.certificate)).value().certificate;
    ASSERT_TRUE(certificate.parts.at(0).steps.at(0).branches);
    ASSERT_EQ(fault(), "");
  }

  [[nodiscard]] std::string fault() const {
    return judge(instance.data(), solution.clusters, certificate.problem, &certificate).reason;
  }
  [[nodiscard]] bool fails_with(const std::string& cause) const {
    return fault().find(cause) != std::string::npos;
  }

  Instance instance = doubled_cycle(1);
  Solution solution;
  Certificate certificate;
};

TEST_F(Certificates, AWorseClusteringIsRejected) {
  solution.clusters.push_back({solution.clusters[0].back()});
  solution.clusters[0].pop_back();
  EXPECT_TRUE(fails_with("it proves a cost of at least 12")) << fault();
}

TEST_F(Certificates, ALoweredPriceIsRejected) {
  Proof& proof = certificate.parts[0];
  proof.steps.back().prices[0] -= 5 * proof.scale;
  EXPECT_TRUE(fails_with("it proves a cost of at least")) << fault();
}

TEST_F(Certificates, AMissingBranchIsRejected) {
  certificate.parts[0].steps.pop_back();
  EXPECT_TRUE(fails_with("a branch is missing")) << fault();
}

TEST_F(Certificates, ANegativeMultiplierIsRejected) {
  certificate.parts[0].steps.back().multipliers[0] = -1;
  EXPECT_TRUE(fails_with("negative")) << fault();
}

TEST_F(Certificates, AnotherGraphIsRejected) {
  instance = doubled_cycle(2);  // As many vertices and edges, and the same optimum.
  solution = solve(instance);
  EXPECT_TRUE(fails_with("another graph")) << fault();
}

TEST_F(Certificates, AnotherProblemIsRejected) {
  Problem dearer;
  dearer.delete_cost = 2;
  EXPECT_FALSE(verify(instance, solution.clusters, dearer, solution.certificate).accepted);
}

TEST_F(Certificates, TwinsMayNotBeKeptTogetherWhenPIsFixed) {
  certificate.problem.clusters = solution.clusters.size();
  certificate.uses_cluster_count = true;
  EXPECT_TRUE(fails_with("keeps twins together")) << fault();
}

// However a certificate's numbers are changed, it never proves more than the truth.
TEST(ForgedCertificates, NeverProveAWorseClusteringOptimal) {
  Random random(1);
  for (int i = 0; i < cases(150); ++i) {
    const Index n = 4 + random.below(6);
    const Instance instance = instance_of(random_expression(n, 1 + i % 3, 0.5, random));
    Options options = options_for(Method::kFlow);
    options.certificate = true;
    if (i % 2 == 0) options.problem.clusters = 2 + random.below(n - 2);
    const Solution solution = solve(instance, options);
    Labels worse;
    Cost least = kInfeasible;
    const Graph graph = to_graph(instance.data().shape);
    for_each_partition(n, [&](const Labels& labels) {
      const Cost cost = naive_cost(graph, labels);
      if (cost <= solution.cost || cost >= least ||
          options.problem.clusters.value_or(count_clusters(labels)) != count_clusters(labels))
        return;
      least = cost;
      worse = labels;
    });
    Certificate forged = read_certificate(*TextSource::of(solution.certificate)).value().certificate;
    for (int trial = 0; trial < 50 && !worse.empty(); ++trial) {
      ASSERT_FALSE(judge(instance.data(), to_clusters(worse), options.problem, &forged).accepted);
      Proof& proof = forged.parts[random.below(forged.parts.size())];
      ProofStep& step = proof.steps[random.below(proof.steps.size())];
      step.count = random.below(3);
      for (auto* numbers : {&step.prices, &step.multipliers}) {
        if (!numbers->empty())
          (*numbers)[random.below(numbers->size())] += (Cost{random.below(5)} - 3) * proof.scale / 4;
      }
    }
  }
}

}  // namespace
}  // namespace cliquify
