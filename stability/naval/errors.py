"""What can go wrong, in terms that a user can act on."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

Place = tuple[str | int, ...]


@dataclass(frozen=True)
class Problem:
    """One fault in the input: its cause, and the keys that lead to it in the description."""

    cause: str
    place: Place = ()
    file: str = ""
    line: int | None = None

    def __str__(self) -> str:
        keys = "".join(f"[{key + 1}]" if isinstance(key, int) else f".{key}" for key in self.place).lstrip(".")
        source = ", ".join(filter(None, [self.file, f"line {self.line}" if self.line else ""]))
        return ": ".join(filter(None, [source, keys, self.cause]))


class StabilityError(Exception):
    """The base of every error that is raised on purpose."""


class InputError(StabilityError, ValueError):
    """The input is wrong, or lacks something without which there is no result at all."""

    def __init__(self, *problems: Problem | str) -> None:
        self.problems = [Problem(problem) if isinstance(problem, str) else problem for problem in problems]
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    @classmethod
    def at(cls, place: Place, cause: str) -> "InputError":
        return cls(Problem(cause, place))


class MissingInput(StabilityError):
    """One figure cannot be known from what was given. A rule that needs it is incomplete."""

    def __init__(self, text: str, field: str = "") -> None:
        """`field` is the key of the vessel file that would supply it, with dots between its parts."""
        super().__init__(text)
        self.field = field


class ConvergenceError(StabilityError):
    """A solver found no answer. Its last guess is never used."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown name: the nearest known one, or else all of them."""
    names = {name.lower(): name for name in known}
    if nearest := get_close_matches(word[:80].lower(), names, n=1):
        return f'Did you mean "{names[nearest[0]]}"?'
    return f"Known: {', '.join(list(names.values())[:30])}." if names else "None is defined."
