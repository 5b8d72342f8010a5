#include "genes/species.hpp"

#include <algorithm>
#include <array>
#include <regex>

namespace cliquify {

namespace {

// The ways in which a gene's name may spell each species.
class Spellings {
 public:
  explicit Spellings(const std::vector<std::string_view>& species) {
    for (const std::string_view name : species) add(name, name);
    for (const std::string_view name : species) add(with_underscores(name), name);
    for (const std::string_view name : species) {
      std::string with_dots(name);
      std::ranges::replace(with_dots, ' ', '_');
      add(with_dots, name);
    }
    for (auto* index : {&by_start_, &by_end_}) {
      for (std::vector<std::size_t>& lengths : *index) {
        std::ranges::sort(lengths, std::greater<>());
        lengths.erase(std::unique(lengths.begin(), lengths.end()), lengths.end());
      }
    }
  }

  // The start wins a tie.
  [[nodiscard]] std::string_view longest_at_an_end(std::string_view gene) const {
    if (gene.empty()) return {};
    std::size_t longest = 0;
    std::string_view species;
    for (const bool at_start : {true, false}) {
      for (const std::size_t length : at_start ? by_start_[byte(gene.front())] : by_end_[byte(gene.back())]) {
        if (length <= longest) break;
        if (length > gene.size()) continue;
        const Index id = spellings_.find(gene.substr(at_start ? 0 : gene.size() - length, length));
        if (id != kNone) std::tie(longest, species) = std::pair(length, species_[id]);
      }
    }
    return species;
  }

 private:
  static std::size_t byte(char c) { return static_cast<unsigned char>(c); }

  void add(std::string_view spelling, std::string_view species) {
    if (spelling.empty()) return;
    if (spellings_.intern(spelling) == species_.size()) species_.add(species);
    by_start_[byte(spelling.front())].push_back(spelling.size());
    by_end_[byte(spelling.back())].push_back(spelling.size());
  }

  NameTable spellings_;
  Names species_;  // By spelling.
  // The lengths of the spellings with each first byte and each last one, so that few are looked up.
  std::array<std::vector<std::size_t>, 256> by_start_;
  std::array<std::vector<std::size_t>, 256> by_end_;
};

std::string_view loosely_at_an_end(std::string_view gene, const SpeciesTree& tree) {
  Clade species = kNone;
  for_each_cut(gene, [&](std::string_view end, std::string_view /*rest*/) {
    species = tree.find_species(end);
    return species != kNone;
  });
  return species == kNone ? std::string_view() : tree.name(species);
}

}  // namespace

SpeciesRule species_by_name(std::shared_ptr<const SpeciesTree> tree) {
  auto spellings = std::make_shared<const Spellings>(tree->species());
  std::string choices = "; " + describe_species(*tree);
  return {"--species-tree",
          [tree = std::move(tree), spellings](std::string_view gene, std::string_view tag) {
            const Clade tagged = tag.empty() ? kNone : tree->find_species(tag);
            if (tagged != kNone) return tree->name(tagged);
            const std::string_view species = spellings->longest_at_an_end(gene);
            return species.empty() ? loosely_at_an_end(gene, *tree) : species;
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
