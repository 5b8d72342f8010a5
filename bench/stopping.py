"""How soon a run ends after its time limit, or after SIGTERM."""
import random
import signal
import subprocess
import time
from pathlib import Path
from typing import Iterator, Optional

from genes import species
from measure import Row, Setup, Word, summary_rows, write
from pace import unpacked

LIMITS = (0.1, 0.4, 1.0, 2.5)  # Seconds after reading: they fall into different stages of a solver.
Case = tuple[str, Path, list[Word]]


def sparse_graph(setup: Setup, vertices: int, group: int, noise: int) -> Path:
    """Groups with most of their edges, and `noise` random edges for each vertex, in shuffled order."""
    rng = random.Random(1)
    name = rng.sample(range(1, vertices + 1), vertices)
    edges = {(u, v) for u in range(vertices) for v in range(u - u % group, u) if rng.random() < 0.7}
    pairs = ((rng.randrange(vertices), rng.randrange(vertices)) for _ in range(noise * vertices))
    edges.update((max(pair), min(pair)) for pair in pairs if pair[0] != pair[1])
    path = setup.scratch / "sparse.gr"
    path.write_text(f"p cep {vertices} {len(edges)}\n" + "".join(f"{name[u]} {name[v]}\n" for u, v in edges))
    return path


def cases(setup: Setup) -> Iterator[Case]:
    def generated(*words: Word) -> Path:
        return write(setup, "generated.cotree", "generate", *words)

    yield "`threshold_10000 --clusters 7500`", setup.data / "reported/threshold_10000.cotree", ["--clusters", 7500]
    yield "sparse, 10⁶ vertices", sparse_graph(setup, 10**6, 5, 1), []
    yield "the same, `--clusters 1000`", setup.scratch / "sparse.gr", ["--clusters", 1000]
    yield "10⁶ vertices in small components", sparse_graph(setup, 10**6, 8, 0), []
    yield "trivially perfect, 10⁶ vertices", generated("tpg", 10**6), []
    yield "threshold, 10⁶ vertices", generated("threshold", 10**6), []
    yield "threshold, `--method tpg-table`", generated("threshold", 20_000), ["--method", "tpg-table"]
    yield "cograph, 30,000 vertices", generated("cograph", 30_000, "--joins", 0.3, "--seed", 1), []
    yield "cograph, `--clusters 50`", generated("cograph", 3000, "--joins", 0.3, "--seed", 1), ["--clusters", 50]
    yield "cograph, `--method matrix`", generated("cograph", 400), ["--method", "matrix", "--clusters", 4]
    dense = generated("cograph", 6700, "--seed", 2)
    yield "cograph, `--method general`", dense, ["--method", "general"]
    yield "the same as 12 million edges", write(setup, "dense.gr", "convert", dense, "--to", "pace"), ["--clusters", 9]
    yield "`width4_n50.nlc --clusters 12`", next(setup.data.glob("**/width4_n50.nlc")), ["--clusters", 12]
    yield "PACE exact179", unpacked(setup, "exact", "exact179"), []
    yield "PACE heur121", unpacked(setup, "heuristic", "heur121"), []
    yield "PACE heur185", unpacked(setup, "heuristic", "heur185"), []
    yield "plants, `--max-clusters 2`", setup.data / "plants/plants.txt.gz", ["--max-clusters", 2, *species(setup)]


def seconds_of(command: list[Word], terminate_after: Optional[float] = None) -> float:
    start = time.perf_counter()
    with subprocess.Popen(list(map(str, command)), stderr=subprocess.DEVNULL) as process:
        try:
            process.wait(terminate_after)
        except subprocess.TimeoutExpired:
            process.send_signal(signal.SIGTERM)
    if process.returncode not in (0, 3):
        raise SystemExit(f"{command} failed")
    return time.perf_counter() - start


def reading_seconds(command: list[Word]) -> float:
    """The log has one line for each step after reading, and the summary the time of the whole run."""
    log = subprocess.run([*map(str, command), "--time-limit", "0.001", "--verbose", "--to", "summary"],
                         capture_output=True, text=True, check=True).stderr.splitlines()
    steps = sum(float(line.split(": ")[1].split()[0]) for line in log if " s  " in line)
    return float(next(line for line in log if line.endswith(" s)")).split("(")[-1].split()[0]) - steps


def stopping(setup: Setup) -> list[Row]:
    """Seconds from a time limit or SIGTERM to the end, at worst"""
    rows: list[Row] = []
    output = setup.scratch / "stopped.tsv"
    for name, path, words in cases(setup):
        command: list[Word] = [setup.program, "solve", path, *words, "-o", output]
        forest = path.suffix == ".gz"  # Is read as it is solved, and each family has a limit of its own.
        reading = 0.0 if forest else reading_seconds(command)
        row: Row = {"case": name, "reading": reading}
        if not forest:
            late = {limit: seconds_of([*command, "--time-limit", limit]) - reading - limit for limit in LIMITS}
            row["after the limit"] = max(0.0, *late.values())
            seconds_of([*command, "--time-limit", 1, "--to", "summary"])
            result = summary_rows(output.read_text())[0]
            row["edges kept in 1 s"] = f"{1 - int(result['deletions']) / int(result['edges']):.1%}"
        row["after SIGTERM"] = max(0.0, *(seconds_of(command, reading + wait) - reading - wait for wait in LIMITS))
        rows.append(row)
    return rows
