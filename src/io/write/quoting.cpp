#include "io/write/quoting.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/text.hpp"
#include "io/write/output.hpp"

namespace cliquify {
namespace {

std::string enclosed(std::string_view text, char quote) {
  std::string result(1, quote);
  for (const char c : text) result.append(c == quote ? 2 : 1, c);
  return result + quote;
}

}  // namespace

bool needs_quotes(std::string_view text) {
  // Each of these is one quick scan of the library's.
  const auto holds = [&](char c) { return text.find(c) != std::string_view::npos; };
  return holds('\t') || holds('\n') || holds('\r') || holds('"') || trim(text).size() != text.size();
}

std::string table_cell(std::string_view text) {
  return needs_quotes(text) ? enclosed(text, '"') : std::string(text);
}

bool needs_apostrophe(std::string_view text) {
  // Text that already looks guarded is guarded again, so that the guard can be undone.
  const auto* first =
      std::find_if(text.begin(), text.end(), [](char c) { return c != '\'' && !is_blank(c); });
  return first != text.end() && (*first == '=' || *first == '+' || *first == '-' || *first == '@');
}

std::string spreadsheet_cell(std::string_view text) {
  return needs_apostrophe(text) ? table_cell("'" + std::string(text)) : table_cell(text);
}

void write_spreadsheet_cell(Output& out, std::string_view text) {
  if (needs_quotes(text) || needs_apostrophe(text)) {
    out << spreadsheet_cell(text);
  } else {
    out << text;
  }
}

std::string json_string(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    if (static_cast<unsigned char>(c) < ' ' || c == '<') {
      result += fmt::format("\\u{:04x}", static_cast<int>(c));
      continue;
    }
    if (c == '"' || c == '\\') result += '\\';
    result += c;
  }
  return result + '"';
}

std::string xml_text(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (std::string_view("&<>\"\t\n\r").find(c) != std::string_view::npos) {
      result += fmt::format("&#{};", static_cast<int>(c));
    } else if (static_cast<unsigned char>(c) < ' ') {
      throw Error("XML cannot hold the control character in the name " + excerpt(text));
    } else {
      result += c;
    }
  }
  return result;
}

std::string newick_label(std::string_view text) {
  const bool like_a_remark = text.starts_with('#') || text.starts_with("//");
  const bool plain = text.find_first_of("()[],:;'\" \t\n\r") == std::string_view::npos && !like_a_remark &&
                     trim(text).size() == text.size();
  return plain ? std::string(text) : enclosed(text, '\'');
}

std::string json_strings(const std::vector<std::string>& texts) {
  std::string array = "[";
  for (std::size_t i = 0; i < texts.size(); ++i)
    array.append(i > 0 ? ", " : "").append(json_string(texts[i]));
  return array + "]";
}

}  // namespace cliquify
