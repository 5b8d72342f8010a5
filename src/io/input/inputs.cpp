#include "io/input/inputs.hpp"

#include <algorithm>
#include <filesystem>

#include "io/graphs/graph_builder.hpp"
#include "io/input/folders.hpp"
#include "io/input/gene_rules.hpp"

namespace cliquify {
namespace {

namespace fs = std::filesystem;

InstanceData with_qualified_names(InstanceData plain) {
  Names names;
  for (Vertex v = 0; v < plain.names.size(); ++v) {
    const std::string_view species = plain.species_of(v);
    names.add(std::string(species).append(species.empty() ? "" : "|").append(plain.names[v]));
  }
  InstanceData instance =
      make_instance(plain.name, std::move(names), std::move(plain.shape), std::move(plain.species));
  instance.genes = plain.genes;
  instance.origin = std::move(plain.origin);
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
      const bool folder = path != "-" && fs::is_directory(path);
      std::ranges::move(
          folder ? folder_inputs(path, options, rules_) : std::vector<InputFile>{{path, rules_}},
          std::back_inserter(files_));
    } catch (const fs::filesystem_error& error) {
      throw Error(error.path1().string() + ": " + error.code().message());
    }
  }
  for (const InputFile& file : files_) {
    std::error_code not_a_file;
    const std::size_t bytes = fs::file_size(file.path, not_a_file);
    total_bytes_ += not_a_file ? 0 : bytes;
  }
}

double Inputs::fraction_read() const {
  if (total_bytes_ == 0 || !text_) return -1;
  return static_cast<double>(earlier_bytes_ + text_->bytes_read()) / static_cast<double>(total_bytes_);
}

Job Inputs::next_plain() {
  while (stream_ || text_is_new_ || !files_.empty()) {
    // The stream is put back only if it did not throw.
    JobStream stream = std::exchange(stream_, {});
    if (std::exchange(text_is_new_, false)) {
      stream = open_format({text_, options_, rules_, shared_pairs_});
    } else if (!stream) {
      const InputFile file = std::move(files_.front());
      files_.pop_front();
      if (text_) earlier_bytes_ += std::exchange(text_, {})->bytes_read();
      text_ = TextSource::open(file.path, *options_);
      const Input input{text_, options_, file.rules, shared_pairs_};
      stream = file.open ? file.open(input) : open_format(input);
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
  return [job = std::move(job), options = options_, rules = rules_] {
    InstanceData instance = options->qualify_names ? with_qualified_names(job()) : job();
    if (!rules->level.empty() && rules->level != kRootLevel && instance.origin.level.empty())
      throw Error(instance.name + ": --level needs gene trees; a graph has no duplications to date");
    warn_of_repeats(instance);
    return instance;
  };
}

}  // namespace cliquify
