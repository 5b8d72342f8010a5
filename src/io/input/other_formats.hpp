// Files that users hand over by mistake, or that lie beside the right ones.
#pragma once

#include <string>
#include <string_view>

namespace cliquify {

/// What the file is, and what to give instead; empty if it is none of these. Tables are left out if the user
/// has named the columns of an edge.
std::string describe_other_format(std::string_view head, const std::string& file, bool columns_named);

}  // namespace cliquify
