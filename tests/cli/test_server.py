"""The explorer's server, on loopback."""

import http.client
import json
import os
import re
import shlex
import signal
import socket
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from support.explorer import exploring
from support.paths import PROGRAM, ROOT
from support.visit import rows_of, write_grid

TOWN = ROOT / "examples/town.inp"


@pytest.fixture(scope="module")
def address():
    with exploring(TOWN) as printed:
        yield urlsplit(printed)


def get(address, resource, method="GET", body=None, **headers):
    connection = http.client.HTTPConnection(address.netloc, timeout=60)
    path = resource if resource.startswith("/") else address.path + resource
    connection.request(method, path, body, headers)
    with connection.getresponse() as response:
        return response.status, response.read().decode()


def test_it_listens_on_loopback_alone_with_a_new_token(address):
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/[0-9a-f]{32}/", address.geturl())
    tables = "".join(path.read_text() for path in Path("/proc/net").glob("tcp*"))
    assert re.findall(rf"(\w+):{address.port:04X} \S+ 0A ", tables) == ["0100007F"]
    with exploring(TOWN) as other:
        assert urlsplit(other).path != address.path


@pytest.mark.parametrize(
    ("request_", "status", "words"),
    [
        ({"resource": "/"}, 403, "lacks the token"),
        ({"resource": f"/{'0' * 32}/scene"}, 403, "lacks the token"),
        ({"resource": "", "Host": "elsewhere.example"}, 403, "another host"),
        ({"resource": "scene", "Origin": "http://elsewhere.example"}, 403, "another site"),
        ({"resource": "scene", "Origin": "null"}, 403, "another site"),
        ({"resource": "scene?" + "edges=1&" * 2000}, 414, "too long"),
        ({"resource": "", **{f"X-{i}": "x" * 4000 for i in range(70)}}, 431, "too large"),
        ({"resource": "scene", "method": "POST", "Content-Length": "99999999"}, 413, "16 MiB"),
        ({"resource": "scene", "method": "POST", "body": "valve=1"}, 400, "parameter 'valve'"),
        ({"resource": "scene?from=J-1&to=J-9&route=0,5"}, 400, "no route from J-1 to J-9"),
        ({"resource": "scene?from=J-1&to=J-9&edges=5"}, 400, "a part of another"),
        ({"resource": "scene?close_junctions=false"}, 400, "give 'true'"),
        ({"resource": "scene", "method": "DELETE"}, 405, "only GET"),
        ({"resource": "../town.inp"}, 400, "no resource '../town.inp'"),
        ({"resource": "scene?edges=9999"}, 400, "no record 9999"),
        ({"resource": "scene?from=Nowhere&to=J-1"}, 400, "no vertex 'Nowhere'"),
        ({"resource": "scene?valves=town-valves.csv"}, 400, "has not read 'town-valves.csv'"),
        ({"resource": "pick?name=Nowhere"}, 400, "no edge, valve or place is called 'Nowhere'"),
        ({"resource": "pick?name=@9e9,9e9&mode=vertex"}, 400, "from the network"),
        ({"resource": "pick?x=nan&y=0&radius=1"}, 400, "'x' is 'nan'; give a number"),
        ({"resource": "save?format=exe"}, 400, "no format 'exe'"),
    ],
)
def test_it_refuses_and_goes_on(address, request_, status, words):
    answer = get(address, **request_)
    assert (answer[0], words in answer[1]) == (status, True), answer
    assert get(address, "scene?edges=1", Origin=f"http://{address.netloc}")[0] == 200


def test_it_survives_what_is_no_request(address):
    with socket.create_connection((address.hostname, address.port)) as connection:
        connection.sendall(b"\x00\xff hello\r\n\r\n")
        assert connection.recv(12) == b"HTTP/1.1 400"
    assert get(address, "")[0] == 200


def test_cookies_and_ranges_are_passed_over(address):
    assert get(address, "", Cookie="a=" + "x" * 30_000, Range="bytes=0-9") == get(address, "")


def test_an_endless_line_is_refused_before_it_ends(address):
    with socket.create_connection((address.hostname, address.port)) as connection:
        connection.sendall(b"GET /" + b"x" * 20_000)
        assert connection.recv(12) == b"HTTP/1.1 414"


def test_openstreetmaps_tiles_get_their_credit():
    tiles = "https://tile.openstreetmap.example/{z}/{x}/{y}.png"  # which only a browser would fetch
    with exploring(ROOT / "examples/village.osm", "--tiles", tiles) as printed:
        assert '"tileCredit":"\\u00a9 OpenStreetMap contributors"' in get(urlsplit(printed), "")[1]


