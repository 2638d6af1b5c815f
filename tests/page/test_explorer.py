"""The explorer in headless Chromium. What it shows must be what its command gives."""

import http.server
import itertools
import json
import math
import threading
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from support.paths import ROOT
from support.visit import TOWN, UTILITY, VILLAGE, rows_of, write_grid


def test_from_the_ranking_to_an_outage_with_a_broken_valve(explore):
    visit = explore(*TOWN)
    rows = visit.answer()["outages"]
    assert visit.texts("#worst span.id") == [row["name"] for row in rows[:10]]
    assert visit.page.locator("#map .worst").count() > 0
    visit.click("#worst tbody tr")
    assert visit.agrees()["harm"] == rows[0]["harm"]
    with visit.step():
        visit.page.locator("#map .valve").first.dblclick()
    assert visit.command().count("--broken V-") == 1
    assert visit.agrees()["harm"] >= rows[0]["harm"]
    visit.click("#map .broken-valve")
    visit.click("[name=valves]")
    assert "valves" not in visit.agrees()
    with visit.step():
        visit.page.go_back()
    assert visit.agrees()["harm"] == rows[0]["harm"]
    visit.click("#along button")
    assert visit.command().startswith("nonsep rank")


@pytest.mark.parametrize("target", ["#worst tbody tr", "#map .weak-point path"])
def test_a_valve_of_the_ranking_fails(explore, target):
    visit = explore(*TOWN)
    visit.click("[name=by_valve]")
    worst = visit.answer()["valves"][0]
    visit.click(target)
    assert visit.address()["broken"] == [worst["name"]]
    assert visit.agrees()["harm"] == worst["total_harm"]


def test_a_dig_and_a_closed_valve_to_open(explore):
    visit = explore(*UTILITY)
    visit.click("#ask-dig")
    visit.click_at(*visit.between("8 South Road", "10 South Road"))
    assert "--at " in visit.command()
    assert visit.agrees()["harm"] == 6
    visit.click("#map .closed-valve")
    assert (visit.agrees()["harm"], visit.answer()["valves_to_open"]) == (2, ["V13"])
    assert [row["account"] for row in rows_of(visit.saved("Customers CSV"))] == ["07011", "07012"]
    visit.click("#map .work path")
    assert "at" not in visit.address()


def test_vertices_are_ranked_and_taken_out(explore):
    visit = explore(ROOT / "examples/town.inp")
    visit.click("#ask-vertex")
    worst = visit.answer()["outages"][0]
    visit.click("#worst tbody tr")
    assert (visit.agrees()["vertices"], visit.answer()["harm"]) == (
        [worst["vertex"]],
        worst["harm"],
    )
    visit.type("Name", "Tower")
    assert len(visit.agrees()["vertices"]) == 2
    assert "serving nobody, is the supply Tower" in visit.texts("#caveat")[0]


def test_the_defects_are_shown_and_saved(explore):
    visit = explore(*UTILITY)
    visit.click("[name=defects]")
    assert visit.page.locator("#map .defect").count() == 3
    assert len(json.loads(visit.saved("Save the defects"))["features"]) == 3


