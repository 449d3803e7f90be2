"""The shared look of the figures, and their way out of matplotlib."""

import warnings
from base64 import b64encode
from collections.abc import Callable
from io import BytesIO
from threading import Lock
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager

from stability.assets import STATIC
from stability.documents.figures.chart import GRAY, INK

STYLE: dict[Any, Any] = {
    "font.family": ["IBM Plex Sans", "DejaVu Sans"],
    "font.size": 9,
    "text.parse_math": False,  # a dollar sign in a name is a dollar sign
    "text.color": INK,
    "axes.edgecolor": GRAY,
    "axes.labelcolor": INK,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.titlesize": 9,
    "axes.titlelocation": "left",
    "xtick.color": GRAY,
    "ytick.color": GRAY,
    "grid.color": "#e3e8ed",
    "legend.frameon": False,
    "svg.hashsalt": "plumbline",
}

fontManager.addfont(STATIC / "vendor/ibm-plex-sans/IBMPlexSans-Regular.ttf")
# matplotlib's settings are global, and the server has threads.
_drawing = Lock()


def svg_address(draw: Callable[[Figure], None], width: float, height: float) -> str:
    """Draw a figure of this size in inches, and give it as a `data:` address for an image."""
    with _drawing, matplotlib.rc_context(STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        figure, output = Figure(figsize=(width, height), layout="constrained"), BytesIO()
        draw(figure)
        figure.savefig(output, format="svg", metadata=dict.fromkeys(["Date", "Creator", "Format", "Type"]))
    return "data:image/svg+xml;base64," + b64encode(output.getvalue()).decode()
