"""What Safari 15.4 lacks, in the files that the linter does not read: older scripts, libraries and style sheets."""

import re

import pytest

from tests.paths import ROOT


@pytest.mark.parametrize(
    ("ending", "pattern"),
    [
        pytest.param("js", r"\(\?<[=!]", id="lookbehind"),
        pytest.param("js", r"\bstatic\s*\{", id="static block"),
        pytest.param("js", r"\.(toSorted|toReversed|toSpliced|groupBy|withResolvers|fromAsync)\(", id="newer method"),
        pytest.param("css", r"@container|color-mix\(|light-dark\(|\bsubgrid\b|[{;]\s*&", id="newer CSS"),
    ],
)
def test_no_file_needs_a_newer_browser(ending, pattern):
    paths = [path for folder in ("static", "templates") for path in (ROOT / folder).rglob(f"*.{ending}")]
    assert paths
    assert [path.name for path in paths if re.search(pattern, path.read_text())] == []
