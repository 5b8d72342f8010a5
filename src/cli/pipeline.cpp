#include "cli/pipeline.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <csignal>

#include "io/read/inputs.hpp"

namespace cliquify {
namespace {

// Enough that one slow family does not idle the other threads.
constexpr std::size_t kWaitingPerThread = 256;

std::atomic<bool> stopping{false};  // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

struct Item {
  Job job;
  double fraction = -1;
  std::vector<std::string> warnings;
  std::function<void()> finish;
  std::exception_ptr failure;
};
using Token = std::shared_ptr<Item>;

class Pipeline {
 public:
  Pipeline(const CommonArguments& common, Console& console, const Stage& stage)
      : common_(common), console_(console), stage_(stage), inputs_(common.inputs, read_options()) {}

  PipelineResult run() {
    const auto cores = static_cast<std::size_t>(tbb::info::default_concurrency());
    const std::size_t threads = common_.threads == 0 ? cores : std::min(common_.threads, cores);
    tbb::task_arena(static_cast<int>(threads)).execute([&] {
      tbb::parallel_pipeline(
          threads * kWaitingPerThread,
          tbb::make_filter<void, Token>(tbb::filter_mode::serial_in_order, [&](tbb::flow_control& control) {
            Token item = read();
            if (!item) control.stop();
            return item;
          }) & tbb::make_filter<Token, Token>(tbb::filter_mode::parallel, [&](Token item) {
            process(*item);
            return item;
          }) & tbb::make_filter<Token, void>(tbb::filter_mode::serial_in_order, [&](const Token& item) {
            hand_over(*item);
          }));
    });
    if (failure_) std::rethrow_exception(failure_);
    console_.finish_warnings();
    return std::move(result_);
  }

 private:
  [[nodiscard]] ReadOptions read_options() const {
    ReadOptions options = common_.read;
    options.stop = &stopping;
    options.warn = [&console = console_](const std::string& message) { console.warn(message); };
    return options;
  }

  Token read() {
    auto item = std::make_shared<Item>();
    try {
      while (!failed_ && (item->job = inputs_.next()) && position_++ % common_.shards != common_.shard - 1)
        continue;
      // A lone graph whose signal came while it was being read still gets an answer.
      result_.input_unread = item->job && stopping && std::exchange(started_, true);
      started_ = true;
      item->fraction = inputs_.fraction_read();
    } catch (const InputStopped&) {
      result_.input_unread = true;
    } catch (...) {
      fail(*item);
      return item;
    }
    return item->job && !result_.input_unread ? item : nullptr;
  }

  // Exceptions travel with their item: TBB would leak the items in flight, and report whichever came first.
  void fail(Item& item) {
    item.failure = std::current_exception();
    if (!common_.skip_bad) failed_ = true;
  }

  void process(Item& item) {
    if (item.failure) return;
    try {
      const Instance instance(std::make_shared<InstanceData>(std::exchange(item.job, {})()));
      item.warnings = instance.data().warnings;
      item.finish = stage_(instance);
    } catch (...) {
      fail(item);
    }
  }

  void skip_or_rethrow(const std::exception_ptr& failure) {
    try {
      std::rethrow_exception(failure);
    } catch (const Error& error) {
      if (!common_.skip_bad) throw;
      console_.error("skipped " + result_.skipped.emplace_back(error.what()));
    }
  }

  void hand_over(const Item& item) {
    if (failure_) return;
    try {
      for (const std::string& warning : item.warnings) console_.warn(warning);
      item.failure ? skip_or_rethrow(item.failure) : item.finish();
      console_.advance(++done_, item.fraction);
    } catch (...) {
      failure_ = std::current_exception();
      failed_ = stopping = true;  // So that the other threads do not finish their instances first.
    }
  }

  const CommonArguments& common_;
  Console& console_;
  const Stage& stage_;
  Inputs inputs_;
  PipelineResult result_;
  std::exception_ptr failure_;  // The first, in the order of the input.
  std::atomic<bool> failed_{false};
  bool started_ = false;
  std::size_t position_ = 0;
  std::size_t done_ = 0;
};

}  // namespace

PipelineResult for_each_instance(const CommonArguments& common, Console& console, const Stage& stage) {
  return Pipeline(common, console, stage).run();
}

std::atomic<bool>& stop_flag() { return stopping; }

void catch_signals() {
  struct sigaction action {};
  action.sa_handler = [](int) { stopping = true; };
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

}  // namespace cliquify
