#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "cli/commands.hpp"
#include "cli/summary.hpp"
#include "genes/nesting.hpp"
#include "io/solutions/certificate_file.hpp"
#include "io/solutions/matching.hpp"
#include "io/write/output.hpp"
#include "io/write/quoting.hpp"
#include "model/weighing.hpp"
#include "run/pipeline.hpp"

namespace cliquify {
namespace {

void check_claims(const std::string& owner, const Stated& stated, const Verdict& found) {
  const auto check = [&](const char* what, std::optional<Cost> claim, Cost truth) {
    if (claim && *claim != truth)
      throw Rejection(fmt::format("{}: the stated {} is {}, but it is {}", owner, what, *claim, truth));
  };
  if (stated.cost && !stated.has_cost(found.cost, found.decimals)) {
    throw Rejection(fmt::format("{}: the stated cost is {}, but it is {}", owner,
                                decimal_text(stated.cost->digits, -stated.cost->exponent),
                                decimal_text(found.cost, found.decimals)));
  }
  check("number of insertions", stated.insertions, found.insertions);
  check("number of deletions", stated.deletions, found.deletions);
  if (stated.lower_bound && stated.cost.value_or(Decimal{found.cost, -found.decimals}) < *stated.lower_bound)
    throw Rejection(owner + ": the stated lower bound is above the cost");
}

void require_nested(const InstanceData& instance, const Clusters& clusters) {
  if (!instance.origin.nesting) return;
  const std::vector<Index>& parent_of = instance.origin.nesting->parent_of;
  for (const auto& cluster : clusters) {
    if (std::ranges::any_of(cluster, [&](Vertex v) { return parent_of[v] != parent_of[cluster[0]]; }))
      throw Rejection(instance.name + ": the group of " + excerpt(instance.names[cluster[0]]) +
                      " is not inside one group of the level above");
  }
}

std::string describe(const Problem& problem) {
  const std::string text = option_words(problem);
  return text.empty() ? text : " under" + text;
}

// The table of --compare.
class Comparison {
 public:
  void add(const std::string& name, const Verdict& given, const Solution& best) {
    rows_ += row(name, given, best);
    costs_.add({best.cost, 0, best.decimals});
    sum_.deletions += best.deletions;
    sum_.insertions += best.insertions;
    sum_.status = std::max(sum_.status, best.status);
  }

  [[nodiscard]] std::string text(const Verdict& total) const {
    Solution best = sum_;
    best.cost = costs_.cost;
    best.decimals = costs_.decimals;
    return "instance\tcost\tdeletions\tinsertions\toptimum\toptimum_deletions\toptimum_insertions\texcess\t"
           "optimum_status\n" +
           rows_ + row("total", total, best);
  }

 private:
  static std::string row(const std::string& name, const Verdict& given, const Solution& best) {
    const auto cost = [&](Cost units) { return decimal_text(units, given.decimals); };
    const auto optimum = static_cast<Cost>(in_units({best.cost, -best.decimals}, given.decimals));
    return fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\n", spreadsheet_cell(name), cost(given.cost),
                       given.deletions, given.insertions, cost(optimum), best.deletions, best.insertions,
                       cost(given.cost - optimum), to_string(best.status));
  }

  std::string rows_;
  CostSums costs_;
  Solution sum_{.status = Status::kOptimal};
};

template <class Read>
auto reading_certificate(Read read) {
  try {
    return read();
  } catch (const Error& error) {
    throw Rejection(std::string("the certificate cannot be read: ") + error.what());
  }
}

// Instances and certificates pass through one at a time, unless the solution's format can only be read with
// all the input's names at hand.
class Verification {
 public:
  Verification(const CommonArguments& common, const VerifyArguments& arguments, Console& console)
      : inputs_(common.inputs), run_(common.run), arguments_(arguments), console_(console) {}

