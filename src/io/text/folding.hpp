// Names that a reader would call the same.
#pragma once

#include <string>
#include <string_view>

namespace cliquify {

/// Equal for UTF-8 texts that differ only in letter case, or in how their accents are encoded.
std::string folded(std::string_view text);

/// The warning for two such names, of which `things` are made.
std::string two_spellings(std::string_view first, std::string_view second, std::string_view things);

}  // namespace cliquify
