#include "solve/parts/task.hpp"

#include "structure/narrow.hpp"

namespace cliquify {
namespace {

constexpr Index kWidestUseful = 24;  // Any wider has more than kMaxStates states.
// With p free the general solver beats flow on any wider one, and is often done before the search would be.
constexpr Index kWidestWorthABet = 8;
// The search takes cubic time, and on this many vertices a few milliseconds.
constexpr Index kSample = 100;

// No graph is narrower than its induced subgraphs.
bool sample_is_wide(const Graph& graph, const Deadline& deadline) {
  if (graph.vertex_count() < 2 * kSample) return false;
  std::vector<Vertex> sample = identity(kSample);
  for (Vertex& v : sample) v *= graph.vertex_count() / kSample;
  return !find_expression(graph.induced(sample), Twins::kTogether, kWidestWorthABet, deadline);
}

}  // namespace

ListedGains Task::gains() {
  if (lists_pairs(part.shape)) return gains_of(part.shape, objective);
  if (!listed_) listed_ = to_graph(part.shape, limits_);
  return {*listed_, objective};
}

const Expression* Task::expression(Twins twins) {
  if (std::holds_alternative<SignedGraph>(part.shape)) return nullptr;
  if (const auto* given = std::get_if<Expression>(&part.shape)) return given;
  std::optional<Expression>& made = expressions_[static_cast<std::size_t>(twins)];
  if (!made && !too_wide_) made = cotree() != nullptr ? binarise(*cotree(), twins) : search(twins);
  too_wide_ = too_wide_ || !made;
  return made ? &*made : nullptr;
}

std::optional<Expression> Task::search(Twins twins) const {
  const bool is_a_bet = options.method == Method::kAuto;
  const Graph& whole = std::get<Graph>(part.shape);
  try {
    if (is_a_bet && objective.free() && sample_is_wide(whole, limits_)) return std::nullopt;
    return find_expression(whole, twins, is_a_bet && objective.free() ? kWidestWorthABet : kWidestUseful,
                           is_a_bet ? limits_.share(time_share::kExpression) : limits_);
  } catch (const Stopped&) {
    if (limits_.expired()) throw;
    return std::nullopt;
  }
}

}  // namespace cliquify
