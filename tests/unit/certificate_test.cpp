// The checker accepts what the solvers write, and says why it refuses a wrong step.
#include <algorithm>

#include "generate/random_graphs.hpp"
#include "unit/certificate_lines.hpp"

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
    Options options = options_for(Method::kFlow);
    options.certificate = true;
    solution = solve(instance, options);
    lines = split_lines(solution.certificate);
    ASSERT_GT(last("multipliers").size(), 1);
    ASSERT_EQ(fault(), "");
  }

  Words& last(const std::string& keyword) {
    return *std::find_if(lines.rbegin(), lines.rend(), [&](const Words& line) { return line[0] == keyword; });
  }
  [[nodiscard]] std::string fault() const {
    return verify(instance, solution.clusters, problem, join_lines(lines)).reason;
  }
  [[nodiscard]] bool fails_with(const std::string& cause) const {
    return fault().find(cause) != std::string::npos;
  }

  Instance instance = doubled_cycle(1);
  Problem problem;
  Solution solution;
  std::vector<Words> lines;
};

TEST_F(Certificates, AWorseClusteringIsRejected) {
  solution.clusters.push_back({solution.clusters[0].back()});
  solution.clusters[0].pop_back();
  EXPECT_TRUE(fails_with("it proves a cost of at least 12")) << fault();
}

TEST_F(Certificates, ALoweredPriceIsRejected) {
  add_to(last("prices")[1], -5 * std::stoll(last("part")[1]));
  EXPECT_TRUE(fails_with("it proves a cost of at least")) << fault();
}

TEST_F(Certificates, AMissingBranchIsRejected) {
  lines.erase(lines.end() - 3, lines.end() - 1);
  EXPECT_TRUE(fails_with("a branch is missing")) << fault();
}

TEST_F(Certificates, ANegativeMultiplierIsRejected) {
  last("multipliers")[1] = "-1";
  EXPECT_THROW(static_cast<void>(fault()), Error);
}

TEST_F(Certificates, AnotherGraphIsRejected) {
  instance = doubled_cycle(2);  // As many vertices and edges, and the same optimum.
  solution = solve(instance);
  EXPECT_TRUE(fails_with("another graph")) << fault();
}

TEST_F(Certificates, AnotherProblemIsRejected) {
  problem.delete_cost = 2;
  EXPECT_TRUE(fails_with("other edit costs")) << fault();
}

TEST_F(Certificates, TwinsMayNotBeKeptTogetherWhenPIsFixed) {
  problem.clusters = solution.clusters.size();
  last("problem")[4] = std::to_string(solution.clusters.size());
  last("problem")[6] = "1";
  EXPECT_TRUE(fails_with("keeps twins together")) << fault();
}

// The reason why these parts do not prove the clusters optimal for the pairs, of which all others weigh
// `missing`.
std::string fault_of(const std::string& pairs, const std::string& missing, const std::string& parts,
                     int version = 4) {
  const Instance instance = read_one(pairs, {.weights = true, .missing = missing});
  const std::string text = "cliquify-certificate " + std::to_string(version) +
                           "\ninstance x\nproblem 1 1 0 0 0 0\ngraph " +
                           std::to_string(instance.vertex_count()) + " " +
                           std::to_string(instance.data().edges) + "\ncosts 1 1\n" + parts + "\nend\n";
  return verify(instance, solve(instance).clusters, {}, text).reason;
}

TEST(Version4, EachStepHoldsOnlyUnderItsCondition) {
  const std::string ring = "a b 2\nb c 3\nc d 2\na d -1\n";
  const std::string star = "a b 3\na c 2\na d 1\n";
  const std::string groups = "\ntwins 0\ntwins 1\ntwins 2\ntwins 3\n";
  EXPECT_EQ(fault_of(ring, "0", "cuts 1\ncycle 1 0 1 2 3"), "");
  EXPECT_NE(fault_of(ring, "0", "cuts 1\ncycle 1 0 1 2 3", 2), "");
  EXPECT_EQ(fault_of(star, "-1", "search 2" + groups + "pendants 0 1 2 3\nweights 1\ncut 1 1 0 1 2\nclosed"),
            "");
  using Case = std::array<std::string, 4>;
  for (const auto& [pairs, missing, parts, cause] : {
           Case{ring, "0", "cuts 1\ncycle 1 0 3", "fewer than three"},
           Case{ring, "0", "cuts 1\ncycle 1 0 2 1 3", "at least 0"},
           Case{ring, "0", "search 1" + groups + "drop 0\nweights 1\nclosed", "gains with one that stays"},
           Case{ring, "0", "search 1" + groups + "piece 0 0 1\nweights 1\nclosed\nweights 1\nclosed",
                "gains with one that stays"},
           Case{ring, "0", "search 1" + groups + "piece 1 1 0\nweights 1\nclosed\nweights 1\nclosed",
                "closed below the target"},
           Case{ring, "0", "search 1" + groups + "piece 0 1 0\nweights 1\nclosed\nbranch 0 1",
                "was taken out"},
           Case{ring, "0", "search 1" + groups + "piece 0 1 0 0\nweights 1\nclosed", "listed twice"},
           Case{star, "-1", "search 2" + groups + "orbit 1 0 1 2", "groups of an orbit differ"},
           Case{star, "-1", "search 2" + groups + "orbit 2 0 1", "only one side"},
           Case{ring, "-1", "search 1" + groups + "pendants 0 1", "no pendant"},
           Case{star, "-1", "search 2" + groups + "pendants 0 3 2 1", "out of order"},
           Case{star, "-1", "search 2" + groups + "pendants 0 1 1 2", "listed twice"},
           Case{star, "-1", "even 3 1\nstars\nstar 0 1 2 3", "other weights than it says"},
       }) {
    const std::string fault = fault_of(pairs, missing, parts);
    EXPECT_NE(fault.find(cause), std::string::npos) << parts << ": " << fault;
  }
}

TEST(HullCertificates, AgreeWithThePapersTable) {
  Random random(2);
  for (int i = 0; i < cases(3000); ++i) {
    const Index n = 2 + random.below(i % 10 == 0 ? 300 : 60);
    const Instance instance = instance_of(i % 3 == 0   ? random_trivially_perfect(n, random)
                                          : i % 3 == 1 ? random_threshold(n, random.fraction(), random)
                                                       : random_deep_trivially_perfect(n, random));
    ASSERT_EQ(proved_bound(instance, hull_certificate(instance), {}),
              solve(instance, options_for(Method::kTpgTable)).cost);
  }
}

// Where the clock cuts a run off varies, and the certificate must hold wherever that is.
TEST(BoundCertificates, ProveTheBoundOfARunThatWasCutOff) {
  Random random(3);
  for (int i = 0; i < cases(40); ++i) {
    const Instance instance = i % 2 == 0 ? instance_of(random_graph(40, 0.4, random))
                                         : instance_of(random_cograph(2000, 0.3, random));
    Options options;
    options.certificate = true;
    options.time_limit = 0.05 * random.fraction() + 1e-6;
    if (i % 3 == 0) options.problem.clusters = 4;
    const Solution solution = solve(instance, options);
    if (solution.status == Status::kOptimal) continue;
    const Verdict verdict = verify(instance, solution.clusters, options.problem, solution.certificate);
    ASSERT_FALSE(verdict.accepted);
    ASSERT_EQ(verdict.lower_bound, solution.lower_bound) << verdict.reason;
  }
}

}  // namespace
}  // namespace cliquify
