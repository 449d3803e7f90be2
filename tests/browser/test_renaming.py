"""A typed name is a rename, and a pasted row is not."""

import re

from playwright.sync_api import expect

from tests.browser.actions import follow, grid, paste, press, tab
from tests.browser.deck import sign_in
from tests.paths import CASES


def test_renaming_a_tank_and_copying_a_condition(office, page, audit):
    sign_in(page, office, "Engineer")
    follow(page, "Upload a vessel file")
    page.get_by_label("The vessel file").set_input_files([CASES / "tug" / "vessel.toml", CASES / "tug" / "hull.stl"])
    press(page, "Upload")
    vessel = re.match(r".*/vessels/[^/]+/", page.url)[0]
    page.goto(f"{vessel}edit/tanks/")
    paste(grid(page, "Tanks"), [["Other A"], ["Other B"]])
    press(page, "Save")
    expect(page.get_by_role("alert")).to_contain_text("Nothing was saved")

    page.on("dialog", lambda question: question.accept())
    page.goto(f"{vessel}edit/tanks/")
    page.locator("#id_p0-0-name").fill("FO 1 P")
    page.locator("#id_p0-0-specific_gravity").fill("0.87")
    audit(page, "rename-tank")
    press(page, "Save")
    tab(page, "Conditions")
    expect(page.locator(".line").first).to_contain_text("FO 1 P")
    page.get_by_role("button", name="Copy").first.click()
    expect(page.locator(".line").nth(1)).to_contain_text("(copy)")
    audit(page, "conditions-copied")

    page.goto(f"{vessel}revisions/?from=1")
    expect(page.get_by_role("cell", name="Tank FO 1 P, specific gravity")).to_be_visible()
    page.get_by_text("small change").click()
    audit(page, "compared")
