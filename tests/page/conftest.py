import contextlib
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from support.explorer import exploring
from support.visit import Visit

expect.set_options(timeout=60_000)  # other builds may share the machine


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def watched_page(browser):
    """With the addresses that it may ask for. No tab may have an error, or ask for another."""
    context = browser.new_context()
    context.set_default_timeout(60_000)
    allowed, faults = [], []
    context.on("console", lambda message: faults.append(message.text))
    context.on("weberror", lambda error: faults.append(error.error))
    context.on("dialog", lambda dialog: faults.append(dialog.message) or dialog.dismiss())
    context.on("request", lambda one: one.url.startswith(tuple(allowed)) or faults.append(one.url))
    yield context.new_page(), allowed
    context.close()
    assert faults == []


@pytest.fixture
def explore(watched_page, nonsep_cli):
    page, allowed = watched_page
    with contextlib.ExitStack() as stack:

        def start(*arguments, at=""):
            address = stack.enter_context(exploring(*arguments, cwd=nonsep_cli.folder))
            allowed.append(address)
            return Visit(page, nonsep_cli).open(address + at)

        yield start
        for tab in page.context.pages:
            tab.close()
