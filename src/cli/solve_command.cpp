#include <fmt/format.h>

#include "cli/pipeline.hpp"
#include "io/text.hpp"
#include "io/write/writer.hpp"
#include "model/clustering.hpp"

namespace cliquify {
namespace {

std::string counted(Cost count, std::string_view one, std::string_view many) {
  return grouped(count) + " " + std::string(count == 1 ? one : many);
}

std::string summary(const Totals& t, double seconds) {
  const std::string instances =
      t.families ? counted(t.instances, "family", "families") : counted(t.instances, "graph", "graphs");
  const std::string sizes =
      t.genes
          ? counted(t.vertices, "gene", "genes") + " in " + counted(t.clusters, "group", "groups")
          : counted(t.vertices, "vertex", "vertices") + " in " + counted(t.clusters, "cluster", "clusters");
  const Cost kept = t.edges - t.deletions;
  const double percent = t.edges == 0 ? 100 : 100 * static_cast<double>(kept) / static_cast<double>(t.edges);
  const std::string proof =
      t.proved == t.instances
          ? "proved optimal"
          : fmt::format("not proved optimal: the optimum is at least {}, and {} of {} are proved",
                        grouped(t.lower_bound), grouped(t.proved), grouped(t.instances));
  return fmt::format("{}: {} ({:.2f} s)\n{}: {} kept of {} ({:.1f}%), {} lost, {} added\ncost {}, {}",
                     instances, sizes, seconds, t.genes ? "ortholog pairs" : "edges", grouped(kept),
                     grouped(t.edges), percent, grouped(t.deletions), grouped(t.insertions), grouped(t.cost),
                     proof);
}

// The files of a run, and what it has found.
class Results {
 public:
  Results(const CommonArguments& common, const SolveArguments& arguments, Console& console)
      : arguments_(arguments), console_(console) {
    const Problem& problem = arguments.options.problem;
    writers_.push_back(
        make_writer(common.to.empty() ? "tsv" : common.to, add_output(common.output), problem));
    if (!arguments.report.empty()) writers_.push_back(report_writer(add_output(arguments.report), problem));
    if (!arguments.certificate.empty()) certificates_ = &add_output(arguments.certificate);
  }

  void add(const Instance& instance, const Solution& solution) {
    totals_.add(instance.data(), solution);
    for (const auto& writer : writers_) writer->write(instance.data(), solution);
    if (certificates_ != nullptr) *certificates_ << solution.certificate;
    if (certificates_ != nullptr && solution.certificate.empty()) {
      ++uncertified_;
      console_.warn(instance.name() +
                    ": no certificate; one needs a cograph or a narrow expression, and time to finish");
    }
    if (const std::optional<Cost> budget = arguments_.options.budget) {
      over_budget_ += solution.lower_bound > *budget ? 1 : 0;
      undecided_ += solution.lower_bound <= *budget && solution.cost > *budget ? 1 : 0;
    }
  }

  ExitStatus finish(PipelineResult run) {
    totals_.skipped = std::move(run.skipped);
    totals_.input_unread = run.input_unread;
    if (totals_.instances == 0 && !totals_.skipped.empty()) throw Error("every instance was skipped");
    for (const auto& writer : writers_) writer->finish(totals_);
    for (const auto& output : outputs_) output->flush();
    for (const auto& output : outputs_) output->commit();
    report();
    if (over_budget_ > 0) return kAnswerIsNo;
    const bool unproved = totals_.proved < totals_.instances || uncertified_ > 0;
    return totals_.input_unread || undecided_ > 0 || (arguments_.require_optimal && unproved) ? kStoppedEarly
                                                                                              : kDone;
  }

 private:
  Output& add_output(const std::string& path) {
    return *outputs_.emplace_back(std::make_unique<Output>(path));
  }

  void report() const {
    console_.note(summary(totals_, console_.seconds()));
    if (!totals_.skipped.empty())
      console_.note(counted(size32(totals_.skipped), "broken instance was", "broken instances were") +
                    " skipped");
    if (const std::optional<Cost> budget = arguments_.options.budget) {
      console_.note(fmt::format("budget {}: {} ({} within it, {} above it, {} undecided)", *budget,
                                over_budget_ > 0                         ? "no"
                                : undecided_ > 0 || totals_.input_unread ? "unknown"
                                                                         : "yes",
                                totals_.instances - over_budget_ - undecided_, over_budget_, undecided_));
    }
    if (totals_.input_unread) {
      console_.error(
          "interrupted: the rest of the input was left unread, and the output holds only the first " +
          counted(totals_.instances, "instance", "instances"));
    } else if (stop_flag()) {
      console_.note("interrupted: all input was read, and the output holds the best clusterings so far");
    }
  }

  const SolveArguments& arguments_;
  Console& console_;
  std::vector<std::unique_ptr<Output>> outputs_;
  std::vector<std::unique_ptr<Writer>> writers_;
  Output* certificates_ = nullptr;
  Totals totals_;
  Cost uncertified_ = 0;
  Cost over_budget_ = 0;
  Cost undecided_ = 0;
};

}  // namespace

ExitStatus run_solve(const CommonArguments& common, const SolveArguments& arguments, Console& console) {
  validate(arguments.options.problem);
  catch_signals();
  Options options = arguments.options;
  options.stop = &stop_flag();
  options.certificate = !arguments.certificate.empty();
  Results results(common, arguments, console);
  PipelineResult run;
  {
    const std::jthread progress = console.show_progress();
    run = for_each_instance(common, console, [&](const Instance& instance) {
      return [&results, instance, solution = solve(instance, options)] { results.add(instance, solution); };
    });
  }
  return results.finish(std::move(run));
}

}  // namespace cliquify
