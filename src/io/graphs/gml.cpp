// GML: nested lists of keys and values, with "node" and "edge" lists inside "graph".
#include <algorithm>
#include <array>
#include <charconv>

#include "io/graphs/declared_graph.hpp"

namespace cliquify {
namespace {

void append_utf8(std::string& text, std::uint32_t code) {
  const int extra = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(extra == 0 ? code : (0xFF80U >> extra) | code >> (6 * extra));
  for (int i = extra; i-- > 0;) text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
}

// The names of the characters 160 to 255, which GML's own description prescribes.
constexpr std::string_view kLatin1Names =
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 "
    "sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc "
    "Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve "
    "Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute "
    "acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde "
    "ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml ";

std::uint32_t latin1_code(std::string_view name) {
  static const std::vector<std::string_view> names = words(kLatin1Names);
  const auto found = std::ranges::find(names, name);
  return found == names.end() ? 0 : 160 + static_cast<std::uint32_t>(found - names.begin());
}

// GML strings use HTML's character references.
std::string decode_references(std::string_view text) {
  using Named = std::pair<std::string_view, std::uint32_t>;
  constexpr std::array kNamed{Named{"amp", '&'}, Named{"quot", '"'}, Named{"lt", '<'}, Named{"gt", '>'},
                              Named{"apos", '\''}};
  std::string result;
  while (text.find('&') != std::string_view::npos) {
    result += take_until(text, '&');
    const std::string_view name = text.substr(0, text.substr(0, 10).find(';'));
    std::uint32_t code = latin1_code(name);
    const bool hex = name.starts_with("#x");
    if (name.starts_with('#')) std::from_chars(name.begin() + (hex ? 2 : 1), name.end(), code, hex ? 16 : 10);
    for (const auto& [known, character] : kNamed) code = name == known ? character : code;
    const bool valid =
        name.size() < text.size() && code > 0 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    append_utf8(result, valid ? code : '&');
    if (valid) text.remove_prefix(name.size() + 1);
  }
  return result.append(text);
}

class Gml {
 public:
  explicit Gml(const Input& input)
      : source_(*input.text), graph_(input, [this] { return source_.last_line(); }) {}

  InstanceData read() {
    int graphs = 0;
    for (std::string key; next_token(key);) {
      if (key == "]" && !in_quotes_) {
        close_list();
        continue;
      }
      key = lower(key);
      std::string value;
      if (in_quotes_ || key == "[" || !next_token(value) || (value == "]" && !in_quotes_))
        source_.fail("expected a key and its value at " + excerpt(key));
      if (value == "[" && !in_quotes_) {
        if (depth_ == 0 && key == "graph" && ++graphs > 1)
          source_.fail("a second graph starts here; give each its own file");
        if (depth_ < lists_.size()) lists_[depth_] = key;
        ++depth_;
      } else if (depth_ == 2) {
        fields_[key] = value;
      }
    }
    if (depth_ > 0) source_.fail("the file ends inside a '['");
    if (graphs == 0) source_.fail("there is no 'graph ['");
    return graph_.finish();
  }

 private:
  void close_list() {
    if (depth_ == 0) source_.fail("this ']' has no matching '['");
    if (--depth_ != 1) return;
    const auto either = [&](const char* key, const char* other) {
      return fields_[fields_.contains(key) ? key : other];
    };
    if (lists_[0] == "graph" && lists_[1] == "node") graph_.add_node(fields_["id"], either("label", "name"));
    if (lists_[0] == "graph" && lists_[1] == "edge")
      graph_.add_edge(fields_["source"], fields_["target"], either("weight", "value"));
    fields_.clear();
  }

  bool next_token(std::string& token) {
    while ((line_ = trim(line_)).empty() || line_[0] == '#') {
      if (!source_.next_line(line_)) return false;
    }
    in_quotes_ = line_[0] == '"';
    if (!in_quotes_) {
      token = line_.substr(0, std::max<std::size_t>(1, line_.find_first_of(" \t[]\"")));
      line_.remove_prefix(token.size());
      return true;
    }
    const Place start = source_.last_line();
    line_.remove_prefix(1);
    for (token.clear(); line_.find('"') == std::string_view::npos;) {
      token.append(line_).append("\n");
      if (token.size() > kMaxLineBytes || !source_.next_line(line_)) start.fail("a quote is never closed");
    }
    token = decode_references(token.append(take_until(line_, '"')));
    return true;
  }

  TextSource& source_;
  DeclaredGraph graph_;
  std::string_view line_;  // What is left of it.
  bool in_quotes_ = false;
  std::size_t depth_ = 0;
  std::array<std::string, 2> lists_;  // The keys of the two outermost open lists.
  std::map<std::string, std::string> fields_;
};

bool sniff_gml(std::string_view head) {
  for (int lines = 0; lines < 20 && !head.empty(); ++lines) {
    const std::string_view rest = head;
    if (starts_ignoring_case(trim(take_until(head, '\n')), "graph") &&
        trim(trim(rest).substr(5)).starts_with('['))
      return true;
  }
  return false;
}

}  // namespace

const Format kGml{"gml", ".gml", sniff_gml,
                  [](const Input& input) { return single_instance(Gml(input).read()); }};

}  // namespace cliquify
