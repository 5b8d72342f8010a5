// The recurrence of the paper's Theorem on trivially perfect graphs: D[u, k] is the cost of the best
// clustering of u's clade whose largest cluster has k vertices. Cutting k off at the clade's size makes a
// node cost the product of its children's sizes, which adds up to O(n^2).
#include "solve/tpg/tpg.hpp"
#include "structure/binarise.hpp"

namespace cliquify {
namespace {

using CostsBySize = std::vector<Cost>;  // By k; entry 0 is unused.

// How D[u, k] is reached: the sizes of the children's largest clusters, and which of them make up u's.
struct Choice {
  Index left;
  Index right;
  bool left_grows;
  bool right_grows;
};

// Calls visit(k, cost, choice) for each case of the recurrence.
template <class Visit>
void for_each_case(const CostsBySize& left, const CostsBySize& right, bool join, Meter& meter, Visit visit) {
  const Index left_size = size32(left) - 1;
  const Index right_size = size32(right) - 1;
  const Cost cut = join ? Cost{left_size} * right_size : 0;
  Index best_left = 1;  // The best j <= k on each side.
  Index best_right = 1;
  for (Index k = 1; k <= std::max(left_size, right_size); ++k) {
    if (k <= left_size && left[k] < left[best_left]) best_left = k;
    if (k <= right_size && right[k] < right[best_right]) best_right = k;
    if (k <= left_size) visit(k, left[k] + right[best_right] + cut, Choice{k, best_right, true, false});
    if (k <= right_size) visit(k, left[best_left] + right[k] + cut, Choice{best_left, k, false, true});
  }
  for (Index j = 1; j <= right_size; ++j) {
    meter.spend(left_size);
    for (Index i = 1; i <= left_size; ++i) {
      const Cost across = Cost{i} * j;
      visit(i + j, left[i] + right[j] + (join ? cut - across : across), Choice{i, j, true, true});
    }
  }
}

}  // namespace

TpgOptimum solve_tpg_table(const Cotree& tree, const Deadline& deadline) {
  Meter meter(deadline);
  const Expression binary = binarise(tree, Twins::kApart);
  double bytes = 0;
  for (Index u = 0; u < binary.node_count(); ++u) bytes += 8.0 * binary[u].size;
  if (bytes > kMaxTableBytes)
    throw Error("the table of --method tpg-table would not fit in 2 GB; use --method tpg");

  std::vector<CostsBySize> table(binary.node_count(), CostsBySize{0, 0});
  for (Index u = 0; u < binary.node_count(); ++u) {
    if (binary.is_leaf(u)) continue;
    meter.spend(binary[u].size);
    CostsBySize& row = table[u] = CostsBySize(binary[u].size + 1, kMaxCost);
    for_each_case(table[binary[u].left], table[u - 1], binary[u].pairs > 0, meter,
                  [&](Index k, Cost cost, const Choice&) { row[k] = std::min(row[k], cost); });
  }

  const auto best = std::min_element(table.back().begin() + 1, table.back().end());
  TpgOptimum optimum{Labels(binary.vertex_count()), *best};
  std::vector<Index> size(binary.node_count(), static_cast<Index>(best - table.back().begin()));
  std::vector<Index> label(binary.node_count(), 0);
  Index next_label = 1;
  for (Index u = binary.node_count(); u-- > 0;) {
    if (binary.is_leaf(u)) {
      optimum.labels[binary.vertices(u)[0]] = label[u];
      continue;
    }
    Choice chosen{};
    const Index left = binary[u].left;
    for_each_case(table[left], table[u - 1], binary[u].pairs > 0, meter,
                  [&](Index k, Cost cost, const Choice& c) {
                    if (k == size[u] && cost == table[u][k]) chosen = c;
                  });
    size[left] = chosen.left;
    size[u - 1] = chosen.right;
    label[left] = chosen.left_grows ? label[u] : next_label++;
    label[u - 1] = chosen.right_grows ? label[u] : next_label++;
  }
  return optimum;
}

}  // namespace cliquify
