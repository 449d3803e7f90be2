"""The rows of a weight list that count, and how much each weighs."""

import re
from itertools import accumulate
from math import isclose

from stability.formats.quantities import QuantityError, tidy
from stability.formats.tables.columns import IGNORE, mapping_for
from stability.formats.tables.headers import Context
from stability.formats.tables.table import Row, Table, TableError
from stability.naval.errors import InputError, Problem
from stability.naval.units import Kind

SUMMING = re.compile(r"\b(sub-?)?totals?\b|^(deadweight|displacement)$", re.IGNORECASE)
OUTCOME = re.compile(r"\b(condition|departure|arrival|load ?case|loaded|sum|result\w*|combined|dwt)\b", re.IGNORECASE)


def apply_quantities(table: Table, context: Context) -> None:
    """Beside a quantity, a plain "Weight" may be that of one or of all, so the user is asked."""
    texts = {key: text for text, key in table.headings.items()}
    heading = texts.get("weight", "")
    is_total = "unit_weight" in texts or "total" in tidy(heading) or mapping_for(heading, context.mapped)
    for row in table.rows:
        typed, each = row.values.pop("quantity", None), row.values.pop("unit_weight", None)
        weight = row.values.get("weight")
        if each is None:
            if weight and typed not in (None, "1") and not is_total and not SUMMING.search(row.values.get("name", "")):
                cause = (
                    f'the quantity is {typed}, and "{heading}" may be the weight of one or of all. Map "{heading}" to '
                    f'"unit_weight" if it is of one, or map "{texts["quantity"]}" to "{IGNORE}"'
                )
                raise TableError([Problem(cause, file=row.where("quantity"))], table.headings, points=table.understood)
            continue
        try:
            if typed is None and weight is None and "quantity" in row.positions:
                raise QuantityError("this row has no quantity")
            share = typed is not None and typed.endswith("%")
            count = context.reader.read(Kind.SHARE if share else Kind.NUMBER, typed or 1)
        except QuantityError as error:
            raise InputError(Problem(str(error), file=row.where("quantity"))) from error
        total = row.values.setdefault("weight", count * each)
        if typed and not isclose(total, count * each, rel_tol=0.02, abs_tol=0.006 * max(count, 1)):
            cause = f'this is not {typed} times {each:g}: correct it, or map the column that is wrong to "{IGNORE}"'
            raise InputError(Problem(cause, file=row.where("weight")))


def without_footer(table: Table, context: Context) -> list[Row]:
    """Under the last total, a row with neither weight nor LCG is a remark on the total, and no item."""
    named = [row.number for row in table.rows if SUMMING.search(row.values.get("name", ""))]
    last = max([*table.totals, *named], default=None)
    rows = list(table.rows)
    while last and rows and rows[-1].number > last and not rows[-1].values.keys() & {"weight", "lcg"}:
        row = rows.pop()
        why = f'"{row.values.get("name", "")}" is under the total and has no weight, so it was left out'
        context.warnings.append(table.leave_out(row.where(), why))
    return rows


def without_totals(table: Table, context: Context) -> list[Row]:
    """A total or a subtotal under any name, or none, is known by being the sum of the rows just above it."""
    rows = without_footer(table, context)
    kept: list[Row] = []
    for row in rows:
        name, weight = row.values.get("name", ""), row.values.get("weight")
        is_sum = False
        if weight and (SUMMING.search(name) or not name or row is rows[-1]):
            sums = accumulate(each.values.get("weight", 0.0) for each in reversed(kept))
            is_sum = any(
                isclose(total, weight, rel_tol=2e-3)
                for count, total in enumerate(sums)
                if count or SUMMING.search(name)
            )
        if is_sum and (SUMMING.search(name) or not name):
            table.leave_out(row.where(), "this is a total, so it was left out")
            continue
        if weight and SUMMING.search(name):
            cause = f'"{name}" is named like a total, but is not the sum of the rows above it: edit it, or rename it'
            raise InputError(Problem(cause, file=row.where("weight")))
        if is_sum and OUTCOME.search(name):
            cause = f'"{name}" weighs as much as the rows above. Name it "Total" if it is their sum, or else rename it'
            raise InputError(Problem(cause, file=row.where("weight")))
        if is_sum:
            context.warnings.append(
                f"{row.where()}: this weighs as much as the rows above, but is not taken as their total."
            )
        kept.append(row)
    light = [row for row in kept if re.fullmatch(r"light ?(ship|weight)( weight)?", row.values.get("name", "").lower())]
    context.warnings.extend(
        table.leave_out(row.where(), "the lightship was left out, since the vessel's own is counted") for row in light
    )
    return [row for row in kept if all(row is not each for each in light)]
