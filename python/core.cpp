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

// Runs the work on another thread, without the GIL, while this one watches for Ctrl-C and the clock.
template <class Work>
auto interruptibly(std::atomic<bool>& stop, Work work, double seconds = 0) {
  const auto start = std::chrono::steady_clock::now();
  auto result = std::async(std::launch::async, work);
  while (true) {
    {
      const py::gil_scoped_release release;
      if (result.wait_for(std::chrono::milliseconds(30)) == std::future_status::ready) break;
    }
    const bool late =
        seconds > 0 && std::chrono::steady_clock::now() - start > std::chrono::duration<double>(seconds);
    if (late) PyErr_SetString(PyExc_TimeoutError, "the time limit came before a verdict");
    if (!late && PyErr_CheckSignals() == 0) continue;
    stop = true;
    {
      const py::gil_scoped_release release;
      result.wait();
    }
    throw py::error_already_set();
  }
  return result.get();
}

class Stream {
 public:
  Stream(const std::string& source, bool is_text, ReadOptions options) {
    options.stop = &stop_;
    options.warn = [this](const std::string& message) { warnings_.push_back(message); };
    reader_ = is_text ? Reader::from_text(source, options) : Reader::from_paths({source}, options);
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
      .def_readwrite("strays", &ReadOptions::strays)
      .def_readwrite("original_names", &ReadOptions::original_names)
      .def_readwrite("weights", &ReadOptions::weights)
      .def_readwrite("threshold", &ReadOptions::threshold)
      .def_readwrite("missing", &ReadOptions::missing)
      .def_readwrite("distances", &ReadOptions::distances)
      .def_readwrite("repeats", &ReadOptions::repeats)
      .def_readwrite("outgroup", &ReadOptions::outgroup)
      .def_readwrite("node_ids", &ReadOptions::node_ids);
  py::class_<Instance>(module, "Instance")
      .def_property_readonly("warnings", &Instance::warnings)
      .def_property_readonly("name", &Instance::name)
      .def_property_readonly("edge_count", &Instance::edge_count)
      .def("vertex_names", [](const Instance& instance) {
        std::vector<std::string_view> names;
        for (Vertex v = 0; v < instance.vertex_count(); ++v) names.push_back(instance.vertex_name(v));
        return names;
      });
  py::class_<Stream>(module, "Stream")
      .def(py::init([](const std::string& source, bool is_text, const ReadOptions& options) {
        const py::gil_scoped_release release;
        return std::make_unique<Stream>(source, is_text, options);
      }))
      .def("next", &Stream::next);
}

// Costs go to Python as exact text.
py::dict solve_to_dict(const Instance& instance, Options options, bool certificate, std::size_t threads) {
  using py::literals::operator""_a;
  std::atomic<bool> stop{false};
  options.stop = &stop;
  options.certificate = certificate;
  options.threads = threads;
  const Solution s = interruptibly(stop, [&] { return solve(instance, options); });
  return py::dict(
      "clusters"_a = s.clusters, "cost"_a = decimal_text(s.cost, s.decimals), "insertions"_a = s.insertions,
      "deletions"_a = s.deletions, "lower_bound"_a = decimal_text(s.lower_bound, s.decimals),
      "status"_a = to_string(s.status), "method"_a = to_string(s.method),
      "graph_class"_a = to_string(s.graph_class),
      "certificate"_a = s.certificate.empty() ? std::nullopt : std::optional(s.certificate),
      "rounded_to"_a = s.rounded ? std::optional(s.decimals) : std::nullopt,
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
                          const std::optional<std::string>& certificate, double time_limit) {
    std::atomic<bool> stop{false};
    const Verdict verdict = interruptibly(
        stop, [&] { return verify_until(stop, instance, clusters, problem, certificate); }, time_limit);
    return std::tuple(verdict.accepted, verdict.reason, decimal_text(verdict.cost, verdict.decimals),
                      verdict.insertions, verdict.deletions,
                      verdict.lower_bound ? decimal_text(*verdict.lower_bound, verdict.decimals) : "");
  });
  module.def("version", version);
}

py::dict totals_to_dict(const Totals& t) {
  using py::literals::operator""_a;
  py::dict species;
  for (const SpeciesTotal& s : t.species) species[py::str(s.name)] = py::make_tuple(s.genes, s.grouped);
  return py::dict(
      "instances"_a = t.instances, "proved"_a = t.proved, "vertices"_a = t.vertices, "edges"_a = t.edges,
      "clusters"_a = t.clusters, "cost"_a = decimal_text(t.cost, t.decimals), "insertions"_a = t.insertions,
      "deletions"_a = t.deletions, "lower_bound"_a = decimal_text(t.lower_bound, t.decimals),
      "status"_a = to_string(t.status()),
      "skipped"_a = std::vector<py::bytes>(t.skipped.begin(), t.skipped.end()), "level"_a = t.level,
      "outside"_a = t.outside, "alone"_a = t.alone, "complete"_a = t.complete,
      "single_copy"_a = t.single_copy, "species"_a = species, "rounded_to"_a = t.rounded_to);
}

// The rows (if they are wanted), the totals and the warnings of a whole run.
py::tuple run(const Source& source, const RunOptions& given, bool with_rows) {
  GroupOptions options;
  static_cast<RunOptions&>(options) = given;
  std::atomic<bool> stop{false};
  std::vector<std::string> warnings;
  options.stop = &stop;
  options.read.warn = [&](const std::string& message) { warnings.push_back(message); };
  // An interrupted run must leave no files that look complete.
  options.on_progress = [&](std::size_t, double) {
    if (stop) throw Error("interrupted");
  };
  const Groups found = interruptibly(stop, [&] {
    return with_rows ? groups(source, options) : Groups{{}, solve_all(source, options)};
  });
  py::list rows;
  for (const GroupRow& row : found.rows)
    rows.append(py::make_tuple(row.family, row.group, row.name, row.species, row.gene));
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
      .def("settled", &GroupOptions::settled);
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
