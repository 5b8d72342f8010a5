// Brute force and seeded graphs, for all the unit tests.
#pragma once

#include <gtest/gtest.h>

#include "cliquify/cliquify.hpp"
#include "model/instance.hpp"
#include "solve/base/incumbent.hpp"
#include "solve/gains/listed_gains.hpp"

namespace cliquify {

inline constexpr Cost kInfeasible = kMaxCost;

/// How many cases to run: all, or the share that CLIQUIFY_TEST_SHARE gives for slow builds.
int cases(int all);

/// The optimum for each number of clusters from 0 to n, over all partitions. The problem's own count is
/// ignored.
std::vector<Cost> optimum_by_count(const Graph& graph, const Problem& problem = {});
Cost optimum(const Graph& graph, const Problem& problem = {});

/// The oracle of the test mode.
KnownOptima all_optima(const Shape& shape, const Objective& objective);

/// Pair by pair.
Cost naive_cost(const Graph& graph, const Labels& labels, const Problem& problem = {});

void for_each_partition(Index count, const std::function<void(const Labels&)>& visit);

Graph random_graph(Index vertices, double density, Random& random);
/// Each vertex of a random graph becomes a few twins.
Graph random_graph_with_modules(Index vertices, Random& random);
/// Dense clusters of up to five vertices, and a few edges between them.
Graph random_loose_clusters(Index vertices, Random& random);
Cotree random_deep_trivially_perfect(Index size, Random& random);
/// A table of whole weights, which the tests price by themselves.
using WeightTable = std::vector<std::vector<Cost>>;
/// Small, with zeros and ties; or very uneven; or mostly one weight, of any sign.
WeightTable random_weights(Index vertices, Random& random);
/// Most pairs have the usual weight. The others form hubs with pendants, two blocks that meet in a vertex, or
/// neither.
WeightTable random_sparse_weights(Index vertices, Cost usual, Random& random);
/// The graph with these weights for edges and non-edges, beside one pair of another weight.
WeightTable with_stray_pair(const Graph& graph, Cost positive, Cost negative);
Cost naive_cost(const WeightTable& weights, const Labels& labels, const Problem& problem = {});
Cost optimum(const WeightTable& weights, const Problem& problem = {});
Instance instance_of(const WeightTable& weights);

/// Edit costs from the whole range that so many vertices allow, or deletion-only, or the plain problem.
Problem random_costs(Index vertices, Random& random);

/// Branch and cut with no local search, from single vertices: so even a small graph takes every kind of step.
void search_unaided(const ListedGains& graph, std::uint64_t seed, Incumbent& best);

Instance instance_of(const Shape& shape);
Instance read_one(const std::string& text, const ReadOptions& options = {});
Options options_for(Method method, const Problem& problem = {});

/// The method must find and prove this cost, or refuse if it is kInfeasible; and its certificate, if the
/// options ask for one, must pass.
::testing::AssertionResult solves_to(const Instance& instance, const Options& options, Cost expected);

}  // namespace cliquify
