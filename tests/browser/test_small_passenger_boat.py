"""A 40 ft cockpit boat with no hull model, from nothing to her letter. She fails one test, and passes the next."""

import re

from playwright.sync_api import expect

from tests.browser.actions import fill, follow, grid, paste, pdf_behind, press, tab
from tests.browser.deck import draw_signature, fill_in, go_on_deck, key_in, sign_in, status, step
from tests.shapes import pdf_pages

NAME = "Harbor Queen"
DESCRIPTION = {
    "Route": "Protected waters",
    "Passengers allowed": 49,
    "Crew": 2,
    "Molded beam": 14,
    "Waters": "Lakes, bays and sounds",
    "Type of deck": "Cockpit",
    "Length of the weather deck": 40,
    "Length of the cockpit": 16,
    "Decks above": 0,
    "Tumblehome": 0,
    "Width of the main deck": 14,
}


def describe_her(page):
    follow(page, "New vessel")
    follow(page, "takes the simplified test")
    fill(page, {"Name": NAME, "Official number": "1000040", "Gross tonnage": 18})
    press(page, "Create the vessel")
    fill(page, DESCRIPTION)
    page.locator("[name$=hull_form]").select_option("monohull")
    page.locator("[name$=documented_length]").fill("40")
    paste(grid(page, "Side view"), [["Hull and house", 40, 10, 0]])
    press(page, "Save")
    tab(page, "Plan")
    expect(page.locator("main")).to_contain_text("21,152")  # 49 × 185 lb × 14 ft / 6


def load_her(page):
    step(page, "Condition of the vessel")
    for count, card in enumerate(page.locator(".card").all(), 1):
        card.get_by_role("button", name="Done").dispatch_event("click")
        expect(page.locator(".card .unsent")).to_have_count(count)
    step(page, "Test weights")
    for name in ("to stay", "to move"):
        page.get_by_role("region", name=f"Planned: Main deck, {name}").get_by_role("button", name="Confirm").tap()
    expect(page.locator(".card:not(.new)")).to_have_count(2)


def heel_her(page, moment, immersion, look):
    step(page, "Shifts")
    expect(page.locator("main")).to_contain_text("The plan moves it 6.00 ft to starboard")
    key_in(page, "6S")
    expect(page.locator(".figures")).to_contain_text(moment)
    look("proof-shifts")
    step(page, "Immersion")
    key_in(page, immersion)
    return page.get_by_role("region", name="Verdict")


def fail_with_49(page, look, audit):
    step(page, "Site and witness")
    for label, value in {"Date": "2026-06-02", "Place": "Town dock", "Witness": "Marine inspector"}.items():
        page.get_by_label(label).fill(value)
        page.get_by_label(label).press("Enter")
    expect(page.locator(".card .unsent")).to_have_count(3)
    step(page, "Head count")
    key_in(page, "49")
    load_her(page)
    expect(page.locator(".figures")).to_contain_text("9,450 lbof 9,435 lb")  # 51 × 185 lb, in bags of 50
    look("proof-weights")
    step(page, "Freeboards and the mark")
    station = page.get_by_role("region", name="New station")
    fill_in(station, {"Distance from the bow": 30, "Port": 30, "Starboard": 30, "Breadth": 14})
    station.get_by_role("button", name="Record the station").tap()
    expect(page.get_by_role("region", name="The mark")).to_contain_text("12.00 in")  # 30 × (80 − 16) / 160
    look("proof-freeboards")
    verdict = heel_her(page, "21,300", "14", look)
    expect(verdict).to_contain_text("Failed for 49 passengers")
    audit(page, "proof-failed")
    # 21,300 × 12 / 14 = 18,257 ft·lb, and each passenger makes 431.7.
    verdict.get_by_role("button", name="Start a new test with 42 passengers").tap()
    expect(page.get_by_role("heading", name="New test")).to_be_visible()


def pass_with_42(page, look):
    page.reload()
    expect(page.get_by_role("link", name="Verdict")).to_contain_text("Not finished")
    look("proof-steps")
    load_her(page)
    step(page, "Freeboards and the mark")
    for _ in ("port", "starboard"):
        key_in(page, "31")
    expect(heel_her(page, "18,300", "11 1/2", look)).to_contain_text("Passed for 42 passengers")

    step(page, "Shifts")
    page.get_by_role("region", name="to stay").get_by_label("Distance moved").tap()
    key_in(page, ".1S")
    step(page, "Immersion")
    expect(page.get_by_role("region", name="Verdict")).to_contain_text("Read it again")
    page.get_by_role("button", name="it is still 11 1/2 in").tap()

    step(page, "Findings and signature")
    expect(page.get_by_role("region", name="Verdict")).to_contain_text("Passed for 42 passengers")
    look("proof-signing")
    draw_signature(page)
    page.get_by_role("button", name="Sign and close the record").tap()
    expect(page.get_by_role("heading", name="Signed by Marine inspector")).to_be_visible()


def open_her(page, role):
    press(page, "Sign out")
    press(page, role)
    follow(page, NAME)


def test_a_cockpit_boat_goes_from_nothing_to_her_letter(site, page, look, audit):
    sign_in(page, site, "Engineer")
    describe_her(page)
    go_on_deck(page, site, NAME)
    page.context.set_offline(True)
    fail_with_49(page, look, audit)
    pass_with_42(page, look)
    page.context.set_offline(False)
    expect(status(page)).to_have_text("Everything is sent")

    page.goto(site.url)
    follow(page, NAME)
    tab(page, "Test")
    press(page, "Use this test")
    follow(page, "See the result")
    follow(page, "Submit for review")
    press(page, "Submit")
    open_her(page, "Reviewer")
    press(page, "Approve")
    open_her(page, "Issuing authority")
    follow(page, "Prepare the letter")
    page.get_by_label("I have confirmed 178.330").check()
    fill(page, {"Your password": "demo"})
    press(page, "Issue the letter")
    letter = " ".join(" ".join(pdf_pages(pdf_behind(page, re.compile(r"Letter \d")))).split())
    assert "than 42 passengers" in letter
    assert "8,140 lb" in letter  # the weight of persons, 44 × 185 lb
    assert "8,150 lb, for 42 passengers" in letter  # the test weight as placed, 163 bags of 50 lb
