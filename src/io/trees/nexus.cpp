// NEXUS: blocks of commands that end in ';'. The trees are the TREE commands of TREES blocks, and their
// leaves may be keys of a TRANSLATE table, or positions in TAXLABELS.
#include <unordered_map>

#include "io/trees/newick_parser.hpp"
#include "io/trees/samples.hpp"

namespace cliquify {
namespace {

using Translation = std::unordered_map<std::string, std::string>;

class NexusWords {
 public:
  explicit NexusWords(TextSource& source) : source_(source) {}

  /// The next word, or ';', ',', '=' or '*'. False at the end.
  bool next() {
    skip_blanks_and_comments();
    word.clear();
    const char first = peek();
    quoted_ = first == '\'' || first == '"';
    if (quoted_) {
      read_quoted(first);
    } else if (kMarks.find(first) != std::string_view::npos) {
      take();
    } else {
      while (peek() != 0 && !is_blank(peek()) && peek() != '[' &&
             (peek() == '*' || kMarks.find(peek()) == std::string_view::npos))
        take();
    }
    return first != 0;
  }
  /// False at the command's ';'.
  bool next_in_command() {
    if (!next()) source_.place().fail("the file ends inside a command");
    return !is(";");
  }
  [[nodiscard]] bool is(std::string_view text) const { return !quoted_ && equals_ignoring_case(word, text); }

  /// Sequences are long, and may hold quotes.
  void skip_matrix() {
    for (skip_blanks_and_comments(); peek() != ';' && peek() != 0; skip_blanks_and_comments())
      source_.consume(1);
    next_in_command();
  }

  std::string word;

 private:
  static constexpr std::string_view kMarks = ";,=*";

  char peek() { return source_.buffered().empty() && !source_.extend() ? '\0' : source_.buffered()[0]; }

  void take() {
    if (word.size() > kMaxNameBytes) source_.place().fail("a name is longer than the limit of 64 KiB");
    word += peek();
    source_.consume(1);
  }

  void skip_blanks_and_comments() {
    for (; is_blank(peek()) || peek() == '['; source_.consume(1)) {
      if (peek() != '[') continue;
      const Place start = source_.place();
      for (std::size_t depth = 1; depth > 0;) {  // Comments nest.
        source_.consume(1);
        if (peek() == 0) start.fail("this '[' is never closed");
        if (peek() == '[') ++depth;
        if (peek() == ']') --depth;
      }
    }
  }

  void read_quoted(char quote) {
    const Place start = source_.place();
    for (source_.consume(1);; take()) {
      if (peek() == 0) start.fail("this quote is never closed");
      if (peek() != quote) continue;
      source_.consume(1);
      if (peek() != quote) return;
    }
  }

  TextSource& source_;
  bool quoted_ = false;
};

// NEXUS ignores letter case, but an exact match comes first. No name holds a zero byte.
std::string caseless_key(std::string_view key) { return lower(key).insert(0, 1, '\0'); }

void translate_leaves(GeneTree& tree, const Translation& translation, bool complete, const Place& place) {
  const Names keys = std::exchange(tree.genes, {});
  for (Index gene = 0; gene < keys.size(); ++gene) {
    auto found = translation.find(std::string(keys[gene]));
    if (found == translation.end()) found = translation.find(caseless_key(keys[gene]));
    if (found == translation.end() && complete && all_digits(keys[gene]))
      place.fail("the leaf " + excerpt(keys[gene]) + " is not in the TRANSLATE table");
    tree.genes.add(found == translation.end() ? keys[gene] : found->second);
  }
}

class Nexus {
 public:
  explicit Nexus(std::shared_ptr<TextSource> source) : source_(std::move(source)), words_(*source_) {
    if (!words_.next() || !words_.is("#NEXUS")) source_->fail("expected '#NEXUS'");
  }

  std::optional<FoundTree> next_tree() {
    while (words_.next()) {
      if (block_ == "trees" && (words_.is("tree") || words_.is("utree"))) return read_tree();
      if (words_.is("begin")) {
        if (words_.next_in_command()) block_ = lower(words_.word);
        translation_ = numbered_taxa_;
        translated_ = false;
        title_.clear();
      } else if (words_.is("title")) {
        if (words_.next_in_command()) title_ = lower(words_.word);
      } else if (block_ == "trees" && words_.is("link")) {
        read_link();
      } else if (words_.is("taxlabels")) {
        read_taxa();
      } else if (block_ == "trees" && words_.is("translate")) {
        read_translation();
      } else if (words_.is("matrix")) {
        words_.skip_matrix();
      }
      while (!words_.is(";")) words_.next_in_command();
    }
    if (!has_trees_) throw NoInstance(source_->last_line().describe("this NEXUS file holds no tree"));
    return std::nullopt;
  }

