"""Groups that are kept when data is added, and one record of each source."""
import gzip
import itertools
import json
import random
import re
import sys
from pathlib import Path
from typing import Any, Iterator

from genes import species
from measure import Row, Run, Setup, Word, measure, median_run, summary_rows, write
from races import fungi

LATE_SPECIES = "Vitis_vinifera"
SOURCES = 5


def without_species(newick: str, prefix: str) -> str:
    """Empty if no gene is left. A node with one child gives way to it, and their branches add up."""
    open_nodes: list[list[tuple[str, float]]] = [[]]
    for opening, closing, label, length in re.findall(r"(\()|(\))?([^(),:;]+)(?::([^(),;]+))?", newick):
        if opening:
            open_nodes.append([])
        elif not closing:
            open_nodes[-1] += [] if label.startswith(prefix) else [(label, float(length or 0))]
        elif children := open_nodes.pop():
            joined = "(" + ",".join(f"{text}:{own:g}" for text, own in children) + ")" + label
            text, below = children[0] if len(children) == 1 else (joined, 0.0)
            open_nodes[-1].append((text, below + float(length or 0)))
    return "".join(text + ";" for text, _ in open_nodes[0])


def groups_by_gene(table: Path) -> dict[tuple[str, str], list[str]]:
    groups: dict[tuple[str, str], list[str]] = {}
    for row in summary_rows(table.read_text()):
        groups.setdefault((row["instance"], row["vertex"]), []).append(row["cluster"])
    return groups


def result_row(case: str, run: Run, result: dict[str, Any]) -> Row:
    instances = result["instances"]
    return {"case": case, "seconds": run.seconds, "MB": run.megabytes,
            "cost": round(sum(instance["cost"] for instance in instances)),
            "bound": round(sum(instance["lower_bound"] for instance in instances)),
            "proved": sum(instance["status"] == "optimal" for instance in instances), "of": len(instances)}


def timed_row(setup: Setup, case: str, words: list[Word], repeats: int = 1) -> Row:
    output = setup.scratch / "constrained.json"
    run = median_run(setup, [*words, "--quiet", "--to", "json", "-o", output], repeats, duel=False)
    return result_row(case, run, json.loads(output.read_text()))


def plants_with_a_late_species(setup: Setup) -> list[Row]:
    plants = setup.data / "plants/plants.txt.gz"
    fewer = setup.scratch / "fewer.txt"
    with gzip.open(plants, "rt") as lines:
        trees = ((name, without_species(tree.strip(), LATE_SPECIES)) for name, tree in
                 (line.split(":", 1) for line in lines))
        fewer.write_text("".join(f"{name}: {tree}\n" for name, tree in trees if tree))
    old = write(setup, "old.tsv", "groups", fewer, *species(setup), "--to", "tsv")
    fresh: list[Word] = ["groups", plants, *species(setup)]
    before, after = groups_by_gene(old), groups_by_gene(write(setup, "new.tsv", *fresh, "--keep", old, "--to", "tsv"))
    if any(sorted(groups) != sorted(after[gene]) for gene, groups in before.items()):
        sys.exit("an old gene changed its group")
    return [timed_row(setup, "plants", fresh, 3),
            timed_row(setup, "plants, `--keep` of all but one species", [*fresh, "--keep", old], 3),
            timed_row(setup, "plants, `--one-per-species`, 1 s each",
                      [*fresh, "--one-per-species", "--time-limit", 1])]


def fungi_with_an_eighth_new(setup: Setup) -> list[Row]:
    race = fungi(setup, "fungi8")
    fresh: list[Word] = ["solve", setup.data / "real" / race["file"], *race["options"].split()]
    rows = [timed_row(setup, "eight fungi", [*fresh, "--time-limit", 60])]
    clusters = json.loads((setup.scratch / "constrained.json").read_text())["instances"][0]["clusters"]
    generator = random.Random(1)
    old = setup.scratch / "old.tsv"
    old.write_text("cluster\tvertex\n" + "".join(
        f"{number}\t{vertex}\n" for number, cluster in enumerate(clusters, start=1) for vertex in cluster
        if generator.random() < 7 / 8))
    return [*rows, timed_row(setup, "eight fungi, `--keep` of 7/8 of that", [*fresh, "--keep", old, "--time-limit", 9])]


def kept_groups(setup: Setup) -> list[Row]:
    """Constraints on real data, on two cores"""
    return plants_with_a_late_species(setup) + fungi_with_an_eighth_new(setup)


def scored_records(count: int, generator: random.Random) -> Iterator[str]:
    """People in blocks of lookalikes, mostly of one or two and now and then of twenty. Each is in two to five sources.

    A tenth of the true pairs are missed or score below 0.5. Of a block's other pairs a third are listed, and a
    third of those score above 0.5, in one source too.
    """
    yield "match_probability,source_dataset_l,unique_id_l,source_dataset_r,unique_id_r\n"
    people = itertools.count()
    while count > 0:
        block = [(source, person) for person in itertools.islice(people, min(20, int(generator.paretovariate(2))))
                 for source in generator.sample(range(SOURCES), generator.randint(2, SOURCES))]
        seen: set[tuple[int, int]] = set()
        for one, other in itertools.combinations(block, 2):
            is_true = one[1] == other[1]
            if generator.random() < (0.95 if is_true else 1 / 3):
                seen.update((one, other))
                score = generator.betavariate(5, 1.2) if is_true else generator.betavariate(2, 3)
                yield f"{score:.4f},s{one[0]},{one[1]},s{other[0]},{other[1]}\n"
        count -= len(seen)


def linked_records(setup: Setup) -> list[Row]:
    """A million generated records from five sources, on two cores"""
    table = setup.scratch / "records.csv"
    with table.open("w") as file:
        file.writelines(scored_records(1_000_000, random.Random(1)))
    free: list[Word] = ["solve", table, "--weights", "--threshold", 0.5]
    rows = [timed_row(setup, "no constraint", free),
            timed_row(setup, "`--one-per-source`", [*free, "--one-per-source"])]
    measure([setup.program, "verify", table, "--solution", setup.scratch / "constrained.json", "--one-per-source"])
    return rows
