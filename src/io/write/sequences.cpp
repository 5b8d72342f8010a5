#include "io/write/sequences.hpp"

#include <algorithm>
#include <filesystem>

#include "io/trees/orthofinder.hpp"

namespace cliquify {
namespace {

bool has_fasta_name(const std::filesystem::path& file) {
  static const std::vector<std::string_view> known =
      words(".fa .faa .fas .fasta .fna .ffn .fsa .pep .cds .aa .afa .mfa");
  const std::filesystem::path plain =
      lower(file.extension().string()) == ".gz" ? file.stem() : file.filename();
  return !plain.string().starts_with('.') && std::ranges::count(known, lower(plain.extension().string())) > 0;
}

bool is_name_separator(char c) { return c == '_' || c == '|' || c == '@' || c == '-'; }

// Empty unless the name starts or ends with its species.
std::string_view without_species(std::string_view gene, std::string_view species) {
  const std::size_t length = species.size();
  if (gene.size() <= length + 1) return {};
  const std::string loose = loose_name(species);
  if (is_name_separator(gene[length]) && loose_name(gene.substr(0, length)) == loose)
    return gene.substr(length + 1);
  const std::size_t rest = gene.size() - length - 1;
  return is_name_separator(gene[rest]) && loose_name(gene.substr(rest + 1)) == loose ? gene.substr(0, rest)
                                                                                     : "";
}

}  // namespace

std::vector<std::string> fasta_files(const std::string& path) {
  std::error_code error;
  if (path != "-" && !std::filesystem::exists(path, error)) throw Error(path + ": no such file or folder");
  if (!std::filesystem::is_directory(path, error)) return {path};
  std::vector<std::string> files;
  for (const auto& entry : std::filesystem::directory_iterator(path, error)) {
    if (!entry.is_directory() && has_fasta_name(entry)) files.push_back(entry.path());
  }
  if (files.empty()) throw Error(path + ": the folder holds no file with a name like *.fa, *.faa or *.fasta");
  std::ranges::sort(files);
  return files;
}

Sequences::Sequences(const Names& genes, const Names& species, const std::vector<Index>& species_of,
                     const std::string& scratch)
    : genes_(genes),
      species_(species),
      species_of_(species_of),
      found_(genes.size()),
      spool_(scratch, std::ios::in | std::ios::out | std::ios::trunc | std::ios::binary) {
  std::filesystem::remove(scratch);
  for (Index gene = 0; gene < genes.size(); ++gene) {
    add_spelling(genes[gene], gene, Fit::kWhole);
    add_spelling(without_species(genes[gene], species[species_of[gene]]), gene, Fit::kWithoutSpecies);
  }
}

// Names are compared as tree programs rewrite them.
void Sequences::add_spelling(std::string_view text, Index gene, Fit fit) {
  if (text.empty()) return;
  const Index id = texts_.intern(newick_safe(text));
  first_.resize(texts_.size(), kNone);
  spellings_.push_back({gene, first_[id], fit});
  first_[id] = size32(spellings_) - 1;
}

// The longest species that is the file's name up to a dot; kNone if there is none.
Index Sequences::species_of_file(const std::string& file) const {
  Index best = kNone;
  for (Index id = 0; id < species_.size(); ++id) {
    const std::size_t length = species_[id].size();
    const bool fits = length < file.size() && file[length] == '.' &&
                      loose_name(file.substr(0, length)) == loose_name(species_[id]);
    if (fits && (best == kNone || length > species_[best].size())) best = id;
  }
  return best;
}

std::vector<Index> Sequences::claim(std::string_view name, Index species, const TextSource& source) {
  const Index text = texts_.find(newick_safe(name));
  std::vector<Spelling> fitting;
  for (Index at = text == kNone ? kNone : first_[text]; at != kNone; at = spellings_[at].next) {
    if (species == kNone || species_of_[spellings_[at].gene] == species) fitting.push_back(spellings_[at]);
  }
  if (fitting.empty()) return {};
  const Fit best = std::ranges::max(fitting, {}, &Spelling::fit).fit;
  std::erase_if(fitting, [&](const Spelling& s) { return s.fit != best; });
  const auto of_other_species = [&](const Spelling& s) {
    return species_of_[s.gene] != species_of_[fitting[0].gene];
  };
  if (std::ranges::any_of(fitting, of_other_species)) {
    source.warn(
        source.last_line().describe("genes of several species are called " + excerpt(name) +
                                    ", so this record is not used; name each FASTA file after its species"));
    return {};
  }
  std::vector<Index> takers;
  for (const Spelling& spelling : fitting) {
    Found& found = found_[spelling.gene];
    if (found.fit == best)
      source.warn(source.last_line().describe(excerpt(genes_[spelling.gene]) +
                                              " has a second sequence; the first is used"));
    if (found.fit >= best) continue;
    found = {spooled_, 0, best};
    takers.push_back(spelling.gene);
  }
  return takers;
}

void Sequences::read(TextSource& source) {
  const Index species = species_of_file(source.short_name());
  std::vector<Index> takers;
  bool started = false;
  for (std::string_view line; source.next_line(line);) {
    std::string_view kept = trim(line);
    if (kept.empty() || kept[0] == ';' || kept[0] == '#') continue;
    if (kept[0] == '>') {
      started = true;
      // A record is named by its whole first line, or else by the first word.
      const std::string_view header = kept = trim(kept.substr(1));
      const std::string_view word = take_word(kept);
      takers = kept.empty() ? std::vector<Index>() : claim(header, species, source);
      takers.empty() ? void(takers = claim(word, species, source)) : void(kept = {});
    }
    if (!started) source.fail("expected a FASTA record, which starts with '>'");
    if (takers.empty()) continue;
    spool_.write(kept.data(), static_cast<std::streamsize>(kept.size())).put('\n');
    spooled_ += kept.size() + 1;
    for (const Index gene : takers) found_[gene].bytes += kept.size() + 1;
  }
  if (!spool_.flush()) throw Error("cannot write the sequences: " + std::generic_category().message(errno));
}

std::string Sequences::record(Index gene) {
  std::string text(found_[gene].bytes, '\0');
  spool_.seekg(static_cast<std::streamoff>(found_[gene].offset));
  if (!spool_.read(text.data(), static_cast<std::streamsize>(text.size())))
    throw Error("cannot read the sequences back: " + std::generic_category().message(errno));
  return text;
}

}  // namespace cliquify
