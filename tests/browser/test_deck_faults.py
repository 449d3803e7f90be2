"""Whatever goes wrong between a tablet and the server, each entry arrives once."""

import json
import shutil

from playwright.sync_api import expect

from tests.browser.actions import follow, press, tab
from tests.browser.deck import add, go_on_deck, key_in, queued, sign_in, status, step, stored
from tests.paths import ROOT
from tests.server import serving, wait_for

SENT = "Everything is sent"
KEPT = "Any entries that were recorded are still on this tablet."
AS_SAFARI_15 = """
    delete AbortSignal.timeout;
    delete HTMLFormElement.prototype.requestSubmit;
    for (const name of ["CompressionStream", "DecompressionStream", "OffscreenCanvas"]) delete window[name];
"""
EXPECT_ERRORS = "for (const kind of ['error', 'unhandledrejection']) addEventListener(kind, (e) => e.preventDefault())"
REPLACE_A_MODULE = """async (text) => {
    const [cache, address] = [await caches.open((await caches.keys())[0]), "/static/deck/keypad.js"];
    const headers = { "Content-Type": "text/javascript" };
    await cache.put(address, new Response(text, { headers, status: text ? 200 : 404 }));
}"""


def on_deck(tablet, server, name="tablet", at="Water density"):
    page = tablet(name)
    sign_in(page, server)
    go_on_deck(page, server, "Workboat I")
    step(page, at)
    return page


def arrived_once(home, ids):
    return bool(ids) and [each for each in stored(home) if each in ids] == ids


def test_two_devices_keep_both_values_and_a_person_chooses(tablet, site, audit):
    first, second = (on_deck(tablet, site, name, "Moves") for name in ("first", "second"))
    number = first.locator(".chips button").count()
    for page, device, reading in ((first, "Forward", "4 1/2"), (second, "Aft", "4 1/4")):
        page.context.set_offline(True)
        page.get_by_label("This tablet reads").select_option(label=device)
        page.get_by_role("button", name="It also records the shifts").tap()
        page.get_by_role("button", name=f"Move {number - 1}", exact=True).tap()
        page.get_by_role("button", name=f"Move {number}: moved").tap()
        expect(page.locator(".readings .active")).to_contain_text(device)
        key_in(page, reading)
        page.get_by_role("textbox", name="Midships").tap()
        key_in(page, reading)
    ids = queued(first) + queued(second)
    for page in (first, second):
        page.context.set_offline(False)
        expect(status(page)).to_have_text(SENT)
    assert arrived_once(site.home, ids)

    expect(first.get_by_role("textbox", name="Aft")).to_have_value("4 1/4 in")
    choice = first.get_by_role("group", name="Midships: choose a value")
    expect(choice.get_by_role("button")).to_have_count(2)
    audit(first, "deck-dispute")
    assert (
        "Midships"
        in first.request.get(first.url.replace("deck/#", "vessels/").split("moves")[0] + "lightweight/").text()
    )
    choice.get_by_role("button", name="4 1/4 in").tap()
    first.get_by_role("button", name="Read again", exact=True).tap()
    expect(second.get_by_role("textbox", name="Midships")).to_have_value("4 1/4 in")
    expect(second.locator(".readings del")).to_have_text("4 1/2 in")


def test_a_lost_reply_is_sent_again_and_stored_once(tablet, site):
    page = on_deck(tablet, site)
    page.evaluate("""() => {
        const send = (window.realFetch = fetch.bind(window));
        window.fetch = (...asked) => send(...asked).then((reply) => (asked[1]?.body ? Promise.reject() : reply));
    }""")
    key_in(page, "1.021")
    expect(status(page)).to_have_text("1 entry not sent · No signal")
    ids = queued(page)
    assert arrived_once(site.home, ids)
    page.evaluate("() => { window.fetch = window.realFetch; }")
    expect(status(page)).to_have_text(SENT)
    assert arrived_once(site.home, ids)


def test_an_expired_sign_in_loses_nothing(tablet, site):
    page = on_deck(tablet, site, at="People aboard")
    page.context.clear_cookies()
    add(page, "person", {"Name": "Rigger", "Weight": 200, "LCG": 30, "VCG": 13})
    expect(status(page)).to_have_text("1 entry not sent · Signed out")
    ids = queued(page)
    follow(page, "Sign in")
    assert page.url.startswith(f"{site.url}/deck/")
    expect(page.get_by_role("link", name="Back to recording on deck")).to_be_visible()
    press(page, "Recorder")
    expect(page.get_by_role("heading", name="Rigger")).to_be_visible()
    expect(status(page)).to_have_text(SENT)
    assert arrived_once(site.home, ids)


