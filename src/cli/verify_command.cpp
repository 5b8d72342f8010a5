#include <fmt/format.h>

#include <map>

#include "check/judge.hpp"
#include "cli/commands.hpp"
#include "cli/summary.hpp"
#include "io/solutions/certificate_file.hpp"
#include "io/solutions/matching.hpp"
#include "io/write/output.hpp"
#include "io/write/quoting.hpp"
#include "run/pipeline.hpp"
#include "solve/solve.hpp"

namespace cliquify {
namespace {

// One for each instance: by name, or else by position.
std::vector<Certificate> read_certificates(const std::string& path,
                                           const std::vector<InstanceData>& instances) {
  const auto source = TextSource::open(path);
  std::vector<Certificate> all;
  std::multimap<std::string, std::size_t> by_name;
  try {
    while (std::optional<NamedCertificate> named = read_certificate(*source)) {
      by_name.emplace(named->instance, all.size());
      all.push_back(std::move(named->certificate));
    }
  } catch (const Error& error) {
    throw Rejection(std::string("the certificate cannot be read: ") + error.what());
  }
  std::vector<Certificate> matched;
  for (const InstanceData& instance : instances) {
    const auto named = by_name.lower_bound(instance.name);
    const bool found = named != by_name.end() && named->first == instance.name;
    if (!found && all.size() != instances.size())
      throw Rejection(instance.name + ": there is no certificate for it");
    matched.push_back(all[found ? by_name.extract(named).mapped() : matched.size()]);
  }
  return matched;
}

void check_claims(const std::string& owner, const Stated& stated, const Verdict& found) {
  const auto check = [&](const char* what, std::optional<Cost> claim, Cost truth) {
    if (claim && *claim != truth)
      throw Rejection(fmt::format("{}: the stated {} is {}, but it is {}", owner, what, *claim, truth));
  };
  check("cost", stated.cost, found.cost);
  check("number of insertions", stated.insertions, found.insertions);
  check("number of deletions", stated.deletions, found.deletions);
  if (stated.lower_bound > found.cost) throw Rejection(owner + ": the stated lower bound is above the cost");
}

std::string describe(const Problem& problem) {
  const std::string text = option_words(problem);
  return text.empty() ? text : " under" + text;
}

void write_comparison(const std::vector<InstanceData>& instances, const std::vector<Verdict>& verdicts,
                      const Verdict& total, const RunOptions& options, Output& out) {
  std::vector<Solution> optima(instances.size());
  for_each_position(instances.size(), options,
                    [&](std::size_t i) { optima[i] = solve_instance(instances[i], options.solve).solution; });
  const auto row = [&](const std::string& name, const Verdict& given, const Solution& best) {
    out << fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\n", spreadsheet_cell(name), given.cost,
                       given.deletions, given.insertions, best.cost, best.deletions, best.insertions,
                       given.cost - best.cost, to_string(best.status));
  };
  out << "instance\tcost\tdeletions\tinsertions\toptimum\toptimum_deletions\toptimum_"
         "insertions\texcess\toptimum_status\n";
  Solution sum;
  sum.status = Status::kOptimal;
  for (std::size_t i = 0; i < instances.size(); ++i) {
    row(instances[i].name, verdicts[i], optima[i]);
    sum.cost += optima[i].cost;
    sum.deletions += optima[i].deletions;
    sum.insertions += optima[i].insertions;
    sum.status = std::max(sum.status, optima[i].status);
  }
  row("total", total, sum);
}

void verify_all(const CommonArguments& common, const VerifyArguments& arguments, Console& console) {
  Output out(common.run.write.path);
  std::vector<InstanceData> instances;
  VertexNames vertices;
  for_each_instance(common.inputs, common.run, [&](const Instance& instance) {
    return [&, instance] {
      instances.push_back(instance.data());
      vertices.add(instance.data().names);
    };
  });
  SolutionFile file =
      read_solution_file(*TextSource::open(arguments.solution), arguments.solution_format, vertices);
  const bool certified = !arguments.certificate.empty();
  const std::vector<Certificate> certificates =
      certified ? read_certificates(arguments.certificate, instances) : std::vector<Certificate>();

  RunOptions run = common.run;
  Options& options = run.solve;
  if (!arguments.problem_given)
    options.problem = file.problem.value_or(certificates.empty() ? Problem{} : certificates[0].problem);
  // A proof for another problem than the one that the user had in mind must not pass in silence.
  if (!arguments.problem_given && certified && console.quiet && options.problem != Problem{})
    console.error("the problem was taken from the certificate:" + option_words(options.problem));
  const Matched matched = match_solution(file, instances, options.problem, arguments.partial);
  if (matched.missing > 0)
    console.warn(grouped(matched.missing) + " vertices are in no group, and count as clusters of one");
  if (matched.unknown > 0)
    console.warn(grouped(matched.unknown) + " names are not in the input, and are ignored");
  if (matched.pairs_across > 0) {
    if (certified || options.problem.deletion_only)
      throw Rejection("a cluster has vertices of several instances");
    console.warn(grouped(matched.pairs_across) +
                 " pairs are from different instances, and count as insertions");
  }

  std::vector<Verdict> verdicts(instances.size());
  for_each_position(instances.size(), run, [&](std::size_t i) {
    verdicts[i] = judge(instances[i], to_clusters(matched.labels[i]), options.problem,
                        certified ? &certificates[i] : nullptr);
  });
  Verdict total;
  Wide cost = Wide{matched.pairs_across} * options.problem.insert_cost;
  total.insertions = matched.pairs_across;
  for (std::size_t i = 0; i < instances.size(); ++i) {
    if (!verdicts[i].accepted) throw Rejection(instances[i].name + ": " + verdicts[i].reason);
    check_claims(instances[i].name, matched.stated[i], verdicts[i]);
    cost += verdicts[i].cost;
    total.insertions += verdicts[i].insertions;
    total.deletions += verdicts[i].deletions;
  }
  if (cost > kMaxCost) throw Error("the total over all instances would overflow 64 bits");
  total.cost = static_cast<Cost>(cost);
  check_claims("in total", file.total, total);

  arguments.compare ? write_comparison(instances, verdicts, total, run, out)
                    : void(out << fmt::format("cost {}\n", total.cost));
  out.commit();
  console.note(fmt::format(
      "accepted{}: {} deletion(s) and {} insertion(s); {}", describe(options.problem),
      grouped(total.deletions), grouped(total.insertions),
      certified ? "the certificate proves that no clustering costs less" : "optimality was not checked"));
}

}  // namespace

ExitStatus run_verify(const CommonArguments& common, const VerifyArguments& arguments, Console& console) {
  try {
    verify_all(common, arguments, console);
    return kDone;
  } catch (const Rejection& rejection) {
    console.error(std::string("rejected: ") + rejection.what());
    return kAnswerIsNo;
  }
}

}  // namespace cliquify
