"""Whether a master could sail or lift with a loading, by her permit alone. No rule is run."""

from collections.abc import Iterator, Sequence
from math import atan2, degrees, hypot

from stability.naval.description.base import Item
from stability.naval.description.equipment import Hook
from stability.naval.description.fishing import SHARES
from stability.naval.description.vessel import Condition
from stability.naval.gaps import NAMES_PASSENGERS
from stability.naval.permit.corners import UNEVEN
from stability.naval.permit.cranes import ABEAM, OFF_FILL, ballast_for
from stability.naval.permit.results import HookLoad, Lifts, Permit, Ranges, Seating, Sheet
from stability.naval.permit.samples import deck_load_of, is_cargo
from stability.naval.permit.worksheet import Worked, worked
from stability.naval.units import Units

HAIR = 1e-6
NEARLY = 0.02  # of a fill, or in her units: a forbidden condition is still that when its soundings are rounded


def _same(first: Sequence[float], second: Sequence[float], within: float = HAIR) -> bool:
    return all(abs(one - other) <= within for one, other in zip(first, second, strict=True))


def _place(item: Item) -> tuple[float, ...]:
    return item.lcg, item.tcg, item.vcg


def _is_as(loading: Condition, named: Condition, within: float = HAIR) -> bool:
    def figures(each: Condition) -> list[float]:
        hook = (each.hook.weight, *each.hook.at) if each.hook else ()
        weights = sorted((item.weight, *_place(item)) for item in each.weights if item.weight)
        return [len(hook), *hook, *(figure for item in weights for figure in item)]

    def amounts(each: Condition) -> list[float]:
        tanks, decks = sorted({*loading.fills, *named.fills}), sorted({*loading.passengers, *named.passengers})
        return [*(each.fills.get(name, 0.0) for name in tanks), *(each.passengers.get(name, 0) for name in decks)]

    own, theirs = ([*amounts(each), *figures(each)] for each in (loading, named))
    return len(own) == len(theirs) and _same(own, theirs, within) and set(loading.profile) <= set(named.profile)


def _overcrowding(seating: Seating, passengers: dict[str, int]) -> Iterator[str]:
    for deck, count in passengers.items():
        if count > (most := seating.decks.get(deck, 0)):
            yield f"There are too many passengers on {deck}: {count}, and the limit is {most}."
    count = sum(passengers.values())
    is_said = any(each == count > seating.decks.get(deck, 0) for deck, each in passengers.items())
    if count > seating.total and not is_said:
        yield f"There are too many passengers in all: {count}, and the limit is {seating.total}."


def is_within(ranges: Ranges, loading: Condition, but: Sequence[str] = ()) -> bool:
    known = {name for span in ranges.tanks for name in span.tanks} | set(but)
    for span in ranges.tanks:
        fills = [loading.fills.get(name, 0.0) for name in span.tanks]
        if min(fills) < span.low - HAIR or max(fills) > span.high + HAIR or max(fills) - min(fills) > UNEVEN + HAIR:
            return False

    def at(place: tuple[float, ...], items: Sequence[Item]) -> float:
        return sum(item.weight for item in items if _same(_place(item), place))

    return (
        all(name in known for name, fill in loading.fills.items() if fill)
        and all(item.weight >= 0 for item in loading.weights)
        and all(
            at(_place(item), loading.weights) <= at(_place(item), ranges.weights) + HAIR for item in loading.weights
        )
        and set(loading.profile) <= set(ranges.profile)
        and SHARES[loading.ice] <= SHARES[ranges.ice]
        and not any(_overcrowding(ranges.seating, loading.passengers))
    )


def _hook_load(lifts: Lifts, row: HookLoad, hook: Hook, fills: dict[str, float]) -> float:
    """What that line allows with the crane head and the counterballast as they are."""
    along, across = hook.at[0] - lifts.x, hook.at[1] - lifts.y
    tanks, fill = ballast_for(lifts, hook.weight * hook.at[1]) if row.counterballasted else ((), 0.0)
    in_step = all(
        abs(fills.get(name, 0.0) - fill) <= OFF_FILL + HAIR if name in tanks else not fills.get(name)
        for side in lifts.ballasting
        for name in side.tanks
    )
    if not in_step or hypot(along, across) > row.radius + 0.005 or hook.at[2] > row.height + 0.005:
        return 0.0
    return row.abeam if degrees(atan2(abs(along), abs(across))) <= ABEAM + HAIR else row.any_slew


def _against_lifting(permit: Permit, loading: Condition, hook: Hook, units: Units) -> Iterator[str]:
    if not (lifts := permit.lifts):
        yield "No lifting table covers a hook load."
        return
    ballast = [name for side in lifts.ballasting for name in side.tanks]
    rows = [row for table in lifts.tables if is_within(table.loading, loading, ballast) for row in table.rows]
    most = max((_hook_load(lifts, row, hook, loading.fills) for row in rows), default=0.0)
    if not rows:
        yield "The vessel is not loaded as any lifting table requires."
    elif not most:
        yield "No line of the lifting tables covers this radius, height and counterballast."
    elif hook.weight > most + HAIR:
        yield f"The hook load is too heavy: {hook.weight:,.2f} {units.weight}, and the limit is {most:,.2f}."


