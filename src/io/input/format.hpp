// What a format's reader is, and the table of them all.
#pragma once

#include "genes/orthology.hpp"
#include "io/text/text_source.hpp"

namespace cliquify {

/// Makes one instance. Splitting a file into jobs is quick, and the jobs can then run in parallel.
using Job = std::function<InstanceData()>;

/// The jobs of one file; an empty one at the end. It throws when the file cannot be read any further, and a
/// job throws when only its own instance is broken.
using JobStream = std::function<Job()>;

class GraphBuilder;

/// An open file, with the options that apply to it.
struct Input {
  std::shared_ptr<TextSource> text;
  std::shared_ptr<const ReadOptions> options;
  std::shared_ptr<const GeneRules> rules;
  std::shared_ptr<GraphBuilder> shared_pairs;  // The one graph that pair files of one call add to.
};

/// A file that is yet to be opened.
struct InputFile {
  std::string path;
  std::shared_ptr<const GeneRules> rules;
  std::function<JobStream(const Input&)> open;  // Empty to detect the format.
};

struct Format {
  std::string_view name;
  std::string_view extensions;           // Separated by blanks.
  bool (*sniff)(std::string_view head);  // Null if the content cannot tell.
  JobStream (*open)(const Input& input);
};

/// In the order in which they are sniffed.
std::span<const Format> formats();

/// By --from, else by content, else by extension, else as an edge list. Throws on an empty file.
JobStream open_format(const Input& input);

/// For a file that is one instance.
JobStream single_instance(InstanceData instance);

// Each is defined in the file of its name.
extern const Format kNewick, kCotree, kPanther, kEmf, kOrthoXml, kPhyloXml, kRecPhyloXml;
extern const Format kNlc, kCw;
extern const Format kPace, kMetis, kMatrixMarket, kGml, kGraphMl, kPajek, kEdgeList;
extern const Format kOrthoFinderPairs, kProteinortho, kPossvm, kOmaPairs, kEnsemblHomologies;

}  // namespace cliquify
