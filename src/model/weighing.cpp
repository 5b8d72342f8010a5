#include "model/weighing.hpp"

#include <algorithm>

#include "model/wording.hpp"

namespace cliquify {
namespace {

using WholePairs = std::vector<SignedGraph::Pair>;

// If weights must be rounded anyway, they leave room for edit costs up to here.
constexpr Cost kRoomForCosts = 100;
// So many pairs can be listed whatever the input's size: those of the largest graph that branch and cut
// takes.
constexpr Cost kFewPairs = 3'200'000;

struct Precision {
  int decimals = 0;
  bool rounds = false;
};

Precision choose_precision(const PairValues& values, Index vertices) {
  int needed = std::max(0, -values.threshold.exponent);
  bool rounded = values.threshold.rounded;
  Decimal least = values.missing;
  Decimal most = values.missing;
  const auto consider = [&](const Decimal& value) {
    needed = std::max(needed, -value.exponent);
    rounded = rounded || value.rounded;
    least = std::min(least, value);
    most = std::max(most, value);
  };
  consider(values.missing);
  for (const PairValues::Entry& entry : values.entries) consider(entry.value);
  const auto fits = [&](int decimals, Cost limit) {
    const Wide low = in_units(least, decimals);
    const Wide high = in_units(most, decimals);
    const Wide threshold = in_units(values.threshold, decimals);
    return std::max(high, -low) < kCountless && std::max(high - threshold, threshold - low) <= limit;
  };
  // The same limit as that of the edit costs.
  const Cost limit = kMaxCost / 2 / std::max<Cost>(4, Cost{vertices} * vertices);
  if (!rounded && fits(needed, limit)) return {needed, false};
  int decimals = needed;
  while (!fits(decimals, std::max<Cost>(1, limit / kRoomForCosts))) --decimals;
  return {decimals, true};
}

// Sorts them, keeps the heaviest of each pair, and returns how many pairs had several weights.
Cost keep_heaviest(WholePairs& pairs) {
  std::ranges::sort(pairs, {},
                    [](const SignedGraph::Pair& p) { return std::tuple(p.low, p.high, -p.weight); });
  Cost disputed = 0;
  std::size_t kept = 0;
  for (std::size_t first = 0, end = 0; first < pairs.size(); first = end) {
    while (end < pairs.size() && pairs[end].low == pairs[first].low && pairs[end].high == pairs[first].high)
      ++end;
    disputed += pairs[end - 1].weight != pairs[first].weight ? 1 : 0;
    pairs[kept++] = pairs[first];
  }
  pairs.resize(kept);
  return disputed;
}

// The most common weight that is not positive; 0 if there is none.
Cost usual_weight(const WholePairs& pairs, Cost missing, Cost missing_count) {
  std::vector<Cost> weights;
  for (const SignedGraph::Pair& pair : pairs) {
    if (pair.weight <= 0) weights.push_back(pair.weight);
  }
  std::ranges::sort(weights);
  std::pair<Cost, Cost> best =
      missing <= 0 && missing_count > 0 ? std::pair(missing_count, missing) : std::pair<Cost, Cost>(0, 0);
  for (auto first = weights.begin(); first != weights.end();) {
    const auto end = std::upper_bound(first, weights.end(), *first);
    best = std::max(best, {end - first + (*first == missing ? missing_count : 0), *first});
    first = end;
  }
  return best.second;
}

// Leaves out the pairs of the usual weight, and returns it. So a graph is the same whichever of its pairs the
// input listed, unless listing them all is out of the question.
Cost unlist_usual(WholePairs& pairs, Cost missing, Index vertices) {
  const Cost missing_count = pairs_among(vertices) - std::ssize(pairs);
  const bool must_stay = missing_count > std::max<Cost>(kFewPairs, std::ssize(pairs));
  const Cost usual = must_stay ? missing : usual_weight(pairs, missing, missing_count);
  if (usual != missing && missing_count > 0) {
    WholePairs all;
    auto next = pairs.begin();
    for (Vertex low = 0; low < vertices; ++low) {
      for (Vertex high = low + 1; high < vertices; ++high) {
        const bool listed = next != pairs.end() && next->low == low && next->high == high;
        all.push_back(listed ? *next++ : SignedGraph::Pair{low, high, missing});
      }
    }
    pairs = std::move(all);
  }
  std::erase_if(pairs, [&](const SignedGraph::Pair& pair) { return pair.weight == usual; });
  return usual;
}

// Divides each sign's weights by their common divisor, which goes into the units.
void divide(WholePairs& pairs, Cost& unlisted, WeightUnits& units) {
  units.positive = units.negative = 0;
  const auto unit_of = [&](Cost weight) -> Cost& { return weight > 0 ? units.positive : units.negative; };
  unit_of(unlisted) = std::abs(unlisted);
  for (const SignedGraph::Pair& pair : pairs)
    unit_of(pair.weight) = std::gcd(unit_of(pair.weight), pair.weight);
  // A sign that no pair has takes the other's, so that equal costs stay equal.
  if (units.positive == 0) units.positive = std::max<Cost>(units.negative, 1);
  if (units.negative == 0) units.negative = units.positive;
  unlisted /= unit_of(unlisted);
  for (SignedGraph::Pair& pair : pairs) pair.weight /= unit_of(pair.weight);
}

bool is_plain(const SignedGraph& graph) {
  const Edits& totals = graph.totals();
  return graph.heaviest().insertions == 1 && graph.heaviest().deletions == 1 &&
         graph.unlisted_weight() <= 0 &&
         totals.insertions + totals.deletions == pairs_among(graph.vertex_count());
}

}  // namespace

void drop_empty_triangle(PairValues& values) {
  if (!std::exchange(values.is_matrix, false)) return;
  for (const bool upper : {false, true}) {
    const auto inside = [&](const PairValues::Entry& entry) { return (entry.u < entry.v) == upper; };
    const auto has_value = [](const PairValues::Entry& entry) { return entry.value.digits != 0; };
    const auto valued_inside = [&](const PairValues::Entry& entry) {
      return inside(entry) && has_value(entry);
    };
    const bool is_half = 2 * std::ranges::count_if(values.entries, inside) == std::ssize(values.entries);
    if (is_half && std::ranges::none_of(values.entries, valued_inside))
      return void(std::erase_if(values.entries, inside));
  }
}

InstanceData weigh(std::string name, Names names, PairValues values, Species species) {
  const Index n = names.size();
  drop_empty_triangle(values);
  const Precision precision = choose_precision(values, n);
  const Wide threshold = in_units(values.threshold, precision.decimals);
  const auto weight_of = [&](const Decimal& value) {
    return static_cast<Cost>(in_units(value, precision.decimals) - threshold);
  };
  WholePairs pairs;
  pairs.reserve(values.entries.size());
  for (const auto& [u, v, value] : std::exchange(values.entries, {}))
    pairs.push_back({std::min(u, v), std::max(u, v), weight_of(value)});
  const Cost disputed = keep_heaviest(pairs);
  Cost unlisted = unlist_usual(pairs, weight_of(values.missing), n);
  WeightUnits units{.given = true, .decimals = precision.decimals};
  divide(pairs, unlisted, units);
  SignedGraph graph(n, std::exchange(pairs, {}), unlisted);
  const bool one_sign = graph.edge_count() > 0 && graph.totals().insertions == 0 && n > 2;

  InstanceData instance =
      make_instance(std::move(name), std::move(names),
                    is_plain(graph) ? Shape(graph.to_graph()) : Shape(std::move(graph)), std::move(species));
  instance.weights = units;
  const auto warn = [&](const std::string& text) {
    instance.warnings.push_back(instance.name + ": " + text);
  };
  if (precision.rounds) {
    warn("the values have more digits than fit in the costs of " + counted(n, "vertex", "vertices") +
         ", so each is rounded to the nearest multiple of 1e" + std::to_string(-precision.decimals) +
         "; the cost and its proof are for the rounded values");
  }
  if (disputed > 0 && !values.repeats_differ)
    warn(counted(disputed, "pair is", "pairs are") +
         " listed with different values, of which the highest counts");
  if (one_sign)
    warn("no weight is negative, so nothing keeps clusters apart; similarity scores need a --threshold");
  return instance;
}

}  // namespace cliquify
