"""The benchmarks on real gene families."""
import gzip
import json
import sys
from pathlib import Path

from measure import Row, Setup, Word, kapoce, leiden, measure, median_run, solve, summary_rows, write

SAMPLE_STEP = 60


def species(setup: Setup) -> list[Word]:
    return ["--species-tree", setup.data / "plants/species.nwk"]


def optima(setup: Setup) -> dict[str, dict[str, str]]:
    return {row["family"]: row for row in summary_rows((setup.data / "plants/optima.tsv").read_text())}


def forest_of(setup: Setup, name: str, families: list[str]) -> Path:
    wanted = set(families)
    with gzip.open(setup.data / "plants/plants.txt.gz", "rt") as lines:
        (setup.scratch / name).write_text("".join(line for line in lines if line.split(":")[0] in wanted))
    return setup.scratch / name


def graphs_of(setup: Setup, forest: Path) -> list[Path]:
    graphs = []
    for line in forest.read_text().splitlines():
        (setup.scratch / "one.nwk").write_text(line)
        graphs.append(write(setup, line.split(":")[0] + ".gr", "convert", setup.scratch / "one.nwk",
                            *species(setup), "--to", "pace"))
    return graphs


def plant_groups(setup: Setup) -> list[Row]:
    """`groups` and `solve` on the plants"""
    commands: list[list[Word]] = [[name, setup.data / "plants/plants.txt.gz", *species(setup)]
                                  for name in ("groups", "solve")]
    turns = [[median_run(setup, [*command, "-o", setup.scratch / "out"], 3, duel=False) for command in commands]
             for _ in range(3)]
    rows: list[Row] = []
    for side, command in enumerate(commands):
        families = json.loads(measure([setup.program, *command, "--to", "json"]).output)["instances"]
        sizes = [len(cluster) for family in families for cluster in family["clusters"]]
        run = sorted((turn[side] for turn in turns), key=lambda run: run.seconds)[1]
        rows.append({"command": f"`{command[0]}`", "seconds": run.seconds, "MB": run.megabytes,
                     "groups": len(sizes), "genes alone": sizes.count(1), "genes": sum(sizes),
                     "proved": sum(family["status"] == "optimal" for family in families), "of": len(families)})
    return rows


def plant_options(setup: Setup) -> list[Row]:
    """`groups` on the plants, on one thread"""
    plants = setup.data / "plants"
    rows: list[Row] = []
    for options in ("", "--support", "--level all"):
        runs = []
        for turn in range(3):  # A folder is never written twice.
            runs.append(measure([setup.program, "groups", plants / "plants.txt.gz", "--species-tree",
                                 plants / "species.nwk", *options.split(), "--threads", 1, "--quiet",
                                 "-o", setup.scratch / f"plants-{len(rows)}-{turn}"]))
        median = sorted(runs, key=lambda run: run.seconds)[1]
        rows.append({"options": f"`{options}`" if options else "none", "seconds": median.seconds,
                     "MB": median.megabytes})
    return rows


def genomes(setup: Setup) -> list[Row]:
    """Whole genomes"""
    plants: list[Word] = [setup.data / "plants/plants.txt.gz", *species(setup)]
    found = summary_rows(measure([setup.program, "solve", *plants, "--to", "summary"]).output)
    if {row["name"]: row["cost"] for row in found} != {k: row["optimum"] for k, row in optima(setup).items()}:
        sys.exit("a plant family's cost is not its known optimum")
    # In turns, so that a slow spell of the machine does not fall on one side.
    turns = [[solve(setup, f"plants, {threads} thread(s)", *plants, "--threads", threads, repeats=3)
              for threads in (1, 2)] for _ in range(3)]
    rows = [sorted(side, key=lambda row: float(row["seconds"]))[1] for side in zip(*turns)]
    rows.append(solve(setup, "`pyham_hog_1074943`", next(setup.data.glob("trees/pyham_hog_1074943*")), repeats=3))

    trees = gzip.decompress((setup.data / "orthofinder/fungi_trees.txt.gz").read_bytes())
    table = gzip.decompress((setup.data / "orthofinder/fungi_Duplications.tsv.gz").read_bytes())
    header, events = table.split(b"\n", 1)
    for copies in (1, 10):
        for name, start, text in (("fungi.txt", b"", trees), ("events.tsv", header + b"\n", events)):
            renamed = (b"%d%s" % (i, line) for i in range(copies) for line in text.splitlines(keepends=True))
            (setup.scratch / name).write_bytes(start + b"".join(renamed))
        rows.append(solve(setup, f"fungi, {copies} time(s)", setup.scratch / "fungi.txt", "--duplications",
                          setup.scratch / "events.tsv", repeats=5))
    return rows


def versus_leiden(setup: Setup) -> list[Row]:
    """Plant families of 50 or more genes, against Leiden"""
    known = optima(setup)
    large = [family for family, row in known.items() if int(row["genes"]) >= 50]
    results, megabytes = leiden(graphs_of(setup, forest_of(setup, "large.txt", large)))
    theirs = dict(zip(large, results))
    rows: list[Row] = []
    for least, most in ((50, 99), (100, 199), (200, 399), (400, 799), (800, 1999), (50, 1999)):
        families = [family for family in large if least <= int(known[family]["genes"]) <= most]
        ours = solve(setup, "", forest_of(setup, "bin.txt", families), *species(setup), "--threads", 1, repeats=3)
        rows.append({"genes": f"{least} to {most}", "families": len(families),
                     "mean genes": sum(int(known[family]["genes"]) for family in families) // len(families),
                     "seconds": ours["seconds"], "MB": ours["MB"], "cost": ours["cost"], "proved": ours["proved"],
                     "Leiden seconds": sum(theirs[family][0] for family in families),
                     "Leiden cost": sum(theirs[family][1] for family in families),
                     "Leiden optimal": sum(theirs[f][1] == int(known[f]["optimum"]) for f in families)})
    rows[-1].update({"genes": "all", "Leiden MB": megabytes})
    return rows


def versus_kapoce(setup: Setup) -> list[Row]:
    """Every 60th of those families, against KaPoCE"""
    if not setup.kapoce:
        return []
    known = optima(setup)
    sample = [family for family, row in known.items() if int(row["genes"]) >= 50][SAMPLE_STEP // 2::SAMPLE_STEP]
    forest = forest_of(setup, "sample.txt", sample)
    runs = [kapoce(setup.kapoce, "exact", graph)[0] for graph in graphs_of(setup, forest)]
    ours = solve(setup, "cliquify", forest, *species(setup), "--threads", 1, repeats=5)
    return [{key: ours[key] for key in ("case", "seconds", "MB", "proved", "of")},
            {"case": "KaPoCE exact", "seconds": sum(min(run.seconds, 10) for run in runs),
             "MB": max(run.megabytes for run in runs), "proved": sum(run.finished for run in runs),
             "of": len(runs)}]


def variants(setup: Setup) -> list[Row]:
    """The slowest reference cases with p fixed or a wider expression"""
    rows = [solve(setup, f"`{Path(row['file']).name} {row['options']}`", setup.data / row["file"],
                  *row["options"].split())
            for row in summary_rows((setup.data / "expected.tsv").read_text()) if row["topic"] == "variants"]
    return sorted(rows, key=lambda row: -float(row["seconds"]))[:3]
