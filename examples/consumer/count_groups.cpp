// Prints the optimal cost and the number of groups of each family in the given files.
#include <cliquify/cliquify.hpp>
#include <iostream>

int main(int count, char** words) {
  try {
    auto reader = cliquify::Reader::from_paths(std::vector<std::string>(words + 1, words + count));
    while (const auto family = reader.next()) {
      const cliquify::Solution solution = cliquify::solve(*family);
      std::cout << family->name() << ": cost " << solution.cost << ", " << solution.clusters.size()
                << " groups, " << cliquify::to_string(solution.status) << '\n';
    }
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