def test_an_app_that_cannot_start_says_so_and_keeps_its_entries(tablet, site, audit):
    page = on_deck(tablet, site)
    page.context.set_offline(True)
    key_in(page, "1.021")
    expect(status(page)).to_contain_text("1 entry not sent")
    ids, sound = queued(page), (ROOT / "static/deck/keypad.js").read_text()
    page.add_init_script(EXPECT_ERRORS)
    cannot_draw = "export const advance = () => {}, fields = new Map(), Keypad = () => null.key;"
    for broken in (f"{sound} (", None, cannot_draw):
        page.evaluate(REPLACE_A_MODULE, broken)
        page.reload()
        expect(page.get_by_text(KEPT)).to_be_visible()
    audit(page, "deck-unstarted")
    page.evaluate(REPLACE_A_MODULE, sound)
    follow(page, "Try again")
    expect(status(page)).to_contain_text("1 entry not sent")
    expect(page.get_by_text(KEPT)).to_have_count(0)
    assert queued(page) == ids

    page = tablet("without scripts", java_script_enabled=False)
    page.goto(f"{site.url}/deck/")
    expect(page.get_by_text(KEPT)).to_be_visible()
    assert "JavaScript is turned off" in page.locator("main").inner_text()


def test_an_older_browser_records_and_the_office_opens_outside_the_app(tablet, site):
    page = tablet()
    page.context.add_init_script(AS_SAFARI_15)
    sign_in(page, site)
    go_on_deck(page, site, "Workboat I")
    step(page, "Water density")
    before = len(stored(site.home))
    key_in(page, "1.022")
    wait_for(lambda: len(stored(site.home)) > before, "the entry")

    page.goto(f"{site.url}/deck/")
    manifest = page.context.new_cdp_session(page).send("Page.getAppManifest")
    assert (manifest["errors"], manifest["parsed"]["scope"]) == ([], f"{site.url}/deck/")
    with page.expect_popup() as opened:
        follow(page, "The office’s pages")
    office = opened.value
    follow(office, "Workboat I")
    tab(office, "Test")
    follow(office, "People aboard")
    with office.expect_request(lambda sent: sent.method == "POST"):
        office.locator("form[data-guard] button").first.click()
    assert page.url == f"{site.url}/deck/"


def test_a_queue_is_saved_to_a_file_and_loaded_at_the_office(tablet, site, tmp_path, audit):
    page, office = on_deck(tablet, site), tablet("office")
    page.context.set_offline(True)
    key_in(page, "1.022")
    status(page).tap()
    with page.expect_download() as saved:
        page.get_by_role("button", name="Save to a file").tap()
    saved.value.save_as(path := tmp_path / "queue.json")
    ids = queued(page)
    sign_in(office, site)
    office.goto(f"{site.url}/vessels/{json.loads(path.read_text())['vessel']}/")
    tab(office, "Test")
    follow(office, "Import a tablet’s entries")
    office.locator("[type=file]").set_input_files(path)
    press(office, "Import")
    expect(office.get_by_role("status")).to_contain_text("New entries stored: 1")
    audit(office, "queue")
    page.context.set_offline(False)
    expect(status(page)).to_have_text(SENT)
    assert arrived_once(site.home, ids)


def test_a_killed_server_and_an_upgraded_app_lose_nothing(tablet, old_home, tmp_path):
    home, upgraded = old_home, tmp_path / "upgraded"
    for part in ("stability", "static", "templates"):
        shutil.copytree(ROOT / part, upgraded / part)
    screen = upgraded / "static" / "deck" / "screens" / "steps.js"
    screen.write_text(screen.read_text().replace("Sample forward", "Newer words"))
    with serving(home, "--demo") as server:
        page = on_deck(tablet, server)
        key_in(page, "1.023")
        expect(page.locator("summary").last).to_contain_text("1.023")
        expect(status(page)).to_have_text(SENT)
        server.kill()
    key_in(page, "1.024")
    expect(page.locator("summary").last).to_contain_text("1.024")
    page.reload()
    expect(status(page)).to_have_text("1 entry not sent · No signal")
    ids = queued(page)
    page.evaluate("() => { window.fetch = () => Promise.reject(); }")
    with serving(home, "--demo", port=server.url.rpartition(":")[2], PYTHONPATH=str(upgraded)):
        page.evaluate("""() => new Promise((done) => {
            navigator.serviceWorker.addEventListener("controllerchange", () => done());
            navigator.serviceWorker.getRegistration().then((found) => found.update());
        })""")
        assert queued(page) == ids
        page.reload()
        expect(page.get_by_text("Newer words")).to_be_visible()
        expect(status(page)).to_have_text(SENT)
        assert stored(home)[1:] == ids


def test_a_slip_in_a_position_is_shown_at_once_and_to_the_witness(tablet, site):
    page = on_deck(tablet, site, at="Survey")
    page.context.set_offline(True)
    add(page, "item", {"Name": "Toolbox", "Deduct": True, "Weight": 0.5, "LCG": 30, "VCG": 94}, unlikely=True)
    expect(page.get_by_text("Toolbox: VCG 94 ft is well outside the hull")).to_be_visible()
    step(page, "Findings and signature")
    expect(page.get_by_text("Toolbox: VCG 94 ft is well outside the hull")).to_be_visible()
