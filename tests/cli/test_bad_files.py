"""Files that must be refused, with the place, the value and a remedy."""

import gzip

import pytest

from support.paths import ROOT

NODES = '<graphml><key id="w" for="edge" attr.name="weight"/><graph><node id="1"/><node id="2"/>\n'
LAUGHS = '<?xml version="1.0"?>\n<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml/>'

CASES = {
    "empty": ("", "input: the file is empty"),
    "only comments": ("# nothing\n", "nothing but comments"),
    "negative": ("2 1\n1 2 -4\n", "input:2: the length '-4' is negative"),
    "not a number": ("2 1\n1 2 4x\n", "input:2: the length '4x' is not a number"),
    "nan": ("1 2 1\n2 3 nan\n", "input:2: the length 'nan' is not finite"),
    "infinite": ("1 2 inf\n2 3 1\n", "input:1: the length 'inf' is not finite"),
    "huge integer": ("2 1\n1 2 99999999999999999999\n", "input:2: the length '9999"),
    "huge double": ("2 1\n1 2 1e999\n", "input:2: the length '1e999' is out of range"),
    "huge total": (
        "2 2\n1 2 9223372036854775807\n1 2 1\n",
        "input:3: the length '1' makes the total",
    ),
    "vertex 0": ("2 1\n0 1 1\n", "input:2: the vertex '0' is not a number from 1 to 2"),
    "vertex too high": ("2 2\n1 2 1\n1 3 1\n", "input:3: the vertex '3'"),
    "bad pair": ("2 1\n1 2 1\n1 5\n", "input:3: the vertex '5'"),
    "too few edges": (
        "3 3\n1 2 1\n2 3 1\n",
        "input:1: the header promises 3 edges but the file has 2",
    ),
    "pair too early": ("3 3\n1 2 1\n2 3 1\n1 3\n", "input:4: expected edge 3 of 3"),
    "too many edges": ("3 1\n1 2 1\n2 3 1\n", "input:3: only a pair"),
    "counted or not": ("3 2\n1 2\n1 3\n", "--format edgelist or --format counted"),
    "short row": ("a b 1\nb c\nc a 1\n", "input:2: expected 3 fields but found 2"),
    "long row": ("a,b\nb,c,d\nc,a\n", "input:2: expected 2 fields but found 3"),
    "typo in first row": ("a b x\nb c 1\nc a 1\n", "input:1: the length 'x'"),
    "empty length": ("from,to,km\na,b,1\nb,c,\n", "input:3: the edge from 'b' to 'c' has no 'km'"),
    "empty end": ("from,to,km\na,,1\n", "input:2: an end point is missing"),
    "open quote": ('a,b,1\nb,"c,1\n', "input:2: a quote is never closed"),
    "repeated header": ("from,to\n1,2\nfrom,to\n2,3\n", "remove a repeated header"),
    "comment or vertex": ("a #1 1\n#1 b 1\n", "input:2: this looks like a comment"),
    "unknown columns": ("p,q,r,km\na,b,c,1\nb,c,d,1\n", "--source-column"),
    "two lengths": ("from,to,cost,length\na,b,1,2\n", "choose with --weight from 'cost', 'length'"),
    "no obvious length": ("from,to,count\na,b,1\n", "choose with --weight from 'count'"),
    "thousands or not": ('a,b,"1,234"\nb,c,5\n', "input:1: the length '1,234' may have decimals"),
    "mixed marks": ("a;b;1,5\nb;c;2.5\n", "has a comma, but '2.5' in line 2"),
    "SNAP count": ("# Nodes: 3 Edges: 3\n1 2\n2 3\n", "input:1: the header promises 3 edges"),
    "DIMACS count": ("p sp 2 2\na 1 2 1\n", "promises 2 arcs"),
    "DIMACS length": ("p sp 2 1\na 1 2\n", "input:2: the edge from '1' to '2' has no 'length'"),
    "formula": ("p cnf 1 1\n1 0\n", "nonsep reduce"),
    "matrix shape": ("%%MatrixMarket matrix coordinate real general\n2 3 0\n", "square"),
    "complex matrix": ("%%MatrixMarket matrix coordinate complex general\n2 2 0\n", "banner"),
    "GraphML length": (
        NODES + '<edge source="1" target="2"><data key="w">1</data></edge>\n'
        '<edge source="1" target="2"/></graph></graphml>',
        "input:3: the edge from '1' to '2' has no 'weight'",
    ),
    "GraphML node": (
        NODES + '<edge source="1" target="9"/></graph></graphml>',
        "input:2: an edge ends at '9'",
    ),
    "hyperedge": (NODES + "<hyperedge/></graph></graphml>", "input:2: a hyperedge"),
    "other XML": ('<?xml version="1.0"?><xgmml/>', "export it as GraphML"),
    "GML id": ("graph [\nnode [id 1]\nnode [id 1] ]", "input:3: a second node has the id '1'"),
    "GML bracket": (
        "graph [ node [id 1] ]\nedge [source 1 target 1] ]",
        "input:2: this edge is outside",
    ),
    "JSON node": (
        '{"nodes": [{"id": "a"}],\n"links": [{"source": "a", "target": "z"}]}',
        "input:2: an edge ends at 'z'",
    ),
    "JSON NaN": (
        '{"links": [\n{"source": 1, "target": 2, "weight": NaN}]}',
        "input:2: the length 'NaN'",
    ),
    "JSON null": ('{"links": [{"source": 1, "target": 2, "weight": null}]}', "has no 'weight'"),
    "other JSON": ('{"vertices": []}', "no list 'links' or 'edges'"),
    "binary": (b"a b\n" * 9 + b"\0", "input:10: there is a zero byte"),
    "mixed encodings": (b"Z\xc3\xbcri a\nZ\xfcri b\n", "input:2: the text is not valid UTF-8"),
    "one end only": ("to,km\na,1\nb,2\n", "input:1: cannot tell which"),
    "old spreadsheet": (b"\xd0\xcf\x11\xe0...", "save it as CSV"),
    "cut gzip": (gzip.compress(b"1 2\n" * 99)[:-6], "truncated"),
    "two billion vertices": ("2000000000 1\n1 2 1\n", "the limit"),
    "two billion edges": ("2 2000000000\n1 2 1\n", "promises 2000000000 edges"),
    "huge sparse6": (":~~~~~~~~\n", "the limit"),
    "deep JSON": ('{"a":' * 100_000, "deeper than the limit"),
    "deep GML": ("graph [" + "a [" * 100_000, "deeper than the limit"),
    "deep XML": ("<graphml>" + "<a>" * 100_000, "deeper than the limit"),
    "XML entities": (LAUGHS, "input:2: the XML declares an entity"),
    "gzip bomb": (gzip.compress(b" " * (1 << 24)) * 100, "unpacks to more than"),
}


@pytest.mark.parametrize("case", CASES)
def test_a_bad_file_is_refused(nonsep_cli, case):
    content, expected = CASES[case]
    assert expected in nonsep_cli.error("solve", nonsep_cli.write(content), "--from", 1, "--to", 2)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("3 2\n2\n1 3\n1\n", "vertex 3 lists 1, but vertex 1 does not"),
        ("3 2\n2\n1 3\n", "3 vertices"),
    ],
)
def test_metis_must_list_each_edge_both_ways(nonsep_cli, text, expected):
    assert expected in nonsep_cli.error("info", nonsep_cli.write(text), "--format", "metis")


@pytest.mark.parametrize(
    "name",
    [
        "counted.txt",
        "dimacs.sp.gr",
        "pace.gr",
        "metis.gr",
        "mtx.mtx",
        "graphml.graphml",
        "gml.gml",
        "json.json",
    ],
)
def test_a_truncated_file_is_reported(nonsep_cli, name):
    lines = (ROOT / "tests/data/formats" / name).read_bytes().splitlines(keepends=True)
    for kept in range(3, len(lines) - 1):
        assert "input" in nonsep_cli.error("info", nonsep_cli.write(b"".join(lines[:kept])))
