// What a run says of itself on standard error.
#pragma once

#include "cliquify/run.hpp"

namespace cliquify {

std::string describe_sizes(const Totals& totals, double seconds);
/// And what is proved.
std::string describe_edits(const Totals& totals);
/// What a biologist asks of the groups. Of many species, only the worst are listed unless `all_species`.
std::string describe_groups(const Totals& totals, bool all_species);
std::string describe_kept(const Totals& t, const KeptTotals& kept);
std::string describe_support(const Totals& totals);
std::string describe_written(const Totals& totals, const WriteOptions& write);

/// The options that are not solve's defaults, each after a blank, as a shell takes them.
std::string option_words(const Problem& problem);
std::string option_words(const ReadOptions& read);

}  // namespace cliquify
