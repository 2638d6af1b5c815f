"""The explorer in headless Chromium. What it shows must be what its command gives."""

import contextlib
import csv
import http.server
import itertools
import json
import math
import random
import re
import shlex
import threading
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from support.explorer import exploring
from support.paths import ROOT

TOWN = (ROOT / "examples/town.inp", "--valves", ROOT / "examples/town-valves.csv")
VILLAGE = ROOT / "examples/village.osm"


class Visit:
    def __init__(self, page, program):
        self.page, self.program = page, program

    @contextlib.contextmanager
    def step(self):
        """Whatever is done in it asks a question, and has its answer after it."""
        with self.page.expect_response(re.compile(r"/scene\?")):
            yield
        expect(self.page.locator("body")).to_have_attribute("aria-busy", "false")

    def click(self, target):
        with self.step():
            self.page.locator(target).first.click()

    def centre(self, target):
        box = self.page.locator(target).first.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def click_at(self, x, y):
        with self.step():
            self.page.mouse.click(x, y)

    def type(self, label, text):
        with self.step():
            self.page.get_by_label(label, exact=True).click()
            self.page.keyboard.type(text)
            self.page.keyboard.press("Enter")

    def texts(self, target):
        return self.page.locator(target).all_inner_texts()

    def command(self):
        return self.texts("#command")[0].splitlines()[-1]

    def answer(self):
        return json.loads(self.program.run(*shlex.split(self.command())[1:], "--json").stdout)

    def agrees(self):
        answer = self.answer()
        shown = [text.removesuffix(" (shut)") for text in self.texts("#cut-off td:first-child")]
        assert sorted(shown) == sorted(answer["cut_off"])
        valves = [text.split()[1] for text in self.texts("#crew td") if text.startswith("Shut")]
        assert valves == [valve["name"] for valve in answer.get("valves", ())]
        return answer

    def saved(self, kind):
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name=kind, exact=True).click()
        return download.value.path().read_text(encoding="utf-8-sig")


@pytest.fixture
def explore(watched_page, nonsep_cli):
    page, allowed = watched_page
    with contextlib.ExitStack() as stack:

        def start(*arguments):
            address = stack.enter_context(exploring(*arguments, cwd=nonsep_cli.folder))
            allowed.append(address)
            visit = Visit(page, nonsep_cli)
            with visit.step():
                page.goto(address)
            return visit

        yield start


def test_from_the_ranking_to_an_outage_with_a_broken_valve(explore):
    visit = explore(*TOWN)
    rows = visit.answer()["outages"]
    assert visit.texts("#worst td:first-child") == [
        f"{number}. {row['name']}" for number, row in enumerate(rows[:10], 1)
    ]
    assert visit.page.locator("#map .worst").count() > 0
    visit.click("#worst tbody tr")
    assert visit.agrees()["harm"] == rows[0]["harm"]
    visit.click("#map .valve")
    assert "--broken V-" in visit.command()
    assert visit.agrees()["harm"] >= rows[0]["harm"]
    before = visit.command(), visit.texts("#lists")
    with visit.step():
        visit.page.reload()
    assert (visit.command(), visit.texts("#lists")) == before
    visit.click("#chips button")
    visit.click("[name=valves]")
    assert "valves" not in visit.agrees()
    with visit.step():
        visit.page.go_back()
    assert visit.agrees()["harm"] == rows[0]["harm"]


def test_the_valves_can_be_ranked(explore):
    visit = explore(*TOWN)
    visit.click("[name=by_valve]")
    worst = visit.answer()["valves"][0]
    visit.click("#worst tbody tr")
    assert visit.agrees()["harm"] == worst["total_harm"]


UTILITY = shlex.split(
    f"{ROOT}/examples/utility-pipes.geojson --valves {ROOT}/examples/utility-valves.geojson "
    f"--supplies {ROOT}/examples/utility-tanks.geojson --closed status=abandoned "
    f"--nodes {ROOT}/examples/utility-customers.csv --link-column pipe "
    "--closed-valves position=closed --skip-valves V16"
)


