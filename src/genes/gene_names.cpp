#include "genes/gene_names.hpp"

#include <algorithm>

namespace cliquify {
namespace {

constexpr std::string_view kFigures = "0123456789";
constexpr std::string_view kCapitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

// Each kind of step counts for more than all the milder ones that two names can take.
constexpr int kFirstWord = 1;
constexpr int kWithoutSpecies = 2;
constexpr int kInnerId = 8;
constexpr int kWithoutVersion = 32;
constexpr int kOtherId = 128;

// Empty unless the name starts or ends with the species.
std::string_view without_species(std::string_view gene, const std::string& loose_species) {
  std::string_view found;
  for_each_cut(gene, [&](std::string_view end, std::string_view rest) {
    if (end.size() >= loose_species.size() && loose_name(end) == loose_species) found = rest;
    return !found.empty();
  });
  return found;
}

// ENSMUSP00000000001.4, XP_012345.2 and AAB12345.1 have a version. In AT1G01010.1 and g12.t1 the dot starts
// an isoform.
std::string_view without_version(std::string_view id) {
  constexpr std::size_t kLeastFigures = 5;
  const std::size_t dot = id.rfind('.');
  if (dot == std::string_view::npos || dot + 1 == id.size() ||
      id.find_first_not_of(kFigures, dot + 1) != std::string_view::npos)
    return {};
  const std::string_view stem = id.substr(0, dot);
  std::size_t letters = std::min(stem.size(), stem.find_first_not_of(kCapitals));
  if (letters == 2 && stem.substr(letters).starts_with('_')) ++letters;
  const bool numbered = letters > 0 && letters < stem.size() &&
                        stem.find_first_not_of(kFigures, letters) == std::string_view::npos;
  return numbered && (stem.starts_with("ENS") || stem.size() - letters >= kLeastFigures) ? stem
                                                                                         : std::string_view();
}

bool is_database(std::string_view tag) {
  constexpr std::string_view kTags = " sp tr gi ref gb emb dbj lcl gnl pdb pir prf ";
  return tag.size() <= 3 && kTags.find(" " + std::string(tag) + " ") != std::string_view::npos;
}

void add_id(std::string_view id, int steps, std::vector<Spelling>& spellings) {
  if (id.empty()) return;
  spellings.push_back({newick_safe(id), steps});
  if (const std::string_view bare = without_version(id); !bare.empty())
    spellings.push_back({std::string(bare), steps + kWithoutVersion});
}

// "sp|P12345|KIN_HUMAN", "gi|129295|ref|NP_001.1|" or "gnl|database|id".
void add_with_inner_ids(std::string_view name, int steps, std::vector<Spelling>& spellings) {
  add_id(name, steps, spellings);
  if (name.find('|') == std::string_view::npos || !is_database(name.substr(0, name.find('|')))) return;
  bool names_database = false;
  for (std::size_t begin = 0, end = 0; end != std::string_view::npos; begin = end + 1) {
    end = name.find('|', begin);
    const std::string_view field = name.substr(begin, end - begin);
    if (!std::exchange(names_database, field == "gnl") && !is_database(field))
      add_id(field, steps + kInnerId, spellings);
  }
}

}  // namespace

std::string with_underscores(std::string_view species) {
  std::string name(species);
  std::ranges::replace_if(
      name, [](char c) { return c == ' ' || c == '.'; }, '_');
  return name;
}

std::string loose_name(std::string_view species) {
  std::string name;
  for (const char c : with_underscores(species)) {
    if (c != '_' || !name.ends_with('_')) name += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  if (name.ends_with('_') || name.ends_with('*')) name.pop_back();
  return name;
}

std::string newick_safe(std::string_view name) {
  std::string safe(name);
  constexpr std::string_view kReplaced = ":;(),[]=\t";
  for (std::size_t at = safe.find_first_of(kReplaced); at != std::string::npos;
       at = safe.find_first_of(kReplaced, at))
    safe[at] = '_';
  return safe;
}

std::string orthofinder_leaf(std::string_view species, std::string_view gene) {
  return newick_safe(with_underscores(species).append("_").append(gene));
}

void for_each_cut(std::string_view gene,
                  const std::function<bool(std::string_view, std::string_view)>& visit) {
  constexpr std::string_view kSeparators = "_|@-";
  constexpr std::size_t kLongestSpecies = 256;
  for (std::size_t length = std::min(kLongestSpecies, std::max<std::size_t>(gene.size(), 2) - 2); length > 0;
       --length) {
    const std::size_t rest = gene.size() - length - 1;
    if (kSeparators.find(gene[length]) != std::string_view::npos &&
        visit(gene.substr(0, length), gene.substr(length + 1)))
      return;
    if (kSeparators.find(gene[rest]) != std::string_view::npos &&
        visit(gene.substr(rest + 1), gene.substr(0, rest)))
      return;
  }
}

std::vector<Spelling> spellings_of(std::string_view name, std::string_view species) {
  std::vector<Spelling> spellings;
  const std::string loose_species = loose_name(species);
  // --qualify-names adds the species to a name that may have it already.
  for (int times = 0; times <= 2 && !name.empty(); ++times) {
    add_with_inner_ids(name, times * kWithoutSpecies, spellings);
    name = species.empty() ? "" : without_species(name, loose_species);
  }
  return spellings;
}

std::vector<Spelling> spellings_of_header(std::string_view header) {
  std::vector<Spelling> spellings;
  const std::size_t blank = header.find_first_of(" \t");
  if (blank != std::string_view::npos) spellings.push_back({newick_safe(header), 0});
  add_with_inner_ids(header.substr(0, blank), kFirstWord, spellings);
  for (const std::string_view key : {" transcript:", " gene:", "[protein_id=", "[locus_tag="}) {
    const std::size_t at = header.find(key);
    if (at == std::string_view::npos) continue;
    const std::string_view rest = header.substr(at + key.size());
    add_id(rest.substr(0, rest.find_first_of(" \t]")), kOtherId, spellings);
  }
  return spellings;
}

void NameIndex::add(Index id, const std::vector<Spelling>& spellings) {
  for (const auto& [text, steps] : spellings) {
    const Index known = texts_.intern(text);
    first_.resize(texts_.size(), kNone);
    entries_.push_back({id, first_[known], steps});
    first_[known] = size32(entries_) - 1;
  }
}

NameIndex::Fit NameIndex::find(const std::vector<Spelling>& spellings,
                               const std::function<bool(Index)>& allowed) const {
  Fit best;
  for (const Spelling& spelling : spellings) {
    const Index known = texts_.find(spelling.text);
    for (Index at = known == kNone ? kNone : first_[known]; at != kNone; at = entries_[at].next) {
      const int steps = spelling.steps + entries_[at].steps;
      if (steps > best.steps || (allowed && !allowed(entries_[at].id))) continue;
      if (steps < best.steps) best = {{}, steps};
      best.ids.push_back(entries_[at].id);
    }
  }
  std::ranges::sort(best.ids);
  best.ids.erase(std::unique(best.ids.begin(), best.ids.end()), best.ids.end());
  return best;
}

}  // namespace cliquify
