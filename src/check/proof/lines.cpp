#include "check/proof/lines.hpp"

#include <charconv>

namespace cliquify {
namespace {

bool is_gap(char c) { return c == ' ' || c == '\t' || c == '\r'; }

void skip_gap(std::string_view& text) {
  while (!text.empty() && is_gap(text.front())) text.remove_prefix(1);
}

std::string quoted_start(std::string_view text) {
  constexpr std::size_t kShown = 40;
  std::string shown(text.substr(0, kShown));
  for (char& c : shown) c = c >= ' ' && c <= '~' ? c : '?';
  return "'" + shown + (text.size() > kShown ? "...'" : "'");
}

}  // namespace

std::string_view ProofLines::take_word() {
  std::size_t length = 0;
  while (length < rest_.size() && !is_gap(rest_[length])) ++length;
  const std::string_view word = rest_.substr(0, length);
  rest_.remove_prefix(length);
  skip_gap(rest_);
  return word;
}

bool ProofLines::next() {
  if (more()) fail("unexpected " + quoted_start(rest_));
  while (source_(rest_)) {
    ++line_number_;
    skip_gap(rest_);
    keyword_ = take_word();
    if (!keyword_.empty()) return true;
  }
  keyword_ = rest_ = {};
  return false;
}

void ProofLines::advance() {
  if (!next()) fail("the certificate is cut off");
}

void ProofLines::advance_to(std::string_view keyword) {
  advance();
  if (!at(keyword)) fail_expecting("'" + std::string(keyword) + "'");
}

Cost ProofLines::number(Cost least, Cost most) {
  const std::string_view word = take_word();
  Cost value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size() || value < least || value > most) {
    fail("expected a number from " + std::to_string(least) + " to " + std::to_string(most) + " but found " +
         quoted_start(word));
  }
  return value;
}

std::string ProofLines::located(std::string_view cause) const {
  return file_ + ":" + std::to_string(line_number_) + ": " + std::string(cause);
}

void ProofLines::fail_expecting(std::string_view what) const {
  fail("expected " + std::string(what) + " but found " + quoted_start(keyword_));
}

}  // namespace cliquify
