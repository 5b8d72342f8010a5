"""What certificates cost to write and to check."""
from pathlib import Path

from genes import species
from measure import Row, Setup, Word, median_run, summary_rows, write
from pace import unpacked


def certified(setup: Setup, name: str, words: list[Word], repeats: int = 3) -> Row:
    """Fails unless the optimum is proved, certified and accepted."""
    solution, proof = setup.scratch / "clusters.tsv", setup.scratch / "proof"
    solve: list[Word] = ["solve", *words, "--time-limit", 0, "--require-optimal", "-o", solution]
    plain = median_run(setup, solve, repeats, duel=False)
    writing = median_run(setup, [*solve, "--certificate", proof], repeats, duel=False)
    check = median_run(setup, ["verify", *words, "--solution", solution, "--certificate", proof], repeats, duel=False)
    return {"case": name, "solving": plain.seconds, "with a certificate": writing.seconds, "checking": check.seconds,
            "solving MB": writing.megabytes, "checking MB": check.megabytes, "file MB": proof.stat().st_size / 1e6}


def pace_total(setup: Setup) -> Row:
    rows = [certified(setup, "", [unpacked(setup, "exact", known["instance"])], repeats=1)
            for known in summary_rows((setup.data / "pace/exact.tsv").read_text())]
    total: Row = {"case": f"PACE exact, all {len(rows)} (MB: the most)"}
    for key in list(rows[0])[1:]:
        values = [float(row[key]) for row in rows]
        total[key] = max(values) if "MB" in key else sum(values)
    return total


def cycle_of_twins(setup: Setup, twins: int) -> Path:
    path = setup.scratch / "cycle.gr"
    edges = (f"{u + 1} {(u // twins + 1) % 5 * twins + i + 1}\n" for u in range(5 * twins) for i in range(twins))
    path.write_text(f"p cep {5 * twins} {5 * twins * twins}\n" + "".join(edges))
    return path


def certificates(setup: Setup) -> list[Row]:
    """Certificates: seconds, memory and size"""
    def generated(kind: str, vertices: int) -> Path:
        return write(setup, "tree.cotree", "generate", kind, vertices)

    return [pace_total(setup),
            certified(setup, "plants", [setup.data / "plants/plants.txt.gz", *species(setup)]),
            certified(setup, "trivially perfect, 10⁶ vertices", [generated("tpg", 10**6)]),
            certified(setup, "threshold, 10⁵ vertices", [generated("threshold", 10**5)]),
            certified(setup, "cograph, 10⁶ vertices, `--deletion-only`",
                      [generated("cograph", 10**6), "--deletion-only"]),
            certified(setup, "a 5-cycle of 200 non-adjacent twins each", [cycle_of_twins(setup, 200)])]
