// Finds the genes' sequences in FASTA files. The files are streamed, and what is wanted is kept on disk.
#pragma once

#include <fstream>

#include "io/text/text_source.hpp"
#include "model/names.hpp"

namespace cliquify {

/// The file itself, or the FASTA files in a folder. Throws if there is none.
std::vector<std::string> fasta_files(const std::string& path);

class Sequences {
 public:
  /// Gene i is of species species_of[i]. `scratch` names a new file, which is removed at once.
  Sequences(const Names& genes, const Names& species, const std::vector<Index>& species_of,
            const std::string& scratch);

  void read(TextSource& source);
  [[nodiscard]] bool has(Index gene) const { return found_[gene].fit != Fit::kNone; }
  /// The record's description, a line end, and its lines of letters.
  std::string record(Index gene);

 private:
  /// How well a record's name fits a gene's.
  enum class Fit : std::uint8_t { kNone, kWithoutSpecies, kWhole };
  struct Spelling {
    Index gene;
    Index next;  // Of the same text.
    Fit fit;
  };
  struct Found {
    std::uint64_t offset = 0;
    std::uint64_t bytes = 0;
    Fit fit = Fit::kNone;
  };

  void add_spelling(std::string_view text, Index gene, Fit fit);
  [[nodiscard]] Index species_of_file(const std::string& file) const;
  /// The genes that take a record of this name from a file of this species.
  std::vector<Index> claim(std::string_view name, Index species, const TextSource& source);

  const Names& genes_;
  const Names& species_;
  const std::vector<Index>& species_of_;
  NameTable texts_;
  std::vector<Index> first_;  // By text.
  std::vector<Spelling> spellings_;
  std::vector<Found> found_;
  std::fstream spool_;
  std::uint64_t spooled_ = 0;
};

}  // namespace cliquify
