// ALE's .uml_rec and .ml_rec: a header with the species tree ("S:"), "N reconciled G-s:", N samples of one
// family, and tables of counts.
#include "io/trees/newick_dialects.hpp"
#include "io/trees/newick_parser.hpp"
#include "io/trees/samples.hpp"

namespace cliquify {
namespace {

bool sniff_ale(std::string_view head) {
  return starts_ignoring_case(trim(head), "#ALEml") || starts_ignoring_case(trim(head), "#ALEmcmc") ||
         starts_ignoring_case(trim(head), "#ALEsample");
}

struct AleHeader {
  EventLabels labels = EventLabels::kAleDated;
  std::shared_ptr<const SpeciesTree> species;
  std::uint64_t samples = 0;
};

AleHeader read_ale_header(TextSource& source) {
  AleHeader header;
  for (std::string_view line; source.next_line(line);) {
    line = trim(line);
    if (line.starts_with('#') && lower(line).find("undated") != std::string::npos)
      header.labels = EventLabels::kAleUndated;
    if (starts_ignoring_case(line, "S:")) {
      const NewickText text{std::string(line.substr(2)), source.last_line()};
      header.species = std::make_shared<SpeciesTree>(parse_newick(text, Dialect::kGenes).tree);
    }
    const std::optional<std::uint64_t> count = parse_count(take_word(line));
    if (!count || !starts_ignoring_case(trim(line), "reconciled G")) continue;
    if (!header.species) source.fail("ALE's species tree, on a line 'S:', must come before the gene trees");
    header.samples = *count;
    return header;
  }
  source.fail("the file ends before ALE's line 'N reconciled G-s:'");
}

JobStream open_ale(const Input& input) {
  // AleRax writes such trees with no header.
  if (trim(input.text->head()).starts_with('(')) return open_newick_samples(input);
  const AleHeader header = read_ale_header(*input.text);
  return forest_jobs(
      input, one_tree_per_family([source = input.text, header,
                                  seen = std::uint64_t{0}]() mutable -> std::optional<FoundTree> {
        if (seen == header.samples) return std::nullopt;
        std::optional<NewickText> next = next_newick(*source);
        if (!next)
          source->place().fail("the file ends after " + std::to_string(seen) + " of its " +
                               std::to_string(header.samples) + " trees");
        ++seen;
        next->marks_events = true;
        next->labels = header.labels;
        return unparsed_tree(std::move(*next), [header](const NewickText& text, const std::string&) {
          GeneTree tree = parse_newick(text, Dialect::kGenes).tree;
          read_ale_leaves(tree, header.labels, header.species);
          return tree;
        });
      }));
}

}  // namespace

const Format kAle{"ale", ".uml_rec .ml_rec .alerec .rec_uml", evidence_of<sniff_ale>, open_ale,
                  Holds::kGeneTrees};

}  // namespace cliquify
