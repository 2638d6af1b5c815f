"""Files that must be read, and read right."""

import csv
import gzip
import json
import random

import networkx as nx
import pytest
import scipy.io

from support.paths import ROOT

SAMPLES = sorted(
    set((ROOT / "tests/data/formats").iterdir()) - {ROOT / "tests/data/formats/README.md"}
)
# The ends of the long edge, where those are not 3 and 4.
PAIRS = {"json": ("West", "East"), "graph6": (2, 3), "sparse6": (2, 3)}
UNWEIGHTED = {"pace", "graph6", "sparse6", "sif"}

WAYS_TO_SAVE = {
    "as it is": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows code page": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "blank lines around": lambda text: f"\n{text}\n \n".encode(),
    "trailing spaces": lambda text: text.replace("\n", " \n").encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip in two parts": lambda text: b"".join(
        gzip.compress(p.encode()) for p in (text[:2], text[2:])
    ),
}


@pytest.mark.parametrize("way", WAYS_TO_SAVE)
@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.name)
def test_every_format_however_it_is_saved(nonsep_cli, sample, way):
    kind = sample.name.split(".")[0]
    text = sample.read_text(encoding="utf-8")
    file = nonsep_cli.write(WAYS_TO_SAVE[way](text))
    info = nonsep_cli.json("info", file)
    assert (info["format"], info["vertices"], info["edges"]) == (kind, 4, 5)
    source, target = PAIRS.get(kind, (3, 4))
    length = nonsep_cli.json("solve", file, "--from", source, "--to", target)["length"]
    assert length == (1 if kind in UNWEIGHTED else 3)
    if "rich" in text:
        assert nonsep_cli.json("solve", file, "--from", "Zürich", "--to", target)["length"] == 1


def write_json(graph, path):
    path.write_text(json.dumps(nx.node_link_data(graph)))


def write_matrix(graph, path):
    with open(path, "wb") as file:
        scipy.io.mmwrite(file, nx.to_scipy_sparse_array(graph))


def write_dense_matrix(graph, path):
    with open(path, "wb") as file:
        scipy.io.mmwrite(file, nx.to_numpy_array(graph))


def write_csv(graph, path):
    nx.to_pandas_edgelist(graph).to_csv(path)


@pytest.mark.parametrize(
    ("write", "first_id", "weighted"),
    [
        (nx.write_edgelist, 0, True),
        (nx.write_weighted_edgelist, 0, True),
        (nx.write_gml, 0, True),
        (nx.write_graphml, 0, True),
        (nx.write_graph6, 0, False),
        (nx.write_sparse6, 0, False),
        (write_json, 0, True),
        (write_csv, 0, True),
        (write_matrix, 1, True),
        (write_dense_matrix, 1, True),
    ],
)
@pytest.mark.parametrize("size", [4, 8, 16, 70])
def test_each_edge_that_another_library_writes_arrives(nonsep_cli, write, first_id, weighted, size):
    graph = nx.gnp_random_graph(size, 0.3, seed=size)
    nx.add_cycle(graph, range(size))
    lengths = random.Random(size)
    for *_, data in graph.edges(data=True):
        data["weight"] = lengths.randint(100, 199) / 4  # an edge is then shorter than any detour
    write(graph, nonsep_cli.folder / "graph")
    assert nonsep_cli.json("info", "graph")["edges"] == graph.number_of_edges()
    pairs = "".join(f"{u + first_id} {v + first_id}\n" for u, v in graph.edges)
    run = nonsep_cli.run("batch", "graph", "--pairs", "-", "--length-only", input=pairs)
    expected = [length if weighted else 1 for *_, length in graph.edges(data="weight")]
    assert list(map(float, run.stdout.split())) == expected


