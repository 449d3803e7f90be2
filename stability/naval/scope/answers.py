"""Every rule's scope together."""

from stability.naval.scope import intact, subdivision, work
from stability.naval.scope.facts import Answer, Facts, answer

QUESTIONS = intact.QUESTIONS | work.QUESTIONS | subdivision.QUESTIONS


def answers(facts: Facts) -> dict[str, Answer]:
    return {rule: answer(question, facts) for rule, question in QUESTIONS.items()}
