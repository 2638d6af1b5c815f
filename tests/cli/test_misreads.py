"""Files that are easily misread. Each must give what its author meant, or say why it cannot."""

import bz2
import gzip
import io
import json
import lzma
import random
import tarfile
import zipfile
from xml.etree import ElementTree

import pytest

from support.paths import ROOT

FILES = ROOT / "tests/data/misreads"
TRIANGLE = "a,b,1\nb,c,1\na,c,5\n"
A_TO_C = ("--from", "a", "--to", "c")


def notes_of(nonsep_cli, text, *options):
    return " ".join(nonsep_cli.json("info", nonsep_cli.write(text), *options)["notes"])


def zipped(**members):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as writer:
        for name, content in members.items():
            writer.writestr(name, content)
    return archive.getvalue()


@pytest.mark.parametrize(
    ("name", "source", "target", "options", "length"),
    [
        ("pandas-index.csv", 1, 3, [], 5),
        ("pandas-header.csv", 0, 2, ["--header", "no"], 1),
        ("hash-header.csv", "a", "c", [], 5),
        ("hash-row.csv", "a", "c", ["--read-comments"], 5),
        ("hash-name.csv", "a", "c", ["--read-comments"], 5),
        ("na-end.csv", "a", "b", ["--keep-placeholders"], 5),
        ("rustworkx.json", 0, 2, [], 5),
        ("yed-edge-labels.graphml", "Alpha", "Gamma", ["--weight", "EdgeLabel"], 7),
        ("unit-other-name.csv", "a", "c", ["--weight", "time"], 5),
        ("unit.csv", "a", "c", [], 5),
        ("thousands-space.csv", "a", "c", [], 5),
        ("np-float.gml", "a", "c", [], 5),
        ("padded.s6", 0, 2, [], 1),
        ("edges-counted.gr", 1, 3, [], 5),
        ("unsigned.mtx", 1, 3, [], 5),
        ("nxtab.tsv", "a", "c", [], 5),
        ("utf32le.txt", "a", "c", [], 5),
        ("cp1255.txt", "\u05d0\u05d1", "\u05d3\u05d4", ["--encoding", "windows-1255"], 1),
        ("gbk.graphml", "路", "c", [], 5),
        ("ent.gml", "Köln", 3, [], 1),
        ("port.graphml", "Alpha", "c", [], 5),
        ("same-way-twice.csv", 1, 2, ["--repeats", "keep"], 4.5),
    ],
)
def test_what_the_author_meant(nonsep_cli, name, source, target, options, length):
    answer = nonsep_cli.json("solve", FILES / name, "--from", source, "--to", target, *options)
    assert answer["length"] == length


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("two-columns.txt", ["--format edgelist", "--format counted"]),
        ("na-end.csv", ["na-end.csv:3", "'NA'", "--keep-placeholders"]),
        ("pandas-header.csv", ["--header no", "--header yes"]),
        ("yed-edge-labels.graphml", ["--weight", "'EdgeLabel'"]),
        ("unit-other-name.csv", ["--weight", "'time'"]),
    ],
)
def test_a_doubt_stops_and_names_the_option(nonsep_cli, name, words):
    message = nonsep_cli.error("solve", FILES / name, *A_TO_C)
    assert all(word in message for word in words), message


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("counted-two.txt", ["'counted'", "--format metis"]),
        ("sci-id.csv", ["'1e+05' and '100000'"]),
        ("leading-zeros.csv", ["'007' and '7'"]),
        ("hash-row.csv", ["1 line", "line 4", "--read-comments"]),
        ("hash-name.csv", ["2 lines", "--read-comments"]),
        ("same-way-twice.csv", ["'osmid'", "--repeats keep"]),
        ("in-service.csv", ["'in_service'", "--closed in_service=False"]),
    ],
)
def test_a_guess_gets_a_note(nonsep_cli, name, words):
    (note,) = nonsep_cli.json("info", FILES / name)["notes"]
    assert all(word in note for word in words), note


