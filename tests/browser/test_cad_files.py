"""One hull in each CAD format, and a wind profile from a drawing, in the browser."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.actions import fill, follow, press, tab
from tests.browser.test_bringing_her_in import attach, start
from tests.cad_files import BEAM, DEPTH, HOUSE, LENGTH, dxf, wigley_files, wigley_volume

FILE = re.compile(r"^\s*File")


def test_one_hull_in_four_formats(office, page, look):
    start(page, office, {"Units": "metric", "Name": "Wigley", "Forward perp": LENGTH, "beam": BEAM, "depth": DEPTH})
    press(page, "Create the vessel")
    for name, content in reversed(wigley_files().items()):
        follow(page, "A hull file")
        attach(page, FILE, name, content)
        press(page, "Preview")
        if name == "h.3dm":
            fill(page, {"Layers": "Hull"})
            press(page, "Preview again")
            look("import-rhino")
        press(page, "Import")
        follow(page, "Curves of form")
        draft, volume = page.get_by_role("row").last.inner_text().split()[:2]
        assert float(volume) == pytest.approx(wigley_volume(float(draft)), rel=1e-3)
        tab(page, "Vessel")
        follow(page, "Hull")
    expect(page.get_by_label("Layers")).to_have_value("Hull")

    tab(page, "Vessel")
    follow(page, "Wind profile")
    follow(page, "A DXF drawing")
    attach(page, FILE, "side.dxf", dxf(lambda space: space.add_lwpolyline(HOUSE, close=True)))
    press(page, "Preview")
    expect(page.get_by_text("it states m, and was read in m")).to_be_visible()
    look("import-profile")
    press(page, "Import")
    expect(page.locator("input[name$='-1-at-0']")).to_have_value("10")
