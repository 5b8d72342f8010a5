#!/usr/bin/env python3
"""Merge the orthogroups tables of --shard 1/N to N/N, in that order: merge_orthogroups.py OUTPUT SHARD...

Each SHARD.tsv needs its SHARD.summary beside it, which also lists the families that have no row.
"""
import contextlib
import itertools
import os
import re
import sys
from pathlib import Path
from typing import BinaryIO, Iterator

from merge_shards import rows

Row = dict[bytes, bytes]  # Cells as they are written, by their column's header.


def cells(row: bytes) -> list[bytes]:
    return re.findall(rb'("(?:[^"]|"")*"|[^\t\n]*)[\t\n]', row)


def plain(cell: bytes) -> bytes:
    """A cell without its quotes, or the apostrophe that guards a formula."""
    text = cell[1:-1].replace(b'""', b'"') if cell.startswith(b'"') else cell
    return re.sub(rb"^'(?=['\s]*[-=+@])", b"", text)


def families(header: list[bytes], table: BinaryIO, summary: BinaryIO) -> Iterator[list[Row]]:
    """The rows of each family. A group is called family.number, and the numbers of a family rise."""
    groups = map(cells, rows(table))
    group = next(groups, None)
    for entry in itertools.islice(rows(summary), 1, None):
        prefix = plain(cells(entry)[0]) + b"."
        block: list[Row] = []
        last = 0
        while group and plain(group[0]).startswith(prefix):
            number = plain(group[0])[len(prefix):].split(b":")[0]
            if not number.isdigit() or int(number) <= last:
                break
            block.append(dict(zip(header, group)))
            last, group = int(number), next(groups, None)
        yield block
    if group:
        sys.exit(f"{table.name}: the summary beside it has no family for {group[0].decode()}")


def main(output: str, paths: list[str]) -> None:
    partial = output + ".partial"
    with contextlib.ExitStack() as stack, open(partial, "wb") as merged:
        tables = [stack.enter_context(open(path, "rb")) for path in paths]
        summaries = [stack.enter_context(open(Path(path).with_suffix(".summary"), "rb")) for path in paths]
        headers = [cells(next(rows(table))) for table in tables]
        columns = headers[0][:1] + sorted({cell for header in headers for cell in header[1:]}, key=plain)
        merged.write(b"\t".join(columns) + b"\n")
        for blocks in itertools.zip_longest(*map(families, headers, tables, summaries)):
            for row in itertools.chain(*filter(None, blocks)):
                merged.write(b"\t".join(row.get(column, b"") for column in columns) + b"\n")
    os.replace(partial, output)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(sys.argv[1], sys.argv[2:])
