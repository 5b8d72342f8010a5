// The JSON format, streamed: one instance a line, and the totals last.
#include <fmt/format.h>

#include "io/write/quoting.hpp"
#include "io/write/writer.hpp"

namespace cliquify {
namespace {

class JsonWriter : public Writer {
 public:
  JsonWriter(Output& out, const Problem& problem) : out_(out) {
    out << "{\"format\": 1,\n";
    if (problem != Problem{}) {  // So that verify can recount the cost with no options.
      out << fmt::format(R"( "problem": {{"insert_cost": {}, "delete_cost": {}, "deletion_only": {})",
                         problem.insert_cost, problem.delete_cost, problem.deletion_only);
      if (problem.clusters) out << fmt::format(R"(, "clusters": {})", *problem.clusters);
      if (problem.max_clusters) out << fmt::format(R"(, "max_clusters": {})", *problem.max_clusters);
      out << "},\n";
    }
    out << R"( "instances": [)";
  }

  void write(const InstanceData& instance, const Solution& s) override {
    out_ << std::exchange(separator_, ",\n  ")
         << fmt::format(
                R"({{"name": {}, "vertices": {}, "edges": {}, "class": "{}", "method": "{}", "cost": {}, )"
                R"("insertions": {}, "deletions": {}, "lower_bound": {}, "status": "{}", "clusters": [)",
                json_string(instance.name), instance.names.size(), instance.edges, to_string(s.graph_class),
                to_string(s.method), s.cost, s.insertions, s.deletions, s.lower_bound, to_string(s.status));
    const Names names = instance.names.select(s.clusters);
    Index next = 0;
    for (const auto& cluster : s.clusters) {
      out_ << (&cluster == s.clusters.data() ? "[" : ", [");
      for (const Vertex& v : cluster)
        out_ << json_string(names[next++]) << (&v == &cluster.back() ? "]" : ", ");
    }
    out_ << "]}";
  }

  void finish(const Totals& totals) override {
    out_ << "],\n" << (totals.input_unread ? " \"input_unread\": true,\n" : "");
    for (const std::string& error : totals.skipped) {
      out_ << (&error == totals.skipped.data() ? R"( "skipped": [)" : ", ") << json_string(error)
           << (&error == &totals.skipped.back() ? "],\n" : "");
    }
    out_ << fmt::format(R"( "vertices": {}, "edges": {}, "cost": {}, "lower_bound": {}, "status": "{}"}})",
                        totals.vertices, totals.edges, totals.cost, totals.lower_bound,
                        to_string(totals.status()))
         << "\n";
  }

 private:
  Output& out_;
  std::string_view separator_ = "\n  ";
};

}  // namespace

std::unique_ptr<Writer> json_writer(Output& out, const Problem& problem) {
  return std::make_unique<JsonWriter>(out, problem);
}

}  // namespace cliquify
