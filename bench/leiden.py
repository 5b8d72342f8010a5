"""Leiden on PACE graphs: leiden.py GRAPH... prints each one's solve time and cost as JSON.

CPM at resolution 0.5 has the objective of Cluster Editing.
"""
import json
import random
import sys
import time

import igraph


def run(path: str) -> tuple[float, int]:
    with open(path) as lines:
        count = int(next(lines).split()[2])
        edges = [(int(u) - 1, int(v) - 1) for u, v in (line.split() for line in lines if line[0] != "c")]
    graph = igraph.Graph(count, edges)
    random.seed(0)
    start = time.perf_counter()
    found = graph.community_leiden("CPM", None, 0.5, n_iterations=5)
    seconds = time.perf_counter() - start
    label = found.membership
    kept = sum(label[u] == label[v] for u, v in edges)
    return seconds, len(edges) + sum(size * (size - 1) // 2 for size in found.sizes()) - 2 * kept


if __name__ == "__main__":
    print(json.dumps([run(path) for path in sys.argv[1:]]))
