#include "io/input/other_formats.hpp"

#include <algorithm>
#include <array>

#include "io/text/table.hpp"
#include "io/text/xml.hpp"

namespace cliquify {
namespace {

constexpr std::string_view kOfSequences = "; make gene trees or a table of hits from it first";
constexpr std::string_view kOfGroups =
    ", not a graph or a gene tree; 'cliquify verify INPUT --solution FILE' checks groups";

struct Signature {
  std::string_view start;
  std::string_view format;
  std::string_view advice;
};
constexpr std::array kSignatures{
    Signature{"# STOCKHOLM", "a Stockholm alignment", kOfSequences},
    Signature{"CLUSTAL W", "a Clustal alignment", kOfSequences},
    Signature{"CLUSTAL O(", "a Clustal alignment", kOfSequences},
    Signature{"##gff-version", "GFF"},
    Signature{"##fileformat=VCF", "VCF"},
    Signature{"@HD\tVN:", "SAM"},
    Signature{"@SQ\tSN:", "SAM"},
    Signature{"%PDF-", "PDF"},
    Signature{"<!DOCTYPE html", "a web page"},
    Signature{"<html", "a web page"},
    Signature{"cliquify-certificate", "a certificate", "; give it to 'cliquify verify --certificate'"},
    Signature{"#OG_name", "one of Broccoli's tables of groups", "; give its dir_step4/orthologous_pairs.txt"},
    Signature{"version https://git-lfs", "a Git LFS pointer", "; fetch the file itself"}};

// A table is told by columns that no edge list has together.
struct Columns {
  std::string_view first;
  std::string_view second;
  std::string_view format;
  std::string_view advice;
};
constexpr std::string_view kOfOrthoFinder = "; give the whole Results folder";
constexpr std::array kTables{
    Columns{"cluster", "vertex", "a table of clusters", kOfGroups},
    Columns{"lowerbound", "insertions", "a summary of cliquify"},
    Columns{"orthogroup", "genetreenode", "OrthoFinder's Duplications.tsv", kOfOrthoFinder},
    Columns{"hog", "genetreeparentclade", "OrthoFinder's table of hierarchical orthogroups", kOfOrthoFinder},
    Columns{"gene", "orthogroup", "Possvm's table of groups", "; give its pairs_orthologs.csv"},
    Columns{"genes", "algconn", "Proteinortho's table of groups", "; give its .proteinortho-graph"},
    Columns{"groupid", "spingrp", "SonicParanoid's table of groups",
            "; give its species_to_species_orthologs folder"},
    Columns{"roothog", "protein", "FastOMA's table of groups", "; give its FastOMA_HOGs.orthoxml"},
    Columns{"gene", "species", "a table of species", "; give it as --species-map"}};

bool is_sequence(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](unsigned char c) {
    return std::isalpha(c) != 0 || c == '*' || c == '-' || c == '?' || c == '.';
  });
}

bool is_phylip(const std::vector<Row>& rows) {
  constexpr std::size_t kShortest = 10;  // Its blocks have ten letters.
  return rows.size() > 1 && rows[0].size() == 2 && all_digits(rows[0][0]) && all_digits(rows[0][1]) &&
         rows[1].size() > 1 && rows[1][1].size() >= kShortest && is_sequence(rows[1][1]);
}

bool is_dot(std::string_view text) {
  const std::string first = lower(take_word(text));
  const std::string_view line = trim(take_until(text, '\n'));
  return first.starts_with("graph{") || first.starts_with("digraph{") ||
         ((first == "graph" || first == "digraph" || first == "strict") &&
          (line.find('{') != std::string_view::npos || trim(text).starts_with('{')));
}

bool is_json(std::string_view text) {
  const std::size_t value = text.find_first_not_of("{[ \t\n");
  return text.substr(0, value).find('{') != std::string_view::npos && value != std::string_view::npos &&
         text[value] == '"';
}

// "name: member member ...", as OrthoFinder's Orthogroups.txt and OrthoMCL's groups.txt have.
bool lists_named_groups(const std::vector<Row>& rows) {
  const auto named = [](const Row& row) {
    return row.size() > 2 && row[0].ends_with(':') && row[1].find_first_of("(['") == std::string::npos &&
           !row.back().ends_with(';');
  };
  return !rows.empty() && std::ranges::all_of(rows, named);
}

std::string describe_other_text(std::string_view head) {
  const std::string_view text = trim(head);
  for (const auto& [start, format, advice] : kSignatures) {
    if (starts_ignoring_case(text, start)) return std::string(format).append(advice);
  }
  const std::vector<Row> rows = sample_rows(head, kBlanks, 3);
  if (rows.size() > 1 && rows[0][0].starts_with('>') && rows[1].size() == 1 && is_sequence(rows[1][0]))
    return "FASTA" + std::string(kOfSequences);
  if (is_phylip(rows)) return "a PHYLIP alignment" + std::string(kOfSequences);
  const bool blast_report = !rows.empty() && rows[0].size() >= 2 &&
                            (rows[0][0].starts_with("BLAST") || rows[0][0].starts_with("TBLAST")) &&
                            rows[0][1].starts_with("2.");
  if (blast_report || xml_root(head) == "blastoutput") return "BLAST's report; run BLAST with -outfmt 6";
  if (is_dot(text)) return "Graphviz's DOT; save the graph as GML or GraphML";
  if (is_json(text))
    return "JSON; save a graph as GraphML or an edge list, and give a solution to 'cliquify verify'";
  if (lists_named_groups(rows)) return "a list of groups" + std::string(kOfGroups);
  return "";
}

std::string describe_other_table(std::string_view head, const std::string& file) {
  if (head.find("\n# target name ") != std::string_view::npos)
    return "HMMER's table; give --from edges --columns 1,3, or 1,4 for --domtblout";
  if (starts_ignoring_case(trim(head), "# Orthologous groups from OMA"))
    return "OMA's table of groups; give its HierarchicalGroups.orthoxml";
  for (const auto& [first, second, format, advice] : kTables) {
    const std::optional<Header> header = find_header(head, {first, second});
    // These two words may also describe the ends of an edge, and prose may hold any.
    const bool alone =
        header && (second != "species" || header->cells.size() == 2) && header->delimiter != kBlanks;
    if (alone) return std::string(format).append(advice);
  }
  const std::optional<Header> header = find_header(head, {"orthogroup"});
  const bool pairs = header && !file.starts_with("Orthogroups") &&
                     (header->cells.size() == 3 || header->column("species") == 1);
  if (header && header->column("orthogroup") == 0 && !pairs)
    return "a table of orthogroups" + std::string(kOfGroups);
  return "";
}

}  // namespace

std::string describe_other_format(std::string_view head, const std::string& file, bool columns_named) {
  std::string found = describe_other_text(head);
  if (found.empty() && !columns_named) found = describe_other_table(head, file);
  return found;
}

}  // namespace cliquify
