// Splits an instance into parts that can be solved on their own.
#pragma once

#include "model/certificate.hpp"
#include "model/instance.hpp"
#include "solve/base/limits.hpp"

namespace cliquify {

/// Some of an instance's connected components, numbered in an order that does not depend on the input's.
struct Part {
  std::vector<Vertex> vertices;  // The instance's number for each vertex of the shape.
  Shape shape;
  GraphClass graph_class = GraphClass::kGeneral;
  Incumbent best;
  Method method = Method::kAuto;
  StopReason stopped = StopReason::kNone;
  Proof proof;
};

/// Parts of one size keep their order.
std::vector<Part> smallest_first(std::vector<Part> parts);

/// An instance as a cotree of its components that are cographs, and the rest. An expression is left whole
/// unless it is small or a cograph, since only then is it worth listing its edges. A weighted graph is of the
/// general class, whatever its edges.
class Decomposition {
 public:
  explicit Decomposition(const InstanceData& instance, const Deadline& deadline = {});

  /// False if the deadline came first. The instance then counts as one part of the general class.
  [[nodiscard]] bool finished() const { return finished_; }
  [[nodiscard]] GraphClass graph_class() const { return graph_class_; }
  /// Canonical, with the instance's vertex numbers.
  [[nodiscard]] const Cotree& cographs() const;

  /// One part for each component, smallest first; but those of class `easy` or narrower share one.
  [[nodiscard]] std::vector<Part> split(GraphClass easy) const;
  [[nodiscard]] Part whole() const;
  /// Of these components of cographs().
  [[nodiscard]] Part cotree_part(const std::vector<Index>& roots) const;

 private:
  void recognise();
  [[nodiscard]] const Graph* graph() const;
  [[nodiscard]] const SignedGraph* weighted() const;
  [[nodiscard]] Part as_given() const;
  template <class Listed>
  [[nodiscard]] std::vector<Part> general_parts(const Listed& whole) const;

  const InstanceData& instance_;
  Deadline deadline_;
  bool finished_ = true;
  std::optional<Graph> listed_;  // An expression's edges.
  Cotree recognised_;
  GraphClass graph_class_ = GraphClass::kGeneral;
};

/// An induced P4 among an expression's first vertices, or nothing. Most wide expressions have one there.
std::vector<Vertex> early_p4(const Expression& expression);

}  // namespace cliquify
