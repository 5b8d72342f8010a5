// One edited pair a line, as PACE wants. If any name of an instance holds
// a blank, a tab separates the two.
#include "check/edits.hpp"
#include "io/write/quoting.hpp"
#include "io/write/writer.hpp"

namespace cliquify {
namespace {

class EditsWriter : public Writer {
 public:
  explicit EditsWriter(Output& out) : out_(out) {}

  void write(const InstanceData& instance, const Solution& solution) override {
    if (solution.cost == 0) return;
    std::vector<std::string> cells;
    std::string_view separator = " ";
    for (Vertex v = 0; v < instance.names.size(); ++v) {
      if (cells.emplace_back(table_cell(instance.names[v])).find(' ') != std::string::npos) separator = "\t";
    }
    for_each_edit(instance, solution.clusters,
                  [&](const Edit& edit) { out_ << cells[edit.u] << separator << cells[edit.v] << "\n"; });
  }

 private:
  Output& out_;
};

}  // namespace

std::unique_ptr<Writer> edits_writer(Output& out, const WriteContext& /*context*/) {
  return std::make_unique<EditsWriter>(out);
}

}  // namespace cliquify
