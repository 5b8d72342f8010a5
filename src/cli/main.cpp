// The command line: its options, and the one place where errors become exit statuses.
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <csignal>

#include "cli/commands.hpp"
#include "cli/signals.hpp"
#include "io/input/detection.hpp"
#include "io/solutions/solution_file.hpp"
#include "model/decimal.hpp"
#include "run/result_files.hpp"

namespace cliquify {
namespace {

// CLI11 would read "-1" into an unsigned number, and "010" as octal.
CLI::Validator whole(std::uint64_t least, std::uint64_t most = kMaxCost) {
  return {[=](std::string& text) -> std::string {
            const std::optional<std::uint64_t> value = parse_count(text);
            if (value < least || value > most) {
              return "must be a whole number from " + std::to_string(least) +
                     (value > most ? " to " + std::to_string(most) : " up") + ", not " + text;
            }
            text = std::to_string(*value);
            return "";
          },
          ""};
}

CLI::Validator real(double least, double most, const std::string& range) {
  return {[=](std::string& text) -> std::string {
            const std::optional<double> value = parse_number(text);
            std::replace(text.begin(), text.end(), ',', '.');
            return value >= least && value <= most ? "" : "must be a number" + range + ", not " + text;
          },
          ""};
}

CLI::Validator decimal() {
  return {[](const std::string& text) {
            return parse_decimal(text) ? "" : "must be a finite number, not " + text;
          },
          ""};
}

class CommandLine {
 public:
  CommandLine()
      : app_("Cluster Editing with proofs: the fewest edge edits that turn a graph into disjoint cliques.",
             "cliquify") {
    app_.set_version_flag("--version", "cliquify " + std::string(version()));
    app_.require_subcommand(0, 1);
    app_.option_defaults()->take_last();
    app_.get_formatter()->column_width(28);
    add_verbosity(app_);
    app_.footer(R"(Examples:
  cliquify groups trees/ --species-tree species.nwk    ortholog groups from gene trees
  cliquify groups Results_Jan01 --report report.html   from OrthoFinder's results, with a report
  cliquify solve graph.gml                             optimal clusters of any graph
  cliquify solve hits.m8 --weights --threshold 50      protein families from BLAST's bit scores
  cliquify solve --to edits < graph.gr                 as a PACE 2021 solver

Exit status: 0 done, 1 the answer is no, 2 bad usage or input, 3 stopped before the proof.
'cliquify COMMAND --help' lists a command's options.)");
    add_groups();
    add_solve();
    add_verify();
    add_classify();
    add_convert();
    add_generate();
  }

  int run(int count, char** words) {
    try {
      app_.parse(count, words);
      if (!command_)
        throw Error(
            "a command is needed: groups, solve, verify, classify, convert or generate; see 'cliquify "
            "--help'");
      connect_console();
      require_distinct_files(common_.inputs, common_.run, {verify_.solution, verify_.certificate});
      const int status = command_();
      console_.finish_warnings();
      return status;
    } catch (const CLI::Success& request) {
      return app_.exit(request);
    } catch (const CLI::Error& error) {
      console_.error(std::string(error.what()) + "; see 'cliquify --help'");
    } catch (const OutputClosed&) {
      return kBadInput;  // The reader, such as `head`, has all that it wants.
    } catch (const OverBudget& answer) {
      console_.error(answer.what());
      return kAnswerIsNo;
    } catch (const Error& error) {
      console_.error(error.what());
    } catch (const std::bad_alloc&) {
      console_.error("out of memory");
    } catch (const std::exception& error) {
      console_.error(std::string("internal error: ") + error.what());
    }
    return kBadInput;
  }

 private:
  void connect_console() {
    RunOptions& run = common_.run;
    if (run.write.path.empty()) run.write.path = "-";
    run.read.stop = run.stop = &stop_flag();
    run.read.warn = [this](const std::string& message) { console_.warn(message); };
    run.read.note = [this](const std::string& message) { console_.note("cliquify: " + message); };
    run.on_skip = [this](const std::string& error) { console_.error("skipped " + error); };
    run.on_progress = [this](std::size_t instances, double fraction) {
      console_.advance(instances, fraction);
    };
  }

  void add_verbosity(CLI::App& command) {
    command.add_flag_callback(
        "-q,--quiet", [this] { console_.quiet = true; }, "Print only errors");
    command.add_flag_callback(
        "--verbose", [this] { be_verbose(); },
        "Print every warning, the solver's plan, and each step's time");
  }

  void be_verbose() {
    console_.verbose = true;
    common_.run.solve.log = [this](const std::string& step) { console_.note(step); };
  }

  CLI::App& add_command(const std::string& name, const std::string& purpose, const std::string& examples,
                        const std::function<int()>& run) {
    CLI::App& command = *app_.add_subcommand(name, purpose);
    command.footer("Examples:\n" + examples);
    command.add_option("-o,--output", common_.run.write.path, "Write here, complete or not at all")
        ->type_name("FILE");
    add_verbosity(command);
    command.callback([this, run] { command_ = run; });
    return command;
  }

  void add_input(CLI::App& command) {
    command.add_option("INPUT", common_.inputs, "Files, folders or - (the default), gzipped or not")
        ->take_all()
        ->type_name("");
    command.parse_complete_callback([this] {
      if (common_.inputs.empty() && isatty(STDIN_FILENO) != 0)
        throw Error("give an input file, or - to type one");
      if (common_.inputs.empty()) common_.inputs = {"-"};
    });
    std::string group = "Input";
    const auto add = [&](const std::string& name, auto& value, const std::string& type,
                         const std::string& help) {
      return command.add_option(name, value, help)->type_name(type)->group(group);
    };
    ReadOptions& read = common_.run.read;
    std::string names;
    for (const Format& format : formats()) names.append(names.empty() ? "" : ", ").append(format.name);
    add("--from", read.format, "FORMAT", "Instead of detecting it: " + names);
    add("--encoding", read.encoding, "NAME", "If not UTF-8, UTF-16 or Windows-1252");
    add("--threads", common_.run.threads, "N",
        "Shared among the instances, and within each (default: one per core)")
        ->transform(whole(1));
    command.add_flag("--skip-bad", common_.run.skip_bad, "List broken instances and go on")->group(group);
    command
        .add_option_function<std::string>(
            "--shard", [this](const std::string& text) { set_shard(text); },
            "Only every N-th instance, from the I-th")
        ->type_name("I/N")
        ->group(group);
    command.add_flag("--join", read.join, "All the inputs are one graph")->group(group);
    group = "Gene trees";
    add("--species-tree", read.species_tree, "FILE",
        "For roots and levels; its leaves also start or end the genes' names");
    add("--outgroup", read.outgroup, "A[,B...]", "Root the species tree on the branch above these species");
    add("--species-regex", read.species_regex, "RE",
        "Species: what the first group matches in the gene's name");
    add("--species-map", read.species_map, "FILE",
        "Species: rows of a gene and its species, or species:gene;gene");
    add("--duplications", read.duplications, "FILE", "Events from OrthoFinder's Duplications.tsv");
    add("--events", read.events, "HOW", "auto (default), tags, or overlap to ignore the file's events");
    add("--dubious", read.dubious, "EVENT", "A dubious duplication is a speciation (default) or duplication");
    add("--inparalogs", read.inparalogs, "HOW", "apart (default), or together to make them adjacent");
    add("--overlap", read.overlap, "X",
        "A duplication is dubious if its children share at most this fraction of their species")
        ->transform(real(0, 1, " from 0 to 1"));
    add("--level", read.level, "NODE",
        "The ancestor whose genes define the groups: a name, A,B, root, all or none");
    add("--strays", read.strays, "HOW",
        "split; join to doubt old duplications that one young clade implies; auto to join only with an "
        "outgroup");
    add("--root", read.root, "HOW",
        "keep, midpoint, reconcile or balance (by the species tree), auto or adaptive");
    command
        .add_flag("--original-names", read.original_names, "Undo OrthoFinder's changes to the genes' names")
        ->group(group);
    command.add_flag("--qualify-names", read.qualify_names, "Call each gene species|name")->group(group);
    group = "Edge lists";
    add("--columns", read.columns, "A,B[,W]",
        "The vertex and weight columns, by number or header; in GraphML and GML, W names the attribute")
        ->delimiter(',')
        ->take_all()
        ->allow_extra_args(false);
    add("--min-weight", read.min_weight, "W", "Drop lighter edges")->transform(real(-1e308, 1e308, ""));
    add("--max-evalue", read.max_evalue, "E", "Drop the hits of a BLAST table whose E-value is larger")
        ->transform(real(0, 1e308, " from 0 up"));
    command.add_flag("--fold-names", read.fold_names, "Ignore letter case, and how accents are encoded")
        ->group(group);
    command.add_flag("--node-ids", read.node_ids, "Name GraphML's nodes by id, not by label")->group(group);
    add("--header", read.header, "HOW", "auto (default), yes or no");
    add("--delimiter", read.delimiter, "WHAT", "tab, comma, semicolon, blank or one character");
    group = "Weights";
    command
        .add_flag("--weights", read.weights, "An edit costs the pair's weight: its value minus the threshold")
        ->group(group);
    add("--threshold", read.threshold, "T", "Pairs above it attract, and pairs below it repel (default 0)")
        ->check(decimal());
    add("--missing", read.missing, "V", "The value of a pair that is not listed (default 0)")
        ->check(decimal());
    command
        .add_flag("--distances", read.distances,
                  "Lower is closer: the weight is the threshold minus the value, and --missing is 2T")
        ->group(group);
    add("--repeats", read.repeats, "HOW",
        "What counts of a pair that is listed again: max, min, sum or mean");
    command
        .add_flag("--modularity", read.modularity,
                  "Maximise Newman's modularity; with --weights, that of the weighted graph")
        ->group(group);
    add("--resolution", read.resolution, "G", "Of the modularity: higher gives smaller clusters (default 1)")
        ->check(decimal());
  }

  // A comma is refused, since it may stand for thousands.
  void set_budget(const std::string& text) {
    const std::optional<Decimal> value =
        text.find(',') == std::string::npos ? parse_decimal(text) : std::nullopt;
    const int decimals = value ? std::max(0, -value->exponent) : 0;
    const Wide units = all_digits(text)           ? Wide{parse_count(text).value_or(0)}
                       : value && !value->rounded ? in_units(*value, decimals)
                                                  : -1;
    if (units < 0 || units > kMaxCost)
      throw Error("--budget must be a number from 0 up, of at most 18 digits, not " + excerpt(text));
    common_.run.solve.budget = static_cast<Cost>(units);
    common_.run.solve.budget_decimals = decimals;
  }

  void set_shard(std::string_view text) {
    common_.run.shard = parse_count(take_until(text, '/')).value_or(0);
    common_.run.shards = parse_count(text).value_or(0);
  }

  static std::vector<CLI::Option*> add_problem(CLI::App& command, Options& options) {
    Problem& problem = options.problem;
    std::vector added{
        command.add_option("--clusters", problem.clusters, "Exactly P clusters in each instance")
            ->type_name("P"),
        command.add_option("--max-clusters", problem.max_clusters, "At most P clusters in each instance")
            ->type_name("P"),
        command.add_option("--insert-cost", problem.insert_cost, "Higher gives tighter clusters (default 1)")
            ->type_name("A"),
        command
            .add_option("--delete-cost", problem.delete_cost,
                        "Higher gives looser clusters (default 1; in groups 3 or 20)")
            ->type_name("D")};
    for (CLI::Option* option : added) option->transform(whole(1));
    added.push_back(
        command.add_flag("--deletion-only", problem.deletion_only, "Every cluster is a clique of the input"));
    for (CLI::Option* option : added) option->group("Problem");
    command.add_option("--time-limit", options.time_limit, "Seconds per instance (default 60; 0 for none)")
        ->type_name("S")
        ->transform(real(0, 1e308, " from 0 up"));
    return added;
  }

  void add_constraints(CLI::App& command) {
    ReadOptions& read = common_.run.read;
    const auto add_files = [&](const std::string& name, std::vector<std::string>& files,
                               const std::string& help) {
      return command.add_option(name, files, help)->type_name("FILE")->take_all()->allow_extra_args(false);
    };
    for (CLI::Option* option :
         {add_files("--together", read.together, "The names of each row share a cluster"),
          add_files("--apart", read.apart, "No two names of a row share a cluster"),
          command.add_flag("--one-per-species,--one-per-source", read.one_per_species,
                           "No cluster holds two vertices of one species or source"),
          command
              .add_option("--keep", read.keep,
                          "An earlier solution: its groups stay whole and apart, and keep their numbers")
              ->type_name("FILE")
              ->multi_option_policy(CLI::MultiOptionPolicy::Throw)})
      option->group("Constraints");
  }

  void add_groups() {
    CLI::App& command = add_command(
        "groups", "Find ortholog groups: solve, with the defaults that are right for genes",
        "  cliquify groups trees/ --species-tree species.nwk --level Bilateria -o groups.tsv\n"
        "  cliquify groups forest.nwk --species-regex '^([^_]+)_' --to counts\n"
        "  cliquify groups Results_Jan01 --min-species 4 --to fasta --fasta proteomes/ -o groups/\n\n"
        "Its defaults: --level root --root adaptive --strays auto --original-names,\nand --delete-cost 3 "
        "with a species tree or 20 without.",
        [this] { return run_groups(); });
    command.preparse_callback([this](std::size_t) {
      common_.run = static_cast<RunOptions>(GroupOptions());
      solve_.groups = true;
    });
    add_solving(command, "orthogroups");
  }

  int run_groups() {
    GroupOptions options;
    static_cast<RunOptions&>(options) = common_.run;
    const CLI::App& given = *app_.get_subcommand("groups");
    if (given.count("--level") == 0)
      options.read.level =
          GroupOptions::default_level(given.count("--inparalogs") > 0 ? options.read.inparalogs : "");
    common_.run = options.with_defaults(common_.inputs);
    return run_solve(common_, solve_, console_);
  }

  void add_solve() {
    CLI::App& command =
        add_command("solve", "Find optimal clusters",
                    "  cliquify solve forest.nhx.gz --inparalogs together --to orthogroups -o groups.tsv\n"
                    "  cliquify solve graph.gml --clusters 4 --to json\n"
                    "  cliquify solve family.nhx -o groups.tsv --certificate proof.txt",
                    [this] { return run_solve(common_, solve_, console_); });
    add_solving(command, "tsv");
  }

  void add_solving(CLI::App& command, const std::string& default_format) {
    Options& options = common_.run.solve;
    WriteOptions& write = common_.run.write;
    command.add_option("--to", write.format, "The output format (default " + default_format + ")")
        ->type_name("NAME")
        ->check(CLI::IsMember(writer_names()));
    command.add_flag("--mark-proved", write.mark_proved,
                     "Add a column for the proved clusters to tsv and summary");
    command.add_option("--min-species", write.min_species, "Write only the groups with at least N species")
        ->type_name("N")
        ->transform(whole(1));
    command
        .add_option("--max-copies", write.max_copies,
                    "Write only the groups with at most N genes of any species")
        ->type_name("N")
        ->transform(whole(1));
    command.add_flag("--support", common_.run.read.support,
                     "Say how far each group can be trusted, from 0 to 1");
    command.add_option("--names", write.names, "Rows of a gene and its name, to label the groups")
        ->type_name("FILE");
    command.add_option("--fasta", write.fasta, "For --to fasta: the sequences, in a file or a folder")
        ->type_name("PATH");
    command.add_option("--summary", write.summary, "Also write a row for each instance")->type_name("FILE");
    command
        .add_option_function<std::string>(
            "--method", [&options](const std::string& name) { options.method = parse_method(name); },
            "auto (default), tpg, tpg-table, flow, matrix, general, heuristic or greedy")
        ->type_name("M");
    command
        .add_option_function<std::string>(
            "--budget", [this](const std::string& text) { set_budget(text); },
            "Only decide whether each instance can cost at most K")
        ->type_name("K");
    command.add_flag("--require-optimal", solve_.require_optimal, "Exit with status 3 unless all is proved");
    command.add_option("--seed", options.seed, "For the local search")
        ->type_name("N")
        ->transform(whole(0, UINT64_MAX));
    command.add_option("--certificate", write.certificate, "Write proofs that verify can check")
        ->type_name("FILE");
    command.add_option("--report", write.report, "Write a page with pictures")->type_name("FILE.html");
    command
        .add_option("--changes", write.changes,
                    "With --keep: write what is new and gone, and what the data would change")
        ->type_name("FILE");
    add_problem(command, options);
    add_constraints(command);
    add_input(command);
  }

  void add_verify() {
    CLI::App& command =
        add_command("verify", "Check a solution from any program, and print its cost",
                    "  cliquify verify family.nhx --solution groups.tsv --certificate proof.txt\n"
                    "  cliquify verify Results_Jan01 --solution Orthogroups.tsv --compare",
                    [this] { return run_verify(common_, verify_, console_); });
    command.add_option("--solution", verify_.solution, "The clusters or edits")
        ->type_name("FILE")
        ->required();
    command.add_option("--solution-format", verify_.solution_format, "Instead of detecting it")
        ->type_name("NAME")
        ->check(CLI::IsMember(solution_format_names()));
    command
        .add_option("--certificate", verify_.certificate, "Accept only if this proves the solution optimal")
        ->type_name("FILE")
        ->check(CLI::ExistingPath.description(""));
    command.add_flag("--partial", verify_.partial, "Leave unlisted vertices alone, and ignore unknown names");
    command.add_flag("--compare", verify_.compare, "Show each instance's cost beside its optimum");
    for (CLI::Option* option : add_problem(command, common_.run.solve))
      option->each([this](const std::string&) { verify_.problem_given = true; });
    command.get_option("--time-limit")
        ->description(
            "Seconds per instance, for its certificate (default: none) and for --compare (default 60)")
        ->each([this](const std::string&) { verify_.time_limit_given = true; });
    add_constraints(command);
    add_input(command);
  }

  void add_classify() {
    CLI::App& command =
        add_command("classify", "Print a graph's class, with its cotree or a forbidden subgraph",
                    "  cliquify classify pairs.tsv", [this] { return run_classify(common_); });
    command.add_option("--to", common_.run.write.format, "The output format (default text)")
        ->type_name("NAME")
        ->check(CLI::IsMember({"text", "json"}));
    add_input(command);
  }

  void add_convert() {
    CLI::App& command =
        add_command("convert", "Write a graph in another format",
                    "  cliquify convert family.nhx --to edges\n  cliquify convert graph.gr --to nlc",
                    [this] { return run_convert(common_); });
    command.add_option("--to", common_.run.write.format, "The output format")
        ->type_name("NAME")
        ->required()
        ->check(CLI::IsMember({"pace", "edges", "cotree", "nlc"}));
    add_input(command);
  }

  void add_generate() {
    CLI::App& command = add_command("generate", "Write a seeded instance",
                                    "  cliquify generate cograph --vertices 1000 --joins 0.3 --seed 7\n"
                                    "  cliquify generate bin-packing --items 1,2,3 --bins 2",
                                    [this] { return run_generate(common_, generate_, console_); });
    GenerateArguments& g = generate_;
    command.add_option("KIND", g.kind)
        ->type_name("NAME")
        ->required()
        ->check(CLI::IsMember({"tpg", "threshold", "cograph", "nlc", "planted", "bin-packing"}));
    command.add_option("N,-n,--vertices", g.vertices, "The number of vertices (default 100)")
        ->type_name("N")
        ->transform(whole(1, kMaxVertices));
    command.add_option("--seed", g.seed, "Default 0")->type_name("N")->transform(whole(0, UINT64_MAX));
    command.add_option("--count", g.count, "How many cotrees (default 1)")
        ->type_name("N")
        ->transform(whole(1));
    command.add_option("--joins", g.joins, "The share of joins (default 0.5)")
        ->type_name("P")
        ->transform(real(0, 1, " from 0 to 1"));
    command.add_option("--width", g.width, "nlc: the number of labels (default 2)")
        ->type_name("K")
        ->transform(whole(1, 1000));
    command.add_option("--items", g.items, "bin-packing: the sizes")
        ->type_name("A,B,...")
        ->delimiter(',')
        ->take_all()
        ->transform(whole(1));
    command.add_option("--bins", g.bins, "bin-packing: the number of bins")
        ->type_name("K")
        ->transform(whole(1));
    command.add_option("--capacity", g.capacity, "bin-packing: the bins need not be full")
        ->type_name("B")
        ->transform(whole(1));
  }

  CLI::App app_;
  Console console_;
  CommonArguments common_;
  SolveArguments solve_;
  VerifyArguments verify_;
  GenerateArguments generate_;
  std::function<int()> command_;
};

}  // namespace
}  // namespace cliquify

int main(int count, char** words) {  // NOLINT(bugprone-exception-escape)
  // A closed pipe or a file size limit then fails the write, which is reported and cleaned up.
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  return cliquify::CommandLine().run(count, words);
}
