// What a writer of solutions is, and the table of them all.
#pragma once

#include <memory>

#include "io/output.hpp"
#include "model/instance.hpp"

namespace cliquify {

/// Sums over the instances of a run.
struct Totals {
  Cost instances = 0;
  Cost proved = 0;
  Cost vertices = 0;
  Cost edges = 0;
  Cost clusters = 0;
  Cost cost = 0;
  Cost insertions = 0;
  Cost deletions = 0;
  Cost lower_bound = 0;
  bool genes = false;
  bool families = true;  // Every instance is a gene tree.
  bool input_unread = false;
  std::vector<std::string> skipped;  // The errors of the broken instances.

  void add(const InstanceData& instance, const Solution& solution);
  [[nodiscard]] Status status() const {
    return proved == instances && !input_unread ? Status::kOptimal : Status::kFeasible;
  }
};

class Writer {
 public:
  virtual ~Writer() = default;
  virtual void write(const InstanceData& instance, const Solution& solution) = 0;
  virtual void finish(const Totals& /*totals*/) {}
};

using MakeWriter = std::unique_ptr<Writer>(Output& out, const Problem& problem);

std::vector<std::string> writer_names();
std::unique_ptr<Writer> make_writer(std::string_view name, Output& out, const Problem& problem);

MakeWriter tsv_writer, groups_writer, summary_writer, edits_writer, json_writer, orthogroups_writer,
    orthoxml_writer, report_writer;

}  // namespace cliquify
