"""`stability permits`: what her letter would allow, and whether it allows some other loadings."""

from collections import Counter
from dataclasses import asdict
from pathlib import Path
from textwrap import fill

from stability.cli import proof_tests
from stability.cli.sharing import in_parallel
from stability.documents.letter.instructions import instructions_of
from stability.documents.letter.tables import tables_as_text, tables_of
from stability.documents.letter.wording import Words
from stability.formats.permits import permit_as_data
from stability.formats.results import Data, as_data
from stability.formats.vessel_file import conditions_in, opened
from stability.naval.assessment import assess
from stability.naval.permit.reading import reasons_against
from stability.naval.permit.working import permit_of
from stability.naval.scope.simplified import takes_simplified_test

NOTHING = "No sample condition is permitted, so no loading is."


def permits(file: Path, others: Path | None) -> Data:
    with opened(file) as ship:
        if takes_simplified_test(ship.vessel):
            return proof_tests.permits(ship, others)
        loadings = conditions_in(others, ship.entered) if others else ()
        assessed = assess(ship, in_parallel)
        (permit, forbidden), check = permit_of(ship, assessed, in_parallel), as_data(ship, assessed)
    limits, proof = None, []
    if permit:
        words, limits = Words(ship.described.as_data(), permit), permit_as_data(permit)
        proof = limits.pop("proof")
        limits |= tables_of(words) | {"instructions": instructions_of(words, check["lightship"])}
    found = [(each.name, reasons_against(permit, each, ship.units) if permit else [NOTHING]) for each in loadings]
    return {key: check[key] for key in ("name", "units", "water")} | {
        "warnings": [*check["warnings"], *(permit.remarks if permit else ())],
        "limits": limits,
        "forbidden": [asdict(each) for each in forbidden],
        "proof": proof,
        "loadings": [{"name": name, "permitted": not reasons, "reasons": reasons} for name, reasons in found],
    }


def print_permits(result: Data) -> None:
    limits = result["limits"] or {"instructions": {}, "conditions": [], "lift_tables": []}
    lines = [f"{at}. {key}. {text}" for at, (key, text) in enumerate(limits["instructions"].items(), 1)] or [NOTHING]
    if (proof := result.get("simplified")) and not result["limits"]:
        lines = [proof_tests.NOT_PROVED, *(f"- {each['text']}" for each in proof["causes"])]
    lines += tables_as_text(limits)
    lines += [f"“{each['name']}” is not permitted: {each['why']}." for each in result["forbidden"]]
    if not proof and (counts := Counter(each["status"] for each in result["proof"])):
        lines += ["", f"Proof: {counts['pass']} of {counts.total()} worst loadings pass.", ""]
    lines += [
        f"{each['name']}: {'permitted' if each['permitted'] else 'NOT PERMITTED'}. {' '.join(each['reasons'])}"
        for each in result["loadings"]
    ]
    print("\n".join(fill(line, 110, subsequent_indent="   ") for line in lines).rstrip())
