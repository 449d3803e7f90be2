"""Whether the test was the one that the regulation asks for. One that was not has proved nothing."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from stability.naval.description.simplified import ProofCheck, ProofWeight
from stability.naval.description.test import InclineTest
from stability.naval.rules.outcome import Check, Status, at_least, at_most
from stability.naval.simplified.demands import Demands
from stability.naval.simplified.terms import Terms

OVERWEIGHT = 0.05  # more would steady some boats, so the test would no longer stand for her loading
DECKS = {"main": "main deck", "upper": "upper deck"}


def condition_items(terms: Terms) -> dict[ProofCheck, tuple[str, str]]:
    """Each item's paragraph and words."""
    return items_to_check(is_pontoon=terms.form == "pontoon")


def items_to_check(is_pontoon: bool) -> dict[ProofCheck, tuple[str, str]]:
    tanks = (
        "178.330(a)(3)",
        "Fuel and water tanks are about three-quarters full, and any sewage tank is empty or full",
    )
    if is_pontoon:
        tanks = ("178.340(a)", "Each fuel, water and sewage tank is empty or full, whichever is worse")
    return {
        "complete": ("178.330(a)(1)", "The vessel is complete in all respects"),
        "ballast": ("178.330(a)(2)", "Any ballast is aboard and in place"),
        "tanks": tanks,
        "trim": ("178.330(a)(4)", "The test weight gives the normal operating trim"),
        "lifesaving": ("178.330(a)(4)(i)", "Primary lifesaving equipment is aboard, or is simulated in its place"),
        "loads": ("178.330(a)(4)(iii)", "Variable loads and dive gear are placed where they are stowed"),
        "scuppers": ("178.330(a)(5)", "Non-return closures on scuppers and deck drains are held open"),
        "afloat": ("178.330(b)", "The vessel floats clear of the bottom, and its lines leave it free to heel"),
    }


MAY_NOT_APPLY = ("ballast", "loads", "scuppers")


def _unless_met(check: Check, field: str, cure: str) -> Check:
    return check if check.status == "pass" else replace(check, status="incomplete", working=cure, field=field)


def condition_checks(terms: Terms, test: InclineTest) -> Iterator[Check]:
    for key, (paragraph, words) in condition_items(terms).items():
        answer, status, why = (test.proof_checks or {}).get(key), "incomplete", f"Not checked off: {words}."
        if answer and answer.state == "departure":
            status = "pass" if answer.accepted_by else "incomplete"
            accepted = (
                f"accepted by {answer.accepted_by}" if answer.accepted_by else "that the inspector has not accepted"
            )
            why = f"A departure from {paragraph} {accepted}. {answer.note}".strip()
        elif answer and answer.state == "done":
            status, why = "pass", answer.note
        elif answer and key in MAY_NOT_APPLY and not (key == "loads" and terms.loads):
            status, why = "pass", "Not applicable."
        known: Status = "pass" if status == "pass" else "incomplete"
        yield Check(paragraph, words, "", known, working=why, field="" if known == "pass" else "test.proof_checks")


def moment_of(terms: Terms, weights: Sequence[ProofWeight]) -> float:
    """Positive to starboard."""
    return sum(each.weight * terms.scale.per_ton * (each.shift or 0.0) for each in weights)


def _enough(paragraph: str, title: str, unit: str, required: float, actual: float, cure: str) -> Check:
    check = at_least(paragraph, title, unit, round(required, 3), round(actual, 3))
    return _unless_met(check, "test.proof_weights", cure)


def _height(terms: Terms, place: str, least: float, weights: Sequence[ProofWeight]) -> Check:
    scale, title = terms.scale, f"Center of the weight above the {DECKS[place]}"
    if unknown := [each.name for each in weights if each.height is None]:
        why = f"The height of “{unknown[0]}” above the deck is not recorded."
        return Check("178.330(a)(4)(iv)", title, scale.small, "incomplete", working=why, field="test.proof_weights")
    center = sum(each.weight * (each.height or 0) for each in weights) / sum(each.weight for each in weights)
    cure = f"Raise the weight on the {DECKS[place]} until its center is {scale.short(least)} above the deck."
    return _enough("178.330(a)(4)(iv)", title, scale.small, least * scale.per_length, center * scale.per_length, cure)


def most_weight(terms: Terms, demands: Demands) -> float:
    return demands.total_weight + max(OVERWEIGHT * demands.total_weight, terms.person)


def weight_checks(terms: Terms, demands: Demands, weights: Sequence[ProofWeight]) -> Iterator[Check]:
    scale, unit = terms.scale, terms.scale.weight
    placed = {place: [each for each in weights if each.place == place] for place in (*DECKS, "load")}
    main, upper, loads = (sum(each.weight for each in rows) * scale.per_ton for rows in placed.values())
    for paragraph, title, required, actual in (
        ("178.330(a)(4)", "Weight for persons", demands.main_weight + demands.upper_weight, main + upper),
        ("178.330(a)(4)(vi)", "Weight on the upper deck", demands.upper_weight, upper),
        ("178.330(a)(4)(iii)", "Weight for variable loads", demands.load_weight, loads),
    ):
        if required:
            cure = f"{title} is {scale.weighs(actual)}, and must be {scale.weighs(required)}."
            yield _enough(paragraph, title, unit, required, actual, cure)
    most = most_weight(terms, demands)
    yield _unless_met(
        at_most("178.330(a)(4)", "Total weight aboard", unit, round(most, 3), round(main + upper + loads, 3)),
        "test.proof_weights",
        f"The weights total {scale.weighs(main + upper + loads)}, and the test weight is "
        f"{scale.weighs(demands.total_weight)}. Check their units, or take some ashore.",
    )
    for place, least in (("main", terms.main_height), ("upper", terms.upper_height)):
        if placed[place]:
            yield _height(terms, place, least, placed[place])
    reached = abs(moment_of(terms, weights))
    cure = f"The moment reached is {scale.moment(reached)}, and must be {scale.moment(demands.moment)}."
    yield _enough(f"{terms.rule}(b)", "Heeling moment", f"{scale.length}·{unit}", demands.moment, reached, cure)
