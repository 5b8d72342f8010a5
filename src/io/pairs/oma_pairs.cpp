// OMA's pairwise orthologs. The browser's rows are "id, id, 1:1, group". OMA standalone writes one file
// A-B.txt for each pair of genomes, with rows "number, number, id, id, 1:1, group"; those files form one
// graph.
#include "io/pairs/species_pair.hpp"
#include "io/reader/call.hpp"
#include "io/text/table.hpp"

namespace cliquify {
namespace {

bool is_relation(std::string_view cell) {
  const auto side = [](const std::string& text) {
    return text == "1" || text == "n" || text == "m" || text == "many";
  };
  return side(lower(take_until(cell, ':'))) && side(lower(cell));
}

// The column of the relation type, or kNone.
Index relation_column(const Row& row) {
  if (row.size() > 4 && all_digits(row[0]) && all_digits(row[1]) && is_relation(row[4])) return 4;
  return row.size() > 2 && is_relation(row[2]) ? 2 : kNone;
}

Index relation_column(std::string_view head) {
  const std::vector<Row> rows = sample_rows(head, guess_delimiter(head), 4);
  return rows.empty() ? kNone : relation_column(rows.back());
}

bool sniff_oma_pairs(std::string_view head) {
  return relation_column(head) != kNone || starts_ignoring_case(trim(head), "# Format: Protein 1");
}

JobStream open_oma_pairs(const Input& input) {
  TextSource& source = *input.text;
  const bool standalone = relation_column(source.head()) != 2;
  GraphBuilder own(input);
  own.genes = true;
  GraphBuilder& graph = standalone ? input.call->pairs_from(input, "PairwiseOrthologs") : own;
  const auto [left, right] = standalone ? species_of_pair_file(input) : std::pair<std::string, std::string>();
  bool started = false;
  for (Table table(source, guess_delimiter(source.head())); table.next();) {
    const Index relation = relation_column(table.row());
    if (relation == kNone && started) source.fail("expected two proteins and a relation such as 1:1");
    if (relation == kNone) continue;  // A title or header.
    started = true;
    const Vertex u = graph.named(table[relation - 2], left);
    graph.add_edge(u, graph.named(table[relation - 1], right));
  }
  return standalone ? no_instance() : single_instance(graph.finish());
}

}  // namespace

const Format kOmaPairs{"oma", "", evidence_of<sniff_oma_pairs, Evidence::kLikely>, open_oma_pairs,
                       Holds::kGenePairs};

}  // namespace cliquify
