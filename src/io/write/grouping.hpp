// Which clusters are written, and what they are called.
#pragma once

#include "genes/gene_names.hpp"
#include "model/instance.hpp"

namespace cliquify {

/// Known species only.
Index count_species(const InstanceData& instance, std::span<const Vertex> genes);

inline bool is_proved(const Solution& solution, std::size_t cluster) {
  return cluster < solution.proved.size() && solution.proved[cluster];
}
/// In the clusters that are.
Cost proved_vertices(const Solution& solution);

struct Group {
  Index number;  // From 1 in each instance, whether or not the others are written.
  Index first;   // How many vertices the earlier clusters have.
  std::span<const Vertex> vertices;
  bool proved;
  std::string name;  // Its genes' names, with '/' between them.

  /// "family.number".
  [[nodiscard]] std::string id(const InstanceData& instance) const;
  /// The id, and ":name" if there is one.
  [[nodiscard]] std::string label(const InstanceData& instance) const;
};

class Grouping {
 public:
  /// `names` is a file with rows of a gene and its name, or empty.
  Grouping(std::size_t min_species, const std::string& names, const ReadOptions& options);

  [[nodiscard]] std::size_t min_species() const { return min_species_; }
  [[nodiscard]] bool has_names() const { return has_names_; }

  template <class Visit>
  void for_each(const InstanceData& instance, const Solution& solution, Visit visit) const {
    Index number = 0;
    Index first = 0;
    for (const auto& cluster : solution.clusters) {
      ++number;
      if (keeps(instance, cluster))
        visit(Group{number, first, cluster, is_proved(solution, number - 1),
                    has_names_ ? name(instance, cluster) : ""});
      first += size32(cluster);
    }
  }

 private:
  [[nodiscard]] bool keeps(const InstanceData& instance, std::span<const Vertex> cluster) const;
  [[nodiscard]] std::string name(const InstanceData& instance, std::span<const Vertex> cluster) const;

  std::size_t min_species_;
  bool has_names_;
  NameIndex genes_;  // Gives rows.
  Names names_;      // By row.
};

}  // namespace cliquify
