"""Results open as one screen, and unfold."""

from playwright.sync_api import expect

from tests.browser.actions import follow, press, tab, upload
from tests.paths import FAULTS

DESK = {"width": 1366, "height": 900}


def test_results_open_as_one_screen_and_a_link_opens_its_fold(office, page, audit, tmp_path):
    upload(page, office.url, FAULTS / "excursion-boat", tmp_path)
    for name, button in (("Criteria", "Run the criteria"), ("Limits", "Find the limits")):
        tab(page, name)
        press(page, button)
        expect(page.locator("#interpretations")).to_be_visible()
        expect(page.locator("#progress")).to_have_count(0)

    for name in ("Limits", "Flooding", "Rules", "Criteria"):
        tab(page, name)
        page.set_viewport_size(DESK)
        # The tablet's targets are larger than a mouse's, so this is the most that a desk shows.
        assert page.locator(".results").bounding_box()["height"] < DESK["height"], name
    page.set_viewport_size({"width": 820, "height": 1180})
    expect(page.get_by_text("Crew (4), 740 lb").first).to_be_hidden()
    follow(page, "Departure")
    expect(page.get_by_text("Crew (4), 740 lb").first).to_be_visible()
    page.get_by_role("heading", name="What governs").click()
    page.locator("#governing").get_by_role("row", name="Arrival").get_by_role("link").first.click()
    expect(page.locator("#condition-3")).to_be_visible()
    page.reload()
    expect(page.locator("#condition-3")).to_be_visible()
    expect(page.locator("#condition-2")).to_be_hidden()
    audit(page, "criteria-unfolded")