def test_every_tiny_counted_list_with_a_pair_reads_as_one(nonsep_cli):
    rng = random.Random(1)
    rivals = 0
    for _ in range(150):
        n = rng.randint(2, 3)
        edges = [(*rng.sample(range(1, n + 1), 2), rng.randint(1, 2)) for _ in range(n - 1)]
        rows = [(n, n - 1), *edges, rng.sample(range(1, n + 1), 2)]
        info = nonsep_cli.json(
            "info", "-", input="".join(" ".join(map(str, r)) + "\n" for r in rows)
        )
        assert (info["format"], info["vertices"], info["edges"]) == ("counted", n, n - 1)
        rivals += any("metis" in note for note in info["notes"])
    assert rivals > 5


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("5 6\n1 2\n2 3\n3 4\n", "lost its last lines"),
        ("3 3\n0 1\n1 2\n0 2\n", "may be the counts"),
        ("3 3 7\n1 2 1\n2 3 1\n1 3 1\n", "may be the counts"),
        ("3 3\n2 3\n1 3\n1 2\n", "also fits"),
        ("1.23457E+11,7\n7,8\n", "rounded"),
        ("12,7\n7,12.00\n", "'12' and '12.00'"),
        ("+7,8\n7,8\n", "'+7' and '7'"),
        ("Straße,x\nSTRASSE,x\n", "'Straße' and 'STRASSE'"),
        ("Łódź,x\nłódź,x\n", "'Łódź' and 'łódź'"),
        ("a,unknown\nb,unknown\n", "'unknown' was read as a vertex"),
        ("from,to,far\na,b,3 furlongs\n", "'far' may hold lengths"),
        ("from,to,takes\na,b,00:05:00\n", "'takes' may hold lengths"),
        ("from,to,km,status\na,b,1,open\nb,c,1,Closed\n", "--closed status=Closed"),
        ("from,to,km,circuits\na,b,1,2\n", "repeat a row"),
        ("a b 1\n#c a 1\n", "--read-comments"),
        ("from,to,km\n% c,a,1\na,b,1\n", "--read-comments"),
        ('graph [ node [ id "NA" ] ]', "the node 'NA'"),
    ],
)
def test_siblings_that_get_a_note(nonsep_cli, text, words):
    assert words in notes_of(nonsep_cli, text)


@pytest.mark.parametrize(
    "text",
    [
        "# from, to, km\n# made by hand, in May, 2020 or so\n" + TRIANGLE,
        "# FromNodeId\tToNodeId\n1\t2\n2\t3\n",
        "## the edges\n0 1\n1 2\n# 2 0\n",
        "from,to,km,in_service,parallel\na,b,1,True,1\n",
        "12345678901234567890,1\n12345678901234567891,1\n",
        "Na,Nan,1\nNan,Cl,2\n",
        "V1 V2\nV2 V3\n",
        "1,hub,2\n2,hub,1\n3,port,1\n",
    ],
)
def test_a_plain_file_gets_no_note(nonsep_cli, text):
    assert notes_of(nonsep_cli, text) == ""


@pytest.mark.parametrize("word", ["NULL", "#N/A", "None", "nan", "\\N", "<NA>", "-", "#REF!"])
@pytest.mark.parametrize("row", ["{},b,1\n", "b,{},1\n"])
def test_a_placeholder_is_a_missing_end(nonsep_cli, word, row):
    message = nonsep_cli.error("info", nonsep_cli.write(TRIANGLE + row.format(word)))
    assert f"input:4: an end point is missing: '{word}'" in message


@pytest.mark.parametrize(
    "text",
    [
        "0,1,2\n" + TRIANGLE,
        "V1,V2,V3\n" + TRIANGLE,
        '"","V1","V2","V3"\n"1","a","b",1\n"2","b","c",1\n"3","a","c",5\n',
        "# weight source target\n1 a b\n1 b c\n5 a c\n",
        "% to;from;lanes;km\nb;a;2;1\nc;b;2;1\nc;a;2;5\n",
        "from,to,km\n" + TRIANGLE + "Total,,7\n",
        "from,to,km\n" + TRIANGLE + ",,7\n",
        "from,to,km\n" + TRIANGLE + "Summe,3,7\n\n",
        ",from,to,km\n0,a,b,1\n1,b,c,1\n2,a,c,5\nTotal,aba,bcc,7\n",
        "a b 1\nb c 1\na c 5\ntotal 7\n",
        "from|to|km\na|b|1\nb|c|1\na|c|5\n(3 rows)\n",
    ],
)
def test_a_header_or_a_footer_is_no_edge(nonsep_cli, text):
    answer = nonsep_cli.json("solve", nonsep_cli.write(text), *A_TO_C)
    assert (answer["length"], len(answer["notes"])) == (5, 1)
    assert nonsep_cli.json("info", "input")["vertices"] == 3