  void run() {
    Output out(run_.write.path);
    read_solution();
    if (!arguments_.certificate.empty()) {
      auto source = TextSource::open(arguments_.certificate);
      reading_certificate([&] { certificates_.emplace(std::move(source)); });
    }
    adopt_stored_options();
    matcher_.emplace(file_, held_.value_or(std::vector<Instance>()), problem(), arguments_.partial);
    if (held_) {
      check_held_instances();
    } else {
      check_streamed_instances();
    }
    finish();
    out << (arguments_.compare ? comparison_.text(total_)
                               : fmt::format("cost {}\n", decimal_text(total_.cost, total_.decimals)));
    if (!arguments_.compare) out << modularities_;
    out.commit();
    if (rounded_to_) console_.note(describe_rounding(*rounded_to_));
    console_.note(fmt::format("accepted{}: {} deletion(s) and {} insertion(s); {}", describe(problem()),
                              grouped(total_.deletions), grouped(total_.insertions),
                              certificates_ ? "the certificate proves that no clustering costs less"
                              : marked_ > 0 ? "optimality and the proved clusters were not checked"
                                            : "optimality was not checked"));
  }

  [[nodiscard]] bool saw_node_labels() const { return saw_node_labels_; }

 private:
  [[nodiscard]] const Problem& problem() const { return run_.solve.problem; }

  void read_solution() {
    solution_ = TextSource::open(arguments_.solution);
    VertexNames vertices;
    if (needs_vertex_names(*solution_, arguments_.solution_format)) {
      held_.emplace();
      for_each_instance(inputs_, run_, [&](const Instance& instance) {
        return [&, instance] {
          vertices.add(held_->emplace_back(instance).data().names);
          saw_node_labels_ = saw_node_labels_ || instance.data().named_by_labels;
        };
      });
    }
    file_ = read_solution_file(*solution_, arguments_.solution_format, vertices);
  }

  // Returns the options that it took.
  std::string adopt_weights() {
    ReadOptions& read = run_.read;
    if (!file_.weights || !read.threshold.empty() || !read.missing.empty() || read.distances) return "";
    ReadOptions taken;
    taken.weights = !std::exchange(read.weights, true);
    taken.distances = read.distances = file_.weights->distances;
    if (file_.weights->threshold != "0" || read.distances)
      taken.threshold = read.threshold = file_.weights->threshold;
    if (file_.weights->missing != "0" || read.distances)
      taken.missing = read.missing = file_.weights->missing;
    if (read.repeats.empty()) taken.repeats = read.repeats = file_.weights->repeats;
    return option_words(taken);
  }

  std::string adopt_modularity() {
    ReadOptions& read = run_.read;
    if (!file_.resolution || !read.resolution.empty()) return "";
    ReadOptions taken;
    taken.modularity = !std::exchange(read.modularity, true);
    if (*file_.resolution != "1") taken.resolution = read.resolution = *file_.resolution;
    return option_words(taken);
  }

  // A verdict on another problem than the one that the user had in mind must not pass in silence, so not even
  // --quiet hides this.
  void adopt_stored_options() {
    std::string from_solution = adopt_weights();
    from_solution += adopt_modularity();
    std::string from_certificate;
    if (!arguments_.problem_given) {
      const std::optional<Problem> certified = certificates_ ? certificates_->first_problem() : std::nullopt;
      run_.solve.problem = file_.problem.value_or(certified.value_or(Problem{}));
      (file_.problem ? from_solution : from_certificate) += option_words(problem());
    }
    if (!from_solution.empty()) console_.error("options taken from the solution:" + from_solution);
    if (!from_certificate.empty())
      console_.error("the problem was taken from the certificate:" + from_certificate);
  }

  [[nodiscard]] Solution optimum_to_compare(const Instance& instance) const {
    Solution optimum = arguments_.compare ? solve(instance, run_.solve) : Solution{};
    optimum.clusters = {};
    return optimum;
  }

  void check_held_instances() {
    std::vector<Solution> optima(held_->size());
    for_each_position(optima.size(), run_,
                      [&](std::size_t i) { optima[i] = optimum_to_compare((*held_)[i]); });
    for (std::size_t i = 0; i < optima.size(); ++i) check_levels((*held_)[i].data(), optima[i]);
  }

  void check_streamed_instances() {
    for_each_instance(inputs_, run_, [&](const Instance& instance) {
      return [this, instance, optimum = optimum_to_compare(instance)] {
        check_levels(instance.data(), optimum);
      };
    });
  }

