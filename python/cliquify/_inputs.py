"""Turns paths, Newick strings and other libraries' graphs into instances, without importing them."""
import os
import warnings
from dataclasses import dataclass, field
from typing import Any, Iterable, Iterator, Optional

from . import _core


@dataclass(frozen=True)
class Instance:
    """One graph or gene family, as `read` gives it. Every function takes it in place of its source."""
    name: str
    edge_count: int
    vertices: list[Any] = field(repr=False)
    _native: _core.Instance = field(repr=False)


def read(source: Any, **options: Any) -> Iterator[Instance]:
    """Iterate lazily over the instances of a source.

    A source is a path, a Newick string, pairs of vertices, a NetworkX or igraph graph, or a SciPy sparse
    matrix. `options` are the command line's input options, such as `species_tree="species.nwk"`; they
    apply to paths and strings.
    """
    if isinstance(source, (str, os.PathLike)):
        return _stream(_open(source, _read_options(options)))
    if options:
        raise TypeError(f"{next(iter(options))!r} is not an option for a graph in memory")
    return iter([source if isinstance(source, Instance) else _from_object(source)])


def read_one(source: Any, options: dict[str, Any]) -> Instance:
    instances = read(source, **options)
    first = next(instances, None)
    if first is None:
        raise _core.Error("the input holds no instance")
    if next(instances, None) is not None:
        raise _core.Error("the input holds several instances; use cliquify.solve_all or cliquify.read")
    return first


def _read_options(options: dict[str, Any]) -> _core.ReadOptions:
    native = _core.ReadOptions()
    for key, value in options.items():
        if key.startswith("_") or not hasattr(native, key):
            raise TypeError(f"unknown option {key!r}")
        if isinstance(value, os.PathLike):
            value = os.fsencode(value)
        elif key == "columns" and value is not None:
            value = value.split(",") if isinstance(value, str) else [str(column) for column in value]
        if value is not None:
            setattr(native, key, value)
    return native


def _open(source: "str | os.PathLike[str]", options: _core.ReadOptions) -> _core.Stream:
    if isinstance(source, str) and not os.path.exists(source):
        text = source.strip()
        if text.startswith("(") or text.endswith((";", ")")) or "\n" in text:
            return _core.Stream(source.encode(), True, options)
    if source != "-":
        os.stat(source)  # Raises the usual FileNotFoundError.
    return _core.Stream(os.fsencode(source), False, options)


def _stream(stream: _core.Stream) -> Iterator[Instance]:
    while True:
        native, messages = stream.next()
        for message in messages:
            warnings.warn(message.decode(errors="replace"), stacklevel=2)
        if native is None:
            return
        yield Instance(native.name, native.edge_count, native.vertex_names(), native)


def _from_object(graph: Any) -> Instance:
    if hasattr(graph, "get_edgelist") and hasattr(graph, "vs"):
        named = "name" in graph.vs.attributes()
        return _build(graph.vs["name"] if named else list(range(graph.vcount())), graph.get_edgelist())
    if hasattr(graph, "tocoo"):
        if graph.shape[0] != graph.shape[-1]:
            raise _core.Error(f"an adjacency matrix must be square, not {graph.shape}")
        rows, columns = graph.nonzero()
        return _build(list(range(graph.shape[0])), list(zip(rows.tolist(), columns.tolist())))
    if hasattr(graph, "nodes") and hasattr(graph, "edges"):
        return _from_pairs(graph.edges(), graph.nodes)
    if isinstance(graph, (bytes, dict)) or not hasattr(graph, "__iter__"):
        raise TypeError(f"cannot read a graph from {type(graph).__name__}")
    return _from_pairs(graph, None)


def _from_pairs(pairs: Iterable[Any], vertices: Optional[Iterable[Any]]) -> Instance:
    number = {vertex: i for i, vertex in enumerate(() if vertices is None else vertices)}
    edges = []
    for pair in pairs:
        if isinstance(pair, (str, bytes)) or not hasattr(pair, "__len__") or len(pair) != 2:
            raise _core.Error(f"an edge must be a pair of vertices, not {pair!r}")
        u, v = pair
        edges.append((number.setdefault(u, len(number)), number.setdefault(v, len(number))))
    return _build(list(number), edges)


def _build(vertices: list[Any], edges: list[tuple[int, int]]) -> Instance:
    # Ties are broken by name, so the clusters are those that the command line gives for the same graph.
    names = [str(vertex).encode(errors="backslashreplace") for vertex in vertices]
    native = _core.Instance(len(vertices), edges, names)
    return Instance(native.name, native.edge_count, vertices, native)
