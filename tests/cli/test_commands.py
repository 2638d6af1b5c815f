import json
import os
import resource

import pytest

from support.paths import ROOT

TRAP = "4 5\n1 3 1\n1 4 1\n2 3 1\n2 4 1\n3 4 3\n3 4\n"
BRIDGE = "4 4\n1 2 1\n2 3 1\n1 3 1\n3 4 1\n1 4\n"
ROUTE = ("--from", "Quarry", "--to", "Harbour")


def test_solve_prints_the_agreed_json(nonsep_cli):
    answer = nonsep_cli.json("solve", nonsep_cli.write(TRAP))
    assert set(answer.pop("seconds")) == {"read", "index", "search"}
    assert answer == {
        "status": "optimal",
        "length": 3,
        "path": ["3", "4"],
        "edges": [4],
        "method": "strip",
        "weight": "column 3",
        "notes": [],
    }


@pytest.mark.parametrize("method", ["auto", "strip", "paper", "incremental", "label"])
@pytest.mark.parametrize(("text", "length"), [(TRAP, "3\n"), (BRIDGE, "-1\n")])
def test_length_only_exits_0_with_or_without_a_path(nonsep_cli, method, text, length):
    run = nonsep_cli.run("solve", "-", "--length-only", "--method", method, input=text)
    assert (run.returncode, run.stdout, run.stderr) == (0, length, "")


def test_no_path_names_the_bridge(nonsep_cli):
    answer = nonsep_cli.json("solve", nonsep_cli.write(BRIDGE), status=1)
    assert answer["reason"] == "every route crosses the bridge 3 -- 4"
    assert (answer["status"], answer["length"], answer["cuts"]) == ("none", None, [[3]])


def test_no_path_names_the_cuts(nonsep_cli, valley):
    pair = ("--from", "Quarry", "--to", "Beacon")
    answer = nonsep_cli.json("solve", valley, *pair, status=1)
    assert answer["cuts"] == [[11, 12], [13, 14]]
    assert nonsep_cli.json("solve", valley, *pair, "--shape-points")["length"] == 21


def test_explain_shows_what_the_plain_path_cuts_off(nonsep_cli, valley):
    plain = nonsep_cli.json("solve", valley, *ROUTE, "--explain")["plain"]
    assert (plain["safe"], plain["length"]) == (False, 12)
    assert sorted(plain["cut_off"]) == ["Farm", "Mill", "Orchard"]


def test_every_stage_of_the_paper_shows_in_its_example(nonsep_cli):
    command = ("solve", ROOT / "examples/stages.txt", "--method", "paper", "--explain")
    answer = nonsep_cli.json(*command)
    stages = answer["stages"]
    assert all(stages.values())
    assert stages["source_separators"] != stages["target_separators"]
    assert len({tuple(stages[key]) for key in ("first_path", "second_path", "answer")}) == 3
    assert " -> ".join(stages["extra_separators"][0]) in nonsep_cli.run(*command).stdout


@pytest.mark.parametrize(
    ("stage", "path"),
    [
        ("bad_vertices", "1,3,5,7,8,10,12,13,14"),
        ("source_separators", "1,3,5,4,6,9,11,14"),
        ("target_separators", "1,3,5,7,8,10,9,11,14"),
        ("extra_separators", "1,3,5,7,8,6,9,11,14"),
    ],
)
def test_each_stage_of_the_example_alone_stops_a_shorter_path(nonsep_cli, stage, path):
    file = ROOT / "examples/stages.txt"
    answer = nonsep_cli.json("solve", file, "--method", "paper", "--explain")
    assert nonsep_cli.json("check", file, "--path", path, status=1)["length"] < answer["length"]
    found = {key: answer["stages"][key] for key in answer["stages"] if key.endswith("separators")}
    found["bad_vertices"] = [[vertex] for vertex in answer["stages"]["bad_vertices"]]
    stopped_by = [
        key for key, parts in found.items() if any(f",{','.join(p)}," in f",{path}," for p in parts)
    ]
    assert stopped_by == [stage]


@pytest.mark.parametrize("method", ["strip", "paper", "incremental"])
def test_a_chordal_method_refuses_and_shows_the_cycle(nonsep_cli, method):
    square = nonsep_cli.write("N E\nE S\nS W\nW N\n")
    message = nonsep_cli.error("solve", square, "--from", "N", "--to", "E", "--method", method)
    assert sorted(message.split("cycle ")[1].split(" has")[0].split(" -- ")) == ["E", "N", "S", "W"]


