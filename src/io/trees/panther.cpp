// PANTHER trees: NHX whose leaves are node ids, followed by lines "AN5:SPECIES|gene|protein;".
#include <map>

#include "io/trees/forest.hpp"
#include "io/trees/newick_parser.hpp"

namespace cliquify {
namespace {

bool is_name_line(std::string_view text) {
  return starts_ignoring_case(text, "AN") && all_digits(text.substr(2, text.find(':') - 2));
}

bool sniff_panther(std::string_view head) {
  if (!trim(head).starts_with('(')) return false;
  const bool tagged = head.find(":ID=AN") != std::string_view::npos;
  take_until(head, ';');
  return tagged || is_name_line(trim(head));
}

std::optional<FoundTree> next_panther_tree(TextSource& source) {
  std::optional<NewickText> next = next_newick(source);
  if (!next) return std::nullopt;
  std::map<std::string, std::string, std::less<>> names;
  for (std::string_view line; is_name_line(trim(source.head())) && source.next_line(line);) {
    line = trim(line);
    if (line.ends_with(';')) line.remove_suffix(1);
    const std::string_view id = take_until(line, ':');
    if (!id.empty()) names.emplace(id, trim(line));
  }
  return unparsed_tree(
      std::move(*next), [names = std::move(names)](const NewickText& text, const std::string& name) {
        GeneTree tree = parse_newick(text, Dialect::kGenes).tree;
        tree.name = name;
        if (names.empty()) return tree;
        const Names ids = std::exchange(tree.genes, {});
        tree.species_of.clear();
        for (Index i = 0; i < ids.size(); ++i) {
          const auto entry = names.find(ids[i]);
          if (entry == names.end() || entry->second.empty()) {
            text.place.fail("the name table after this tree has no line for the leaf " + excerpt(ids[i]));
          }
          const std::size_t bar = entry->second.find('|');
          tree.add_gene(entry->second, entry->second.substr(0, bar == std::string::npos ? 0 : bar));
        }
        return tree;
      });
}

JobStream open_panther(const Input& input) {
  return forest_jobs(input, [source = input.text] { return next_panther_tree(*source); });
}

}  // namespace

const Format kPanther{"panther", "", evidence_of<sniff_panther>, open_panther, Holds::kGeneTrees};

}  // namespace cliquify
