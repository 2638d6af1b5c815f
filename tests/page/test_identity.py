"""The explorer shows and saves the answer that its address asks for, and no other."""

import json
import random
import re
import shlex

import pytest
from playwright.sync_api import expect

from support.visit import TOWN, UTILITY, VILLAGE, rows_of, saved_by, write_grid

LONG = "#close_junctions=true&from=60&to=14340"  # across the grid: the bounds stay far apart


def test_another_tab_changes_nothing_that_is_saved(explore):
    visit = explore(*TOWN)
    visit.click("#ask-route")
    visit.type("From", "J-1")
    visit.type("To", "J-100")
    routes = visit.program.json("tradeoff", *TOWN, "--from", "J-1", "--to", "J-100")["routes"]
    visit.click("#shorter")
    other = visit.in_new_tab("#edges=3")
    other.type("Name", "P-9")
    chosen = visit.saved_route()
    assert chosen["edges"] == visit.route() == routes[-2]["edges"]
    assert visit.texts("#position") == [f"Route {chosen['route']} of {len(routes)}"]
    assert chosen["route"] == len(routes) - 1
    name = saved_by(visit.page, "Page")[0]
    assert name == f"town-from-j-1-to-j-100-route-{chosen['route']}.html"


def test_a_route_needs_no_search_to_come_back(explore, nonsep_cli):
    """Not even one that no search would find."""
    asked = ("--from", "J-19", "--to", "J-118", "--least-harm", "--avoid", "name=P-25")
    detour = nonsep_cli.json("solve", *TOWN, *asked)["edges"]
    visit = explore(TOWN[0], at="#from=J-19&to=J-118&route=" + ",".join(map(str, detour)))
    assert (visit.agrees()["edges"], visit.texts("#search, #proof")) == (detour, ["Search", ""])
    visit.click("#search")
    assert visit.agrees()["edges"] == visit.saved_route()["edges"] == detour
    assert visit.texts("#position") == ["Beside the trade-off"]
    visit.click("[name=confirm]")
    assert visit.agrees()["edges"] == detour


@pytest.fixture
def searching(explore, nonsep_cli):
    visit = explore(*write_grid(nonsep_cli, 120), at=LONG)
    visit.page.wait_for_function("document.querySelectorAll('[role=radio]').length > 2")
    return visit


def test_a_route_that_is_chosen_during_a_search_stays(searching):
    visit, page = searching, searching.page
    assert re.search("No missing route is shorter than", visit.texts("#proof")[0])
    assert "limit" not in page.inner_text("body")
    visit.click("#shorter")
    route = visit.route()
    expect(page.locator("#search")).to_have_text("Stop")
    with page.expect_response(lambda one: "seen=" in one.url and "scene" in one.json()):
        pass
    assert visit.answer()["edges"] == visit.saved_route()["edges"] == visit.route() == route
    assert visit.in_new_tab().answer()["edges"] == route
    visit.click("#ask-outage")
    with visit.step():
        page.go_back()
    assert (visit.answer()["edges"], visit.texts("#search")) == (route, ["Continue"])


def test_stop_keeps_the_routes_and_ends_no_other_tabs_search(searching):
    visit, page = searching, searching.page
    other = visit.in_new_tab(LONG.replace("from=60", "from=61"))
    least = visit.answer()["harm"]
    visit.click("#search")
    assert (visit.texts("#search"), visit.answer()["harm"] <= least) == (["Continue"], True)
    stopped = visit.texts("#proof, #position, #command")
    with other.page.expect_response(lambda one: "seen=" in one.url and "scene" in one.json()):
        pass
    assert other.texts("#searching span") == ["Searching for better routes\u2026"]
    with visit.step():
        page.reload()
    assert visit.texts("#proof, #position, #command") == stopped
    visit.click("#search")
    assert (visit.texts("#search"), visit.answer()["harm"] <= least) == (["Stop"], True)


