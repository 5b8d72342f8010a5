"""Other tools' files, and their names for genes."""
import gzip

import pytest
from helpers import clusters, edges, groups, pairs, run, sets, weights, write_files

TREE = "((ape_{}:1,bat_{}:1):1,cow_{}:2);"


def graphml(keys, nodes, edge=""):
    return (f'<graphml xmlns:y="y">{keys}<graph>' + "".join(f'<node id="n{i}">{n}</node>' for i, n in enumerate(nodes))
            + f'<edge source="n0" target="n1">{edge}</edge></graph></graphml>')


GEPHI = graphml('<key id="l" for="node" attr.name="label"/>', [f'<data key="l">{name}</data>' for name in "ab"])


def test_the_labels_of_gephi_and_yed():
    yed = graphml('<key id="g" for="node" yfiles.type="nodegraphics"/>',
                  [f'<data key="g"><y:ShapeNode><y:NodeLabel>{v}</y:NodeLabel></y:ShapeNode></data>' for v in "ab"])
    assert clusters(stdin=GEPHI) == clusters(stdin=yed) == [["a", "b"]]
    assert clusters("--node-ids", stdin=GEPHI) == clusters(stdin=GEPHI.replace(">b<", ">a<")) == [["n0", "n1"]]


def test_a_stored_solution_may_name_nodes_by_id(tmp_path):
    write_files(tmp_path, {"graph": GEPHI, "out": "n0\tn1\n", "wrong": "n0\tn2\n"})
    assert "--node-ids" in run("verify", tmp_path / "graph", "--solution", tmp_path / "out").err
    run("verify", tmp_path / "graph", "--solution", tmp_path / "wrong", status=1)


def test_columns_name_an_attribute():
    xml = graphml('<key id="s" for="edge" attr.name="Sign"/>', ["", ""], '<data key="s">-2</data>')
    gml = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight 5 sign -2 ] ]"
    options = ["--weights", "--columns", "source,target,sign"]
    assert (weights(*options, stdin=xml), weights(*options, stdin=gml)) == ({"n0n1": "-2"}, {"12": "-2"})
    assert "--columns" in run("solve", "--weights", stdin=xml, status=2).err


def test_bipartite_konect():
    assert edges(stdin="% bip unweighted\n% 2 1 2\n1 1\n1 2\n") == sets("L1 R1", "L1 R2")


def test_eggnog_mapper():
    text = "## emapper\n#query\torth_type\tspecies\torthologs\nq\tseed\tNewt(1)\t*a\nq\tone2many\tWren(2)\tb,*c\n"
    assert edges(stdin=text) == pairs("qa qb qc")
    assert run("groups", "--to", "counts", stdin=text).out.split()[:4] == ["Orthogroup", "Newt", "Wren", "query"]
    seeds = ("##diamond blastp --outfmt 6 qseqid sseqid pident length evalue bitscore\n"
             "#qseqid\tsseqid\tevalue\tbitscore\nq\ta\t1e-9\t70\n")
    assert weights("--weights", stdin=seeds) == {"aq": "70"}


def test_broccoli(tmp_path):
    found = "dir_step3/orthologous_groups.txt"
    write_files(tmp_path, {"dir_step4/orthologous_pairs.txt": "a\tb\nc\td\n",
                           found: "#OG_name\tprotein_names\nOG_1\ta b\nOG_2\tc d b\n"})
    assert groups(tmp_path) == sets("a b", "c d")
    assert run("verify", tmp_path, "--solution", tmp_path / found).out == "cost 0\n"
    assert "Broccoli" in run("solve", tmp_path / found, status=2).err


def test_biomarts_columns_are_species(tmp_path):
    fish, mouse = "ENSDARG0000000000", "ENSMUSG0000000000"
    write_files(tmp_path, {"1.csv": f"Gene stable ID,Mouse gene stable ID\n{fish}1,{mouse}1\n{fish}2,\n",
                           "2.csv": f"Gene stable ID,Zebrafish gene stable ID\n{mouse}1,{fish}1\n"})
    assert run("groups", tmp_path / "1.csv", "--to", "counts").out.split()[1:3] == ["ENSDARG", "mouse"]
    assert run("groups", tmp_path, "--to", "counts").out.split()[1:4] == ["mouse", "zebrafish", "Total"]


def test_pajek():
    start = '*Vertices 3 1\n1 "a&#34;"\n2 b\n3 c\n'
    assert weights("--weights", stdin=start + "*Edges\n2 3 c Red\n*Permutation p\n*Vertices 3\n3\n2\n1\n")["bc"] == "1"
    assert clusters(stdin=start + "*Matrix\n0 1\n") == [['a"', "c"], ["b"]]
    second = start + "*Partition p\n*Vertices 3\n1\n1\n2\n*Network two\n*Vertices 2\n"
    assert ":10: a second network" in run("solve", stdin=second, status=2).err


@pytest.mark.parametrize("text, cause", [("real lower\n2 2 1\n2 1 1\n", "no symmetry"),
                                         ("real general\n2 2 1\n2 1\n", ":3: the entry has no value")])
def test_a_broken_matrix_market_file(text, cause):
    assert cause in run("solve", stdin="%%MatrixMarket matrix coordinate " + text, status=2).err


def test_a_line_end_after_gzip():
    assert edges(stdin=gzip.compress(b"a b\n") + b"\r\n") == pairs("ab")


