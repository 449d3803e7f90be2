"""The test weight and the heeling moment for a head count: 178.330(a) to (c), and 178.340(b)."""

from dataclasses import dataclass
from typing import Literal

from stability.naval.simplified.terms import Terms, Wind

UPPER_DECK_FACTOR = 1.33
Governing = Literal["passengers", "wind", "sails"]


@dataclass(frozen=True)
class Working:
    """One line of arithmetic, with the numbers put in."""

    paragraph: str
    title: str
    text: str


@dataclass(frozen=True)
class Demands:
    passengers: int
    upper_passengers: int
    main_weight: float
    upper_weight: float
    load_weight: float
    total_weight: float
    width: float  # Bp
    passenger_moment: float
    moment: float
    governing: Governing
    working: tuple[Working, ...]


def _wind_line(terms: Terms, paragraph: str, title: str, wind: Wind) -> Working:
    scale = terms.scale
    factors = f"{wind.pressure:g} {scale.weight}/{scale.length}² × {wind.area:,.2f} {scale.length}²"
    return Working(
        paragraph, title, f"Mw = P·A·H = {factors} × {wind.height:.3f} {scale.length} = {scale.moment(wind.moment)}"
    )


def _passenger_moment(terms: Terms, passengers: int, width: float) -> tuple[float, Working]:
    """Dive gear counts among the passengers' effects."""
    scale = terms.scale
    if terms.form == "pontoon":
        weight = (passengers + terms.crew) * terms.person + terms.dive_gear
        moment = weight * max(width - terms.edge, 0) / 2
        text = f"Mpc = W·(Bp − K)/2 = {scale.weighs(weight)} × ({scale.long(width)} − {scale.long(terms.edge)}) / 2"
        return moment, Working("178.340(b)", "Passenger and crew moment", f"{text} = {scale.moment(moment)}")
    weight = passengers * terms.person + terms.dive_gear
    moment = weight * width / 6
    text = f"Mp = W·Bp/6 = {scale.weighs(weight)} × {scale.long(width)} / 6 = {scale.moment(moment)}"
    return moment, Working("178.330(b)", "Passenger moment", text)


def demands_of(terms: Terms, passengers: int, upper_passengers: int) -> Demands:
    scale, paragraph = terms.scale, f"{terms.rule}(b)"
    each, persons = f"{terms.person:,.5g} {scale.weight}", (passengers + terms.crew) * terms.person
    upper, loads = UPPER_DECK_FACTOR * upper_passengers * terms.person, sum(load.weight for load in terms.loads)
    main = max(persons - upper, 0.0)
    width = max(terms.main_width, (terms.upper_width or 0.0) if upper_passengers else 0.0)
    by_passengers, line = _passenger_moment(terms, passengers, width)
    moments: dict[Governing, float] = {"passengers": by_passengers, "wind": terms.wind.moment}
    heads = f"({passengers} passengers + {terms.crew} crew) × {each} = {scale.weighs(persons)}"
    lines = [Working("178.330(a)(4)", "Weight of persons", heads)]
    if upper:
        above = f"{UPPER_DECK_FACTOR} × {upper_passengers} × {each} = {scale.weighs(upper)}"
        below = f"{scale.weighs(persons)} − {scale.weighs(upper)}, or nothing if that is less = {scale.weighs(main)}"
        lines += [Working("178.330(a)(4)(vi)", "On the upper deck", above)]
        lines += [Working("178.330(a)(4)(vi)", "On the main deck", below)]
    if loads:
        parts = " + ".join(scale.weighs(part) for part in (main + upper, *(load.weight for load in terms.loads)))
        total = f"{parts} = {scale.weighs(main + upper + loads)}"
        lines.append(Working("178.330(a)(4)(iii)", "Test weight, with variable loads", total))
    lines += [line, _wind_line(terms, paragraph, "Wind moment", terms.wind)]
    if terms.sails:
        moments["sails"] = terms.sails.moment
        lines.append(_wind_line(terms, "178.330(c)", "Wind moment under sail", terms.sails))
    governing = max(moments, key=moments.__getitem__)
    lines.append(
        Working(paragraph, "Heeling moment required", f"The largest of these = {scale.moment(moments[governing])}")
    )
    return Demands(
        passengers=passengers,
        upper_passengers=upper_passengers,
        main_weight=main,
        upper_weight=upper,
        load_weight=loads,
        total_weight=main + upper + loads,
        width=width,
        passenger_moment=by_passengers,
        moment=moments[governing],
        governing=governing,
        working=tuple(lines),
    )


def passengers_to_try(terms: Terms, failed: Demands, bearable: float) -> int | None:
    """The most whose moment is within `bearable`. None where the wind alone is too much, or no count would do."""
    for count in range(failed.passengers - 1, 0, -1):
        if demands_of(terms, count, min(failed.upper_passengers, count)).moment <= bearable:
            return count
    return None
