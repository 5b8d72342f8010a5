"""Bad input, limits, signals and failing outputs."""
import gzip
import json
import os
import random
import resource
import select
import signal
import subprocess
import time

import pytest
from helpers import DATA, PROGRAM, generate, run, solve

LAUGHS = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(10))


@pytest.mark.parametrize("name, text, place, cause", [
    ("t.nwk", "(a,b)[&&NHX:D=N];\n((a,b),c));\n", "2:10", "no matching '('"),
    ("t.nwk", "(a,\n (b,c", "2:2", "never closed"),
    ("t.nwk", "(é,b:x);", "1:6", "must be a number"),
    ("t.nwk", "(a,,b);", "1:4", "no name"),
    ("t.nwk", "('a,b);", "1:2", "quote"),
    ("t.nwk", "(a:0,5,b:0,25);", "1:4", "decimal comma"),
    ("t.nwk", "(a,b)[&&NHX:D=maybe];", "1:7", "Y or N"),
    ("t.nwk", "(a,b)1\n(c,d)1;", "1:7", "';'"),
    ("t.cotree", "(a,(b,c)2)1;", "1:9", "0 (union) or 1 (join)"),
    ("t.nwk", "no tree here", "1:13", "';'"),
    ("t.tre", "#NEXUS\nbegin trees;\nend;", "1", "NEXUS"),
    ("t.nwk", "", "1", "empty"),
    ("t.nwk", "(a,b)[&&NHX:evoltype=X];", "1:7", "D, S or L"),
    ("t.nex", "#NEXUS\nbegin trees;\ntranslate 1 a, 2 b;\ntree t = (1,3);", "4:10", "not in the TRANSLATE"),
    ("t.nex", "#NEXUS\nbegin trees;\ntranslate 1 a 2 b;", "3:16", "expected ','"),
    ("t.nex", "#NEXUS\nbegin trees; [oops\n", "2:14", "never closed"),
    ("t.nex", "#NEXUS\nbegin trees;\ntree t = (a,(b", "3:13", "never closed"),
    ("t.uml_rec", "#ALEml_undated\nS: (a,b)2;\n2 reconciled G-s:\n(a,b).2;\n", "5:1", "after 1 of its 2"),
    ("t.uml_rec", "#ALEml_undated\nS: (a,b)2;\n1 reconciled G-s:\n(a,b);\n", "4:1", "no event"),
    ("t.emf", "SEQ a b c 1 2 1 g\nTREE nhx (b,c);\nDATA\nMM\n", "4", "'//'"),
    ("g.m8", "a b 9 1 1 1 1 1 1 1 0 9\na c 9 1 1\n", "2", "twelve"),
    ("g.m8", "query\ttarget\tevalue\na\tb\tlow\n", "2", "E-value"),
    ("g.tsv", "Gene stable ID\tX gene stable ID\tX homology type\na\tb\tfriend\n", "2", "homology type"),
    ("g.sif", "a pp b\nb pp\n", "2", "two cells"),
    ("g.mci", "(mclheader mcltype matrix dimensions 2x2 )\n(mclmatrix begin\n0 2 $\n)", "3", "not an index"),
    ("g.mci", "(mclheader mcltype matrix dimensions 2x2 )\n(mclmatrix begin\n0 1 $\n", "3", "ends before"),
    ("g.mci", "(mclheader mcltype matrix dimensions 999999999999x999999999999 )", "1", "limit"),
    ("table.a-b", "OrtoID\tScore\tOrtoA\tOrtoB\n1\t9\ta 1.0\tb\n", "2", "its score"),
    ("sqltable", "1\t9\tA\t1\ta\n1\t9\tB\t1\tb\n2\t9\tA\t1\tc\n", "3", "only one species"),
    ("g.gr", "p cep 100000000000 0\n", "1", "limit"),
    ("g.gr", "p cep 3 2\n1 2\n", "2", "ends after 1"),
    ("g.gr", "p cep 3 1\n1 4\n", "2", "from 1 to 3"),
    ("g.graph", "3 1\n2\n3\n\n", "4", "one end only"),
    ("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 3 0\n", "2", "not square"),
    ("g.net", "*Vertices 100000000000\n", "1", "limit"),
    ("g.gml", "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]", "3", "not a node"),
    ("g.tsv", "a\tb\nb\tc\nc\n", "3", "two vertices"),
    ("g.csv", 'a,b\n"b,c\n', "2", "quote"),
    ("g.txt", "a b\nb \0c\nc d\n", "2:3", "not a text file"),
    ("e.nlc", "p nlc 2\nv a 3\n", "2", "from 1 to 2"),
    ("e.nlc", "p nlc 2\nv a 1\nx\n", "3", "too few"),
    ("e.cw", "p cw 2\nv a 1\nv b 2\n", "3", "2 graphs"),
    ("t.xml", "<phyloxml>\n<phylogeny><clade>", "2:19", "ends inside <clade>"),
    ("t.xml", '<orthoXML><orthologGroup>\n<geneRef id="1"/></orthologGroup></orthoXML>', "2:1", "not declared"),
    ("t.xml", f'<!DOCTYPE phyloxml [<!ENTITY e0 "ha">{LAUGHS}]>\n<phyloxml>&e10;</phyloxml>', "2:11", "limit"),
    ("t.xml", '<!DOCTYPE phyloxml [<!ENTITY x SYSTEM "out">]>\n<phyloxml>&x;</phyloxml>', "2:11", "external"),
])
def test_bad_input_names_the_place_and_keeps_the_output(tmp_path, name, text, place, cause):
    (tmp_path / name).write_text(text)
    (tmp_path / "out").write_text("precious")
    message = run("solve", name, "-o", "out", "--quiet", cwd=tmp_path, status=2).err
    assert f"{name}:{place}: " in message and cause in message
    assert (tmp_path / "out").read_text() == "precious"
    assert {path.name for path in tmp_path.iterdir()} == {name, "out"}


