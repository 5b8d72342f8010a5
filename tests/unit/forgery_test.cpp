// No change to a certificate proves more than is true.
#include <algorithm>
#include <map>

#include "generate/random_graphs.hpp"
#include "solve/base/thresholds.hpp"
#include "solve/cut_lp/sparse_bound.hpp"
#include "solve/general/russian_dolls.hpp"
#include "solve/settle/settling.hpp"
#include "unit/certificate_lines.hpp"

namespace cliquify {
namespace {

// Of one part, with the proof that solve(graph, best) leaves from a start of single vertices.
template <class Solve>
std::string certificate_by(const Instance& instance, const Problem& problem, Solve solve) {
  const InstanceData& data = instance.data();
  const Objective objective = make_objective(problem, data).reduced();
  const ListedGains graph = gains_of(data.shape, objective);
  Certificate certificate{
      problem, !objective.free(), std::max<Cost>(objective.insert, 1), objective.remove, {}};
  CertifiedPart& part = certificate.parts.emplace_back(CertifiedPart{identity(graph.size()), {}});
  Incumbent best{part.vertices, objective.free() ? graph.total_gain() : objective.unreachable(), 0, nullptr,
                 &part.proof};
  solve(graph, best);
  return certificate_text(data, certificate);
}

std::string search_certificate(const Instance& instance, const Problem& problem, std::uint64_t seed) {
  return certificate_by(instance, problem, [&](const ListedGains& graph, Incumbent& best) {
    search_unaided(graph, seed, best);
  });
}

// Of the clusters that can be settled; empty if there are none.
std::string settled_certificate(const Instance& instance, const Problem& problem, Cost& bound) {
  const InstanceData& data = instance.data();
  const Objective objective = make_objective(problem, data).reduced();
  const Labels labels =
      to_labels(solve(instance, options_for(Method::kAuto, problem)).clusters, data.names.size());
  Settled settled = settle_clusters(gains_of(data.shape, objective), {labels}, true, {});
  bound = settled.cost;
  if (settled.proofs.empty()) return "";
  return certificate_text(data, {problem, false, std::max<Cost>(objective.insert, 1), objective.remove,
                                 std::move(settled.proofs)});
}

std::string cuts_certificate(const Instance& instance, const Problem& problem, std::uint64_t seed,
                             Cost& bound) {
  return certificate_by(instance, problem, [&](const ListedGains& graph, Incumbent& best) {
    const Limits limits;
    const auto bounder = sparse_bound(graph, {}, seed, limits, best);
    for (int step = 0; step < 6; ++step) bounder->step();
    bound = best.bound;
  });
}

// Changes one line after the head, and returns its keyword.
std::string tamper(std::vector<Words>& lines, Index vertices, Random& random) {
  std::map<std::string, std::vector<std::size_t>>
      by_keyword;  // So that rare kinds are changed as often as cuts.
  for (std::size_t i = 3; i + 1 < lines.size(); ++i) by_keyword[lines[i][0]].push_back(i);
  if (by_keyword.empty()) return "";
  const auto [keyword, positions] = *std::next(by_keyword.begin(), random.below(by_keyword.size()));
  const auto line = lines.begin() + static_cast<std::ptrdiff_t>(positions[random.below(positions.size())]);
  const Index kind = line->size() == 1 ? random.below(2) : random.below(7);
  const std::size_t word = line->size() == 1 ? 0 : 1 + random.below(line->size() - 1);
  if (kind == 0) lines.erase(line);
  if (kind == 1) lines.insert(line, Words(*line));
  if (kind == 2) (*line)[word] = std::to_string(random.below(vertices));
  if (kind == 3) add_to((*line)[word], std::stoll((*line)[word]) / 4 * (Cost{random.below(7)} - 4));
  if (kind == 4) line->push_back(std::to_string(random.below(vertices)));
  if (kind == 5) line->erase(line->begin() + static_cast<std::ptrdiff_t>(word));
  if (kind == 6 && keyword.ends_with("apart")) (*line)[0] = "together";
  if (kind == 6 && (keyword == "branch" || keyword == "together")) (*line)[0] = "heavy-together";
  return keyword;
}

Graph with_one_pair_changed(const Graph& graph, Random& random) {
  std::vector<Edge> edges;
  graph.for_each_edge([&](Vertex u, Vertex v) { edges.emplace_back(u, v); });
  if (!edges.empty()) edges[random.below(edges.size())].first = random.below(graph.vertex_count());
  return {graph.vertex_count(), edges};
}

class Forgery : public ::testing::Test {
 protected:
  void TearDown() override { size_thresholds = {}; }