  // A level is posed within the solution's own groups one level up.
  void check_levels(const InstanceData& top, const Solution& optimum) {
    if (top.origin.nesting && (!file_.names_instances || arguments_.compare))
      throw Error("with --level all, verify takes a solution in the format tsv or json, and no --compare");
    std::vector<InstanceData> waiting;
    const auto check_and_descend = [&](const InstanceData& level) {
      const Clusters clusters = check(level, optimum);
      for (std::vector<InstanceData> below = levels_below(level, clusters); !below.empty(); below.pop_back())
        waiting.push_back(std::move(below.back()));
    };
    for (check_and_descend(top); !waiting.empty();) {
      const InstanceData level = std::move(waiting.back());
      waiting.pop_back();
      check_and_descend(level);
    }
  }

  // A name that is wrong anywhere in the solution is the better explanation, so other faults wait for the
  // end.
  Clusters check(const InstanceData& instance, const Solution& optimum) {
    const std::size_t position = instances_++;
    weighted_ = weighted_ || instance.weights.given;
    saw_node_labels_ = saw_node_labels_ || instance.named_by_labels;
    const Matched matched = matcher_->match(instance, position);
    compare_constraints(instance, matched.fingerprint);
    Clusters clusters = to_clusters(matched.labels);
    if (!first_fault_.empty()) return clusters;
    try {
      require_nested(instance, clusters);
      std::vector<bool> proved;
      for (const auto& cluster : clusters)
        proved.push_back(!matched.proved.empty() && matched.proved[matched.labels[cluster[0]]]);
      marked_ += std::count(proved.begin(), proved.end(), true);
      Verdict verdict = judge_clusters(instance, position, {clusters, proved});
      if (instance.coarse && !certificates_) recount_as_stated(instance, clusters, matched.stated, verdict);
      const std::optional<int> rounded_to =
          verdict.decimals != instance.weights.decimals ? verdict.decimals : instance.weights.rounded_to;
      if (rounded_to) rounded_to_ = std::min(*rounded_to, rounded_to_.value_or(*rounded_to));
      if (verdict.modularity) modularities_ += fmt::format("modularity {}\n", *verdict.modularity);
      check_claims(instance.name, matched.stated, verdict);
      add_to_total(verdict);
      if (!verdict.accepted && unproved_++ == 0) first_unproved_ = instance.name;
      if (arguments_.compare) comparison_.add(instance.name, verdict, optimum);
    } catch (const Rejection& rejection) {
      first_fault_ = rejection.what();
    }
    return clusters;
  }

  // Like the stored options, this is not hidden by --quiet.
  void compare_constraints(const InstanceData& instance, const std::string& stored) {
    if (stored.empty() || stored == fingerprint_text(fingerprint(instance.constraints, instance.names)))
      return;
    if (std::exchange(other_constraints_, true)) return;
    console_.error(instance.name +
                   (instance.constraints.empty()
                        ? ": the solution was made under constraints, and none are given to check"
                        : ": the solution was made under other constraints than those that are checked"));
  }

  // A stored cost may count in fewer decimals.
  void recount_as_stated(const InstanceData& instance, const Clusters& clusters, const Stated& stated,
                         Verdict& verdict) const {
    const Stated& claims = file_.names_instances ? stated : file_.total;
    if (!claims.cost || claims.has_cost(verdict.cost, verdict.decimals)) return;
    const InstanceData coarse = coarsely_weighed(instance);
    const Verdict other = judge(coarse, clusters, problem());
    if (coarse.weights.vanished == 0 && claims.has_cost(other.cost, other.decimals)) verdict = other;
  }

  // Accepted, or with a proved gap.
  Verdict judge_clusters(const InstanceData& instance, std::size_t position, const MarkedClusters& solution) {
    const auto with_block = [&] {
      const Deadline deadline(arguments_.time_limit_given ? run_.solve.time_limit : 0, nullptr);
      return certificates_->judge_with_block(instance, position, solution, problem(), deadline);
    };
    const std::optional<Verdict> verdict =
        certificates_ ? reading_certificate(with_block) : judge(instance, solution.clusters, problem());
    if (!verdict) throw Rejection(instance.name + ": there is no certificate for it");
    if (!verdict->accepted && !verdict->lower_bound) throw Rejection(instance.name + ": " + verdict->reason);
    return *verdict;
  }

