// Adds up the totals of a run.
#pragma once

#include "cliquify/run.hpp"
#include "io/write/grouping.hpp"

namespace cliquify {

class Tally {
 public:
  void add(const InstanceData& instance, const Solution& solution, const Grouping& grouping);
  [[nodiscard]] Totals finish() const;
  /// Whether some group got a name.
  [[nodiscard]] bool named() const { return named_; }

 private:
  void add_species(const InstanceData& instance, const Solution& solution);

  Totals totals_;
  NameTable species_;  // In the order of totals_.species.
  // A group can hold every species only if no other holds more, so only the widest groups are counted.
  Index widest_ = 0;
  bool named_ = false;
};

}  // namespace cliquify