def test_exists_gives_a_path_with_the_fewest_edges(nonsep_cli):
    zigzag = nonsep_cli.write("5 7\n1 2 1\n2 3 1\n3 4 1\n4 5 1\n1 3 9\n2 4 9\n3 5 9\n1 5\n")
    answer = nonsep_cli.json("exists", zigzag)
    assert (answer["exists"], answer["path"]) == (True, ["1", "3", "5"])
    assert nonsep_cli.json("exists", nonsep_cli.write(BRIDGE), status=1)["exists"] is False


def test_check_lists_what_is_cut_off_and_honours_shape_points(nonsep_cli, valley):
    path = ("--path", "Harbour, Pier,Beacon")
    assert nonsep_cli.json("check", valley, *path, status=1)["cut_off"] == ["Pier"]
    assert nonsep_cli.json("check", valley, *path, "--shape-points")["edges"] == [11, 12]
    assert nonsep_cli.json("check", valley, "--path-file", nonsep_cli.write("Mill\nFord\n"))["safe"]


def test_info_gives_a_proof_either_way(nonsep_cli, valley):
    info = nonsep_cli.json("info", nonsep_cli.write(BRIDGE))
    counts = [info[key] for key in ("vertices", "edges", "components", "bridges", "blocks")]
    assert counts == [4, 4, 1, 1, 2]
    assert sorted(info["elimination_order"]) == ["1", "2", "3", "4"]
    assert len(nonsep_cli.json("info", valley)["chordless_cycle"]) >= 4


def test_generate_repeats_itself_for_a_seed(nonsep_cli):
    first, again, other = (
        nonsep_cli.run("generate", "strips", "--vertices", 200, "--seed", seed).stdout
        for seed in (5, 5, 6)
    )
    assert first == again != other
    assert not nonsep_cli.json("solve", nonsep_cli.write(first), "--explain")["plain"]["safe"]


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["solve", "--from", "Quary", "--to", "Mill"], "no vertex 'Quary'; did you mean 'Quarry'?"),
        (["solve"], "give --from S and --to T"),
        (["solve", "--from", "Mill"], "--to"),
        (["solve", *ROUTE, "--method", "fast"], "choose from auto|strip"),
        (["solve", *ROUTE, "--time-limit", "nan"], "0 or more seconds"),
        (["solve", *ROUTE, "--weight", "miles"], "give --weight one of 'km'"),
        (["solve", *ROUTE, "--draw", "out.gif"], ".svg, .png, .html, .geojson or .dot"),
        (["solve", *ROUTE, "--format", "xls"], "there is no format 'xls'"),
        (["check", "--path", "Mill,Pier"], "no edge joins 'Mill' and 'Pier'"),
        (["check", "--path", "Mill,Ford,Mill"], "visits 'Mill' twice"),
        (["check"], "--path A,B,C"),
        (["batch", "--pairs", "absent"], "absent: cannot read it"),
        (["batch", "--pairs", "-", "--threads", "-1"], "from 1 to 1024"),
    ],
)
def test_bad_usage_names_the_remedy(nonsep_cli, valley, arguments, expected):
    assert expected in nonsep_cli.error(arguments[0], valley, *arguments[1:])


def test_names_stay_text_in_json_and_on_the_terminal(nonsep_cli):
    name = 'a"\\\x1b[31m\u202e\u00e9'
    links = [{"source": name, "target": "b"}] * 2
    file = nonsep_cli.write(json.dumps({"directed": False, "links": links}))
    pair = ("--from", name, "--to", "b")
    assert nonsep_cli.json("solve", file, *pair)["path"] == [name, "b"]
    assert 'a"\\\\x1b[31m\\u202e\u00e9 -> b' in nonsep_cli.run("solve", file, *pair).stdout


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
def test_a_failed_write_to_standard_output_is_an_error(nonsep_cli, valley):
    with open("/dev/full", "w") as full:
        run = nonsep_cli.run("info", valley, capture_output=False, stdout=full, stderr=-1)
    assert run.returncode == 2
    assert "cannot write" in run.stderr


def test_a_failed_write_leaves_the_old_file_and_nothing_else(nonsep_cli, tmp_path):
    nonsep_cli.write("old", "out")

    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    command = ("generate", "fan", "--vertices", 5000, "-o", "out")
    assert "out: cannot write" in nonsep_cli.error(*command, preexec_fn=limit_file_size)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("out", "old")]
