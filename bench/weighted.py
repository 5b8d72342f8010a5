"""The benchmarks on weighted instances, on two cores. A result that contradicts a known cost ends the run."""
import gzip
import json
import re
import sys
from pathlib import Path

from measure import Row, Setup, measure, solve, summary_rows

Known = dict[str, str]


def instances(setup: Setup, folder: str, kind: str) -> list[Known]:
    rows = summary_rows((setup.data / "weighted/costs.tsv").read_text())
    return [row for row in rows if row["file"].startswith(folder) and row["cost_is"] == kind]


def path_of(setup: Setup, known: Known) -> Path:
    return setup.data / "weighted" / known["file"]


def solve_known(setup: Setup, known: Known, seconds: int) -> Row:
    alone = Setup(setup.program, setup.data, None, setup.scratch)  # A baseline may have no weights.
    path = path_of(setup, known)
    row = solve(alone, path.name.split(".")[0], path, *known["options"].split(), "--time-limit", seconds)
    cost = int(known["cost"])
    if int(row["bound"]) > cost or (known["cost_is"] != "best known" and int(row["cost"]) < cost):
        sys.exit(f"{path.name} contradicts the known cost {cost}: {row}")
    return row


def totals(name: str, rows: list[Row]) -> Row:
    slowest = max(rows, key=lambda row: float(row["seconds"]))
    return {"instances": name, "proved": sum(int(row["proved"]) for row in rows), "of": len(rows),
            "seconds": sum(float(row["seconds"]) for row in rows), "slowest": slowest["case"],
            "its seconds": slowest["seconds"], "MB": max(float(row["MB"]) for row in rows)}


def weighted_optima(setup: Setup) -> list[Row]:
    """Weighted instances with a known optimum"""
    cplib = [solve_known(setup, known, 60) for known in instances(setup, "cplib", "optimum")]
    proteins = [solve_known(setup, known, 5) for known in instances(setup, "proteins", "stated")]
    return [totals("CP-Lib, 60 s each", cplib),
            totals("of those, the unweighted `ce*`", [row for row in cplib if re.match(r"ce\d", str(row["case"]))]),
            totals("protein graphs, 5 s each", proteins)]


def weighted_best(setup: Setup) -> list[Row]:
    """CP-Lib instances with no known optimum, 20 s each"""
    rows: list[Row] = []
    for known in instances(setup, "cplib", "best known"):
        row = solve_known(setup, known, 20)
        weights = gzip.decompress(path_of(setup, known).read_bytes()).split()[1:]
        kept = sum(max(int(weight), 0) for weight in weights) - int(known["cost"])
        rows.append({"instance": row["case"], "best known": int(known["cost"]), "cost": row["cost"],
                     "above it, of the weight kept": f"{(int(row['cost']) - int(known['cost'])) / kept:.3%}",
                     "lower bound": row["bound"]})
    return rows


def signed_networks(setup: Setup) -> list[Row]:
    """Signed networks, with a limit of 10 s"""
    rows: list[Row] = []
    for known in instances(setup, "signed", "best known"):
        row = solve_known(setup, known, 10)
        peer = measure([sys.executable, Path(__file__).with_name("signed_leiden.py"), path_of(setup, known)])
        seconds, cost = json.loads(peer.output)
        rows.append({"network": row["case"], "best known": int(known["cost"]), "cost": row["cost"],
                     "lower bound": row["bound"], "seconds": row["seconds"], "MB": row["MB"],
                     "Leiden cost": cost, "Leiden seconds": seconds})
    return rows
