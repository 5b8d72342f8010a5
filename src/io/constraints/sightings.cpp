#include "io/constraints/sightings.hpp"

#include <algorithm>

#include "model/wording.hpp"

namespace cliquify {

void for_each_row(std::span<const Sighting> sightings,
                  const std::function<void(Index, std::span<const Vertex>)>& visit) {
  std::vector<Vertex> vertices;
  for (std::size_t i = 0; i < sightings.size(); ++i) {
    vertices.push_back(sightings[i].vertex);
    if (i + 1 < sightings.size() && sightings[i + 1].row == sightings[i].row) continue;
    visit(sightings[i].row, vertices);
    vertices.clear();
  }
}

void Sightings::record(std::span<const Sighting> sightings) {
  const std::scoped_lock lock(mutex_);
  seen_.resize(rows_.mentions.size(), false);
  most_at_once_.resize(rows_.groups, 0);
  for (const Sighting& sighting : sightings) seen_[sighting.mention] = true;
  for_each_row(sightings, [&](Index row, std::span<const Vertex> vertices) {
    most_at_once_[row] = std::max(most_at_once_[row], size32(vertices));
  });
}

std::vector<std::string> Sightings::unseen(const std::string& source) const {
  std::vector<std::string> names;
  for (Index name = 0; name < rows_.names.size(); ++name) {
    bool seen = false;
    for (Index at = rows_.first[name]; at < seen_.size(); at = rows_.mentions[at].next)
      seen = seen || seen_[at];
    const std::string_view text = rows_.names.names()[name];
    if (!seen) names.emplace_back(text.substr(text.find('\0') + 1));
  }
  if (!names.empty() && names.size() == rows_.names.size())
    throw Error(source + ": no name in it, such as " + excerpt(names[0]) +
                ", is a vertex of the input; is it the right file?");
  return names;
}

std::vector<Index> Sightings::scattered() const {
  std::vector<Index> in_all(most_at_once_.size(), 0);
  for (Index mention = 0; mention < seen_.size(); ++mention)
    in_all[rows_.mentions[mention].group] += seen_[mention] ? 1 : 0;
  std::vector<Index> rows = identity(in_all.size());
  std::erase_if(rows, [&](Index row) { return in_all[row] == most_at_once_[row]; });
  return rows;
}

}  // namespace cliquify
