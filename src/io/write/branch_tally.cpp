#include "io/write/branch_tally.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/write/quoting.hpp"
#include "io/write/writer.hpp"

namespace cliquify {
namespace {

class BranchesWriter : public Writer {
 public:
  explicit BranchesWriter(Output& out) : out_(out) {}

  void write(const InstanceData& /*instance*/, const Solution& /*solution*/) override {}
  void finish(const Totals& totals) override {
    out_ << "node\tparent\tgroups\tgained\tduplicated\tlost\n";
    for (const BranchTotal& branch : totals.branches) {
      out_ << fmt::format("{}\t{}\t{}\t{}\t{}\t{}\n", spreadsheet_cell(branch.node),
                          spreadsheet_cell(branch.parent), branch.groups, branch.gained, branch.duplicated,
                          branch.lost);
    }
  }

 private:
  Output& out_;
};

}  // namespace

void BranchTally::add(const InstanceData& level, const Clusters& clusters) {
  const Origin& origin = level.origin;
  if (!origin.nesting || origin.span == kNone) return;
  const FamilyTrees& trees = *origin.trees;
  if (!species_) {
    species_ = trees.species;
    by_clade_.resize(species_->root() + 1);
  }
  if (species_ != trees.species)
    throw Error(level.name + ": --level all needs one species tree for all the input; give --species-tree");
  const Clade start = species_->crown(origin.span);
  if (origin.nesting->parent_level.empty()) {
    ++by_clade_[start].gained;
    for (const Index gene : origin.gene_of) ++by_clade_[trees.species_clade(gene)].groups;
  }
  if (!species_->contains(start, origin.clade) || species_->is_species(origin.clade)) return;
  by_clade_[origin.clade].groups += std::ssize(clusters);
  for (const Clade child : species_->children(origin.clade)) {
    const auto is_below = [&](Vertex v) {
      return species_->contains(child, trees.species_clade(origin.gene_of[v]));
    };
    for (const auto& cluster : clusters)
      by_clade_[child].lost += std::ranges::none_of(cluster, is_below) ? 1 : 0;
  }
}

std::vector<BranchTotal> BranchTally::finish() const {
  std::vector<BranchTotal> branches;
  if (!species_) return branches;
  for (std::vector<std::pair<Clade, Clade>> waiting{{species_->crown(species_->root()), kNone}};
       !waiting.empty();) {
    const auto [clade, parent] = waiting.back();
    waiting.pop_back();
    BranchTotal& branch = branches.emplace_back(by_clade_[clade]);
    branch.node = species_->level_name(clade);
    if (parent != kNone) branch.parent = species_->level_name(parent);
    const Cost inherited = (parent == kNone ? 0 : by_clade_[parent].groups) - branch.lost;
    branch.duplicated = branch.groups - inherited - branch.gained;
    for (std::vector<Clade> children = species_->children(clade); !children.empty(); children.pop_back())
      waiting.emplace_back(children.back(), clade);
  }
  return branches;
}

std::unique_ptr<Writer> branches_writer(Output& out, const WriteContext& /*context*/) {
  return std::make_unique<BranchesWriter>(out);
}

}  // namespace cliquify
