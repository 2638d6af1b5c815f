"""Every name that the explorer shows or suggests is taken back, and means the same."""

import json
import random
import shlex
import urllib.request
from urllib.parse import urlencode

import pytest

from support.explorer import exploring
from support.paths import ROOT
from support.visit import TOWN, UTILITY, rows_of

EXAMPLES = [
    TOWN,
    UTILITY,
    *((ROOT / "examples" / name,) for name in ("village.osm", "grid.m", "valley.csv")),
]


def type_back(address, most):
    """Returns how many names that was."""

    def ask(resource, *pairs, **more):
        body = urlencode([*start, *pairs, *more.items()]).encode()
        request = urllib.request.Request(address + resource, body, {"Nonsep-Faults": "header"})
        with urllib.request.urlopen(request) as reply:
            text = reply.read().decode()
            assert "Nonsep-Fault" not in reply.headers, text
        return text

    def meant(name, **more):
        return json.loads(ask("pick", name=name, **more))["toggles"]

    def some(names):
        return random.Random(1).sample(names, min(most, len(names)))

    start = []
    start = [
        tuple(pair)
        for pair in json.loads(ask("").split('application/json">')[1].split("\n")[0])["start"]
    ]
    names = some(json.loads(ask("names", text="", most=10**8))["names"])
    assert all(map(meant, names))
    ends = some(json.loads(ask("names", text="", most=10**8, end="to"))["names"])
    assert all(meant(name, end="to")[0][0] == "to" for name in ends)
    places = some(rows_of(ask("save", mode="vertex", format="ranking").lstrip("\ufeff")))
    for row in places:
        name = row["name"].removeprefix("'") if row["name"][1:2] in "=+-@" else row["name"]
        assert meant(name, mode="vertex") == [["vertices", shlex.split(row["check"])[-1]]], name
    edges = some(rows_of(ask("save", format="ranking").lstrip("\ufeff")))
    for row in edges:
        assert ["edges", row["edges"].split(",")[0]] in meant(row["name"]), row["name"]
        if row["name"].count(" -- ") == 1:
            assert meant(" -- ".join(row["name"].split(" -- ")[::-1])) == meant(row["name"])
    return len(names) + len(ends) + len(places) + len(edges)


@pytest.mark.parametrize("network", EXAMPLES, ids=lambda words: str(words[0]).split("/")[-1])
def test_every_name_of_an_example(network):
    with exploring(*network) as address:
        assert type_back(address, 10**8) > 40


def test_the_names_of_the_public_networks(public_data, request):
    files, most = [public_data / "native" / name for name in ("krems.osm.gz", "ky8_v.inp")], 100
    if request.config.getoption("in_full"):
        files, most = [*public_data.glob("native/*"), *public_data.glob("networks/*.txt*")], 10**8
    for file in (file for file in files if file.suffix != ".md"):
        with exploring(file, *(["--layer", "pipe"] if file.stem == "pully" else [])) as address:
            is_huge = file.name.endswith(".txt.gz")  # and its names are all numbers
            assert type_back(address, 20_000 if is_huge else most) > 20, file
