#include "generate/bin_packing.hpp"

#include <algorithm>

namespace cliquify {

Reduction reduce_bin_packing(std::vector<Cost> items, Cost bins, std::optional<Cost> capacity) {
  const auto require_small = [](Wide vertices) {
    if (vertices > kMaxVertices)
      throw Error("the reduction would have more vertices than the limit of 100,000,000");
  };
  if (items.empty() || bins < 1 || capacity.value_or(1) < 1 ||
      *std::min_element(items.begin(), items.end()) < 1) {
    throw Error("the items, the number of bins and the capacity must be positive");
  }
  const Wide total = std::accumulate(items.begin(), items.end(), Wide{0});
  const Wide room = capacity ? Wide{*capacity} * bins : total;
  require_small(std::max({total, room, Wide{bins}}));
  if (total > room) throw Error("the items add up to more than the bins hold, so they cannot be packed");
  if (room % bins != 0)
    throw Error("the items do not add up to a multiple of the number of bins; --capacity pads them");

  // The paper's h is (nka)^10, but its proof needs only h > a^2 and h^2 > (k - 1)ah + h.
  const auto a = static_cast<Cost>(room);
  const Cost h = std::max(a * a + 1, (bins - 1) * a + 2);
  require_small(Wide{h} * bins + a);
  items.insert(items.end(), static_cast<std::size_t>(room - total), 1);
  Reduction reduction;
  const Cost squares = std::inner_product(items.begin(), items.end(), items.begin(), Cost{0});
  reduction.target = (bins - 1) * a * h + (a * (a / bins) - squares) / 2;

  const auto push_cliques = [&](const std::string& prefix, const std::vector<Cost>& sizes) {
    for (std::size_t i = 0; i < sizes.size(); ++i) {
      for (Cost j = 1; j <= sizes[i]; ++j) {
        reduction.tree.push_leaf(
            reduction.names.add(prefix + std::to_string(i + 1) + "_" + std::to_string(j)));
      }
      if (sizes[i] > 1) reduction.tree.combine(Cotree::Kind::kJoin, static_cast<Index>(sizes[i]));
    }
    if (sizes.size() > 1) reduction.tree.combine(Cotree::Kind::kUnion, size32(sizes));
  };
  push_cliques("bin", std::vector<Cost>(bins, h));
  push_cliques("item", items);
  reduction.tree.combine(Cotree::Kind::kJoin, 2);
  return reduction;
}

}  // namespace cliquify
