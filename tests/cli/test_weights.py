"""--weights: its readers, its exact decimals, and every output."""
import json
from decimal import Decimal

import pytest
from helpers import DATA, clusters, edges, pairs, run, solve, weights, write_files

# The cheapest edit parts b and c.
SIGNED = "a b 2.5\nb c 0.3\na c -1\nc d 4\n"
WEIGHTS = {"ab": "2.5", "bc": "0.3", "ac": "-1", "cd": "4"}
NUMBERED = {"12": "2.5", "23": "0.3", "13": "-1", "34": "4"}
ROWS = [["1", "2.5", "-1", "0"], ["2.5", "1", "0.3", "0"], ["-1", "0.3", "1", "4"], ["0", "0", "4", "1"]]


def table(header, labels, delimiter=",", rows=ROWS):
    body = [[label, *row] for label, row in zip(labels, rows)] if labels else rows
    return "".join(delimiter.join(row) + "\n" for row in ([header] if header else []) + body)


def hit(query, subject, bits):
    return f"{query}\t{subject}\t99.0\t100\t1\t0\t1\t100\t1\t100\t1e-30\t{bits}\n"


def test_a_signed_network():
    result = solve("--weights", stdin=SIGNED)
    assert (result["cost"], result["lower_bound"], result["status"], result["edges"]) == (0.3, 0.3, "optimal", 3)
    assert (result["instances"][0]["insertions"], result["instances"][0]["deletions"]) == (0, 1)
    assert clusters("--weights", stdin=SIGNED) == [["a", "b"], ["c", "d"]]


def test_threshold_and_missing():
    scores = "a b 60\nb c 70\n"
    assert [solve("--weights", "--threshold", 50, *more, stdin=scores)["cost"]
            for more in ([], ["--missing", 47], ["--missing", 50], ["--missing", "-1e3"])] == [10, 3, 0, 10]
    assert solve("--weights", "--missing", 1, stdin="a b -5\nc d -5\n")["cost"] == 2


def test_costs_and_constraints():
    cost = lambda *words: solve("--weights", *words, stdin=SIGNED)["cost"]  # noqa: E731
    assert [cost("--clusters", 1), cost("--clusters", 3), cost("--max-clusters", 1)] == [1, 2.8, 1]
    assert [cost("--delete-cost", 10), cost("--delete-cost", 10, "--deletion-only")] == [1, 3]
    run("solve", "--weights", "--budget", "0.3", stdin=SIGNED)
    assert "budget 0.29: no" in run("solve", "--weights", "--budget", "0.29", stdin=SIGNED, status=1).err
    assert "--budget must be" in run("solve", "--budget", "1,000", stdin=SIGNED, status=2).err


def test_decimals_are_exact():
    text = "a b 0.1\nb c 9\na c -9\nd e 0.2\ne f 9\nd f -9\ng h 1234567890123.001\nh i 9e12\ng i -9e12\n"
    written = run("solve", "--weights", "--to", "json", stdin=text)
    assert json.loads(written.out, parse_float=Decimal)["cost"] == Decimal("1234567890123.301")
    assert "warning" not in written.err and "cost 1,234,567,890,123.301, proved" in written.err


@pytest.mark.parametrize("value", ["0.12345678901234567890123", "1e-300", "1e300"])
def test_too_many_digits_are_rounded_with_a_warning(value):
    assert "rounded to the nearest multiple of 1e" in run("solve", "--weights", stdin=SIGNED + f"d e {value}\n").err


@pytest.mark.parametrize("value", ["nan", "NaN", "infinite", "NA", ""])
def test_a_bad_weight_is_an_error_with_its_line(value):
    error = run("solve", "--weights", "--from", "edges", stdin=SIGNED + f"d e {value}\n", status=2).err
    assert ":5:" in error and "weight" in error


def test_of_a_repeated_pair_the_highest_value_counts():
    assert weights("--weights", stdin=SIGNED + "b a 7\nc a -2\n") == WEIGHTS | {"ab": "7"}
    assert "2 pairs are listed with different" in run("solve", "--weights", stdin=SIGNED + "b a 7\nc a -2\n").err
    assert "warning" not in run("solve", "--weights", stdin=SIGNED + "b a 2.50\n").err


