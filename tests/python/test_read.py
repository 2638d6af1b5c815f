"""nonsep.read, and the Network that it returns."""

import inspect
import io
import pickle
import re

import pytest

import nonsep
from support.paths import ROOT

SAMPLES = sorted(
    set((ROOT / "tests/data/formats").iterdir()) - {ROOT / "tests/data/formats/README.md"}
)
TOWN = """graph [
  node [id 1 label "Mill" lon 7.5 lat 47 people 40] node [id 2 label "Ford"] node [id 3]
  edge [source 1 target 2 km 1 street "High St"] edge [source 2 target 3 km 1]
  edge [source 1 target 3 km 5.5] ]"""


@pytest.mark.filterwarnings("ignore::nonsep.InputWarning")
@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.name)
def test_the_program_gives_the_same_answer(nonsep_cli, sample):
    network = nonsep.read(sample)
    source, target = network.nodes()[-2:]
    expected = nonsep_cli.json("solve", sample, "--from", f"id:{source}", "--to", f"id:{target}")
    for copy in (network, pickle.loads(pickle.dumps(network))):
        result = nonsep.shortest_path(copy, f"id:{source}", f"id:{target}")
        assert [result.length, list(result.path), list(result.edges), copy.weight] == [
            expected[key] for key in ("length", "path", "edges", "weight")
        ]
        assert len(copy.notes) == len(expected["notes"])


def test_it_has_the_programs_options(nonsep_cli):
    reading = nonsep_cli.run("info", "--help").stdout.split("Reading:")[1]
    flags = {
        flag.replace("-", "_") for flag in re.findall(r"^  --([a-z-]+)", reading, re.MULTILINE)
    }
    assert flags == set(inspect.signature(nonsep.read).parameters) - {
        "file",
        "attributes",
        "threads",
    }


def test_a_network_keeps_names_attributes_and_positions():
    network = pickle.loads(pickle.dumps(nonsep.read(io.StringIO(TOWN))))
    assert (network.format, network.weight, network.nodes()) == ("gml", "km", ["1", "2", "3"])
    assert network.edges() == {0: ("1", "2", 1), 1: ("2", "3", 1), 2: ("1", "3", 5.5)}
    assert network.node_attributes("Mill")["people"] == "40"
    assert network.edge_attributes(0) == {"km": "1", "street": "High St"}
    assert (network.position(1), network.position("Ford")) == ((7.5, 47), None)
    assert nonsep.read(io.StringIO(TOWN), attributes=["Street"]).edge_attributes(0) == {
        "street": "High St"
    }


def test_every_function_takes_a_network():
    network = nonsep.read(io.BytesIO(TOWN.encode()))
    assert nonsep.shortest_path(network, "Mill", 3).length == 5.5
    assert nonsep.shortest_path(network, "Mill", 3, weight=None).length == 1
    assert nonsep.has_path(network, 1, 2)
    assert nonsep.chordality(network)
    assert nonsep.check_path(network, ["Mill", "Ford", 3]).cut_off == ("2",)
    assert nonsep.paper_stages(network, 1, 3).bad_vertices == ("2",)
    assert "From Mill to 3" in nonsep.any_path(network, 1, 3).to_dot()
    with pytest.raises(nonsep.NodeNotFound, match="did you mean 'Mill'"):
        nonsep.shortest_path(network, "Mil", 3)
    with pytest.raises(nonsep.InputError, match=r"option of nonsep\.read"):
        nonsep.Solver(network, "miles")


def test_an_error_has_its_fields_and_pythons_words(tmp_path):
    (tmp_path / "bad.csv").write_text("a,b,1\nb,c,far\n")
    with pytest.raises(nonsep.InputError) as caught:
        nonsep.read(tmp_path / "bad.csv")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.file, error.line, error.value) == (str(tmp_path / "bad.csv"), 2, "far")
    assert error.remedy == "correct it, or choose weight=... or unweighted=True"


def test_a_note_is_a_warning():
    with pytest.warns(nonsep.InputWarning, match="read_comments=True") as caught:
        nonsep.read(ROOT / "tests/data/misreads/hash-row.csv")
    assert caught[0].filename == __file__
