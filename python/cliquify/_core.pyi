from typing import Any, Callable, Iterable, Optional, Sequence


class Error(ValueError):
    ...


Names = Sequence[Sequence[bytes]]


class Constraints:
    def __init__(self, together: Names, apart: Names, keep: Names, keep_numbers: Sequence[str], /) -> None: ...


class ReadOptions:
    together: list[bytes]
    apart: list[bytes]
    keep: bytes
    one_per_species: bool
    _constraints: Constraints
    level: str
    format: str
    columns: list[str]
    weights: bool
    distances: bool
    threshold: str
    missing: str
    repeats: str
    min_weight: Optional[float]


class Instance:
    @property
    def warnings(self) -> list[str]: ...
    @property
    def name(self) -> str: ...
    @property
    def edge_count(self) -> int: ...
    @property
    def has_weights(self) -> bool: ...
    @property
    def unlisted_weight(self) -> float: ...
    def pairs_and_weights(self) -> tuple[list[tuple[int, int]], list[float]]: ...
    def edits(self, clusters: Sequence[Sequence[int]], /) -> list[tuple[int, int, bool]]: ...
    def vertex_size(self, vertex: int, /) -> int: ...
    def vertex_names(self) -> list[str]: ...
    def vertex_species(self) -> list[str]: ...


class Rows:
    def __init__(self, rows: Iterable[Any], known_vertices: Iterable[Any], /) -> None: ...
    def add_values(self, values: Iterable[Any], /) -> None: ...
    def vertices(self) -> list[Any]: ...
    def __len__(self) -> int: ...
    @property
    def has_values(self) -> bool: ...


class Builder:
    def __init__(self, names: Sequence[bytes], options: ReadOptions, value_name: str, /) -> None: ...
    def add_rows(self, rows: Rows, as_cells: bool, /) -> None: ...
    def add_matrix(self, matrix: Any, row_of: Sequence[int], /) -> None: ...
    def finish(self) -> Instance: ...


class PairColumns:
    first: int
    second: int
    weight: int
    ends_named: bool
    weight_named: bool
    sources: Optional[tuple[int, int]]


def find_columns(header: Sequence[str], options: ReadOptions, /) -> PairColumns: ...


def same_label(column: str, row: str, /) -> bool: ...


class Stream:
    def __init__(self, source: Source, options: ReadOptions, /) -> None: ...
    def next(self) -> tuple[Optional[Instance], list[bytes]]: ...


class Problem:
    delete_cost: int

    def __init__(self, clusters: Optional[int], max_clusters: Optional[int], deletion_only: bool,
                 insert_cost: int, delete_cost: int, /) -> None: ...


class Source:
    def __init__(self, paths: Sequence[bytes], /) -> None: ...
    @staticmethod
    def from_text(text: bytes, /) -> Source: ...
    @staticmethod
    def from_instance(instance: Instance, /) -> Source: ...


class WriteOptions:
    ...


class Options:
    problem: Problem


class RunOptions:
    read: ReadOptions
    solve: Options
    write: WriteOptions


class GroupOptions(RunOptions):
    def with_defaults(self, source: Source, /) -> RunOptions: ...
    @staticmethod
    def default_level(inparalogs: str, /) -> str: ...


def run(source: Source, options: RunOptions, with_rows: bool, on_bounds: Optional[Callable[[str, str], object]],
        on_progress: Optional[Callable[[int, float], object]], /
        ) -> tuple[list[dict[str, Any]], dict[str, Any], list[bytes]]: ...


def solve(instance: Instance, options: Options, certificate: bool, threads: int,
          on_bounds: Optional[Callable[[str, str], object]], /) -> dict[str, Any]: ...


def classify(instance: Instance, /) -> tuple[str, str, str, list[int]]: ...


def verify(instance: Instance, clusters: Sequence[Sequence[int]], problem: Problem,
           certificate: Optional[str], time_limit: float, proved: Sequence[bool],
           /) -> tuple[bool, str, str, int, int, str, Optional[float]]: ...


def version() -> str: ...