@pytest.mark.parametrize("options, cause", [
    ("--clusters 7", "graph.cotree:1"), ("--clusters 0", "--clusters"), ("--insert-cost -1", "--insert-cost"),
    ("--method tpg", "trivially perfect"), ("--method tpg --clusters 2", "free number"), ("--method best", "auto"),
    ("--shard 0/2", "--shard"), ("--time-limit -1", "--time-limit"), ("--from tiff", "newick"), ("--to pdf", "tsv"),
    ("--delete-cost 2000000000000000000", "overflow"), ("--deletion-only --clusters 1", "no partition"),
    ("--root left", "midpoint"), ("--species-regex (", "regular expression"), ("missing.nwk", "missing.nwk"),
])
def test_bad_usage(options, cause):
    assert cause in run("solve", DATA / "graph.cotree", *options.split(), status=2).err


def test_no_input_or_other_output_is_overwritten(tmp_path):
    (tmp_path / "tree").write_text("(a,b)1;")
    for outputs in (["-o", "./tree"], ["-o", "out", "--report", "out"]):
        assert "overwritten" in run("solve", "tree", *outputs, cwd=tmp_path, status=2).err
    assert (tmp_path / "tree").read_text() == "(a,b)1;"


def test_tables_too_large_are_refused():
    cograph = generate("cograph", "--vertices", "500")
    assert "too large" in run("solve", "--method", "matrix", "--clusters", "20", stdin=cograph, status=2).err
    assert "would not fit" in run("solve", "--method", "tpg-table", stdin=generate("threshold", "40000"), status=2).err


