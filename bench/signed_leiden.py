"""Leiden on a signed network: signed_leiden.py EDGES.gz prints the solve time and the best cost as JSON.

CPM at resolution 0 has the objective of weighted Cluster Editing.
"""
import gzip
import json
import sys
import time

import igraph
import leidenalg

SEEDS = 5


def run(path: str) -> tuple[float, int]:
    with gzip.open(path, "rt") as lines:
        rows = [(int(u), int(v), int(weight)) for u, v, weight in map(str.split, lines)]
    graph = igraph.Graph([(u, v) for u, v, _ in rows], edge_attrs={"weight": [weight for _, _, weight in rows]})
    start = time.perf_counter()
    found = [leidenalg.find_partition(graph, leidenalg.CPMVertexPartition, weights="weight", resolution_parameter=0,
                                      n_iterations=-1, seed=seed).membership for seed in range(SEEDS)]
    seconds = time.perf_counter() - start
    return seconds, min(sum(abs(w) for u, v, w in rows if (w > 0) != (label[u] == label[v])) for label in found)


if __name__ == "__main__":
    print(json.dumps(run(sys.argv[1])))
