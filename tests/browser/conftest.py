import os
import shutil
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from tests.server import serving

TABLET, LANDSCAPE, DESKTOP = ({"width": w, "height": h} for w, h in ((820, 1180), (1180, 820), (1440, 900)))
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
    "--disable-gpu",
]
PATIENCE = 1000 * int(os.environ.get("BROWSER_PATIENCE", "90"))
OWN = ("http://127.0.0.1:", "data:", "blob:")


@pytest.fixture
def tablet(tmp_path):
    """Switches on a named tablet, which keeps its storage. A script error, a broken policy or another host fails."""
    found = (shutil.which(name) for name in ("chromium-headless-shell", "chromium", "chromium-browser"))
    chromium = os.environ.get("CHROMIUM") or next(filter(None, found), None)
    assert chromium, "install Chromium, or name it in CHROMIUM"
    expect.set_options(timeout=PATIENCE)
    contexts, faults = [], []
    with sync_playwright() as playwright:

        def switch_on(name="tablet", has_touch=True, **options):
            context = playwright.chromium.launch_persistent_context(
                tmp_path / name, executable_path=chromium, args=QUIET, viewport=TABLET, has_touch=has_touch, **options
            )
            contexts.append(context)
            context.set_default_timeout(PATIENCE)
            context.on("weberror", lambda error: faults.append(error.error))
            context.on("request", lambda sent: sent.url.startswith(OWN) or faults.append(sent.url))
            context.on("console", lambda said: "Content Security Policy" in said.text and faults.append(said.text))
            return context.pages[0]

        yield switch_on
        for context in contexts:
            if (folder := os.environ.get("SCREENSHOTS")) and context.pages:
                context.pages[0].screenshot(path=Path(folder) / f"last-{contexts.index(context)}.png", full_page=True)
            context.close()
    assert faults == []


@pytest.fixture(scope="module")
def site(upgraded, tmp_path_factory):
    home = shutil.copytree(upgraded, tmp_path_factory.mktemp("site") / "home")
    with serving(home, "--demo") as server:
        server.home = home
        yield server


@pytest.fixture(scope="session")
def office(upgraded, tmp_path_factory):
    """One server for the tests that touch only a vessel that they bring."""
    with serving(shutil.copytree(upgraded, tmp_path_factory.mktemp("office") / "home"), "--demo") as server:
        yield server


@pytest.fixture
def page(tablet):
    return tablet()


def _look(page, name, audit=False):
    page.wait_for_load_state()
    assert page.evaluate("document.documentElement.scrollWidth") <= TABLET["width"], name
    if audit:
        violations = Axe().run(page).response["violations"]
        serious = [each for each in violations if each["impact"] in ("serious", "critical")]
        assert [(each["id"], each["nodes"][0]["html"]) for each in serious] == [], name
    if folder := os.environ.get("SCREENSHOTS"):
        for size, label in ((DESKTOP, "desktop"), (LANDSCAPE, "landscape"), (TABLET, "tablet")):
            page.set_viewport_size(size)
            page.screenshot(path=Path(folder) / f"{label}-{name}.png", full_page=True)


@pytest.fixture
def look(page):
    """Check that a page fits the tablet. With SCREENSHOTS naming a folder, also picture it at each size."""
    return lambda name: _look(page, name)


@pytest.fixture
def audit():
    """As `look`, and axe-core must find nothing serious."""
    return lambda page, name: _look(page, name, audit=True)
