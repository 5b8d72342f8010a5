// The flag that ends a run early.
#pragma once

#include <atomic>

namespace cliquify {

/// Set by SIGINT and SIGTERM once catch_signals() has been called, and when a run fails.
std::atomic<bool>& stop_flag();
void catch_signals();

}  // namespace cliquify
