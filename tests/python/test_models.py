"""WNTR models and pandapower nets follow the rules of their own libraries."""

import gzip
import re
import warnings

import pandapower as pp
import pytest
import wntr

import nonsep
from support.paths import ROOT

FAULTS = ROOT / "tests/data/faults"
pytestmark = pytest.mark.filterwarnings("ignore")


def with_notes(call):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = call()
    return result, [str(note.message) for note in caught if "nonsep" in note.category.__module__]


@pytest.mark.parametrize(("name", "harm"), [("pump-status-zero", 5), ("pump-speed0-open", 0)])
def test_a_pump_is_as_open_as_in_the_file(name, harm):
    model = wntr.network.WaterNetworkModel(str(FAULTS / f"water/{name}.inp"))
    assert nonsep.check_edges(model, ["P2"]).harm == harm


def test_demands_that_tie_in_the_file_tie_in_the_model():
    model = wntr.network.WaterNetworkModel(str(FAULTS / "core/tie.inp"))
    assert nonsep.shortest_path(model, "S", "T", least_harm=True).length == pytest.approx(30)


@pytest.mark.parametrize(
    "name",
    [
        "MICROPOLIS_v1.inp",
        "Net3.inp",
        "ky18_v.inp",
        "ky21_v.inp",
        "ky4.inp",
        "ky8_v.inp",
        "vitens.inp.gz",
    ],
)
def test_program_file_and_model_agree(native_file, nonsep_cli, name):
    content = native_file(name).read_bytes()
    content = gzip.decompress(content) if name.endswith(".gz") else content
    content = re.sub(rb" (\d+) ([AP]M)", rb" \1:00 \2", content)  # WNTR's rules need the minutes
    path = nonsep_cli.folder / nonsep_cli.write(content, "model.inp")
    model = wntr.network.WaterNetworkModel(str(path))
    ends = model.junction_name_list[3], model.junction_name_list[40]
    printed = nonsep_cli.json("solve", path, "--from", ends[0], "--to", ends[1], "--least-harm")
    for read in (lambda: nonsep.read(path), lambda: model):
        result, notes = with_notes(
            lambda read=read: nonsep.shortest_path(read(), *ends, least_harm=True)
        )
        assert (list(result.path), result.harm) == (printed["path"], printed["harm"])
        assert result.length == printed["length"]
        assert len(notes) == len(printed["notes"])
        for note, told in zip(notes, printed["notes"], strict=True):
            assert told.split(";")[0] in note


def spur():
    net = pp.create_empty_network()
    pp.create_buses(net, 2, 20)
    pp.create_ext_grid(net, 0)
    pp.create_line(net, 0, 1, 1, "NAYY 4x50 SE")
    return net


@pytest.mark.parametrize(
    "consume",
    [
        lambda net: pp.create_asymmetric_load(net, 1, 1, 0.5, 0.5),
        lambda net: pp.create_motor(net, 1, 2, 0.9),
        lambda net: pp.create_ward(net, 1, 1, 0, 1, 0),
        lambda net: pp.create_xward(net, 1, 1, 0, 1, 0, 1, 1, 1),
        lambda net: (pp.create_load(net, 1, 2), pp.create_load(net, 1, -3)),
        lambda net: (pp.create_load(net, 1, 2), pp.create_dcline(net, 0, 1, 1, 0, 0, 1, 1)),
    ],
)
def test_whatever_draws_power_is_demand(consume):
    net = spur()
    consume(net)
    assert nonsep.check_edges(net, [("line", 0)]).harm == 2


def test_parallel_lines_go_out_together():
    net = spur()
    pp.create_load(net, 1, 2)
    net.line["parallel"] = 2
    route = nonsep.shortest_path(net, 0, 1, least_harm=True)
    assert route.harm == nonsep.check_edges(net, route.edges).harm == 2


def test_a_net_without_a_slack_gets_a_warning():
    net = spur()
    net.ext_grid["in_service"] = False
    assert "no external grid" in " ".join(with_notes(lambda: nonsep.Solver(net))[1])
