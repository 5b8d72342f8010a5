// Runs the instances of the input in parallel, in bounded memory, and hands the results over in order.
#pragma once

#include "cli/commands.hpp"

namespace cliquify {

/// Runs on any thread. What it returns is then run alone, in the order of the input.
using Stage = std::function<std::function<void()>(const Instance&)>;

struct PipelineResult {
  std::vector<std::string> skipped;  // Under --skip-bad, the errors of the broken instances.
  bool input_unread = false;         // The stop flag was set first.
};

/// Without --skip-bad, throws the first error in the order of the input.
PipelineResult for_each_instance(const CommonArguments& common, Console& console, const Stage& stage);

/// Set by SIGINT and SIGTERM once catch_signals() has been called, and when a run fails.
std::atomic<bool>& stop_flag();
void catch_signals();

}  // namespace cliquify
