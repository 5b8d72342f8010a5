// Newick and NHX forests, and .cotree.
#include "io/text/table.hpp"
#include "io/trees/forest.hpp"
#include "io/trees/newick_parser.hpp"

namespace cliquify {
namespace {

bool sniff_newick(std::string_view head) {
  for (int lines = 0; lines < 3 && !head.empty();) {
    const std::string_view line = trim(take_until(head, '\n'));
    if (is_remark(line) || line == "//") continue;
    const bool has_tabs = line.find('\t') != std::string_view::npos;
    const bool opens =
        line.starts_with('(') ||
        (line.starts_with('[') && (line.find('(') != std::string_view::npos || trim(head).starts_with('(')));
    const bool closes = line.ends_with(';') && (line.find(')') != std::string_view::npos ||
                                                line.find_first_of(",;\t") == line.size() - 1);
    if (starts_named_tree(line) || line.find("[&&NHX") != std::string_view::npos || closes ||
        (opens && !has_tabs))
      return true;
    ++lines;
  }
  return false;
}

JobStream open_forest(const Input& input, Dialect dialect) {
  return forest_jobs(input, [source = input.text, dialect]() -> std::optional<FoundTree> {
    std::optional<NewickText> next;
    do {  // A comment may end the file.
      next = next_newick(*source);
    } while (next && next->last && next->text.starts_with('[') &&
             trim(next->text).find(']') + 1 == trim(next->text).size());
    if (!next) return std::nullopt;
    return unparsed_tree(
        std::move(*next),
        [dialect](NewickText text, const std::string& name) -> std::variant<GeneTree, InstanceData> {
          auto [tree, is_cotree] = parse_newick(std::exchange(text, {}), dialect);
          if (tree.name.empty()) tree.name = name;
          if (!is_cotree) return std::move(tree);
          InstanceData instance = orthology_instance(std::move(tree), true, {});
          instance.genes = false;
          return instance;
        });
  });
}

// Inner labels 0 and 1 could be support values, so a tree is taken for a cotree only if nothing says "genes".
JobStream open_newick(const Input& input) {
  const bool genes = input.rules->species || input.rules->duplications || !input.options->format.empty() ||
                     input.options->events != "auto";
  return open_forest(input, genes ? Dialect::kGenes : Dialect::kEither);
}

JobStream open_cotree(const Input& input) { return open_forest(input, Dialect::kCotree); }

}  // namespace

const Format kNewick{"newick", ".nwk .newick .nh .nhx .nw .tre .tree .trees .treefile .contree", sniff_newick,
                     open_newick};
const Format kCotree{"cotree", ".cotree", nullptr, open_cotree};

}  // namespace cliquify
