#include "io/write/group_store.hpp"

namespace cliquify {

void GroupStore::write(const InstanceData& instance, const Solution& solution) {
  if (!taxa) taxa = instance.origin.taxa;
  std::vector<Index> stored(instance.species.names.size() + 1, kNone);  // Spares a look-up for each gene.
  const auto stored_species = [&](Vertex v) {
    Index& id = stored[instance.species.of.empty() ? 0 : instance.species.of[v]];
    if (id == kNone)
      id = species.intern(instance.species_of(v).empty() ? kUnknownSpecies : instance.species_of(v));
    return id;
  };
  for (Vertex v = 0; v < instance.names.size(); ++v) stored_species(v);
  grouping_.for_each(instance, solution, [&](const Group& group) {
    labels.add(group.label(instance));
    if (instance.origin.nesting) families.add(instance.origin.nesting->family);
    if (group.support != nullptr) supports.push_back(*group.support);
    for (const Vertex v : group.vertices) {
      genes.add(instance.names[v]);
      species_of.push_back(stored_species(v));
    }
    begin.push_back(genes.size());
  });
}

std::map<std::string_view, Index> GroupStore::sorted_species() const {
  std::map<std::string_view, Index> sorted;
  for (Index id = 0; id < species.size(); ++id) sorted.emplace(species.names()[id], id);
  return sorted;
}

}  // namespace cliquify
