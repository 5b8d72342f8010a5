// The little that the flow method needs of an LP solver. Only lp_clp.cpp knows which one it is.
#pragma once

#include <memory>

#include "model/meter.hpp"

namespace cliquify {

enum class LpRow : int {};
enum class Column : int {};

/// Maximises over columns that are at least 0. Each solve starts from the last basis.
class LinearProgram {
 public:
  static constexpr double kInfinity = 1e30;
  using InRow = std::pair<LpRow, double>;
  using InColumn = std::pair<Column, double>;

  /// solve() throws Stopped when the deadline passes or the solver fails.
  explicit LinearProgram(const Deadline& deadline);
  ~LinearProgram();
  LinearProgram(const LinearProgram&) = delete;
  LinearProgram& operator=(const LinearProgram&) = delete;

  LpRow add_row(double lower, double upper, std::span<const InColumn> entries = {});
  Column add_column(double gain, double upper, std::span<const InRow> entries);
  void set_row_bounds(LpRow row, double lower, double upper);
  void set_column(Column column, double gain, double upper);

  void solve();
  [[nodiscard]] double objective() const;
  /// 0 for a column or row that was added after the last solve.
  [[nodiscard]] double value(Column column) const;
  [[nodiscard]] double dual(LpRow row) const;

 private:
  struct Solver;
  std::unique_ptr<Solver> solver_;
};

}  // namespace cliquify
