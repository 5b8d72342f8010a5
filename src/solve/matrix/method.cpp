// When the matrix method is worth running.
#include "solve/matrix/matrix.hpp"
#include "solve/parts/methods.hpp"

namespace cliquify {
namespace {

// Up to here the matrices take less time than the flow method's first LP.
constexpr double kFewMatrixSteps = 2e5;
// With more vertices, even two clusters take more steps than that.
constexpr Index kMostMatrixVertices = 1000;

Prospect estimate_matrix(Task& task) {
  if (task.objective.free() || task.vertex_count() > kMostMatrixVertices) return Prospect::kNone;
  const Expression* tree = task.expression(Twins::kApart);
  if (tree == nullptr) return Prospect::kNone;
  const MatrixSize size = estimate_matrices(*tree, task.objective.max_clusters);
  return size.bytes <= kMaxTableBytes && size.steps <= kFewMatrixSteps ? Prospect::kCertain : Prospect::kNone;
}

void run_matrix(Task& task, const Limits& limits) {
  const Expression* tree = task.expression(Twins::kApart);
  if (tree == nullptr || estimate_matrices(*tree, task.objective.max_clusters).bytes > kMaxTableBytes)
    refuse_large_tables(Method::kMatrix);
  solve_matrix(*tree, task.objective, limits, task.part.best);
}

}  // namespace

const MethodRow kMatrixMethod{Method::kMatrix, no_objection, estimate_matrix, run_matrix};

}  // namespace cliquify
