// Certificates as lines of words, for the tests that change them.
#pragma once

#include <sstream>

#include "io/write/certificate.hpp"
#include "structure/binarise.hpp"
#include "unit/support.hpp"

namespace cliquify {

using Words = std::vector<std::string>;

inline std::vector<Words> split_lines(const std::string& text) {
  std::vector<Words> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) {
    std::istringstream words(line);
    lines.emplace_back(std::istream_iterator<std::string>(words), std::istream_iterator<std::string>());
  }
  return lines;
}

inline std::string join_lines(const std::vector<Words>& lines) {
  std::string text;
  for (const Words& line : lines) {
    for (const std::string& word : line) text += word + " ";
    text += "\n";
  }
  return text;
}

inline void add_to(std::string& word, Cost change) { word = std::to_string(std::stoll(word) + change); }

// Empty if the certificate is refused. The clusters are single vertices unless given, so that a false bound
// has room below their cost.
inline std::optional<Cost> proved_bound(const Instance& instance, const std::string& text,
                                        const Problem& problem, Clusters clusters = {}) {
  if (clusters.empty()) clusters = to_clusters(identity(instance.vertex_count()));
  try {
    return verify(instance, clusters, problem, text).lower_bound;
  } catch (const Error&) {
    return std::nullopt;
  }
}

inline std::string hull_certificate(const Instance& instance) {
  const auto& tree = std::get<Cotree>(instance.data().shape);
  const Proof proof{0, HullProof{binarise(tree, Twins::kBagged)}};
  return certificate_text(instance.data(), {{}, false, 1, 1, {{identity(tree.vertex_count()), proof}}});
}

}  // namespace cliquify
