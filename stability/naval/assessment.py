"""Each loading condition, floated and judged."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import nan
from typing import Any, TypeVar

import numpy as np

from stability.naval.applicability import applicability, criteria_for, doubts_about_rules
from stability.naval.causes import CONDITION, causes_among, causes_of_all, with_gaps
from stability.naval.description.vessel import NOT_WATERTIGHT, Condition
from stability.naval.errors import InputError, MissingInput
from stability.naval.floating.engine import SIDE_NAMES, STARBOARD, Afloat, Sinks
from stability.naval.floating.loading import Line, loading_of
from stability.naval.floating.rest import Rest
from stability.naval.gaps import bars_to_a_letter, gaps_of
from stability.naval.lightweight import lightweight_of
from stability.naval.limits.margins import with_margins
from stability.naval.limits.search import verdict_on
from stability.naval.persons import doubts_about_persons
from stability.naval.plausibility import check_positions
from stability.naval.results import Arm, Assessment, ConditionResult, JudgedSide, MarkDraft, OpeningAngle
from stability.naval.rules.case import Case, Loaded
from stability.naval.rules.judge import all_with, governing, judge, overall
from stability.naval.rules.outcome import SEVERITY, Cause, Outcome, worst
from stability.naval.ship import Ship
from stability.naval.simplified.conditions import split_off
from stability.naval.stricter import doubts_of, under_170_285
from stability.naval.subdivision.layout import layout_of
from stability.naval.tasks import Runner, Task, in_turn
from stability.naval.water import doubts_about_water, her_water


def assess(ship: Ship, run: Runner = in_turn) -> Assessment:
    ship.require("aft_perpendicular", "forward_perpendicular", "hull", "conditions", purpose="to check the loading")
    vessel, doubts, light = ship.vessel, check_positions(ship), lightweight_of(ship)
    source = "Inclining test" if light.basis == "test" else "Lightship"
    findings = [f"{source}: {finding.message}" for finding in light.findings]
    for index, condition in enumerate(vessel.conditions):
        try:
            loading_of(ship, light.line, condition)
        except InputError as error:
            placed = (replace(problem, place=problem.place or ("conditions", index)) for problem in error.problems)
            raise InputError(*placed) from error
    table = applicability(ship, light.line)
    tasks: list[Task[Any]] = [
        Task(f"Judging {each.name}", assess_condition, (light.line, each, *split_off(ship, each.name, rules)))
        for each in vessel.conditions
        for rules in [criteria_for(vessel, each, table)]
    ]
    if vessel.subdivision and vessel.subdivision.bulkheads:
        deepest = max(vessel.conditions, key=lambda each: loading_of(ship, light.line, each).load.weight)
        tasks.append(Task("Finding the floodable lengths", layout_of, (light.line, deepest)))
    results = run(ship.apart(), tasks)
    layout = results.pop() if len(results) > len(vessel.conditions) else None
    doubts += layout.warnings if layout else ()
    doubts += [*light.warnings, *findings, *doubts_about_rules(vessel, table), *doubts_about_persons(vessel)]
    gaps = (*light.gaps, *gaps_of(ship, table))
    conditions = tuple(with_gaps(result, gaps) for result in results)
    return Assessment(
        status=worst(result.status for result in conditions),
        causes=causes_of_all(conditions),
        water=her_water(vessel),
        lightship=light.line,
        lightship_basis=light.basis,
        lightship_statement=light.statement,
        applicability=table,
        conditions=conditions,
        warnings=tuple(dict.fromkeys([*ship.warnings, *doubts, *doubts_about_water(vessel), *_assumptions(ship)])),
        subdivision=layout,
        own_test=light.own_test,
        bars_to_a_letter=tuple(bars_to_a_letter(vessel, table)),
    )


def _assumptions(ship: Ship) -> list[str]:
    notes = []
    if ship.geometry and not ship.vessel.deck_edge:
        notes.append("No deck edge is given, so it was found from the hull. A bulwark in the mesh would raise it.")
    if ship.geometry and not ship.vessel.profile:
        notes.append("No wind profile is given, so only the hull's own side view catches the wind.")
    return notes


def assess_condition(
    ship: Ship, light: Line, condition: Condition, rules: tuple[str, ...], settled: tuple[Outcome, ...] = ()
) -> ConditionResult:
    """`settled` holds the outcomes that rest on her simplified test."""
    loading = loading_of(ship, light, condition)
    load, loaded = loading.load, Loaded(ship.vessel, condition, ship.engine, loading.load, drawn=True)
    result = ConditionResult(
        name=condition.name,
        displacement=load.weight,
        lcg=load.center[0],
        tcg=load.center[1],
        vcg=load.center[2],
        free_surface=loading.method,
        free_surface_correction=sum(surface.moment for surface in loading.surfaces) / load.weight,
        weights=loading.lines,
        surfaces=loading.surfaces,
    )
    try:
        afloat = loaded.afloat
        if upright := _known(afloat.waterline):
            result = replace(result, draft=upright.draft, trim=upright.trim)
        result = replace(result, gm=afloat.gm, kmt=afloat.kmt)
        arms = _known(lambda: _tabulated(afloat))
        result = replace(result, curve=arms or ())
        sides = loaded.cases()
    except Sinks as fate:
        failed = all_with(rules, "fail", str(fate))
        failed = with_margins(loaded, failed) if result.curve else failed
        return replace(
            result, draft=nan, trim=nan, remark=str(fate), causes=(Cause(str(fate), CONDITION),), rules=failed
        )
    except MissingInput as missing:
        unknown = all_with(rules, "incomplete", str(missing))
        cause = Cause(str(missing), missing.field)
        return replace(result, status="incomplete", remark=cause.text, causes=(cause,), rules=unknown)

    rest, outcomes = sides[0].rest, with_margins(loaded, judge(rules, sides))
    by_the_code_alone = all(rule.startswith("IS-") for rule in rules) and not ship.vessel.trade.certificate
    if not by_the_code_alone and (required := under_170_285(ship, light, loaded)):
        outcomes = _held_to_170_285(outcomes, required)
    outcomes = (*outcomes, *settled)
    status, causes = overall(outcomes), causes_among(outcomes)
    if wet := _known(lambda: afloat.wet_openings(rest.heel, NOT_WATERTIGHT)):
        status, causes = "fail", (Cause(f"“{wet[0]}” is under water where the vessel rests.", "openings"), *causes)
    if status == "pass" and rules and (causes := _unsettled(ship, light, condition, rules)):
        status = "incomplete"
    remarks = [f"GM is negative: the vessel lolls to {abs(rest.heel):.1f}°."] if rest.lolls else []
    return replace(
        result,
        status=status,
        causes=causes,
        remark=" ".join(remarks if outcomes else [*remarks, "No criteria are listed, so nothing was checked."]),
        list=rest.heel,
        draft_aft=rest.waterline.aft,
        draft_forward=rest.waterline.forward,
        draft=rest.waterline.draft,
        trim=rest.waterline.trim,
        freeboard=_known(lambda: afloat.freeboard),
        marks=_drafts_at_marks(ship, rest),
        wind=_known(lambda: afloat.windage(condition.profile)),
        judged=min(map(_judged_side, sides), key=_reserve) if arms else None,
        rules=outcomes,
        governing=governing(ship.vessel, outcomes),
    )


def _held_to_170_285(outcomes: Sequence[Outcome], required: Loaded) -> tuple[Outcome, ...]:
    """Each rule takes the worse of its results by her own method and by 170.285."""
    rules, rise = [each.id for each in outcomes], required.vessel.system.show(required.load.virtual_rise)
    try:
        others = with_margins(required, judge(rules, required.cases()))
    except Sinks as fate:
        others = all_with(rules, "fail", str(fate))
    except MissingInput as missing:
        others = all_with(rules, "incomplete", str(missing))

    def worse(own: Outcome, other: Outcome) -> Outcome:
        if SEVERITY.index(other.status) > SEVERITY.index(own.status):
            return replace(other, reason=f"With the free surface that 170.285 requires, {rise}: {other.reason}")
        margins = [each.kg_margin for each in (own, other) if each.kg_margin is not None]
        return replace(own, kg_margin=min(margins, default=None), counts=own.counts or other.counts)

    return tuple(map(worse, outcomes, others))


def _unsettled(ship: Ship, light: Line, condition: Condition, rules: Sequence[str]) -> tuple[Cause, ...]:
    """The facts in doubt on which her pass turns out to rest."""
    doubts = doubts_of(ship, light, condition, rules)
    return tuple(doubt.cause for doubt in doubts if not verdict_on(doubt.loaded, rules).passes)


Figure = TypeVar("Figure")


def _known(find: Callable[[], Figure]) -> Figure | None:
    try:
        return find()
    except MissingInput:
        return None


def _tabulated(afloat: Afloat) -> tuple[Arm, ...]:
    curve = afloat.curve(STARBOARD)
    heels = np.arange(0.0, min(curve.last, 90.0) + 0.1, 5.0)
    return tuple(map(Arm, heels, curve(heels)))


def _drafts_at_marks(ship: Ship, rest: Rest) -> tuple[MarkDraft, ...]:
    ends, line = ship.engine.perpendiculars, rest.waterline
    across = np.tan(np.radians(rest.heel))
    return tuple(
        MarkDraft(mark.name, line.draft + ends.rise(line.trim) * (mark.x - ends.middle) + across * mark.y - mark.z)
        for mark in ship.vessel.marks
    )


def _judged_side(case: Case) -> JudgedSide:
    afloat, side = case.afloat, case.side
    vanishing, peak = (
        _known(lambda: case.vanishing_angle),
        _known(lambda: None if case.still_rising else case.angle_of_maximum),
    )
    heels = np.arange(0.0, min(180.0 if (vanishing or 0) > 90 else 90.0, case.curve.last) + 0.1)
    openings = _known(lambda: afloat.opening_angles(side, NOT_WATERTIGHT))
    return JudgedSide(
        side=SIDE_NAMES[side],
        curve=tuple(map(Arm, heels, case.curve.sketch(heels))),
        angle_of_maximum=peak,
        maximum_gz=None if peak is None else case.curve.at(peak),
        vanishing_angle=vanishing,
        downflooding_angle=_known(case.downflooding_angle),
        deck_edge_angle=_known(lambda: afloat.deck_edge_angle(side)),
        half_freeboard_angle=_known(lambda: afloat.half_freeboard_angle(side)),
        bilge_angle=_known(lambda: afloat.bilge_angle(side)),
        openings=None if openings is None else tuple(OpeningAngle(*item) for item in openings.items()),
    )


def _reserve(side: JudgedSide) -> tuple[float, float]:
    """Rounded, so that a symmetrical vessel is drawn to starboard."""
    flooding = 180.0 if side.downflooding_angle is None else side.downflooding_angle
    return round(flooding, 1), round(side.maximum_gz or 0.0, 2)
