// What a method is given: one part and its problem, with the other shapes of the part made on demand.
#pragma once

#include <array>

#include "solve/gains/listed_gains.hpp"
#include "solve/parts/parts.hpp"
#include "structure/binarise.hpp"

namespace cliquify {

class Task {
 public:
  Task(Part& own_part, const Objective& own_objective, const Options& own_options, const Limits& limits)
      : part(own_part), objective(own_objective), options(own_options), limits_(limits) {}

  [[nodiscard]] Index vertex_count() const { return size32(part.vertices); }
  [[nodiscard]] Cost edge_count() const { return cliquify::edge_count(part.shape); }

  /// Null unless the part is a cograph.
  [[nodiscard]] const Cotree* cotree() const { return std::get_if<Cotree>(&part.shape); }
  /// Lists the edges if need be. Throws Error if they are too many.
  ListedGains gains();
  /// Searches for one if need be. Null if none was found, or the part is weighted.
  const Expression* expression(Twins twins);

  Part& part;
  const Objective& objective;
  const Options& options;

 private:
  [[nodiscard]] std::optional<Expression> search(Twins twins) const;

  const Limits& limits_;
  std::optional<Graph> listed_;
  std::array<std::optional<Expression>, 3> expressions_;  // By Twins.
  bool too_wide_ = false;
};

}  // namespace cliquify
