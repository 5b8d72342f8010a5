// What a reader produces and a solver takes: a graph in one of three shapes, with its names.
#pragma once

#include <variant>

#include "model/expression.hpp"
#include "model/names.hpp"

namespace cliquify {

using Shape = std::variant<Graph, Cotree, Expression>;

Index vertex_count(const Shape& shape);
Cost edge_count(const Shape& shape);
/// Throws if the edges are too many to list.
Graph to_graph(const Shape& shape);

/// The species of each vertex. `of` is empty when the input has none; an unknown species has an empty name.
struct Species {
  Names names;
  std::vector<Index> of;
};

struct InstanceData {
  std::string name;
  Names names;
  Species species;
  Shape shape;  // A cotree here is canonical, and an expression is normalised and wider than 1.
  Cost edges = 0;
  std::vector<Vertex> by_name;  // See order_by_name.
  std::vector<Index> key;       // Orders vertices by name and species, whatever the input's order.
  std::vector<Vertex> repeats;  // The vertices whose name an earlier vertex has.
  bool genes = false;           // Edges are ortholog pairs.
  std::vector<std::string> warnings;

  [[nodiscard]] std::string_view species_of(Vertex v) const {
    return species.of.empty() ? std::string_view() : species.names[species.of[v]];
  }
  /// The vertices by key.
  [[nodiscard]] std::vector<Vertex> by_key() const;
};

/// Fills the fields that follow from the others.
InstanceData make_instance(std::string name, Names names, Shape shape, Species species = {});

}  // namespace cliquify
