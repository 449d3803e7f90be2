"""Every rule's scope together."""

from stability.naval.scope import intact, subdivision, work
from stability.naval.scope.facts import Answer, Facts, answer
from stability.naval.scope.towing_vessels import under_part_144

QUESTIONS = intact.QUESTIONS | work.QUESTIONS | subdivision.QUESTIONS


def answers(facts: Facts) -> dict[str, Answer]:
    return {rule: answer(under_part_144(rule, question), facts) for rule, question in QUESTIONS.items()}