def test_a_place_called_total_is_an_edge_with_a_note(nonsep_cli):
    info = nonsep_cli.json("info", nonsep_cli.write(TRIANGLE + "Total,a,2\n"))
    assert (info["edges"], len(info["notes"])) == (4, 1)


@pytest.mark.parametrize(
    ("word", "length"),
    [
        ("1200 m", 1200),
        ("1.5km", 1.5),
        ("2 (Meter)", 2),
        ("$1 200", 1200),
        ("1'200'000", 1_200_000),
        ("1\u202f200,25", 1200.25),
        ("1.5D+02", 150),
        ("np.int64(7)", 7),
        ("Decimal('2.5')", 2.5),
    ],
)
def test_numbers_as_people_write_them(nonsep_cli, word, length):
    file = nonsep_cli.write(f"from\tto\tlength\na\tc\t{word}\na\tc\t{word}\n")
    assert nonsep_cli.json("solve", file, *A_TO_C)["length"] == length


@pytest.mark.parametrize("other", ["5 km", "5"])
@pytest.mark.parametrize("order", [1, -1])
def test_mixed_units_are_an_error(nonsep_cli, other, order):
    first, second = ["900 m", other][::order]
    file = nonsep_cli.write(f"from,to,length\na,c,{first}\na,c,{second}\n")
    assert f"input:3: the length '{second}' mixes units" in nonsep_cli.error("info", file)


@pytest.mark.parametrize("order", [1, -1])
def test_a_huge_integer_beside_a_double_is_a_double(nonsep_cli, order):
    file = nonsep_cli.write("".join([f"a c {10**20}\n", "a c 0.5\n"][::order]))
    assert nonsep_cli.json("solve", file, *A_TO_C)["length"] == 0.5


@pytest.mark.parametrize(
    "text",
    [
        'graph [ node [id "a"] node [id "c"] {0} {0} ]'.format(
            'edge [source "a" target "c" data [weight 5] graphics [width 2]]'
        ),
        'graph [ node [id "a"] node [id "c"] {0} {0} ]'.format(
            'edge [source "a" target "c" weight 5 old [weight 1]]'
        ),
        '<graphml><graph><node id="a"/><node id="c"/>{0}{0}</graph></graphml>'.format(
            '<edge source="a" target="c" weight="5"/>'
        ),
        json.dumps(
            {"links": [{"source": {"id": "a"}, "target": {"id": "c"}, "x": {"y": {"km": 5}}}] * 2}
        ),
        "a,c,{'weight': 5, 'lanes': 2}\n" * 2,
    ],
)
def test_lengths_are_found_where_other_tools_put_them(nonsep_cli, text):
    assert nonsep_cli.json("solve", nonsep_cli.write(text), *A_TO_C)["length"] == 5


def tarred():
    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode="w:gz") as writer:
        writer.add(FILES / "unit.csv", "unit.csv")
    return archive.getvalue()


PACKINGS = {
    "xz": lzma.compress,
    "bzip2": bz2.compress,
    "xz in two parts": lambda data: lzma.compress(data[:9]) + lzma.compress(data[9:]),
    "bzip2 in two parts": lambda data: bz2.compress(data[:9]) + bz2.compress(data[9:]),
    "zip": lambda data: zipped(edges=data),
    "zip with a readme": lambda data: zipped(
        **{"d/": "", "d/e": data, "readme.txt": "x", "__MACOSX/._e": "x"}
    ),
    "gzip in a zip": lambda data: zipped(edges=gzip.compress(data)),
}


@pytest.mark.parametrize("packing", PACKINGS)
def test_a_packed_file_is_read_whole_or_not_at_all(nonsep_cli, packing):
    packed = PACKINGS[packing]((TRIANGLE + "".join(f"{i},x,1\n" for i in range(200_000))).encode())
    assert nonsep_cli.json("info", nonsep_cli.write(packed))["edges"] == 200_003
    assert "truncated" in nonsep_cli.error("info", nonsep_cli.write(packed[:-9]))
    middle = len(packed) // 2
    damaged = packed[:middle] + bytes([packed[middle] ^ 1]) + packed[middle + 1 :]
    assert "get the file again" in nonsep_cli.error("info", nonsep_cli.write(damaged))


