#include "io/read/inputs.hpp"

#include <algorithm>
#include <filesystem>

#include "io/read/gene_rules.hpp"
#include "io/read/graph_builder.hpp"

namespace cliquify {
namespace {

namespace fs = std::filesystem;

// The first of these files that exists, gzipped or not; empty if none does.
std::string first_existing(const fs::path& folder, std::initializer_list<const char*> names) {
  for (const char* name : names) {
    for (const char* suffix : {"", ".gz"}) {
      std::string path = (folder / name).string() + suffix;
      if (fs::exists(path)) return path;
    }
  }
  return "";
}

bool is_paperwork(const fs::path& file) {
  const std::string name = lower(file.filename().string());
  const auto endings = words(".md .log .pdf .png .svg .jpg .html .fa .faa .fasta ~ thumbs.db desktop.ini");
  return name.starts_with("readme") || name.starts_with("licen") ||
         std::any_of(endings.begin(), endings.end(), [&](auto ending) { return name.ends_with(ending); });
}

InstanceData with_qualified_names(InstanceData plain) {
  Names names;
  for (Vertex v = 0; v < plain.names.size(); ++v) {
    const std::string_view species = plain.species_of(v);
    names.add(std::string(species).append(species.empty() ? "" : "|").append(plain.names[v]));
  }
  InstanceData instance =
      make_instance(plain.name, std::move(names), std::move(plain.shape), std::move(plain.species));
  instance.genes = plain.genes;
  instance.warnings = std::move(plain.warnings);
  return instance;
}

void warn_of_repeats(InstanceData& instance) {
  if (instance.repeats.empty()) return;
  const Vertex v = instance.repeats[0];
  const bool other_species = std::any_of(instance.by_name.begin(), instance.by_name.end(), [&](Vertex u) {
    return instance.names[u] == instance.names[v] && instance.species_of(u) != instance.species_of(v);
  });
  instance.warnings.push_back(
      instance.name + ": the name " + excerpt(instance.names[v]) + " is repeated (" +
      grouped(size32(instance.repeats)) + " repeat(s) in all); each is a separate vertex" +
      (other_species ? ", and --qualify-names adds the species to tell them apart" : ""));
}

}  // namespace

Inputs::Inputs(std::unique_ptr<TextSource> text, const ReadOptions& options)
    : options_(std::make_shared<ReadOptions>(options)),
      rules_(std::make_shared<GeneRules>(load_gene_rules(options))),
      shared_pairs_(std::make_shared<GraphBuilder>()),
      text_(std::move(text)),
      text_is_new_(text_ != nullptr) {}

Inputs::Inputs(const std::vector<std::string>& paths, const ReadOptions& options)
    : Inputs(std::unique_ptr<TextSource>(), options) {
  for (const std::string& path : paths) {
    try {
      if (path != "-" && !fs::exists(path)) throw Error(path + ": no such file or folder");
      path != "-" && fs::is_directory(path) ? add_folder(path) : files_.push_back({path, rules_});
    } catch (const fs::filesystem_error& error) {
      throw Error(error.path1().string() + ": " + error.code().message());
    }
  }
  for (const File& file : files_) {
    std::error_code not_a_file;
    const std::size_t bytes = fs::file_size(file.path, not_a_file);
    total_bytes_ += not_a_file ? 0 : bytes;
  }
}

double Inputs::fraction_read() const {
  if (total_bytes_ == 0 || !text_) return -1;
  return static_cast<double>(earlier_bytes_ + text_->bytes_read()) / static_cast<double>(total_bytes_);
}

void Inputs::add_folder(const std::string& folder) {
  const fs::path trees = fs::path(folder) / "Resolved_Gene_Trees";
  if (!fs::is_directory(trees)) return add_files_below(folder, rules_);

  // OrthoFinder's results: its trees, with its own events and species unless the user gave others.
  ReadOptions options = *options_;
  if (options.duplications.empty())
    options.duplications = first_existing(folder, {"Gene_Duplication_Events/Duplications.tsv"});
  if (!rules_->species) {
    options.species_tree = first_existing(
        folder, {"Species_Tree/SpeciesTree_rooted.txt", "Species_Tree/SpeciesTree_rooted_node_labels.txt"});
  }
  const auto rules = std::make_shared<GeneRules>(load_gene_rules(options));
  const std::string forest = first_existing(trees, {"Resolved_Gene_Trees.txt"});
  forest.empty() ? add_files_below(trees, rules) : files_.push_back({forest, rules});
}

void Inputs::add_files_below(const std::string& folder, const std::shared_ptr<const GeneRules>& rules) {
  std::vector<std::string> found;
  for (auto entry = fs::recursive_directory_iterator(folder); entry != fs::end(entry); ++entry) {
    const fs::path& path = entry->path();
    const bool hidden = path.filename().string().starts_with('.') || path.filename() == "__MACOSX";
    if (hidden) entry.disable_recursion_pending();
    std::error_code ignored;
    const auto is = [&](const std::string& other) {
      return !other.empty() && fs::equivalent(path, other, ignored);
    };
    if (hidden || entry->is_directory() || is(options_->species_tree) || is(options_->species_map) ||
        is(options_->duplications))
      continue;
    if (!is_paperwork(path)) {
      found.push_back(path);
    } else if (options_->warn) {
      options_->warn(path.string() + ": skipped, as it is not a tree or graph");
    }
  }
  if (found.empty()) throw Error(folder + ": the folder holds no input");
  std::sort(found.begin(), found.end());
  for (std::string& path : found) files_.push_back({std::move(path), rules});
}

Job Inputs::next_plain() {
  while (stream_ || text_is_new_ || !files_.empty()) {
    // The stream is put back only if it did not throw.
    JobStream stream = std::exchange(stream_, {});
    if (std::exchange(text_is_new_, false)) {
      stream = open_format({text_, options_, rules_, shared_pairs_});
    } else if (!stream) {
      const File file = std::move(files_.front());
      files_.pop_front();
      if (text_) earlier_bytes_ += std::exchange(text_, {})->bytes_read();
      text_ = TextSource::open(file.path, *options_);
      stream = open_format({text_, options_, file.rules, shared_pairs_});
    }
    if (Job job = stream()) {
      stream_ = std::move(stream);
      return job;
    }
  }
  if (!shared_pairs_ || shared_pairs_->name.empty()) return {};
  return [pairs = std::exchange(shared_pairs_, {})] { return pairs->finish(); };
}

Job Inputs::next() {
  Job job = next_plain();
  if (!job) return {};
  return [job = std::move(job), qualify = options_->qualify_names] {
    InstanceData instance = qualify ? with_qualified_names(job()) : job();
    warn_of_repeats(instance);
    return instance;
  };
}

}  // namespace cliquify