@pytest.mark.parametrize(
    ("text", "options", "length"),
    [
        ("Lines in 2026,,\n,,\nfrom,to,km\na,b,2\n,,\n\nb,c,4\nc,a,4\n", [], 2),
        ("Lines\n\nfrom to km\na b 2\nb c 4\nc a 4\n", [], 2),
        ("Place,Place,Size\nfrom,to,km\na,b,2\nb,c,4\nc,a,4\n", [], 2),
        ("Our lines\t\t\n\t\t\na\tb\t2\nb\tc\t4\nc\ta\t4\n", [], 2),
        ("from,to,km,\na,b,2\nb,c,4\nc,a,4\n", [], 2),
        ("sep=;\nvon;nach;km\na;b;1,5\nb;c;4\nc;a;4\n", [], 1.5),
        ("a;b;1,234\nb;c;4\nc;a;4\n", [], 1.234),
        ("a b 1,5\nb c 4\nc a 4\n", [], 1.5),
        ('a,b,"1,234.5"\nb,c,4000\nc,a,4000\n', ["--decimal", "point"], 1234.5),
        ("a;b;1.234,5\nb;c;4000\nc;a;4000\n", ["--decimal", "comma"], 1234.5),
        ('a , "b" , 2\n b,"c\nd",4\n"c\nd",a,4,\n', [], 2),
        ('a b 2 # main line\nb "New York" 4\n"New York" a 4\n', [], 2),
        ("a,b,2\n#1,a,4\nb,#1,4\n", [], 2),
        ("Länge,Hier,Dort\n2,a,b\n4,b,c\n4,c,a\n", ["--weight", "Länge"], 2),
        ("2:a:b\n4:b:c\n4:c:a\n", ["--delimiter=:", "--source-column=2", "--target-column=3"], 2),
        ("a b 9 2\nb c 9 4\nc a 9 4\n", ["--weight", "4"], 2),
        ("from,to,COST,time\na,b,2,x\nb,c,4,y\nc,a,4,z\n", [], 2),
        ("from,to,owner\na,b,x\nb,c,y\nc,a,z\n", [], 1),
        ("u v 2\nv a 2\na b 2\nb u 2\n", [], 2),
        ("a b -1\nb c 4\nc a 4\n", ["--unweighted"], 1),
        ("a b {'weight': np.float64(2.5)}\na b {'weight': 3}\n", [], 2.5),
        ("a b 9007199254740993\na b 9007199254740995\n", [], 9007199254740993),
    ],
)
def test_tables_as_people_write_them(nonsep_cli, text, options, length):
    answer = nonsep_cli.json("solve", nonsep_cli.write(text), "--from", "a", "--to", "b", *options)
    assert answer["length"] == length


BOTH_WAYS = "a b 5\nb a 3\nb c 1\nb c 2\nc b 7\nc c 1\n"


@pytest.mark.parametrize(
    ("text", "options", "edges", "pairs", "unequal"),
    [
        (BOTH_WAYS, [], 3, 2, 2),
        (BOTH_WAYS, ["--opposite", "keep"], 5, 0, 0),
        (BOTH_WAYS, ["--repeats", "merge"], 2, 2, 2),
        ("# Undirected graph: x\n" + BOTH_WAYS, [], 5, 0, 0),
        ("2 2\n1 2 1\n2 1 1\n", [], 2, 0, 0),
        ("2 2\n1 2 1\n2 1 1\n", ["--opposite", "pair"], 1, 1, 0),
        (
            "source,target,type\na,b,Undirected\nb,a,Undirected\nb,c,Directed\nc,b,Directed\n",
            [],
            3,
            1,
            0,
        ),
        ("p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", [], 2, 2, 0),
        ("p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", [], 2, 2, 0),
        ("p edge 3 3\ne 1 2\ne 2 1\ne 2 3\n", [], 3, 0, 0),
        (
            "graph [ directed 1 node [id 1] node [id 2] "
            "edge [source 1 target 2] edge [source 2 target 1] ]",
            [],
            1,
            1,
            0,
        ),
        ("% bip unweighted\n1 2\n2 1\n1 1\n", [], 3, 0, 0),
        ("4 2\n3\n\n1 4\n3\n", [], 2, 2, 0),
    ],
)
def test_the_rule_for_opposite_and_repeated_records(
    nonsep_cli, text, options, edges, pairs, unequal
):
    info = nonsep_cli.json("info", nonsep_cli.write(text), *options)
    assert (info["edges"], info["opposite_pairs"], info["unequal_pairs"]) == (edges, pairs, unequal)