def test_a_dig_and_a_closed_valve_to_open(explore):
    visit = explore(*UTILITY)
    visit.click("#ask-dig")
    visit.click_at(*middle_of(visit, "8 South Road", "10 South Road"))
    assert "--at " in visit.command()
    assert visit.agrees()["harm"] == 6
    visit.click("#map .closed-valve")
    assert (visit.agrees()["harm"], visit.answer()["valves_to_open"]) == (2, ["V13"])
    assert [row["account"] for row in csv.DictReader(visit.saved("CSV").splitlines())] == [
        "07011",
        "07012",
    ]


def test_vertices_are_ranked_and_taken_out(explore):
    visit = explore(ROOT / "examples/town.inp")
    visit.click("#ask-vertex")
    worst = visit.answer()["outages"][0]
    visit.click("#worst tbody tr")
    assert (visit.agrees()["vertices"], visit.answer()["harm"]) == (
        [worst["vertex"]],
        worst["harm"],
    )
    visit.type("Vertex to take out", "J-19")
    assert len(visit.agrees()["vertices"]) == 2


def test_the_defects_are_shown_and_saved(explore):
    visit = explore(*UTILITY)
    visit.click("[name=defects]")
    assert visit.page.locator("#map .defect").count() == 3
    assert len(json.loads(visit.saved("Defects"))["features"]) == 3


def middle_of(visit, a, b):
    ends = [visit.centre(f"#map .vertex:has(title:text-is('{name}'))") for name in (a, b)]
    return [sum(pair) / 2 for pair in zip(*ends, strict=True)]


