#include "solve/task.hpp"

#include "structure/narrow.hpp"

namespace cliquify {
namespace {

constexpr Index kWidestUseful = 24;  // Any wider has more than kMaxStates states.

}  // namespace

const Graph& Task::graph() {
  if (const auto* given = std::get_if<Graph>(&part.shape)) return *given;
  if (!listed_) listed_ = to_graph(part.shape, limits_);
  return *listed_;
}

const Expression* Task::expression(Twins twins) {
  if (const auto* given = std::get_if<Expression>(&part.shape)) return given;
  std::optional<Expression>& made = expressions_[static_cast<std::size_t>(twins)];
  if (!made && !too_wide_) made = cotree() != nullptr ? binarise(*cotree(), twins) : search(twins);
  too_wide_ = too_wide_ || !made;
  return made ? &*made : nullptr;
}

std::optional<Expression> Task::search(Twins twins) const {
  const bool is_a_bet = options.method == Method::kAuto;
  try {
    return find_expression(std::get<Graph>(part.shape), twins, kWidestUseful,
                           is_a_bet ? limits_.share(time_share::kExpression) : limits_);
  } catch (const Stopped&) {
    if (limits_.expired()) throw;
    return std::nullopt;
  }
}

}  // namespace cliquify
