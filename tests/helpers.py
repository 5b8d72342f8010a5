"""Runs the program, for the tests of the command line and of everything around it."""
import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / "tests" / "data"
EXAMPLES = ROOT / "examples"
PROGRAM = os.environ.get("CLIQUIFY", str(ROOT / "build" / "cliquify"))
SPECIES = ["--species-tree", EXAMPLES / "species.nwk"]


def run(*words, stdin=b"", status=0, **options):
    if isinstance(stdin, str):
        stdin = stdin.encode()
    done = subprocess.run([PROGRAM, *map(str, words)], input=stdin, capture_output=True, timeout=300, **options)
    done.out, done.err = done.stdout.decode(), done.stderr.decode(errors="replace")
    assert done.returncode == status, done.err
    return done


def solve(*words, stdin=b""):
    return json.loads(run("solve", *words, "--to", "json", stdin=stdin).out)


def clusters(*words, stdin=b""):
    return [cluster for instance in solve(*words, stdin=stdin)["instances"] for cluster in instance["clusters"]]


def edges(*words, stdin=b""):
    rows = [line.split("\t") for line in run("convert", *words, "--to", "edges", stdin=stdin).out.splitlines()]
    return {frozenset(row) for row in rows if row[0] != row[1]}


def pairs(text):
    """'ab bc' as two edges."""
    return {frozenset(word) for word in text.split()}


def generate(*words):
    return run("generate", *words).out
