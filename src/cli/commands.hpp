// The commands, and the arguments of each.
#pragma once

#include "cli/console.hpp"
#include "cliquify/run.hpp"

namespace cliquify {

enum ExitStatus { kDone = 0, kAnswerIsNo = 1, kBadInput = 2, kStoppedEarly = 3 };

struct CommonArguments {
  std::vector<std::string> inputs;
  RunOptions run;  // Every command takes its output's path and format from here.
};

struct SolveArguments {
  bool require_optimal = false;
  bool groups = false;
};

struct VerifyArguments {
  bool problem_given = false;
  bool time_limit_given = false;
  std::string solution;
  std::string solution_format;
  std::string certificate;
  bool partial = false;
  bool compare = false;
};

struct GenerateArguments {
  std::string kind;
  std::size_t vertices = 100;
  std::size_t count = 1;
  std::size_t width = 2;
  double joins = 0.5;
  std::uint64_t seed = 0;
  std::vector<Cost> items;
  Cost bins = 0;
  std::optional<Cost> capacity;
};

ExitStatus run_solve(const CommonArguments& common, const SolveArguments& arguments, Console& console);
ExitStatus run_verify(const CommonArguments& common, const VerifyArguments& arguments, Console& console);
ExitStatus run_classify(const CommonArguments& common);
ExitStatus run_convert(const CommonArguments& common);
ExitStatus run_generate(const CommonArguments& common, const GenerateArguments& arguments, Console& console);

}  // namespace cliquify
