"""What a user does on a page."""

import re
import shutil


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def run_criteria(page):
    """A save may have started a run already, and the page reloads when a run ends."""
    page.locator("#progress").wait_for(state="detached")
    press(page, "Run the criteria")
    page.locator("#progress").wait_for(state="detached")
    page.wait_for_load_state()


def follow(page, name):
    page.get_by_role("link", name=name).first.click()
    page.wait_for_load_state()


def tab(page, name):
    page.get_by_label("Steps").get_by_role("link", name=name).click()
    page.wait_for_load_state()


def fill(scope, values):
    for label, value in values.items():
        field = scope.get_by_label(label).first
        field.select_option(value) if field.evaluate("field => !!field.options") else field.fill(str(value))


def paste(grid, rows):
    text = "\n".join("\t".join(map(str, row)) for row in rows)
    script = """(field, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }"""
    grid.locator("tbody input").first.evaluate(script, text)


def grid(page, title):
    return page.locator("[data-grid]", has=page.get_by_role("heading", name=title))


def pdf_behind(page, name):
    response = page.request.get(page.get_by_role("link", name=name).first.evaluate("link => link.href"))
    assert response.headers["content-type"] == "application/pdf"
    return response.body()


def upload(page, url, case, tmp_path):
    """As the demo's engineer, and under a name of its own, since a known name is taken for a new revision."""
    own = shutil.copytree(case, tmp_path / "upload") / "vessel.toml"
    own.write_text(re.sub(r'(?m)^(name = ".*)"', rf'\1, {tmp_path.name[5:30]}"', own.read_text(), count=1))
    page.goto(url)
    press(page, "Engineer")
    page.goto(f"{url}/vessels/upload/")
    page.locator("[type=file]").set_input_files(shutil.make_archive(tmp_path / "upload", "zip", own.parent))
    with page.expect_navigation():
        page.locator("main form .btn-primary").click()