  void add_to_total(const Verdict& verdict) {
    CostSums sums{total_.cost, total_.lower_bound.value_or(0), total_.decimals};
    sums.add({verdict.cost, verdict.lower_bound.value_or(0), verdict.decimals});
    std::tie(total_.cost, total_.lower_bound, total_.decimals) =
        std::tuple(sums.cost, sums.lower_bound, sums.decimals);
    total_.insertions += verdict.insertions;
    total_.deletions += verdict.deletions;
  }

  void finish() {
    const Leftovers leftovers = matcher_->finish();
    if (leftovers.missing > 0)
      console_.warn(grouped(leftovers.missing) + " vertices are in no group, and count as clusters of one");
    if (leftovers.unknown > 0)
      console_.warn(grouped(leftovers.unknown) + " names are not in the input, and are ignored");
    if (const Cost across = leftovers.pairs_across; across > 0) {
      if (certificates_ || problem().deletion_only || weighted_)
        throw Rejection("a cluster has vertices of several instances");
      console_.warn(grouped(across) + " pairs are from different instances, and count as insertions");
      const auto cost =
          static_cast<Cost>(std::min<Wide>(Wide{across} * problem().insert_cost, 2 * kMaxCost + 1));
      add_to_total({.cost = cost, .insertions = across});
    }
    if (!first_fault_.empty()) throw Rejection(first_fault_);
    check_claims("in total", file_.total, total_);
    if (unproved_ == 0) return;
    const std::string others = unproved_ > 1 ? fmt::format(" and {} more", unproved_ - 1) : "";
    const std::string marks =
        marked_ > 0 ? fmt::format("; it does prove the {} marked cluster(s)", grouped(marked_)) : "";
    throw Rejection(first_unproved_ + others + (instances_ > 1 ? ": in total, " : ": ") +
                    describe_gap(total_.lower_bound.value_or(0), total_.cost, total_.decimals) + marks);
  }

  const Source inputs_;
  RunOptions run_;
  const VerifyArguments& arguments_;
  Console& console_;
  std::optional<std::vector<Instance>> held_;
  std::unique_ptr<TextSource> solution_;
  SolutionFile file_;
  std::optional<SolutionMatcher> matcher_;
  std::optional<CertificateFile> certificates_;

  std::size_t instances_ = 0;
  bool weighted_ = false;
  bool other_constraints_ = false;
  bool saw_node_labels_ = false;
  std::optional<int> rounded_to_;
  std::string modularities_;  // A line for each instance.
  Verdict total_;
  std::string first_fault_;
  Cost marked_ = 0;  // Clusters that the solution says are proved.
  Cost unproved_ = 0;
  std::string first_unproved_;
  Comparison comparison_;
};

// A stored solution may name the nodes of a GraphML file by id, although they have labels.
bool is_accepted_by_node_ids(CommonArguments common, const VerifyArguments& arguments, Console& console) {
  const auto can_be_read_again = [](const std::string& path) {
    std::error_code ignored;
    return path.empty() || std::filesystem::is_regular_file(path, ignored) ||
           std::filesystem::is_directory(path, ignored);
  };
  if (!std::ranges::all_of(common.inputs, can_be_read_again) || !can_be_read_again(arguments.solution) ||
      !can_be_read_again(arguments.certificate))
    return false;
  common.run.read.node_ids = true;
  try {
    Verification(common, arguments, console).run();
  } catch (const Error&) {
    return false;
  }
  console.error("options taken from the solution: --node-ids");
  return true;
}

}  // namespace

ExitStatus run_verify(const CommonArguments& common, const VerifyArguments& arguments, Console& console) {
  Verification verification(common, arguments, console);
  try {
    verification.run();
    return kDone;
  } catch (const Rejection& rejection) {
    if (verification.saw_node_labels() && is_accepted_by_node_ids(common, arguments, console)) return kDone;
    console.error(std::string("rejected: ") + rejection.what());
    return kAnswerIsNo;
  } catch (const Stopped&) {
    console.error(
        "the certificate was neither accepted nor rejected in the time allowed; --time-limit allows more");
    return kStoppedEarly;
  }
}

}  // namespace cliquify
