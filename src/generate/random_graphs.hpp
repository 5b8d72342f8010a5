// Seeded instances. The same seed gives the same graph on every machine.
#pragma once

#include "model/expression.hpp"

namespace cliquify {

/// Each vertex picks a parent among the earlier ones, and is adjacent to its ancestors. About ln n deep.
Cotree random_trivially_perfect(Index vertices, Random& random);

/// Each new vertex is adjacent to all earlier ones with probability `joins`, and otherwise to none.
/// Connected.
Cotree random_threshold(Index vertices, double joins, Random& random);

/// Two random subtrees are combined until one is left, by a join with probability `joins`. Connected.
Cotree random_cograph(Index vertices, double joins, Random& random);

/// The same with `width` labels; each pair of labels is joined with probability `joins`.
Expression random_expression(Index vertices, Index width, double joins, Random& random);

/// Clusters of 2 to 20 vertices with 80% of their edges, and as many stray edges between random vertices as
/// there are vertices. The numbers of the vertices do not give the clusters away.
Graph random_planted(Index vertices, Random& random);

}  // namespace cliquify
