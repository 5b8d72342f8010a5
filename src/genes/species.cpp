#include "genes/species.hpp"

#include <algorithm>
#include <regex>

namespace cliquify {

namespace {

// The ways in which a gene's name may spell each species.
class Spellings {
 public:
  explicit Spellings(const std::vector<std::string_view>& species) {
    for (const std::string_view name : species) add(name, name);
    for (const std::string_view name : species) add(with_underscores(name), name);
    std::ranges::sort(lengths_, std::greater<>());
    lengths_.erase(std::unique(lengths_.begin(), lengths_.end()), lengths_.end());
  }

  [[nodiscard]] std::string_view longest_at_an_end(std::string_view gene) const {
    for (const std::size_t length : lengths_) {
      if (length > gene.size()) continue;
      for (const std::string_view end : {gene.substr(0, length), gene.substr(gene.size() - length)}) {
        if (const Index id = spellings_.find(end); id != kNone) return species_[id];
      }
    }
    return {};
  }

 private:
  void add(std::string_view spelling, std::string_view species) {
    if (spellings_.intern(spelling) == species_.size()) species_.add(species);
    lengths_.push_back(spelling.size());
  }

  NameTable spellings_;
  Names species_;  // By spelling.
  std::vector<std::size_t> lengths_;
};

}  // namespace

SpeciesRule species_by_name(std::shared_ptr<const SpeciesTree> tree) {
  auto spellings = std::make_shared<const Spellings>(tree->species());
  std::string choices = "; " + describe_species(*tree);
  return {"--species-tree",
          [tree = std::move(tree), spellings](std::string_view gene, std::string_view tag) {
            const Clade tagged = tag.empty() ? kNone : tree->find_species(tag);
            return tagged != kNone ? tree->name(tagged) : spellings->longest_at_an_end(gene);
          },
          std::move(choices)};
}

SpeciesRule species_by_regex(const std::string& pattern) {
  std::shared_ptr<const std::regex> regex;
  try {
    regex = std::make_shared<const std::regex>(pattern);
  } catch (const std::regex_error& error) {
    throw Error("--species-regex '" + pattern + "' is not a regular expression: " + error.what());
  }
  return {"--species-regex '" + pattern + "'", [regex](std::string_view gene, std::string_view /*tag*/) {
            constexpr std::size_t kLongest = 1024;  // std::regex recurses on each character.
            std::cmatch match;
            if (gene.size() > kLongest || !std::regex_search(gene.begin(), gene.end(), match, *regex))
              return std::string_view();
            const auto& found = match[match.size() > 1 ? 1 : 0];
            return std::string_view(found.first, found.second);
          }};
}

}  // namespace cliquify
