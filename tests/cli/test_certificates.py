"""Certificates of every kind through the command line: files of them, gaps, and hostile ones."""
import itertools
import json
import random

import pytest
from helpers import DATA, generate, run

SEARCH_HEAD = "cliquify-certificate 2\ninstance x\nproblem 1 1 0 0 0 0\ngraph {} {}\ncosts 1 1\n"


def random_graph(vertices, density, seed=1):
    rng = random.Random(seed)
    edges = [f"{u + 1} {v + 1}\n" for u, v in itertools.combinations(range(vertices), 2) if rng.random() < density]
    return f"p cep {vertices} {len(edges)}\n" + "".join(edges)


@pytest.fixture
def files(tmp_path):
    return ["--certificate", tmp_path / "proof"], tmp_path / "proof", tmp_path / "solution"


@pytest.mark.parametrize("kind, words", [
    ("search", []), ("search", ["--deletion-only"]), ("search", ["--insert-cost", 6, "--delete-cost", 10]),
    ("hull", []), ("part", ["--deletion-only"]),
])
def test_each_kind_of_part(files, kind, words):
    certificate, proof, solution = files
    graph = random_graph(24, 0.4) if kind == "search" else generate("threshold", 3000)
    run("solve", *words, *certificate, "--require-optimal", "-o", solution, stdin=graph)
    assert f"\n{kind}" in proof.read_text()
    assert "no clustering costs less" in run("verify", *certificate, "--solution", solution, stdin=graph).err


def test_a_feasible_result_has_a_certificate_of_its_bound(files):
    certificate, proof, solution = files
    graph = random_graph(12, 0.5)
    run("solve", "--method", "heuristic", *certificate, "--require-optimal", "--to", "json", "-o", solution,
        stdin=graph, status=3)
    found = json.loads(solution.read_text())
    rejected = run("verify", *certificate, "--solution", solution, stdin=graph, status=1)
    assert f"at least {found['lower_bound']}, and the solution costs {found['cost']}, a gap of" in rejected.err
    assert found["lower_bound"] > 0 and rejected.out == ""


def test_shards_of_both_versions_join_in_any_order(tmp_path, files):
    certificate, proof, solution = files
    for number in range(4):
        (tmp_path / f"{number}.gr").write_text(random_graph(20, 0.4, number))
    inputs = [*sorted(tmp_path.glob("*.gr")), DATA / "graph.cotree"]
    run("solve", *inputs, "-o", solution)
    shards = []
    for shard in (3, 1, 2):
        run("solve", *inputs, "--shard", f"{shard}/3", *certificate)
        shards.append(proof.read_text())
    proof.write_text("".join(shards))
    assert {"cliquify-certificate 1", "cliquify-certificate 2"} <= set(proof.read_text().splitlines())
    run("verify", *inputs, "--solution", solution, *certificate)
    proof.write_text("".join(shards[:2]))
    assert "rejected" in run("verify", *inputs, "--solution", solution, *certificate, status=1).err


@pytest.mark.parametrize("change, status, cause", [
    (lambda rows: rows[::-1], 0, "accepted"),
    (lambda rows: rows[1:] + rows[:1], 0, "accepted"),
    (lambda rows: rows + rows[:1], 1, "rejected"),
    (lambda rows: rows[1:], 1, "is in no cluster"),
], ids=["reversed", "one row last", "one row twice", "one row missing"])
def test_a_solution_is_read_as_needed_whatever_its_order(files, change, status, cause):
    _, _, solution = files
    forest = generate("cograph", 10, "--count", 5)
    header, *rows = run("solve", stdin=forest).out.splitlines(keepends=True)
    solution.write_text(header + "".join(change(rows)))
    assert cause in run("verify", "--solution", solution, stdin=forest, status=status).err


ALL_TWINS = "search 9\n" + "".join(f"twins {v}\n" for v in range(60))
WIDE = "part 1\nbag 1 0 0\n" + "".join(
    f"bag 1 0 {v}\nproduct {' '.join(map(str, range(v + 1)))}\n" for v in range(1, 59)
) + "bag 1 0 59\nproduct" + " 0" * 60 + "\nprices" + " 0" * 60 + "\nmultipliers\n"


@pytest.mark.parametrize("body, cause", [
    (WIDE, "too large to check"),
    (ALL_TWINS + "weights 1\n" * 100_000, "not used"),
    (ALL_TWINS + "branch 0 1\n" * 100_000, "pair that is decided"),
    (ALL_TWINS + f"weights {2**61}\n" + f"cut {2**61} 1 0 1 2\n" * 9, "weights are too large"),
    (ALL_TWINS + "weights 1\ncut 1 1 0 1 1\n", "a vertex twice"),
    (ALL_TWINS + "weights 1\nclosed\n", "closed below the target"),
    (ALL_TWINS + "apart 0 60\n", "expected a number from 0 to 59"),
    ("search 1\ntwins 0 1\n", "twins are not adjacent"),
    ("part 1\nbag 1 0 0\n" + "size 0 1 0\n" * 200_000, "too deep"),
    ("hull\nbag 1 0 0\nhull\nbag 1 0 0\n", "in two parts"),
    ("stars\nstar 0 99999999\n", "another graph"),
], ids=lambda value: value[:12])
def test_hostile_certificates_are_refused_with_their_line(files, body, cause):
    certificate, proof, solution = files
    graph = "p cep 60 0\n"
    run("solve", "-o", solution, stdin=graph)
    proof.write_text(SEARCH_HEAD.format(60, 0) + body + "end\n")
    error = run("verify", "--solution", solution, *certificate, stdin=graph, status=1).err
    assert cause in error and f"{proof}:" in error
