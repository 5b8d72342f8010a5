#include "targets.hpp"

#include <algorithm>

#include "cliquify/cliquify.hpp"
#include "io/input/format.hpp"
#include "io/solutions/matching.hpp"

namespace cliquify {
namespace {

const Instance& fixed_instance() {
  static const Instance instance = *Reader::from_text("((1,2)0,(3,(4,5)1)0,6)1;").next();
  return instance;
}

// A header may fairly claim ten million vertices, which only wastes the fuzzer's time.
bool claims_many_vertices(std::string_view text) {
  const auto not_digit = [](char c) { return !is_digit(c) && c != '\0'; };
  for (const char* at = text.begin(); at != text.end();) {
    const char* end = std::find_if(at, text.end(), not_digit);
    const auto digits = std::count_if(std::find_if(at, end, [](char c) { return c > '0'; }), end, is_digit);
    if (digits >= 5 && digits <= 9) return true;
    at = end == text.end() ? end : end + 1;
  }
  return false;
}

bool read_and_solve(const std::string& text, const ReadOptions& options) {
  try {
    Reader reader = Reader::from_text(text, options);
    while (const std::optional<Instance> instance = reader.next()) {
      Options quick;
      quick.time_limit = 0.05;
      const Solution solution = solve(*instance, quick);
      if (verify(*instance, solution.clusters).cost != solution.cost) throw std::logic_error("a wrong cost");
    }
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace

bool fuzz_input(const std::string& text) {
  if (claims_many_vertices(text)) return false;
  ReadOptions forced;
  forced.format = formats()[text.size() % formats().size()].name;
  forced.species_regex = "^(.)";
  forced.root = "midpoint";
  forced.inparalogs = "together";
  if (text.size() % 2 == 0) forced.min_weight = 0.5;
  const bool detected = read_and_solve(text, {});
  return read_and_solve(text, forced) || detected;
}

bool fuzz_solution(const std::string& text) {
  try {
    VertexNames vertices;
    vertices.add(fixed_instance().data().names);
    SolutionFile file = read_solution_file(*TextSource::of(text), "", vertices);
    const Problem problem = file.problem.value_or(Problem{});
    const Matched matched = match_solution(file, {fixed_instance().data()}, problem, false);
    return verify(fixed_instance(), to_clusters(matched.labels[0]), problem).accepted;
  } catch (const Error&) {
    return false;
  }
}

bool fuzz_certificate(const std::string& text) {
  try {
    static const Clusters optimal = solve(fixed_instance()).clusters;
    if (verify(fixed_instance(), {{0, 1, 2, 3, 4}, {5}}, {}, text).accepted)
      throw std::logic_error("a false proof");
    return verify(fixed_instance(), optimal, {}, text).accepted;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace cliquify
