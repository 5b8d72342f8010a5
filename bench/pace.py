"""The benchmarks on the PACE 2021 instances: one thread and 10 s each."""
import gzip
import sys
from pathlib import Path

from measure import Row, Setup, kapoce, leiden, solve, summary_rows


def unpacked(setup: Setup, track: str, instance: str) -> Path:
    path = setup.scratch / "graph.gr"
    path.write_bytes(gzip.decompress((setup.data / "pace" / track / f"{instance}.gr.gz").read_bytes()))
    return path


def exact(setup: Setup) -> list[Row]:
    """PACE 2021, exact track"""
    rows = []
    for known in summary_rows((setup.data / "pace/exact.tsv").read_text()):
        graph = unpacked(setup, "exact", known["instance"])
        ours = solve(setup, "cliquify", graph, "--threads", 1, "--time-limit", 10)
        if int(ours["bound"]) > int(known["best_known"]) or int(ours["cost"]) < int(known["optimum"] or 0):
            sys.exit(f"{known['instance']} contradicts the known values: {ours}")
        rows.append(ours | {"best": int(int(ours["cost"]) <= int(known["best_known"]))})
        if setup.kapoce:
            run, _ = kapoce(setup.kapoce, "exact", graph)
            rows.append({"case": "KaPoCE", "seconds": run.seconds, "MB": run.megabytes,
                         "proved": int(run.finished), "best": int(run.finished)})
    return rows


def exact_totals(rows: list[Row]) -> list[Row]:
    by_solver = {solver: [row for row in rows if row["case"] == solver] for solver in ("cliquify", "KaPoCE")}
    return [{"solver": solver, "proved": sum(int(row["proved"]) for row in own), "of": len(own),
             "at the best known cost": sum(int(row["best"]) for row in own),
             "seconds": sum(float(row["seconds"]) for row in own), "MB": max(float(row["MB"]) for row in own)}
            for solver, own in by_solver.items() if own]


def heuristic(setup: Setup) -> list[Row]:
    """PACE 2021, heuristic track: costs"""
    rows: list[Row] = []
    for known in summary_rows((setup.data / "pace/heuristic.tsv").read_text()):
        graph = unpacked(setup, "heuristic", known["instance"])
        ours = solve(setup, "", graph, "--method", "heuristic", "--threads", 1, "--time-limit", 10)
        row: Row = {"instance": known["instance"], "edges": int(known["edges"]), "`heuristic`": ours["cost"]}
        if setup.kapoce:
            run, cost = kapoce(setup.kapoce, "heuristic", graph)
            row |= {"KaPoCE": cost, "KaPoCE MB": run.megabytes}
        rows.append(row | {"Leiden": leiden([graph])[0][0][1]})
    if setup.kapoce:
        means: Row = {"instance": "mean over KaPoCE"}
        for key in ("`heuristic`", "Leiden"):
            means[key] = f"{sum(int(row[key]) / int(row['KaPoCE']) for row in rows) / len(rows) - 1:+.4%}"
        rows.append(means)
    return rows


def heuristic_gaps(setup: Setup) -> list[Row]:
    """PACE 2021, heuristic track: `auto` beside `heuristic`"""
    rows: list[Row] = []
    for known in summary_rows((setup.data / "pace/heuristic.tsv").read_text()):
        graph = unpacked(setup, "heuristic", known["instance"])
        auto = solve(setup, "", graph, "--threads", 1, "--time-limit", 10)
        cost = int(auto["cost"])
        row: Row = {"instance": known["instance"], "seconds": auto["seconds"], "MB": auto["MB"], "cost": cost,
                    "gap": f"{1 - int(auto['bound']) / cost:.2%}"}
        if not auto["proved"]:
            other = solve(setup, "", graph, "--method", "heuristic", "--threads", 1, "--time-limit", 10)
            row["above `heuristic`"] = f"{cost / int(other['cost']) - 1:+.4%}"
        rows.append(row)
    return rows
