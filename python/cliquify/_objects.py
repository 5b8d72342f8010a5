"""Turns other libraries' graphs, tables and matrices into instances, without importing those libraries.

This only finds where an object has its pairs. The loops over them, and the rules for their values, are in C++.
"""
import itertools
from typing import Any, Iterable, Optional

from . import _core
from ._tables import Matrix, find_matrix, is_frame

Found = tuple[list[Any], _core.Instance]  # The caller's vertices, and the instance.


def from_object(graph: Any, options: _core.ReadOptions, weights: Optional[bool], weight: Optional[str]) -> Found:
    """Sets `options.weights` to whether it has any. `weight` names an attribute or a column."""
    if options.format not in ("", "matrix", "edges"):
        raise _core.Error(f"the format of a graph in memory is 'matrix' or 'edges', not {options.format!r}")
    if weight is None and len(options.columns) == 3 and not hasattr(graph, "shape"):
        weight = options.columns[2]
    options.weights = bool(weights or options.distances or options.threshold or options.missing or options.repeats
                           or weight is not None)
    return _Reading(options, refuses_weights=weights is False, weight=weight).read(graph)


def _values(array: Any) -> Any:
    """As Python's numbers; but short floats as their text, which tolist() would lengthen."""
    return (array.astype(str) if array.dtype.kind == "f" and array.dtype.itemsize < 8 else array).tolist()


def _holds_only_zeros_and_ones(cells: Any) -> bool:
    other = (cells != 0) & (cells != 1) & (cells == cells)
    return bool(other.sum() == other.diagonal().sum())


