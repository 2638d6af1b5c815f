"""Pictures, the page and the explorer, on 100,000 edges."""

import random
import shutil
import subprocess
import time
from typing import Any

from playwright.sync_api import Page, sync_playwright

from .files import as_epanet, whole_run
from .harness import NONSEP, print_table, scratch_file, spread

PAINTED = """() => [new Promise((go) => {
  let clickedAt = 0;
  addEventListener("click", (event) => (clickedAt = event.timeStamp), { capture: true });
  const tell = () => setTimeout(() => go(performance.now() - clickedAt));
  new MutationObserver(() => document.body.ariaBusy === "false" && requestAnimationFrame(tell))
    .observe(document.body, { attributeFilter: ["aria-busy"] });
})]"""

PAN = """async () => {
  const map = document.querySelector("#map");
  const move = (type, x) =>
    map.dispatchEvent(new MouseEvent(type, { bubbles: true, clientX: 400 + x, clientY: 400 }));
  const frame = () => new Promise(requestAnimationFrame);
  await new Promise((go) => setTimeout(go, 1000));
  move("mousedown", 0);
  let start = performance.now();
  for (let step = 0; step < 120; ++step) {
    move("mousemove", Math.min(step, 100));
    await frame();
  }
  const rate = 120000 / (performance.now() - start);
  start = performance.now();
  move("mouseup", 100);
  for (let step = 0; step < 3; ++step) await frame();
  return [rate, (performance.now() - start) / 1000];
}"""


def new_page(playwright: Any) -> Page:
    page: Page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
    page.wait_for_timeout(2000)  # for the browser to finish starting
    return page


def pictures() -> None:
    asked = ("solve", as_epanet(100_000), "--from", 5, "--to", 58_000, "--least-harm")
    rows: list[list[object]] = [["No picture", whole_run(*asked)[0], "", "", ""]]
    for ending in ("svg", "png", "geojson", "html"):
        picture = scratch_file(f"map.{ending}")
        seconds = whole_run(*asked, "--draw", picture)[0]
        rows.append([ending, seconds, picture.stat().st_size / 1e6, "", ""])
    with sync_playwright() as playwright:
        page = new_page(playwright)
        page.goto(picture.as_uri())
        rows[-1][-2:] = page.evaluate(PAN)
    header = ["Picture", "Seconds", "MB", "Frames a second in a pan", "Redraw, s"]
    print_table("Drawing 100,000 edges", header, rows)


def time_clicks(page: Page) -> str:
    rng, clicks = random.Random(1), []
    for _ in range(20):
        answered = page.evaluate_handle(PAINTED)
        page.wait_for_timeout(300)  # as long as a quick hand takes
        page.mouse.click(rng.uniform(500, 600), rng.uniform(300, 500))
        clicks.append(answered.evaluate("([promise]) => promise"))
    return spread(clicks, ".0f")


def explore(page: Page, *arguments: object) -> list[object]:
    start = time.perf_counter()
    command = [str(word) for word in (NONSEP, "explore", "--no-open", *arguments)]
    with subprocess.Popen(command, stdout=-1, stderr=subprocess.DEVNULL, text=True) as server:
        assert server.stdout is not None
        page.goto(server.stdout.readline())
        page.wait_for_selector("[aria-busy=false]")
        drawn = time.perf_counter() - start
        pan = page.evaluate(PAN)
        growing = time_clicks(page)
        page.click("#ask-dig")
        page.wait_for_selector("[aria-busy=false]")
        single = time_clicks(page)
        server.terminate()
    page.close()
    return [drawn, single, growing, *pan]


def explorer() -> None:
    rng, valves = random.Random(1), scratch_file("town-valves.csv")
    model = as_epanet(100_000)
    pipes = [line.split() for line in model.read_text().splitlines() if line.startswith("P")]
    ends = (f"{pipe[0]},{end}\n" for pipe in pipes for end in pipe[1:3] if rng.random() < 0.4)
    valves.write_text("link,node\n" + "".join(ends))
    with sync_playwright() as playwright:
        rows = [
            [name, *explore(new_page(playwright), model, *options)]
            for name, options in (("None", ()), ("Valves", ("--valves", valves)))
        ]
    header = ["Rules", "To the map, s", "A dig, ms", "One more edge, ms", "Frames a second"]
    print_table("The explorer on 100,000 edges", [*header, "Redraw, s"], rows)
