// The little that the flow method needs of an LP solver. Only lp_clp.cpp knows which one it is.
#pragma once

#include <memory>

#include "solve/limits.hpp"

namespace cliquify {

/// Maximises over columns that are at least 0. Each solve starts from the last basis.
class LinearProgram {
 public:
  static constexpr double kInfinity = 1e30;
  using Entry = std::pair<Index, double>;

  /// solve() throws OutOfResources when the limits expire or the solver fails.
  explicit LinearProgram(const Limits& limits);
  ~LinearProgram();
  LinearProgram(const LinearProgram&) = delete;
  LinearProgram& operator=(const LinearProgram&) = delete;

  /// A row's entries name columns, and a column's entries name rows.
  Index add_row(double lower, double upper, std::span<const Entry> entries = {});
  Index add_column(double gain, double upper, std::span<const Entry> entries);
  void set_row_bounds(Index row, double lower, double upper);
  void set_column(Index column, double gain, double upper);

  void solve();
  [[nodiscard]] double objective() const;
  /// 0 for a column or row that was added after the last solve.
  [[nodiscard]] double value(Index column) const;
  [[nodiscard]] double dual(Index row) const;

 private:
  struct Solver;
  std::unique_ptr<Solver> solver_;
};

}  // namespace cliquify
