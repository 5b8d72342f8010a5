// The tables with a row for each group and a column for each species: orthogroups and counts.
#include "io/write/group_store.hpp"
#include "io/write/quoting.hpp"

namespace cliquify {
namespace {

class SpeciesTable : public GroupStore {
 public:
  enum class Layout { kGenes, kCounts };

  SpeciesTable(Output& out, const WriteContext& context, Layout layout)
      : GroupStore(context.grouping), out_(out), layout_(layout) {}

  void finish(const Totals& /*totals*/) override {
    const auto columns = sorted_species();
    out_ << "Orthogroup";
    for (const auto& [name, id] : columns) out_ << "\t" << spreadsheet_cell(name);
    out_ << (layout_ == Layout::kCounts ? "\tTotal\n" : "\n");
    std::vector<std::string> lists(columns.size());
    std::vector<Index> counts(columns.size(), 0);
    for (Index group = 0; group < group_count(); ++group) {
      for (Index gene = begin[group]; gene < begin[group + 1]; ++gene) {
        const Index id = species_of[gene];
        if (layout_ == Layout::kGenes) lists[id].append(counts[id] > 0 ? ", " : "").append(genes[gene]);
        ++counts[id];
      }
      out_ << spreadsheet_cell(labels[group]);
      for (const auto& [name, id] : columns) {
        out_ << "\t"
             << (layout_ == Layout::kGenes ? spreadsheet_cell(lists[id]) : std::to_string(counts[id]));
        lists[id].clear();
        counts[id] = 0;
      }
      if (layout_ == Layout::kCounts) out_ << "\t" << std::to_string(begin[group + 1] - begin[group]);
      out_ << "\n";
    }
  }

 private:
  Output& out_;
  Layout layout_;
};

}  // namespace

std::unique_ptr<Writer> orthogroups_writer(Output& out, const WriteContext& context) {
  return std::make_unique<SpeciesTable>(out, context, SpeciesTable::Layout::kGenes);
}

std::unique_ptr<Writer> counts_writer(Output& out, const WriteContext& context) {
  return std::make_unique<SpeciesTable>(out, context, SpeciesTable::Layout::kCounts);
}

}  // namespace cliquify