class _Reading:
    def __init__(self, options: _core.ReadOptions, refuses_weights: bool, weight: Optional[str]) -> None:
        self.options = options
        self.refuses_weights = refuses_weights
        self.weight = weight
        self.attribute = weight or "weight"
        self.value_name = "" if weight is None else str(weight)

    @property
    def needs_values(self) -> bool:
        return self.options.weights or self.options.min_weight is not None

    def read(self, graph: Any) -> Found:
        if hasattr(graph, "get_edgelist") and hasattr(graph, "vs"):
            return self.igraph(graph)
        if hasattr(graph, "tocoo"):
            return self.sparse(graph)
        if not is_frame(graph) and hasattr(graph, "nodes") and hasattr(graph, "edges"):
            return self.edge_view(graph.edges, graph.nodes)
        if type(graph).__name__.endswith("EdgeView"):
            return self.edge_view(graph, ())
        if type(graph).__name__.endswith("MultiEdgeDataView") and graph.keys:
            return self.listed(_core.Rows((row[:2] + row[3:] for row in graph), ()))
        if matrix := find_matrix(graph, self.options):
            return self.dense(matrix)
        if is_frame(graph) or len(getattr(graph, "shape", ())) == 2:
            return self.table(graph)
        if isinstance(graph, (bytes, dict)) or not hasattr(graph, "__iter__"):
            raise TypeError(f"cannot read a graph from {type(graph).__name__}")
        if self.options.format == "matrix":
            rows = list(map(list, graph))
            return self.cells(Matrix(rows, list(range(len(rows))), list(range(len(rows)))), rows)
        return self.listed(_core.Rows(graph, ()))

    def edge_view(self, edges: Any, nodes: Iterable[Any]) -> Found:
        """NetworkX's. Left to itself, that of a multigraph gives each edge's key as a third item."""
        rows = _core.Rows(edges(data=self.attribute) if self.needs_values else edges(), nodes)
        return self.build(rows.vertices(), rows)

    def igraph(self, graph: Any) -> Found:
        rows = _core.Rows(graph.get_edgelist(), range(graph.vcount()))
        if self.needs_values and len(rows) > 0:
            if self.attribute not in graph.es.attributes():
                raise _core.Error(f"the edges have no attribute {self.attribute!r}")
            rows.add_values(graph.es[self.attribute])
        return self.build(graph.vs["name"] if "name" in graph.vs.attributes() else rows.vertices(), rows)

    def sparse(self, matrix: Any) -> Found:
        if matrix.shape[0] != matrix.shape[-1]:
            raise _core.Error(f"an adjacency matrix must be square, not {matrix.shape}")
        entries = matrix.tocoo(copy=True)
        if not self.options.repeats:
            entries.sum_duplicates()
        rows = _core.Rows(zip(entries.row.tolist(), entries.col.tolist()), range(matrix.shape[0]))
        rows.add_values(_values(entries.data if self.needs_values else entries.data != 0))
        return self.build(rows.vertices(), rows, as_cells=True)

    def dense(self, matrix: Matrix) -> Found:
        cells = matrix.cells
        if hasattr(cells, "filled"):  # What NumPy masks is not listed.
            cells = cells.astype("float64").filled(float("nan"))
        kind, size = cells.dtype.kind, cells.dtype.itemsize
        if not (kind in "bi" or (kind == "u" and size < 8) or (kind == "f" and size in (4, 8))):
            return self.cells(matrix, _values(cells))
        self.weigh_unless(_holds_only_zeros_and_ones(cells[matrix.row_of]))
        builder = self.builder(matrix.vertices)
        builder.add_matrix(cells.astype(f"float{8 * size}" if kind == "f" else "int64", copy=False), matrix.row_of)
        return matrix.vertices, builder.finish()

    def cells(self, matrix: Matrix, lists: list[list[Any]]) -> Found:
        """A matrix of any objects, such as Decimals."""
        numbers = range(len(lists))
        if any(len(row) != len(lists) for row in lists):
            raise _core.Error("an adjacency matrix must be square")
        ordered = [lists[row] for row in matrix.row_of]
        texts = (set(map(str, row[:u] + row[u + 1:])) for u, row in enumerate(ordered))
        self.weigh_unless(all(found <= {"0", "1", "0.0", "1.0", "False", "True"} for found in texts))
        rows = _core.Rows(itertools.product(numbers, numbers), numbers)
        rows.add_values(itertools.chain.from_iterable(ordered))
        return self.build(matrix.vertices, rows, as_cells=True)

    def table(self, table: Any) -> Found:
        width = table.shape[1]
        header = [str(label) for label in table.columns] if is_frame(table) else [""] * width
        found = _core.find_columns(header if any(header) else [], self.options)
        weight = found.weight
        if self.weight is not None:
            if self.value_name not in header:
                raise _core.Error(f"the table has no column {self.weight!r}")
            weight = header.index(self.value_name)
        is_named = self.weight is not None or found.weight_named
        if max(found.first, found.second) >= width or (width > 3 and not found.ends_named and not is_named):
            raise _core.Error(f"a table of pairs has two or three columns, not {width}; columns=(A, B, W) picks them")

        def column(position: int) -> Any:
            return table.iloc[:, position].to_numpy() if is_frame(table) else table[:, position].ravel()

        def vertices(position: int) -> Any:
            if is_frame(table) and table.iloc[:, position].isna().any():
                raise _core.Error(f"a vertex is missing in the column {header[position]!r}")
            return (table.iloc[:, position] if is_frame(table) else column(position)).tolist()

        others = [position for position in range(width) if position != weight]
        ends = (found.first, found.second) if weight not in (found.first, found.second) else others[:2]
        first, second = map(vertices, ends)
        if found.sources:
            first, second = zip(vertices(found.sources[0]), first), zip(vertices(found.sources[1]), second)
        rows = _core.Rows(zip(first, second), ())
        if weight < width and (is_named or self.needs_values or (width == 3 and len(self.options.columns) != 2)):
            if width > 3 and not is_named:
                raise _core.Error("no column's name says that it holds the weights; weight=W picks one")
            rows.add_values(_values(column(weight)))
            self.value_name = header[weight]
        return self.listed(rows, ["|".join(map(str, record)) for record in rows.vertices()] if found.sources else None)

    def listed(self, rows: _core.Rows, names: Optional[list[str]] = None) -> Found:
        if self.options.weights and len(rows) > 0 and not rows.has_values:
            raise _core.Error("weights need triples of two vertices and a value, and these are pairs")
        self.weigh_unless(not rows.has_values or self.options.min_weight is not None)
        return rows.vertices(), self.build(names or rows.vertices(), rows)[1]

    def weigh_unless(self, is_plain: bool) -> None:
        self.options.weights = self.options.weights or not (is_plain or self.refuses_weights)

    def builder(self, vertices: list[Any]) -> _core.Builder:
        # Ties are broken by name, so the clusters are those that the command line gives for the same graph.
        names = [str(vertex).encode(errors="backslashreplace") for vertex in vertices]
        return _core.Builder(names, self.options, self.value_name)

    def build(self, vertices: list[Any], rows: _core.Rows, as_cells: bool = False) -> Found:
        builder = self.builder(vertices)
        builder.add_rows(rows, as_cells)
        return vertices, builder.finish()
