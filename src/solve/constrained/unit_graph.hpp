// From an instance under constraints to graphs that have none: the components that they leave alone, and the
// graph of the units in all the others.
#pragma once

#include "solve/parts/parts.hpp"

namespace cliquify {

/// With p free, a component is *touched* if it has a unit of several vertices, or two vertices of a ban set.
/// With p fixed, all are. Throws Stopped.
struct TouchedAndRest {
  TouchedAndRest(const InstanceData& instance, const Decomposition& decomposition, const ConstraintRows& rows,
                 const Objective& objective, const Deadline& deadline);

  Part touched;      // A list of pairs, unless it has no vertex.
  Part rest;         // In the instance's own kind of shape.
  Labels component;  // By vertex. Those that a unit links count as one.
};

/// Two units weigh what all their pairs gain, so it is solved under costs of 1.
struct UnitGraph {
  /// Throws Stopped.
  UnitGraph(const Part& touched, const Units& units, const Objective& objective, const Deadline& deadline);

  SignedGraph graph;           // Of the banned pairs, it has at least those that would gain.
  std::vector<Index> unit_of;  // By its vertex,
  Clusters members;            // and the instance's vertices in that.
  Cost forced = 0;             // What the instance's clusterings cost more than the same ones of this graph.
};

/// The edges of a cotree or an expression. Throws Stopped if they are too many.
Graph list_edges(const Shape& shape, const Deadline& deadline);

}  // namespace cliquify
