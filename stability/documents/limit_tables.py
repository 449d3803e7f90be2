"""The tables of her greatest loads, as text for the terminal, a page and the booklet alike. Limits are rounded down."""

from collections.abc import Iterator
from typing import NamedTuple

from stability.documents.numbers import UNKNOWN, at_most, figure
from stability.formats.results import Data
from stability.naval.units import SYSTEMS


class TextTable(NamedTuple):
    key: str
    title: str
    text: str
    heads: list[tuple[str, str]]  # each with its unit
    rows: list[list[str]]
    labels: int  # how many columns, from the left, are words

    @property
    def unfound(self) -> int:
        """How many rows have no load, or an unknown one."""
        is_of_loads = self.key != "counterballast"
        return sum(UNKNOWN in row or (is_of_loads and not row[-1].strip("0.")) for row in self.rows)


def _percent(fill: float | None) -> str:
    return UNKNOWN if fill is None else f"{100 * fill:.0f}"


def _all(limits: Data) -> Iterator[TextTable]:
    u = SYSTEMS[limits["units"]].symbols
    yield TextTable(
        "passengers",
        "Maximum number of passengers",
        "Where a rule would first fail, with them shared among the decks as in the condition. This is not a "
        "permission: the operating limits, the letter and the certificate set how many may be carried.",
        [("Condition", ""), ("On each deck", ""), ("Limited by", ""), ("Passengers", ""), ("Weight", u["weight"])],
        [
            [
                row["condition"],
                "; ".join(f"{deck}: {count}" for deck, count in row["decks"].items()),
                row["governing"],
                figure(row["count"], 0),
                at_most(row["weight"]),
            ]
            for row in limits["passengers"]
        ],
        3,
    )
    yield TextTable(
        "deck_cargo",
        "Maximum deck cargo",
        "Besides what the condition has; centered on the cargo deck, and standing twice as high as its center. "
        "The strength of the deck is not considered.",
        [("Condition", ""), ("Limited by", ""), ("Center above the deck", u["length"]), ("Cargo", u["weight"])],
        [
            [row["condition"], row["governing"], figure(row["height"], 2), at_most(row["weight"], 1)]
            for row in limits["deck_cargo"]
        ],
        2,
    )
    for ballasted in (False, True):
        yield TextTable(
            "hook_loads",
            f"Maximum hook load, {'with' if ballasted else 'with no'} counterballast",
            "Square to the worse side"
            + (", with the counterballast balancing it exactly" if ballasted else "")
            + ". This is not a permission: the hook loads of the letter also allow for slewing and for part loads.",
            [
                ("Otherwise loaded as in", ""),
                ("Limited by", ""),
                ("Radius", u["length"]),
                ("Crane head above baseline", u["length"]),
            ]
            + [("Counterballast", "%")] * ballasted
            + [("Hook load", u["weight"])],
            [
                [row["condition"], row["governing"], figure(row["radius"], 2), figure(row["height"], 2)]
                + [_percent(row["fill"])] * ballasted
                + [at_most(row["weight"], 1)]
                for row in limits["hook_loads"]
                if row["counterballasted"] == ballasted
            ],
            2,
        )
    yield TextTable(
        "counterballast",
        "Counterballast for each hook moment",
        "The moment is the hook load times its distance from the centerline, and the boom's own.",
        [
            ("Hook to", ""),
            ("Fill these alike", ""),
            ("Hook moment", u["moment"]),
            ("Fill", "%"),
            ("Water", u["weight"]),
            ("Free surface", u["moment"]),
        ],
        [
            [row["hook_side"], ", ".join(row["tanks"]), figure(row["moment"], 0), _percent(row["fill"])]
            + [figure(row[key], 1) for key in ("weight", "free_surface_moment")]
            for row in limits["counterballast"]
        ],
        2,
    )
    moments = [row for row in limits["vertical_moments"] if row["weight"] is not None]
    yield TextTable(
        "vertical_moments",
        "Maximum vertical moment of deck cargo and hook load",
        f"About the baseline, on an even keel, and otherwise loaded as in “{moments and moments[0]['condition']}”. "
        "The hook load is the one that the counterballast balances at the longest reach. Each line holds only at its "
        "own draft and fill, and is not a permission: lift only within the hook loads of the letter.",
        [
            ("Limited by", ""),
            ("Counterballast", "%"),
            ("Draft", u["length"]),
            ("Cargo and hook load", u["weight"]),
            ("On the hook", u["weight"]),
            ("Moment", u["moment"]),
        ],
        [
            [
                row["governing"],
                _percent(row["fill"]),
                figure(row["draft"], 2),
                figure(row["weight"], 1),
                figure(row["hook"], 1),
                at_most(row["moment"], 0),
            ]
            for row in moments
        ],
        1,
    )


def load_tables(limits: Data) -> list[TextTable]:
    return [table for table in _all(limits) if table.rows and table.key in ("passengers", "deck_cargo")]


def lift_tables(limits: Data) -> list[TextTable]:
    return [table for table in _all(limits) if table.rows and table.key not in ("passengers", "deck_cargo")]
