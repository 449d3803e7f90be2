"""Characters that no font has. Those here are unassigned in Unicode, so no machine's fonts have them."""

import shutil
from io import BytesIO

from PIL import Image, ImageChops

from stability.documents import pdf
from stability.documents.boxes import boxes_in, warning_of
from stability.documents.pictures import page_picture
from tests.cli.test_command import WORKBOAT, run

HEAD = '<link rel="stylesheet" href="css/results.css">'


def test_each_is_found_on_its_page_in_text_figures_and_marks():
    figure = '<svg width="200" height="40"><text y="20" font-family="IBM Plex Sans">Tank \U00050001</text></svg>'
    pages = pdf.from_html(f'{HEAD}<p>Ærø ∆ 5°</p><p style="break-before: page">Sea \u0378 Star</p>{figure}')
    marked = pdf.marked(pages, "APPROVED", "Bureau \u0379")
    assert {box.character: box.pages for box in boxes_in(marked)} == {
        "\u0378": [2],
        "\U00050001": [2],
        "\u0379": [1, 2],
    }
    assert "U+0378 on page 2, in “Sea � Star”" in warning_of(pdf.as_draft(pages))


def test_the_bundled_font_needs_no_warning():
    assert warning_of(pdf.from_html(f"{HEAD}<p>Ærø Ωμέγα Волга 5° ½ ≤ “a”\u00a0b\u00adc\u200dd\te</p>")) == ""


def test_the_command_warns(tmp_path):
    shutil.copy(WORKBOAT / "hull.stl", tmp_path)
    (tmp_path / "v.toml").write_text((WORKBOAT / "vessel.toml").read_text().replace('name = "', 'name = "\\u0378', 1))
    done = run("sheets", tmp_path / "v.toml", "-o", tmp_path / "sheets.pdf")
    assert done.returncode == 0
    assert done.stderr.startswith("warning: A character prints as a box, because no font has it: U+0378 on page")


def test_a_mark_changes_nothing_above_the_foot_of_a_page():
    pages = pdf.from_html(f'{HEAD}<h1>Sea \u0378 Star</h1><h1 style="break-before: page">Second</h1>')
    for number in (1, 2):
        plain, marked = (Image.open(BytesIO(page_picture(each, number))) for each in (pages, pdf.as_draft(pages)))
        assert ImageChops.difference(plain, marked).getbbox()[1] > 0.85 * plain.height
