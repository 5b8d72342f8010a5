// Which of the names in some rows the input has had so far.
#pragma once

#include <mutex>

#include "io/solutions/solution_file.hpp"

namespace cliquify {

/// A name in a row, and the vertex that it stands for in one instance.
struct Sighting {
  Index row;
  Index mention;
  Vertex vertex;

  [[nodiscard]] auto order() const { return std::tuple(row, mention, vertex); }
};

/// Calls visit(row, vertices) for each row of these, which are in order.
void for_each_row(std::span<const Sighting> sightings,
                  const std::function<void(Index, std::span<const Vertex>)>& visit);

/// The rows are the groups of a block. All its mentions must be there before the first record.
class Sightings {
 public:
  explicit Sightings(const SolutionBlock& rows) : rows_(rows) {}

  /// Those of one instance, in order. From any thread.
  void record(std::span<const Sighting> sightings);

  /// The names that no instance had. Throws Error about `source` if that is all of them.
  [[nodiscard]] std::vector<std::string> unseen(const std::string& source) const;
  /// The rows whose names are in several instances, with none that has them all.
  [[nodiscard]] std::vector<Index> scattered() const;

 private:
  const SolutionBlock& rows_;
  std::mutex mutex_;
  std::vector<bool> seen_;           // By mention.
  std::vector<Index> most_at_once_;  // By row.
};

}  // namespace cliquify
