// The table of all formats, and which of them a file has.
#pragma once

#include "io/reader/format.hpp"

namespace cliquify {

/// A folder that the user gave.
struct Folder {
  std::string path;
  std::size_t candidates = 0;  // Its files that have not been passed over.
  std::function<bool()> holds_genes;
};

/// A file that is yet to be opened.
struct InputFile {
  std::string path;
  std::shared_ptr<const GeneRules> rules;
  std::function<JobStream(const Input&)> open;  // Empty to detect the format.
  std::shared_ptr<Folder> folder;  // If the file was only found there, and so may be passed over.
};

/// Of two with equal evidence, the first is taken.
std::span<const Format> formats();

class EmptyFile : public NoInstance {
 public:
  using NoInstance::NoInstance;
};

/// Null if no format has this file's extension.
const Format* format_by_extension(const std::string& file);
/// By --from, else by the best evidence in the content, else by extension, else the edge list. Throws
/// NoInstance on an empty file, and on one that is known to be something else.
const Format& detect_format(const Input& input);

}  // namespace cliquify
