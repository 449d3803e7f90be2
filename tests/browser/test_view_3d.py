"""The excursion boat in three dimensions: upright, heeled and flooded; and the same page with no drawing."""

from playwright.sync_api import expect

from tests.browser import conftest
from tests.browser.actions import upload
from tests.paths import FAULTS

SOFTWARE_WEBGL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
NO_WEBGL = "HTMLCanvasElement.prototype.getContext = () => null"


def test_the_vessel_is_drawn_as_she_floats(office, tablet, audit, tmp_path, monkeypatch):
    monkeypatch.setattr(conftest, "QUIET", [*conftest.QUIET, *SOFTWARE_WEBGL])
    page = tablet()
    stage, figures, heel = page.locator("#view-3d-stage"), page.locator("#view-3d-figures"), page.get_by_label("Heel")

    def look_from(view):
        page.get_by_role("button", name=view, exact=True).click()
        drawn()

    def drawn():
        page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")

    def where(text):
        return stage.get_by_text(text, exact=True).bounding_box()

    upload(page, office.url, FAULTS / "excursion-boat", tmp_path)
    address = "/".join(page.url.split("/")[:5]) + "/3d/"
    page.goto(f"{address}?condition=2")
    expect(stage.get_by_text("Fuel S, 50%")).to_be_visible()
    audit(page, "3d-upright")

    # From above with the bow to the right, starboard is toward the foot of the screen.
    look_from("Plan")
    assert where("Bow")["x"] > where("Stern")["x"]
    assert where("Starboard")["y"] > where("ER vent S")["y"] > where("ER vent P")["y"] > where("Port")["y"]

    # An answer that is held back is not shown as current, and does not outlast a newer one.
    held = []
    page.route("**/attitude/*heel=-10", lambda route: held.append(route))
    with page.expect_request("**/attitude/*heel=-10"):
        heel.fill("-10")
    heel.fill("50")
    expect(page.locator(".view-3d")).to_have_attribute("aria-busy", "true")
    held[0].continue_()
    expect(figures).to_contain_text("50.0° to starboard")
    expect(stage.get_by_text("Under water: ER vent S")).to_be_visible()

    # From ahead, starboard is on the left; it is the low side, and B has moved toward it.
    heel.fill("29")
    heel.press("ArrowRight")
    expect(figures).to_contain_text("30.0° to starboard")
    look_from("Bow")
    starboard, port = where("Starboard"), where("Port")
    assert starboard["x"] < port["x"] and starboard["y"] > port["y"]
    audit(page, "3d-heeled")
    stage.press("+")
    drawn()
    assert where("Port")["x"] > port["x"]

    page.get_by_label("Flooded case").select_option(label="Engine room")
    expect(figures).to_contain_text("with Engine room flooded")
    look_from("Angled")
    expect(stage.get_by_text("Flooded: Engine room")).to_be_visible()
    expect(heel).to_be_disabled()
    audit(page, "3d-flooded")

    page.add_init_script(NO_WEBGL)
    page.goto(address)
    expect(page.get_by_text("This browser has no WebGL")).to_be_visible()
    heel.fill("-20")
    expect(figures).to_contain_text("20.0° to port")
