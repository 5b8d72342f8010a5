"""Graphs as other libraries write them."""
import igraph
import networkx
import pytest
import scipy.io
from helpers import edges

NAMES = ['q"r', "a b", "b\\c", "Zoë", "x&y"]
EDGES = [(0, 1), (1, 2), (3, 4), (2, 4)]


def named(source):
    return {frozenset(cell.strip('"').replace('""', '"') for cell in pair) for pair in edges(source)}


@pytest.mark.parametrize("kind", ["pajek", "gml", "graphml"])
def test_names_survive(tmp_path, kind):
    expected = {frozenset({NAMES[u], NAMES[v]}) for u, v in EDGES}
    getattr(networkx, f"write_{kind}")(networkx.Graph([tuple(pair) for pair in expected]), tmp_path / "networkx")
    graph = igraph.Graph(EDGES, vertex_attrs={"id" if kind == "pajek" else "name": NAMES})
    graph.write(str(tmp_path / "igraph"), format=kind)
    assert named(tmp_path / "networkx") == named(tmp_path / "igraph") == expected


def test_matrix_market_in_both_forms(tmp_path):
    matrix = networkx.to_scipy_sparse_array(networkx.path_graph(3))
    for name, form in (("sparse.mtx", matrix), ("dense.mtx", matrix.toarray())):
        scipy.io.mmwrite(tmp_path / name, form)
        assert edges(tmp_path / name) == {frozenset("12"), frozenset("23")}
