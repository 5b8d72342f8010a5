// The report's data on ortholog groups: their copies in each species, and the species tree.
#pragma once

#include "genes/species_tree.hpp"
#include "io/write/grouping.hpp"

namespace cliquify {

class ReportGroups {
 public:
  explicit ReportGroups(const Grouping& grouping) : grouping_(grouping) {}

  /// JSON: for each cluster its name, size, support, doubt, and pairs of a column and a count. Empty unless
  /// it has a level.
  std::string rows(const InstanceData& instance, const Solution& solution);
  /// JSON fields: the species of the `columns`, and the `tree` with each node after its parent.
  [[nodiscard]] std::string fields(const Totals& totals) const;

 private:
  const Grouping& grouping_;
  NameTable columns_;
  std::shared_ptr<const Level> taxa_;
};

}  // namespace cliquify
