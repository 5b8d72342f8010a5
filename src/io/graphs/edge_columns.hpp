// Which columns of a table hold an edge.
#pragma once

#include "io/text/table.hpp"

namespace cliquify {

struct EdgeColumns {
  Index first = 0;
  Index second = 1;
  Index weight = 2;
  bool ends_named = false;  // By the header or the user, and not merely the first two.
  bool weight_named = false;
};

/// By --delimiter, or else by the head.
char choose_delimiter(const std::string& given, std::string_view head);

/// A usual name for a vertex's column, such as "source" or "gene_1".
bool is_vertex_word(std::string_view cell);
/// Whether two cells or more are.
bool names_vertex_columns(const Row& row);

/// With the first other column as the weight.
EdgeColumns columns_with_ends(Index first, Index second);
/// As far as the header tells; it may be empty.
EdgeColumns guess_columns(const Header& header);
/// Puts the numbers or names of --columns in their place.
void apply_chosen_columns(const std::vector<std::string>& chosen, const Header& header,
                          const TextSource& source, EdgeColumns& columns);

/// "column 3", with its header if it has one.
std::string describe_column(const Row& header, Index column);

}  // namespace cliquify
