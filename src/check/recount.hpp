// Counts a clustering's edits from the graph alone. Shares nothing with the solvers.
#pragma once

#include "model/clustering.hpp"
#include "model/instance.hpp"

namespace cliquify {

/// O(n + m) on edges, O(n log n) on a cotree, and O(n log n) times a power of the width on an expression.
Edits count_edits(const Graph& graph, const Labels& labels);
Edits count_edits(const Cotree& tree, const Labels& labels);
Edits count_edits(const Expression& expression, const Labels& labels);
/// The sums of the edited pairs' weights.
Edits count_edits(const SignedGraph& graph, const Labels& labels);
Edits count_edits(const Shape& shape, const Labels& labels);
/// How many pairs those are. A pair of weight 0 is never edited.
Edits count_edited_pairs(const SignedGraph& graph, const Labels& labels);
/// The same for any shape, whose `edits` are counted already.
Edits count_edited_pairs(const Shape& shape, const Labels& labels, const Edits& edits);

/// Why these clusters are not a partition of the vertices; empty if they are.
std::string partition_fault(const Clusters& clusters, const Names& names);

/// Why the problem does not allow a clustering with these edits and this many clusters; empty if it does.
std::string problem_fault(const Problem& problem, const Edits& edits, std::size_t clusters);

/// The first of the rows that a clustering breaks; empty if it obeys all.
std::string constraint_fault(const ConstraintRows& rows, const Names& names, const Labels& labels);

}  // namespace cliquify
