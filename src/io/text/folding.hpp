// Names that a reader would call the same.
#pragma once

#include <string>
#include <string_view>

namespace cliquify {

/// Equal for UTF-8 texts that differ only in letter case, or in how their accents are encoded.
std::string folded(std::string_view text);

}  // namespace cliquify