def test_a_paired_edge_is_its_shorter_record_and_no_redundancy(nonsep_cli):
    file = nonsep_cli.write(BOTH_WAYS)
    refusal = nonsep_cli.json("solve", file, "--from", "a", "--to", "b", status=1)
    assert refusal["cuts"] == [[1]]
    assert "2 pairs, 2 with unequal lengths" in refusal["notes"][0]
    assert nonsep_cli.json("solve", file, "--from", "c", "--to", "b")["edges"] == [2]


def test_an_ambiguous_name_lists_its_candidates(nonsep_cli):
    nodes = 'node [id 1 label "X"] node [id 2 label "X"] node [id 3 label "1"] node [id 4]'
    file = nonsep_cli.write(f"graph [ {nodes} ]")
    assert "'id:1', 'id:2'" in nonsep_cli.error("check", file, "--path", "X")
    assert "'id:1', 'id:3'" in nonsep_cli.error("check", file, "--path", "1")
    for name, vertex, label in [("id:1", "1", "X"), ("label:1", "3", "1"), ("4", "4", None)]:
        answer = nonsep_cli.json("check", file, "--path", name)
        assert (answer["path"], answer["labels"]) == ([vertex], [label])


@pytest.mark.parametrize(
    "names",
    [("Mill", "mill."), ("3", "3.0"), ("Z\u00fcri", "Zu\u0308ri"), ("Az1", "\uff21\uff5a\uff11")],
)
def test_two_spellings_of_a_name_get_a_note(nonsep_cli, names):
    info = nonsep_cli.json("info", nonsep_cli.write("{},x,1\nx,{},1\n".format(*names)))
    assert (info["vertices"], len(info["notes"])) == (3, 1)
    assert "'{}' and '{}'".format(*names) in info["notes"][0]


def test_one_of_several_graphs_must_be_picked(nonsep_cli):
    file = nonsep_cli.write("B?\nBw\n")
    assert "--graph N, from 1 to 2" in nonsep_cli.error("solve", file, "--from", 0, "--to", 1)
    assert nonsep_cli.json("info", file, "--graph", 2)["edges"] == 3
    assert "holds 2 graphs" in nonsep_cli.error("info", file, "--graph", 3)


def test_another_code_page_is_a_note_until_it_is_named(nonsep_cli):
    file = nonsep_cli.write("Łódź Kraków\n".encode("cp1250"))
    assert "--encoding" in nonsep_cli.json("info", file)["notes"][0]
    assert "Łódź" in nonsep_cli.json("info", file, "--encoding", "cp1250")["elimination_order"]


def test_public_files_have_their_independent_counts(nonsep_cli, public_data):
    with open(public_data / "formats/SOURCES.tsv") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert rows
    for row in rows:
        options = ["--unweighted"] if "negative" in row["quirks"] else []
        info = nonsep_cli.json("info", public_data / "formats" / row["file"], *options)
        info["undirected_edges"] = info["edges"] - info["parallel_edges"]
        for key in ("vertices", "undirected_edges", "records", "loops", "components"):
            assert info[key] == int(row[key]), (row["file"], key)
        assert info["chordal"] == (row["chordal"] == "yes"), row["file"]


@pytest.mark.parametrize("size", [2, 3, 4, 8, 16, 17, 70])
def test_sparse6_keeps_loops_and_parallel_edges(nonsep_cli, size):
    rng = random.Random(size)
    for _ in range(6):
        graph = nx.empty_graph(size, nx.MultiGraph)
        ends = [(rng.randrange(size), rng.randrange(size)) for _ in range(size)]
        graph.add_edges_from([*ends, ends[0], (ends[0][0], ends[0][0])])
        links = [frozenset(edge) for edge in graph.edges() if edge[0] != edge[1]]
        info = nonsep_cli.json("info", nonsep_cli.write(nx.to_sparse6_bytes(graph)))
        assert (info["loops"], info["edges"]) == (nx.number_of_selfloops(graph), len(links))
        assert info["parallel_edges"] == len(links) - len(set(links))
