"""The page, in headless Chromium."""

import json
import re
import subprocess

import pytest
from playwright.sync_api import expect

from support.paths import ROOT
from support.visit import rows_of, saved_by

TOWN = (ROOT / "examples/town.inp", "--from", "J-19", "--to", "J-118")


@pytest.fixture
def visit(watched_page, nonsep_cli, tmp_path):
    page, allowed = watched_page
    allowed.append((tmp_path / "page.html").as_uri())

    def open_page(*arguments, status=0):
        answer = nonsep_cli.json(*arguments, "--draw", "page.html", status=status)
        page.goto(allowed[0])
        return page, answer

    return open_page


def saved_rows(page, button="Customers CSV"):
    return rows_of(saved_by(page, button)[1])


def expect_route(page, route):
    expect(page.locator("#figures")).to_contain_text(f": {route['length']:.0f} m")
    assert sorted(page.locator("#cut-off span.id").all_inner_texts()) == sorted(route["cut_off"])
    assert page.locator("#along span.id").all_inner_texts() == route["along"]
    assert page.locator("#map .cut-off").count() == len(route["cut_off"])
    assert page.locator("[role=radio][aria-checked=true]").count() == 1


def test_choosing_by_mouse_and_by_keyboard(visit):
    page, answer = visit("tradeoff", *TOWN)
    routes = answer["routes"]
    assert len(routes) >= 3
    expect_route(page, routes[-1])
    drawn = page.locator("#map .chosen").get_attribute("d")
    page.get_by_role("radio").first.click()
    expect_route(page, routes[0])
    assert page.locator("#map .chosen").get_attribute("d") != drawn

    page.reload()
    expect_route(page, routes[0])
    for _ in range(10):  # the map, its three buttons, five more, and the curve
        page.keyboard.press("Tab")
    page.keyboard.press("Home")
    for route in routes:
        expect_route(page, route)
        page.keyboard.press("ArrowRight")
    page.get_by_role("button", name="Shorter").click()
    expect_route(page, routes[-2])
    rows = saved_rows(page)
    assert {row["id"] for row in rows} == set(routes[-2]["cut_off"])
    assert sum(float(row["demand"]) for row in rows) == pytest.approx(routes[-2]["harm"])


def test_solve_and_check_offer_the_trade_off_too(visit, nonsep_cli):
    routes = nonsep_cli.json("tradeoff", *TOWN)["routes"]
    page, _ = visit("solve", *TOWN, "--max-harm", routes[1]["harm"])
    expect_route(page, routes[1])
    assert page.get_by_role("radio").count() == len(routes)
    page, _ = visit("check", TOWN[0], "--path", ",".join(routes[0]["path"]), status=1)
    expect_route(page, routes[0])
    page, _ = visit("solve", *TOWN, status=1)
    expect(page.locator("h1")).to_contain_text("No safe path")
    expect_route(page, routes[-1])


def test_the_map_pans_and_zooms(visit):
    page, _ = visit("tradeoff", *TOWN)
    end = page.locator("#map .end path").first
    start = end.bounding_box()
    page.mouse.move(100, 300)
    page.mouse.down()
    page.mouse.move(105, 300)  # which starts the drag
    page.mouse.move(145, 320, steps=4)
    assert end.bounding_box()["x"] == pytest.approx(start["x"] + 40, abs=1)
    page.mouse.up()
    scale = page.locator("#scale").inner_text()
    page.keyboard.press("Equal")
    expect(page.locator("#scale")).not_to_have_text(scale)
    page.keyboard.press("0")
    assert end.bounding_box() == pytest.approx(start, abs=1)


def test_it_shows_the_reason_for_a_detour_in_the_terminals_figures(visit, nonsep_cli):
    page, answer = visit("solve", *TOWN, "--least-harm")
    spared = set(answer["plain"]["cut_off"]) - set(answer["cut_off"])
    assert page.locator("#map .spared").count() == len(spared) > 0
    text = nonsep_cli.run("solve", *TOWN, "--least-harm").stdout
    expect(page.locator("#figures")).to_contain_text(re.search(r"[\d.]+% longer", text)[0])
    assert set(page.locator("#map .name").all_inner_texts()) & set(answer["along"])


def test_junctions_go_by_street_and_a_row_shows_them(visit):
    village = (ROOT / "examples/village.osm", "--close-junctions")
    page, answer = visit("check", *village, "--edges", "name=High Street", status=1)
    assert page.locator("#cut-off th").all_inner_texts() == ["Street", "Junctions"]
    counts = list(map(int, page.locator("#cut-off td + td").all_inner_texts()))
    assert sum(counts) == len(answer["cut_off"]) > len(counts)
    assert "Well Close" in page.locator("#map .name").all_inner_texts()
    page.locator("#cut-off tbody tr").first.click()
    assert page.locator("#map .glow").count() == counts[0]


