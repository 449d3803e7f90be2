"""An engineer tries a weight on the excursion boat, and sees her results follow before anything is saved."""

from playwright.sync_api import expect

from tests.browser.actions import follow, press, tab, upload
from tests.paths import FAULTS
from tests.server import wait_for


def test_the_figures_follow_a_weight_and_only_a_save_is_recorded(office, page, audit, tmp_path):
    upload(page, office.url, FAULTS / "excursion-boat", tmp_path)
    tab(page, "Conditions")
    page.locator(".conditions").get_by_role("link", name="Edit").first.click()
    bench, gm, overall = page.locator(".bench"), page.locator("[data-key=gm]"), page.locator(".overall")
    rule, weight = page.locator('[data-rule="170.173(e)"]'), page.locator("[name=p1-1-weight]")
    expect(page.locator("[data-limit] svg")).to_be_visible()
    expect(overall).to_contain_text("Pass")
    expect(rule).to_contain_text("Pass")
    audit(page, "workbench")
    before = gm.inner_text()
    page.evaluate("window.notReloaded = true")

    page.locator("[name=p1-1-vcg]").fill("30")
    weight.fill("14")
    expect(rule).to_contain_text("Fail")
    expect(overall).to_contain_text("Fail")
    assert float(gm.inner_text().split()[0]) < float(before.split()[0]) - 2
    expect(page.locator("[data-readout=weights]")).to_have_text("14.33 LT")
    expect(page.get_by_text("These figures are for the entries")).to_be_visible()

    # The answer for 20 LT is held back until that for 1 LT has been shown.
    held = []
    page.route("**/trial/?stage=intact", lambda route: held.append(route), times=1)
    weight.fill("20")
    assert bench.get_attribute("data-state") == "waiting"
    wait_for(lambda: page.evaluate("1") and held, "the request")
    weight.fill("1")
    expect(overall).to_contain_text("Pass")
    with page.expect_request_finished(lambda request: request == held[0].request):
        held[0].continue_()
    page.wait_for_timeout(200)
    assert page.locator("[data-readout=weights]").inner_text() == "1.33 LT"
    assert "Pass" in overall.inner_text()

    page.route("**/trial/*", lambda route: route.abort(), times=1)
    weight.fill("14")
    expect(page.get_by_text("Out of date. The server did not answer.")).to_be_visible()
    expect(overall.locator(".status")).to_be_hidden()
    page.get_by_role("button", name="Try again").click()
    expect(overall).to_contain_text("Fail")

    assert page.evaluate("window.notReloaded")
    assert "Revision 1<" in page.request.get(page.url).text()
    press(page, "Save")
    expect(page.get_by_text("Revision 2")).to_be_visible()
    follow(page, "All conditions")
    expect(page.locator(".conditions .line", has_text="Departure")).to_contain_text("Fail")
    audit(page, "conditions-of-record")
