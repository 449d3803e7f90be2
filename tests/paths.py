from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
CASES = ROOT / "tests" / "cases"
FAULTS = ROOT / "tests" / "faults"
WORKBOAT = CASES / "workboat"
# Other people's hulls and tables, which may not be copied into the project.
DATA = ROOT.parent / "shared" / "data"

needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="the third-party hulls in ../shared/data are not here")
