"""What is read from a CAD file, and the choice of its layers."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from stability.formats.quantities import LENGTHS
from stability.naval.arrays import Floats
from stability.naval.errors import InputError, Problem

MOST_NAMED = 30
UNMESHED = "could not be meshed"


@dataclass(frozen=True)
class Model:
    faces: Floats  # in the file's own unit
    meters: float | None = None  # the size of that unit, where the file states one
    notes: tuple[str, ...] = ()

    def said(self, meters: float) -> list[str]:
        """What the user is told of it, once it has been read in a unit of this size."""
        if self.meters and abs(self.meters / meters - 1) < 1e-5:
            return list(self.notes)
        return [unit_note(self.meters, meters), *self.notes]


def unit_name(meters: float) -> str:
    known = (name for name in ("m", "mm", "cm", "ft", "in") if abs(LENGTHS[name] / meters - 1) < 1e-5)
    return next(known, f"units of {meters:g} m")


def unit_note(stated: float | None, used: float) -> str:
    return f"it states {unit_name(stated) if stated else 'no unit'}, and was read in {unit_name(used)}"


def listed(words: Iterable[str]) -> str:
    every = list(words)
    return ", ".join(every[:MOST_NAMED]) + (f" and {len(every) - MOST_NAMED:,} more" if every[MOST_NAMED:] else "")


def quoted(names: Iterable[str]) -> str:
    return listed(f'"{name}"' for name in sorted(names))


class Layers:
    """The chosen layers, or else the visible ones. It keeps account of what was taken and what was left out."""

    def __init__(self, name: str, every: Collection[str], hidden: Collection[str], chosen: Sequence[str]) -> None:
        self._hidden, self._chosen = hidden, set[str]()
        self.used, self._passed, self._left = set[str](), set[str](), Counter[tuple[str, str]]()
        for wanted in chosen:
            found = [layer for layer in every if layer.lower() == wanted.lower()]
            found = found or [layer for layer in every if layer.lower().endswith(f"::{wanted.lower()}")]
            if len(found) != 1:
                count = "more than one" if found else "no"
                cause = f'it has {count} layer "{wanted}". Its layers are {quoted(every)}'
                raise InputError(Problem(cause, file=name))
            # A layer brings those of its sublayers that show.
            self._chosen |= {found[0], *(sub for sub in every if sub.startswith(f"{found[0]}::") and sub not in hidden)}

    def takes(self, layer: str, in_chosen_block: bool = False) -> bool:
        taken = layer in self._chosen or ((in_chosen_block or not self._chosen) and layer not in self._hidden)
        if not taken:
            self._passed.add(layer)
        return taken

    def is_chosen(self, layer: str) -> bool:
        return layer in self._chosen

    def opens(self, layer: str) -> bool:
        """Whether to look inside a block that stands on this layer, since its parts have layers of their own."""
        return layer not in self._hidden or self.takes(layer)

    def leave_out(self, what: str, layer: str) -> None:
        self._left[what, layer] += 1

    def notes(self) -> list[str]:
        left = listed(f'{what} on "{layer}" ({count:,})' for (what, layer), count in self._left.items())
        hidden = {layer for layer in self._passed if layer in self._hidden}
        said = {
            "these layers were read": quoted(self.used) if len(self.used) > 1 or self._passed else "",
            "these hidden layers were left out": quoted(hidden),
            "these layers were not chosen, and were left out": quoted(self._passed - hidden),
            "these objects were left out": left,
        }
        return [f"{words}: {names}" for words, names in said.items() if names]

    def nothing(self, cause: str, name: str) -> InputError:
        return InputError(Problem(". ".join([cause, *(f"T{note[1:]}" for note in self.notes())]), file=name))