def test_a_drag_outlasts_what_the_search_finds(searching):
    visit, page = searching, searching.page
    held = []
    with page.expect_request("**/*seen=*"):
        page.route("**/*seen=*", lambda route: held.append(route))
    x, y = visit.centre("#map .end[title='14340'] path")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x - 60, y + 60, steps=5)
    with page.expect_response(lambda one: "scene" in one.json()):
        held[0].continue_(url=re.sub(r"seen=\d+", "seen=0", held[0].request.url))
    page.evaluate("new Promise((go) => setTimeout(go, 100))")
    assert visit.centre("#map .end[title='14340'] path")[0] < x - 30
    with visit.step():
        page.mouse.move(x - 120, y + 60)
        page.mouse.up()
    assert visit.address()["to"] != ["14340"]


def test_start_over_goes_back_to_the_start(explore):
    visit = explore(*UTILITY, "--broken", "V11,V12", "--restore", "V13")
    start = visit.command()
    assert all(words in start for words in ("--broken V11 --broken V12", "--restore V13"))
    visit.type("Name", "V11")
    visit.type("Name", "109 at 30%")
    assert visit.address()["broken"] == ["V12"]
    assert "Broken valves: V12." in json.loads(visit.saved("GeoJSON"))["facts"]["rules"]
    visit.click("#clear")
    assert visit.command() == start


def test_the_button_of_each_caution_gives_its_harm(explore):
    """These layers leave open what is closed, what isolates nothing, and where the points are."""
    visit = explore(*UTILITY[:5], *UTILITY[7:9])
    for pipe, rule in (("103", "link_column"), ("101", "skip_supplies"), ("109", "closed_valves")):
        visit.type("Name", pipe)
        [caution] = [one for one in visit.answer()["cautions"] if one["rule"] == rule]
        words = caution["text"].split(";")[0]
        visit.click(f'#caveat p:has-text("{words}") button')
        assert visit.agrees()["harm"] == caution["harm"]
        assert caution["option"] in visit.command()
        visit.type("Name", pipe)


def test_a_long_list_travels_and_an_error_leaves_no_answer(explore, nonsep_cli):
    streets = "".join(f"{v},{v + 1},{'North' if v < 1500 else 'South'}\n" for v in range(3000))
    places = "name,x,y\n" + "".join(f"{v},{v},{v % 7}\n" for v in range(3001))
    visit = explore(
        nonsep_cli.write("from,to,street\n" + streets),
        "--nodes",
        nonsep_cli.write(places, "xy.csv"),
    )
    visit.type("Name", "North")
    visit.type("Name", "South")
    assert len(visit.answer()["edges"]) == len(visit.saved_route()["edges"]) == 3000
    visit.open(visit.page.url + "&broken=V-0")
    expect(visit.page.locator("#fault")).to_be_in_viewport(ratio=1)
    assert visit.texts("h1, #figures p, #lists td, #command, #map .chosen") == ["No answer"]
    expect(visit.page.get_by_role("button", name="Page")).to_be_disabled()
    visit.click("#chips [aria-label^='Remove broken']")
    assert len(visit.answer()["edges"]) == 3000


def test_a_failed_save_is_seen(explore):
    visit = explore(*TOWN)
    fault = {"body": "no room", "headers": {"Nonsep-Fault": "yes"}}
    visit.page.route("**/save?*", lambda route: route.fulfill(**fault))
    visit.page.get_by_role("button", name="Page").click()
    expect(visit.page.locator("#fault")).to_be_in_viewport(ratio=1)


