// For formats that cannot be written before the last group is known.
#pragma once

#include <map>

#include "io/write/writer.hpp"

namespace cliquify {

class GroupStore : public Writer {
 public:
  explicit GroupStore(const Grouping& grouping) : grouping_(grouping) {}
  void write(const InstanceData& instance, const Solution& solution) final;

 protected:
  static constexpr std::string_view kUnknownSpecies = "unknown";

  [[nodiscard]] bool has_support() const { return grouping_.has_support(); }
  [[nodiscard]] Index group_count() const { return labels.size(); }
  /// Those of the groups that are not written too, so that the columns do not depend on --min-species.
  [[nodiscard]] std::map<std::string_view, Index> sorted_species() const;

  Names labels;
  std::vector<Index> begin{0};    // Of each group's genes.
  Names families;                 // By group, if the levels are nested.
  std::vector<Support> supports;  // By group, if they were measured.
  Names genes;
  NameTable species;
  std::vector<Index> species_of;
  std::shared_ptr<const Level> taxa;  // Null with no species tree.

 private:
  const Grouping& grouping_;
};

}  // namespace cliquify
