// Ensembl's EMF tree dumps. A record is "SEQ species id chromosome start end strand gene ..." lines, "DATA",
// a Newick or NHX tree, and "//". In the dumps of alignments, the tree is on lines "TREE newick ..." and
// "TREE nhx ..." before DATA.
#include <map>

#include "io/text/table.hpp"
#include "io/trees/forest.hpp"
#include "io/trees/newick_parser.hpp"

namespace cliquify {
namespace {

bool sniff_emf(std::string_view head) {
  const std::vector<Row> rows = sample_rows(head, kBlanks, 1);
  return !rows.empty() && rows[0].size() >= 3 && equals_ignoring_case(rows[0][0], "SEQ") &&
         (rows[0].size() >= 7 || lower(head).find("\ndata") != std::string::npos);
}

std::optional<FoundTree> next_emf_tree(TextSource& source) {
  std::map<std::string, std::string, std::less<>> species;
  std::string own_name;
  std::optional<NewickText> next;
  for (std::string_view line;;) {
    if (!source.next_line(line)) {
      if (!species.empty()) source.fail("the file ends before this record's DATA line");
      return std::nullopt;
    }
    const std::vector<std::string_view> fields = words(line);
    if (is_remark(line) || fields[0] == "//") continue;
    const std::string keyword = lower(fields[0]);
    if (keyword == "data") break;
    if (keyword == "seq" && fields.size() >= 3) {
      species.emplace(fields[2], fields[1]);
      if (fields.size() > 7) species.emplace(fields[7], fields[1]);
    } else if (keyword == "id" && fields.size() == 2) {
      own_name = fields[1];
    } else if (keyword == "tree" && fields.size() >= 3) {
      if (next && !equals_ignoring_case(fields[1], "nhx")) continue;
      next = next_newick(*TextSource::of(std::string(fields[2].data(), line.data() + line.size())));
      if (next) next->place = source.last_line();
    } else if (keyword != "score" && keyword != "comp" && keyword != "tree") {
      source.fail("expected 'SEQ species id ...' or 'DATA' but found " + excerpt(line));
    }
  }
  if (next) {
    for (std::string_view line; trim(line) != "//";) {
      if (!source.next_line(line)) source.fail("the file ends before this record's '//'");
    }
  } else {
    next = next_newick(source);
  }
  if (!next) source.fail("no tree follows DATA");
  return unparsed_tree(std::move(*next), [species = std::move(species), own_name](const NewickText& text,
                                                                                  const std::string& name) {
    GeneTree tree = parse_newick(text, Dialect::kGenes).tree;
    tree.name = own_name.empty() ? name : own_name;
    for (Index gene = 0; gene < tree.genes.size(); ++gene) {
      const auto entry = species.find(tree.genes[gene]);
      if (entry != species.end()) tree.species_of[gene] = tree.species.intern(entry->second);
    }
    return tree;
  });
}

JobStream open_emf(const Input& input) {
  return forest_jobs(input, [source = input.text] { return next_emf_tree(*source); });
}

}  // namespace

const Format kEmf{"emf", ".emf", evidence_of<sniff_emf>, open_emf, Holds::kGeneTrees};

}  // namespace cliquify
