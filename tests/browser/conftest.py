import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

TABLET, DESKTOP = {"width": 820, "height": 1180}, {"width": 1440, "height": 900}
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]


@pytest.fixture
def page():
    """Chromium at tablet size. The test fails on a script error, or a request to any other host."""
    chromium = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "install Chromium, or name it in CHROMIUM"
    expect.set_options(timeout=45_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        page, faults = browser.new_context(viewport=TABLET, has_touch=True).new_page(), []
        page.on("pageerror", lambda error: faults.append(error))
        page.on("request", lambda sent: sent.url.startswith(("http://127.0.0.1:", "data:")) or faults.append(sent.url))
        yield page
        browser.close()
    assert faults == []


@pytest.fixture
def look(page):
    """Check that a page fits the tablet. With SCREENSHOTS naming a folder, also picture it at both sizes."""

    def look(name):
        page.wait_for_load_state()
        assert page.evaluate("document.documentElement.scrollWidth") <= TABLET["width"], name
        if folder := os.environ.get("SCREENSHOTS"):
            for size, label in ((DESKTOP, "desktop"), (TABLET, "tablet")):
                page.set_viewport_size(size)
                page.screenshot(path=Path(folder) / f"{label}-{name}.png", full_page=True)

    return look
