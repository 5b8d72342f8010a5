#include "genes/species.hpp"

#include <memory>
#include <regex>
#include <set>

namespace cliquify {

SpeciesRule species_by_name(const Names& species) {
  auto known = std::make_shared<NameTable>();
  std::set<std::size_t, std::greater<>> distinct;
  for (Index i = 0; i < species.size(); ++i) {
    known->intern(species[i]);
    distinct.insert(species[i].size());
  }
  const std::vector<std::size_t> lengths(distinct.begin(), distinct.end());
  return {"--species-tree", [known, lengths](std::string_view gene) {
            for (const std::size_t length : lengths) {
              if (length > gene.size()) continue;
              for (const std::string_view end : {gene.substr(0, length), gene.substr(gene.size() - length)}) {
                if (known->find(end) != kNone) return end;
              }
            }
            return std::string_view();
          }};
}

SpeciesRule species_by_regex(const std::string& pattern) {
  std::shared_ptr<const std::regex> regex;
  try {
    regex = std::make_shared<const std::regex>(pattern);
  } catch (const std::regex_error& error) {
    throw Error("--species-regex '" + pattern + "' is not a regular expression: " + error.what());
  }
  return {"--species-regex '" + pattern + "'", [regex](std::string_view gene) {
            constexpr std::size_t kLongest = 1024;  // std::regex recurses on each character.
            std::cmatch match;
            if (gene.size() > kLongest || !std::regex_search(gene.begin(), gene.end(), match, *regex))
              return std::string_view();
            const auto& found = match[match.size() > 1 ? 1 : 0];
            return std::string_view(found.first, found.second);
          }};
}

SpeciesRule species_by_map(NameTable genes, Names species) {
  const auto map = std::make_shared<const std::pair<NameTable, Names>>(std::move(genes), std::move(species));
  return {"--species-map", [map](std::string_view gene) {
            const Index row = map->first.find(gene);
            return row == kNone ? std::string_view() : map->second[row];
          }};
}

std::string suggest_species_regex(const Names& genes) {
  constexpr Index kSample = 2000;
  std::string best;
  Index fewest = kNone;
  for (const char* pattern : {"^([^_]+)_", "^([^_]+_[^_]+)_", "^([^|]+)[|]", "^([^@]+)@", "_([A-Za-z][^_]*)$",
                              "@([^@]+)$", "[|]([^|]+)$", "^([^.]+)[.]", "^([^-]+)-", "^([A-Za-z]+)"}) {
    const SpeciesRule rule = species_by_regex(pattern);
    NameTable found;
    for (Index i = 0; i < std::min(genes.size(), kSample); ++i) found.intern(rule.find(genes[i]));
    // Species are few, but one alone is more likely a shared prefix.
    const Index score = found.size() == 1 ? kNone - 1 : found.size();
    const bool last_resort = std::string_view(pattern) == "^([A-Za-z]+)";
    if (found.find("") != kNone || score >= fewest || (last_resort && !best.empty())) continue;
    fewest = score;
    best = pattern;
  }
  return best;
}

}  // namespace cliquify
