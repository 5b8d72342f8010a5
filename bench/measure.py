"""Runs programs and measures them."""
import json
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional, Union

Word = Union[str, int, float, Path]
Row = dict[str, Union[str, int, float]]


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: str
    finished: bool


@dataclass
class Setup:
    program: Path
    data: Path
    kapoce: Optional[Path]
    scratch: Path
    baseline: Optional[Path] = None
    duels: list[tuple[float, float]] = field(default_factory=list)  # Seconds of the program, and of the baseline.


def measure(command: list[Word], stdin: Optional[Path] = None, cwd: Optional[Path] = None,
            seconds: Optional[float] = None) -> Run:
    """Wall time and peak memory. After `seconds`, the program gets SIGTERM."""
    with tempfile.NamedTemporaryFile("r") as usage, open(stdin or "/dev/null") as source:
        # A child of Python would inherit its peak memory; one of GNU time does not.
        prefix = ["/usr/bin/time", "-f", "%M", "-o", usage.name]
        prefix += ["timeout", "--foreground", str(seconds)] if seconds else []
        start = time.perf_counter()
        done = subprocess.run([*prefix, *map(str, command)], stdin=source, cwd=cwd, capture_output=True,
                              text=True)
        elapsed = time.perf_counter() - start
        if done.returncode not in ((0, 124) if seconds else (0,)):
            sys.exit(f"{command} failed: {done.stderr}")
        return Run(elapsed, int(usage.read().split()[-1]) / 1024, done.stdout, done.returncode == 0)


def median_run(setup: Setup, words: list[Word], repeats: int, duel: bool = True) -> Run:
    """Runs the program, in turns with the baseline, so that a slow spell of the machine falls on both."""
    programs = [setup.program, setup.baseline] if setup.baseline and duel else [setup.program]
    runs: dict[int, list[Run]] = {side: [] for side in range(len(programs))}
    for turn in range(repeats):
        for side in sorted(runs, reverse=(len(setup.duels) + turn) % 2 == 0):
            runs[side].append(measure([programs[side], *words]))
    medians = [sorted(side, key=lambda run: run.seconds)[repeats // 2] for side in runs.values()]
    if len(medians) == 2:
        setup.duels.append((medians[0].seconds, medians[1].seconds))
    return medians[0]


def summary_rows(text: str) -> list[dict[str, str]]:
    header, *rows = (line.split("\t") for line in text.splitlines())
    return [dict(zip(header, row)) for row in rows]


def solve(setup: Setup, name: str, *words: Word, repeats: int = 1) -> Row:
    """The median of some runs. With several, those that are timed also write every cluster."""
    command: list[Word] = ["solve", *words, "--quiet"]
    run = median_run(setup, [*command, "--to", "summary"], 1, duel=repeats == 1)
    rows = summary_rows(run.output)
    if repeats > 1:
        run = median_run(setup, [*command, "-o", setup.scratch / "clusters.tsv"], repeats)
    return {"case": name, "seconds": run.seconds, "MB": run.megabytes,
            "cost": sum(int(row["cost"]) for row in rows),
            "bound": sum(int(row["lower_bound"]) for row in rows),
            "proved": sum(row["status"] == "optimal" for row in rows), "of": len(rows)}


def write(setup: Setup, name: str, *words: Word) -> Path:
    """Runs a command of cliquify into a scratch file."""
    measure([setup.program, *words, "-o", setup.scratch / name])
    return setup.scratch / name


def leiden(graphs: list[Path]) -> tuple[list[tuple[float, int]], float]:
    """Leiden's solve time and cost on each graph, and its peak memory."""
    run = measure([sys.executable, Path(__file__).with_name("leiden.py"), *graphs])
    return [(seconds, cost) for seconds, cost in json.loads(run.output)], run.megabytes


def kapoce(folder: Path, solver: str, graph: Path) -> tuple[Run, int]:
    """Ten seconds of KaPoCE's `exact` or `heuristic`, and the cost of what it printed."""
    run = measure([folder / solver], stdin=graph, cwd=folder, seconds=10)
    return run, len(run.output.splitlines())
