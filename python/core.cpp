// cliquify._core: the public C++ API, as it is. The package around it deals with Python's objects.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <chrono>
#include <future>
#include <mutex>

#include "cliquify/run.hpp"
#include "objects.hpp"

namespace py = pybind11;

namespace cliquify {
namespace {

// Runs the work on another thread, without the GIL, while this one watches for Ctrl-C. It also calls
// `meanwhile` now and then, and once at the end; a Python exception from that ends the work too.
template <class Work>
auto interruptibly(std::atomic<bool>& stop, Work work, const std::function<void()>& meanwhile = {}) {
  auto result = std::async(std::launch::async, work);
  try {
    for (bool ready = false; !ready;) {
      {
        const py::gil_scoped_release release;
        ready = result.wait_for(std::chrono::milliseconds(30)) == std::future_status::ready;
      }
      if (!ready && PyErr_CheckSignals() != 0) throw py::error_already_set();
      if (meanwhile) meanwhile();
    }
  } catch (...) {
    stop = true;
    const py::gil_scoped_release release;
    result.wait();
    throw;
  }
  return result.get();
}

// The latest state of a computation, on its way from any thread to a Python function on the caller's.
template <class... Values>
class Watch {
 public:
  explicit Watch(py::object callback) : callback_(std::move(callback)), wanted_(!callback_.is_none()) {}

  [[nodiscard]] bool wanted() const { return wanted_; }
  void post(Values... values) {
    const std::scoped_lock lock(mutex_);
    latest_.emplace(std::move(values)...);
  }
  void deliver() {
    std::unique_lock lock(mutex_);
    const auto latest = std::exchange(latest_, std::nullopt);
    lock.unlock();
    if (latest && wanted_) std::apply(callback_, *latest);
  }

 private:
  py::object callback_;
  bool wanted_;
  std::mutex mutex_;
  std::optional<std::tuple<Values...>> latest_;
};

// Costs go to Python as exact text.
class BoundsWatch : public Watch<std::string, std::string> {
 public:
  BoundsWatch(py::object callback, Options& options) : Watch(std::move(callback)) {
    if (!wanted()) return;
    options.on_bounds = [this](Cost cost, Cost bound, int decimals) {
      post(decimal_text(cost, decimals), decimal_text(bound, decimals));
    };
  }
};

std::function<void()> time_out_after(double seconds) {
  return [seconds, start = std::chrono::steady_clock::now()] {
    if (seconds <= 0 || std::chrono::steady_clock::now() - start <= std::chrono::duration<double>(seconds))
      return;
    PyErr_SetString(PyExc_TimeoutError, "the time limit came before a verdict");
    throw py::error_already_set();
  };
}

template <class Get>
std::vector<std::string_view> by_vertex(const Instance& instance, Get get) {
  std::vector<std::string_view> texts;
  for (Vertex v = 0; v < instance.vertex_count(); ++v) texts.push_back((instance.*get)(v));
  return texts;
}

std::pair<std::vector<Edge>, std::vector<double>> pairs_and_weights(const Instance& instance) {
  const py::gil_scoped_release release;
  std::pair<std::vector<Edge>, std::vector<double>> both;
  for (const auto& [u, v, weight] : instance.pairs()) {
    both.first.emplace_back(u, v);
    both.second.push_back(weight);
  }
  return both;
}

std::vector<std::tuple<Vertex, Vertex, bool>> edits_as_tuples(const Instance& instance,
                                                              const Clusters& clusters) {
  const py::gil_scoped_release release;
  std::vector<std::tuple<Vertex, Vertex, bool>> tuples;
  for (const auto& [u, v, inserted] : edits(instance, clusters)) tuples.emplace_back(u, v, inserted);
  return tuples;
}

class Stream {
 public:
  Stream(const Source& source, ReadOptions options) {
    options.stop = &stop_;
    options.warn = [this](const std::string& message) { warnings_.push_back(message); };
    reader_ = source.instance ? Reader::from_instance(*source.instance, options)
              : source.text   ? Reader::from_text(*source.text, options)
                              : Reader::from_paths(source.paths, options);
  }

  // The next instance, if any, and the warnings since the last call. A path in them may not be UTF-8.
  std::pair<std::optional<Instance>, std::vector<py::bytes>> next() {
    auto [instance, warnings] = interruptibly(stop_, [this] {
      const std::scoped_lock lock(mutex_);
      std::optional<Instance> read = reader_->next();
      return std::pair(std::move(read), std::exchange(warnings_, {}));
    });
    return {instance, {warnings.begin(), warnings.end()}};
  }

