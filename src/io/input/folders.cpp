#include "io/input/folders.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/trees/orthofinder.hpp"

namespace cliquify {
namespace {

namespace fs = std::filesystem;

bool is_hidden(const fs::path& path) {
  return path.filename().string().starts_with('.') || path.filename() == "__MACOSX";
}

bool is_paperwork(const fs::path& file) {
  const std::string name = lower(file.filename().string());
  const auto endings = words(".md .log .pdf .png .svg .jpg .html .fa .faa .fasta ~ thumbs.db desktop.ini");
  return name.starts_with("readme") || name.starts_with("licen") ||
         std::any_of(endings.begin(), endings.end(), [&](auto ending) { return name.ends_with(ending); });
}

}  // namespace

std::vector<std::string> files_below(const fs::path& folder, const ReadOptions& options) {
  std::vector<std::string> found;
  for (auto entry = fs::recursive_directory_iterator(folder); entry != fs::end(entry); ++entry) {
    const fs::path& path = entry->path();
    if (is_hidden(path)) entry.disable_recursion_pending();
    std::error_code ignored;
    const auto is = [&](const std::string& other) {
      return !other.empty() && fs::equivalent(path, other, ignored);
    };
    if (is_hidden(path) || entry->is_directory() || is(options.species_tree) || is(options.species_map) ||
        is(options.duplications))
      continue;
    if (!is_paperwork(path)) {
      found.push_back(path);
    } else if (options.warn) {
      options.warn(path.string() + ": skipped, as it is not a tree or graph");
    }
  }
  std::ranges::sort(found);
  return found;
}

std::vector<InputFile> folder_inputs(const fs::path& folder, const ReadOptions& options,
                                     const std::shared_ptr<const GeneRules>& rules) {
  const std::vector<std::string> runs = orthofinder_runs(folder);
  if (runs.size() > 1) {
    throw Error(fmt::format("{}: the folder holds several runs of OrthoFinder; name one of {}",
                            folder.string(), fmt::join(runs, ", ")));
  }
  if (runs.size() == 1) return orthofinder_files(runs[0], options);
  std::vector<InputFile> files;
  for (std::string& path : files_below(folder, options)) files.push_back({std::move(path), rules});
  if (files.empty()) throw Error(folder.string() + ": the folder holds no input");
  return files;
}

}  // namespace cliquify
