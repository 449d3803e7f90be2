"""The worksheet for any other condition. It reads only the booklet's own tables, as a master would: 170.110(f)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import atan2, ceil, degrees, floor

import numpy as np

from stability.documents.booklet.operating import LONE_TRIM, above_deck
from stability.documents.numbers import figure
from stability.formats.results import Data
from stability.naval.errors import InputError
from stability.naval.units import SYSTEMS, Units

# The limits are for her upright. An offset G costs as much area, out to 11.4° of heel, as ten times that rise of G.
LIST_FACTOR, MOST_LIST = 10, 1.0
CENTERS = ("lcg", "tcg", "vcg")


@dataclass(frozen=True)
class Loads:
    soundings: Mapping[str, float]
    passengers: Mapping[str, int] = field(default_factory=dict)
    cargo: Sequence[Data] = ()


def loads_of(vessel: Data, results: Data, name: str) -> Loads:
    """A sample condition, as a master would enter it."""
    condition, soundings = next(each for each in vessel["conditions"] if each["name"] == name), {}
    for tank in results["capacities"]["tanks"]:
        fills, depths = zip(
            (0.0, 0.0), *((row["contents"]["fill"], row["sounding"]) for row in tank["rows"]), strict=True
        )
        soundings[tank["name"]] = round(float(np.interp(condition["fills"].get(tank["name"], 0.0), fills, depths)), 2)
    return Loads(soundings, condition["passengers"], condition["weights"])


def tank_line(tank: Data, sounding: float, units: str) -> Data:
    unit = SYSTEMS[units].length
    rows, full = tank["rows"], round(tank["rows"][-1]["sounding"], 2)
    if not 0 <= sounding <= full + 0.0051:
        raise InputError(
            f"The table of {tank['name']} runs from 0 to {full:.2f} {unit}. If it is full, give {full:.2f}."
        )
    depths = [0.0, *(row["sounding"] for row in rows[:-1]), full]
    first = rows[0]["contents"] | {"weight": 0.0}
    line = {
        key: float(np.interp(sounding, depths, [each[key] for each in (first, *(row["contents"] for row in rows))]))
        for key in ("weight", *CENTERS)
    }
    is_slack = 0 < sounding < full
    # The surface is still there just short of full, where the table prints none.
    moment = np.interp(sounding, depths[1:-1], [row["contents"]["free_surface_moment"] for row in rows[:-1]])
    moment = moment if tank["consumable"] else tank["greatest_free_surface_moment"]
    return line | {
        "name": tank["name"],
        "sounding": sounding,
        "moment": float(moment) * is_slack,
        "liquid": tank["consumable"],
    }


def _lines(vessel: Data, results: Data, loads: Loads) -> list[Data]:
    capacities = results["capacities"]
    lines = [results["check"]["lightship"] | {"name": "Lightship"}]
    lines += [tank_line(tank, loads.soundings[tank["name"]], vessel["units"]) for tank in capacities["tanks"]]
    for deck in vessel["decks"]:
        count = loads.passengers.get(deck["name"], 0)
        center = {"lcg": deck["lcg"], "tcg": 0.0, "vcg": deck["vcg"]}
        lines.append({"name": deck["name"], "count": count, "weight": count * capacities["person"], **center})
    return [*lines, *({"tcg": 0.0, **item} for item in loads.cargo)]


def _surfaces(results: Data, lines: list[Data]) -> list[Data]:
    """As 170.285, whichever method her sample conditions use."""
    found = []
    for liquid, least in results["capacities"]["least_moments"].items():
        own = [line for line in lines if line.get("liquid") == liquid and line["weight"] > 0]
        slack = sum(line["moment"] for line in own)
        found.append({"liquid": liquid, "slack": slack, "least": least, "moment": max(slack, least) * bool(own)})
    others = sum(line["moment"] for line in lines if line.get("liquid") == "")
    return [*found, {"liquid": "", "slack": others, "least": None, "moment": others}]


def trims_by(results: Data) -> str:
    """Which column of her hydrostatic table gives her trim, if any does."""
    rows = results["hydrostatics"]["rows"]
    known = {key for key in ("lcb", "lcf", "kml", "moment_to_trim") if all(row[key] is not None for row in rows)}
    return next((key for key in ("kml", "moment_to_trim") if {key, "lcb", "lcf"} <= known), "")


def _afloat(vessel: Data, results: Data, sums: Data) -> Data:
    rows, units = results["hydrostatics"]["rows"], SYSTEMS[vessel["units"]]
    weights = [row["displacement"] for row in rows]
    if not weights[0] <= sums["weight"] <= weights[-1]:
        return {}
    found: Data = {}
    for key in ("draft", "lcb", "lcf", "kmt", "kml", "moment_to_trim"):
        value = np.interp(sums["weight"], weights, np.array([row[key] for row in rows], dtype=float))
        found["level" if key == "draft" else key] = None if np.isnan(value) else float(value)
    aft, forward = vessel["aft_perpendicular"], vessel["forward_perpendicular"]
    if not (by := trims_by(results)):
        return found | {"draft": found["level"], "trim": None}
    lever = found["lcb"] - sums["lcg"]
    if by == "kml":
        more = (forward - aft) * lever / max(found["kml"] - sums["vcg"], 1e-6)
    else:
        more = (
            np.sign(forward - aft)
            * sums["weight"]
            * lever
            / found["moment_to_trim"]
            * units.small_meters
            / units.meters
        )
    draft, trim = found["level"] + more * (found["lcf"] - (aft + forward) / 2) / (forward - aft), rows[0]["trim"] + more
    marks = [
        {"name": mark["name"], "draft": draft + trim * ((aft + forward) / 2 - mark["x"]) / (forward - aft) - mark["z"]}
        for mark in vessel["marks"]
    ]
    return found | {
        "draft": draft,
        "trim": trim,
        "draft_aft": draft + trim / 2,
        "draft_forward": draft - trim / 2,
        "marks": marks,
    }


def _either_side(values: Sequence[float], at: float, slack: float = 0.0) -> list[float]:
    known = sorted(set(values))
    if not known[0] - slack - 1e-9 <= at <= known[-1] + slack + 1e-9:
        return []
    under, over = [each for each in known if each <= at + 1e-9], [each for each in known if each >= at - 1e-9]
    return [*under[-1:], *over[:1]]


def limit_rows(vessel: Data, limits: Data, draft: float, trim: float | None) -> list[Data]:
    """The rows around her draft and trim. Where her trim is unknown, those of every trim."""
    trims, length = (
        [row["trim"] for row in limits["rows"]],
        abs(vessel["forward_perpendicular"] - vessel["aft_perpendicular"]),
    )
    near = trims if trim is None else _either_side(trims, trim, LONE_TRIM * length * (len(set(trims)) == 1))
    drafts = _either_side([row["draft"] for row in limits["rows"]], draft)
    return [row for row in limits["rows"] if row["draft"] in drafts and row["trim"] in near]


def _faults(sheet: Data, operating: Data, loads: Loads, units: Units) -> Iterator[str]:
    unit = units.length
    for deck, count in loads.passengers.items():
        if count > (most := operating["passengers"].get(deck, 0)):
            yield f"There are too many passengers on {deck}: {count}, and the limit is {most}."
    for key, most in operating.get("deck_caps", {}).items() if sheet["deck_load"] else ():
        if (found := sheet["deck_load"][key]) > most + 0.005:
            how, size = ("heavy", units.weight) if key == "weight" else ("high", unit)
            yield f"The load above her deck is too {how}: {found:,.2f} {size}, and the limit is {most:,.2f}."
    if "draft" not in sheet:
        yield "Her weight is outside her hydrostatic table."
        return
    if sheet["draft"] > operating["draft"] + 0.005:
        yield f"She is too deep: {figure(sheet['draft'], 2)} {unit}, and the limit is {figure(operating['draft'], 2)}."
    if (
        sheet["trim"] is not None
        and not operating["trims"][0] - 0.005 <= sheet["trim"] <= operating["trims"][1] + 0.005
    ):
        yield f"She is trimmed too far by the {'stern' if sheet['trim'] > operating['trims'][1] else 'head'}."
    if sheet["limit"] is None:
        yield "Her booklet gives no limit at this draft and trim."
    elif sheet["judged_kg"] > sheet["limit"]:
        yield f"Her center of gravity is {figure(sheet['judged_kg'] - sheet['limit'], 2)} {unit} too high."
    if sheet["least"] is not None and sheet["kg"] < sheet["least"]:
        yield f"Her center of gravity is under its least height of {figure(sheet['least'], 2)} {unit}."
    if sheet["list"] is None or abs(sheet["list"]) > MOST_LIST:
        yield (
            "She does not stand upright."
            if sheet["list"] is None
            else f"She lists {abs(sheet['list']):.1f}°. Bring her upright."
        )


def worked(vessel: Data, results: Data, loads: Loads, operating: Data | None = None) -> Data:
    """`operating` is for limits that are tighter than the booklet's, as her letter's may be."""
    lines = _lines(vessel, results, loads)
    surfaces, weight = _surfaces(results, lines), sum(line["weight"] for line in lines)
    if weight <= 0:
        raise InputError("The weights taken off come to more than she weighs.")
    sheet: Data = {key: sum(line["weight"] * line[key] for line in lines) / weight for key in CENTERS}
    sheet |= {
        "lines": lines,
        "surfaces": surfaces,
        "weight": weight,
        "deck_load": above_deck(vessel, results, loads.cargo),
        "surface": sum(each["moment"] for each in surfaces),
    }
    sheet |= {"rise": sheet["surface"] / weight, "allowance": LIST_FACTOR * abs(sheet["tcg"])}
    sheet["kg"] = sheet["vcg"] + sheet["rise"]
    sheet["judged_kg"] = ceil(100 * (sheet["kg"] + sheet["allowance"]) - 1e-3) / 100
    sheet |= _afloat(vessel, results, sheet)
    if "draft" in sheet:
        rows, gm = (
            limit_rows(vessel, results["limits"], sheet["draft"], sheet["trim"]),
            (sheet["kmt"] or 0) - sheet["kg"],
        )
        passes = rows and all(row["status"] == "pass" for row in rows)
        floors = [ceil(100 * row["min_kg"]) / 100 for row in rows if row["min_kg"] is not None]
        sheet["limit"] = floor(round(100 * min(row["max_kg"] for row in rows), 6)) / 100 if passes else None
        sheet["spare"] = sheet["limit"] and sheet["limit"] - sheet["judged_kg"]
        sheet |= {
            "least": max(floors, default=None),
            "gm": gm,
            "list": degrees(atan2(sheet["tcg"], gm)) if gm > 0 else None,
        }
    return sheet | {"faults": list(_faults(sheet, operating or results["operating"], loads, SYSTEMS[vessel["units"]]))}
