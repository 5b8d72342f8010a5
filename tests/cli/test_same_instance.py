"""Every format gives the same instance."""
from decimal import Decimal

import pytest
from helpers import run
from weighted_forms import lists, matrices, random_weights

FROM_ZERO = ("multicut", "mci")


@pytest.mark.parametrize("size, seed", [(2, 0), (2, 1), (2, 2), (3, 0), (3, 1), (3, 2), (4, 0), (5, 1), (12, 0),
                                        (13, 1), pytest.param(190, 0, id="large")])
def test_a_random_weighted_graph(size, seed):
    weights = random_weights(size, seed, complete=seed % 2 == 0)
    found = {}
    for name, text in (matrices(size, weights) | lists(size, weights)).items():
        # METIS has no negative weights to be detected by.
        written = run("convert", "--weights", "--to", "edges", *(["--from", name] * (name == "metis")), stdin=text).out
        shift = name in FROM_ZERO
        found[name] = {tuple(sorted(int(end.lstrip("v")) + shift for end in ends)): Decimal(weight)
                       for *ends, weight in map(str.split, written.splitlines())}
    assert [name for name in found if found[name] != weights] == []


def test_a_large_matrix_whose_rows_are_longer_than_the_head():
    labels = [f"{v:0200}x" for v in range(700)]
    rows = [",".join([label, *("1" if u // 2 == v // 2 else "" for v in range(700))]) for u, label in enumerate(labels)]
    text = "\n".join([",".join(["", *labels]), *rows])
    assert len(run("convert", "--weights", "--to", "edges", stdin=text).out.splitlines()) == 350
