"""How well the groups match curated ones, beside Possvm's."""
import json
from pathlib import Path
from statistics import mean

from measure import Row, Setup, Word, measure, summary_rows

Families = dict[str, dict[str, set[str]]]  # The genes of each group of each family.
SETS = {"orthobench": "Orthobench", "antp": "ANTP"}


def read_groups(path: Path) -> Families:
    families: Families = {}
    for row in summary_rows(path.read_text()):
        families.setdefault(row["family"], {}).setdefault(row["group"], set()).add(row["gene"])
    return families


def find_groups(setup: Setup, *words: Word) -> Families:
    result = json.loads(measure([setup.program, *words, "--to", "json", "--require-optimal"]).output)
    return {family["name"]: {str(number): set(genes) for number, genes in enumerate(family["clusters"])}
            for family in result["instances"]}


def scores(reference: Families, found: Families) -> Row:
    """Each curated group of two or more genes is compared with the found group that holds most of it."""
    matches = []  # Shared, found and curated genes.
    for family, groups in reference.items():
        judged = {gene for genes in groups.values() for gene in genes}
        for genes in (genes for name, genes in groups.items() if name and len(genes) > 1):
            candidates = [(len(group & genes), len(group & judged)) for group in found.get(family, {}).values()]
            shared, size = min([*candidates, (0, 0)], key=lambda match: (-match[0], match[1]))
            matches.append((shared, size, len(genes)))
    return {"precision": f"{mean(shared / max(size, 1) for shared, size, _ in matches):.3f}",
            "recall": f"{mean(shared / wanted for shared, _, wanted in matches):.3f}",
            "F": f"{mean(2 * shared / (size + wanted) for shared, size, wanted in matches):.3f}"}


def curated(setup: Setup) -> list[Row]:
    """Curated families"""
    rows: list[Row] = []
    for name, title in SETS.items():
        folder = setup.data / "curated" / name
        trees = folder / "trees.nwk"
        level: list[Word] = ["--species-tree", folder / "species.nwk", "--level", "Bilateria"]
        names: list[Word] = ["--species-regex", "^([^_]+)_"]
        found = {"`groups`, level Bilateria": find_groups(setup, "groups", trees, *level),
                 "the same, `--strays split`": find_groups(setup, "groups", trees, *level, "--strays", "split"),
                 "`groups`, species from names only": find_groups(setup, "groups", trees, *names),
                 "`solve --root midpoint`": find_groups(setup, "solve", trees, *names, "--root", "midpoint"),
                 "Possvm": read_groups(folder / "possvm.tsv")}
        reference = read_groups(folder / "reference.tsv")
        rows += [{"set, and method": f"{title}: {method}", **scores(reference, groups)}
                 for method, groups in found.items()]
    return rows
