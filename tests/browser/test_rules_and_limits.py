"""An engineer describes her service, sees the rules that follow, and finds her limits."""

from playwright.sync_api import expect

from tests.browser.actions import fill, follow, grid, press, run_criteria, tab, upload
from tests.paths import CASES


def test_from_her_service_to_her_limits(office, page, audit, tmp_path):
    upload(page, office.url, CASES / "crane-barge", tmp_path)
    tab(page, "Rules")
    follow(page, "Edit the service")
    fill(page, {"Type of vessel": "deck-barge"})
    audit(page, "service")
    press(page, "Save")
    tab(page, "Rules")
    expect(page.get_by_role("row", name="174.015 Deck cargo barges")).to_contain_text(
        "The vessel is a barge that carries cargo on deck."
    )

    follow(page, "Add or waive a rule")
    fill(grid(page, "Waived"), {"Rule": "170.170"})
    press(page, "Save")
    expect(page.get_by_text("Nothing was saved")).to_be_visible()
    fill(grid(page, "Waived"), {"Reason": "Shown in <b>report 12</b>"})
    press(page, "Save")
    expect(page.get_by_role("row", name="170.170")).to_contain_text("Shown in <b>report 12</b>")
    audit(page, "rules")

    tab(page, "Conditions")
    press(page, "Add the standard four")
    tab(page, "Criteria")
    run_criteria(page)
    expect(page.get_by_role("heading", name="What governs")).to_be_visible()
    expect(page.locator("figure", has_text="173.025").first).to_contain_text("Area II")
    audit(page, "criteria-crane")

    tab(page, "Limits")
    follow(page, "Drafts, trims and cargo deck")
    fill(page, {"Minimum draft": 1.8, "Aft end": 10, "Forward end": 30, "Height above": 4})
    press(page, "Save")
    press(page, "Find the limits")
    press(page, "Cancel")
    expect(page.get_by_text("What was finished is kept")).to_be_visible()
    press(page, "Find the limits")
    for title in ("Maximum deck cargo", "Maximum hook load, with counterballast", "Maximum vertical moment"):
        expect(page.get_by_role("heading", name=title)).to_be_visible(timeout=120_000)
    audit(page, "limits")

    follow(page, "Drafts, trims and cargo deck")
    fill(page, {"Height above": 5})
    press(page, "Save")
    expect(page.get_by_text("These limits are out of date")).to_be_visible()
