"""Which rules apply to her by service, route, size, passengers and equipment, and the paragraph that says so."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from stability.naval.description.vessel import Vessel
from stability.naval.persons import passengers_of
from stability.naval.units import FOOT

TANK_VESSELS = ("tank-ship", "tank-barge")
SUBDIVISION_COUNTS = (6, 12, 49)  # of passengers, past which the rules of subdivision can begin to apply
UNPOWERED = ("deck-barge", "tank-barge", "drilling-unit")


class Scope(NamedTuple):
    rule: str
    applies: bool
    paragraph: str
    why: str


@dataclass(frozen=True)
class Facts:
    """What only floating her can tell. Where it is unknown, the rule applies."""

    small_lifts: str = ""  # the working that shows every lift to be under the threshold of 173.005
    exempt_barge: bool = False  # she meets 174.020 in every condition


def _longer(vessel: Vessel, feet: float, meters: float) -> float:
    """By how much her LBP, which stands in for the other lengths, is over a printed one."""
    return round(vessel.length - vessel.system.printed(feet * FOOT, meters), 9)


def _is_tug(vessel: Vessel) -> bool:
    return vessel.trade.type == "tug" or (vessel.trade.type is None and vessel.towing is not None)


def _is_powered(vessel: Vessel) -> bool:
    if vessel.trade.self_propelled is not None:
        return vessel.trade.self_propelled
    return vessel.sailing.auxiliary if vessel.sailing else vessel.trade.type not in UNPOWERED


def _excused_unless_questioned(vessel: Vessel, facts: Facts) -> tuple[str, str] | None:
    """170.160(b), which 170.105(b) repeats."""
    trade = vessel.trade
    inland_barge = trade.type == "tank-barge" and trade.waters in ("rivers", "lakes-bays-sounds")
    if trade.questioned:
        return None
    if facts.exempt_barge:
        return "170.160(b)(1)", "She is a deck cargo barge that meets 174.020."
    if (
        trade.type in TANK_VESSELS
        and trade.tank_cargo == "30.25-1"
        and (inland_barge or (vessel.gross_tons or 150) < 150)
    ):
        return "170.160(b)(2)", "She carries only products of 30.25-1, and is an inland barge or under 150 gross tons."
    if trade.type == "sailing-school" and trade.open_boat:
        return "170.160(b)(3)", "She is an open sailing school boat that meets 173.063(e)."
    return None


def _outside_subpart_e(vessel: Vessel, facts: Facts) -> tuple[str, str] | None:
    trade = vessel.trade
    if trade.type == "tank-barge" and trade.tank_cargo == "151.05":
        return "170.160(c)(1)", "She is a tank barge with a cargo of Table 151.05."
    if trade.type == "drilling-unit":
        return "170.160(c)(2)", "She is a drilling unit."
    if trade.simplified_test:
        return "170.160(c)(3)", "She takes the simplified test of part 178."
    if trade.type == "fishing":
        return "170.001", "A fishing vessel comes under part 28."
    return _excused_unless_questioned(vessel, facts)


def needs_a_booklet(vessel: Vessel, facts: Facts) -> Scope:
    if excused := _excused_unless_questioned(vessel, facts):
        caveat = " A barge under 33 CFR 157 subpart B still needs them." * (vessel.trade.type == "tank-barge")
        return Scope("170.105", False, "170.105(b)", excused[1] + caveat)
    if vessel.trade.simplified_test and not vessel.trade.questioned:
        return Scope("170.105", False, "170.105(b)(5)", "Her limits may go in a letter or her certificate: 178.210(c).")
    return Scope("170.105", True, "170.105(a)", "No exception fits her.")


def _when(rule: str, applies: object, paragraph: str, yes: str, no: str) -> Scope:
    return Scope(rule, bool(applies), paragraph, yes if applies else no)


def _general(vessel: Vessel, facts: Facts) -> Iterator[Scope]:
    trade, outside = vessel.trade, _outside_subpart_e(vessel, facts)
    code = bool(trade.certificate) and trade.type != "drilling-unit"
    if code:
        outside = "170.160", "The IS Code takes its place (170.165)."
    yield Scope("170.170", not outside, *(outside or ("170.160(a)", "It binds every vessel that is not excused.")))
    if not outside and _is_tug(vessel):
        outside = "170.173(a)", "She is a tug or a towboat."
    elif not outside and not _is_powered(vessel):
        outside = "170.173(a)", "She is not mechanically powered."
    elif not outside and _longer(vessel, 328, 100) >= 0:
        outside = "170.173(a)", "She is 328 ft (100 m) or more."
    elif not outside and trade.type == "offshore-supply":
        outside = "174.185(a)", "It is one of the ways to meet 174.185, and is judged there."
    asked = "She is powered, and under 328 ft (100 m). Waive it only if the Marine Safety Center does not require it."
    yield Scope("170.173", not outside, *(outside or ("170.173(a)", asked)))
    sheltered = vessel.route in ("protected", "partially-protected")
    route = "It may stand in for 170.173 on her route." if sheltered else "It is for sheltered routes only."
    yield Scope("170.173(e)", sheltered and not outside, *(outside or ("170.173(e)", route)))
    yes, no = "She holds an international certificate.", "No international certificate binds her to it."
    yield from (_when(rule, code, "170.165", yes, no) for rule in ("IS-2.2", "IS-2.3"))
    yield _when("IS-3.1", code and passengers_of(vessel), "170.165", yes, "She has no passengers." if code else no)
    yield _when(
        "SOLAS-II-1",
        trade.certificate == "solas",
        "170.140",
        "She holds a SOLAS certificate.",
        "She holds no SOLAS certificate.",
    )


def _passenger_heel(vessel: Vessel) -> Iterator[Scope]:
    trade, count = vessel.trade, passengers_of(vessel)
    outside = None
    if not count and trade.type not in ("passenger", "sailing-school"):
        outside = "171.001", "She has no passengers."
    elif trade.simplified_test:
        outside = "178.310", "She takes the simplified test of part 178."
    pontoon, carried = trade.hull_form == "pontoon", ("171.045", f"She carries up to {count} passengers.")
    yield Scope(
        "171.052",
        pontoon and not outside,
        *(outside or ("171.052(a)", f"She is{' not' * (not pontoon)} a pontoon vessel.")),
    )
    if not outside and pontoon:
        outside = "171.050(a)", "171.052 takes its place."
    elif not outside and trade.certificate:
        outside = "171.050(c)", "The IS Code's passenger rules take its place."
    yield Scope("171.050", not outside, *(outside or carried))
    yield Scope("171.050-headcount", False, "171.045", "The form by weight replaced it in 2011.")


def is_type_i(vessel: Vessel) -> bool:
    """171.060. Where her tonnage is not given, she is taken to be large enough."""
    tons = vessel.gross_tons or float("inf")
    return bool((vessel.trade.international and tons >= 100) or (vessel.trade.waters == "ocean" and tons >= 150))


def _subdivision(vessel: Vessel) -> Iterator[Scope]:
    trade, count = vessel.trade, passengers_of(vessel)
    carries = trade.type == "passenger" or (trade.type is None and count > 6)
    large = (
        (vessel.gross_tons or 0) >= 100 or _longer(vessel, 65, 19.8) > 0 or count > (12 if trade.international else 49)
    )
    third = bool(vessel.subdivision and vessel.subdivision.type_iii)
    yield _when("170.135", third, "170.135(a)", "Her subdivision is Type III.", "Her subdivision is not Type III.")
    bound = carries and (large or bool(trade.questioned)) and trade.certificate != "solas" and not third
    first = bound and is_type_i(vessel)
    if third:
        no = "170.135(a)", "Her subdivision is Type III."
    elif not carries:
        no = "171.001", "She is not a passenger vessel."
    elif trade.certificate == "solas":
        no = "171.001(d)", "SOLAS takes its place."
    else:
        no = "179.212", "She is 65 ft (19.8 m) or less, and has 49 passengers or fewer."
    second = "171.060", "Her subdivision is Type II."
    type_i = "171.060", "Her subdivision is Type I: she is large, and in ocean or international service."
    if vessel.subdivision and vessel.subdivision.bulkheads and not (bound or third):
        yield Scope("171.017", True, "171.017", "Her bulkheads are described.")
    else:
        yield Scope("171.017", bound and not first, *(type_i if first else second if bound else no))
    yield Scope("171.070", bound and not first, *(type_i if first else second if bound else no))
    yield Scope("171.065", first, *(type_i if first else second if bound else no))
    yield Scope("171.080", bound, *(("171.080(a)", "She has Type I or Type II subdivision.") if bound else no))


def _equipment(vessel: Vessel, facts: Facts) -> Iterator[Scope]:
    trade, twin = (
        vessel.trade,
        vessel.trade.hull_form == "catamaran" or bool(vessel.sailing and vessel.sailing.hull_spacing),
    )
    sails = bool(vessel.sailing) or trade.type == "sailing-school"
    yield _when(
        "171.055", sails and not twin, "171.055(a)", "She is a sailing monohull.", "She is not a sailing monohull."
    )
    yield _when("171.057", sails and twin, "171.057", "She is a sailing catamaran.", "She is not a sailing catamaran.")
    lifts = vessel.lifting is not None or any(condition.hook for condition in vessel.conditions)
    no = facts.small_lifts or "She is not equipped to lift."
    lifts = lifts and not facts.small_lifts
    yield _when(
        "173.020", lifts, "173.005", "She is equipped to lift, and her hook moments are not shown to be small.", no
    )
    ballasted = lifts and vessel.lifting and vessel.lifting.counterballasted
    yield _when(
        "173.025", ballasted, "173.025(a)", "She is counterballasted.", "She is not counterballasted." if lifts else no
    )
    yield _when(
        "173.095", vessel.towing or _is_tug(vessel), "173.090", "She is equipped to tow.", "She is not equipped to tow."
    )


def _by_type(vessel: Vessel) -> Iterator[Scope]:
    kind = "tug" if _is_tug(vessel) else vessel.trade.type
    for rule, types, paragraph, name in (
        ("174.015", ("deck-barge",), "174.010", "a deck cargo barge"),
        ("174.145", ("tug",), "174.140", "a tug or a towboat"),
        ("174.185", ("offshore-supply",), "174.180", "an offshore supply vessel"),
        ("174.200", ("offshore-supply",), "174.180", "an offshore supply vessel"),
        ("173.063", ("sailing-school",), "173.050", "a sailing school vessel"),
        ("174.030", ("drilling-unit",), "174.030", "a drilling unit"),
        ("174.310", ("hopper-dredge",), "174.300", "a hopper dredge"),
        ("172", TANK_VESSELS, "172.005", "a tank vessel"),
    ):
        yield _when(rule, kind in types, paragraph, f"She is {name}.", f"She is not {name}.")
    no = "She is under 79 ft (24 m)." if kind == "fishing" else "She is not a fishing vessel."
    for rule in ("28.570", "28.575", "28.500"):
        yield _when(
            rule,
            kind == "fishing" and _longer(vessel, 79, 24) >= 0,
            "28.500",
            "She is a fishing vessel of 79 ft (24 m) or more.",
            no,
        )


def scopes(vessel: Vessel, facts: Facts) -> list[Scope]:
    """One for every rule. `vessel` is in SI."""
    return [
        *_general(vessel, facts),
        *_passenger_heel(vessel),
        *_equipment(vessel, facts),
        *_by_type(vessel),
        *_subdivision(vessel),
    ]
