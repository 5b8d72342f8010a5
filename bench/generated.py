"""The benchmarks that need no data: generated graphs, and the pricing loop."""
import json
import random

from measure import Row, Setup, measure, median_run, solve, write


def trivially_perfect(setup: Setup) -> list[Row]:
    """Trivially perfect graphs"""
    return [solve(setup, kind, write(setup, "tree.cotree", "generate", kind, vertices), repeats=3)
            | {"vertices": vertices}
            for kind, vertices in (("tpg", 10**4), ("tpg", 10**5), ("tpg", 10**6), ("tpg", 10**7),
                                   ("threshold", 10**4), ("threshold", 10**5), ("threshold", 3 * 10**5))]


def cographs(setup: Setup) -> list[Row]:
    """Random connected cographs, with a limit of 60 s"""
    rows: list[Row] = []
    for vertices, seeds in ((1000, 10), (3000, 10), (10_000, 2), (30_000, 1)):
        for joins in (0.3, 0.5, 0.7):
            runs = [solve(setup, "", write(setup, "tree.cotree", "generate", "cograph", vertices, "--joins", joins,
                                           "--seed", seed)) for seed in range(1, seeds + 1)]
            times = sorted(float(run["seconds"]) for run in runs)
            rows.append({"vertices": vertices, "joins": f"{joins:.0%}", "median seconds": times[seeds // 2],
                         "most seconds": times[-1], "MB": max(float(run["MB"]) for run in runs),
                         "proved": sum(int(run["proved"]) for run in runs), "of": seeds,
                         "widest gap": f"{max(1 - int(run['bound']) / int(run['cost']) for run in runs):.4%}"})
    return rows


def bin_packing(setup: Setup) -> list[Row]:
    """The reduction, with 30 items in 10 bins of 20"""
    rng = random.Random(1)
    rows = []
    for least, most in ((1, 13), (4, 10), (5, 9)):
        items = [0]
        while sum(items) != 200:
            items = [rng.randint(least, most) for _ in range(30)]
        sizes = ",".join(map(str, items))
        tree = write(setup, "tree.cotree", "generate", "bin-packing", "--bins", 10, "--items", sizes)
        rows.append(solve(setup, f"items of {least} to {most}", tree, repeats=3))
    return rows


def recognition(setup: Setup) -> list[Row]:
    """Reading and recognising a cograph given as edges"""
    rows: list[Row] = []
    for vertices in (2100, 6700):
        tree = write(setup, "tree.cotree", "generate", "cograph", vertices, "--seed", 2)
        for form in ("pace", "edges"):
            graph = write(setup, "graph.txt", "convert", tree, "--to", form)
            run = median_run(setup, ["classify", graph, "--to", "json"], 3)
            rows.append({"format": form, "edges": json.loads(run.output)["instances"][0]["edges"],
                         "seconds": run.seconds, "MB": run.megabytes})
    return rows


def convolution(setup: Setup) -> list[Row]:
    """The pricing loop, on one convolution of two tables"""
    output = measure([setup.program.parent / "bench/convolution_benchmark", "--benchmark_format=json"]).output
    nanoseconds = {item["name"]: item["cpu_time"] for item in json.loads(output)["benchmarks"]}
    return [{"entries": size} | {f"{form} microseconds": nanoseconds[f"convolve/{form}/{size}"] / 1000
                                 for form in ("scalar", "vector")} for size in (32, 256, 2048)]
