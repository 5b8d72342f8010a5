// Proteinortho's graph files. A comment "# a.faa b.faa" names the species of the rows below it. The weight of
// a row is the lower of its two bit scores.
#include "io/reader/graph_builder.hpp"
#include "io/text/table.hpp"

namespace cliquify {
namespace {

bool sniff_proteinortho(std::string_view head) {
  return find_header(head, {"evalueab"}) || find_header(head, {"filea", "fileb"});
}

JobStream open_proteinortho(const Input& input) {
  GraphBuilder graph(input);
  graph.genes = true;
  std::optional<Header> header = find_header(input.text->head(), {"evalueab"});
  if (!header) header = find_header(input.text->head(), {"filea", "fileb"});
  std::string left;
  std::string right;
  for (Table table(*input.text, header.value_or(Header{'\t', {}, 0}), Table::Remarks::kKeep); table.next();) {
    Row row = table.row();
    if (row[0].starts_with('#')) {
      row[0] = trim(row[0].substr(1));
      if (row[0].empty()) row.erase(row.begin());
      // A line of median scores may follow the two names, or the medians follow them on their line.
      const bool names =
          row.size() >= 2 && !parse_number(row[1]) && (row.size() == 2 || parse_number(row[2]));
      if (names && row[0] != "Scores:") std::tie(left, right) = std::pair(row[0], row[1]);
      continue;
    }
    const Vertex u = graph.named(table[0], left);
    graph.add_edge(u, graph.named(table[1], right), lower_weight(table.optional(3), table.optional(5)));
  }
  return single_instance(graph.finish());
}

}  // namespace

const Format kProteinortho{"proteinortho", ".proteinortho-graph .blast-graph",
                           evidence_of<sniff_proteinortho>, open_proteinortho, Holds::kGenePairs};

}  // namespace cliquify
