"""A proof under way: the vessel, what has been judged so far, and how more is judged."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from stability.naval.applicability import applicability, criteria_for
from stability.naval.description.base import Item
from stability.naval.description.fishing import SHARES
from stability.naval.description.vessel import Condition
from stability.naval.limits.lifts import crane_of
from stability.naval.limits.tables import plain
from stability.naval.permit import cranes
from stability.naval.permit.corners import DIRECTIONS, EXTREMES, but_for_mirrors, corners
from stability.naval.permit.proof import SPARE, prove
from stability.naval.permit.results import (
    PermittedWater,
    Proved,
    Ranges,
)
from stability.naval.results import Assessment
from stability.naval.rules.catalog import NOT_OF_KG
from stability.naval.ship import Ship
from stability.naval.tasks import Runner, Task


def all_pass(proof: Iterable[Proved]) -> bool:
    return all(each.status == "pass" for each in proof)


def _before_the_ice(condition: Condition) -> list[Condition]:
    bare = {"name": f"{condition.name}, before the ice forms", "ice": None}
    return [condition.model_copy(update=bare)] if SHARES[condition.ice] else []


class Proving:
    """Figures and conditions are in her own units, but for `check`."""

    def __init__(self, ship: Ship, check: Assessment, run: Runner) -> None:
        self.ship, self.vessel, self.check, self.run = ship, ship.described, check, run
        self.meters, self.plain, light = ship.units.meters, plain(ship), check.lightship
        centers = {key: float(getattr(light, key)) / self.meters for key in ("lcg", "tcg", "vcg")}
        self.light = Item(name="Lightship", weight=light.weight / ship.units.tonnes, **centers)
        self.states = {each.id: (str(each.state), each.applies) for each in check.applicability}
        self.results = {each.name: each for each in check.conditions}
        span, parts = self.vessel.operating, self.vessel.subdivision
        limits = span and span.greatest_draft, parts and parts.draft
        self.deepest = min((each for each in limits if each), default=None)
        self.applicable = applicability(ship, any_loading=True)
        self.proof: list[Proved] = []
        self.remarks: list[str] = []

    def rules_for(self, conditions: Iterable[Condition]) -> tuple[str, ...]:
        """Theirs, and those that any other such loading would be held to."""
        every = [each for own in conditions for each in (own, own.model_copy(update={"criteria": None}))]
        rules = (rule for each in every for rule in criteria_for(self.vessel, each, self.applicable))
        return tuple(rule for rule in dict.fromkeys(rules) if rule not in NOT_OF_KG)

    def rules_with_a_deck_load(self, condition: Condition) -> tuple[str, ...]:
        """A worksheet takes any load, and one on deck can bring a rule that none of her samples does."""
        high = 1.01 * max(float(self.ship.engine.extents()[1][2]), self.ship.vessel.depth or 0)
        light = self.check.lightship
        cargo = Item(name="Deck cargo", weight=0.1 * light.weight, lcg=light.lcg, vcg=high)
        laden = self.ship.apart(
            **dict(self.ship.vessel)
            | {"conditions": (*self.ship.vessel.conditions, Condition(name="Laden", weights=(cargo,)))}
        )
        rules = criteria_for(
            self.vessel, condition.model_copy(update={"criteria": None}), applicability(laden, any_loading=True)
        )
        return tuple(rule for rule in rules if rule not in NOT_OF_KG)

    def task(self, part: str, condition: Condition, rules: tuple[str, ...], water: float, rise: float) -> Task[Proved]:
        return Task("Proving the limits", prove, (self.check.lightship, part, condition, rules, water, rise))

    def is_too_deep(self, draft: float | None) -> bool:
        return bool(self.deepest and draft and draft > self.deepest + 0.005)

    def as_named(self, conditions: Iterable[Condition], water: float) -> list[Proved]:
        rules = {name: tuple(rule.id for rule in each.rules) for name, each in self.results.items()}
        crane = crane_of(self.ship)
        ballast = [name for names in crane.ballast.values() for name in names] if crane else []
        tasks = [
            self.task("named", step, tuple(rule for rule in rules[each.name] if rule not in NOT_OF_KG), water, 0.0)
            for each in conditions
            for state in (each, *_before_the_ice(each))
            for step in (state, *cranes.on_the_way(state, ballast))
        ]
        return self.run(self.ship.apart(), tasks)

    def first_proved(
        self, part: str, proposed: Iterable[Ranges], rules: tuple[str, ...], waters: Sequence[PermittedWater]
    ) -> Ranges | None:
        """She is at her worst in her lightest water, but for being too light, which is worst in her heaviest."""
        lightest, heaviest = (pick(each.specific_gravity for each in waters) for pick in (min, max))
        for ranges in {repr(each): each for each in proposed}.values():
            proof: list[Proved] = []
            for water, directions in ((lightest, DIRECTIONS), (heaviest, EXTREMES[1:3] * (heaviest > lightest))):
                worst = corners(self.ship, self.light, ranges, directions, (1, -1))
                worst = but_for_mirrors(self.ship, self.check.lightship, worst)
                if all_pass(proof):
                    proof += self.run(self.plain, [self.task(part, each, rules, water, 2 * SPARE) for each in worst])
            drafts, trims = ([getattr(each, key) or 0.0 for each in proof] for key in ("draft", "trim"))
            if all_pass(proof) and not self.is_too_deep(max(drafts)):
                self.proof += proof
                return replace(ranges, draft=max(drafts), trims=(min(trims), max(trims)))
        return None

    @property
    def has_booklet(self) -> bool:
        return not (self.vessel.booklet and self.vessel.booklet.excused)

    @property
    def waived(self) -> tuple[str, ...]:
        return tuple(each.rule for each in self.vessel.waived)
