"""The tables of the 40 x 10 x 10 m box, from closed forms, as an old booklet would print them."""

from math import atan, degrees

from tests.naval.floating.test_closed_forms import box_gz
from tests.shapes import ship_of

DRAFTS = [2 + step / 4 for step in range(13)]
HEELS = [5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 60]


def text(rows, separator=","):
    return "".join(separator.join(f"{c:.4f}" if isinstance(c, float) else str(c) for c in row) + "\n" for row in rows)


def hydrostatic_rows(trim=0.0):
    rows = [["Draft (m)", "Displacement (t)", "KB", "KMT", "LCB", "LCF", "TPC", "MCT 1 cm"]]
    for draft in DRAFTS:
        kb, lcb = draft / 2 + trim**2 / (24 * draft), 20 - trim * 40 / (12 * draft)
        rows.append([draft, 410 * draft, kb, kb + 100 / (12 * draft), lcb, 20.0, 4.1, 1.025 * 10 * 40**2 / 1200])
    return rows


def cross_curve_rows():
    kn = [[410 * draft, *(box_gz(heel, 10, 10, draft, kg=0) for heel in HEELS)] for draft in DRAFTS]
    return [["Displacement", *(f"{heel}°" for heel in HEELS)], *kn]


def angle_rows():
    def deck_edge(draft):
        return degrees(atan(10**2 / (2 * 10 * draft)))

    heads = ["Draft", "Downflooding angle", "Deck edge angle", "Wind area (m2)", "Wind lever"]
    return [heads, *([draft, 48.0, deck_edge(draft), 40 * (10 - draft), 5.0] for draft in DRAFTS)]


def tabled(hydrostatics=None, cross_curves=None, angles=None, hull=None, **keys):
    """She floats light at 4 m."""
    tables = {
        "h.csv": hydrostatics or hydrostatic_rows(),
        "kn.csv": cross_curves or cross_curve_rows(),
        "a.csv": angles or angle_rows(),
    }
    data = {
        "name": "Old box",
        "units": "metric",
        "route": "exposed",
        "aft_perpendicular": 0,
        "forward_perpendicular": 40,
        "beam": 10,
        "depth": 10,
        "service": {"type": "other", "waters": "ocean"},
        "hull": hull or {"hydrostatics": "h.csv", "cross_curves": "kn.csv", "angles": "a.csv", "windage": "a.csv"},
        "lightship": {"weight": 1640, "lcg": 20, "vcg": 3.2},
        "conditions": [{"name": "Light"}],
        **keys,
    }
    files = {name: each if isinstance(each, bytes) else text(each).encode() for name, each in tables.items()}
    return ship_of({key: value for key, value in data.items() if value is not None}, files)
