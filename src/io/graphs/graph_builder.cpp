#include "io/graphs/graph_builder.hpp"

#include <cmath>

#include "io/input/call.hpp"
#include "io/text/folding.hpp"

namespace cliquify {
namespace {

constexpr std::size_t kPairsBetweenChecks = 65536;  // Of the limits, which takes a system call.

}  // namespace

std::string problem_line_kind(std::string_view head) {
  while (!head.empty()) {
    const std::vector<std::string_view> fields = words(take_until(head, '\n'));
    if (fields.empty() || lower(fields[0]) == "c" || fields[0].starts_with('#')) continue;
    return fields.size() >= 3 && lower(fields[0]) == "p" ? lower(fields[1]) : "";
  }
  return "";
}

std::string_view lower_weight(std::string_view a, std::string_view b) {
  return a.empty() || (!b.empty() && parse_number(b) < parse_number(a)) ? b : a;
}

void GraphBuilder::read_from(const Input& input, Where where) {
  where_ = where ? std::move(where) : [source = input.text] { return source->last_line(); };
  min_weight_ = input.options->min_weight;
  rules_ = input.rules;
  fold_names = input.options->fold_names;
  to_be_joined_ = input.options->join;
  if (!to_be_joined_) call_ = input.call;
  if (input.options->weights) keep_values(*input.options);
  if (name.empty()) name = input.text->short_name();
}

void GraphBuilder::keep_values(const ReadOptions& options) {
  if (!values_)
    values_ = {
        {}, decimal_option("--threshold", options.threshold), decimal_option("--missing", options.missing)};
}

void GraphBuilder::require_room(Cost vertices) const {
  const Cost pairs = values_ ? std::ssize(values_->entries) : std::ssize(edges_);
  if (const std::string fault = size_fault(vertices, pairs); !fault.empty()) fail(fault);
}

void GraphBuilder::declare_numbered(std::string_view count) {
  const std::optional<std::uint64_t> value = parse_count(count);
  if (!value) fail("the number of vertices must be a whole number, not " + excerpt(count));
  require_room(static_cast<Cost>(std::min<std::uint64_t>(*value, kNone)));
  numbered_ = static_cast<Index>(*value);
}

Vertex GraphBuilder::numbered(std::string_view text) const {
  const std::uint64_t value = parse_count(text).value_or(0);
  if (value == 0 || value > numbered_) {
    fail(text.empty() ? "a vertex is missing"
                      : excerpt(text) + " is not a vertex from 1 to " + std::to_string(numbered_));
  }
  return static_cast<Vertex>(value - 1);
}

Vertex GraphBuilder::named(std::string_view name, std::string_view species) {
  if (name.empty()) fail("a vertex has no name");
  if (name.size() > kMaxNameBytes) fail("a name is longer than the limit of 64 KiB");
  const std::string_view key = species.empty() ? name : key_.assign(name).append(1, '\0').append(species);
  if (!fold_names || !names_are_typed) return keys_.intern(key);
  const Vertex v = folded_keys_.intern(folded(key));
  return v < keys_.size() ? v : keys_.intern(key);
}

void GraphBuilder::add_entry(Vertex u, Vertex v, std::string_view value) {
  if (values_) {
    values_->is_matrix = true;
    if (u != v) add_edge(u, v, value);
    return;
  }
  const std::optional<double> number = parse_number(value);
  if (!number) fail("an entry must be a number, not " + excerpt(value));
  if (*number != 0) add_edge(u, v, value);
}

std::string GraphBuilder::question_spellings() const {
  // Of two such names, one is not folded already. Most tables of numbers or lower-case names have none.
  NameTable changed;
  std::vector<Vertex> first;
  for (Vertex v = 0; v < keys_.size(); ++v) {
    const std::string key = folded(keys_.names()[v]);
    if (key == keys_.names()[v]) continue;
    const Index id = changed.intern(key);
    if (id == first.size()) first.push_back(v);
    const Vertex other = first[id] != v ? first[id] : keys_.find(key);
    if (other == kNone) continue;
    const auto shown = [&](Vertex u) { return keys_.names()[u].substr(0, keys_.names()[u].find('\0')); };
    return name + ": " + two_spellings(shown(other), shown(v), "vertices");
  }
  return "";
}

Decimal GraphBuilder::exact(std::string_view weight) const {
  if (weight.empty()) fail("--weights needs a weight, and this pair has none");
  const std::optional<Decimal> value = parse_decimal(trim(weight));
  if (!value) fail("a weight must be a finite number, not " + excerpt(weight));
  return *value;
}

void GraphBuilder::add_value(Vertex u, Vertex v, const Decimal& value) {
  if (u == v || !values_) return;
  if (values_->entries.size() % kPairsBetweenChecks == 0) require_room(vertex_count());
  values_->entries.push_back({u, v, value});
}

void GraphBuilder::add_edge(Vertex u, Vertex v, std::string_view weight) {
  if (values_ && u == v) return void(loops_ += loops_expected ? 0 : 1);
  const Decimal exact_value = values_ ? exact(weight) : Decimal{};
  if (min_weight_) {
    const std::optional<double> value = parse_number(weight);
    if (weight.empty()) fail("--min-weight needs a weight, and this edge has none");
    if (!value || std::isnan(*value)) fail("a weight must be a number, not " + excerpt(weight));
    if (*value < *min_weight_) return;
  }
  if (values_) return add_value(u, v, exact_value);
  if (!min_weight_ && weight.starts_with('-') && u != v && parse_number(weight).value_or(0) < 0) ++negative_;
  if (edges_.size() % kPairsBetweenChecks == 0) require_room(vertex_count());
  u == v ? void(loops_ += loops_expected ? 0 : 1) : void(edges_.emplace_back(u, v));
}

InstanceData GraphBuilder::plain_instance(Names names, Species species) {
  Graph graph(vertex_count(), edges_);
  const Cost repeats = repeats_expected ? 0 : static_cast<Cost>(edges_.size()) - graph.edge_count();
  edges_ = std::vector<Edge>();
  InstanceData instance = make_instance(name, std::move(names), std::move(graph), std::move(species));
  if (loops_ + repeats > 0) {
    instance.warnings.push_back(name + ": dropped " + grouped(loops_) + " loop(s) and " + grouped(repeats) +
                                " repeated or reversed edge(s)");
  }
  if (negative_ > 0) {
    instance.warnings.push_back(
        name + ": " + counted(negative_, "weight is", "weights are") +
        " negative, and each such pair is still an edge; --weights makes it repel, and "
        "--min-weight 0 drops it");
  }
  return instance;
}

InstanceData GraphBuilder::weighted_instance(Names names, PairValues values, Species species) {
  values.repeats_differ = repeats_differ;
  InstanceData instance;
  if (to_be_joined_) {
    drop_empty_triangle(values);
    instance = make_instance(name, std::move(names), Graph(vertex_count(), {}), std::move(species));
    instance.weights.given = true;
    instance.unweighed = std::make_shared<PairValues>(std::move(values));
  } else {
    instance = weigh(name, std::move(names), std::move(values), std::move(species));
  }
  if (loops_ > 0) instance.warnings.push_back(name + ": dropped " + grouped(loops_) + " loop(s)");
  return instance;
}

InstanceData GraphBuilder::finish(Names names) {
  const bool own_names = names.size() == 0;
  if (own_names && numbered_ > 0) names = Names::numbered(numbered_, 1);
  NameTable distinct;
  Species species;
  for (Vertex v = 0; v < keys_.size(); ++v) {
    std::string_view key = keys_.names()[v];
    const std::string_view own = take_until(key, '\0');
    if (own_names) names.add(own);
    species.of.push_back(distinct.intern(
        key.empty() && rules_ && rules_->species ? rules_->species->find(names[v], "") : key));
  }
  species.names = distinct.names();
  if (distinct.size() == 1 && species.names[0].empty()) species = {};

  InstanceData instance = values_
                              ? weighted_instance(std::move(names), std::move(*values_), std::move(species))
                              : plain_instance(std::move(names), std::move(species));
  instance.genes = genes;
  if (std::string doubt = names_are_typed && !fold_names ? question_spellings() : ""; !doubt.empty())
    instance.warnings.push_back(std::move(doubt));
  if (const auto call = call_.lock(); call && (keys_.size() > 0 || !own_names)) call->compare_names(instance);
  return instance;
}

}  // namespace cliquify
