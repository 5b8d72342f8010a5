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
        return _stream(_open(source, options))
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


def set_options(options: dict[str, Any], *targets: object) -> None:
    """Sets each option on the first of the native objects that has it."""
    for key, value in options.items():
        target = next((target for target in targets if not key.startswith("_") and hasattr(target, key)), None)
        if target is None:
            raise TypeError(f"unknown option {key!r}")
        if isinstance(value, os.PathLike):
            value = os.fsencode(value)
        elif key == "columns" and value is not None:
            value = value.split(",") if isinstance(value, str) else [str(column) for column in value]
        elif key == "level" and isinstance(value, (tuple, list)):
            value = ",".join(value)
        if value is not None:
            setattr(target, key, value)


def is_text(source: Any) -> bool:
    """Whether a source is a file's content, not its name."""
    if not isinstance(source, str) or os.path.exists(source):
        return False
    text = source.strip()
    return text.startswith("(") or text.endswith((";", ")")) or "\n" in text


def existing_path(path: "str | os.PathLike[str]") -> bytes:
    if path != "-":
        os.stat(path)  # Raises the usual FileNotFoundError.
    return os.fsencode(path)


def _open(source: "str | os.PathLike[str]", options: dict[str, Any]) -> _core.Stream:
    native = _core.ReadOptions()
    set_options(options, native)
    if is_text(source):
        return _core.Stream(str(source).encode(), True, native)
    return _core.Stream(existing_path(source), False, native)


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
