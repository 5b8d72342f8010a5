"""Weights from Python's graphs, matrices and files."""
from decimal import Decimal

import cliquify
import igraph
import networkx
import numpy
import pandas
import pytest
import scipy.sparse
from helpers import EXAMPLES, clusters

TRIPLES = [(0, 1, 2.5), (1, 2, 0.3), (0, 2, -1), (2, 3, 4)]
UPPER = scipy.sparse.coo_matrix(([2.5, 0.3, -1, 4], ([0, 1, 0, 2], [1, 2, 2, 3])), (4, 4))
DENSE = (UPPER + UPPER.T).toarray()
SCORED = networkx.Graph([(u, v, {"score": w}) for u, v, w in TRIPLES])


@pytest.mark.parametrize("source, options", [
    (TRIPLES, {}), (numpy.array(TRIPLES), {}), (pandas.DataFrame(TRIPLES, columns=["u", "v", "w"]), {}),
    ([(u, v, Decimal(str(w))) for u, v, w in TRIPLES], {}),
    (SCORED, {"weight": "score"}), (igraph.Graph.from_networkx(SCORED), {"weight": "score"}),
    (UPPER, {"weights": True}), (scipy.sparse.csr_matrix(DENSE, dtype="float32"), {"weights": True}),
    (DENSE, {}), (DENSE.astype("float32"), {}), (UPPER.toarray(), {}), (pandas.DataFrame(DENSE), {}),
    (DENSE + numpy.diag([numpy.nan] * 4), {}),
    ([(0, 1, 3), (1, 2, 0.8), (0, 2, -0.5), (2, 3, 4.5)], {"threshold": 0.5, "missing": 0.5}),
])
@pytest.mark.filterwarnings("error")
def test_kinds_of_source(source, options):
    result = cliquify.solve(source, certificate=True, **options)
    assert (result.cost, result.exact_cost, result.lower_bound) == (0.3, Decimal("0.3"), 0.3)
    assert sorted(map(sorted, result.clusters)) == [[0, 1], [2, 3]]
    verdict = cliquify.verify(source, result, certificate=result.certificate, **options)
    assert (verdict.accepted, verdict.cost, verdict.lower_bound) == (True, 0.3, 0.3)


def test_weights_are_ignored_unless_they_are_asked_for():
    assert cliquify.solve(SCORED).cost == cliquify.solve(UPPER).cost == cliquify.solve(DENSE != 0).cost == 1
    assert cliquify.solve(numpy.array([[0, 1], [1, 2]])).cost == 1


def test_files_budgets_and_runs():
    path = EXAMPLES / "hits.m8"
    assert cliquify.solve(path, weights=True, threshold=50).clusters == clusters(path, "--weights", "--threshold", 50)
    assert cliquify.run(path, weights=True, threshold=50, budget=36.3).cost == 36.3
    assert cliquify.solve(TRIPLES, budget=0.29).lower_bound == 0.3


def test_rounding_is_a_warning():
    with pytest.warns(UserWarning, match="rounded"):
        cliquify.solve(numpy.corrcoef(numpy.random.default_rng(1).normal(size=(12, 5))))


@pytest.mark.parametrize("source, options", [
    ([(0, 1, float("nan"))], {}), ([(0, 1, "heavy")], {}), ([(0, 1, 1), (1, 2)], {}), ([(0, 1)], {"weights": True}),
    (SCORED, {"weight": "other"}), (igraph.Graph([(0, 1)]), {"weight": "score"}), (TRIPLES, {"budget": float("inf")})])
def test_bad_weights(source, options):
    with pytest.raises(cliquify.Error):
        cliquify.solve(source, **options)


def test_the_matrices_that_pandas_and_numpy_write(tmp_path):
    frame = pandas.DataFrame(DENSE, index=[*"abcd"], columns=[*"abcd"])
    frame.to_csv(tmp_path / "1.csv")
    frame.to_csv(tmp_path / "2.tsv", sep="\t", index=False)
    pandas.DataFrame(DENSE).to_csv(tmp_path / "3.csv")
    pandas.DataFrame(DENSE).to_csv(tmp_path / "4.csv", index=False)
    numpy.savetxt(tmp_path / "5.txt", DENSE, fmt="%.6e")
    assert [cliquify.solve(path, weights=True).cost for path in tmp_path.iterdir()] == [0.3] * 5
