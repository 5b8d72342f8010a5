#include "io/write/grouping.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/text/table.hpp"

namespace cliquify {

Index count_species(const InstanceData& instance, std::span<const Vertex> genes) {
  if (instance.species.of.empty()) return 0;
  std::vector<Index> ids;
  ids.reserve(genes.size());
  for (const Vertex v : genes) {
    if (!instance.species_of(v).empty()) ids.push_back(instance.species.of[v]);
  }
  std::ranges::sort(ids);
  return static_cast<Index>(std::unique(ids.begin(), ids.end()) - ids.begin());
}

std::string Group::id(const InstanceData& instance) const {
  return fmt::format("{}.{}", instance.name, number);
}

std::string Group::label(const InstanceData& instance) const {
  return name.empty() ? id(instance) : id(instance) + ":" + name;
}

// A header or title is harmless: no gene has its name.
Grouping::Grouping(std::size_t min_species, const std::string& names, const ReadOptions& options)
    : min_species_(min_species), has_names_(!names.empty()) {
  if (!has_names_) return;
  const auto source = TextSource::open(names, options);
  for (Table table(*source, guess_delimiter(source->head())); table.next();) {
    if (!table.optional(1).empty()) genes_.add(names_.add(table[1]), spellings_of(table[0]));
  }
  if (names_.size() == 0) source->fail("expected rows of a gene and its name");
}

bool Grouping::keeps(const InstanceData& instance, std::span<const Vertex> cluster) const {
  if (min_species_ <= 1) return true;
  for (const Vertex v : cluster) {
    if (!instance.species_of(v).empty()) continue;
    throw Error(instance.name + ": --min-species needs species, and the gene " + excerpt(instance.names[v]) +
                " has none; give --species-tree, --species-regex or --species-map");
  }
  return count_species(instance, cluster) >= min_species_;
}

std::string Grouping::name(const InstanceData& instance, std::span<const Vertex> cluster) const {
  std::set<std::string_view> found;
  for (const Vertex v : cluster) {
    for (const Index row : genes_.find(spellings_of(instance.names[v], instance.species_of(v))).ids)
      found.insert(names_[row]);
  }
  return fmt::format("{}", fmt::join(found, "/"));
}

Cost proved_vertices(const Solution& solution) {
  Cost vertices = 0;
  for (std::size_t i = 0; i < solution.clusters.size(); ++i)
    vertices += is_proved(solution, i) ? std::ssize(solution.clusters[i]) : 0;
  return vertices;
}

}  // namespace cliquify
