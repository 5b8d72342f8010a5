#include <fmt/format.h>

#include "cli/commands.hpp"
#include "generate/bin_packing.hpp"
#include "generate/random_graphs.hpp"
#include "io/write/graphs.hpp"

namespace cliquify {
namespace {

void write_reduction(const GenerateArguments& arguments, Output& out, Console& console) {
  if (arguments.items.empty() || arguments.bins == 0)
    throw Error("generate bin-packing needs --items and --bins");
  const Reduction reduction = reduce_bin_packing(arguments.items, arguments.bins, arguments.capacity);
  out << cotree_text(reduction.tree, reduction.names) << "\n";
  console.note(fmt::format("t = {}", reduction.target));
}

void write_planted(const GenerateArguments& arguments, Output& out) {
  if (arguments.count > 1) throw Error("a PACE file holds one graph, so --count must be 1");
  constexpr Cost kEdgesPerVertex = 7;
  require_listable(kEdgesPerVertex * static_cast<Cost>(arguments.vertices));
  Random random(arguments.seed);
  write_numbered_pace(random_planted(static_cast<Index>(arguments.vertices), random), out);
}

void write_random(const GenerateArguments& arguments, Output& out) {
  const auto n = static_cast<Index>(arguments.vertices);
  Random random(arguments.seed);
  Names names;
  for (Vertex v = 0; v < n; ++v) names.add(fmt::format("v{}", v + 1));
  if (arguments.kind == "nlc") {
    if (arguments.count > 1) throw Error("an .nlc file holds one graph, so --count must be 1");
    return write_nlc(random_expression(n, static_cast<Index>(arguments.width), arguments.joins, random),
                     names, out);
  }
  for (std::size_t i = 0; i < arguments.count; ++i) {
    const Cotree tree = arguments.kind == "tpg"         ? random_trivially_perfect(n, random)
                        : arguments.kind == "threshold" ? random_threshold(n, arguments.joins, random)
                                                        : random_cograph(n, arguments.joins, random);
    out << cotree_text(tree, names) << "\n";
  }
}

}  // namespace

ExitStatus run_generate(const CommonArguments& common, const GenerateArguments& arguments, Console& console) {
  Output out(common.run.write.path);
  if (arguments.kind == "bin-packing") {
    write_reduction(arguments, out, console);
  } else {
    if (arguments.kind == "planted") {
      write_planted(arguments, out);
    } else {
      write_random(arguments, out);
    }
  }
  out.commit();
  return kDone;
}

}  // namespace cliquify
