#include "unit/support.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>

#include "solve/branch/branch_and_cut.hpp"
#include "solve/branch/reductions.hpp"

namespace cliquify {

int cases(int all) {
  const char* share = std::getenv("CLIQUIFY_TEST_SHARE");
  return share == nullptr ? all : std::max(1, static_cast<int>(all * std::strtod(share, nullptr)));
}

std::vector<Cost> optimum_by_count(const Graph& graph, const Problem& problem) {
  const Index n = graph.vertex_count();
  const Index sets = 1U << n;
  std::vector<Cost> edges(sets, 0);
  std::vector<Cost> own(sets, 0);  // What a set changes in the cost by being a cluster.
  for (Index set = 1; set < sets; ++set) {
    edges[set] = edges[set & (set - 1)];
    for (const Vertex v : graph.neighbours(std::countr_zero(set))) edges[set] += set >> v & 1;
    const Cost missing = pairs_among(std::popcount(set)) - edges[set];
    own[set] = missing > 0 && problem.deletion_only
                   ? kInfeasible
                   : problem.insert_cost * missing - problem.delete_cost * edges[set];
  }
  std::vector<std::vector<Cost>> best(sets);
  best[0] = {problem.delete_cost * graph.edge_count()};
  for (Index set = 1; set < sets; ++set) {
    best[set].assign(std::popcount(set) + 1, kInfeasible);
    const Index others = set & (set - 1);
    for (Index rest = others;; rest = (rest - 1) & others) {
      for (Index p = 0; p < best[rest].size() && own[set ^ rest] != kInfeasible; ++p) {
        if (best[rest][p] != kInfeasible)
          best[set][p + 1] = std::min(best[set][p + 1], best[rest][p] + own[set ^ rest]);
      }
      if (rest == 0) break;
    }
  }
  return best.back();
}

Cost optimum(const Graph& graph, const Problem& problem) {
  const std::vector<Cost> by_count = optimum_by_count(graph, problem);
  if (problem.clusters) return by_count[*problem.clusters];
  const std::size_t most = std::min(problem.max_clusters.value_or(kNone), by_count.size() - 1);
  return *std::min_element(by_count.begin(), by_count.begin() + static_cast<std::ptrdiff_t>(most) + 1);
}

Cost naive_cost(const Graph& graph, const Labels& labels, const Problem& problem) {
  Cost cost = 0;
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    for (Vertex v = 0; v < u; ++v) {
      if (graph.adjacent(u, v) == (labels[u] == labels[v])) continue;
      if (!graph.adjacent(u, v) && problem.deletion_only) return kInfeasible;
      cost += graph.adjacent(u, v) ? problem.delete_cost : problem.insert_cost;
    }
  }
  return cost;
}

void for_each_partition(Index count, const std::function<void(const Labels&)>& visit) {
  for (Labels labels(count, 0);;) {
    visit(labels);
    Index i = count - 1;
    for (; i > 0 && labels[i] > *std::max_element(labels.begin(), labels.begin() + i); --i) labels[i] = 0;
    if (i == 0) return;
    ++labels[i];
  }
}

Cost naive_cost(const WeightTable& weights, const Labels& labels, const Problem& problem) {
  Cost cost = 0;
  for (Vertex u = 0; u < weights.size(); ++u) {
    for (Vertex v = 0; v < u; ++v) {
      const Cost weight = weights[u][v];
      if (weight > 0 && labels[u] != labels[v]) cost += problem.delete_cost * weight;
      if (weight >= 0 || labels[u] != labels[v]) continue;
      if (problem.deletion_only || weight == kBanned) return kInfeasible;
      cost -= problem.insert_cost * weight;
    }
  }
  return cost;
}

Cost optimum(const WeightTable& weights, const Problem& problem) {
  Cost least = kInfeasible;
  for_each_partition(size32(weights), [&](const Labels& labels) {
    const std::size_t count = std::ranges::max(labels) + 1;
    if (count == problem.clusters.value_or(count) && count <= problem.max_clusters.value_or(count))
      least = std::min(least, naive_cost(weights, labels, problem));
  });
  return least;
}

