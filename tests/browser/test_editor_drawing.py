"""An editor's drawing follows the typing, and is never out of date without saying so."""

import re

from playwright.sync_api import expect

from tests.browser.actions import follow, press
from tests.browser.deck import sign_in
from tests.paths import CASES


def test_the_drawing_follows_the_typing(office, page, audit, tmp_path):
    sign_in(page, office, "Engineer")
    follow(page, "vessel file")
    own = tmp_path / "vessel.toml"
    own.write_text(re.sub(r"(?m)^name = .*", 'name = "Drawn"', (CASES / "tug" / "vessel.toml").read_text(), count=1))
    page.get_by_label("The vessel file").set_input_files([own, CASES / "tug" / "hull.stl"])
    press(page, "Upload")
    page.goto(re.match(r".*/vessels/[^/]+/", page.url)[0] + "edit/tanks/")
    drawing, name = page.get_by_label("Drawing", exact=True), page.locator("#id_p0-0-name")
    name.fill("Day tank")
    expect(drawing).to_contain_text("Day tank")
    expect(drawing.locator("[data-picked]").first).to_be_visible()
    audit(page, "tanks-drawing")

    held = []
    page.route(
        "**/drawing/", lambda route: route.continue_() if "Newer" in route.request.post_data else held.append(route)
    )
    with page.expect_request("**/drawing/"):
        name.fill("Older")
    expect(drawing).to_contain_text("Out of date")
    name.fill("Newer")
    expect(drawing).to_contain_text("Newer")
    held[0].fulfill(body="Older")
    page.get_by_role("button", name="Add a row").scroll_into_view_if_needed()
    expect(drawing).to_be_in_viewport(ratio=0.99)
    expect(drawing).not_to_contain_text(re.compile("Older|Out of date"))
