"""A letter's tables of permitted conditions and hook loads."""

from stability.documents.letter.instructions import beyond_everyday
from stability.documents.letter.wording import Words
from stability.formats.results import Data


def tables_of(words: Words) -> Data:
    """What the instructions mean by “below”."""
    permit = words.permit
    return {
        "conditions": [
            {"name": each.condition.name, "load": words.condition(each.condition)} for each in beyond_everyday(permit)
        ],
        "lift_tables": [
            {
                "loading": " ".join([*words.tanks(table.loading), words.weights(table.loading)])
                + (f" This table allows for {table.loading.ice} ice." if table.loading.ice else ""),
                "rows": [
                    {
                        "counterballasted": row.counterballasted,
                        "radius": words.length(row.radius + 0.005),
                        "height": words.height(row.height),
                        "abeam": f"{row.abeam:g} {words.units.weight}",
                        "any_slew": f"{row.any_slew:g} {words.units.weight}" if row.any_slew else "none",
                    }
                    for row in table.rows
                ],
            }
            for table in (permit.lifts.tables if permit.lifts else ())
        ],
    }


def tables_as_text(terms: Data) -> list[str]:
    lines = ["", "Permitted conditions:"] * bool(terms["conditions"])
    lines += [f"- {each['name']}: {each['load']}." for each in terms["conditions"]]
    for table in terms["lift_tables"]:
        lines += ["", f"Maximum hook loads. {table['loading']}"]
        lines += [
            f"- Radius {row['radius']}, crane head {row['height']}{', counterballasted' * row['counterballasted']}: "
            f"{row['abeam']} abeam; at any slew, {row['any_slew']}."
            for row in table["rows"]
        ]
    return lines
