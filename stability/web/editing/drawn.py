"""The drawing beside an editor, of what is saved or of what is being typed."""

import json
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from django.utils.html import format_html
from django.utils.safestring import SafeString

from stability.documents.figures.arrangement import found_edge, reference_waterline, views_of
from stability.documents.figures.features import Feature, features_of
from stability.documents.figures.scene import Scene
from stability.documents.figures.shapes import HullShape, Shape, hull_shape, space_shape
from stability.formats.results import Data
from stability.formats.validation import validated
from stability.naval.errors import InputError, StabilityError
from stability.naval.floating.engine import Sinks
from stability.naval.ship import Ship
from stability.naval.units import Kind
from stability.naval.windage import windage_at
from stability.web.vessels.models import Revision
from stability.web.vessels.ships import HULL_KEYS, HullKey, hull_key, hull_ship, ship_from, ship_of

# For each editor: the kinds of feature that it names, and those that it shows to place them by.
SHOWN: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "particulars": ((), ("house", "bulkhead")),
    "hull": (("edge", "caption"), ()),
    "barge": ((), ()),
    "marks": (("mark",), ()),
    "openings": (("opening",), ("house", "bulkhead")),
    "profile": (("house", "corner"), ()),
    "tanks": (("tank",), ("bulkhead",)),
    "decks": (("deck",), ("house",)),
    "equipment": (("sail", "crane", "corner"), ("house",)),
    "subdivision": (("bulkhead", "compartment", "space", "edge", "caption"), ("tank",)),
}
WITHOUT_SECTION = ("profile", "decks", "marks", "barge")
FARTHEST = 1e5


@lru_cache(maxsize=16)
def _hull(key: HullKey) -> HullShape | None:
    return hull_shape(hull_ship(key))


@lru_cache(maxsize=512)
def _box(key: HullKey, box: tuple[float, ...]) -> Shape | None:
    return space_shape(hull_ship(key), {"box": box})


@lru_cache(maxsize=256)
def _from_file(key: HullKey, tank: str, files: tuple[tuple[str, str], ...]) -> Shape | None:
    space = {"name": "Tank", "specific_gravity": 1, **json.loads(tank)}
    try:
        return space_shape(
            ship_from(validated({**json.loads(key[0]), "name": "Hull", "tanks": [space]}), dict(files)), space
        )
    except StabilityError:
        return None


@lru_cache(maxsize=32)
def _wind_draft(revision: Revision, fingerprint: str) -> tuple[float, str]:
    ship = ship_of(revision)
    if (operating := ship.vessel.operating) and operating.greatest_draft:
        return operating.greatest_draft, "the maximum operating draft"
    line, name = reference_waterline(ship)
    return line.draft, "half the depth" if name == "Half depth" else "the mean lightship draft"


def _only(data: Data, *more: str) -> Data:
    return {key: data[key] for key in ("name", *HULL_KEYS, *more) if key in data}


def _wind(revision: Revision, data: Data, scene: Scene) -> str:
    try:
        ship: Ship = ship_from(validated(_only(data, "profile")), revision.files)
        ship.require("hull", purpose="to float the vessel")
        (draft, which), show = _wind_draft(revision, revision.fingerprint), ship.units.show
        along = sorted(x for loop in scene.hull.views["profile"] for x, _ in loop)
        scene.water = [(x, draft / ship.units.meters) for x in (along[0], along[-1])]
        scene.water_name, wind = f"Draft {show(draft)}", windage_at(ship, draft)
    except InputError:
        lack = "each outline has three corners" if "hull" in data else "the vessel has a hull or tables"
        return f"The wind area and lever are given once {lack}."
    except (StabilityError, Sinks) as error:
        return f"The wind area and lever cannot be found. {error}"
    source = " They come from the table of wind areas, not from these outlines." if "windage" in data["hull"] else ""
    figures = f"Wind area {show(wind.area, Kind.AREA, 1)} and lever {show(wind.lever)}"
    return f"{figures}, level at {show(draft)}, {which}.{source}"


def _is_near(feature: Feature) -> bool:
    numbers = [*(each for point in feature.points for each in point), *(feature.space or {}).get("box", ())]
    return all(abs(each) < FARTHEST for each in numbers)


def editor_drawing(
    revision: Revision, section: str, data: Data, faults: Sequence[str] = (), others: Data | None = None
) -> SafeString:
    """`others` is the description without the row in hand, so whatever it lacks is that row's, on either side."""
    faults, (named, behind) = list(faults), SHOWN[section]
    try:
        vessel = validated(_only(data))
        hull = _hull(key := hull_key(vessel, revision.files))
    except StabilityError as error:
        if data is revision.data:
            return format_html('<p class="caution">The hull cannot be drawn: {}</p>', error)
        return editor_drawing(revision, section, revision.data, [f"This is the saved hull, not the one typed: {error}"])
    if not hull:
        return format_html(
            "<p>{}</p>", "The drawing appears once the particulars give the perpendiculars, beam and depth."
        )

    try:
        vessel = validated(_only(data, "frames"))
    except InputError:
        faults.append("The frames are not drawn until their entries are complete.")

    def shape_of(space: Data) -> Shape | None:
        if "box" in space:
            return _box(key, tuple(space["box"]))
        source = {name: space[name] for name in ("file", "units", "part", "table", "sheet") if name in space}
        return _from_file(key, json.dumps(source), tuple(revision.files.items()))

    found = features_of(data)
    features = [each for each in found if each.kind in (*named, *behind) and _is_near(each)]
    features = [each for each in features if not each.space or shape_of(each.space)]
    if lost := [each.name or "a point" for each in found if each.kind in named and each not in features]:
        faults.append(f"Not drawn, having no shape or no place near the hull: {', '.join(dict.fromkeys(lost))}.")
    if any(fault.startswith("Compartments:") for fault in faults):
        # With a bulkhead missing or out of order, their names could land on the wrong ones.
        features = [each for each in features if each.kind != "compartment"]
    rest = Counter(each.identity for each in (found if others is None else features_of(others)))
    picked = set(Counter(each.identity for each in found if each.kind != "caption") - rest)
    if others is not None and others != data and not picked:
        faults.append("The row that you are editing has no position to draw.")
    notes = ["The row that you are editing is red."] * bool(picked)
    if section == "hull" and not data.get("deck_edge") and (edge := found_edge(hull)):
        features += edge
        notes.append("Gray dots: the deck edge, as it is found from the hull.")
    scene, headline = Scene(vessel.as_data(), hull, features, shape_of, picked), ""
    if section == "profile":
        headline = "The wind area and lever are given once every row can be read."
        headline = headline if faults else _wind(revision, data, scene)
    # Twins cover each other in profile, so they are named in plan.
    in_profile = [kind for kind in named if kind not in ("tank", "space", "opening")]
    drawings = {
        "profile": scene.view("profile", in_profile, 480, 150),
        "plan": scene.view("plan", [kind for kind in named if kind != "compartment"], 480, 120),
    }
    if section not in WITHOUT_SECTION:
        drawings["section"] = scene.view("section", (), 220, 110)
    lines = format_html('<p class="wind">{}</p><p class="caution">{}</p>', headline, " ".join(faults))
    return lines + views_of(scene, drawings, notes)
