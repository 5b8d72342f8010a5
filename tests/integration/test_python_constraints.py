"""Constraints from Python's own objects."""
import cliquify
import networkx
import numpy
import pandas
import pytest
from helpers import EXAMPLES

TRIANGLES = [(0, 1), (1, 2), (0, 2), (3, 4), (4, 5), (3, 5)]
SPECIES = dict(species_tree=EXAMPLES / "tutorial/species.nwk", level="Bilateria")


@pytest.mark.parametrize("rows", [
    [(0, 1, 2), (3, 4)], [{0, 1, 2}, [3, None, 4]], numpy.array([[0, 1], [1, 2], [0, 2], [3, 4]]),
    pandas.DataFrame([[0, 1, 2], [3, 4, None]])])
def test_rows_from_memory(rows):
    result = cliquify.solve(TRIANGLES, apart=rows, certificate=True)
    assert (result.cost, result.status) == (5, "optimal")
    assert cliquify.verify(TRIANGLES, result, apart=rows, certificate=result.certificate)
    assert not cliquify.verify(TRIANGLES, result, certificate=result.certificate)
    assert not cliquify.verify(TRIANGLES, [[0, 1, 2], [3, 4, 5]], apart=rows)


def test_any_source_takes_files_and_memory(tmp_path):
    (tmp_path / "rows").write_text("0 3\n")
    (tmp_path / "graph").write_text("".join(f"{u} {v}\n" for u, v in TRIANGLES))
    for source in (TRIANGLES, tmp_path / "graph", next(cliquify.read(TRIANGLES)), networkx.Graph(TRIANGLES)):
        for together in (tmp_path / "rows", [(0, 3)]):
            assert cliquify.solve(source, together=together).cost == cliquify.run(source, together=together).cost == 5


def test_vertices_are_the_callers_own_objects():
    labels = cliquify.solve(networkx.grid_2d_graph(3, 3), together=[[(0, 0), (2, 2)]]).labels
    assert labels[0, 0] == labels[2, 2]


def test_one_per_source():
    table = pandas.read_csv(EXAMPLES / "records.csv")
    result = cliquify.solve(table, threshold=0.5, one_per_source=True, together=[[("shop", "13"), ("bank", "a9")]])
    assert (result.cost, result.clusters[2]) == (1.18, [("bank", "a8"), ("shop", "12")])
    sources = {0: "x", 1: "x", 2: "y", 3: "x"}
    assert cliquify.solve(TRIANGLES, one_per_source=sources).cost == 2
    assert cliquify.solve(TRIANGLES, one_per_species=pandas.Series(sources)).cost == 2
    assert cliquify.solve([("a1", "a2"), ("a2", "b1")], one_per_species=True, species_regex="^.").clusters[1] == ["a1"]


@pytest.mark.parametrize("old, numbers", [
    ([[5], [0, 1], [2]], [1, 2, 3, 4]), ({5: 0, 0: 7, 1: 7, 2: "odd"}, [0, 7, "odd", 8]),
    (pandas.Series({5: 0, 0: 7, 1: 7, 2: 9, 3: None}), [0, 7, 9, 10])])
def test_keep(old, numbers):
    result = cliquify.solve([*TRIANGLES, (6, 7)], keep=old)
    assert (result.clusters, result.numbers) == ([[3, 4, 5], [0, 1], [2], [6, 7]], numbers)
    assert result.revisions == [cliquify.Revision([1, 2], splits=False, merges=True, saving=2)]
    again = cliquify.solve([*TRIANGLES, (6, 7)], keep=result)
    assert dict(zip(again.numbers, again.clusters)) == dict(zip(numbers, result.clusters))


@pytest.mark.parametrize("form", [list, pandas.DataFrame])
def test_a_species_is_added(form, tmp_path):
    old = cliquify.groups(EXAMPLES / "tutorial/no-fish.nwk", **SPECIES)
    new = cliquify.groups(EXAMPLES / "tutorial/trees.nwk", keep=form(old), changes=tmp_path / "changes", **SPECIES)
    assert [row for row in new if row["species"] != "zebrafish"] == old
    assert (new.totals.kept.groups, new.totals.kept.joined, new.totals.kept.cost) == (5, 6, 0)
    assert (tmp_path / "changes").read_text().count("joined") == 6


def test_results_of_a_forest_are_kept():
    forest = dict(source=EXAMPLES / "forest.nwk", species_tree=EXAMPLES / "species.nwk")
    old = list(cliquify.solve_all(**forest, deletion_only=True))
    assert [new.clusters for new in cliquify.solve_all(**forest, keep=old)] == [result.clusters for result in old]


def test_mistakes():
    with pytest.warns(UserWarning, match="1 name matches no vertex"):
        cliquify.solve(TRIANGLES, apart=[(0, 1, 9)])
    with pytest.raises(cliquify.Error, match="contradict"):
        cliquify.solve(TRIANGLES, together=[(0, 1)], apart=[(1, 0)])
    with pytest.raises(TypeError, match="not a row"):
        cliquify.solve(TRIANGLES, together=["a", "b"])
    with pytest.raises(FileNotFoundError):
        cliquify.solve(TRIANGLES, keep="no such file")


def test_infinite_weights():
    assert cliquify.solve([(0, 1, float("inf")), (1, 2, 2), (0, 2, -float("inf"))]).clusters == [[0, 1], [2]]
