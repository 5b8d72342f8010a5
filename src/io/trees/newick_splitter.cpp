#include "io/trees/newick_splitter.hpp"

#include <algorithm>
#include <cstring>

namespace cliquify {
namespace {

constexpr std::size_t kMaxTreeBytes = std::size_t{1} << 30;

bool skip_to_tree(TextSource& source, bool& from_treerecs) {
  while (true) {
    const std::string_view text = source.buffered();
    source.consume(std::min(text.size(), text.find_first_not_of(" \t\n")));
    if (source.buffered().size() < 2 && source.extend()) continue;
    const bool described = source.buffered().starts_with('>') && is_treerecs_line(source.head());
    from_treerecs = from_treerecs || described;
    // Notung ends each tree with its species tree and its settings, as comments.
    const bool notung = source.buffered().starts_with("[&") && source.head().starts_with("[&&NOTUNG");
    if (!described && !notung && !source.buffered().starts_with('#') && !source.buffered().starts_with("//"))
      break;
    std::string_view line;
    source.next_line(line);
  }
  return !source.buffered().empty();
}

bool only_comments(std::string_view text) {
  for (text = trim(text); text.starts_with('[') && text.find(']') != std::string_view::npos;
       text = trim(text))
    take_until(text, ']');
  return text.empty();
}

char last_mark(std::string_view text) {
  const std::size_t at = text.find_last_not_of(" \t\n");
  return at == std::string_view::npos ? '(' : text[at];
}

// Whether a new tree starts after the line end at `at`.
bool new_tree_follows(TextSource& source, std::size_t at, bool enclosed) {
  while (source.buffered().size() < at + 256 &&
         source.buffered().find('\n', at + 1) == std::string_view::npos && source.extend()) {
  }
  const std::string_view before = source.buffered().substr(0, at);
  const std::string_view after = source.buffered().substr(at + 1, 256);
  const bool named = starts_named_tree(after);
  if (!named && !after.starts_with('(') && !after.starts_with("//")) return false;
  const char mark = last_mark(before);
  if (enclosed) return mark == ';';
  return (named || (mark != '(' && mark != ',')) && before.find('(') != std::string_view::npos;
}

}  // namespace

bool is_treerecs_line(std::string_view line) {
  return line.starts_with('>') && starts_ignoring_case(trim(line.substr(1, 16)), "family ");
}

bool starts_named_tree(std::string_view line) {
  const std::size_t colon = line.find_first_of("(),:;[\n");
  return colon != std::string_view::npos && colon > 0 && line[colon] == ':' &&
         trim(line.substr(colon + 1, 8)).starts_with('(');
}

std::optional<NewickText> next_newick(TextSource& source) {
  NewickText tree;
  if (!skip_to_tree(source, tree.from_treerecs)) return std::nullopt;
  tree.place = source.place();
  char closer = 0;  // Of the quote or comment that is open.
  std::size_t opened = 0;
  std::size_t closed = std::string_view::npos;
  std::size_t at = 0;
  for (bool ended = false; !ended;) {
    const std::string_view text = source.buffered();
    at += std::strcspn(text.data() + at, ";'\"[]\n");  // It uses vectors.
    if (at == text.size()) {
      if (at > kMaxTreeBytes) tree.place.fail("a tree is longer than the limit of 1 GiB");
      ended = tree.last = !source.extend();
      continue;
    }
    const char c = text[at];
    if (c == '\n') {
      ended = new_tree_follows(source, at, closer != 0);
    } else if (c == closer) {
      if (c == ']' && !tree.marks_events)
        tree.marks_events = marks_event(text.substr(opened + 1, at - opened - 1));
      closer = 0;
      closed = at;
    } else if (closer == 0 && c == '[') {
      closer = ']';
      opened = at;
    } else if (closer == 0 && (c == '\'' || c == '"')) {
      // A quote opens only where a label starts, or as the second of a doubled one.
      const bool doubled = closed + 1 == at && at > 0 && text[closed] == c;
      if (doubled || std::string_view("(),:]").find(last_mark(text.substr(0, at))) != std::string_view::npos)
        closer = c;
    } else {
      ended = closer == 0 && c == ';';
    }
    ++at;
  }
  tree.text = source.buffered().substr(0, at);
  source.consume(at);
  if (tree.last && only_comments(tree.text)) return std::nullopt;
  tree.labels = find_event_labels(tree.text);
  tree.marks_events = tree.marks_events || tree.labels != EventLabels::kNone;
  return tree;
}

}  // namespace cliquify
