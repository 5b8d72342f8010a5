#include "io/input/format.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "io/text/xml.hpp"

namespace cliquify {
namespace {

const Format* by_extension(const std::string& file) {
  const std::string extension = lower(std::filesystem::path(file).extension().string());
  for (const Format& format : formats()) {
    const std::vector<std::string_view> list = words(format.extensions);
    if (std::find(list.begin(), list.end(), extension) != list.end()) return &format;
  }
  return nullptr;
}

// An extension, such as "nhx" or "csv", names its format too.
const Format* by_name(const std::string& name) {
  std::string known;
  for (const Format& format : formats()) {
    if (equals_ignoring_case(format.name, name)) return &format;
    known.append(known.empty() ? "" : ", ").append(format.name);
  }
  if (const Format* format = by_extension("file." + name)) return format;
  throw Error("unknown input format " + excerpt(name) + "; the formats are " + known);
}

}  // namespace

std::span<const Format> formats() {
  static const std::array all{kOrthoXml,
                              kPhyloXml,
                              kRecPhyloXml,
                              kGraphMl,
                              kMatrixMarket,
                              kNlc,
                              kCw,
                              kPace,
                              kPajek,
                              kGml,
                              kEmf,
                              kPanther,
                              kProteinortho,
                              kOrthoFinderPairs,
                              kEnsemblHomologies,
                              kPossvm,
                              kOmaPairs,
                              kNewick,
                              kCotree,
                              kMetis,
                              kEdgeList};
  return all;
}

JobStream open_format(const Input& input) {
  const std::string_view head = input.text->head();
  if (input.text->ended() && trim(input.text->buffered()).empty()) input.text->fail("the file is empty");
  if (starts_ignoring_case(trim(head), "#NEXUS"))
    input.text->fail("NEXUS is not read; export the trees as Newick");
  const std::string& given = input.options->format;
  const Format* named = given.empty() ? by_extension(input.text->short_name()) : by_name(given);
  const Format* format = named;
  if (given.empty() && input.options->columns.empty()) {
    const auto found = std::find_if(formats().begin(), formats().end(),
                                    [&](const Format& f) { return f.sniff != nullptr && f.sniff(head); });
    // Every cotree looks like Newick, and now and then an edge list looks like METIS.
    const bool outranked = found != formats().end() && named != nullptr &&
                           ((found->name == kNewick.name && named->name == kCotree.name) ||
                            (found->name == kMetis.name && named->name == kEdgeList.name));
    if (found != formats().end() && !outranked) format = &*found;
  }
  if (format == nullptr && !xml_root(head).empty() && trim(head).starts_with("<?")) {
    input.text->fail("XML with the root <" + xml_root(head) + "> is not a format that cliquify reads");
  }
  return (format != nullptr ? *format : kEdgeList).open(input);
}

JobStream single_instance(InstanceData instance) {
  return [held = std::make_shared<InstanceData>(std::move(instance))]() mutable -> Job {
    if (!held) return {};
    return [taken = std::move(held)] { return std::move(*taken); };
  };
}

}  // namespace cliquify
