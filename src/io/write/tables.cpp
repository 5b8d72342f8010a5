// The writers tsv, groups and summary.
#include <fmt/format.h>

#include "io/write/quoting.hpp"
#include "io/write/writer.hpp"

namespace cliquify {
namespace {

using WriteRows = void(Output&, const InstanceData&, const Solution&);

class TableWriter : public Writer {
 public:
  TableWriter(Output& out, std::string_view header, WriteRows* rows) : out_(out), rows_(rows) {
    out << header;
  }
  void write(const InstanceData& instance, const Solution& solution) override {
    rows_(out_, instance, solution);
  }

 private:
  Output& out_;
  WriteRows* rows_;
};

void vertex_rows(Output& out, const InstanceData& instance, const Solution& solution) {
  const std::string name = spreadsheet_cell(instance.name);
  const Names names = instance.names.select(solution.clusters);
  std::size_t number = 0;
  Index next = 0;
  std::string start;
  for (const auto& cluster : solution.clusters) {
    start.assign(name).append("\t").append(fmt::format_int(++number).c_str()).append("\t");
    for (const Index end = next + size32(cluster); next < end; ++next)
      out << start << spreadsheet_cell(names[next]) << "\n";
  }
}

void cluster_rows(Output& out, const InstanceData& instance, const Solution& solution) {
  const Names names = instance.names.select(solution.clusters);
  Index next = 0;
  for (const auto& cluster : solution.clusters) {
    for (const Vertex& v : cluster) out << table_cell(names[next++]) << (&v == &cluster.back() ? "\n" : "\t");
  }
}

void summary_row(Output& out, const InstanceData& instance, const Solution& s) {
  out << fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\n", spreadsheet_cell(instance.name),
                     instance.names.size(), instance.edges, to_string(s.graph_class), to_string(s.method),
                     s.cost, s.insertions, s.deletions, s.lower_bound, to_string(s.status));
}

}  // namespace

std::unique_ptr<Writer> tsv_writer(Output& out, const Problem& /*problem*/) {
  return std::make_unique<TableWriter>(out, "instance\tcluster\tvertex\n", vertex_rows);
}

std::unique_ptr<Writer> groups_writer(Output& out, const Problem& /*problem*/) {
  return std::make_unique<TableWriter>(out, "", cluster_rows);
}

std::unique_ptr<Writer> summary_writer(Output& out, const Problem& /*problem*/) {
  return std::make_unique<TableWriter>(
      out, "name\tvertices\tedges\tclass\tmethod\tcost\tinsertions\tdeletions\tlower_bound\tstatus\n",
      summary_row);
}

}  // namespace cliquify