 private:
  std::atomic<bool> stop_{false};
  std::mutex mutex_;
  std::vector<std::string> warnings_;
  std::optional<Reader> reader_;
};

void bind_input(py::module_& module) {
  using Rows = Constraints::Rows;
  py::class_<Constraints>(module, "Constraints").def(py::init<Rows, Rows, Rows, std::vector<std::string>>());
  py::class_<ReadOptions>(module, "ReadOptions")
      .def(py::init())
      .def_readwrite("format", &ReadOptions::format)
      .def_readwrite("encoding", &ReadOptions::encoding)
      .def_readwrite("events", &ReadOptions::events)
      .def_readwrite("dubious", &ReadOptions::dubious)
      .def_readwrite("inparalogs", &ReadOptions::inparalogs)
      .def_readwrite("root", &ReadOptions::root)
      .def_readwrite("duplications", &ReadOptions::duplications)
      .def_readwrite("species_tree", &ReadOptions::species_tree)
      .def_readwrite("species_regex", &ReadOptions::species_regex)
      .def_readwrite("species_map", &ReadOptions::species_map)
      .def_readwrite("qualify_names", &ReadOptions::qualify_names)
      .def_readwrite("header", &ReadOptions::header)
      .def_readwrite("delimiter", &ReadOptions::delimiter)
      .def_readwrite("columns", &ReadOptions::columns)
      .def_readwrite("min_weight", &ReadOptions::min_weight)
      .def_readwrite("join", &ReadOptions::join)
      .def_readwrite("max_evalue", &ReadOptions::max_evalue)
      .def_readwrite("fold_names", &ReadOptions::fold_names)
      .def_readwrite("level", &ReadOptions::level)
      .def_readwrite("overlap", &ReadOptions::overlap)
      .def_readwrite("support", &ReadOptions::support)
      .def_readwrite("strays", &ReadOptions::strays)
      .def_readwrite("original_names", &ReadOptions::original_names)
      .def_readwrite("weights", &ReadOptions::weights)
      .def_readwrite("threshold", &ReadOptions::threshold)
      .def_readwrite("missing", &ReadOptions::missing)
      .def_readwrite("distances", &ReadOptions::distances)
      .def_readwrite("repeats", &ReadOptions::repeats)
      .def_readwrite("outgroup", &ReadOptions::outgroup)
      .def_readwrite("node_ids", &ReadOptions::node_ids)
      .def_readwrite("modularity", &ReadOptions::modularity)
      .def_readwrite("resolution", &ReadOptions::resolution)
      .def_readwrite("together", &ReadOptions::together)
      .def_readwrite("apart", &ReadOptions::apart)
      .def_readwrite("keep", &ReadOptions::keep)
      .def_readwrite("one_per_species", &ReadOptions::one_per_species)
      .def_readwrite("_constraints", &ReadOptions::constraints);
  py::class_<Instance>(module, "Instance")
      .def_property_readonly("warnings", &Instance::warnings)
      .def_property_readonly("name", &Instance::name)
      .def_property_readonly("edge_count", &Instance::edge_count)
      .def_property_readonly("has_weights", &Instance::has_weights)
      .def_property_readonly("unlisted_weight", &Instance::unlisted_weight)
      .def("pairs_and_weights", pairs_and_weights)
      .def("vertex_size", &Instance::vertex_size)
      .def("edits", edits_as_tuples)
      .def("vertex_names",
           [](const Instance& instance) { return by_vertex(instance, &Instance::vertex_name); })
      .def("vertex_species",
           [](const Instance& instance) { return by_vertex(instance, &Instance::vertex_species); });
  py::class_<Stream>(module, "Stream")
      .def(py::init([](const Source& source, const ReadOptions& options) {
        const py::gil_scoped_release release;
        return std::make_unique<Stream>(source, options);
      }))
      .def("next", &Stream::next);
}

py::dict solve_to_dict(const Instance& instance, Options options, bool certificate, std::size_t threads,
                       py::object on_bounds) {
  using py::literals::operator""_a;
  std::atomic<bool> stop{false};
  options.stop = &stop;
  options.certificate = certificate;
  options.threads = threads;
  BoundsWatch bounds(std::move(on_bounds), options);
  const Solution s = interruptibly(
      stop, [&] { return solve(instance, options); }, [&] { bounds.deliver(); });
  py::list support;
  py::list doubts;
  for (const Support& own : s.support) {
    support.append(own.value);
    doubts.append(own.doubt);
  }
  py::list revisions;
  for (const Revision& own : s.revisions)
    revisions.append(
        py::make_tuple(own.clusters, own.splits, own.merges, decimal_text(own.saving, s.decimals)));
  return py::dict(
      "numbers"_a = s.numbers, "revisions"_a = revisions, "revisions_proved"_a = s.revisions_proved,
      "support"_a = support, "doubts"_a = doubts, "clusters"_a = s.clusters, "proved"_a = s.proved,
      "cost"_a = decimal_text(s.cost, s.decimals), "insertions"_a = s.insertions, "deletions"_a = s.deletions,
      "lower_bound"_a = decimal_text(s.lower_bound, s.decimals), "status"_a = to_string(s.status),
      "method"_a = to_string(s.method), "graph_class"_a = to_string(s.graph_class),
      "certificate"_a = s.certificate.empty() ? std::nullopt : std::optional(s.certificate),
      "rounded_to"_a = s.rounded_to, "modularity"_a = s.modularity, "modularity_bound"_a = s.modularity_bound,
      "stopped"_a = s.stopped == StopReason::kNone ? std::nullopt : std::optional(to_string(s.stopped)));
}

void bind_operations(py::module_& module) {
  using Count = std::optional<std::size_t>;
  py::class_<Problem>(module, "Problem")
      .def(py::init<Count, Count, bool, Cost, Cost>())
      .def_readwrite("clusters", &Problem::clusters)
      .def_readwrite("max_clusters", &Problem::max_clusters)
      .def_readwrite("deletion_only", &Problem::deletion_only)
      .def_readwrite("insert_cost", &Problem::insert_cost)
      .def_readwrite("delete_cost", &Problem::delete_cost);
  module.def("solve", solve_to_dict);
  module.def("classify", [](const Instance& instance) {
    std::atomic<bool> stop{false};
    const Classification found = interruptibly(stop, [&] { return classify_until(stop, instance); });
    return std::tuple(to_string(found.graph_class), found.cotree, found.obstruction, found.witness);
  });
  module.def("verify", [](const Instance& instance, const Clusters& clusters, const Problem& problem,
                          const std::optional<std::string>& certificate, double time_limit,
                          const std::vector<bool>& proved) {
    std::atomic<bool> stop{false};
    const auto check = [&] {
      if (!certificate || certificate->empty())
        return verify_until(stop, instance, clusters, problem, certificate);
      return verify_solution(instance, {.clusters = clusters, .certificate = *certificate, .proved = proved},
                             problem, &stop);
    };
    const Verdict verdict = interruptibly(stop, check, time_out_after(time_limit));
    return std::tuple(verdict.accepted, verdict.reason, decimal_text(verdict.cost, verdict.decimals),
                      verdict.insertions, verdict.deletions,
                      verdict.lower_bound ? decimal_text(*verdict.lower_bound, verdict.decimals) : "",
                      verdict.modularity);
  });
  module.def("version", version);
}

py::object kept_to_dict(const std::optional<KeptTotals>& kept) {
  using py::literals::operator""_a;
  if (!kept) return py::none();
  return py::dict("groups"_a = kept->groups, "joined"_a = kept->joined, "new_groups"_a = kept->new_groups,
                  "founders"_a = kept->founders, "gone"_a = kept->gone, "revised"_a = kept->revised,
                  "cost"_a = decimal_text(kept->cost, kept->decimals), "cost_proved"_a = kept->cost_proved);
}

py::dict totals_to_dict(const Totals& t) {
  using py::literals::operator""_a;
  py::dict species;
  for (const SpeciesTotal& s : t.species) species[py::str(s.name)] = py::make_tuple(s.genes, s.grouped);
  py::list branches;
  for (const BranchTotal& b : t.branches)
    branches.append(py::dict("node"_a = b.node, "parent"_a = b.parent, "groups"_a = b.groups,
                             "gained"_a = b.gained, "duplicated"_a = b.duplicated, "lost"_a = b.lost));
  return py::dict(
      "kept"_a = kept_to_dict(t.kept), "one_sided"_a = t.one_sided, "next_level"_a = t.next_level,
      "firm"_a = t.firm, "branches"_a = branches, "instances"_a = t.instances, "proved"_a = t.proved,
      "proved_vertices"_a = t.proved_vertices, "vertices"_a = t.vertices, "edges"_a = t.edges,
      "clusters"_a = t.clusters, "cost"_a = decimal_text(t.cost, t.decimals), "insertions"_a = t.insertions,
      "deletions"_a = t.deletions, "lower_bound"_a = decimal_text(t.lower_bound, t.decimals),
      "status"_a = to_string(t.status()),
      "skipped"_a = std::vector<py::bytes>(t.skipped.begin(), t.skipped.end()), "level"_a = t.level,
      "outside"_a = t.outside, "alone"_a = t.alone, "complete"_a = t.complete,
      "single_copy"_a = t.single_copy, "species"_a = species, "rounded_to"_a = t.rounded_to,
      "modularity"_a = t.modularity, "modularity_bound"_a = t.modularity_bound);
}

py::dict row_to_dict(const GroupRow& row) {
  using py::literals::operator""_a;
  py::dict fields("family"_a = row.family, "group"_a = row.group, "name"_a = row.name,
                  "species"_a = row.species, "gene"_a = row.gene);
  if (!row.level.empty()) {
    fields["level"] = row.level;
    fields["parent"] = row.parent;
  }
  if (row.support) {
    fields["support"] = row.support->value;
    fields["doubt"] = row.support->doubt;
  }
  return fields;
}

// The rows (if they are wanted), the totals and the warnings of a whole run.
py::tuple run(const Source& source, const RunOptions& given, bool with_rows, py::object on_bounds,
              py::object on_progress) {
  GroupOptions options;
  static_cast<RunOptions&>(options) = given;
  std::atomic<bool> stop{false};
  std::vector<std::string> warnings;
  options.stop = &stop;
  options.read.warn = [&](const std::string& message) { warnings.push_back(message); };
  BoundsWatch bounds(std::move(on_bounds), options.solve);
  Watch<std::size_t, double> progress(std::move(on_progress));
  // An interrupted run must leave no files that look complete.
  options.on_progress = [&](std::size_t instances, double fraction) {
    if (stop) throw Error("interrupted");
    progress.post(instances, fraction);
  };
  const Groups found = interruptibly(
      stop,
      [&] {
        return with_rows ? groups(source, options) : Groups{{}, solve_all(source, options)};
      },
      [&] {
        bounds.deliver();
        progress.deliver();
      });
  py::list rows;
  for (const GroupRow& row : found.rows) rows.append(row_to_dict(row));
  return py::make_tuple(rows, totals_to_dict(found.totals),
                        std::vector<py::bytes>(warnings.begin(), warnings.end()));
}

void bind_runs(py::module_& module) {
  py::class_<Source>(module, "Source")
      .def(py::init<std::vector<std::string>>())
      .def_static("from_text", Source::from_text)
      .def_static("from_instance", Source::from_instance);
  py::class_<WriteOptions>(module, "WriteOptions")
      .def_readwrite("output", &WriteOptions::path)
      .def_readwrite("to", &WriteOptions::format)
      .def_readwrite("summary", &WriteOptions::summary)
      .def_readwrite("report", &WriteOptions::report)
      .def_readwrite("certificate", &WriteOptions::certificate)
      .def_readwrite("changes", &WriteOptions::changes)
      .def_readwrite("mark_proved", &WriteOptions::mark_proved)
      .def_readwrite("max_copies", &WriteOptions::max_copies)
      .def_readwrite("min_species", &WriteOptions::min_species)
      .def_readwrite("names", &WriteOptions::names)
      .def_readwrite("fasta", &WriteOptions::fasta);
  py::class_<Options>(module, "Options")
      .def(py::init())
      .def_readwrite("problem", &Options::problem)
      .def_readwrite("time_limit", &Options::time_limit)
      .def_property(
          "budget", [](const Options& options) { return std::pair(options.budget, options.budget_decimals); },
          [](Options& options, std::pair<Cost, int> units) {
            std::tie(options.budget, options.budget_decimals) = units;
          })
      .def_readwrite("seed", &Options::seed)
      .def_property(
          "method", [](const Options& options) { return to_string(options.method); },
          [](Options& options, const std::string& name) { options.method = parse_method(name); });
  py::class_<RunOptions>(module, "RunOptions")
      .def(py::init())
      .def_readwrite("read", &RunOptions::read)
      .def_readwrite("solve", &RunOptions::solve)
      .def_readwrite("write", &RunOptions::write)
      .def_readwrite("threads", &RunOptions::threads)
      .def_readwrite("shard", &RunOptions::shard)
      .def_readwrite("shards", &RunOptions::shards)
      .def_readwrite("skip_bad", &RunOptions::skip_bad);
  py::class_<GroupOptions, RunOptions>(module, "GroupOptions")
      .def(py::init())
      .def("with_defaults", &GroupOptions::with_defaults)
      .def_static("default_level", &GroupOptions::default_level);
  module.def("run", run);
}

}  // namespace
}  // namespace cliquify

PYBIND11_MODULE(_core, module) {
  py::register_exception<cliquify::Error>(module, "Error", PyExc_ValueError);
  cliquify::bind_input(module);
  cliquify::bind_objects(module);
  cliquify::bind_operations(module);
  cliquify::bind_runs(module);
}
