"""The folders depend on each other as the architecture says."""

import re

from support.paths import ROOT


def includes(folder):
    return {
        (file.name, name)
        for file in (ROOT / "src" / folder).rglob("*.[ch]pp")
        for name in re.findall(r'#include "(.*)"', file.read_text())
    }


def test_no_search_sees_the_checker_and_the_checker_sees_no_search():
    assert ("verify.cpp", "checker/verify.hpp") in includes("checker")
    for folder in ("engines", "solver", "rank", "question"):
        assert [pair for pair in includes(folder) if pair[1].startswith("checker/")] == []
    searches = ("engines/", "solver/", "rank/")
    assert [pair for pair in includes("checker") if pair[1].startswith(searches)] == []
