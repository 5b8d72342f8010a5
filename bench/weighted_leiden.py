"""Leiden on scored pairs: prints, for each seed, the seconds and the cost after each iteration, as JSON.

CPM with the threshold for a resolution has the objective of weighted Cluster Editing. Under modularity, the cost
is 1 - Q. Times leave out reading and counting.
"""
import argparse
import gzip
import json
import random
import time
from typing import Optional

import igraph
import numpy

SEEDS = 5
Trace = list[tuple[float, float]]


class Race:
    def __init__(self, path: str, threshold: Optional[float]) -> None:
        numbers: dict[str, int] = {}
        ends, scores = [], []
        with gzip.open(path, "rt") as lines:
            for u, v, *score in map(str.split, lines):
                ends.append((numbers.setdefault(u, len(numbers)), numbers.setdefault(v, len(numbers))))
                scores.append(float(score[0]) if score else 1.0)
        self.graph = igraph.Graph(len(numbers), ends, edge_attrs={"weight": scores})
        self.ends, self.scores, self.threshold = numpy.array(ends), numpy.array(scores), threshold

    def cost(self, membership: list[int]) -> float:
        if self.threshold is None:
            return 1 - float(self.graph.modularity(membership, "weight"))
        labels = numpy.array(membership)
        sizes = numpy.bincount(labels)
        together = labels[self.ends[:, 0]] == labels[self.ends[:, 1]]
        kept = self.scores[together].sum() - self.threshold * (sizes * (sizes - 1) // 2).sum()
        return float(numpy.maximum(self.scores - self.threshold, 0).sum() - kept)

    def trace(self, seed: int, iterations: int) -> Trace:
        """Ends early once an iteration has gained nothing."""
        random.seed(seed)
        objective, resolution = ("modularity", 1.0) if self.threshold is None else ("CPM", self.threshold)
        trace: Trace = []
        seconds, membership = 0.0, None
        while len(trace) < iterations and (len(trace) < 2 or trace[-1][1] < trace[-2][1]):
            start = time.perf_counter()
            membership = self.graph.community_leiden(objective, "weight", resolution, initial_membership=membership,
                                                     n_iterations=1).membership
            seconds += time.perf_counter() - start
            trace.append((seconds, self.cost(membership)))
        return trace


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs")
    parser.add_argument("iterations", type=int)
    parser.add_argument("--threshold", type=float, help="without it, modularity")
    arguments = parser.parse_args()
    race = Race(arguments.pairs, arguments.threshold)
    print(json.dumps([race.trace(seed, arguments.iterations) for seed in range(SEEDS)]))


if __name__ == "__main__":
    main()
