// The one rule by which a gene is found in another file: a FASTA header, a row of --names or of
// --species-map.
//
// Both sides are spelled in several ways, from the whole name down to a bare accession. Two names fit if they
// share a spelling, and the fewer steps that took, the better.
#pragma once

#include "model/names.hpp"

namespace cliquify {

/// With '_' for each blank and dot, as a species is written inside a gene's name.
std::string with_underscores(std::string_view species);
/// What two spellings of a species share: the same in lower case, with no '_' twice or at the end.
std::string loose_name(std::string_view species);
/// With '_' for each character that Newick or NHX gives a meaning, as tree programs rewrite names.
std::string newick_safe(std::string_view name);
/// OrthoFinder's name for a gene in a tree.
std::string orthofinder_leaf(std::string_view species, std::string_view gene);

/// Calls visit(end, rest) for each way to cut a name at a separator, where `end` may be a species: the
/// longest first. Stops when that returns true.
void for_each_cut(std::string_view gene,
                  const std::function<bool(std::string_view, std::string_view)>& visit);

struct Spelling {
  std::string text;
  int steps = 0;
};

/// The name; the name without its species, if that is known; each id inside UniProt's and NCBI's
/// "db|id|name"; and an accession of Ensembl or NCBI without its version.
std::vector<Spelling> spellings_of(std::string_view name, std::string_view species = {});
/// The whole header, those of its first word, and the other ids that Ensembl and NCBI put in the description.
std::vector<Spelling> spellings_of_header(std::string_view header);

/// The names on one side, to be looked up with those on the other.
class NameIndex {
 public:
  void add(Index id, const std::vector<Spelling>& spellings);

  struct Fit {
    std::vector<Index> ids;  // Empty if none fits.
    int steps = std::numeric_limits<int>::max();
  };
  /// Those that fit best, of the ones that are allowed.
  [[nodiscard]] Fit find(const std::vector<Spelling>& spellings,
                         const std::function<bool(Index)>& allowed = {}) const;

 private:
  struct Entry {
    Index id;
    Index next;  // Of the same text.
    int steps;
  };

  NameTable texts_;
  std::vector<Index> first_;  // By text.
  std::vector<Entry> entries_;
};

}  // namespace cliquify
