"""The benchmarks of large sparse graphs, of threads within one instance, and of the hardest cographs."""
from genes import forest_of, optima, species
from measure import Row, Setup, Word, median_run, solve, write
from pace import unpacked

# The five that take longest in the release before threads were used within an instance.
SLOWEST_EXACT = ("exact103", "exact167", "exact069", "exact091", "exact083")


def gap(row: Row) -> str:
    return f"{1 - int(row['bound']) / int(row['cost']):.4%}"


def planted(setup: Setup) -> list[Row]:
    """Planted clusters, with a limit of 60 s"""
    rows: list[Row] = []
    for vertices in (10**4, 10**5, 10**6):
        run = solve(setup, "", write(setup, "planted.gr", "generate", "planted", vertices, "--seed", 1))
        rows.append({"vertices": vertices, "seconds": run["seconds"], "MB": run["MB"], "cost": run["cost"],
                     "gap": gap(run)})
    return rows


def slowest_exact(setup: Setup) -> list[Row]:
    """PACE 2021, exact track: seconds for five hard instances"""
    rows: list[Row] = []
    for instance in SLOWEST_EXACT:
        words: list[Word] = ["solve", unpacked(setup, "exact", instance), "--time-limit", 0, "--quiet", "--threads"]
        row: Row = {"instance": instance, "one thread": median_run(setup, [*words, 1], 1, duel=False).seconds,
                    "two threads": median_run(setup, [*words, 2], 1).seconds}
        rows.append(row)
    return rows


def fixed_count(setup: Setup) -> list[Row]:
    """Plant families of 400 or more genes with p fixed, and 10 s for each"""
    forest = forest_of(setup, "large.txt", [name for name, row in optima(setup).items() if int(row["genes"]) >= 400])
    rows: list[Row] = []
    for option, count in (("--clusters", 2), ("--clusters", 5), ("--clusters", 20), ("--max-clusters", 10)):
        run = solve(setup, f"`{option} {count}`", forest, *species(setup), option, count, "--time-limit", 10)
        rows.append({key: run[key] for key in ("case", "seconds", "MB", "proved", "of")}
                    | {"cost above the bounds": int(run["cost"]) - int(run["bound"])})
    return rows


def hard_cographs(setup: Setup) -> list[Row]:
    """Random cographs of 10,000 vertices with 30% joins, and 20 s for each"""
    runs = [solve(setup, "", write(setup, "tree.cotree", "generate", "cograph", 10**4, "--joins", 0.3, "--seed", seed),
                  "--time-limit", 20) for seed in range(1, 21)]
    return [{"seeds": "1 to 20", "proved": sum(int(run["proved"]) for run in runs),
             "median seconds": sorted(float(run["seconds"]) for run in runs)[len(runs) // 2],
             "MB": max(float(run["MB"]) for run in runs),
             "widest gap": gap(min(runs, key=lambda run: int(run["bound"]) / int(run["cost"])))}]