def test_searches_are_few_and_end_with_their_tabs(nonsep_cli):
    with exploring(*write_grid(nonsep_cli, 120), cwd=nonsep_cli.folder) as printed:

        def look(tab, wish="&search=1"):
            asked = f"scene?close_junctions=true&from={60 + tab}&to=14340&tab={tab}{wish}"
            return json.loads(get(urlsplit(printed), asked)[1])

        def until_running(tab):
            return any(look(tab, "&search=1&seen=0")["search"] == "running" for _ in range(5000))

        for tab in range(5):
            look(tab)
        assert [look(tab)["search"] for tab in range(5)].count("running") <= 4
        assert get(urlsplit(printed), "scene?edges=3")[0] == 200
        assert until_running(4)  # since the other tabs ask no more
        get(urlsplit(printed), "leave?tab=4")
        # Another tab looks on, since a look by its own would end the search too.
        onlooker, versions = "scene?close_junctions=true&from=64&to=14340&tab=9", set()
        for _ in range(4):
            versions.add(json.loads(get(urlsplit(printed), onlooker)[1])["version"])
            time.sleep(1)
        assert 0 not in versions
        assert len(versions) <= 2  # its last slice may still hand in


def test_requests_at_once_get_the_replies_that_each_gets_alone():
    valves = "examples/town-valves.csv"
    questions = [
        f"{resource}&valves={valves}&{rules}"
        for rules in ("", "close_junctions=true", "broken=V-1", "broken=V-2", "broken=V-3")
        for resource in (
            "scene?edges=3",
            "scene?mode=vertex",
            "save?format=order&edges=3&edges=9",
            "save?format=html&mode=dig&at=P-7",
            "names?text=1",
            "pick?name=P-7",
        )
    ]

    def replies(threads):
        with (
            exploring(TOWN, "--valves", valves, cwd=ROOT) as printed,
            ThreadPoolExecutor(threads) as pool,
        ):
            return [*pool.map(lambda one: get(urlsplit(printed), one), questions)]

    alone = replies(1)
    assert {status for status, _ in alone} == {200}
    assert replies(8) == alone


@pytest.mark.parametrize(
    ("ends", "option"), [("from=s&to=t", "--edges"), ("from=s&to=c", "--route")]
)
def test_the_command_gives_the_harm_where_the_ends_are_shape_points(nonsep_cli, ends, option):
    """From s to t, the route leaves the two with only each other."""
    streets = nonsep_cli.write("a s 1\ns t 100\nt b 1\na b 1\na c 1\nc b 1\nc d 1\nd a 1\n")
    with exploring(streets, "--shape-points", cwd=nonsep_cli.folder) as printed:
        order = rows_of(get(urlsplit(printed), "save?format=order&" + ends)[1].lstrip("\ufeff"))
    [command] = [shlex.split(row["text"]) for row in order if row["kind"] == "command"]
    assert option in command
    assert nonsep_cli.json(*command[1:])["safe"]


def test_a_time_limit_is_blamed_only_if_one_is_set(nonsep_cli):
    asked = "scene?close_junctions=true&from=60&to=14340&tab=1&search=1"
    with exploring(
        *write_grid(nonsep_cli, 120), "--time-limit", 0, cwd=nonsep_cli.folder
    ) as printed:
        reply = json.loads(get(urlsplit(printed), asked)[1])
    assert (reply["search"], "stopped by the time limit" in json.dumps(reply)) == ("paused", True)


def test_it_needs_its_file_only_at_the_start_and_writes_none(tmp_path):
    (tmp_path / "town.inp").write_bytes(TOWN.read_bytes())
    with exploring("town.inp", cwd=tmp_path) as printed:
        (tmp_path / "town.inp").unlink()
        status, layer = get(urlsplit(printed), "save?format=geojson&edges=3&close_junctions=true")
    assert (status, json.loads(layer)["type"], [*tmp_path.iterdir()]) == (
        200,
        "FeatureCollection",
        [],
    )


def test_what_cannot_be_served_is_said_at_the_start(nonsep_cli, address):
    start = ("explore", TOWN, "--no-open")
    assert "give another --port" in nonsep_cli.error(*start, "--port", address.port)
    assert "no address of tiles" in nonsep_cli.error(*start, "--tiles", "file:///{z}/{x}/{y}")
    tiles = f"http://{address.netloc}/{{z}}/{{x}}/{{y}}"
    assert "longitude and latitude" in nonsep_cli.error(*start, "--tiles", tiles)
    assert "has '{apikey}'" in nonsep_cli.error(*start, "--tiles", tiles + "?key={apikey}")
    assert "no valve 'V-0'" in nonsep_cli.error(*start, "--broken", "V-0")


def test_it_opens_the_browser(tmp_path):
    opener, opened = tmp_path / "xdg-open", tmp_path / "opened"
    opener.write_text(f'#!/bin/sh\necho "$1" >{opened}\n')
    opener.chmod(0o755)
    settings = {**os.environ, "PATH": str(tmp_path)}
    with subprocess.Popen([PROGRAM, "explore", TOWN], stdout=-1, text=True, env=settings) as server:
        printed = server.stdout.readline()
        for _ in range(600):
            if opened.exists() and opened.read_text():
                break
            time.sleep(0.05)
        server.send_signal(signal.SIGINT)
    assert (opened.read_text(), server.returncode) == (printed, 0)