def _against_cargo(permit: Permit, loading: Condition, unit: str) -> Iterator[str]:
    points, stack = [point for outline in loading.profile for point in outline], permit.stack
    if not stack:
        yield from ["Nothing is permitted on deck that catches the wind."] if points else []
        return
    centers = [item.vcg for item in loading.weights if is_cargo(item, permit.lightship)]
    if (top := max([stack.top, *centers, *(z for _, z in points)])) > stack.top + 0.005:
        found, most = top - stack.deck, stack.top - stack.deck
        yield f"The cargo stands too high: {found:.2f} {unit} above the deck, and the limit is {most:.2f}."
    if any((x - stack.aft) * (x - stack.forward) > HAIR for x, _ in points):
        yield "The cargo reaches beyond the part of the deck where it is permitted."


def against_the_sheet(permit: Permit, sheet: Sheet, found: Worked, unit: str) -> Iterator[str]:
    if found.level is None:
        yield "The displacement is outside the worksheet's hydrostatic table."
        return
    is_deep, is_trimmed = found.draft > permit.draft + HAIR, not permit.trims[0] <= found.trim <= permit.trims[1]
    if is_deep:
        yield f"The vessel is too deep: {found.draft:.2f} {unit}, and the limit is {permit.draft:.2f}."
    if is_trimmed:
        yield f"The vessel is trimmed too far by the {'stern' if found.trim > permit.trims[1] else 'head'}."
    if found.cell.max_kg is None:
        yield from [] if is_deep or is_trimmed else ["No KG is permitted at this draft and trim."]
    elif found.kg > found.cell.max_kg + HAIR:
        yield f"The center of gravity is {found.kg - found.cell.max_kg:.2f} {unit} too high."
    if found.cell.min_kg is not None and found.solid_kg < found.cell.min_kg - HAIR:
        yield f"The center of gravity is under its minimum height of {found.cell.min_kg:.2f} {unit}."
    if abs(found.tcg) > sheet.max_tcg + HAIR:
        side = "starboard" if found.tcg > 0 else "port"
        yield f"The vessel lists to {side}: TCG is {abs(found.tcg):.2f} {unit}, and the limit is {sheet.max_tcg:.2f}."


def against_the_caps(permit: Permit, loading: Condition, units: Units) -> Iterator[str]:
    """These hold however she is loaded."""
    yield from _overcrowding(permit.seating, loading.passengers)
    cap = permit.deck_load
    load = deck_load_of(loading.weights, permit.deck_height, cap.counts_stores)
    for how, found, most, unit in (
        ("heavy", load.weight, cap.weight, units.weight),
        ("high", load.height, cap.height, units.length),
    ):
        if found is not None and most is not None and found > most + 0.005:
            yield f"The load above the deck is too {how}: {found:,.2f} {unit}, and the limit is {most:,.2f}."


def _against_ice(permit: Permit, loading: Condition) -> Iterator[str]:
    most, least = (permit.ice.amount, permit.ice.required) if permit.ice else (None, None)
    if SHARES[loading.ice] > SHARES[most]:
        yield f"The limits allow for {'only half ice' if most else 'no ice'}, so they do not cover this icing."
    elif least and not loading.ice:
        yield "Say whether the loading is for the icing area and season: give its ice as none, half or full."
    elif 0 < SHARES[loading.ice] < SHARES[least]:
        yield "The vessel's icing area calls for full ice, and this loading has half."


def _by_the_sheet(permit: Permit, sheet: Sheet, loading: Condition, unit: str, factor: float) -> list[str]:
    """Ice builds from nothing, so she must be within her limits without it too."""
    reasons = list(against_the_sheet(permit, sheet, worked(sheet, loading, factor), unit))
    if reasons or not SHARES[loading.ice]:
        return reasons
    bare = worked(sheet, loading.model_copy(update={"ice": None}), factor)
    return [f"Before the ice forms: {reason}" for reason in against_the_sheet(permit, sheet, bare, unit)]


def needs_no_worksheet(permit: Permit, loading: Condition) -> bool:
    is_everyday = permit.everyday and not loading.hook and is_within(permit.everyday, loading)
    may_tow = loading.criteria is None or "173.095" in loading.criteria
    only = permit.towing.only_in if permit.towing and may_tow else ()
    named = (each.condition for each in permit.named if not only or each.condition.name in only)
    return bool(is_everyday) or any(_is_as(loading, each) and SHARES[loading.ice] <= SHARES[each.ice] for each in named)


def reasons_against(permit: Permit, loading: Condition, units: Units, factor: float = 1.0) -> list[str]:
    """None where it is permitted. `factor` is that of the water that she is in."""
    reasons = [*against_the_caps(permit, loading, units), *_against_ice(permit, loading)]
    reasons += [f"The letter forbids “{each.name}”." for each in permit.barred if _is_as(loading, each, NEARLY)]
    if needs_no_worksheet(permit, loading):
        return reasons
    reasons += [
        f"“{item.name}” is entered as a weight. Count passengers on their decks."
        for item in loading.weights
        if NAMES_PASSENGERS.search(item.name)
    ]
    if loading.hook:
        return [*reasons, *_against_lifting(permit, loading, loading.hook, units)]
    if not permit.sheet:
        return [*reasons, "This is not a loading that the letter lists, and there is no worksheet for any other."]
    return [
        *reasons,
        *_against_cargo(permit, loading, units.length),
        *_by_the_sheet(permit, permit.sheet, loading, units.length, factor),
    ]
