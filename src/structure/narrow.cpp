// Only the prime nodes of the modular decomposition need more than one class. For each, several orders of
// merging are tried, and the one with the smallest tables is kept.
#include "structure/narrow.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "structure/merge_orders.hpp"

namespace cliquify {
namespace {

constexpr Index kMaxGreedyVertices = 1500;  // The greedy orders take quadratic time and memory.
constexpr Index kMaxNearTwinVertices = 400;
constexpr Index kMaxClasses = 20'000'000;  // In a whole expression.
constexpr std::size_t kWorkPerClass = 50;  // Of its allocations, in the meter's steps.

struct TooWide {};

// The classes of a set are its vertices' distinct lists of neighbours outside it.
std::optional<Expression> build(const Graph& graph, const MergeOrder& order, Index max_width, Meter& meter) {
  struct Class {
    Vertex member;
    std::vector<Vertex> outside;
  };
  Expression result;
  std::vector<std::vector<Class>> open;
  std::vector<Index> position(graph.vertex_count(), kNone);
  std::vector<Index> class_number(graph.vertex_count(), 0);  // For the root of each set in `same_class`.
  DisjointSets same_class(graph.vertex_count());
  for (const Vertex step : order) {
    if (step != kNone) {
      position[step] = result.vertex_count();
      result.push_leaf({&step, 1});
      open.push_back({{step, {graph.neighbours(step).begin(), graph.neighbours(step).end()}}});
      continue;
    }
    const Index first = result[result.stack()[open.size() - 2]].first_vertex;
    std::vector<Expression::Pair> joins;
    std::map<std::vector<Vertex>, Index> numbers;
    std::array<std::vector<Index>, 2> becomes;
    for (const Index side : {0, 1}) {
      for (Class& old : open[open.size() - 2 + side]) {
        meter.spend(old.outside.size() + kWorkPerClass);
        std::erase_if(old.outside, [&](Vertex v) {
          const bool inside = position[v] != kNone && position[v] >= first;
          if (inside && side == 0) joins.emplace_back(becomes[0].size(), class_number[same_class.find(v)]);
          return inside;
        });
        becomes[side].push_back(numbers.try_emplace(std::move(old.outside), numbers.size()).first->second);
      }
    }
    if (numbers.size() > max_width || result.class_count() > kMaxClasses) return std::nullopt;
    std::vector<Class> merged(numbers.size(), {kNone, {}});
    for (const Index side : {0, 1}) {
      for (Index c = 0; c < becomes[side].size(); ++c) {
        Vertex& member = merged[becomes[side][c]].member;
        if (member == kNone) member = open[open.size() - 2 + side][c].member;
        same_class.unite(member, open[open.size() - 2 + side][c].member);
        class_number[member] = becomes[side][c];
      }
    }
    while (!numbers.empty()) {
      auto entry = numbers.extract(numbers.begin());
      merged[entry.mapped()].outside = std::move(entry.key());
    }
    std::sort(joins.begin(), joins.end());
    joins.erase(std::unique(joins.begin(), joins.end()), joins.end());
    result.combine(joins, becomes[0], becomes[1]);
    open.pop_back();
    open.back() = std::move(merged);
  }
  return result;
}

// The logarithm of the largest product of two children's table sizes.
double expense(const Expression& tree) {
  std::vector<double> bits(tree.node_count(), 0);
  double worst = 0;
  for (Index u = 0; u < tree.node_count(); ++u) {
    for (const auto& c : tree.classes(u)) bits[u] += std::log2(c.size + 1.0);
    if (!tree.is_leaf(u)) worst = std::max(worst, bits[tree[u].left] + bits[u - 1]);
  }
  return worst;
}

Expression prime_expression(const Graph& quotient, Index max_width, Meter& meter) {
  std::optional<Expression> best;
  const auto consider = [&](const MergeOrder& order) {
    std::optional<Expression> other = order.empty() ? std::nullopt : build(quotient, order, max_width, meter);
    if (!other) return;
    // A wider expression is now and then the cheaper one, so width counts for much but not for all.
    const auto score = [](const Expression& tree) { return expense(tree) + 2.0 * tree.width(); };
    if (!best || score(*other) < score(*best)) best = std::move(other);
    max_width = std::min(max_width, best->width() + 1);
  };
  if (quotient.vertex_count() <= kMaxNearTwinVertices) consider(near_twin_order(quotient, max_width, meter));
  if (quotient.vertex_count() <= kMaxGreedyVertices) {
    for (const Greed greed : {Greed::kLargestFirst, Greed::kSmallestFirst, Greed::kOneSet}) {
      consider(greedy_order(quotient, greed, std::min<Index>(max_width, 64), meter));
    }
  }
  consider(depth_first_order(quotient));
  consider(breadth_first_order(quotient));
  if (!best) throw TooWide{};
  return std::move(*best);
}

}  // namespace

std::optional<Expression> find_expression(const Graph& graph, Twins twins, Index max_width,
                                          const Deadline& deadline) {
  Meter meter(deadline);
  const Cotree modules = modular_decomposition(graph, deadline);
  std::vector<Index> scratch;
  const auto prime = [&](const std::vector<Index>& children) {
    std::vector<Vertex> representatives;
    representatives.reserve(children.size());
    for (const Index child : children) representatives.push_back(modules[modules[child].first].value);
    return prime_expression(graph.induced(representatives, scratch, deadline), max_width, meter);
  };
  try {
    return binarise(modules, twins, prime).normalised();
  } catch (const TooWide&) {
    return std::nullopt;
  }
}

}  // namespace cliquify
