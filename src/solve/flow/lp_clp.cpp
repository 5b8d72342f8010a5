// LinearProgram on COIN-OR Clp.
#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>

#include "solve/flow/lp.hpp"

namespace cliquify {
namespace {

class Watch : public ClpEventHandler {
 public:
  explicit Watch(const Deadline& deadline) : deadline_(deadline) {}
  int event(Event which) override { return which == endOfIteration && deadline_.expired() ? 0 : -1; }
  [[nodiscard]] ClpEventHandler* clone() const override { return new Watch(*this); }

 private:
  Deadline deadline_;
};

}  // namespace

struct LinearProgram::Solver {
  ClpSimplex model;
  Deadline deadline;
  bool bounds_changed = false;
  // Clp copies its whole matrix on each addition, so additions wait here.
  std::vector<double> row_lower, row_upper, cost, upper, elements;
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> rows;

  void flush() {
    if (!row_lower.empty()) {
      const std::vector<CoinBigIndex> empty(row_lower.size() + 1, 0);
      model.addRows(static_cast<int>(row_lower.size()), row_lower.data(), row_upper.data(), empty.data(),
                    rows.data(), elements.data());
    }
    if (!cost.empty()) {
      model.addColumns(static_cast<int>(cost.size()), nullptr, upper.data(), cost.data(), starts.data(),
                       rows.data(), elements.data());
    }
    for (auto* pending : {&row_lower, &row_upper, &cost, &upper, &elements}) pending->clear();
    starts.resize(1);
    rows.clear();
  }
};

LinearProgram::LinearProgram(const Deadline& deadline) : solver_(std::make_unique<Solver>()) {
  const Watch watch(deadline);
  solver_->deadline = deadline;
  solver_->model.passInEventHandler(&watch);
  solver_->model.setLogLevel(0);
  solver_->model.scaling(0);  // Nearly all entries are 1 or -1.
}

LinearProgram::~LinearProgram() = default;

LpRow LinearProgram::add_row(double lower, double upper, std::span<const InColumn> entries) {
  Solver& s = *solver_;
  if (entries.empty()) {
    s.row_lower.push_back(lower);
    s.row_upper.push_back(upper);
  } else {
    s.flush();
    std::vector<int> columns;
    std::vector<double> elements;
    for (const auto& [column, element] : entries) {
      columns.push_back(static_cast<int>(column));
      elements.push_back(element);
    }
    s.model.addRow(static_cast<int>(columns.size()), columns.data(), elements.data(), lower, upper);
  }
  return LpRow{s.model.numberRows() + static_cast<int>(s.row_lower.size()) - 1};
}

Column LinearProgram::add_column(double gain, double upper, std::span<const InRow> entries) {
  Solver& s = *solver_;
  s.cost.push_back(-gain);
  s.upper.push_back(upper);
  for (const auto& [row, element] : entries) {
    s.rows.push_back(static_cast<int>(row));
    s.elements.push_back(element);
  }
  s.starts.push_back(static_cast<CoinBigIndex>(s.rows.size()));
  return Column{s.model.numberColumns() + static_cast<int>(s.cost.size()) - 1};
}

void LinearProgram::set_row_bounds(LpRow row, double lower, double upper) {
  solver_->flush();
  solver_->model.setRowBounds(static_cast<int>(row), lower, upper);
  solver_->bounds_changed = true;
}

void LinearProgram::set_column(Column column, double gain, double upper) {
  solver_->flush();
  const int at = static_cast<int>(column);
  solver_->bounds_changed |= solver_->model.getColUpper()[at] > upper && upper < kInfinity;
  solver_->model.setObjectiveCoefficient(at, -gain);
  solver_->model.setColumnUpper(at, upper);
}

void LinearProgram::solve() {
  solver_->flush();
  ClpSimplex& model = solver_->model;
  if (std::exchange(solver_->bounds_changed, false)) {
    model.dual();
  } else {
    model.primal();
  }
  constexpr int kStoppedByEvent = 5;
  if (!model.isProvenOptimal() && model.status() != kStoppedByEvent) {
    model.allSlackBasis(true);
    model.primal();
  }
  if (model.isProvenOptimal()) return;
  throw Stopped{solver_->deadline.expired() ? solver_->deadline.reason() : StopReason::kPrecision};
}

double LinearProgram::objective() const { return -solver_->model.objectiveValue(); }

double LinearProgram::value(Column column) const {
  const int at = static_cast<int>(column);
  return at < solver_->model.numberColumns() ? solver_->model.getColSolution()[at] : 0;
}

double LinearProgram::dual(LpRow row) const {
  const int at = static_cast<int>(row);
  return at < solver_->model.numberRows() ? -solver_->model.getRowPrice()[at] : 0;
}

}  // namespace cliquify
