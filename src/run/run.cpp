// solve_all and groups.
#include "cliquify/run.hpp"

#include <algorithm>
#include <mutex>

#include "genes/species_tree.hpp"
#include "io/input/orthofinder.hpp"
#include "model/objective.hpp"
#include "model/pair_values.hpp"
#include "run/pipeline.hpp"
#include "run/result_files.hpp"

namespace cliquify {
namespace {

// Copies of one ancestral gene should stay together even when few genes are orthologs of them all. On curated
// families, the scores with a species tree are level from 3 to 12. Without one, young duplications in several
// species still split, and it takes 18 to 25 to outweigh them.
constexpr Cost kDeleteCostWithSpeciesTree = 10;
constexpr Cost kDeleteCostWithout = 20;

// Adds one to a count for as long as it lives.
class Counted {
 public:
  explicit Counted(std::atomic<int>& count) : count_(count) { ++count_; }
  Counted(const Counted&) = delete;
  Counted& operator=(const Counted&) = delete;
  ~Counted() { --count_; }

 private:
  std::atomic<int>& count_;
};

using Visit = std::function<void(const Instance&, const Solution&, const Grouping&)>;

Totals run(const Source& source, RunOptions options, const Visit& visit) {
  validate(options.solve.problem);
  require_distinct_files(source, options);
  std::atomic<bool> own_stop{false};
  if (options.stop == nullptr) options.stop = &own_stop;
  options.read.stop = options.solve.stop = options.stop;
  options.solve.threads = options.threads;
  options.solve.certificate = options.solve.certificate || !options.write.certificate.empty();
  options.read.keep_trees =
      options.read.keep_trees || !options.write.report.empty() || options.write.format == "nhx";
  std::mutex warning;  // Reading and writing both warn, on different threads.
  if (options.read.warn) {
    options.read.warn = [&warning, warn = options.read.warn](const std::string& message) {
      const std::scoped_lock lock(warning);
      warn(message);
    };
  }

  std::atomic<int> under_way{0};
  if (options.solve.on_bounds) {
    options.solve.on_bounds = [&under_way, report = options.solve.on_bounds](Cost cost, Cost lower_bound,
                                                                             int decimals) {
      if (under_way == 1) report(cost, lower_bound, decimals);
    };
  }

  ResultFiles files(options);
  PipelineResult result = for_each_instance(source, options, [&](const Instance& instance) {
    Options own = options.solve;
    std::vector<std::string> steps;  // Held back, so that the log is in the order of the input.
    if (own.log) own.log = [&steps](const std::string& step) { steps.push_back(step); };
    const Counted counted(under_way);
    Solution solved = solve(instance, own);
    return [&, instance, solution = std::move(solved), steps = std::move(steps)] {
      for (const std::string& step : steps) options.solve.log(step);
      files.add(instance.data(), solution);
      visit(instance, solution, files.grouping());
    };
  });
  return files.finish(std::move(result.skipped), result.input_unread);
}

}  // namespace

Source Source::from_text(std::string text) {
  Source source(std::vector<std::string>{});
  source.text = std::move(text);
  return source;
}

Source Source::from_instance(Instance instance) {
  Source source(std::vector<std::string>{});
  source.instance = std::move(instance);
  return source;
}

GroupOptions::GroupOptions() {
  read.level = default_level("");
  read.root = "auto";
  read.strays = "join";
  read.original_names = true;
  solve.problem.delete_cost = 0;
  write.format = "orthogroups";
}

// A level joins all in-paralogs, so asking for them apart turns the default one off.
std::string GroupOptions::default_level(std::string_view inparalogs) {
  return std::string(inparalogs == "apart" ? "none" : kRootLevel);
}

RunOptions GroupOptions::with_defaults(const Source& source) const {
  RunOptions options = *this;
  const auto is_orthofinder = [](const std::string& path) { return !orthofinder_runs(path).empty(); };
  if (Cost& cost = options.solve.problem.delete_cost; cost == 0) {
    const bool species_tree = !read.species_tree.empty() || std::ranges::any_of(source.paths, is_orthofinder);
    const bool weighted =
        wants_weights(read) || read.modularity || (source.instance && source.instance->data().weights.given);
    cost = weighted ? 1 : species_tree ? kDeleteCostWithSpeciesTree : kDeleteCostWithout;
  }
  return options;
}

Totals solve_all(const Source& source, const RunOptions& options,
                 const std::function<void(const Instance&, const Solution&)>& visit) {
  return run(source, options, [&](const Instance& instance, const Solution& solution, const Grouping&) {
    if (visit) visit(instance, solution);
  });
}

Groups groups(const Source& source, const GroupOptions& options) {
  std::vector<GroupRow> rows;
  Totals totals = run(source, options.with_defaults(source),
                      [&](const Instance& instance, const Solution& solution, const Grouping& grouping) {
                        const InstanceData& data = instance.data();
                        grouping.for_each(data, solution, [&](const Group& group) {
                          for (const Vertex v : group.vertices)
                            rows.push_back({data.name, group.id(data), group.name,
                                            std::string(data.species_of(v)), std::string(data.names[v])});
                        });
                      });
  return {std::move(rows), std::move(totals)};
}

}  // namespace cliquify