WeightTable random_weights(Index vertices, Random& random) {
  const Index kind = random.below(4);
  const Cost usual = Cost{random.below(4)} - 2;
  const double share_listed = kind == 0 ? 0.45 : 1;
  const auto draw = [&]() -> Cost {
    if (!random.chance(share_listed)) return usual;
    if (kind == 1) return (random.chance(0.5) ? 1 : -1) * ((Cost{1} << random.below(40)) + random.below(2));
    return kind == 2 ? Cost{random.below(201)} - 100 : Cost{random.below(7)} - 3;
  };
  WeightTable weights(vertices, std::vector<Cost>(vertices, 0));
  for (Vertex u = 0; u < vertices; ++u) {
    for (Vertex v = 0; v < u; ++v) weights[u][v] = weights[v][u] = draw();
  }
  return weights;
}

WeightTable random_sparse_weights(Index vertices, Cost usual, Random& random) {
  WeightTable weights(vertices, std::vector<Cost>(vertices, usual));
  const Cost heaviest = random.chance(0.5) ? 3 : 30;
  const auto link = [&](Vertex u, Vertex v, bool gains) {
    weights[u][v] = weights[v][u] = (gains ? 1 : -1) * (1 + Cost{random.below(heaviest)});
  };
  const Index kind = random.below(3);
  const Vertex middle = vertices / 2;
  for (Vertex u = 1; u < vertices; ++u) {
    if (kind == 0) link(u, random.below(std::min(u, 2U)), true);
    for (Vertex v = kind == 1 && u > middle ? middle : 0; v < u; ++v) {
      if (random.chance(kind == 0 ? 0.06 : kind == 1 ? 0.8 : 0.4)) link(u, v, random.chance(0.65));
    }
  }
  return weights;
}

WeightTable with_stray_pair(const Graph& graph, Cost positive, Cost negative) {
  const Index count = graph.vertex_count();
  WeightTable weights(count + 2, std::vector<Cost>(count + 2, -negative));
  graph.for_each_edge([&](Vertex u, Vertex v) { weights[u][v] = weights[v][u] = positive; });
  weights[count][count + 1] = weights[count + 1][count] = positive + 1;
  return weights;
}

Instance instance_of(const WeightTable& weights) {
  std::vector<WeightedPair> pairs;
  for (Vertex u = 0; u < weights.size(); ++u) {
    for (Vertex v = 0; v < u; ++v) pairs.push_back({u, v, static_cast<double>(weights[u][v])});
  }
  return Instance::from_weighted_pairs(weights.size(), pairs);
}

KnownOptima all_optima(const Shape& shape, const Objective& objective) {
  const Index count = vertex_count(shape);
  const Graph graph = to_graph(shape);
  const auto* weighted = std::get_if<SignedGraph>(&shape);
  WeightTable weights(count);
  for (Vertex u = 0; u < count; ++u) {
    for (Vertex v = 0; v < u; ++v)
      weights[u].push_back(weighted != nullptr ? weighted->weight(u, v) : graph.adjacent(u, v) ? 1 : -1);
  }
  const Problem problem{{}, {}, objective.deletion_only, objective.insert, objective.remove};
  KnownOptima known{objective.unreachable(), {}};
  for_each_partition(count, [&](const Labels& labels) {
    const Cost cost = naive_cost(weights, labels, problem);
    if (cost > known.cost || !objective.allows(count_clusters(labels))) return;
    if (cost < known.cost) known = {cost, {}};
    known.all.push_back(labels);
  });
  return known;
}

Graph random_graph(Index vertices, double density, Random& random) {
  std::vector<Edge> edges;
  for (Vertex u = 0; u < vertices; ++u) {
    for (Vertex v = 0; v < u; ++v) {
      if (random.chance(density)) edges.emplace_back(u, v);
    }
  }
  return {vertices, edges};
}

Graph random_graph_with_modules(Index vertices, Random& random) {
  const Index seeds = 1 + random.below(vertices);
  std::vector<Edge> edges;
  random_graph(seeds, random.fraction(), random).for_each_edge([&](Vertex u, Vertex v) {
    edges.emplace_back(u, v);
  });
  for (Vertex v = seeds; v < vertices; ++v) {
    const Vertex twin = random.below(v);
    const Graph so_far(v, edges);
    for (const Vertex u : so_far.neighbours(twin)) edges.emplace_back(u, v);
    if (random.chance(0.6)) edges.emplace_back(twin, v);
  }
  std::vector<Vertex> order = identity(vertices);
  random.shuffle(order);
  return Graph(vertices, edges).induced(order);
}

Graph random_loose_clusters(Index vertices, Random& random) {
  const Index size = 3 + random.below(3);
  std::vector<Edge> edges;
  for (Vertex u = 0; u < vertices; ++u) {
    for (Vertex v = 0; v < u; ++v) {
      if (random.chance(u / size == v / size ? 0.85 : 0.12)) edges.emplace_back(u, v);
    }
  }
  return {vertices, edges};
}

