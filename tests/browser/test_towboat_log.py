"""A Subchapter M towboat, inclined at 800 t, goes through a logged change and a deadweight survey."""

import os
import re
from pathlib import Path

import tomli_w
from playwright.sync_api import expect

from tests.browser.actions import fill, follow, grid, paste, pdf_behind, press
from tests.browser.deck import sign_in
from tests.naval.inclining.test_reduction import box_test
from tests.shapes import barge, box, pdf_pages, stl

SERVICE = {"type": "tug", "subchapter": "M"}


def have_approved(page, address):
    page.goto(f"{address}/lightweight/")
    follow(page, "Submit for review")
    press(page, "Submit")
    press(page, "Sign out")
    press(page, "Reviewer")
    follow(page, "River Towboat")
    press(page, "Approve")
    press(page, "Sign out")
    press(page, "Engineer")
    page.goto(f"{address}/weights/")


def test_a_towboat_is_changed_surveyed_and_approved_again(site, page, audit, tmp_path):
    her = barge(name="River Towboat", lightship=None, test=box_test(date="2020-01-01"), service=SERVICE)
    (tmp_path / "vessel.toml").write_text(tomli_w.dumps(her.described.as_data()))
    (tmp_path / "hull.stl").write_bytes(stl(box(40, 10, 5)))
    sign_in(page, site, "Engineer")
    follow(page, "vessel file")
    page.get_by_label("The vessel file").set_input_files([tmp_path / "vessel.toml", tmp_path / "hull.stl"])
    press(page, "Upload")
    have_approved(page, address := re.match(r".*/vessels/[^/]+", page.url)[0])

    fill(page, {"What": "Raised pilothouse", "Date": "2021-03-01", "Where it was done": "Paducah", "Weight": 24})
    fill(page, {"LCG": 20, "VCG": 8, "From x": 18, "To x": 22, "Bottom above": 5, "Top above": 10})
    press(page, "Log it")
    expect(page.get_by_text("A deadweight survey is due")).to_be_visible()
    press(page, "Make a working copy and check")
    expect(page.get_by_text("It cannot be said that the approved limits hold")).to_be_visible()
    audit(page, "towboat-log")
    with page.context.expect_event("response", lambda sent: sent.headers.get("content-type") == "application/pdf"):
        page.get_by_role("link", name="History (PDF)").click()  # its progress page leads on to it
    page.goto(f"{address}/weights/")
    history = pdf_behind(page, "History (PDF)")
    assert "824.00 20.000 0.000 3.307" in pdf_pages(history)[0]  # (800 x 19/6 + 24 x 8) / 824
    if folder := os.environ.get("SCREENSHOTS"):
        (Path(folder) / "history.pdf").write_bytes(history)

    follow(page, "record a survey")
    follow(page, "Enter a paper test")
    fill(page.locator("#details"), {"Date": "2021-04-01"})
    paste(grid(page, "Water density"), [[1.0], [1.0]])
    paste(grid(page, "Freeboards"), [[x, 5, 5, 2.93, 2.93] for x in range(0, 41, 10)])
    page.locator("#freeboards").get_by_label("I have checked them").check()
    press(page, "Record")
    page.goto(f"{address}/lightweight/")
    expect(page.get_by_text("The survey is within 1%, so the reworked KG stands")).to_be_visible()
    audit(page, "towboat-surveyed")

    have_approved(page, address)
    expect(page.get_by_role("row", name="Lightship, as approved")).to_contain_text("828.00")
    expect(page.get_by_text("A deadweight survey is due")).to_have_count(0)
    expect(page.get_by_text("adds windage, which no approved booklet allows for")).to_be_visible()
