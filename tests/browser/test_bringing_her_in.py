"""From what an owner has, to her figures, in the browser alone."""

import re

from playwright.sync_api import expect

from tests.booklet_tables import angle_rows, cross_curve_rows, hydrostatic_rows, text
from tests.browser.actions import fill, follow, pdf_behind, press, run_criteria, tab
from tests.formats.test_meshes import BOAT, starboard, without
from tests.shapes import pdf_pages, stl


def start(page, server, particulars):
    page.goto(server.url)
    press(page, "Engineer")
    follow(page, "New vessel")
    fill(page, {"Route": "exposed", "Aft perp": 0, **particulars})


def attach(page, label, name, content):
    page.get_by_label(label).set_input_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})


def test_from_half_a_hull(tmp_path, office, page, look):
    # In millimeters, with y up, the origin amidships, and no deck.
    half = (without(starboard(BOAT), (0, 0, 1)) - [39.05, 0, 0])[..., [0, 2, 1]] * 304.8
    start(page, office, {"Name": "Half", "Forward perp": "78'-1 1/4\"", "beam": 25.1, "depth": 10.1})
    expect(page.get_by_text("Read as 78.1042 ft")).to_be_visible()
    attach(page, "Hull", "half.stl", stl(half))
    press(page, "Create the vessel")
    expect(page.get_by_label("Unit of the file")).to_have_value("mm")
    expect(page.get_by_label("points up")).to_have_value("y")
    expect(page.get_by_text("it is half a hull, so it was mirrored")).to_contain_text("closed at the sheer")
    look("import-hull")
    press(page, "Import")
    look("vessel-imported")
    follow(page, "Curves of form")
    # The reference case has 5,359.5 ft³ at 5.05 ft, with a waterplane of 1,500 ft².
    expect(page.get_by_role("row", name="5.00 5,284.5")).to_be_visible()

    tab(page, "Vessel")
    follow(page, "Compare revisions")
    expect(page.get_by_role("row", name="Hull, unit of the file")).to_contain_text("millimeters")
    look("revisions")
    for section in ("Equipment", "Hull"):
        tab(page, "Vessel")
        follow(page, section)
        look(f"edit-{section.lower()}")
    follow(page, "A hull file")
    attach(page, "File", "leaky.stl", stl(without(BOAT, (0, 0, -1))))
    press(page, "Preview")
    expect(page.get_by_alt_text("Where the mesh is broken")).to_be_visible()
    look("import-broken")


def test_from_pasted_tables_to_her_criteria_and_her_letter(tmp_path, office, page, look):
    def bring(link, rows):
        follow(page, link)
        fill(page, {"Or paste": text(rows, "\t")})
        press(page, "Preview")

    def become(role):
        press(page, "Sign out")
        press(page, role)

    start(page, office, {"Units": "metric", "Name": "Old box", "Forward perp": 40, "beam": 10, "depth": 10})
    fill(page, {"Type of vessel": "other"})
    press(page, "Create the vessel")
    look("no-hull")
    rows = hydrostatic_rows()
    rows[0][3] = "Metazentrum"
    bring("A hydrostatic table", rows)
    expect(page.get_by_role("alert")).to_contain_text('"Metazentrum"')
    fill(page, {"Metazentrum is read as": "kmt"})
    look("import-mapping")
    press(page, "Preview again")
    look("import-table")
    press(page, "Import")
    for link, table in (
        ("Cross curves", cross_curve_rows()),
        ("Flooding and", angle_rows()),
        ("Wind areas", angle_rows()),
    ):
        bring(link, table)
        press(page, "Import")

    page.get_by_label("Parts of the description").get_by_role("link", name="Lightship").first.click()
    fill(page, {"Weight": 1600, "LCG": 20, "VCG": 3.2})
    press(page, "Save")
    tab(page, "Conditions")
    follow(page, "Import a weight list")
    fill(
        page,
        {"Or paste": "Item\tWeight (kg)\tLCG\tVCG\nStores\t40000\t20\t3,2\nTotal\t40000", "Condition": "Stores"},
    )
    look("import-paste")
    press(page, "Preview")
    press(page, "Import")
    tab(page, "Criteria")
    run_criteria(page)
    expect(page.get_by_role("heading", name="All conditions Pass")).to_be_visible()
    page.locator("#loading-1 summary").click()
    # At 4 m, GM = 2 + 10² / 48 - 3.2.
    expect(page.get_by_role("row", name="GM, corrected")).to_contain_text("0.883 m")
    look("criteria-from-tables")

    tab(page, "Booklet")
    press(page, "Generate the booklet")
    expect(page.get_by_role("progressbar")).to_be_hidden()
    follow(page, "Submit for review")
    press(page, "Submit")
    become("Reviewer")
    follow(page, "Old box")
    press(page, "Approve")
    become("Issuing authority")
    follow(page, "Old box")
    follow(page, "Prepare the letter")
    fill(page, {"Your password": "demo"})
    press(page, "Issue the letter")
    # She is 10 m deep and draws 4 m, and her limits have a band to spare.
    freeboard = re.search(r"at least ([\d.]+) m of freeboard", pdf_pages(pdf_behind(page, "Letter 2"))[0])
    assert 5.5 < float(freeboard[1]) < 6
