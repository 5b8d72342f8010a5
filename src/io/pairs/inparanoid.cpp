// InParanoid's and SonicParanoid's groups for two species. Each gene of one is an ortholog of each gene of
// the other, and the weight is the lower of their two in-paralog scores. All files of one call form one
// graph.
//
// A table has a row for each group: two numbers, then "gene score gene score ..." for each species. An SQL
// table has no header, and a row for each gene: group, bit score, species, score, gene, and perhaps a
// support.
#include <algorithm>

#include "io/pairs/species_pair.hpp"
#include "io/reader/call.hpp"
#include "io/text/table.hpp"

namespace cliquify {
namespace {

struct Member {
  Vertex vertex;
  std::string score;
  double value;
};

std::optional<Header> find_group_header(std::string_view head) {
  const std::optional<Header> header = find_header(head, {"ortoa", "ortob"});
  return header ? header : find_header(head, {"orthoa", "orthob"});
}

bool is_member_row(const Row& row) {
  return row.size() >= 5 && row.size() <= 7 && all_digits(row[0]) && parse_number(row[1]) &&
         !row[2].empty() && parse_number(row[3]) >= 0.0 && parse_number(row[3]) <= 1.0;
}

// Its first group has a seed gene, of score 1, in each of two species.
bool sniff_member_rows(std::string_view head) {
  const std::vector<Row> rows = whole_rows(head, guess_delimiter(head), 100);
  if (rows.size() < 2 || !std::ranges::all_of(rows, is_member_row)) return false;
  const auto other_seed = [&](const Row& row) {
    return row[0] == rows[0][0] && row[1] == rows[0][1] && row[2] != rows[0][2] &&
           parse_number(row[3]) == 1.0;
  };
  return (!all_digits(rows[0][2]) || !all_digits(rows[0][4])) && std::ranges::any_of(rows, other_seed);
}

Member read_member(const TextSource& source, GraphBuilder& graph, std::string_view gene,
                   std::string_view species, std::string_view score) {
  const std::optional<double> value = parse_number(score);
  if (!value)
    source.fail("the gene " + excerpt(gene) + " must be followed by its score, not " + excerpt(score));
  return {graph.named(gene, species), std::string(score), *value};
}

void join_members(GraphBuilder& graph, const std::vector<Member>& left, const std::vector<Member>& right) {
  for (const Member& a : left) {
    for (const Member& b : right) graph.add_edge(a.vertex, b.vertex, a.value < b.value ? a.score : b.score);
  }
}

void read_group_rows(const Input& input, const Header& header, GraphBuilder& graph) {
  const auto [left, right] = species_of_pair_file(input);
  const auto members = [&](std::string_view cell, const std::string& species) {
    std::vector<Member> found;
    for (std::string_view gene = take_word(cell); !gene.empty(); gene = take_word(cell))
      found.push_back(read_member(*input.text, graph, gene, species, take_word(cell)));
    return found;
  };
  if (header.delimiter == kBlanks) input.text->fail("InParanoid's columns must be separated by tabs");
  for (Table table(*input.text, header); table.next();) {
    const std::vector<Member> first = members(table[2], left);
    join_members(graph, first, members(table[3], right));
  }
}

void read_member_rows(TextSource& source, GraphBuilder& graph) {
  std::string group;
  std::string first_species;
  std::string second_species;
  std::vector<Member> first;
  std::vector<Member> second;
  const auto close_group = [&] {
    if (!first.empty() && second.empty())
      source.fail("the group " + excerpt(group) + " has genes of only one species");
    join_members(graph, std::exchange(first, {}), std::exchange(second, {}));
  };
  for (Table table(source, guess_delimiter(source.head())); table.next();) {
    if (!is_member_row(table.row()))
      source.fail("expected a group's number, its score, a species, a score from 0 to 1, and a gene");
    // In joined files, the same number may go on with other species.
    if (table[0] != group || (!second.empty() && table[2] != second_species)) close_group();
    group = table[0];
    if (first.empty()) first_species = table[2];
    second_species = table[2];
    (table[2] == first_species ? first : second)
        .push_back(read_member(source, graph, table[4], table[2], table[3]));
  }
  close_group();
}

JobStream open_inparanoid(const Input& input) {
  GraphBuilder& graph = input.call->pairs_from(input);
  graph.repeats_expected = true;
  const std::optional<Header> header = find_group_header(input.text->head());
  if (header) {
    read_group_rows(input, *header, graph);
  } else {
    read_member_rows(*input.text, graph);
  }
  return no_instance();
}

}  // namespace

const Format kInParanoid{"inparanoid", "",
                         [](std::string_view head) {
                           return find_group_header(head) ? Evidence::kCertain
                                                          : likely_if(sniff_member_rows(head));
                         },
                         open_inparanoid, Holds::kGenePairs};

}  // namespace cliquify
