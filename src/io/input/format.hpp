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

class Call;

/// An open file, with the options that apply to it.
struct Input {
  std::shared_ptr<TextSource> text;
  std::shared_ptr<const ReadOptions> options;
  std::shared_ptr<const GeneRules> rules;
  std::shared_ptr<Call> call;
};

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

enum class Holds { kGraphs, kGenePairs, kGeneTrees };

struct Format {
  std::string_view name;
  std::string_view extensions;           // Separated by blanks.
  bool (*sniff)(std::string_view head);  // Null if the content cannot tell.
  JobStream (*open)(const Input& input);
  Holds holds = Holds::kGraphs;
};

/// In the order in which they are sniffed.
std::span<const Format> formats();

class EmptyFile : public NoInstance {
 public:
  using NoInstance::NoInstance;
};

/// Null if no format has this file's extension.
const Format* format_by_extension(const std::string& file);
/// By --from, else by content, else by extension, else the edge list. Throws NoInstance on an empty file, and
/// on one that is known to be something else.
const Format& detect_format(const Input& input);

/// Whether a table's labels or its symmetry show it to be a square matrix.
bool looks_like_matrix(std::string_view head, char delimiter);

/// For a file that is one instance,
JobStream single_instance(InstanceData instance);
/// and for one that only adds to the call's graph of pairs.
JobStream no_instance();

// Each is defined in the file of its name.
extern const Format kNewick, kCotree, kNexus, kAle, kPanther, kEmf, kOrthoXml, kPhyloXml, kRecPhyloXml;
extern const Format kNlc, kCw;
extern const Format kPace, kMetis, kMatrixMarket, kGml, kGraphMl, kPajek, kMci, kSif, kEdgeList, kCpLib,
    kMatrix;
extern const Format kOrthoFinderPairs, kProteinortho, kPossvm, kOmaPairs, kEnsemblHomologies, kInParanoid,
    kBlast;

}  // namespace cliquify