@pytest.mark.parametrize("packing", ["xz", "bzip2", "zip"])
def test_a_bomb_is_refused(nonsep_cli, packing):
    bomb = (
        PACKINGS[packing](b" " * (1 << 20)) * 70 if packing != "zip" else zipped(a=" " * (70 << 20))
    )
    assert "unpacks to more than" in nonsep_cli.error("info", nonsep_cli.write(bomb))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (zipped(nodes="1", edges="1 2"), "2 files: 'nodes', 'edges'"),
        (tarred(), "tar archive"),
        (b"\x28\xb5\x2f\xfd\0", "zstdcat"),
        (b"PAR1\x15\0", "Parquet"),
        ("<NUMBER OF ZONES> 3\n<END OF METADATA>\n~ a b\n1 2 ;\n", "TNTP"),
        ("LEDA.GRAPH\nstring\nint\n", "LEDA"),
        ("@nodes\nlabel\n1\n", "LGF"),
        ("1 First\n2 Second\n#\n1 2\n", "TGF"),
        ("dl n=3\nformat=edgelist1\n", "UCINET"),
        ("nodedef>name VARCHAR\na\n", "GDF"),
        ("<!DOCTYPE html>\n<html></html>", "web page"),
        ("version https://git-lfs.github.com/spec/v1\noid x\n", "Git LFS"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_a_format_that_is_not_read_is_named(nonsep_cli, content, words):
    assert words in nonsep_cli.error("info", nonsep_cli.write(content))


@pytest.mark.parametrize("encoding", ["shift_jis", "koi8-r", "gb18030"])
def test_the_declared_encoding_counts(nonsep_cli, encoding):
    graph = '<graphml><graph><node id="Мост"/></graph></graphml>'
    text = f'<?xml version="1.0" encoding="{encoding}"?>{graph}'
    info = nonsep_cli.json("info", nonsep_cli.write(text.encode(encoding)))
    assert info["elimination_order"] == ["Мост"]


def test_a_name_is_found_however_its_accents_are_stored(nonsep_cli):
    file = nonsep_cli.write("Zu\u0308ri b\nZu\u0308ri b\n")
    assert nonsep_cli.json("solve", file, "--from", "Z\u00fcri", "--to", "b")["length"] == 1


def test_a_way_that_is_listed_twice_is_no_redundancy(nonsep_cli):
    header = "u,v,osmid,length\n"
    for rows, edges in [
        ("1,2,70,4\n1,2,70,4\n2,1,70,4\n2,1,70,4\n", 1),
        ("1,2,70,4\n1,2,70,9\n", 2),  # two parts of a ring
        ("1,2,70,4\n1,2,71,4\n", 2),
        ("1,2,,4\n1,2,,4\n", 2),
    ]:
        assert nonsep_cli.json("info", nonsep_cli.write(header + rows))["edges"] == edges


def test_a_tooltip_stays_text(nonsep_cli, tmp_path):
    nonsep_cli.run("solve", FILES / "tooltip.txt", "--from", 0, "--to", 70, "--draw", "o.svg")
    links = ElementTree.parse(tmp_path / "o.svg").iterfind(".//{*}a")
    assert "C:\\New" in {link.get("{http://www.w3.org/1999/xlink}title") for link in links}


@pytest.mark.parametrize("name", ["a", "length"])
def test_defaults_take_no_memory_for_each_edge(nonsep_cli, name):
    def peak(key_count):
        key = '<key id="k{0}" for="edge" attr.name="{1} {0}"><default>1</default></key>'
        keys = "".join(key.format(i, name) for i in range(key_count))
        edges = '<edge source="a" target="b"/>' * 10_000
        text = f'<graphml>{keys}<graph><node id="a"/><node id="b"/>{edges}</graph></graphml>'
        return nonsep_cli.peak_bytes("info", nonsep_cli.write(text), "--weight", f"{name} 0")

    assert peak(4000) - peak(1) < 4000 * 10_000
