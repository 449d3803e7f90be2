import gc

import pytest

from stability.documents import pdf
from stability.documents.figures.limit_curves import safe_areas
from stability.documents.layout import RenderError
from stability.documents.numbers import feet_and_inches


@pytest.mark.parametrize("address", ["../pyproject.toml", "file:///plumbline-bundled/../README.md", "css/absent.css"])
def test_only_bundled_files_are_fetched(address):
    with pytest.raises(RenderError, match="not bundled"):
        pdf.from_html(f'<link rel="stylesheet" href="{address}">')


def test_a_layout_is_freed_by_the_first_collection_after_it():
    from weasyprint.css import ComputedStyle

    def styles():
        return sum(type(each) is ComputedStyle for each in gc.get_objects())

    gc.collect()
    before = styles()
    pdf.from_html("<p>Lightship</p>" * 100)
    gc.collect(0)
    assert styles() <= before


def test_limits_round_toward_the_safe_side():
    assert (feet_and_inches(5.949), feet_and_inches(5.949, upward=True)) == ("5 ft 11¼ in", "5 ft 11½ in")
    assert feet_and_inches(6.0) == feet_and_inches(6.0, upward=True) == "6 ft 0 in"


def test_the_safe_side_of_a_limit_curve_ends_at_her_greatest_draft_and_skips_unknown_limits():
    limits = [(1, None, None), (2, 6, None), (4, 4, 2), (5, 3, 2)]
    rows = [dict(zip(("draft", "max_kg", "min_kg"), each, strict=True)) for each in limits]
    assert list(safe_areas(rows, 0, 3)) == [[(2, 6), (3, 5), (3, 1), (2, 0)]]
    assert [area[1] for area in safe_areas(rows, 0, 9)] == [(4, 4), (5, 3)]
