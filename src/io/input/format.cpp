#include "io/input/format.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "io/graphs/edge_columns.hpp"
#include "io/input/other_formats.hpp"
#include "io/text/xml.hpp"

namespace cliquify {
namespace {

// An extension, such as "nhx" or "csv", names its format too.
const Format* by_name(const std::string& name) {
  std::string known;
  for (const Format& format : formats()) {
    if (equals_ignoring_case(format.name, name)) return &format;
    known.append(known.empty() ? "" : ", ").append(format.name);
  }
  if (const Format* format = format_by_extension("file." + name)) return format;
  throw Error("unknown input format " + excerpt(name) + "; the formats are " + known);
}

// Every cotree and every tree of AleRax looks like Newick, and now and then an edge list looks like METIS.
bool extension_outranks(const Format& named, const Format& sniffed) {
  return (sniffed.name == kNewick.name &&
          (named.name == kCotree.name || named.name == kAle.name || named.name == kSif.name)) ||
         (sniffed.name == kMetis.name && (named.name == kEdgeList.name || named.name == kSif.name));
}

}  // namespace

const Format* format_by_extension(const std::string& file) {
  const std::string extension = lower(std::filesystem::path(file).extension().string());
  for (const Format& format : formats()) {
    const std::vector<std::string_view> list = words(format.extensions);
    if (std::find(list.begin(), list.end(), extension) != list.end()) return &format;
  }
  return nullptr;
}

std::span<const Format> formats() {
  static const std::array all{kOrthoXml,
                              kPhyloXml,
                              kRecPhyloXml,
                              kGraphMl,
                              kNexus,
                              kAle,
                              kMci,
                              kMatrixMarket,
                              kNlc,
                              kCw,
                              kPace,
                              kCpLib,
                              kPajek,
                              kGml,
                              kEmf,
                              kPanther,
                              kProteinortho,
                              kOrthoFinderPairs,
                              kEnsemblHomologies,
                              kPossvm,
                              kOmaPairs,
                              kInParanoid,
                              kBlast,
                              kNewick,
                              kCotree,
                              kMetis,
                              kSif,
                              kMatrix,
                              kEdgeList};
  return all;
}

const Format& detect_format(const Input& input) {
  TextSource& source = *input.text;
  const ReadOptions& options = *input.options;
  const std::string_view head = source.head();
  const auto refuse = [&](const std::string& cause) { throw NoInstance(source.last_line().describe(cause)); };
  if (source.ended() && trim(source.buffered()).empty())
    throw EmptyFile(source.last_line().describe("the file is empty"));
  if (!options.format.empty()) {
    const Format& given = *by_name(options.format);
    return given.name == kNewick.name && kNexus.sniff(head) ? kNexus : given;
  }
  const std::string other = describe_other_format(head, source.short_name(), !options.columns.empty());
  if (!other.empty()) refuse("this is " + other);

  const Format* named = format_by_extension(source.short_name());
  if (!options.columns.empty())
    return kBlast.sniff(head) ? kBlast : named != nullptr && named->name != kSif.name ? *named : kEdgeList;
  // Without --weights, every entry but 0 would be an edge, which must be asked for.
  if (options.weights && looks_like_matrix(head, choose_delimiter(options.delimiter, head))) return kMatrix;
  const auto found =
      std::ranges::find_if(formats(), [&](const Format& f) { return f.sniff != nullptr && f.sniff(head); });
  if (found != formats().end() && (named == nullptr || !extension_outranks(*named, *found))) return *found;
  if (named != nullptr) return *named;
  const std::string root = xml_root(head);
  if (!root.empty() && (trim(head).starts_with("<?") || head.find("</") != std::string_view::npos))
    refuse("XML with the root <" + root + "> is not a format that cliquify reads");
  return kEdgeList;
}

JobStream no_instance() {
  return [] { return Job(); };
}

JobStream single_instance(InstanceData instance) {
  return [held = std::make_shared<InstanceData>(std::move(instance))]() mutable -> Job {
    if (!held) return {};
    return [taken = std::move(held)] { return std::move(*taken); };
  };
}

}  // namespace cliquify
