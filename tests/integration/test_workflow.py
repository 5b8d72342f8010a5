"""The Snakemake workflow."""
import subprocess

import pytest
from helpers import PROGRAM, ROOT, generate, run


def snakemake(folder, program):
    return subprocess.run(["snakemake", "-s", ROOT / "workflow" / "Snakefile", "--cores", "2", "--config",
                           "input=my forest.cotree", "shards=3", f"cliquify={program}", "options=--insert-cost 2"],
                          cwd=folder, capture_output=True, text=True, timeout=300)


@pytest.fixture
def single_run(tmp_path):
    odd = "'tab\tand\nbreak': ('a\"\n',b)1;\n"
    (tmp_path / "my forest.cotree").write_text(odd + generate("cograph", "--count", "40", "--vertices", "30"))
    return run("solve", tmp_path / "my forest.cotree", "--insert-cost", "2").stdout


def test_the_merged_shards_equal_a_single_run(tmp_path, single_run):
    done = snakemake(tmp_path, PROGRAM)
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "results" / "groups.tsv").read_bytes() == single_run


@pytest.mark.parametrize("signal", ["KILL", "TERM"])
def test_a_killed_job_is_run_again(tmp_path, single_run, signal):
    # Shard 2 also reads a pipe that never ends, so it is in mid-run when the signal comes.
    doomed = tmp_path / "doomed"
    doomed.write_text(f"""#!/bin/sh
case "$*" in *2/3*) sleep 3 | timeout -s {signal} 1 '{PROGRAM}' "$@" -; exit;; esac
exec '{PROGRAM}' "$@"
""")
    doomed.chmod(0o755)
    assert snakemake(tmp_path, doomed).returncode != 0
    assert not (tmp_path / "results" / "groups.tsv").exists()
    done = snakemake(tmp_path, PROGRAM)
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "results" / "groups.tsv").read_bytes() == single_run
