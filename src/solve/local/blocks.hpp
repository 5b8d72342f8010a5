// Contracts tight blocks inside clusters, for the local search on graphs whose unlisted pairs are neutral.
#pragma once

#include "solve/local/moving_clustering.hpp"

namespace cliquify {

struct Blocks {
  Labels block_of;    // By vertex.
  SignedGraph graph;  // What the blocks gain with each other.
  Labels labels;      // The same clustering, by block.
};

/// In a random order, each vertex that is still alone joins the block in its cluster that it gains most with.
/// Empty if that leaves nearly as many blocks as vertices.
std::optional<Blocks> contract_blocks(const MovingClustering& state, Random& random, Meter& meter);

}  // namespace cliquify