  // MrBayes and BEAST name a chain's trees after their generation. Its first ones are still burning in.
  [[nodiscard]] Sample sample() const {
    const bool chain =
        tree_name_.starts_with("gen.") || tree_name_.starts_with("rep.") || tree_name_.starts_with("STATE_");
    return chain ? Sample::kLast : Sample::kFirst;
  }

 private:
  void read_taxa() {
    std::vector<std::string> labels;
    while (words_.next_in_command()) labels.push_back(words_.word);
    Translation taxa;
    for (const std::string& label : labels) taxa.emplace(label, label);  // A label may be a number too.
    for (std::size_t i = 0; i < labels.size(); ++i) taxa.emplace(std::to_string(i + 1), labels[i]);
    translation_ = numbered_taxa_ = std::make_shared<Translation>(std::move(taxa));
    taxa_by_title_[title_] = numbered_taxa_;
  }

  // Mesquite's "LINK TAXA = title" picks one of several TAXA blocks.
  void read_link() {
    bool of_taxa = false;
    while (words_.next_in_command()) {
      if (words_.is("=")) continue;
      if (!std::exchange(of_taxa, words_.is("taxa"))) continue;
      const auto found = taxa_by_title_.find(lower(words_.word));
      if (found == taxa_by_title_.end() && taxa_by_title_.size() > 1)
        source_->place().fail("no TAXA block has the title " + excerpt(words_.word));
      if (found != taxa_by_title_.end() && !translated_) translation_ = found->second;
    }
  }

  void read_translation() {
    Translation table;
    while (words_.next_in_command()) {
      const std::string key = words_.word;
      if (!words_.next_in_command() || words_.is(","))
        source_->place().fail("TRANSLATE has no name for " + excerpt(key));
      if (!table.emplace(key, words_.word).second)
        source_->place().fail("TRANSLATE lists " + excerpt(key) + " twice");
      table.emplace(caseless_key(key), words_.word);
      if (!words_.next_in_command()) break;
      if (!words_.is(","))
        source_->place().fail("expected ',' or ';' in TRANSLATE, but found " + excerpt(words_.word));
    }
    translation_ = std::make_shared<Translation>(std::move(table));
    translated_ = true;
  }

  FoundTree read_tree() {
    const bool unrooted = words_.is("utree");
    while (words_.next_in_command() && !words_.is("=")) tree_name_ = words_.word;
    std::optional<NewickText> text = words_.is("=") ? next_newick(*source_) : std::nullopt;
    if (!text) source_->place().fail("expected 'TREE name = (...);'");
    has_trees_ = true;
    return unparsed_tree(std::move(*text), [name = source_->short_name() + ":" + tree_name_, unrooted,
                                            translation = translation_, complete = translated_](
                                               const NewickText& newick, const std::string&) {
      GeneTree tree = parse_newick(newick, Dialect::kGenes).tree;
      tree.name = name;
      tree.declared_unrooted = tree.declared_unrooted || unrooted;
      if (translation) translate_leaves(tree, *translation, complete, newick.place);
      return tree;
    });
  }

  std::shared_ptr<TextSource> source_;
  NexusWords words_;
  std::string block_;
  std::string title_;
  std::string tree_name_;
  std::unordered_map<std::string, std::shared_ptr<const Translation>> taxa_by_title_;
  std::shared_ptr<const Translation> numbered_taxa_;
  std::shared_ptr<const Translation> translation_;
  bool translated_ = false;
  bool has_trees_ = false;
};

JobStream open_nexus(const Input& input) {
  const auto nexus = std::make_shared<Nexus>(input.text);
  return forest_jobs(input, one_tree_per_family([nexus] { return nexus->next_tree(); },
                                                [nexus] { return nexus->sample(); }));
}

}  // namespace

std::optional<GeneTree> first_nexus_tree(std::shared_ptr<TextSource> source) {
  if (kNexus.sniff(source->head()) == Evidence::kNone) return std::nullopt;
  return std::get<GeneTree>(Nexus(std::move(source)).next_tree()->parse(""));
}

const Format kNexus{
    "nexus", ".nex .nexus .nxs",
    [](std::string_view head) { return certain_if(starts_ignoring_case(trim(head), "#NEXUS")); }, open_nexus,
    Holds::kGeneTrees};

}  // namespace cliquify
