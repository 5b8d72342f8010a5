#include "io/reader/edge_columns.hpp"

#include <algorithm>
#include <array>

namespace cliquify {
namespace {

std::vector<Index> vertex_columns(const Row& header) {
  std::vector<Index> columns = identity(header.size());
  std::erase_if(columns, [&](Index column) { return !is_vertex_word(header[column]); });
  return columns;
}

std::optional<Edge> find_ends(const Header& header) {
  const std::vector<std::string_view> known = words(column_words::kEnds);
  for (std::size_t i = 0; i < known.size(); i += 2) {
    const Edge ends{header.column(known[i]), header.column(known[i + 1])};
    if (ends.first != kNone && ends.second != kNone) return ends;
  }
  const std::vector<Index> named = vertex_columns(header.cells);
  if (named.size() == 2) return Edge{named[0], named[1]};
  return named.size() > 2 && named[1] == 1 ? std::nullopt : find_two_sides(header.cells);
}

// One that means what the options say, if there is one. kNone if no name tells.
Index find_weight(const Header& header, bool distances) {
  const auto first_that_means = [&](Meaning meaning) {
    const auto found = std::ranges::find(header.cells, meaning, meaning_of);
    return found == header.cells.end() ? kNone : static_cast<Index>(found - header.cells.begin());
  };
  // STRING's API has a score for each kind of evidence.
  const Index weight =
      header.any_column(header.column("stringida") != kNone ? "score" : column_words::kWeight);
  const Index similarity = first_that_means(Meaning::kSimilarity);
  const Index distance = first_that_means(Meaning::kDistance);
  const Index evalue = first_that_means(Meaning::kEValue);
  for (const Index column : distances ? std::array{distance, evalue, weight, similarity}
                                      : std::array{weight, similarity, distance, evalue}) {
    if (column != kNone) return column;
  }
  return kNone;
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

bool names_vertex_columns(const Row& row) { return vertex_columns(row).size() >= 2; }

EdgeColumns columns_with_ends(Index first, Index second) {
  EdgeColumns columns{first, second, 0, true};
  while (columns.weight == first || columns.weight == second) ++columns.weight;
  return columns;
}

EdgeColumns guess_columns(const Header& header, bool distances) {
  EdgeColumns columns;
  const Index weight = header.cells.size() > 2 ? find_weight(header, distances) : kNone;
  if (const std::optional<Edge> ends = find_ends(header)) {
    columns = columns_with_ends(ends->first, ends->second);
  } else {
    const Index start =
        header.cells.size() > 2 && header.cells[0].empty() ? 1 : 0;  // Row numbers of pandas and R.
    columns.first = start + (weight == start ? 1 : 0);
    columns.second = columns.first + (weight == columns.first + 1 ? 2 : 1);
    columns.weight = start + 2;
  }
  columns.weight_named = weight != kNone;
  if (columns.weight_named) columns.weight = weight;
  if (header.column(column_words::kFirstSource) != kNone &&
      header.column(column_words::kSecondSource) != kNone) {
    columns.first_source = header.column(column_words::kFirstSource);
    columns.second_source = header.column(column_words::kSecondSource);
  }
  return columns;
}

void apply_chosen_columns(const std::vector<std::string>& chosen, const Header& header,
                          const std::string& place, EdgeColumns& columns) {
  const Edge guessed{columns.first, columns.second};
  const std::array slots{&columns.first, &columns.second, &columns.weight};
  for (std::size_t i = 0; i < chosen.size(); ++i) {
    const std::uint64_t number = parse_count(chosen[i]).value_or(0);
    const auto named = std::ranges::find_if(
        header.cells, [&](const auto& cell) { return equals_ignoring_case(cell, chosen[i]); });
    if (number == 0 && named == header.cells.end())
      throw Error(place + "--columns: the header has no column " + excerpt(chosen[i]));
    *slots.at(i) = static_cast<Index>(number > 0 ? std::min<std::uint64_t>(number, kNone) - 1
                                                 : named - header.cells.begin());
  }
  if (chosen.size() == 2 && (columns.weight == columns.first || columns.weight == columns.second))
    columns.weight = std::max(columns.first, columns.second) + 1;
  if (Edge(columns.second, columns.first) == guessed) {
    std::swap(columns.first_source, columns.second_source);
  } else if (Edge(columns.first, columns.second) != guessed && columns.ends_named) {
    columns.first_source = columns.second_source = kNone;  // They belong to other ids.
  }
  columns.ends_named = columns.ends_named || !chosen.empty();
  columns.weight_named = columns.weight_named || chosen.size() == 3;
}

std::string describe_column(const Row& header, Index column) {
  return "column " + std::to_string(column + 1) +
         (column < header.size() ? " (" + excerpt(header[column]) + ")" : "");
}

}  // namespace cliquify