def test_a_blast_hit_has_its_bit_score():
    hits = hit("a", "a", 300) + hit("a", "b", 80.5) + hit("b", "a", 82) + hit("b", "c", 45)
    assert weights("--weights", "--threshold", 50, stdin=hits) == {"ab": "32", "bc": "-5", "ac": "-50"}
    assert "warning" not in run("solve", "--weights", "--threshold", 50, stdin=hits).err
    assert "--threshold" in run("solve", "--weights", stdin=hits).err


@pytest.mark.parametrize("suffix", ["abc", "csv", "ensembl", "gml", "graphml", "mtx", "net", "possvm", "proteinortho",
                                    "m8", "mci", "inparanoid"])
def test_every_reader_with_weights_passes_them_on(suffix):
    path = DATA / f"graph.{suffix}"
    found = weights(path, "--weights", *(["--columns", "1,2,3"] if suffix == "m8" else []))
    assert {frozenset(pair) for pair in found} == edges(path)
    assert [pair for pair, weight in found.items() if float(weight) < 1] == ["45"]


@pytest.mark.parametrize("suffix", ["gr", "nhx", "cotree", "nlc", "sif"])
def test_an_input_with_no_weights_is_refused(suffix):
    assert "--weights needs" in run("solve", DATA / f"graph.{suffix}", "--weights", status=2).err


def test_a_threshold_is_never_ignored():
    assert "need --weights" in run("solve", "--threshold", 1, stdin=SIGNED, status=2).err


@pytest.mark.parametrize("text", ["4\n2.5 -1 0\n0.3 0\n4\n", "\ufeff4\r\n 2.5\t-1 0 \r\n\r\n0.3 0\r\n4"])
def test_cplib_is_detected_and_implies_weights(text):
    assert weights(stdin=text) == NUMBERED


def test_cplib_lines_may_end_anywhere():
    assert weights("--from", "cplib", stdin="4 2.5\n-1 0 0.3 0 4") == NUMBERED
    assert "ends before the 6 weights" in run("solve", "--from", "cplib", stdin="4\n1 2 3\n", status=2).err
    assert "more than the 3 weights" in run("solve", "--from", "cplib", stdin="3\n1 2 3 4\n", status=2).err
    run("solve", stdin="4\n1 2\n2 3\n3 4\n", status=2)  # Six numbers, but edges.


@pytest.mark.parametrize("text, expected", [
    (table([], "", " "), NUMBERED),
    (table(["", *"abcd"], "abcd"), WEIGHTS),
    (table(["gene", *"abcd"], "abcd", "\t"), WEIGHTS),
    (table([f'"{name}"' for name in "abcd"], [f'"{name}"' for name in "abcd"], " "), WEIGHTS),
    (table([*"abcd"], ""), WEIGHTS),
    (table([], "abcd", "\t"), WEIGHTS),
    ("4\n" + table([], "abcd", " "), WEIGHTS),
    ("My scores,,,,\n" + table(["", *"abcd"], "abcd"), WEIGHTS),
    (table(["", *"abcd"], "dcba", rows=ROWS[::-1]), WEIGHTS),
    (table([], "", rows=[["n/a", "25e-1", *ROWS[0][2:]], *ROWS[1:]]), NUMBERED),
    (table([], "", rows=[["", *ROWS[0][1:]], *ROWS[1:]]), NUMBERED),
    (table(["", *"1234"], "1234"), NUMBERED),
    (table([*"1234"], ""), NUMBERED),
    (table(["", "X1", "X2", "X3", "X4"], "1234"), NUMBERED),
    (table(["", *"abcd"], "abcd", ";").replace(".", ","), WEIGHTS),
    (",a,b,c,d\na,,2.5,-1,0\nb,2.5,NA,0.3,0\nc,-1,0.3,-,4\nd,0,0,4,\n", WEIGHTS),
    (",a,b,c,d\na,0,2.5,-1,0\nb,0,0,0.3,0\nc,0,0,0,4\nd,0,0,0,0\n", WEIGHTS),
])
def test_matrices_are_detected_under_weights(text, expected):
    assert weights("--weights", stdin=text) == weights("--weights", "--from", "matrix", stdin=text) == expected


