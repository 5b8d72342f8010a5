// The methods, as the plan sees them. Each is defined beside its code, and is a row of the table in plan.cpp.
#pragma once

#include "solve/parts/task.hpp"

namespace cliquify {

/// What `auto` may expect of a method on one part, worst first.
enum class Prospect {
  kNone,        // Runs only if the user names it.
  kLastResort,  // Runs only if nothing else can.
  kPoor,        // These three run best first, and share the time.
  kFair,
  kGood,
  kBest,     // Gets all the time. Others run only if it gives up.
  kCertain,  // Runs alone.
};

struct MethodRow {
  Method method;
  /// Why it is not exact for this problem on this class of graph, to follow its name; empty if it is.
  std::string (*objection)(const Problem& problem, GraphClass graph_class);
  Prospect (*estimate)(Task& task);
  /// Improves task.part.best. Returns when the limits are met or it gives up, or throws Stopped.
  void (*run)(Task& task, const Limits& limits);
  bool takes_weights = false;
};

inline std::string no_objection(const Problem& /*problem*/, GraphClass /*graph_class*/) { return ""; }
inline Prospect always_certain(Task& /*task*/) { return Prospect::kCertain; }
inline Prospect only_by_name(Task& /*task*/) { return Prospect::kNone; }

[[noreturn]] inline void refuse_large_tables(Method method) {
  throw Error("the tables of --method " + std::string(to_string(method)) +
              " would be too large for memory; use --method auto");
}

extern const MethodRow kGreedyMethod;
extern const MethodRow kTpgMethod;
extern const MethodRow kTpgTableMethod;
extern const MethodRow kMatrixMethod;
extern const MethodRow kFlowMethod;
extern const MethodRow kGeneralMethod;
extern const MethodRow kHeuristicMethod;

/// For a part that a method without proofs has solved: these set task.part.proof if they can.
void certify_by_hull(Task& task);
void certify_by_flow(Task& task, const Limits& limits);

}  // namespace cliquify
