#include "cli/signals.hpp"

#include <csignal>

namespace cliquify {
namespace {

std::atomic<bool> stopping{false};

}  // namespace

std::atomic<bool>& stop_flag() { return stopping; }

void catch_signals() {
  struct sigaction action {};
  action.sa_handler = [](int) { stopping = true; };
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

}  // namespace cliquify
