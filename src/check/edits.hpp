// The pairs that a clustering edits, one by one.
#pragma once

#include "model/instance.hpp"

namespace cliquify {

/// The clusters must be a partition. The pairs come in order of name. One of weight 0 is never edited.
void for_each_edit(const InstanceData& instance, const Clusters& clusters,
                   const std::function<void(const Edit&)>& visit);

}  // namespace cliquify