def test_nexus_links_and_letter_case():
    taxa = "#NEXUS\nbegin taxa; title A; taxlabels a1 b1; end;\nbegin taxa; title B; taxlabels a2 b2; end;\n"
    for trees, genes in (("link taxa = a; tree t = (1,2);", "a1 b1"),
                         ("translate X a3, Y b3; tree t = (x,y);", "a3 b3")):
        assert groups("--species-regex", "^.", stdin=f"{taxa}begin trees; {trees} end;") == sets(genes)


def test_nhx_keeps_other_tags_and_supports_stay_with_their_branches():
    tree = "(a/1-9:1[&&NHX:E=1.1],(b:1,(c:1,d:9)[&&NHX:B=70]:1)[&&NHX:B=90]:1,e:1);"
    written = run("solve", "--species-regex", "^.", "--root", "midpoint", "--to", "nhx", stdin=tree).out
    assert "(a/1-9:1[&&NHX:S=a:OG=stdin%3A1.1:E=1.1],e:1[&&NHX:S=e:OG=stdin%3A1.1]):1[&&NHX:D=N:B=90]" in written
    assert written.count("B=70") == 1


@pytest.mark.parametrize("gene, record", [
    ("P11111", "sp|P11111|KIN_APE Kinase OS=Ape"), ("KIN_APE", "sp|P11111|KIN_APE"), ("tr|P11111|KIN_APE", "P11111"),
    ("ENSAP01", "ENSAP01.3 pep"), ("ENSAP01.3", "ENSAP01"), ("XP_012345", "gi|77|ref|XP_012345.2|"),
    ("g1.t1", "g1.t1")])
@pytest.mark.parametrize("more", [[], ["--qualify-names"]])
def test_one_rule_finds_a_gene(tmp_path, gene, record, more):
    word = record.split()[0]
    write_files(tmp_path, {"species": "((ape,bat),cow);", "names": f"{word}\tKIN\n",
                           "fa/ape.fa": f">{record}\nMK\n//\n", "map": f"{word}\tape\nx\tbat\ny\tcow\n"})
    tree = TREE.format(gene, "x", "y")
    run("groups", "--species-map", tmp_path / "map", "--names", tmp_path / "names", *more, "--to", "fasta",
        "--fasta", tmp_path / "fa", "-o", tmp_path / "out", stdin=tree)
    (written,) = (tmp_path / "out").iterdir()
    assert "KIN" in written.name and written.read_text().splitlines()[1:] == ["MK"]


def test_an_isoform_is_no_version(tmp_path):
    write_files(tmp_path, {"names": "AT1G01010.2\tKIN\n"})
    done = run("groups", "--species-regex", "^...", "--names", tmp_path / "names",
               stdin=TREE.format("AT1G01010.1", 1, 2))
    assert "no group has a name" in done.err


def test_species_as_ncbi_and_treebest_write_them(tmp_path):
    write_files(tmp_path, {"species": "(('Newtia sp. K1',ape*),'Wrenia sp. 2');"})
    tree = "((Newtia_sp._K1_g1,APE_g1),wrenia_sp_2|g1);"
    written = run("groups", "--species-tree", tmp_path / "species", "--to", "counts", stdin=tree).out
    assert written.splitlines()[0].split("\t")[1:4] == ["Newtia sp. K1", "Wrenia sp. 2", "ape"]


@pytest.mark.parametrize("outgroup, rooted", [
    ("e", "(e:3,(d:1,(c:2,(a:1,b:1):1):1):3);"), ("d,e", "((d:1,e:6):0.5,(c:2,(a:1,b:1):1):0.5);"),
    ("b,a", "((c:2,(d:1,e:6):1):0.5,(a:1,b:1):0.5);"), ("a", "(a:0.5,(b:1,(c:2,(d:1,e:6):1):1):0.5);"),
    ("a,c", "((d:1,e:6):0.5,(c:2,(a:1,b:1):1):0.5);")])
def test_an_outgroup_roots_the_species_tree(tmp_path, outgroup, rooted):
    def clades(text):
        opened, found = [], set()
        for at, mark in enumerate(text):
            if mark == "(":
                opened.append(at)
            elif mark == ")":
                found.add(frozenset(filter(str.isalpha, text[opened.pop():at])))
        return found

    write_files(tmp_path, {"species": "(a:1,b:1,(c:2,(d:1,e:6)90:1)80:1);"})
    words = ["groups", "--species-tree", tmp_path / "species", "--to", "cafe", "-o", tmp_path / "counts"]
    assert "looks unrooted" in run(*words, stdin="(a_1,b_1);").err
    assert "looks unrooted" not in run(*words, "--outgroup", outgroup, stdin="(a_1,b_1);").err
    assert clades((tmp_path / "counts.nwk").read_text()) == clades(rooted)
    assert "no species 'z'" in run(*words, "--outgroup", "z", stdin="(a_1,b_1);", status=2).err


def test_cafe_gets_the_levels_tree_and_a_column_for_each_leaf(tmp_path):
    write_files(tmp_path, {"species": "((('Homo sapiens':1,(mouse:0.5):0.5)M:1,fish:2)V:1,fly:3);"})
    done = run("groups", "--species-tree", tmp_path / "species", "--level", "V", "--to", "cafe", "-o", tmp_path / "out",
               stdin="F: ((Homo_sapiens_a,mouse_a),fly_a);")
    assert (tmp_path / "out").read_text() == "Desc\tFamily ID\tHomo_sapiens\tfish\tmouse\n(null)\tF.1\t1\t0\t1\n"
    assert (tmp_path / "out.nwk").read_text() == "((Homo_sapiens:1,mouse:1):1,fish:2);\n"
    assert "out.nwk" in done.err and "warning" not in done.err
