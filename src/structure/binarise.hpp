// Turns a cotree, or a modular decomposition, into a balanced expression.
#pragma once

#include "model/expression.hpp"

namespace cliquify {

/// How much of the twins' symmetry an expression's leaves take up.
enum class Twins {
  kApart,     // One vertex per leaf.
  kBagged,    // Twins share a leaf, and may still be split among clusters.
  kTogether,  // Adjacent twins are one unit. Only valid where clusters need not be many.
};

/// For the children of a prime node: an expression of their quotient, whose vertex i is children[i].
using PrimeExpression = std::function<Expression(const std::vector<Index>& children)>;

/// The tree must be canonical and not empty.
Expression binarise(const Cotree& tree, Twins twins, const PrimeExpression& prime = {});

}  // namespace cliquify
