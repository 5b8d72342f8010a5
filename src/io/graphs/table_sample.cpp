#include "io/graphs/table_sample.hpp"

#include <algorithm>
#include <set>

namespace cliquify {
namespace {

constexpr std::size_t kSampleRows = 200;
constexpr std::size_t kMaxTitleRows = 4;
constexpr std::size_t kFewestForPattern = 4;  // Fewer rows fit a matrix or a numbering by chance.

bool has_digit(const std::string& text) { return std::any_of(text.begin(), text.end(), is_digit); }

bool is_fraction(const std::string& cell) {
  return parse_number(cell) && cell.find_first_of(".,") != std::string::npos;
}

bool is_matrix(std::span<const Row> rows) {
  const std::size_t width = rows.back().size();
  const auto numeric = [&](const Row& row) {
    return row.size() == width && std::all_of(row.begin() + 1, row.end(), [](const auto& cell) {
             return parse_number(cell).has_value();
           });
  };
  const bool square = rows.size() <= width;  // The sample may hold only its first rows.
  return rows.size() >= kFewestForPattern && square && std::ranges::all_of(rows, numeric);
}

// As in MCL's .tab files: 0, 1, 2, ... beside names that are no numbers.
bool is_numbered_list(std::span<const Row> rows, const EdgeColumns& columns) {
  const std::uint64_t start = parse_count(rows[0][0]).value_or(kNone);
  std::set<std::string_view> names;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].size() < 2 || parse_count(rows[i][0]) != start + i || parse_number(rows[i][1])) return false;
    names.insert(rows[i][1]);
  }
  return columns.first == 0 && start <= 1 && rows.size() >= kFewestForPattern &&
         (rows[0].size() > 2 || names.size() == rows.size());
}

// In prose, and in groups of equal size, no word comes twice. Edges share vertices, or labels after them.
bool is_only_words(std::span<const Row> rows) {
  std::set<std::string_view> seen;
  for (const Row& row : rows) {
    if (data_cells(row) < 3 || parse_number(row[2])) return false;
    for (std::size_t i = 0; i < 3; ++i) {
      if (!seen.insert(row[i]).second) return false;
    }
  }
  return true;
}

}  // namespace

std::size_t data_cells(const Row& row) {
  const auto ends_data = [](const std::string& cell) {
    return cell.starts_with('#') || cell.starts_with('{');
  };
  return row.size() <= 2
             ? row.size()
             : static_cast<std::size_t>(std::find_if(row.begin() + 2, row.end(), ends_data) - row.begin());
}

TableSample::TableSample(std::string_view head, char delimiter)
    : rows_(whole_rows(head, delimiter, kSampleRows)) {
  std::set<std::ptrdiff_t> delimiter_counts;
  std::string_view comment;
  for (std::size_t seen = 0; seen < rows_.size() && !head.empty();) {
    const std::string_view line = take_until(head, '\n');
    if (seen == 0 && trim(line).starts_with('#')) comment = trim(line).substr(1);
    if (is_remark(line)) continue;
    if (++seen > kMaxTitleRows || rows_.size() <= kMaxTitleRows)
      delimiter_counts.insert(std::ranges::count(line, delimiter));
  }
  padded_ = delimiter != kBlanks && delimiter_counts.size() == 1;
  Row cells;
  if (split_row(comment, delimiter, cells) && names_vertex_columns(cells) && !is_header(0) &&
      (rows_.empty() || cells.size() == rows_[0].size()) && is_vertex_word(cells[0]))
    commented_header_ = cells;
}

template <class Predicate>
bool TableSample::below(std::size_t i, Predicate predicate) const {
  const auto fits = [&](const Row& row) { return row == rows_[i] || predicate(row); };
  return i + 1 < rows_.size() &&
         std::all_of(rows_.begin() + static_cast<std::ptrdiff_t>(i) + 1, rows_.end(), fits);
}

// Whether another row has one of its first two cells as a vertex.
bool TableSample::recurs(std::size_t i) const {
  const auto ends = [](const Row& row) { return std::span(row).first(std::min<std::size_t>(2, row.size())); };
  return std::any_of(rows_.begin(), rows_.end(), [&](const Row& other) {
    return other != rows_[i] && std::ranges::find_first_of(ends(other), ends(rows_[i])) != ends(other).end();
  });
}

