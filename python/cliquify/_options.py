"""The keyword arguments, with their types. Their meanings and defaults are those of the command line."""
import inspect
import os
from decimal import Decimal
from typing import Any, Callable, Iterable, Literal, Mapping, Optional, Sequence, TypedDict, TypeVar, Union

from ._amounts import Amount

Path = Union[str, bytes, "os.PathLike[str]"]
Number = Union[float, Decimal, str]
Names = Union[str, Sequence[str]]
OnBounds = Callable[[Amount, Amount], object]  # The cost and the lower bound.
OnProgress = Callable[[int, float], object]  # The instances done, and the share of the input if that is known.


class ValueOptions(TypedDict, total=False):
    """Those that a graph in memory takes too."""
    format: Optional[str]
    columns: Union[str, Sequence[Union[str, int]], None]
    weights: Optional[bool]
    weight: Optional[str]
    threshold: Optional[Number]
    missing: Optional[Number]
    distances: bool
    repeats: Optional[Literal["max", "min", "sum", "mean"]]
    min_weight: Optional[float]
    modularity: bool
    resolution: Optional[Number]


class ConstraintOptions(TypedDict, total=False):
    """Any source takes these. Each is a file, or the same from memory."""
    together: Union[Path, Iterable[Iterable[Any]], None]
    apart: Union[Path, Iterable[Iterable[Any]], None]
    keep: Any
    one_per_species: Union[bool, Mapping[Any, Any]]
    one_per_source: Union[bool, Mapping[Any, Any]]


class InputOptions(ValueOptions, ConstraintOptions, total=False):
    encoding: Optional[str]
    header: Literal["auto", "yes", "no"]
    delimiter: Optional[str]
    max_evalue: Optional[float]
    join: bool
    fold_names: bool
    node_ids: bool
    species_tree: Optional[Path]
    outgroup: Optional[Names]
    species_regex: Optional[str]
    species_map: Optional[Path]
    qualify_names: bool
    original_names: bool
    events: Literal["auto", "tags", "overlap"]
    duplications: Optional[Path]
    dubious: Literal["speciation", "duplication"]
    overlap: Optional[float]
    root: Literal["keep", "midpoint", "reconcile", "auto", "balance", "adaptive"]
    inparalogs: Literal["apart", "together"]
    level: Optional[Names]
    strays: Literal["split", "join", "auto"]
    support: bool


class SearchOptions(InputOptions, total=False):
    clusters: Optional[int]
    max_clusters: Optional[int]
    deletion_only: bool
    insert_cost: int
    delete_cost: int
    method: str
    time_limit: Optional[float]
    budget: Union[float, Decimal, None]
    seed: int
    threads: int
    on_bounds: Optional[OnBounds]


class SolveOptions(SearchOptions, total=False):
    certificate: bool


class RunOptions(SearchOptions, total=False):
    output: Optional[Path]
    to: Optional[str]
    fasta: Optional[Path]
    summary: Optional[Path]
    report: Optional[Path]
    changes: Optional[Path]
    certificate: Optional[Path]
    min_species: int
    max_copies: int
    mark_proved: bool
    names: Optional[Path]
    skip_bad: bool
    shard: int
    shards: int
    on_progress: Optional[OnProgress]


Function = TypeVar("Function", bound=Callable[..., Any])


def takes(options: type) -> Callable[[Function], Function]:
    """Spells the options out in a function's signature, where help() and notebooks look for them."""
    def spell_out(function: Function) -> Function:
        signature = inspect.signature(function)
        own = [parameter for parameter in signature.parameters.values() if parameter.kind != parameter.VAR_KEYWORD]
        more = [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=..., annotation=annotation)
                for name, annotation in options.__annotations__.items() if name not in signature.parameters]
        setattr(function, "__signature__", signature.replace(parameters=own + more))
        return function
    return spell_out
