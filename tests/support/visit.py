"""One tab of the explorer, and what it must agree with."""

import contextlib
import csv
import json
import random
import re
import shlex
from urllib.parse import parse_qs, urlsplit

from .paths import ROOT

TOWN = (ROOT / "examples/town.inp", "--valves", ROOT / "examples/town-valves.csv")
VILLAGE = ROOT / "examples/village.osm"
UTILITY = shlex.split(
    f"{ROOT}/examples/utility-pipes.geojson --valves {ROOT}/examples/utility-valves.geojson "
    f"--supplies {ROOT}/examples/utility-tanks.geojson --closed status=abandoned "
    f"--nodes {ROOT}/examples/utility-customers.csv --link-column pipe "
    "--closed-valves position=closed --skip-valves V16"
)


def write_grid(nonsep_cli, side):
    rng, cells = random.Random(1), range(side**2)
    steps = [(v, v + 1) for v in cells if (v + 1) % side] + [(v, v + side) for v in cells[:-side]]
    edges = "".join(f"{u} {v} {rng.randint(10, 99)}\n" for u, v in steps if rng.random() < 0.75)
    used = sorted({int(end) for line in edges.splitlines() for end in line.split()[:2]})
    places = "name,x,y\n" + "".join(f"{v},{v % side},{v // side}\n" for v in used)
    return nonsep_cli.write(edges), "--nodes", nonsep_cli.write(places, "xy.csv")


def saved_by(page, button):
    """The file's name and its text."""
    page.wait_for_timeout(110)  # Chromium drops the eleventh download of a second
    with page.expect_download() as download:
        page.get_by_role("button", name=button, exact=True).click()
    return download.value.suggested_filename, download.value.path().read_text("utf-8-sig")


def rows_of(text):
    return list(csv.DictReader(text.splitlines()))


def is_question(request):
    """And not a further look at a running search."""
    return "/scene" in request.url and "seen=" not in request.url + (request.post_data or "")


class Visit:
    def __init__(self, page, program):
        self.page, self.program = page, program

    @contextlib.contextmanager
    def step(self):
        """Whatever is done in it asks a question, and has its answer after it."""
        with self.page.expect_request(is_question):
            yield
        self.page.wait_for_selector("body[aria-busy=false]", state="attached")

    def open(self, address):
        with self.step():
            self.page.goto(address)
        return self

    def in_new_tab(self, at=None):
        address = self.page.url if at is None else self.page.url.split("#")[0] + at
        return Visit(self.page.context.new_page(), self.program).open(address)

    def click(self, target):
        with self.step():
            self.page.locator(target).first.click()

    def centre(self, target):
        box = self.page.locator(target).first.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def vertex(self, name):
        return self.centre(f"#map .vertex:has(title:text-is('{name}'))")

    def between(self, a, b):
        return [sum(pair) / 2 for pair in zip(self.vertex(a), self.vertex(b), strict=True)]

    def click_at(self, x, y):
        with self.step():
            self.page.mouse.click(x, y)

    def type(self, label, text):
        with self.step():
            self.page.get_by_label(label, exact=True).fill(text)
            self.page.keyboard.press("Enter")

    def texts(self, target):
        return self.page.locator(target).all_text_contents()

    def address(self):
        return parse_qs(urlsplit(self.page.url).fragment, keep_blank_values=True)

    def route(self):
        return [int(record) for record in re.findall(r"\d+", self.address()["route"][0])]

    def command(self):
        return self.texts("#command")[0]

    def answer(self):
        return json.loads(self.program.run(*shlex.split(self.command())[1:], "--json").stdout)

    def agrees(self):
        """The lists on the screen are those of the command, whose JSON this returns."""
        answer = self.answer()
        if self.texts("#cut-off th")[:1] == ["Street"]:
            assert sum(map(int, self.texts("#cut-off td.figure"))) == answer["harm"]
        else:
            who = answer.get("customers", answer["cut_off"])
            assert sorted(self.texts("#cut-off span.id")) == sorted(who)
        is_live = {valve["name"]: valve["live"] for valve in answer.get("valves", ())}
        to_shut = self.texts("#crew tr:has(td.verb:text-is('Shut')) span.id")
        assert sorted(to_shut) == sorted(is_live)
        assert to_shut == sorted(to_shut, key=is_live.get, reverse=True)
        return answer

    def saved(self, button):
        return saved_by(self.page, button)[1]

    def saved_route(self):
        features = [one["properties"] for one in json.loads(self.saved("GeoJSON"))["features"]]
        return next(one for one in features if one["kind"] == "route" and one["role"] == "chosen")