  // No changed certificate proves a bound above the optimum, on this graph or on a changed one.
  void attack(const Instance& instance, const std::string& text, const Problem& problem,
              const Clusters& clusters = {}) {
    const Graph graph = to_graph(instance.data().shape);
    ASSERT_NO_FATAL_FAILURE(attack_text(instance, text, problem, optimum(graph, problem), clusters));
    const Graph other = with_one_pair_changed(graph, random);
    ASSERT_LE(proved_bound(instance_of(other), text, problem, clusters).value_or(0), optimum(other, problem));
  }

  void attack(WeightTable weights, const std::string& text, const Problem& problem,
              const Clusters& clusters = {}) {
    ASSERT_NO_FATAL_FAILURE(
        attack_text(instance_of(weights), text, problem, optimum(weights, problem), clusters));
    const Vertex u = 1 + random.below(weights.size() - 1);
    weights[u][random.below(u)] /= 2;
    ASSERT_LE(proved_bound(instance_of(weights), text, problem, clusters).value_or(0),
              optimum(weights, problem));
  }

  void attack_text(const Instance& instance, const std::string& text, const Problem& problem, Cost best,
                   const Clusters& clusters) {
    for (int trial = 0; trial < 30; ++trial) {
      std::vector<Words> lines = split_lines(text);
      for (Words& line : lines) {  // A false claim, for the changes to help.
        if (line[0] == "search" && random.chance(0.7)) add_to(line[1], 1);
        if (line[0] == "piece" && random.chance(0.3)) add_to(line[1], 1);
        if (line[0] == "gains" && random.chance(0.7)) add_to(line[1], -1);
      }
      for (Index changes = random.below(3); changes > 0; --changes)
        ++changed[tamper(lines, instance.vertex_count(), random)];
      ASSERT_LE(proved_bound(instance, join_lines(lines), problem, clusters).value_or(0), best)
          << join_lines(lines);
    }
  }

