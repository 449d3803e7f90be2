"""A vessel's log, set against her approvals."""

from dataclasses import dataclass
from datetime import date

from stability.naval.description.history import LoggedChange
from stability.naval.description.vessel import Vessel as Description
from stability.naval.fresh_look import about_the_lightship, has_opening, has_windage, since_the_simplified_test
from stability.naval.scope.simplified import takes_simplified_test
from stability.naval.weight_history import History, Row, history_of, identity, lacking
from stability.web.reviews.models import Submission
from stability.web.vessels.models import Vessel
from stability.web.weights.baselines import Approvals, approvals_of
from stability.web.weights.models import WeightChange


@dataclass(frozen=True)
class Line:
    """One line of the history. A change that an approved basis lists may have no entry of its own."""

    entry: WeightChange | None
    change: LoggedChange | None
    row: Row | None = None

    @property
    def day(self) -> date | None:
        return self.entry.day if self.entry else self.change.date if self.change else None


@dataclass(frozen=True)
class Log:
    approvals: Approvals
    history: History | None
    lines: list[Line]
    unapproved: list[WeightChange]  # with windage or an opening that no approved booklet allows for
    looks: list[str]  # why a fresh look is called for
    is_subchapter_m: bool
    is_simplified: bool  # she takes the simplified test, and has no lightship to count from

    @property
    def due(self) -> str:
        return (self.history and self.history.due) or ("look" if self.looks else "")

    @property
    def booklet(self) -> Submission | None:
        """Her latest, unless its approval was revoked."""
        return next((each for each in self.approvals.booklets[-1:] if not hasattr(each, "revocation")), None)


def is_of_tables(description: Description) -> bool:
    """Her wind areas and downflooding angles then come from tables, which no entry can change."""
    return bool(description.hull and description.hull.tables())


def _tables(booklet: Submission) -> list[str | None]:
    hull = booklet.revision.description.hull
    return [booklet.revision.files.get(name) for name in hull.tables()] if hull else []


def _is_allowed_for(entry: WeightChange, booklets: list[Submission]) -> bool:
    later = [each for each in booklets if each.revision.created > entry.created]
    for booklet in (*later, *booklets[-1:]):
        approved, outline, opening = booklet.revision.description, entry.outline, entry.new_opening
        if is_of_tables(approved):
            if booklet in later and all(_tables(booklet) != _tables(each) for each in booklets if each not in later):
                return True
        elif (not outline or has_windage(approved, outline)) and (not opening or has_opening(approved, opening)):
            return True
    return False


def _of_the_profile(entry: WeightChange) -> str:
    effects = {"adds windage": entry.windage, "lowers, moves or adds an opening": entry.opening}
    done = [words for words, given in effects.items() if given]
    return f"“{entry.what}” {' and '.join(done)}, which no approved booklet allows for."


def log_of(vessel: Vessel) -> Log:
    approvals, description = approvals_of(vessel), vessel.current().description
    entries = list(vessel.weight_changes.select_related("author"))
    standing = [each for each in entries if not each.struck]
    lines = [Line(each, each.of_weight) for each in entries]
    logged = [line.change for line in lines if line.change and line.entry in standing]
    # A struck entry that an approved basis lists stays in her approved figures, and so in the history.
    lines += [Line(None, each) for each in lacking(approvals.listed, logged)]
    lines.sort(key=lambda line: line.day or date.min)
    history, looks, unapproved = None, list[str](), list[WeightChange]()
    if approvals.baseline and approvals.lightship:
        struck = {identity(line.change) for line in lines if line.change and line.entry and line.entry.struck}
        withdrawn = [
            line.change for line in lines if not line.entry and line.change and identity(line.change) in struck
        ]
        dropped = lacking(withdrawn, approvals.settled)
        lines = [line for line in lines if line.entry or line.change not in dropped]
        counted = {
            at: line.change for at, line in enumerate(lines) if line.change and not (line.entry and line.entry.struck)
        }
        history = history_of(approvals.baseline, list(counted.values()))
        for at, row in zip(counted, history.rows, strict=True):
            lines[at] = Line(lines[at].entry, row.change, row)
        unapproved = [
            each
            for each in standing
            if (each.windage or each.opening) and not _is_allowed_for(each, approvals.booklets)
        ]
        late = lacking((row.change for row in history.rows if row.standing == "kg-only"), approvals.unsurveyed)
        looks += map(_of_the_profile, unapproved)
        looks += about_the_lightship(history, approvals.lightship, description.system) if lines else ()
        looks += [f"“{each.name}” was done before the last survey, but the approved KG leaves it out." for each in late]
        looks += [f"“{each.name}” has been struck out, but the approved lightship includes it." for each in withdrawn]
    elif approvals.proof_test:
        looks += since_the_simplified_test(approvals.proof_test, (each.day for each in standing))
    is_simplified = not history and bool(approvals.proof_test or takes_simplified_test(description))
    return Log(approvals, history, lines, unapproved, looks, description.trade.subchapter == "M", is_simplified)
