"""Turns other libraries' graphs and matrices into instances, without importing those libraries."""
import warnings
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Iterable, Optional

from . import _core

Rows = list[tuple[Any, ...]]  # Two vertex numbers, and under weights a value.


@dataclass(frozen=True)
class Weighing:
    """The options for a graph in memory. Each of them implies `weights`."""
    weights: Optional[bool] = None
    weight: Optional[str] = None
    threshold: Any = None
    missing: Any = None

    @property
    def wanted(self) -> bool:
        return bool(self.weights) or any(value is not None for value in (self.weight, self.threshold, self.missing))

    @property
    def attribute(self) -> str:
        return self.weight or "weight"


def from_object(graph: Any, weighing: Weighing) -> tuple[list[Any], _core.Instance]:
    """The caller's vertices, and the instance."""
    vertices, rows = _rows_of(graph, weighing)
    # Ties are broken by name, so the clusters are those that the command line gives for the same graph.
    names = [str(vertex).encode(errors="backslashreplace") for vertex in vertices]
    has_values = bool(rows) and len(rows[0]) == 3
    if not weighing.wanted and (not has_values or weighing.weights is False):
        return vertices, _core.Instance(len(vertices), [(row[0], row[1]) for row in rows], names)
    if rows and not has_values:
        raise _core.Error("weights need triples of two vertices and a value, and these are pairs")
    triples = [(u, v, _exact_float(value, vertices[u], vertices[v])) for u, v, value in rows if u != v]
    native = _core.Instance.from_weighted_pairs(triples, float(str(weighing.threshold or 0)),
                                                float(str(weighing.missing or 0)), names)
    for message in native.warnings:
        warnings.warn(message, stacklevel=2)
    return vertices, native


def _exact_float(value: Any, u: Any, v: Any) -> float:
    """By way of its text, so that NumPy's float32 0.1 is a tenth."""
    if isinstance(value, (float, bool)):
        return float(value)
    try:
        number = float(str(value))
    except ValueError:
        raise _core.Error(f"the weight of {u!r} and {v!r} must be a number, not {value!r}") from None
    if number == number and Decimal(repr(number)) != Decimal(str(value)):
        warnings.warn("a weight has more digits than a float, and is rounded to the nearest one", stacklevel=2)
    return number


def _rows_of(graph: Any, weighing: Weighing) -> tuple[list[Any], Rows]:
    if hasattr(graph, "get_edgelist") and hasattr(graph, "vs"):
        return _from_igraph(graph, weighing)
    if hasattr(graph, "tocoo"):
        return list(range(graph.shape[0])), _sparse_entries(graph, weighing)
    if hasattr(graph, "nodes") and hasattr(graph, "edges"):
        return _numbered(graph.edges(data=weighing.attribute) if weighing.wanted else graph.edges(), graph.nodes)
    if hasattr(graph, "columns") and hasattr(graph, "itertuples"):
        if list(graph.columns) == list(graph.index):
            return list(graph.columns), _dense_entries(graph.to_numpy(), weighing)
        return _numbered(graph.itertuples(index=False), ())
    # Two rows of two may be two edges.
    shape: tuple[int, ...] = getattr(graph, "shape", ())
    if len(shape) == 2 and shape[0] == shape[1] and (shape[0] != 2 or weighing.wanted):
        return list(range(shape[0])), _dense_entries(graph, weighing)
    if isinstance(graph, (bytes, dict)) or not hasattr(graph, "__iter__"):
        raise TypeError(f"cannot read a graph from {type(graph).__name__}")
    return _numbered(graph, ())


def _from_igraph(graph: Any, weighing: Weighing) -> tuple[list[Any], Rows]:
    vertices = graph.vs["name"] if "name" in graph.vs.attributes() else list(range(graph.vcount()))
    edges = graph.get_edgelist()
    if not weighing.wanted or not edges:
        return vertices, edges
    if weighing.attribute not in graph.es.attributes():
        raise _core.Error(f"the edges have no attribute {weighing.attribute!r}")
    return vertices, [(u, v, value) for (u, v), value in zip(edges, graph.es[weighing.attribute])]


def _values(array: Any) -> Any:
    """As Python's numbers; but short floats as their text, which tolist() would lengthen."""
    return (array.astype(str) if array.dtype.kind == "f" and array.dtype.itemsize < 8 else array).tolist()


def _sparse_entries(matrix: Any, weighing: Weighing) -> Rows:
    if matrix.shape[0] != matrix.shape[-1]:
        raise _core.Error(f"an adjacency matrix must be square, not {matrix.shape}")
    if not weighing.wanted:
        return list(zip(*(indices.tolist() for indices in matrix.nonzero())))
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    return list(zip(entries.row.tolist(), entries.col.tolist(), _values(entries.data)))


def _dense_entries(matrix: Any, weighing: Weighing) -> Rows:
    values, numbers = _values(matrix), matrix.tolist()
    upper = [(u, v) for u in range(len(values)) for v in range(u + 1, len(values))]
    triangles = [upper, [(v, u) for u, v in upper]]
    # A triangle that is all 0 is only filling.
    cells = [cell for cells in triangles if any(numbers[u][v] != 0 for u, v in cells) for cell in cells] or upper
    is_adjacency = weighing.weights is False or all(numbers[u][v] in (0, 1) for u, v in cells)
    if is_adjacency and not weighing.wanted:
        return [(u, v) for u, v in cells if numbers[u][v] != 0]
    return [(u, v, values[u][v]) for u, v in cells]


def _numbered(items: Iterable[Any], vertices: Iterable[Any]) -> tuple[list[Any], Rows]:
    number = {vertex: i for i, vertex in enumerate(vertices)}
    rows: Rows = []
    for item in items:
        lengths = (len(rows[0]),) if rows else (2, 3)
        if isinstance(item, (str, bytes)) or not hasattr(item, "__len__") or len(item) not in lengths:
            raise _core.Error(f"an edge must be a pair of vertices, or each a triple with its weight, not {item!r}")
        u, v, *value = item
        rows.append((number.setdefault(u, len(number)), number.setdefault(v, len(number)), *value))
    return list(number), rows
