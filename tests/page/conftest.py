import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=60_000)  # other builds may share the machine


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def watched_page(browser):
    """With the addresses that it may ask for. It must have no error, and ask no other."""
    context = browser.new_context()
    page, allowed, faults = context.new_page(), [], []
    page.set_default_timeout(60_000)
    page.on("console", lambda message: faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error))
    page.on("dialog", lambda dialog: faults.append(dialog.message) or dialog.dismiss())
    page.on("request", lambda one: one.url.startswith(tuple(allowed)) or faults.append(one.url))
    yield page, allowed
    context.close()
    assert faults == []
