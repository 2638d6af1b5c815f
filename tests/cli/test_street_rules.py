"""Who may go which way, by the tags of OpenStreetMap and the columns of street layers."""

import pytest

from support.layers import AT_CORNER, layer
from support.paths import ROOT

BLOCK = (ROOT / "tests/data/faults/streets/block.osm").read_text()
CLOSE_FRONT = "--supply 1 --one-way yes --edges name=Front"


def cautions_of(answer):
    return [one["harm"] for one in answer.get("cautions", []) if one["rule"] != "close_junctions"]


def with_tags(tags):
    """The block, whose only way round, Back, is drawn away from the supply."""
    pairs = dict(pair.split("=") for pair in f"highway=residential name=Back {tags}".split())
    old = '<tag k="highway" v="residential"/><tag k="name" v="Back"/>'
    return BLOCK.replace(old, "".join(f'<tag k="{k}" v="{v}"/>' for k, v in pairs.items()))


@pytest.mark.parametrize(
    ("ways", "tags", "is_safe"),
    [
        ("drive", "", True),
        ("drive", "oneway:motorcar=-1", False),
        ("drive", "oneway:vehicle=yes", False),
        ("drive", "oneway:bicycle=yes", True),
        ("drive", "oneway=yes oneway:motor_vehicle=no", True),
        ("drive", "motor_vehicle:forward=no", False),
        ("drive", "vehicle:backward=no", False),
        ("drive", "smoothness=impassable", False),
        ("bike", "oneway=yes", False),
        ("bike", "oneway=yes oneway:bicycle=no", True),
        ("bike", "oneway=yes cycleway:left=opposite_lane", True),
        ("bike", "oneway=yes cycleway:left=lane cycleway:left:oneway=-1", True),
        ("bike", "oneway=yes cycleway:left=lane", False),
        ("bike", "bicycle:backward=no", False),
        ("bike", "oneway:motorcar=yes", True),
        ("walk", "oneway=yes", True),
        ("walk", "oneway:foot=yes", False),
        ("walk", "foot:forward=no", False),
        ("walk", "highway=steps oneway=yes", False),
        ("walk", "highway=steps conveying=forward", False),
    ],
)
def test_directions_go_by_mode(nonsep_cli, ask, ways, tags, is_safe):
    file = nonsep_cli.write(with_tags(tags), "block.osm")
    answer = ask(f"check {file} --ways {ways} {CLOSE_FRONT}")
    assert (answer["safe"], cautions_of(answer)) == (is_safe, [])


@pytest.mark.parametrize(
    "tags",
    [
        "oneway=reversible",
        "maxwidth=1.5",
        "maxheight=5'6",
        "construction=yes",
        "access=destination",
        "motor_vehicle:conditional=no@(08:00-18:00)",
        "oneway:conditional=yes@(07:00-09:00)",
        "ford=yes",
        "seasonal=summer",
    ],
)
def test_a_doubtful_way_round_is_named(nonsep_cli, ask, tags):
    line = f"check {nonsep_cli.write(with_tags(tags), 'block.osm')} {CLOSE_FRONT}"
    answer = ask(line)
    assert "--closed osmid=14" in " ".join(answer["notes"])
    assert cautions_of(answer) == [2]
    assert not ask(f"{line} --closed osmid=14")["safe"]


@pytest.mark.parametrize(
    ("members", "tags", "cautions"),
    [
        ((11, 2, 14), {"restriction": "no_left_turn"}, 1),
        ((11, 2, 12), {"restriction": "only_straight_on"}, 1),
        ((14, 2, 11), {"restriction": "no_right_turn"}, 1),
        ((11, 2, 14), {"restriction:conditional": "no_left_turn @ (07:00-09:00)"}, 1),
        ((11, 2, 12), {"restriction": "no_straight_on"}, 0),
        ((11, 2, 14), {"restriction": "only_left_turn"}, 0),
        ((11, 2, 14), {"restriction:hgv": "no_left_turn"}, 0),
        ((11, 2, 14), {"restriction": "no_left_turn", "except": "motorcar"}, 0),
    ],
)
def test_a_turn_restriction_gets_a_caution(nonsep_cli, ask, members, tags, cautions):
    roles = zip(("way", "node", "way"), members, ("from", "via", "to"), strict=True)
    parts = [f'<member type="{kind}" ref="{ref}" role="{role}"/>' for kind, ref, role in roles]
    parts += [f'<tag k="{k}" v="{v}"/>' for k, v in {"type": "restriction", **tags}.items()]
    text = BLOCK.replace("</osm>", f'<relation id="21">{"".join(parts)}</relation></osm>')
    answer = ask(f"check {nonsep_cli.write(text, 'block.osm')} {CLOSE_FRONT}")
    assert (answer["safe"], len(cautions_of(answer))) == (True, cautions)


def test_a_ferry_is_noted_and_can_be_taken(ask):
    line = f"check streets/ferry.osm {CLOSE_FRONT}"
    assert "--ways drive+ferry" in " ".join(ask(line)["notes"])
    assert (ask(line)["safe"], ask(f"{line} --ways drive+ferry")["safe"]) == (False, True)


@pytest.mark.parametrize(
    ("both", "forward", "backward"),
    [("B", "F", "T"), ("", "FT", "TF"), ("no", "yes", "-1"), (0, 1, -1)],
)
def test_a_layers_column_of_directions(nonsep_cli, ask, both, forward, backward):
    def lost(back):
        streets = [
            ({"name": "Out", "oneway": forward}, [(0, 0), (100, 0)]),
            ({"name": "Front", "oneway": both}, [(0, 0), (50, -50), (100, 0)]),
            ({"name": "Back", "oneway": back}, [(0, 0), (50, 50), (100, 0)]),
        ]
        file = nonsep_cli.write(layer(streets), "streets.geojson")
        return ask(f"check {file} --supply {AT_CORNER} --edges name=Front --one-way yes")["harm"]

    assert [lost(both), lost(forward), lost(backward)] == [0, 1, 0]


def test_two_carriageways_of_equal_length_stay_two(ask):
    assert ask("info streets/carriageways.graphml")["edges"] == 3


def test_no_home_hangs_on_a_tunnel(ask):
    line = "check streets/tunnel.osm --supply 1 --nodes streets/tunnel-homes.csv"
    assert ask(f"{line} --edges name=Close")["customers"] == ["K1"]


@pytest.mark.parametrize(
    ("file", "along", "status"),
    [
        ("two-tracks.gpx", "Entry, Close", 1),
        ("shaped-route.gpx", "Back", 0),
        ("ring.kml", "Entry, Front, Back", 1),
        ("empty-track.gpx", "Front", 0),
        ("mostly-off.gpx", "Front", 3),
    ],
)
def test_all_of_a_course_is_judged_and_no_more(run_line, file, along, status):
    run = run_line(f"check streets/block.osm --supply 1 --course streets/{file}")
    assert (f"along         {along}\n" in run.stdout, run.returncode) == (True, status)
