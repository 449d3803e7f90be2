"""Where the templates, static files and manual are: inside the package in a wheel, beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent
TEMPLATES = _ROOT / "templates"
STATIC = _ROOT / "static"
MANUAL = _ROOT / "docs"
FILTERS = [
    "stability.documents.filters",
    "stability.documents.criteria_filters",
    "stability.documents.positions",
    "stability.documents.flooding_filters",
    "stability.documents.proof_filters",
    "stability.documents.trade_units",
    "stability.documents.booklet.filters",
]