def hold_against_the_program(visit):
    """Returns the kind of the answer."""
    address, command = visit.address(), visit.texts("#command")
    assert visit.texts("#fault") == [""]
    if not command:
        assert address["mode"] == ["route"]
        assert "route" not in address
        return "no ends"
    words = shlex.split(command[0])
    for name in address.keys() - {"mode", "edges", "by_valve", "confirm_all", "defects"}:
        assert "--" + name.replace("_", "-") in words or address["route"] == [""]
    for box in visit.page.locator(
        "#switches :is([name=valves], [name=confirm], [name=close_junctions])"
    ).all():
        assert box.is_checked() == ("--" + box.get_attribute("name").replace("_", "-") in words)
    layer = json.loads(visit.saved("GeoJSON"))
    assert layer["facts"]["command"] == command[0]
    if words[1] == "rank":
        answer = json.loads(visit.program.run(*words[1:], "--top", 1, "--json").stdout)
        [worst] = answer.get("outages") or answer["valves"]
        assert visit.texts("#worst span.id")[0].startswith(worst["name"])
        assert rows_of(visit.saved("Ranking CSV"))[0]["name"] == worst["name"]
        return "ranking"
    answer, order = visit.agrees(), rows_of(visit.saved("Order CSV"))
    features = [
        one["properties"] for one in layer["features"] if one["properties"].get("role") == "chosen"
    ]
    assert (features[0]["edges"], features[0]["harm"]) == (answer["edges"], answer["harm"])
    tasks = visit.texts("#crew span.id")
    assert [one["name"] for one in features if "number" in one] == tasks
    assert [row["id"] for row in order if "valve" in row["kind"] or row["kind"] == "tie"] == tasks
    lost = [float(row["amount"]) for row in order if row["kind"] in {"shut", "cut off"}]
    assert sum(lost) == pytest.approx(answer["harm"])
    assert {row["kind"]: row["text"] for row in order if row["kind"] in layer["facts"]} == layer[
        "facts"
    ]
    scene = json.loads(re.search(r'application/json">(.*)', visit.saved("Page"))[1])["scene"]
    assert scene["plates"][str(scene["chosen"])]["facts"]["command"] == command[0]
    if "route" in address:
        assert visit.route() == answer["edges"]
        return "route"
    assert set(map(int, address.get("edges", ()))) <= set(answer["edges"])
    return "outage"


def take_a_step(visit, rng, edges, places):
    """Returns the tab to go on in."""
    page = visit.page
    is_routing = page.is_visible("#routing")
    groups = [
        "#modes button",
        "#switches input:enabled",
        "#worst tbody tr",
        "#map :is(.valve, .broken-valve, .closed-valve, .junction, .crossing)",
        "#steps [aria-disabled=false]:visible",
        "#caveat button, #lists button",
        "#chips [aria-label]",
    ]
    targets = [found for group in groups if (found := page.locator(group).all())]
    way = rng.randrange(10)
    if is_routing and not {"from", "to"} <= visit.address().keys():
        visit.type("To" if "from" in visit.address() else "From", rng.choice(places))
    elif way == 0:
        other = visit.in_new_tab()
        assert other.texts("#command") == visit.texts("#command")
        page.close()
        return other
    elif way == 1:
        before = visit.texts("#command")
        visit.click("#ask-vertex")
        with visit.step():
            page.go_back()
        assert visit.texts("#command") == before
    elif way == 2 and not is_routing:
        visit.click("#ask-route")
    elif way in {2, 3}:
        visit.type("Name", rng.choice(edges))
    else:
        with visit.step():
            rng.choice(rng.choice(targets)).dispatch_event("click")
    return visit


@pytest.mark.parametrize(
    ("network", "edges", "places"),
    [
        (TOWN, ["P-28", "P-7", "P-68"], ["J-1", "J-19", "J-100", "J-118", "Hospital"]),
        ((VILLAGE, "--shape-points"), ["Well Close", "High Street"], ["31", "35", "42", "44"]),
        (UTILITY, ["103", "109"], ["Dairy", "Care home", "8 South Road", "Garage"]),
    ],
    ids=["town", "village", "utility"],
)
def test_a_random_walk(explore, network, edges, places, request):
    visit, rng, kinds = explore(*network), random.Random(1), []
    for _ in range(300 if request.config.getoption("in_full") else 18):
        visit = take_a_step(visit, rng, edges, places)
        kinds.append(hold_against_the_program(visit))
    assert set(kinds) == {"no ends", "ranking", "route", "outage"}