std::size_t TableSample::title_rows() const {
  for (std::size_t i = 1; i < std::min(rows_.size(), kMaxTitleRows + 1); ++i) {
    if (i + 1 < rows_.size() && is_header(i) && rows_[i] != rows_[0] && !recurs(0) && !is_header(0)) return i;
  }
  std::size_t count = 0;
  for (; count + 1 < rows_.size() && count < kMaxTitleRows; ++count) {
    const Row& row = rows_[count];
    const bool one_cell = row.size() == 1 && row[0].find(' ') != std::string::npos;
    const bool too_many = row.size() > std::max<std::size_t>(2, rows_.back().size()) &&
                          !parse_number(row.back()) && !recurs(count);
    if (!one_cell && !too_many) break;
  }
  return count;
}

bool TableSample::is_header(std::size_t i) const {
  if (i >= rows_.size() || rows_[i].size() < 2 || recurs(i)) return false;
  const Row& row = rows_[i];
  if (i + 1 < rows_.size() && row.size() > rows_.back().size() && !is_vertex_word(row[0])) return false;
  if (row.size() == 3 && parse_number(row[2])) return false;  // As in "gene1 gene2 0.5".
  if (names_vertex_columns(row) && !below(i, names_vertex_columns)) return true;
  for (std::size_t column = 0; column < row.size(); ++column) {
    if (!parse_number(row[column]) && !parse_number(row[0]) &&
        below(i, [&](const Row& r) { return column < r.size() && parse_number(r[column]); })) {
      return true;
    }
  }
  return false;
}

bool TableSample::starts_with_sizes() const {
  return !rows_.empty() && rows_[0].size() == 2 && std::ranges::all_of(rows_[0], all_digits) &&
         below(0, [](const Row& row) { return row.size() > 2; });
}

bool TableSample::is_of_mash() const {
  return !rows_.empty() && std::ranges::all_of(rows_, [](const Row& row) {
    std::string_view hashes = row.back();
    return row.size() == 5 && parse_number(row[2]) && parse_number(row[3]) &&
           all_digits(take_until(hashes, '/')) && all_digits(hashes);
  });
}

bool TableSample::is_odd(std::size_t i) const {
  const auto numbered = [](const Row& row) {
    return row.size() >= 2 && has_digit(row[0]) && has_digit(row[1]);
  };
  return i + 3 < rows_.size() && rows_[i].size() >= 2 && !recurs(i) &&
         !has_digit(rows_[i][0] + rows_[i][1]) && below(i, numbered);
}

std::string TableSample::unlike_edges(std::size_t first_row, bool has_header,
                                      const EdgeColumns& columns) const {
  if (first_row >= rows_.size() || columns.ends_named) return "";
  const std::span rows = std::span(rows_).subspan(first_row);
  const auto count = [&](auto predicate) {
    return static_cast<std::size_t>(std::ranges::count_if(rows, predicate));
  };
  if (2 * count([](const Row& row) { return row.size() < 2; }) > rows.size())
    return "most of its rows have one cell";
  if (is_matrix(rows)) return "it looks like a matrix of numbers (--from matrix reads one)";
  if (is_numbered_list(rows, columns)) return "its first column only numbers the rows";
  if (!has_header && is_only_words(rows)) return "its rows have three words or more, and none recurs";

  std::set<std::size_t> widths;
  for (const Row& row : rows) widths.insert(data_cells(row));
  widths.erase(1);  // Such a row is reported with its line.
  const auto has_weight = [](const Row& row) {
    return data_cells(row) < 3 || (data_cells(row) == 3 && parse_number(row[2]));
  };
  if (widths.size() > 1 && !padded_ && !has_header && count(has_weight) < rows.size()) {
    return "its rows have from " + std::to_string(*widths.begin()) + " to " +
           std::to_string(*widths.rbegin()) + " cells, like groups or lists of neighbours";
  }
  const auto is_all_values = [&](const Row& row) {
    return row.size() > 3 && row.size() > columns.second && parse_number(row[columns.first]) &&
           parse_number(row[columns.second]) &&
           (is_fraction(row[columns.first]) || is_fraction(row[columns.second]));
  };
  if (2 * count(is_all_values) > rows.size()) return "its first columns hold measurements, not names";
  const auto measures = [&](const Row& row) {
    return row.size() > columns.second && !parse_number(row[columns.first]) &&
           parse_number(row[columns.second]);
  };
  const auto has_fraction = [&](const Row& row) { return is_fraction(row[columns.second]); };
  if (count(measures) == rows.size() && count(has_fraction) > 0)
    return "its second column holds measurements, not names";
  return "";
}

}  // namespace cliquify