def test_clicks_take_out_edges_and_close_a_tie(explore, nonsep_cli):
    nodes = [{"id": name, "x": i // 2, "y": i % 2} for i, name in enumerate("abcdef")]
    links = [
        {"source": u, "target": v, "name": u + v} for u, v in ("ab", "ac", "ce", "bd", "df", "ef")
    ]
    file = nonsep_cli.write(json.dumps({"nodes": nodes, "links": links}))
    visit = explore(file, "--supply", "a", "--closed", "name=ef")
    visit.click_at(*middle_of(visit, "a", "c"))
    assert visit.agrees()["cut_off"] == ["c", "e"]
    visit.click_at(*middle_of(visit, "e", "f"))
    assert (visit.agrees()["ties"], visit.texts("#crew td")) == ([5], ["Restore the tie ef"])
    visit.click_at(*middle_of(visit, "d", "f"))
    assert visit.agrees()["cut_off"] == ["c", "e", "f"]
    visit.click_at(*middle_of(visit, "a", "c"))
    assert visit.agrees()["edges"] == [4]


def test_a_route_by_mouse(explore):
    visit = explore(*TOWN)
    ends = [
        visit.centre(f"#map .vertex:has(title:text-is('{name}'))")
        for name in ("J-19", "J-118", "J-60")
    ]
    visit.click("#ask-route")
    visit.click_at(*ends[0])
    visit.click_at(*ends[1])
    routes = visit.program.json("tradeoff", *TOWN, "--from", "J-19", "--to", "J-118")["routes"]
    assert visit.page.get_by_role("radio").count() == len(routes) > 1
    assert visit.agrees()["edges"] == routes[-1]["edges"]
    visit.click("[role=radio]")
    assert visit.agrees()["edges"] == routes[0]["edges"]
    assert {row["id"] for row in csv.DictReader(visit.saved("CSV").splitlines())} == {
        *routes[0]["cut_off"]
    }
    features = [f["properties"] for f in json.loads(visit.saved("GeoJSON"))["features"]]
    assert [f["edges"] for f in features if f["kind"] == "route" and f["role"] == "chosen"] == [
        routes[0]["edges"]
    ]
    mailed = visit.saved("Page")
    assert "<title>From J-19 to J-118</title>" in mailed
    assert visit.page.url.split("/")[3] not in mailed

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
    page.get_by_label("From", exact=True).press_sequentially("quarry")
    expect(page.locator("#place-names [value='High Street & Quarry Hill']")).to_be_attached()
    page.keyboard.press("Enter")
    expect(page.locator("#fault")).to_contain_text("there is no place 'quarry'")
    page.get_by_label("From", exact=True).fill("")
    visit.type("From", "alder way and high street")
    visit.type("To", "High Street & Quarry Hill")
    [caution] = visit.answer()["cautions"]
    expect(page.locator("#caveat")).to_contain_text(caution["text"])
    with visit.step():
        page.locator("[name=junctions]").press("Space")
    harm = visit.answer()["harm"]
    assert page.locator("#caveat").is_hidden()
    with visit.step():
        page.locator("#map .junction").first.press("Enter")
    assert "--crossing" in visit.command()
    assert sum(map(int, visit.texts("#cut-off td + td"))) == visit.answer()["harm"] == harm - 1
    with visit.step():
        page.locator("#shorter").press("Enter")
    expect(page.locator("#figures p").first).to_contain_text(
        f"cuts off {visit.answer()['harm']} junctions"
    )

    visit.click("#ask-outage")
    visit.type("Edge to take out", "well close")
    assert visit.texts("#along td:first-child") == ["Well Close"]
    visit.click("#clear")
    with visit.step():
        page.locator("#worst tbody tr").first.press("Enter")
    assert len(visit.answer()["edges"]) == 1
    with visit.step():
        page.locator("#map").press("Enter")
    assert visit.command().startswith("nonsep rank") or len(visit.answer()["edges"]) == 2


def write_grid(nonsep_cli, side):
    rng, cells = random.Random(1), range(side**2)
    steps = [(v, v + 1) for v in cells if (v + 1) % side] + [(v, v + side) for v in cells[:-side]]
    edges = "".join(f"{u} {v} {rng.randint(10, 99)}\n" for u, v in steps if rng.random() < 0.75)
    used = sorted({int(end) for line in edges.splitlines() for end in line.split()[:2]})
    places = "name,x,y\n" + "".join(f"{v},{v % side},{v // side}\n" for v in used)
    return nonsep_cli.write(edges), "--nodes", nonsep_cli.write(places, "xy.csv")


def test_a_long_search_shows_what_it_has_and_stops(explore, nonsep_cli):
    visit = explore(*write_grid(nonsep_cli, 120), "--close-junctions")
    page = visit.page
    page.goto(page.url + "#mode=route&junctions=1&from=312&to=14100")
    expect(page.locator("#searching")).to_be_visible()
    expect(page.locator("#caveat")).to_contain_text("Not proven")
    page.get_by_role("button", name="Stop").click()
    expect(page.locator("#searching")).to_be_hidden()
    assert page.locator("#map .chosen").count() == 1
    assert "--time-limit" in visit.command()
    assert len(visit.saved("CSV").splitlines()) - 1 == int(visit.texts("#cut-off th")[0].split()[0])


def test_a_large_network_is_fetched_as_it_comes_into_view(explore, nonsep_cli):
    page = explore(*write_grid(nonsep_cli, 330)).page
    expect(page.locator("#remark")).to_contain_text("Of the edges in view")

    def is_close_up(response):
        asked = {
            name: float(text)
            for name, text in parse_qsl(urlsplit(response.url).query)
            if name in ("left", "right")
        }
        return bool(asked) and asked["right"] - asked["left"] < 2**20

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
    visit.type("Edge to take out", names[0])
    assert visit.agrees()["cut_off"] == names[1:]
    visit.click("#ask-route")
    visit.type("From", names[1])
    visit.type("To", names[2])
    assert visit.agrees()["path"] == names[1:]
    assert visit.page.locator("img").count() == 0


def test_tiles_come_from_the_given_address_with_their_credit(explore, watched_page):
    asked = []

    class Tiles(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append((self.path, self.headers["Referer"]))
            self.send_response(200)
            self.send_header("Content-Type", "image/svg+xml")
            self.end_headers()
            self.wfile.write(b'<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>')

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Tiles) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        origin = f"http://127.0.0.1:{server.server_port}/"
        watched_page[1].append(origin)
        visit = explore(VILLAGE, "--tiles", origin + "{z}/{x}/{y}", "--tile-credit", "<i>Ours")
        visit.page.wait_for_load_state("networkidle")
        server.shutdown()
    assert "Background: <i>Ours" in visit.texts("#remark")[0]
    count = 2 ** int(asked[0][0].split("/")[1])
    x = count * (8.003 + 180) / 360
    y = count * (1 - math.asinh(math.tan(math.radians(50.0015))) / math.pi) / 2
    assert any(path.endswith(f"/{int(x)}/{int(y)}") for path, _ in asked)
    assert {referrer.count("/") for _, referrer in asked} == {3}
