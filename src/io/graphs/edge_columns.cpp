#include "io/graphs/edge_columns.hpp"

#include <algorithm>
#include <array>

namespace cliquify {
namespace {

std::vector<Index> vertex_columns(const Row& header) {
  std::vector<Index> columns = identity(header.size());
  std::erase_if(columns, [&](Index column) { return !is_vertex_word(header[column]); });
  return columns;
}

}  // namespace

char choose_delimiter(const std::string& given, std::string_view head) {
  if (given.empty()) return guess_delimiter(head);
  using Named = std::pair<std::string_view, char>;
  for (const auto& [name, delimiter] :
       {Named{"tab", '\t'}, Named{"comma", ','}, Named{"semicolon", ';'}, Named{"blank", kBlanks}}) {
    if (given == name) return delimiter;
  }
  if (given.size() != 1) throw Error("--delimiter must be tab, comma, semicolon, blank or one character");
  return given[0];
}

bool is_vertex_word(std::string_view cell) {
  static const std::vector<std::string_view> known = words(
      "source target from to src dst dest destination node vertex gene protein query subject hit id name "
      "start end "
      "head tail first second left right qseqid sseqid interactor item ortholog orthologue seq sequence "
      "origin");
  std::string key = column_key(cell);
  for (int strips = 0; strips < 3; ++strips) {  // As in "gene_id_1", "nodeA" or "target node".
    if (std::find(known.begin(), known.end(), key) != known.end()) return true;
    if (key.empty()) break;
    const auto suffix =
        std::find_if(known.begin(), known.end(), [&](auto word) { return key.ends_with(word); });
    if (suffix == known.end() && std::string_view("12ab").find(key.back()) == std::string_view::npos) break;
    key.resize(key.size() - (suffix == known.end() ? 1 : suffix->size()));
  }
  return false;
}

bool names_vertex_columns(const Row& row) { return vertex_columns(row).size() >= 2; }

EdgeColumns columns_with_ends(Index first, Index second) {
  EdgeColumns columns{first, second, 0, true};
  while (columns.weight == first || columns.weight == second) ++columns.weight;
  return columns;
}

EdgeColumns guess_columns(const Header& header) {
  std::vector<Index> ends = vertex_columns(header.cells);
  // Those of Gephi and NetworkX, and of STRING's exports, downloads and API, which have other id columns too.
  using Keys = std::pair<std::string_view, std::string_view>;
  for (const auto& [first, second] : {Keys{"stringida", "stringidb"}, Keys{"protein1", "protein2"},
                                      Keys{"node1", "node2"}, Keys{"source", "target"}}) {
    if (header.column(first) != kNone && header.column(second) != kNone)
      ends = {header.column(first), header.column(second)};
  }
  EdgeColumns columns;
  if (ends.size() == 2) {
    columns = columns_with_ends(ends[0], ends[1]);
  } else if (header.cells.size() > 2 && header.cells[0].empty()) {  // The row numbers of pandas and R.
    columns = {1, 2, 3};
  }
  const Index weight =
      header.any_column(header.column("stringida") != kNone ? "score" : "weight combinedscore");
  columns.weight_named = weight != kNone;
  if (columns.weight_named) columns.weight = weight;
  return columns;
}

void apply_chosen_columns(const std::vector<std::string>& chosen, const Header& header,
                          const TextSource& source, EdgeColumns& columns) {
  const std::array slots{&columns.first, &columns.second, &columns.weight};
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const std::uint64_t number = parse_count(chosen[i]).value_or(0);
    const auto named = std::ranges::find_if(
        header.cells, [&](const auto& cell) { return equals_ignoring_case(cell, chosen[i]); });
    if (number == 0 && named == header.cells.end())
      source.fail("--columns: the header has no column " + excerpt(chosen[i]));
    *slots.at(i) = static_cast<Index>(number > 0 ? std::min<std::uint64_t>(number, kNone) - 1
                                                 : named - header.cells.begin());
  }
  if (chosen.size() == 2 && (columns.weight == columns.first || columns.weight == columns.second))
    columns.weight = std::max(columns.first, columns.second) + 1;
  columns.ends_named = columns.ends_named || !chosen.empty();
  columns.weight_named = columns.weight_named || chosen.size() == 3;
}

std::string describe_column(const Row& header, Index column) {
  return "column " + std::to_string(column + 1) +
         (column < header.size() ? " (" + excerpt(header[column]) + ")" : "");
}

}  // namespace cliquify
