"""The manual's examples run, and print what the manual says."""

import doctest
import os
import re
import subprocess

import pytest

from support.markdown import code_blocks
from support.paths import PROGRAM, ROOT

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]


def pages_with(language):
    pages = [page for page in PAGES if code_blocks(page, language)]
    assert ROOT / "README.md" in pages
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture(autouse=True)
def scratch_checkout(tmp_path, monkeypatch):
    for folder in ("examples", "build"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{PROGRAM.parent}:{os.environ['PATH']}")


@pages_with("console")
def test_commands(page):
    """A command must exit with 0, unless the page shows its status with `echo $?`."""
    examples = [
        text.split("\n", 1)
        for text in re.split(r"^\$ ", "".join(code_blocks(page, "console")), flags=re.MULTILINE)[1:]
    ]
    for (command, expected), (following, status) in zip(
        examples, [*examples[1:], ("", "")], strict=True
    ):
        if command == "echo $?":
            continue
        run = subprocess.run(
            ["bash", "-o", "pipefail", "-c", command],
            stdout=-1,
            stderr=subprocess.STDOUT,
            text=True,
        )
        assert doctest.OutputChecker().check_output(expected, run.stdout, doctest.ELLIPSIS), run
        assert run.returncode == (int(status) if following == "echo $?" else 0), run


@pages_with("pycon")
def test_python(page):
    text = "\n".join(code_blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples).failed == 0


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), flags=re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), (file, anchor)


@pytest.mark.parametrize(
    "command",
    [
        "explore",
        "rank",
        "solve",
        "tradeoff",
        "exists",
        "batch",
        "check",
        "info",
        "reduce",
        "generate",
    ],
)
def test_every_option_is_documented(nonsep_cli, command):
    manual = "".join(
        (ROOT / "docs" / page).read_text()
        for page in (
            "command-line.md",
            "formats.md",
            "gis.md",
            "models.md",
            "outages.md",
            "explorer.md",
            "confirming.md",
            "ranking.md",
        )
    )
    run = nonsep_cli.run(command, "--help", check=True)
    options = set(re.findall(r"--[a-z-]+", run.stdout))
    assert {"--json", "--output", "--port"} & options
    man_page = (ROOT / "docs/nonsep.1.in").read_text().replace("\\-", "-")
    for option in options:
        assert re.search(rf"{option}\b", manual), option
        assert option in man_page, option
