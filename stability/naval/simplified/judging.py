"""The verdict on a simplified test that was run. The tablet does the same in `deck/proof`, and is tested against it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from stability.naval.description.simplified import ProofReadings, ProofStation
from stability.naval.description.test import InclineTest
from stability.naval.errors import MissingInput
from stability.naval.rules.outcome import Cause, Check, Status, at_least, at_most, worst
from stability.naval.simplified.conduct import condition_checks, moment_of, weight_checks
from stability.naval.simplified.demands import Demands, demands_of, passengers_to_try
from stability.naval.simplified.immersion import MOST_HEEL, Allowed, allowed_immersion
from stability.naval.simplified.terms import Terms

STATIONS = "test.proof_stations"
NEAR = 0.02  # of the deck's length: a station so near to three-quarters is at it
LEVEL = {"in": 0.25 / 12, "mm": 0.006}  # two freeboards so close show no list


@dataclass(frozen=True)
class Mark:
    from_bow: float
    side: str
    freeboard: float
    allowed: Allowed
    immersion: float | None


@dataclass(frozen=True)
class Verdict:
    status: Status
    causes: tuple[Cause, ...]  # why it has not passed
    demands: Demands | None = None
    moment: float = 0.0  # as reached
    weight: float = 0.0  # as placed
    mark: Mark | None = None
    checks: tuple[Check, ...] = ()
    try_next: int | None = None  # an estimate, which permits nothing
    advice: str = ""


def _reference(terms: Terms, stations: Sequence[ProofStation], side: str) -> ProofStation:
    """178.330(e). Of equal freeboards, the foremost counts."""
    if not stations or any(each.port is None or each.starboard is None for each in stations):
        raise MissingInput("Record the freeboard on both sides at each station.", STATIONS)
    least = min(stations, key=lambda each: (getattr(each, side), each.from_bow))
    near = NEAR * terms.deck_length
    if least.from_bow <= terms.mark_limit + near:
        return least
    there = min(stations, key=lambda each: abs(each.from_bow - terms.mark_limit))
    if abs(there.from_bow - terms.mark_limit) > near:
        where = terms.scale.long(terms.mark_limit)
        raise MissingInput(f"The minimum freeboard is far aft, so add a station {where} from the bow.", STATIONS)
    return there


def _low_side(stations: Sequence[ProofStation]) -> str:
    return "port" if sum((each.port or 0) - (each.starboard or 0) for each in stations) < 0 else "starboard"


def mark_of(terms: Terms, readings: ProofReadings, stations: Sequence[ProofStation], moment: float) -> Mark:
    """On the side that the weights were moved to; before they are moved, on the low side."""
    side = "starboard" if moment > 0 else "port" if moment < 0 else _low_side(stations)
    station = _reference(terms, stations, side)
    own, other = getattr(station, side), getattr(station, "port" if side == "starboard" else "starboard")
    if round(own - other - LEVEL[terms.scale.small], 9) > 0:
        raise MissingInput(f"The {side} side is the high side. Heel the vessel toward its low side.", STATIONS)
    if not station.breadth:
        where = terms.scale.long(station.from_bow)
        raise MissingInput(f"Record the breadth at the mark, {where} from the bow.", STATIONS)
    listed = max(other - own, 0.0) / 2
    allowed = allowed_immersion(
        terms, own, station.breadth, listed=listed, gunwale=readings.gunwale, draft=readings.draft
    )
    return Mark(station.from_bow, side, own, allowed, station.immersion)


def _unknown(paragraph: str, title: str, why: str, field: str) -> Check:
    return Check(paragraph, title, "", "incomplete", working=why, field=field)


def _heel_checks(terms: Terms, readings: ProofReadings, mark: Mark) -> Iterator[Check]:
    scale, paragraph, title = terms.scale, mark.allowed.working[0].paragraph, "Immersion at the mark"
    if mark.immersion is None:
        yield _unknown(paragraph, title, f"Record the immersion {scale.long(mark.from_bow)} from the bow.", STATIONS)
    elif mark.immersion == 0:
        yield _unknown(
            paragraph, title, "The side did not go down at all. See that the vessel is free to heel.", STATIONS
        )
    else:
        allowed, seen = (round(each * scale.per_length, 6) for each in (mark.allowed.immersion, mark.immersion))
        why = f"The side went down {scale.short(mark.immersion)}, and {scale.short(mark.allowed.immersion)} is allowed."
        yield at_most(paragraph, title, scale.small, allowed, seen, why)
    if readings.heel is not None:
        why = f"The vessel heeled {readings.heel:g}°, and {MOST_HEEL:g}° is allowed."
        yield at_most("178.330(d)(7)", "Heel as measured", "deg", MOST_HEEL, readings.heel, why)


def _trim_checks(terms: Terms, readings: ProofReadings) -> Iterator[Check]:
    for end, way, freeboard in (("bow", "forward", readings.bow_freeboard), ("stern", "aft", readings.stern_freeboard)):
        title = f"Pontoons' freeboard with the weight {way}"
        if freeboard is None:
            why = f"Record the pontoons' minimum freeboard with the whole weight {way}."
            yield _unknown("178.340(d)", title, why, f"test.proof.{end}_freeboard")
        else:
            check = at_least("178.340(d)", title, terms.scale.small, 0, freeboard * terms.scale.per_length)
            under = f"A pontoon's top went under with the weight {way}."
            yield check if freeboard > 0 else replace(check, status="fail", working=under)


def _ferry_check(readings: ProofReadings, demands: Demands) -> Check:
    paragraph, title = "178.330(g)", "The deck edge stays dry while the ferry loads and unloads"
    if readings.ferry_deck_edge == "submerged":
        return Check(paragraph, title, "", "fail", working="The deck edge went under in the loading trial.")
    if not readings.ferry_deck_edge or readings.ferry_vehicles is None:
        why = "Record the ferry's loading trial, with the weight of vehicles, or 0 for none."
        return _unknown(paragraph, title, why, "test.proof.ferry_deck_edge")
    if (readings.ferry_passengers or 0) < demands.passengers:
        why = f"The loading trial must be made with all {demands.passengers} passengers."
        return _unknown(paragraph, title, why, "test.proof.ferry_passengers")
    return Check(paragraph, title, "", "pass", working=readings.ferry_method or "")


def _advice(terms: Terms, demands: Demands, reached: float, heeled: Sequence[Check]) -> tuple[int | None, str]:
    """Heel is taken to grow in step with the moment."""
    share = min((check.required or 0) / (check.actual or 1) for check in heeled)
    if count := passengers_to_try(terms, demands, reached * share):
        return (
            count,
            f"Try a new test with {count} passengers. That is an estimate, and permits nothing until it is run.",
        )
    return None, (
        "Fewer passengers are not likely to be enough, since the vessel would still heel too far under the wind's "
        "moment. Consider less windage, ballast, or a more sheltered route, and then a new test."
    )


def _head_count(terms: Terms, readings: ProofReadings) -> Demands:
    if not readings.passengers:
        raise MissingInput("Record how many passengers this test is for.", "test.proof.passengers")
    upper, field = readings.upper_passengers, "test.proof.upper_passengers"
    if upper is None and terms.upper_width:
        raise MissingInput("Record how many of the passengers are on the upper deck.", field)
    if upper and (upper > readings.passengers or not terms.upper_width):
        raise MissingInput("The upper deck has more passengers than the test, or its width is not given.", field)
    return demands_of(terms, readings.passengers, upper or 0)


def judge_proof(terms: Terms, test: InclineTest | None) -> Verdict:
    """For a test in the vessel's own units."""
    test = test or InclineTest()
    readings, weights, mark = test.proof or ProofReadings(), test.proof_weights or (), None
    if test.unsettled:
        return Verdict("incomplete", tuple(Cause(text, "test.unsettled") for text in test.unsettled))
    try:
        demands = _head_count(terms, readings)
    except MissingInput as missing:
        return Verdict("incomplete", (Cause(str(missing), missing.field),))
    moment, checks = (
        moment_of(terms, weights),
        [*condition_checks(terms, test), *weight_checks(terms, demands, weights)],
    )
    try:
        mark = mark_of(terms, readings, test.proof_stations or (), moment)
        heeled = list(_heel_checks(terms, readings, mark))
    except MissingInput as missing:
        heeled = [_unknown("178.330(e)", "The mark", str(missing), missing.field)]
    checks += heeled
    checks += _trim_checks(terms, readings) if terms.form == "pontoon" else []
    checks += [_ferry_check(readings, demands)] if terms.ferry else []
    status, too_far = worst(check.status for check in checks), [check for check in heeled if check.status == "fail"]
    causes = tuple(Cause(check.working, check.field) for check in checks if check.status == status != "pass")
    weight = sum(each.weight for each in weights) * terms.scale.per_ton
    advice = _advice(terms, demands, abs(moment), too_far) if too_far and moment else (None, "")
    return Verdict(status, causes, demands, abs(moment), weight, mark, tuple(checks), *advice)