def test_a_ranking(visit):
    page, answer = visit("rank", TOWN[0], "--valves", ROOT / "examples/town-valves.csv")
    names = [row["name"] for row in answer["outages"]]
    assert page.locator("#worst span.id").first.inner_text() == names[0]
    assert [row["name"] for row in saved_rows(page, "Ranking CSV")] == names


def test_it_fits_a_phone(visit):
    page, _ = visit(
        "tradeoff",
        ROOT / "examples/grid.m",
        "--from",
        "North",
        "--to",
        "Harbour",
        "--weight",
        "reactance",
        "--closed",
        "name=2-3,2-7",
    )
    page.set_viewport_size({"width": 340, "height": 640})
    page.reload()
    assert page.evaluate("document.documentElement.scrollWidth") <= 340
    expect(page.get_by_role("button", name="Shorter")).to_be_in_viewport(ratio=1)


def test_names_stay_text(visit, nonsep_cli):
    names = ["</script><img src=x onerror=alert(1)>", "=1+1", "{{data}} <!--", 'a,"b"']
    nodes = [{"id": name, "x": x, "y": x % 2} for x, name in enumerate(names)]
    links = [{"source": u, "target": v, "name": u} for u, v in zip(names[1:], names, strict=False)]
    file = nonsep_cli.write(json.dumps({"nodes": nodes, "links": links}))
    page, _ = visit("tradeoff", file, "--from", names[0], "--to", names[3], "--supply", names[0])
    expect(page.locator("h1")).to_have_text(f"From {names[0]} to {names[3]}")
    assert page.locator("#cut-off span.id").all_inner_texts() == names[1:]
    assert [row["name"] for row in saved_rows(page)] == ["'=1+1", *names[2:]]


def printed(page, paper):
    """The text of each sheet."""
    run = subprocess.run(
        ["pdftotext", "-layout", "-", "-"], input=page.pdf(format=paper), stdout=-1, check=True
    )
    return run.stdout.decode().split("\f")[:-1]


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_the_work_order_is_one_sheet_with_every_valve(visit, paper):
    rules = ("--valves", ROOT / "examples/town-valves.csv", "--broken", "V-30", "--confirm")
    page, answer = visit("tradeoff", *TOWN, *rules)
    page.get_by_role("radio").first.click()
    route = answer["routes"][0]
    names = page.locator("#crew span.id").all_inner_texts()
    assert sorted(names) == sorted(valve["name"] for valve in route["valves"])
    [sheet] = printed(page, paper)
    listed = dict(re.findall(r"(\d+) +Shut +(V-\d+) +on P-", sheet))
    assert listed == {str(number): name for number, name in enumerate(names, 1)}
    assert len(names) > 14
    for words in (
        "town.inp, last changed 20",
        "Broken valves: V-30",
        "in EPANET",
        "nonsep check",
        *route["cut_off"],
    ):
        assert words in " ".join(sheet.split())
    page.emulate_media(media="print")
    expect(page.locator("#order .badge")).to_have_count(len(names))
    frame = page.locator("#order .map").bounding_box()
    for valve in page.locator("#order .map :is(.valve, .idle-valve, .badge)").all():
        box = valve.bounding_box()
        assert 0 < box["x"] - frame["x"] < frame["width"]
        assert 0 < box["y"] - frame["y"] < frame["height"]


def test_a_permit_has_its_streets_in_order(visit):
    ends = ("--from", "High Street & Alder Way", "--to", "High Street & Quarry Hill")
    page, _ = visit(
        "solve", ROOT / "examples/village.osm", *ends, "--close-junctions", "--least-harm"
    )
    rows = [row for row in saved_rows(page, "Order CSV") if row["kind"] == "stretch"]
    assert [row["id"] for row in rows] == ["Alder Way", "Station Road", "Quarry Hill"]
    assert [ends[1], *(row["to"] for row in rows)] == [*(row["from"] for row in rows), ends[3]]
    [sheet] = printed(page, "A4")
    for row in rows:
        assert re.search(
            rf"{row['number']} +{row['id']} +{row['from']} +{row['to']} +[\d.]+ m", sheet
        )


def test_a_long_list_of_customers_is_counted_and_saved_whole(visit, nonsep_cli):
    edges = nonsep_cli.write("".join(f"house{v} house{v + 1}\n" for v in range(900)))
    places = "name,x,y\n" + "".join(f"house{v},{v},{v % 9}\n" for v in range(901))
    asked = ("--nodes", nonsep_cli.write(places, "xy.csv"), "--supply", "house0", "--edges", "0")
    page, _ = visit("check", edges, *asked, status=1)
    [sheet] = printed(page, "Letter")
    rest = int(re.search(r"And (\d+) more, which the CSV lists", sheet)[1])
    assert (
        len(re.findall(r"house\d+", sheet.split("Who loses service (900)")[1].split("And ")[0]))
        + rest
        == 900
    )
    assert len(saved_rows(page)) == 900
