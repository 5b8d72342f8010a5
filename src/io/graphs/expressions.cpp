// .nlc and .cw expressions.
//
// Both are first read as a tree of unions. The edges that a union gets are then found from the top down: an
// `e` joins two labels at every union below it, as the labels stood there. So an `e` may come long after the
// union, and adding an edge twice changes nothing. No new label is needed (the paper's Proposition 2).
#include <algorithm>
#include <map>
#include <set>

#include "io/reader/graph_builder.hpp"

namespace cliquify {
namespace {

constexpr std::uint64_t kMaxLabels = 1 << 20;

// An operation on *slots*: the labels that its graph uses, numbered from 0.
struct Operation {
  enum class Kind { kVertex, kUnion, kRelabel, kEdges } kind;
  Index slots = 1;
  std::vector<Index> left_to = {};  // For kRelabel and kEdges too.
  std::vector<Index> right_to = {};
  std::vector<Expression::Pair> pairs = {};
};

class ExpressionReader {
 public:
  ExpressionReader(TextSource& source, std::string_view dialect) : source_(source), dialect_(dialect) {}

  InstanceData read() {
    for (std::string_view line; source_.next_line(line);) {
      const std::string operation = lower(take_word(line));
      if (operation.empty() || operation == "c" || operation[0] == '#') continue;
      if (operation == "p" && labels_ == 0) {
        read_header(words(line));
      } else if (labels_ == 0) {
        source_.fail("expected the header 'p " + dialect_ + " K' first");
      } else {
        read_operation(operation, line);
      }
    }
    if (stack_.size() != 1)
      source_.fail("the expression ends with " + std::to_string(stack_.size()) +
                   " graphs on the stack, not one");
    push_edges_down();
    return make_instance(source_.short_name(), std::move(names_), build());
  }

 private:
  using Slots = std::map<Index, Index>;  // By label.

  void read_header(const std::vector<std::string_view>& fields) {
    if (fields.size() != 2 || lower(fields[0]) != dialect_)
      source_.fail("the header must be 'p " + dialect_ + " K'");
    labels_ = parse_count(fields[1]).value_or(0);
    if (labels_ == 0 || labels_ > kMaxLabels)
      source_.fail("the number of labels must be from 1 to the limit of 1,048,576");
  }

  Index label(std::string_view text) const {
    const std::uint64_t value = parse_count(text).value_or(0);
    if (value == 0 || value > labels_)
      source_.fail(excerpt(text) + " is not a label from 1 to " + std::to_string(labels_));
    return static_cast<Index>(value);
  }

  [[nodiscard]] std::vector<Edge> label_pairs(std::string_view line, char separator) const {
    std::vector<Edge> pairs;
    for (std::string_view word : words(line)) {
      if (word.find(separator) == std::string_view::npos)
        source_.fail(excerpt(word) + " is not a pair such as 1" + separator + "2");
      const Index first = label(take_until(word, separator));
      pairs.emplace_back(first, label(word));
    }
    return pairs;
  }

  void read_operation(const std::string& operation, std::string_view line) {
    const bool product = operation == (dialect_ == "nlc" ? "x" : "u");
    const bool edges = operation == "e" && dialect_ == "cw";
    if (operation == "v") return read_vertex(trim(line));
    if (!product && !edges && operation != "r")
      source_.fail(excerpt(operation) + " is not an operation of a ." + dialect_ + " file");
    if (stack_.size() < (product ? 2 : 1))
      source_.fail("there are too few graphs on the stack for " + excerpt(operation));
    if (operation == "u" && !trim(line).empty()) source_.fail("'u' takes no arguments");
    if (product) {
      unite(label_pairs(line, '-'));
    } else if (edges) {
      add_edges(words(line));
    } else {
      relabel(label_pairs(line, '>'));
    }
  }

  // The name is all before the label, so it may hold blanks. In quotes, "\n" and the like are escapes.
  void read_vertex(std::string_view line) {
    const std::size_t split = line.find_last_of(" \t");
    if (split == std::string_view::npos) source_.fail("a vertex is 'v NAME LABEL'");
    std::string name(trim(line.substr(0, split)));
    if (name.size() > 2 && name.front() == '"' && name.back() == '"')
      name = unescape(name.substr(1, name.size() - 2));
    if (name.size() > kMaxNameBytes) source_.fail("a name is longer than the limit of 64 KiB");
    names_.add(name);
    stack_.push_back({{label(line.substr(split + 1)), 0}});
    operations_.push_back({Operation::Kind::kVertex});
  }

  // Adds the labels of `from` to `to`, renamed, and returns where each slot goes.
  static std::vector<Index> move_slots(const Slots& from, Slots& to, const Slots& renamed = {}) {
    std::vector<Index> target(from.size());
    for (const auto& [name, slot] : from) {
      target[slot] =
          to.try_emplace(renamed.contains(name) ? renamed.at(name) : name, size32(to)).first->second;
    }
    return target;
  }

