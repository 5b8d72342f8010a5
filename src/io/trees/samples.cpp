#include "io/trees/samples.hpp"

namespace cliquify {
namespace {

class Sampler {
 public:
  Sampler(TreeStream trees, std::function<Sample()> choose)
      : trees_(std::move(trees)), choose_(std::move(choose)) {}

  std::optional<FoundTree> operator()() {
    std::optional<Parsed> taken = ahead_ ? std::exchange(ahead_, std::nullopt) : read();
    if (!taken) return std::nullopt;
    const Sample sample = choose_();
    Cost count = 1;
    for (;
         (ahead_ = read()) && taken->fault.empty() && ahead_->fault.empty() && ahead_->genes == taken->genes;
         ++count) {
      if (sample == Sample::kLast) taken = std::exchange(ahead_, std::nullopt);
    }
    if (count > 1) {
      taken->tree.warnings.push_back(taken->place.describe(
          grouped(count) + " trees have the same genes, as samples of one family do; the " +
          (sample == Sample::kLast ? "last" : "first") + " is taken"));
    }
    return parsed_tree(std::move(taken->tree), taken->place, taken->marks_events, taken->fault);
  }

 private:
  struct Parsed {
    GeneTree tree;
    Place place;
    bool marks_events = false;
    std::string fault;
    std::uint64_t genes = 0;
  };

  std::optional<Parsed> read() {
    std::optional<FoundTree> found = trees_();
    if (!found) return std::nullopt;
    Parsed parsed{.place = found->place, .marks_events = found->marks_events};
    try {
      parsed.tree = std::get<GeneTree>(found->parse(""));
      parsed.genes = fingerprint(parsed.tree.genes);
    } catch (const Error& error) {
      parsed.fault = error.what();
    }
    return parsed;
  }

  TreeStream trees_;
  std::function<Sample()> choose_;
  std::optional<Parsed> ahead_;
};

}  // namespace

std::uint64_t fingerprint(const Names& genes) {
  std::uint64_t sum = 0;
  for (Index gene = 0; gene < genes.size(); ++gene) sum += mix(std::hash<std::string_view>()(genes[gene]));
  return sum;
}

TreeStream one_tree_per_family(TreeStream trees, std::function<Sample()> choose) {
  return Sampler(std::move(trees), std::move(choose));
}

}  // namespace cliquify
