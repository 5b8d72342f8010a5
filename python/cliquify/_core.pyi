from typing import Any, Optional, Sequence


class Error(ValueError):
    ...


class ReadOptions:
    level: str


class Instance:
    def __init__(self, vertices: int, edges: Sequence[tuple[int, int]], names: Sequence[bytes], /) -> None: ...

    @staticmethod
    def from_weighted_pairs(triples: Sequence[tuple[int, int, float]], threshold: float, missing: float,
                            names: Sequence[bytes], /) -> Instance: ...

    @property
    def warnings(self) -> list[str]: ...
    @property
    def name(self) -> str: ...
    @property
    def edge_count(self) -> int: ...
    def vertex_names(self) -> list[str]: ...


class Stream:
    def __init__(self, source: bytes, is_text: bool, options: ReadOptions, /) -> None: ...
    def next(self) -> tuple[Optional[Instance], list[bytes]]: ...


class Problem:
    delete_cost: int

    def __init__(self, clusters: Optional[int], max_clusters: Optional[int], deletion_only: bool,
                 insert_cost: int, delete_cost: int, /) -> None: ...


class Source:
    def __init__(self, paths: Sequence[bytes], /) -> None: ...
    @staticmethod
    def from_text(text: bytes, /) -> Source: ...


class WriteOptions:
    ...


class Options:
    problem: Problem


class RunOptions:
    read: ReadOptions
    solve: Options
    write: WriteOptions


class GroupOptions(RunOptions):
    def settled(self, source: Source, /) -> RunOptions: ...


def run(source: Source, options: RunOptions, with_rows: bool, /
        ) -> tuple[list[tuple[str, ...]], dict[str, Any], list[bytes]]: ...


def solve(instance: Instance, options: Options, certificate: bool, threads: int, /) -> dict[str, Any]: ...


def classify(instance: Instance, /) -> tuple[str, str, str, list[int]]: ...


def verify(instance: Instance, clusters: Sequence[Sequence[int]], problem: Problem,
           certificate: Optional[str], /) -> tuple[bool, str, str, int, int, str]: ...


def version() -> str: ...