  Random random{1};
  std::map<std::string, int> changed;
};

TEST_F(Forgery, OfASearchProvesNothingFalse) {
  for (int i = 0; i < 150 + cases(250); ++i) {
    const Index n = 6 + random.below(4);
    const Instance instance =
        instance_of(i % 3 == 0 ? random_graph_with_modules(n, random) : random_graph(n, 0.45, random));
    const Problem problem = random_costs(n, random);
    const std::string text = search_certificate(instance, problem, i);
    const Options options = options_for(Method::kAuto, problem);
    ASSERT_TRUE(verify(instance, solve(instance, options).clusters, problem, text).accepted) << text;
    attack(instance, text, problem);
  }
  for (const char* keyword : {"costs", "twins", "weights", "cut", "apart", "together", "heavy-apart",
                              "heavy-together", "branch", "closed"})
    EXPECT_GT(changed[keyword], 0) << keyword;
}

TEST_F(Forgery, OfSettledClustersProvesNothingFalse) {
  for (int i = 0; i < 100 + cases(300); ++i) {
    const Graph graph = random_loose_clusters(7 + random.below(3), random);
    const Instance instance = instance_of(graph);
    const Problem problem = i % 2 == 0 ? Problem{} : random_costs(graph.vertex_count(), random);
    Cost bound = 0;
    const std::string text = settled_certificate(instance, problem, bound);
    if (text.empty()) continue;
    ASSERT_TRUE(i % 2 != 0 || proved_bound(instance, text, problem) == bound) << text;
    attack(instance, text, problem);
  }
  EXPECT_GT(changed["guests"], 0);
}

TEST_F(Forgery, OfCutsProvesNothingFalse) {
  for (int i = 0; i < 50 + cases(200); ++i) {
    const Instance instance = instance_of(random_graph(6 + random.below(4), 0.45, random));
    const Problem problem = i % 2 == 0 ? Problem{} : random_costs(instance.vertex_count(), random);
    Cost bound = 0;
    const std::string text = cuts_certificate(instance, problem, i, bound);
    ASSERT_TRUE(i % 2 != 0 || proved_bound(instance, text, problem) == bound) << text;
    attack(instance, text, problem);
  }
  EXPECT_GT(changed["cuts"], 0);
}

TEST_F(Forgery, UnderWeightsProvesNothingFalse) {
  for (int i = 0; i < 150 + cases(300); ++i) {
    const WeightTable weights = random_weights(5 + random.below(3), random);
    const Instance instance = instance_of(weights);
    const Problem problem{.deletion_only = random.chance(0.2), .insert_cost = 1 + random.below(2)};
    Cost bound = 0;
    const std::string text = i % 3 == 0   ? search_certificate(instance, problem, i)
                             : i % 3 == 1 ? settled_certificate(instance, problem, bound)
                                          : cuts_certificate(instance, problem, i, bound);
    if (text.empty()) continue;
    ASSERT_TRUE(proved_bound(instance, text, problem)) << text;
    attack(weights, text, problem);
  }
  for (const char* keyword : {"costs", "twins", "guests", "cuts", "cut", "closed"})
    EXPECT_GT(changed[keyword], 0) << keyword;
}

TEST_F(Forgery, OfASparseSearchProvesNothingFalse) {
  size_thresholds.most_for_matrix = 3;
  size_thresholds.neutral_part = 1;
  for (int i = 0; i < 60 + cases(400); ++i) {
    const WeightTable weights = random_sparse_weights(6 + random.below(2), -(i % 2), random);
    const Problem problem{.deletion_only = i % 7 == 0};
    const std::string text = search_certificate(instance_of(weights), problem, i);
    ASSERT_EQ(proved_bound(instance_of(weights), text, problem), optimum(weights, problem)) << text;
    attack(weights, text, problem);
  }
  for (const char* keyword : {"cycle", "piece", "drop", "pendants"})
    EXPECT_GT(changed[keyword], 0) << keyword;
}

// Two sets of interchangeable vertices that gain only with each other, with a few weights changed.
TEST_F(Forgery, OfOrbitsProvesNothingFalse) {
  for (int i = 0; i < cases(200); ++i) {
    constexpr Vertex kVertices = 8;
    const Vertex split = 2 + random.below(3);
    const Cost gain = 2 + random.below(3);
    WeightTable weights(kVertices, std::vector<Cost>(kVertices, -1 - Cost{random.below(3)}));
    for (Vertex u = split; u < kVertices; ++u) {
      for (Vertex v = 0; v < split; ++v) weights[u][v] = gain + (random.chance(0.05) ? 1 : 0);
    }
    const std::string text = search_certificate(instance_of(weights), {}, i);
    ASSERT_EQ(proved_bound(instance_of(weights), text, {}), optimum(weights)) << text;
    attack(weights, text, {});
  }
  EXPECT_GT(changed["orbit"], 0);
}

TEST_F(Forgery, OfAnEvenPartProvesNothingFalse) {
  for (int i = 0; i < 20 + cases(200); ++i) {
    const WeightTable weights = with_stray_pair(random_graph_with_modules(5 + i % 2, random), 1 + i % 3, 2);
    Options options = options_for(Method::kAuto, {.deletion_only = i % 5 == 0, .insert_cost = 1 + i % 2});
    options.certificate = true;
    const Solution solution = solve(instance_of(weights), options);
    ASSERT_EQ(solution.cost, optimum(weights, options.problem));
    ASSERT_TRUE(verify_solution(instance_of(weights), solution, options.problem).accepted)
        << solution.certificate;
    attack(weights, solution.certificate, options.problem);
  }
  EXPECT_GT(changed["even"], 0);
}

TEST_F(Forgery, OfDollsProvesNothingFalse) {
  for (int i = 0; i < 50 + cases(200); ++i) {
    const WeightTable weights = random_weights(5 + random.below(3), random);
    const Instance instance = instance_of(weights);
    Problem problem{.deletion_only = i % 5 == 0};
    (i % 2 == 0 ? problem.clusters : problem.max_clusters) = 2 + random.below(3);
    if (optimum(weights, problem) == kInfeasible) continue;
    const std::string text = certificate_by(instance, problem, [](const ListedGains& graph, Incumbent& best) {
      search_russian_dolls(graph, {}, best);
    });
    const Clusters clusters = solve(instance, options_for(Method::kAuto, problem)).clusters;
    ASSERT_TRUE(verify(instance, clusters, problem, text).accepted) << text;
    attack(weights, text, problem, clusters);
  }
  EXPECT_GT(std::min(changed["dolls"], changed["gains"]), 0);
}

// Each holds for the path's edges, and its bound would be false for these weights.
TEST(WeightedCertificates, MayNotUseTheLemmasOfPlainGraphs) {
  const Instance path = Instance::from_weighted_pairs(4, {{0, 1, 2}, {1, 2, 3}, {2, 3, 1}});
  for (const char* part :
       {"stars\nstar 1 0 2", "hull\nbag 1 1 0", "part 1\nbag 1 1 0", "search 1\ntwins 0 1\nclosed"}) {
    const std::string text =
        std::string("cliquify-certificate 2\ninstance graph\nproblem 1 1 0 0 0 0\ngraph 4 3\ncosts 1 1\n") +
        part + "\nend\n";
    EXPECT_NE(verify(path, {{0, 1, 2, 3}}, {}, text).reason.find("under weights"), std::string::npos) << part;
  }
}

TEST_F(Forgery, OfPricesProvesNothingFalse) {
  for (int i = 0; i < cases(300); ++i) {
    const Index n = 4 + random.below(6);
    const Instance instance = instance_of(random_expression(n, 1 + i % 3, 0.5, random));
    Options options = options_for(Method::kFlow, random_costs(n, random));
    options.certificate = true;
    Labels poor = identity(n);
    if (i % 2 == 0 && !options.problem.deletion_only) {
      options.problem.clusters = 2 + random.below(n - 2);
      for (Index& label : poor) label %= *options.problem.clusters;
    }
    attack(instance, solve(instance, options).certificate, options.problem, to_clusters(poor));
  }
}

TEST_F(Forgery, OfStarsProvesNothingFalse) {
  for (int i = 0; i < cases(100); ++i) {
    const Instance instance = instance_of(random_graph(6 + random.below(4), 0.35, random));
    Options options = options_for(Method::kHeuristic, random_costs(instance.vertex_count(), random));
    options.certificate = true;
    const Solution solution = solve(instance, options);
    ASSERT_EQ(proved_bound(instance, solution.certificate, options.problem, solution.clusters),
              solution.lower_bound);
    attack(instance, solution.certificate, options.problem);
  }
  EXPECT_GT(changed["star"], 0);
}

TEST_F(Forgery, OfAHullProvesNothingFalse) {
  for (int i = 0; i < cases(200); ++i) {
    const Index n = 4 + random.below(6);
    const Instance instance =
        instance_of(i % 4 == 0 ? random_cograph(n, 0.5, random) : random_trivially_perfect(n, random));
    attack(instance, hull_certificate(instance), {});
  }
}

}  // namespace
}  // namespace cliquify