def write_ladder(nonsep_cli, *pairs):
    nodes = [{"id": name, "x": i // 2, "y": i % 2} for i, name in enumerate("abcdef")]
    links = [{"source": pair[0], "target": pair[1], "name": pair} for pair in pairs]
    return nonsep_cli.write(json.dumps({"directed": False, "nodes": nodes, "links": links}))


def test_clicks_take_out_edges_and_close_a_tie(explore, nonsep_cli):
    file = write_ladder(nonsep_cli, "ab", "ac", "ce", "bd", "df", "ef")
    visit = explore(file, "--supply", "a", "--closed", "name=ef")
    visit.click_at(*visit.between("a", "c"))
    assert visit.agrees()["cut_off"] == ["c", "e"]
    visit.click_at(*visit.between("e", "f"))
    assert (visit.agrees()["ties"], visit.texts("#crew td.verb")) == ([5], ["Close the tie"])
    visit.click_at(*visit.between("d", "f"))
    assert visit.agrees()["cut_off"] == ["c", "e", "f"]
    visit.click_at(*visit.between("a", "c"))
    assert visit.agrees()["edges"] == [4]
    visit.type("Name", "EF")
    assert (visit.agrees()["edges"], "restore" in visit.address()) == ([4], False)
    visit.type("Name", "f -- e")
    assert (visit.agrees()["edges"], visit.answer()["ties"]) == ([4], [5])


def test_each_of_two_parallel_lines_can_be_chosen(explore, nonsep_cli):
    visit = explore(write_ladder(nonsep_cli, "ab", "ac1", "ca2", "cd", "ce", "ef"), "--supply", "a")
    chosen = []
    for side in (1, -1):
        (x, y), length = visit.between("a", "c"), visit.vertex("c")[0] - visit.vertex("a")[0]
        visit.click_at(x, y + side * 0.07 * length)
        chosen += visit.answer()["edges"]
        visit.click("#chips [aria-label^='Remove out']")
    assert sorted(chosen) == [1, 2]


def test_a_route_by_mouse(explore):
    visit = explore(*TOWN)
    ends = [visit.vertex(name) for name in ("J-19", "J-118", "J-60")]
    visit.click("#ask-route")
    visit.click_at(*ends[0])
    visit.click_at(*ends[1])
    routes = visit.program.json("tradeoff", *TOWN, "--from", "J-19", "--to", "J-118")["routes"]
    assert visit.page.get_by_role("radio").count() == len(routes) > 1
    assert visit.agrees()["edges"] == routes[-1]["edges"]
    buttons = [
        one.bounding_box()
        for one in visit.page.locator("#controls button, #choice button, #saving button").all()
    ]
    visit.click("[role=radio]")
    assert visit.agrees()["edges"] == routes[0]["edges"]
    assert buttons == [
        one.bounding_box()
        for one in visit.page.locator("#controls button, #choice button, #saving button").all()
    ]
    assert visit.page.url.split("/")[3] not in visit.saved("Page")

    x, y = visit.centre("#map .end[title=J-118] path")
    with visit.step():
        visit.page.mouse.move(x, y)
        visit.page.mouse.down()
        visit.page.mouse.move(x + ends[2][0] - ends[1][0], y + ends[2][1] - ends[1][1], steps=40)
        visit.page.mouse.up()
    assert visit.agrees()["path"][-1] == "J-60"


def test_a_race_by_keyboard(explore):
    visit = explore(VILLAGE)
    page = visit.page
    with visit.step():
        page.locator("#ask-route").press("Enter")
    start = page.get_by_label("From", exact=True)
    start.press_sequentially("quarry")
    for name in ("High Street & Quarry Hill", "Quarry Hill & High Street"):
        expect(page.locator(f"#from-names [value='{name}']")).to_be_attached()
    page.keyboard.press("Enter")
    expect(page.locator("#fault")).to_contain_text("there is no place 'quarry'")
    start.fill("alder way and high street")
    with visit.step():
        page.keyboard.press("Tab")
    expect(start).to_have_value("High Street & Alder Way")
    visit.type("To", "High Street & Quarry Hill")
    [caution] = visit.answer()["cautions"]
    expect(page.locator("#caveat")).to_contain_text(caution["text"].split(";")[0])
    assert "--" not in visit.texts("#caveat")[0]
    with visit.step():
        page.get_by_role("button", name="Turn on: Close junctions").press("Space")
    harm = visit.agrees()["harm"]
    assert (visit.texts("#caveat p"), page.is_checked("[name=close_junctions]")) == ([], True)
    with visit.step():
        page.locator("#map .junction").first.press("Space")
    expect(page.locator("#map .crossing")).to_be_focused()
    assert visit.agrees()["harm"] == harm - 1
    chips = visit.texts("#chips button")
    with visit.step():
        page.reload()
    assert chips == visit.texts("#chips button")
    assert " & " in chips[0]
    with visit.step():
        page.locator("#shorter").press("Enter")
    expect(page.locator("#figures p").first).to_contain_text(
        f"cuts off {visit.answer()['harm']} junctions"
    )

    visit.type("Name", "well close")
    assert set(visit.texts("#along span.id")) == {"Well Close"}
    visit.click("#clear")
    with visit.step():
        page.locator("#worst tbody tr").first.press("Enter")
    assert len(visit.answer()["edges"]) == 1
    with visit.step():
        page.locator("#map").press("Enter")
    assert visit.command().startswith("nonsep rank") or len(visit.answer()["edges"]) == 2


def test_a_phone_has_targets_for_fingers(explore, watched_page):
    watched_page[0].set_viewport_size({"width": 360, "height": 700})
    page = explore(*TOWN, at="#valves=" + str(TOWN[2]) + "&edges=27").page
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    targets = page.locator("#map .valve, button:visible, #switches label").all()
    assert (
        min(min(box["width"], box["height"]) for box in (one.bounding_box() for one in targets))
        >= 24
    )


def test_pressure_is_confirmed(explore):
    visit = explore(ROOT / "tests/data/native/feeder.inp")
    visit.type("Name", "Trunk")
    assert visit.texts("#pressure")[0].startswith("Not checked")
    visit.click("[name=confirm]")
    assert visit.texts("#pressure")[0].startswith("Confirmed in EPANET")
    visit.type("Hours", "0-12")
    assert (
        sorted(visit.texts("#low span.id"))
        == sorted(visit.answer()["confirmed"]["low"])
        == ["Hill", "Mid"]
    )
    assert visit.page.locator("#map .low").count() == 2
    visit.click("#along button")
    visit.click("[name=confirm_all]")
    assert visit.texts("#worst span.id")[0] == visit.answer()["outages"][0]["name"]
    assert "Trunk" in visit.texts("#worst span.id")


def test_a_large_network_is_fetched_as_it_comes_into_view(explore, nonsep_cli):
    page = explore(*write_grid(nonsep_cli, 330)).page
    expect(page.locator("#legend")).to_contain_text("Of the edges in view")

    def is_close_up(response):
        asked = dict(parse_qsl(urlsplit(response.url).query))
        return "left" in asked and float(asked["right"]) - float(asked["left"]) < 2**20

    with page.expect_response(is_close_up) as fetched:
        page.locator("#worst tbody tr").first.click()
    assert 0 < len(fetched.value.json()["lines"]["edges"]) < 10_000
    assert page.locator("#map .chosen").count() == 1


def test_names_stay_text(explore, nonsep_cli):
    names = ["</script><img src=x onerror=alert(1)>", "$(id) 'a\"", "{{data}} &amp;"]
    nodes = [{"id": name, "x": x, "y": x % 2} for x, name in enumerate(names)]
    links = [{"source": u, "target": v, "name": u} for u, v in itertools.pairwise(names)]
    file = nonsep_cli.write(json.dumps({"nodes": nodes, "links": links}), "<b>&.json")
    visit = explore(file, "--supply", names[0])
    assert visit.texts("h1") == ["The weak points of <b>&.json"]
    visit.type("Name", names[0])
    assert visit.agrees()["cut_off"] == names[1:]
    visit.click("#ask-vertex")
    visit.type("Name", names[1])
    assert visit.agrees()["vertices"] == [names[1]]
    visit.click("#ask-route")
    visit.type("From", names[1])
    visit.type("To", names[2])
    assert visit.agrees()["path"] == names[1:]
    visit.page.emulate_media(media="print")
    expect(visit.page.locator("#order h1")).to_contain_text(names[2])
    assert visit.page.locator("img").count() == 0


@pytest.fixture
def tile_server(watched_page):
    """Its address, and what it was asked. What it gives for /broken is no picture."""
    asked = []

    class Tiles(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append((self.path, self.headers["Referer"]))
            self.send_response(200)
            self.send_header("Content-Type", "image/svg+xml")
            self.end_headers()
            picture = b'<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>'
            self.wfile.write(b"no" if self.path.startswith("/broken") else picture)

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Tiles) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        watched_page[1].append(f"http://127.0.0.1:{server.server_port}/")
        yield watched_page[1][-1], asked
        server.shutdown()


@pytest.mark.parametrize("row", ["{y}", "{-y}"])
def test_tiles_come_from_the_given_address_with_their_credit(tile_server, explore, row):
    origin, asked = tile_server
    visit = explore(VILLAGE, "--tiles", origin + "{z}/{x}/" + row, "--tile-credit", "<i>Ours")
    visit.page.wait_for_load_state("networkidle")
    assert "Background: <i>Ours" in visit.texts("#legend")[0]
    zoom = int(asked[-1][0].split("/")[1])
    x = int(2**zoom * (8.003 + 180) / 360)
    y = int(2**zoom * (1 - math.asinh(math.tan(math.radians(50.0015))) / math.pi) / 2)
    assert f"/{zoom}/{x}/{y if row == '{y}' else 2**zoom - 1 - y}" in dict(asked)
    assert {referrer.count("/") for _, referrer in asked} == {3}


def test_tiles_that_fail_say_so(tile_server, explore):
    page = explore(VILLAGE, "--tiles", tile_server[0] + "broken/{z}/{x}/{y}").page
    expect(page.locator("#fault")).to_contain_text("did not load")