  void unite(const std::vector<Edge>& pairs) {
    const Slots right = std::move(stack_.back());
    stack_.pop_back();
    const Slots left = std::exchange(stack_.back(), {});
    Operation operation{Operation::Kind::kUnion, 0, move_slots(left, stack_.back()),
                        move_slots(right, stack_.back())};
    for (const auto& [a, b] : pairs) {
      if (left.contains(a) && right.contains(b)) operation.pairs.emplace_back(left.at(a), right.at(b));
    }
    finish(std::move(operation));
  }

  void relabel(const std::vector<Edge>& pairs) {
    Slots renamed;
    for (const auto& [from, to] : pairs) {
      if (renamed.try_emplace(from, to).first->second != to)
        source_.fail("label " + std::to_string(from) + " is given two new labels");
    }
    const Slots old = std::exchange(stack_.back(), {});
    finish({Operation::Kind::kRelabel, 0, move_slots(old, stack_.back(), renamed)});
  }

  void add_edges(const std::vector<std::string_view>& fields) {
    if (fields.size() != 2 || label(fields[0]) == label(fields[1]))
      source_.fail("'e' takes two different labels");
    const auto a = stack_.back().find(label(fields[0]));
    const auto b = stack_.back().find(label(fields[1]));
    if (a == stack_.back().end() || b == stack_.back().end()) return;
    finish({Operation::Kind::kEdges, 0, identity(stack_.back().size()), {}, {{a->second, b->second}}});
  }

  void finish(Operation operation) {
    operation.slots = size32(stack_.back());
    slots_ += operation.slots;
    if (slots_ > kMaxVertices)
      source_.fail("the expression is past the limit of 100,000,000 operations times labels");
    operations_.push_back(std::move(operation));
  }

  void push_edges_down() {
    using Pairs = std::set<Expression::Pair>;  // Both ways round.
    const auto pulled_back = [](const Pairs& pairs, const std::vector<Index>& first,
                                const std::vector<Index>& second) {
      Pairs result;
      for (Index a = 0; a < first.size() && !pairs.empty(); ++a) {
        for (Index b = 0; b < second.size(); ++b) {
          if (pairs.contains({first[a], second[b]})) result.emplace(a, b);
        }
      }
      return result;
    };
    std::vector<Pairs> open(1);
    for (auto op = operations_.rbegin(); op != operations_.rend(); ++op) {
      Pairs later = std::move(open.back());
      open.pop_back();
      if (op->kind == Operation::Kind::kVertex) continue;
      if (op->kind == Operation::Kind::kEdges)
        later.insert({op->pairs[0], {op->pairs[0].second, op->pairs[0].first}});
      open.push_back(pulled_back(later, op->left_to, op->left_to));
      if (op->kind != Operation::Kind::kUnion) continue;
      open.push_back(pulled_back(later, op->right_to, op->right_to));
      Pairs across = pulled_back(later, op->left_to, op->right_to);
      across.insert(op->pairs.begin(), op->pairs.end());
      op->pairs.assign(across.begin(), across.end());
    }
  }

  // An expression's node is a union together with the relabellings that follow it.
  Expression build() {
    Expression expression;
    for (std::size_t i = 0; i < operations_.size(); ++i) {
      Operation& operation = operations_[i];
      const Vertex next = expression.vertex_count();
      if (operation.kind == Operation::Kind::kVertex) expression.push_leaf({&next, 1});
      if (operation.kind != Operation::Kind::kUnion) continue;
      while (i + 1 < operations_.size() && operations_[i + 1].kind > Operation::Kind::kUnion) {
        ++i;
        for (Index& slot : operation.left_to) slot = operations_[i].left_to[slot];
        for (Index& slot : operation.right_to) slot = operations_[i].left_to[slot];
      }
      expression.combine(operation.pairs, operation.left_to, operation.right_to);
    }
    return expression;
  }

  TextSource& source_;
  std::string dialect_;
  std::uint64_t labels_ = 0;
  std::size_t slots_ = 0;
  Names names_;
  std::vector<Slots> stack_;
  std::vector<Operation> operations_;
};

}  // namespace

const Format kNlc{
    "nlc", ".nlc", [](std::string_view head) { return certain_if(problem_line_kind(head) == "nlc"); },
    [](const Input& input) { return single_instance(ExpressionReader(*input.text, "nlc").read()); }};
const Format kCw{
    "cw", ".cw", [](std::string_view head) { return certain_if(problem_line_kind(head) == "cw"); },
    [](const Input& input) { return single_instance(ExpressionReader(*input.text, "cw").read()); }};

}  // namespace cliquify
