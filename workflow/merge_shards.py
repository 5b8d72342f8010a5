#!/usr/bin/env python3
"""Merge the tsv outputs of --shard 1/N to N/N, in that order: merge_shards.py OUTPUT SHARD...

Shard I holds the instances I, I + N, ..., so taking one from each in turn restores the order of the input.
"""
import contextlib
import itertools
import os
import sys
from typing import BinaryIO, Iterator


def rows(shard: BinaryIO) -> Iterator[bytes]:
    """Rows as they are written; a quoted name may hold line breaks."""
    row = b""
    for line in shard:
        row += line
        if row.count(b'"') % 2 == 0:
            yield row
            row = b""


def place(row: bytes) -> tuple[bytes, int]:
    """The instance and cluster of a row."""
    end = row.index(b"\t")
    while row.count(b'"', 0, end) % 2:
        end = row.index(b"\t", end + 1)
    return row[:end], int(row[end + 1:row.index(b"\t", end + 1)])


def instances(shard: BinaryIO) -> Iterator[bytes]:
    """The rows of each instance. One ends where the name changes or the clusters are numbered anew."""
    block: list[bytes] = []
    last = (b"", 0)
    for row in rows(shard):
        name, cluster = place(row)
        if block and (name != last[0] or cluster < last[1]):
            yield b"".join(block)
            block = []
        block.append(row)
        last = (name, cluster)
    if block:
        yield b"".join(block)


def main(output: str, paths: list[str]) -> None:
    partial = output + ".partial"
    with contextlib.ExitStack() as stack, open(partial, "wb") as merged:
        shards = [stack.enter_context(open(path, "rb")) for path in paths]
        headers = [shard.readline() for shard in shards]
        merged.write(headers[0])
        for blocks in itertools.zip_longest(*map(instances, shards), fillvalue=b""):
            merged.writelines(blocks)
    os.replace(partial, output)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(sys.argv[1], sys.argv[2:])
