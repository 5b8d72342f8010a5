// Recognition, modular decomposition, expressions and recounting, against their definitions.
#include <algorithm>
#include <bit>
#include <set>

#include "check/recount.hpp"
#include "generate/random_graphs.hpp"
#include "genes/orthology.hpp"
#include "structure/narrow.hpp"
#include "unit/support.hpp"

namespace cliquify {
namespace {

// Whether the vertices, in this order, induce the named graph.
bool induces(const Graph& graph, const std::vector<Vertex>& v, const std::string& name) {
  std::string pairs;
  for (std::size_t i = 0; i < v.size(); ++i) {
    for (std::size_t j = i + 1; j < v.size(); ++j)
      pairs += v[i] == v[j] ? '=' : graph.adjacent(v[i], v[j]) ? '1' : '0';
  }
  return pairs == (name == "P3" ? "101" : name == "2K2" ? "100001" : name == "C4" ? "101101" : "100101");
}

bool contains(const Graph& graph, const std::string& name) {
  const Index n = graph.vertex_count();
  for (Index code = 0; code < n * n * n * n; ++code) {
    std::vector<Vertex> vertices{code % n, code / n % n, code / n / n % n, code / n / n / n};
    vertices.resize(name == "P3" ? 3 : 4);
    if (induces(graph, vertices, name)) return true;
  }
  return false;
}

Graph named_graph(const Instance& instance) {
  return to_graph(instance.data().shape).induced(instance.data().by_name);
}

TEST(Classify, AgreesWithANaiveSearch) {
  Random random(1);
  std::set<GraphClass> seen;
  for (int i = 0; i < 50 + cases(600); ++i) {
    const Index n = 1 + random.below(8);
    const Graph graph =
        i % 2 == 0 ? random_graph_with_modules(n, random) : random_graph(n, random.fraction(), random);
    const GraphClass expected = !contains(graph, "P3")   ? GraphClass::kCluster
                                : contains(graph, "P4")  ? GraphClass::kGeneral
                                : contains(graph, "C4")  ? GraphClass::kCograph
                                : contains(graph, "2K2") ? GraphClass::kTriviallyPerfect
                                                         : GraphClass::kThreshold;
    const Classification found = classify(instance_of(graph));
    ASSERT_EQ(found.graph_class, expected);
    ASSERT_TRUE(expected == GraphClass::kCluster ? found.witness.empty()
                                                 : induces(graph, found.witness, found.obstruction));
    ASSERT_TRUE(expected == GraphClass::kGeneral ? found.cotree.empty()
                                                 : named_graph(read_one(found.cotree)) == graph);
    seen.insert(expected);
  }
  EXPECT_EQ(seen.size(), 5);
}

TEST(Classify, FindsOneWrongEdgeInALargeCograph) {
  Random random(2);
  Cotree tree = random_cograph(300, 0.5, random);
  EXPECT_EQ(classify(instance_of(tree.to_graph())).cotree, classify(instance_of(tree)).cotree);
  std::vector<Edge> edges;
  tree.to_graph().for_each_edge([&](Vertex u, Vertex v) { edges.emplace_back(u, v); });
  edges.emplace_back(299, 300);
  const Classification found = classify(Instance::from_edges(301, edges));
  EXPECT_TRUE(induces(Graph(301, edges), found.witness, "P4"));
}

std::set<Index> strong_modules(const Graph& graph) {
  const Index n = graph.vertex_count();
  std::vector<Index> modules;
  for (Index set = 1; set < 1U << n; ++set) {
    const auto uniform = [&](Vertex v) {
      Index seen = 0;
      for (const Vertex u : graph.neighbours(v)) seen |= set & 1U << u;
      return (set >> v & 1) != 0 || seen == 0 || seen == set;
    };
    if (std::ranges::all_of(identity(n), uniform)) modules.push_back(set);
  }
  std::set<Index> strong;
  for (const Index a : modules) {
    if (std::ranges::all_of(modules, [&](Index b) { return (a & b) == 0 || (a & b) == a || (a & b) == b; }))
      strong.insert(a);
  }
  return strong;
}

TEST(ModularDecomposition, FindsExactlyTheStrongModules) {
  Random random(3);
  for (int i = 0; i < cases(1000); ++i) {
    const Graph graph = random_graph_with_modules(1 + random.below(11), random);
    const Cotree tree = modular_decomposition(graph);
    std::set<Index> found;
    for (Index u = 0; u < tree.node_count(); ++u) {
      Index set = 0;
      for (const Vertex v : tree.leaves(u)) set |= 1U << v;
      found.insert(set);
    }
    ASSERT_EQ(found, strong_modules(graph)) << i;
  }
}

TEST(FindExpression, BuildsTheSameGraph) {
  Random random(4);
  for (int i = 0; i < cases(400); ++i) {
    const Graph graph = random_graph_with_modules(1 + random.below(30), random);
    const Expression expression = find_expression(graph, static_cast<Twins>(i % 3), 100).value();
    ASSERT_EQ(expression.to_graph(), graph);
    ASSERT_EQ(expression.edge_count(), graph.edge_count());
  }
}

TEST(FindExpression, IsNarrowWhereTheGraphIs) {
  Random random(5);
  std::vector<Edge> tree;
  for (Vertex v = 1; v < 2000; ++v) tree.emplace_back(random.below(v), v);
  EXPECT_LE(find_expression(Graph(2000, tree), Twins::kApart, 100)->width(), 3);
  for (Index width = 1; width <= 3; ++width) {
    const Graph hidden = random_expression(80, width, 0.5, random).to_graph();
    EXPECT_LE(find_expression(hidden, Twins::kApart, 100)->width(), width == 1 ? 1 : 2 * width);
  }
}

// Runs a random clique-width expression on explicit vertices, with edges added late and repeatedly.
TEST(CliqueWidth, ConvertsToTheSameGraphWithNoMoreLabels) {
  Random random(6);
  for (int i = 0; i < cases(1000); ++i) {
    const Index k = 2 + random.below(3);
    std::string text = "p cw " + std::to_string(k) + "\n";
    std::vector<Index> label;
    std::vector<Index> starts;
    std::vector<Edge> edges;
    for (int step = 0; step < 60 || starts.size() > 1; ++step) {
      const Index kind = starts.empty() ? 0 : step >= 60 ? 1 + random.below(4) : random.below(5);
      const Index a = 1 + random.below(k);
      const Index b = 1 + (a + random.below(k - 1)) % k;
      if (kind == 0) {
        starts.push_back(size32(label));
        text += "v " + std::to_string(label.size()) + " " + std::to_string(a) + "\n";
        label.push_back(a);
      } else if (kind == 1 && starts.size() > 1) {
        starts.pop_back();
        text += "u\n";
      } else if (kind == 2 && random.chance(0.4)) {
        text += "r " + std::to_string(a) + ">" + std::to_string(b) + "\n";
        std::replace(label.begin() + starts.back(), label.end(), a, b);
      } else if (kind > 2) {
        text += "e " + std::to_string(a) + " " + std::to_string(b) + "\n";
        for (Vertex u = starts.back(); u < label.size(); ++u) {
          for (Vertex v = starts.back(); v < label.size(); ++v) {
            if (label[u] == a && label[v] == b) edges.emplace_back(u, v);
          }
        }
      }
    }
    const Instance instance = read_one(text);
    ASSERT_EQ(named_graph(instance), Graph(size32(label), edges)) << text;
    ASSERT_EQ(instance.edge_count(), Graph(size32(label), edges).edge_count());
    const auto* expression = std::get_if<Expression>(&instance.data().shape);
    ASSERT_TRUE(expression == nullptr || expression->width() <= k);
  }
}

TEST(Recount, AgreesWithCountingPairs) {
  Random random(7);
  for (int i = 0; i < cases(600); ++i) {
    const Index n = 1 + random.below(40);
    const Shape shape =
        i % 3 == 0   ? Shape(random_cograph(n, 0.5, random).canonical(identity(n)))
        : i % 3 == 1 ? Shape(random_expression(n, 3, 0.5, random))
                     : Shape(*find_expression(random_graph_with_modules(n, random), Twins::kTogether, 100));
    Labels labels(n);
    for (Index& label : labels) label = random.below(1 + random.below(n));
    const Edits edits = count_edits(shape, labels);
    ASSERT_EQ(edits.insertions + 1000 * edits.deletions,
              naive_cost(to_graph(shape), labels, {{}, {}, false, 1, 1000}));
  }
}

TEST(Order, ClustersDependOnNamesAlone) {
  Random random(8);
  const auto clusters_by_name = [](const Instance& instance) {
    std::string text;
    for (const auto& cluster : solve(instance).clusters) {
      for (const Vertex v : cluster) text.append(instance.vertex_name(v)).append(" ");
      text += '\n';
    }
    return text;
  };
  for (int i = 0; i < cases(200); ++i) {
    const Index n = 2 + random.below(20);
    const Shape shape =
        i % 2 == 0 ? Shape(random_cograph(n, 0.5, random)) : Shape(random_expression(n, 3, 0.4, random));
    std::vector<Vertex> order = identity(n);
    random.shuffle(order);
    Names names;
    for (const Vertex v : order) names.add(std::to_string(v));
    const Instance shuffled(
        std::make_shared<InstanceData>(make_instance("test", names, to_graph(shape).induced(order))));
    ASSERT_EQ(clusters_by_name(instance_of(shape)), clusters_by_name(shuffled));
  }
}

// Two genes are orthologs if the children of their last common ancestor share no species.
TEST(SpeciesOverlap, AgreesWithItsDefinition) {
  Random random(9);
  for (int i = 0; i < cases(400); ++i) {
    const Index n = 2 + random.below(12);
    const bool together = i % 2 == 0;
    const Cotree shape = random_cograph(n, 0.5, random).canonical(identity(n));
    std::vector<Index> species(n);
    for (Index& s : species) s = 1U << random.below(5);
    GeneTree tree;
    std::vector<Index> below(shape.node_count(), 0);
    Cotree expected;
    for (Index u = 0; u < shape.node_count(); ++u) {
      if (shape.is_leaf(u)) {
        below[u] = species[shape[u].value];
        expected.push_leaf(tree.genes.size());
        tree.nodes.push_back({0, tree.add_gene(std::to_string(u), std::to_string(below[u]))});
        continue;
      }
      bool overlap = false;
      shape.for_each_child(u, [&](Index c) {
        overlap = (std::exchange(below[u], below[u] | below[c]) & below[c]) != 0 || overlap;
      });
      expected.combine(!overlap || (together && std::has_single_bit(below[u])) ? Cotree::Kind::kJoin
                                                                               : Cotree::Kind::kUnion,
                       shape[u].value);
      tree.nodes.push_back({shape[u].value});
    }
    GeneRules rules;
    rules.splits.inparalogs_together = together;
    ASSERT_EQ(to_graph(orthology_instance(tree, false, rules).shape), expected.to_graph());
  }
}

}  // namespace
}  // namespace cliquify
