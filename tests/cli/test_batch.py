import csv
import io
import json

import pytest

from support.paths import ROOT


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_a_bad_pair_has_its_own_line_and_loses_no_other(nonsep_cli, valley):
    pairs = 'Quarry Harbour\nQuary Mill\nMill\n"Mill Ford\nQuarry Beacon\nMill Mill\n'
    run = nonsep_cli.run("batch", valley, "--pairs", nonsep_cli.write(pairs, "pairs"))
    rows = rows_of(run.stdout)
    assert run.returncode == 2
    assert [row["status"] for row in rows] == ["optimal", *["error"] * 3, "none", "optimal"]
    assert rows[1]["reason"] == "pairs:2: there is no vertex 'Quary'; did you mean 'Quarry'?"
    assert "two-edge cuts" in rows[4]["reason"]
    assert nonsep_cli.json("check", valley, "--path", rows[0]["path"])["length"] == 16


@pytest.mark.parametrize(
    "pairs",
    ["from,to\r\nQuarry,Harbour\r\n", "# pairs\nQuarry\tHarbour", '\ufeff"Quarry";"Harbour";\n\n'],
)
def test_pairs_may_come_as_people_save_them(nonsep_cli, valley, pairs):
    run = nonsep_cli.run("batch", valley, "--pairs", nonsep_cli.write(pairs), "--length-only")
    assert (run.returncode, run.stdout) == (0, "16\n")


def test_threads_change_neither_the_order_nor_the_paths(nonsep_cli):
    pairs = [(str(s), str(s + step)) for s in range(7, 2000, 3) for step in (1, 20)]
    command = ("batch", ROOT / "tests/data/hard/honeycomb.txt", "--pairs", "-", "--json")
    one, four = (
        nonsep_cli.run(*command, "--threads", threads, input="\n".join(map(" ".join, pairs)))
        for threads in (1, 4)
    )
    assert (one.returncode, four.returncode, four.stderr) == (0, 0, "")
    assert one.stdout == four.stdout
    lines = map(json.loads, four.stdout.splitlines())
    assert [(line["source"], line["target"]) for line in lines] == pairs


def test_a_refusal_or_a_limit_affects_only_its_own_pair(nonsep_cli):
    file = nonsep_cli.write("a b\nb c\nc a\nc d\nd e\ne f\nf c\n")
    command = ("batch", file, "--pairs", nonsep_cli.write("c d\na b\n", "pairs"))
    for option, status, first in [("--method=strip", 2, "error"), ("--time-limit=0", 3, "unknown")]:
        run = nonsep_cli.run(*command, option)
        assert run.returncode == status
        assert [row["status"] for row in rows_of(run.stdout)] == [first, "optimal"]


def test_a_spreadsheet_will_not_run_a_name(nonsep_cli):
    file = nonsep_cli.write('"=1+1","@x,y"\n"=1+1","@x,y"\n')
    (row, _) = rows_of(nonsep_cli.run("batch", file, "--pairs", file).stdout)
    assert (row["source"], row["target"], row["path"]) == ("'=1+1", "'@x,y", '\'=1+1, "@x,y"')
