import pytest

from stability.documents import pdf
from stability.documents.numbers import feet_and_inches


@pytest.mark.parametrize("address", ["../pyproject.toml", "file:///plumbline-bundled/../README.md", "css/absent.css"])
def test_only_bundled_files_are_fetched(address):
    with pytest.raises(pdf.RenderError, match="not bundled"):
        pdf.from_html(f'<link rel="stylesheet" href="{address}">')


def test_limits_round_toward_the_safe_side():
    assert (feet_and_inches(5.949), feet_and_inches(5.949, upward=True)) == ("5 ft 11¼ in", "5 ft 11½ in")
    assert feet_and_inches(6.0) == feet_and_inches(6.0, upward=True) == "6 ft 0 in"