Cotree random_deep_trivially_perfect(Index size, Random& random) {
  Cotree tree;
  Index open = 0;
  for (Vertex v = 0; v < size; ++v) {
    tree.push_leaf(v);
    if (++open > 1 && random.chance(0.4)) {
      tree.combine(Cotree::Kind::kJoin, 2);
      --open;
    }
    for (; open > 1 && (random.chance(0.45) || v + 1 == size); --open) tree.combine(Cotree::Kind::kUnion, 2);
  }
  return tree;
}

Problem random_costs(Index vertices, Random& random) {
  const Cost most_sum = kMaxCost / (Cost{vertices} * vertices);
  const auto of_any_magnitude = [&](Cost most) {
    const Cost bound =
        std::max<Cost>(1, most >> random.below(std::bit_width(static_cast<std::uint64_t>(most))));
    return 1 + static_cast<Cost>(random.next() % bound);
  };
  Cost insert = 1 + random.below(5);
  Cost remove = 1 + random.below(5);
  switch (random.below(7)) {
    case 0:
    case 1:
      insert = remove = 1;
      break;
    case 2:  // A small ratio, or just beside one.
    {
      const Cost factor = of_any_magnitude(most_sum / 11);
      insert = insert * factor + random.below(2);
      remove *= factor;
    } break;
    case 3:
      insert = of_any_magnitude(most_sum / 2);
      remove = of_any_magnitude(most_sum / 2);
      break;
    case 4:  // At the limit.
      insert = of_any_magnitude(most_sum - 1);
      remove = most_sum - insert;
      if (random.chance(0.5)) std::swap(insert, remove);
      break;
    default:
      break;
  }
  return {.deletion_only = random.chance(0.25), .insert_cost = insert, .delete_cost = remove};
}

void search_unaided(const ListedGains& graph, std::uint64_t seed, Incumbent& best) {
  const Limits limits;
  Meter meter;
  const Labels twins =
      graph.plain() != nullptr ? critical_cliques(*graph.plain(), meter) : identity(graph.size());
  const auto search = branch_and_cut(
      MergedGraph::from_graph(graph, twins, meter), {}, seed, limits, [](const Labels&, Incumbent&) {}, best);
  while (!best.optimal()) search->step();
  search->finish();
}

Instance instance_of(const Shape& shape) {
  return Instance(
      std::make_shared<InstanceData>(make_instance("test", Names::numbered(vertex_count(shape), 0), shape)));
}

Instance read_one(const std::string& text, const ReadOptions& options) {
  return Reader::from_text(text, options).next().value();
}

Options options_for(Method method, const Problem& problem) {
  Options options;
  options.problem = problem;
  options.method = method;
  options.time_limit = 0;
  return options;
}

::testing::AssertionResult solves_to(const Instance& instance, const Options& options, Cost expected) {
  const Graph graph = to_graph(instance.data().shape);
  const Problem& problem = options.problem;
  const auto failure = [&] {
    auto result = ::testing::AssertionFailure();
    result << to_string(options.method) << ", p " << problem.clusters.value_or(0) << ", at most "
           << problem.max_clusters.value_or(0) << ", costs "
           << (problem.deletion_only ? 0 : problem.insert_cost) << '/' << problem.delete_cost << ", optimum "
           << expected << ", edges";
    graph.for_each_edge([&](Vertex u, Vertex v) { result << ' ' << u << '-' << v; });
    return result << ": ";
  };
  Solution solution;
  try {
    solution = solve(instance, options);
  } catch (const Error& error) {
    const bool refused = std::string_view(error.what()).find("has no partition") != std::string_view::npos;
    return refused && expected == kInfeasible ? ::testing::AssertionSuccess() : failure() << error.what();
  }
  if (solution.cost != expected || solution.lower_bound != expected || solution.status != Status::kOptimal) {
    return failure() << "cost " << solution.cost << ", bound " << solution.lower_bound;
  }
  if (naive_cost(graph, to_labels(solution.clusters, graph.vertex_count()), problem) != expected)
    return failure() << "other clusters";
  const Verdict verdict = verify(instance, solution.clusters, problem,
                                 options.certificate ? std::optional(solution.certificate) : std::nullopt);
  return verdict.accepted ? ::testing::AssertionSuccess() : failure() << verdict.reason;
}

}  // namespace cliquify
