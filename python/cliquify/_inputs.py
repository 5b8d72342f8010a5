"""Sources and their options."""
import os
import warnings
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Iterator, Mapping, Optional, Sequence

from . import _core
from ._amounts import budget_units
from ._constraints import has_constraints, set_constraints, without_constraints
from ._objects import from_object
from ._options import InputOptions, ValueOptions, takes

if TYPE_CHECKING:
    from typing_extensions import Unpack

_SPECIES_OPTIONS = ("species_regex", "species_map")  # For `one_per_species`, a graph in memory takes them too.


@dataclass(frozen=True)
class Instance:
    """One graph or gene family, as `read` gives it. Every function takes it in place of its source."""
    name: str
    edge_count: int
    vertices: list[Any] = field(repr=False)
    _native: _core.Instance = field(repr=False)

    @property
    def has_weights(self) -> bool:
        return self._native.has_weights

    @cached_property
    def species(self) -> list[Optional[str]]:
        """For each of `vertices`; None where it is not known."""
        return [name or None for name in self._native.vertex_species()]

    @cached_property
    def pairs(self) -> list[tuple[Any, Any]]:
        """Those whose weight is not `unlisted_weight`: without weights, the edges."""
        return [(self.vertices[u], self.vertices[v]) for u, v in self._native.pairs_and_weights()[0]]

    @cached_property
    def weights(self) -> list[float]:
        """For each of `pairs`. Without weights an edge weighs 1, and any other pair -1."""
        return self._native.pairs_and_weights()[1]

    @property
    def unlisted_weight(self) -> float:
        """Times the `sizes` of the two vertices."""
        return self._native.unlisted_weight

    @cached_property
    def sizes(self) -> list[int]:
        """For each of `vertices`: 1, or under modularity its degree."""
        return list(map(self._native.vertex_size, range(len(self.vertices))))


@takes(InputOptions)
def read(source: Any, **options: "Unpack[InputOptions]") -> Iterator[Instance]:
    """Iterate lazily over the instances of a source.

    A source is a path, a Newick string, pairs of vertices or triples with a weight, a NetworkX or igraph graph,
    or a table or matrix of NumPy, SciPy or pandas. For paths and strings, `options` are the command line's input
    options, such as `species_tree="species.nwk"`. The others take those for weights and columns, and `weight` for
    the name of an edge attribute or a column. Any source takes the constraints `together`, `apart`, `keep` and
    `one_per_species`, from files or from memory.
    """
    return read_all(source, options)


def read_all(source: Any, options: Mapping[str, Any]) -> Iterator[Instance]:
    if isinstance(source, (str, os.PathLike)):
        return _stream(_open(source, options))
    own = {key: value for key, value in without_constraints(options).items()
           if key not in _SPECIES_OPTIONS or not has_constraints(options)}
    for key in own:
        if isinstance(source, Instance) or key not in ValueOptions.__annotations__:
            raise TypeError(f"{key!r} is not an option for a graph in memory")
    instance = source if isinstance(source, Instance) else _from_memory(source, own)
    return iter([_constrained(instance, options) if has_constraints(options) else instance])


def _from_memory(source: Any, options: Mapping[str, Any]) -> Instance:
    native_options = _core.ReadOptions()
    set_options({key: value for key, value in options.items() if key not in ("weight", "weights")}, native_options)
    vertices, native = from_object(source, native_options, options.get("weights"), options.get("weight"))
    for message in native.warnings:
        warnings.warn(message, stacklevel=4)
    return Instance(native.name, native.edge_count, vertices, native)


def _constrained(instance: Instance, options: Mapping[str, Any]) -> Instance:
    native_options = _core.ReadOptions()
    set_options({key: options.get(key) for key in _SPECIES_OPTIONS}, native_options)
    set_constraints(options, native_options, instance.vertices, instance._native)
    stream = _core.Stream(_core.Source.from_instance(instance._native), native_options)
    # Names that match no vertex are only known at the stream's end.
    native, = _natives(stream, known_warnings=instance._native.warnings)
    return replace(instance, _native=native)


def read_one(source: Any, options: Mapping[str, Any]) -> Instance:
    instances = read_all(source, options)
    first = next(instances, None)
    if first is None:
        raise _core.Error("the input holds no instance")
    if next(instances, None) is not None:
        raise _core.Error("the input holds several instances; use cliquify.solve_all or cliquify.read")
    return first


def set_options(options: Mapping[str, Any], *targets: object) -> None:
    """Sets each option on the first of the native objects that has it."""
    for key, value in options.items():
        target = next((target for target in targets if not key.startswith("_") and hasattr(target, key)), None)
        if target is None:
            raise TypeError(f"unknown option {key!r}")
        if isinstance(value, os.PathLike):
            value = os.fsencode(value)
        elif key == "columns" and value is not None:
            value = value.split(",") if isinstance(value, str) else [str(column) for column in value]
        elif key in ("level", "outgroup") and isinstance(value, (tuple, list)):
            value = ",".join(value)
        elif key in ("threshold", "missing", "resolution") and value is not None:
            value = str(value)
        elif key == "budget" and value is not None:
            value = budget_units(value)
        if value is not None:
            setattr(target, key, value)


def require_positive(options: Mapping[str, Any]) -> None:
    """The native options cannot hold a negative count, and take a delete cost of 0 for the default."""
    for key in ("clusters", "max_clusters", "insert_cost", "delete_cost", "max_copies"):
        if options.get(key) is not None and options[key] < 1:
            raise _core.Error(f"{key} must be at least 1")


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


def _open(source: "str | os.PathLike[str]", options: Mapping[str, Any]) -> _core.Stream:
    native = _core.ReadOptions()
    set_options(without_constraints(options), native)
    set_constraints(options, native)
    if is_text(source):
        return _core.Stream(_core.Source.from_text(str(source).encode()), native)
    return _core.Stream(_core.Source([existing_path(source)]), native)


def _natives(stream: _core.Stream, known_warnings: Sequence[str] = ()) -> Iterator[_core.Instance]:
    while True:
        native, messages = stream.next()
        for message in (text.decode(errors="replace") for text in messages):
            if message not in known_warnings:
                warnings.warn(message, stacklevel=3)
        if native is None:
            return
        yield native


def _stream(stream: _core.Stream) -> Iterator[Instance]:
    return (Instance(native.name, native.edge_count, native.vertex_names(), native) for native in _natives(stream))