@pytest.mark.parametrize("broken", ["B: ((a,b)1;", "B: (a,'b)1;", "B: (a,b[x)1;", "B: (a,", "B: (a,b)1"])
def test_skip_bad_loses_only_the_broken_tree(broken):
    result = solve("--skip-bad", stdin=f"A: (a,b)1;\n{broken}\nC: (a,b)0;\n")
    assert [instance["name"] for instance in result["instances"]] == ["A", "C"]
    assert len(result["skipped"]) == 1 and "stdin:" in result["skipped"][0]


def test_truncated_gzip():
    whole = gzip.compress(generate("cograph", "--count", "50").encode())
    for cut in (len(whole) // 2, len(whole) - 3):
        assert "truncated" in run("solve", stdin=whole[:cut], status=2).err


def test_a_full_disk_and_a_closed_pipe(tmp_path):
    forest = generate("tpg", "--count", "100")
    assert "No space" in run("solve", "-o", "/dev/full", stdin=forest, status=2).err
    run("solve", "-o", tmp_path / "out", stdin=forest, status=2,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
    assert not list(tmp_path.iterdir())
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([PROGRAM, "solve"], input=forest.encode(), stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (2, b"")


@pytest.fixture
def hard_graph(tmp_path):
    rng = random.Random(1)
    edges = [f"{u} {v}\n" for u in range(1, 201) for v in range(1, u) if rng.random() < 0.5]
    (tmp_path / "hard.gr").write_text(f"p cep 200 {len(edges)}\n" + "".join(edges))
    return tmp_path / "hard.gr"


def interrupt(number, text, *words, keep_open):
    """Signals the program once it has read the text, and so has set up its handlers."""
    reading, writing = os.pipe()
    process = subprocess.Popen([PROGRAM, *words], stdin=reading, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    with open(reading, "rb") as unread, open(writing, "wb", buffering=0) as pipe:
        pipe.write(text)
        while select.select([unread], [], [], 0)[0]:
            time.sleep(0.01)
        if not keep_open:
            pipe.close()
        time.sleep(0.3)
        process.send_signal(number)
        return *process.communicate(timeout=60), process.returncode


def test_sigterm_prints_the_best_so_far(hard_graph, tmp_path):
    words = ["solve", "--to", "edits", "--time-limit", "0"]
    out, _, status = interrupt(signal.SIGTERM, hard_graph.read_bytes(), *words, keep_open=False)
    (tmp_path / "edits").write_bytes(out)
    assert status == 0
    count = len((tmp_path / "edits").read_text().splitlines())
    assert run("verify", hard_graph, "--solution", tmp_path / "edits").out == f"cost {count}\n"


def test_sigint_says_that_input_was_left_unread():
    out, err, status = interrupt(signal.SIGINT, b"A: (a,b)1;\n", "solve", "--to", "json", keep_open=True)
    result = json.loads(out)
    assert status == 3 and b"left unread" in err
    assert (result["vertices"], result["status"], result["input_unread"]) == (2, "feasible", True)


@pytest.mark.parametrize("options", ["", "--clusters 9", "--deletion-only", "--method heuristic"])
def test_a_large_sparse_graph_with_no_structure(options):
    rng = random.Random(2)
    count = 80_000
    text = "".join(f"{v} {rng.randrange(count)}\n{v} {(v + 1) % count}\n" for v in range(count))
    result = solve("--time-limit", "0.5", *options.split(), stdin=text)
    assert result["vertices"] == count and result["lower_bound"] < result["cost"]


def test_out_of_time(hard_graph):
    result = solve(hard_graph, "--time-limit", "0.2")
    assert result["status"] == "feasible" and result["lower_bound"] < result["cost"]
    run("solve", hard_graph, "--time-limit", "0.2", "--require-optimal", status=3)
    run("solve", hard_graph, "--time-limit", "0.2", "--budget", "8000", status=3)
    # With no time limit, these end only because the answer is known.
    run("solve", hard_graph, "--time-limit", "0", "--budget", "10000")
    run("solve", hard_graph, "--time-limit", "0", "--budget", "100", status=1)
