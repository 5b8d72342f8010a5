// Finds the inputs in a folder.
#pragma once

#include <filesystem>

#include "io/input/detection.hpp"

namespace cliquify {

/// In order of name, without hidden files, paperwork, and the files that the options name.
std::vector<std::string> files_below(const std::filesystem::path& folder, const ReadOptions& options);

/// What to read for a folder that the user gave. Throws if there is nothing.
std::vector<InputFile> folder_inputs(const std::filesystem::path& folder, const ReadOptions& options,
                                     const std::shared_ptr<const GeneRules>& rules);

}  // namespace cliquify
