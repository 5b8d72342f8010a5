"""--together, --apart, --one-per-species and infinite weights."""
import json

import pytest
from helpers import EXAMPLES, TUTORIAL, clusters, generate, groups, run, sets, solve, write_files

TRIANGLES = "a b\nb c\na c\nx y\ny z\nx z\n"
RECORDS = [EXAMPLES / "records.csv", "--weights", "--threshold", 0.5]


@pytest.fixture
def file(tmp_path):
    return lambda text, name="rows.txt": write_files(tmp_path, {name: text}) / name


def found(*words, stdin=TRIANGLES):
    return set(map(frozenset, clusters(*words, stdin=stdin)))


def test_a_constrained_pair_costs_what_it_would_anyway(file):
    joined = solve("--together", file("a x\n"), stdin=TRIANGLES)
    assert (joined["cost"], joined["status"]) == (5, "optimal")
    assert solve("--apart", file("a b c\n"), stdin=TRIANGLES)["cost"] == 3


@pytest.mark.parametrize("text", [
    "a b c\nx y\n", "a,b,c\nx,y,\n", "a\tb\tc\r\n\r\nx\ty", "\ufeffa;b;c\nx;y\n", '# known\n"a", "b", "c"\nz\nx, y\n',
    "a\tb\tc\nx\ty\n".encode("utf-16")])
def test_rows_as_people_save_them(file, text):
    assert solve("--apart", file(text), stdin=TRIANGLES)["cost"] == 5


def test_several_files_all_count(file):
    assert solve("--apart", file("a b\n", "one"), "--apart", file("x y\n", "two"), stdin=TRIANGLES)["cost"] == 4


def test_a_contradiction_shows_its_shortest_chain(file):
    together = file("a b\nb c\nc x\nx y\nb z\nz y\n", "same")
    error = run("solve", "--together", together, "--apart", file("z\ny a\n", "other"), stdin=TRIANGLES, status=2).err
    assert [line.split(": ")[0].split("/")[-1] for line in error.splitlines()[1:]] in (
        ["same:1", "same:5", "same:6", "other:2"], ["same:6", "same:5", "same:1", "other:2"])


@pytest.mark.parametrize("option, text, more, cause", [
    ("--together", "a x\n", ["--deletion-only"], "contradict --deletion-only"),
    ("--together", "a b c x\n", ["--clusters", 4], "allow at most 3"),
    ("--apart", "a b x\n", ["--max-clusters", 2], "rows.txt:1 needs 3"),
    ("--apart", "a b\nb c\na c\n", ["--max-clusters", 2], "no partition into 2 clusters that obeys"),
    ("--apart", "a b a\n", [], "rows.txt:1: 'a' cannot be apart from itself"),
    ("--apart", "a b\n", ["--method", "flow"], "cannot obey constraints"),
    ("--apart", "p q\n", [], "no name in it")])
def test_what_cannot_be_obeyed_is_an_error_and_writes_nothing(file, tmp_path, option, text, more, cause):
    assert cause in run("solve", option, file(text), *more, "-o", tmp_path / "out", stdin=TRIANGLES, status=2).err
    assert not (tmp_path / "out").exists()


def test_names_that_match_no_vertex_are_counted(file):
    done = run("solve", "--apart", file("a p b\nq r\n"), "--to", "json", stdin=TRIANGLES)
    assert "3 names match no vertex" in done.err and json.loads(done.out)["cost"] == 2
    assert "constrains nothing" in run("solve", "--apart", file(""), stdin=TRIANGLES).err


def test_rows_across_families(file):
    row = file("human_ACT human_REC\n")
    assert groups(*TUTORIAL, "--apart", row) == groups(*TUTORIAL)
    assert "--join" in run("groups", *TUTORIAL, "--together", row, status=2).err
    assert any({"human_ACT", "human_REC"} <= group for group in groups(*TUTORIAL, "--together", row, "--join"))


def test_families_that_no_constraint_touches_keep_their_method(file):
    def methods(*words):
        return {family["name"]: family["method"] for family in solve(*TUTORIAL, "--level", "root", *words)["instances"]}

    assert methods("--apart", file("human_ACT mouse_Act\n")) == methods() | {"actin": "general"}
    assert "general" not in methods().values()


