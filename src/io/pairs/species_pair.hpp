// The two species of a file that is named after them, as in "ant-bee".
#pragma once

#include "io/reader/format.hpp"

namespace cliquify {

/// A species' name may hold a hyphen too, and then the names of the call's other files tell where to split.
/// Both are empty if that cannot be told.
std::pair<std::string, std::string> species_of_pair_file(const Input& input);

}  // namespace cliquify
