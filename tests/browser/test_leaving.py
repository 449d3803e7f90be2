"""What only a browser shows: its own time zone, and the question before unsaved edits are left."""

from playwright.sync_api import expect

from tests.browser.actions import fill, follow, paste, press
from tests.server import PASSWORD, serving


def test_times_are_local_and_unsaved_edits_are_asked_about(tmp_path, tablet, audit):
    page, asked = tablet(timezone_id="Pacific/Honolulu"), []

    def stay(dialog):
        asked.append(dialog.type)
        dialog.dismiss()

    def is_held():
        with page.expect_event("dialog"):
            page.get_by_role("link", name="Notices").click(no_wait_after=True)
        return asked.pop() == "beforeunload"

    page.on("dialog", stay)
    with serving(tmp_path / "home") as server:
        page.goto(server.first_page)
        fill(page, {"Username": "ann", "Password*": PASSWORD, "confirmation": PASSWORD, "Organization": "Firm"})
        press(page, "Create")
        follow(page, "Upload a vessel file")
        file = {"name": "v.toml", "mimeType": "text/plain", "buffer": b'name = "Skiff"\nunits = "us"'}
        page.locator("[type=file]").set_input_files(file)
        with page.expect_navigation():
            page.locator("main form .btn-primary").click()
        expect(page.get_by_text("HST").first).to_be_visible()
        editor = f"{page.url}edit/openings/"

        page.goto(editor)
        first = page.locator("[data-grid] tbody input").first
        first.fill("Vent")
        assert is_held()
        first.fill("")
        follow(page, "Notices")

        page.goto(editor)
        paste(page.locator("[data-grid]").first, [["Vent", "not a number"]])
        assert is_held()
        press(page, "Save")
        assert is_held()  # it came back with errors
        paste(page.locator("[data-grid]").first, [["Vent", 1, 2, 3]])
        press(page, "Save")

        page.goto(editor)
        page.locator("[data-clear-row]").first.click()
        assert is_held()
        page.remove_listener("dialog", stay)
        page.goto(server.url)  # with no listener, Playwright leaves
        page.on("dialog", stay)

        follow(page, "Organizations")
        follow(page, "Firm")
        form = page.locator("form", has_text="Add a person")
        fill(form, {"Username": "skipper", "Password*": PASSWORD, "confirmation": PASSWORD})
        form.get_by_label("Master", exact=True).check()
        form.get_by_label("Skiff").check()
        press(page, "Add the person")
        audit(page, "organization")
        follow(page, "Vessels")
        audit(page, "member-vessels")
        page.goto(editor.replace("edit/openings", "clients"))
        press(page, "Remove access")
        audit(page, "vessel-clients")
        press(page, "Sign out")
        fill(page, {"Username": "skipper", "Password": PASSWORD})
        press(page, "Sign in")
        expect(page.get_by_text("No vessel has been given to you yet")).to_be_visible()
        audit(page, "no-vessel")
    assert asked == []


def test_a_job_that_ends_does_not_cancel_a_link_just_followed(office, page):
    page.goto(office.url)
    press(page, "Engineer")
    held = {}
    page.route("**/ended/", lambda route: held.update(job=route))
    page.route("**/notices/", lambda route: held.update(link=route))
    page.evaluate("void htmx.ajax('GET', '/ended/')")
    with page.expect_request("**/notices/"):
        page.get_by_role("link", name="Notices").click(no_wait_after=True)
    with page.expect_event("requestfinished", lambda sent: sent.url.endswith("/ended/")):
        held["job"].fulfill(headers={"HX-Refresh": "true"})
    page.wait_for_timeout(500)  # for the reload, if there is to be one
    held["link"].continue_()
    page.wait_for_url("**/notices/")
    expect(page.get_by_role("heading", name="Notices")).to_be_visible()
