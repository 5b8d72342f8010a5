"""The plots of the benchmarks page."""
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from measure import Row

OURS, THEIRS, THIRD = "#0072b2", "#d55e00", "#009e73"


def finish(axes: Any, **labels: str) -> None:
    axes.set(**labels)
    axes.grid(color="#e6e9ed")
    axes.legend()


def solved_over_time(exact: list[Row], path: Path) -> None:
    figure = Figure(figsize=(7, 3.8), layout="constrained")
    axes = figure.subplots()
    for solver, colour, style in (("cliquify", OURS, "-"), ("KaPoCE", THEIRS, "--")):
        times = sorted(float(row["seconds"]) for row in exact if row["case"] == solver and row["proved"])
        if times:
            axes.step([*times, 10], [*range(1, len(times) + 1), len(times)], style, where="post", color=colour,
                      label=solver)
    axes.set_ylim(0, 100)
    finish(axes, xscale="log", xlabel="Seconds per instance", ylabel="Instances proved",
           title="PACE 2021, exact track")
    figure.savefig(path, dpi=110)


def time_over_size(families: list[Row], trees: list[Row], cographs: list[Row], path: Path) -> None:
    figure = Figure(figsize=(9.5, 3.8), layout="constrained")
    left, right = figure.subplots(1, 2)
    bins = families[:-1]
    for key, label, colour, style in (("seconds", "cliquify, read and proved", OURS, "o-"),
                                      ("Leiden seconds", "Leiden, solve time only", THEIRS, "s--")):
        left.loglog([row["mean genes"] for row in bins], [float(row[key]) / int(row["families"]) for row in bins],
                    style, color=colour, label=label)
    finish(left, xlabel="Genes", ylabel="Mean seconds per family", title="Plant families")
    for rows, key, label, colour, style in (
            ([row for row in trees if row["case"] == "tpg"], "seconds", "trivially perfect", OURS, "o-"),
            ([row for row in trees if row["case"] == "threshold"], "seconds", "threshold", THIRD, "^:"),
            ([row for row in cographs if row["joins"] == "50%"], "median seconds", "cograph", THEIRS, "s--")):
        right.loglog([row["vertices"] for row in rows], [row[key] for row in rows], style, color=colour, label=label)
    finish(right, xlabel="Vertices", ylabel="Seconds", title="Generated graphs, 50% joins")
    figure.savefig(path, dpi=110)


def cost_over_time(rows: list[Row], path: Path) -> None:
    figure = Figure(figsize=(7, 3.8), layout="constrained")
    axes = figure.subplots()
    least = min(int(row["cost"]) for row in rows)
    for case, colour, style in zip(dict.fromkeys(row["case"] for row in rows), (OURS, THEIRS), ("o-", "s--")):
        points = [row for row in rows if row["case"] == case]
        axes.plot([row["seconds"] for row in points], [100 * (int(row["cost"]) / least - 1) for row in points],
                  style, color=colour, label=case)
    axes.set_xlim(left=0)
    finish(axes, xlabel="Seconds, after reading", ylabel="Cost above the least found, %",
           title="The BLAST hits of eight fungi")
    figure.savefig(path, dpi=110)