def test_one_gene_of_each_species():
    result = groups(*TUTORIAL, "--one-per-species")
    assert all(len({gene.split("_")[0] for gene in group}) == len(group) for group in result)
    assert sets("chicken_ACT fly_Act human_ACT mouse_Act zebrafish_act anemone_ACT") < result


def test_any_graph_takes_species(file):
    graph = "a1 a2\na1 b1\na2 b1\nb1 c1\na1 c1\n"
    expected = sets("a1 b1 c1", "a2")
    assert found("--one-per-source", "--species-regex", "^.", stdin=graph) == expected
    assert found("--one-per-source", "--species-map", file("a1\tA\na2\tA\nb1\tB\nc1\tC\n"), stdin=graph) == expected
    assert "--species-regex" in run("solve", "--one-per-source", stdin=graph, status=2).err
    assert sets("bank|a8 shop|12") < found(*RECORDS, "--one-per-source")


def test_a_large_ban_set_is_not_listed_pair_by_pair():
    star = "".join(f"hub leaf{i} {i + 1}\n" for i in range(100_000))
    result = solve("--weights", "--one-per-source", "--species-regex", "^.", stdin=star)
    assert (result["instances"][0]["clusters"][0], result["status"]) == (["hub", "leaf99999"], "optimal")


@pytest.mark.parametrize("plus, minus", [("inf", "-inf"), ("Infinity", "-Infinity"), ("+Inf", "-INF")])
def test_an_infinite_weight_is_a_constraint_that_costs_nothing(plus, minus):
    text = f"a b {plus}\nb c 2\na c -3\nc d {minus}\nd e 1\nc e 4\n"
    result = solve("--weights", stdin=text)
    assert (result["cost"], found("--weights", stdin=text)) == (3, sets("a b", "c e", "d"))
    assert solve("--weights", stdin=run("convert", "--weights", "--to", "edges", stdin=text).out)["cost"] == 3


def test_an_infinite_distance_keeps_apart():
    assert found("--distances", "--threshold", 9, stdin=",a,b,c\na,0,1,inf\nb,1,0,2\nc,inf,2,0\n") == sets("a b", "c")


def test_infinite_weights_that_contradict_each_other_name_their_lines():
    error = run("solve", "--weights", stdin="a b inf\nx y 1\nb c inf\na c -inf\n", status=2).err
    assert all(f"stdin:{line}: " in error for line in (1, 3, 4)) and "stdin:2" not in error


def test_verify_checks_the_constraints_and_the_certificate_rests_on_them(file, tmp_path):
    graph, apart, proof = file(TRIANGLES, "graph"), ["--apart", file("a b\n")], ["--certificate", tmp_path / "proof"]
    run("solve", graph, "-o", tmp_path / "free")
    assert "against" in run("verify", graph, "--solution", tmp_path / "free", *apart, status=1).err
    run("solve", graph, *apart, *proof, "--to", "json", "-o", tmp_path / "bound")
    check = ["verify", graph, "--solution", tmp_path / "bound", "-q"]
    assert run(*check, *apart, *proof).err == ""
    assert "a constraint that was not given" in run(*check, *proof, status=1).err
    assert "none are given" in run(*check).err
    assert "other constraints" in run(*check, "--apart", file("a x\n")).err


def test_the_json_tells_the_same_constraints_from_others(file):
    def mark(option, text):
        return solve(option, file(text), stdin=TRIANGLES)["constraints"]

    assert mark("--together", "a b c\n") == mark("--together", "c b\nb a\n") != mark("--together", "a b\n")
    assert mark("--apart", "a b\n") != mark("--together", "a b\n")
    assert "constraints" not in solve(stdin=TRIANGLES)


@pytest.mark.parametrize("seconds", [1e-6, 0.05])
def test_a_result_obeys_when_time_runs_out(file, tmp_path, seconds):
    graph = file(generate("planted", "--vertices", 3000), "graph")
    options = ["--one-per-source", "--species-regex", ".$", "--together", file("1 22 333\n")]
    run("solve", graph, *options, "--time-limit", seconds, "-o", tmp_path / "out")
    assert "accepted" in run("verify", graph, *options, "--solution", tmp_path / "out").err
