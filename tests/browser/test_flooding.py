"""An engineer enters bulkheads, sees a compartment fail, moves a bulkhead and sees it pass."""

from playwright.sync_api import expect

from tests.browser.actions import fill, follow, grid, paste, press, run_criteria, tab, upload
from tests.paths import CASES


def test_moving_a_bulkhead_cures_a_compartment(office, page, audit, tmp_path):
    upload(page, office.url, CASES / "one-compartment", tmp_path)
    tab(page, "Flooding")
    follow(page, "Bulkheads and spaces")
    paste(grid(page, "Compartments"), [[11.7, "Steering"], [28, "Hold <b>A</b>"], [45, "Engine room"], [45]])
    press(page, "Save")
    expect(page.get_by_text("Another row has this bulkhead.")).to_be_visible()
    paste(grid(page, "Compartments"), [[11.7], [28], [42], [64], [86.4], [105.1]])
    paste(grid(page, "Wing and bottom"), [["Wing S", 42, 64, 13, 16, 0, 12], ["Wing P", 42, 64, -16, -13, 0, 12]])
    fill(page, {"Moment of survival craft": 0})
    audit(page, "subdivision")
    press(page, "Save")
    tab(page, "Flooding")
    run_criteria(page)
    deep = page.locator("details", has=page.get_by_role("heading", name="Deep", exact=True))
    expect(deep.locator("summary")).to_contain_text("Not met: 171.017 (Hold <b>A</b> flooded).")
    expect(deep).to_contain_text("Hold <b>A</b> at 95%")

    follow(page, "Bulkheads and spaces")
    paste(grid(page, "Compartments"), [[12], [24]])
    press(page, "Save")
    tab(page, "Flooding")
    expect(deep.locator("summary")).to_contain_text("171.017 Pass")  # from the run that the save started
    tab(page, "Rules")
    follow(page, "Add or waive a rule")
    fill(grid(page, "Added"), {"Rule": "171.080", "Reason": "The owner asks for it"})
    press(page, "Save")
    tab(page, "Flooding")
    run_criteria(page)
    expect(deep.locator("summary")).to_contain_text("171.080")
    expect(deep.locator("summary")).to_contain_text("171.017 Pass")
    deep.locator("summary").click()
    audit(page, "flooding")
    page.get_by_role("link", name="Each case in full").last.click()
    expect(page.get_by_role("heading", name="Compartment 4 + Wing S")).to_be_visible()
    audit(page, "flooded-cases")