def test_a_matrix_without_weights_is_an_adjacency_matrix():
    assert edges("--from", "matrix", stdin=",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n") == pairs("ab bc")


@pytest.mark.parametrize("text, cause", [
    ("0 5 7\n5 0 2\n", "not square"), ("0 5\n5 0\n3 3\n", ":3: the matrix is not square"),
    ("0 5 7\n5 0\n7 2 0\n", ":2: this row has 2 values"), (",a,b\na,0,x\nb,1,0\n", ":2: a weight must be a number"),
    (",a,b\na,0,1\nc,1,0\n", ":3: the row 'c' has no column"), (",a,a\na,0,1\na,1,0\n", ":1: the label 'a' is there"),
    (",a,b,c\nb,1\na,2,1\nc,1,1,0\n", ":2: the rows of a triangle must"),
    ("0.8\n-0.4 -0.3\n-0.2 0.1 0.7\n", "this row has 3 values"),
])
def test_a_broken_matrix(text, cause):
    assert cause in run("solve", "--weights", "--from", "matrix", stdin=text, status=2).err


def test_join_weighs_the_whole_graph(tmp_path):
    write_files(tmp_path, {"one.tsv": "a b 2.5\nb c 0.1\n", "two.tsv": "c b 0.3\na c -1\nc d 4\n"})
    assert weights(tmp_path, "--weights", "--join") == WEIGHTS


def test_totals_over_instances_with_other_decimals(tmp_path):
    folder = write_files(tmp_path / "in", {"one.tsv": SIGNED, "two.tsv": "x y 0.125\ny z 3\nx z -2\n"})
    run("solve", folder, "--weights", "--to", "json", "-o", tmp_path / "out.json")
    assert run("verify", folder, "--solution", tmp_path / "out.json").out == "cost 0.425\n"


@pytest.mark.parametrize("form", ["tsv", "groups", "edits", "json"])
def test_verify_reads_every_output_and_its_certificate(tmp_path, form):
    files = ["--certificate", tmp_path / "proof"]
    options = ["--weights", "--threshold", "0.1", "--missing", "0.1"]
    text = SIGNED + "d e 3\n"  # c and e share a cluster, and weigh 0.
    run("solve", *options, "--to", form, "-o", tmp_path / "out", *files, stdin=text)
    checked = ["verify", "--solution", tmp_path / "out", *files]
    assert run(*checked, *([] if form == "json" else options), stdin=text).out == "cost 0.2\n"
    run(*checked, *options, stdin=text.replace("a c -1", "a c 0"), status=1)


def test_verify_compares_and_rejects(tmp_path):
    write_files(tmp_path, {"one": "a\tb\tc\td\n", "edits": "a b\n",
                           "claim": '{"clusters": [["a", "b"], ["c", "d"]], "cost": 0.31}'})
    table = run("verify", "--weights", "--solution", tmp_path / "one", "--compare", stdin=SIGNED).out
    assert table.splitlines()[-1].split("\t") == ["total", "1", "0", "1", "0.3", "1", "0", "0.7", "optimal"]
    assert "0.31, but it is 0.3" in run("verify", "--weights", "--solution", tmp_path / "claim", stdin=SIGNED,
                                        status=1).err
    write_files(tmp_path, {"edits": ""})
    run("verify", "--weights", "--solution", tmp_path / "edits", "--solution-format", "edits", stdin=SIGNED, status=1)


def test_the_other_commands():
    assert "\t0.3\t0\t1\t0.3\toptimal" in run("solve", "--weights", "--to", "summary", stdin=SIGNED).out
    assert run("solve", "--weights", "--to", "edits", stdin=SIGNED).out == "b c\n"
    assert "induced P4" in run("classify", "--weights", stdin=SIGNED).out
    assert "cannot hold weights" in run("convert", "--weights", "--to", "pace", stdin=SIGNED, status=2).err
    assert "needs equal weights" in run("solve", "--weights", "--method", "flow", stdin=SIGNED, status=2).err
    assert "cost 0.3" in run("groups", "--weights", stdin=SIGNED).err
