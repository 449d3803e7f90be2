"""The files that the command writes."""

import gc
import re
import sys
from datetime import date
from hashlib import sha256
from pathlib import Path

from stability.cli.sharing import in_parallel
from stability.formats.exporting import exported
from stability.formats.parts import kind_of
from stability.formats.results import Data, as_data
from stability.formats.vessel_file import from_path, opened
from stability.naval.errors import InputError, Problem
from stability.naval.inclining.planning import plan_test


def _write(output: Path, content: bytes) -> None:
    try:
        output.write_bytes(content)
    except OSError as error:
        raise InputError(Problem(f"the file cannot be written: {error.strerror}", file=str(output))) from error


def _write_pdf(output: Path, content: bytes) -> None:
    from stability.documents.boxes import warning_of

    _write(output, content)
    if warning := warning_of(content):
        print(f"warning: {warning}", file=sys.stderr)


def write_booklet(
    file: Path, output: Path, organization: str, logo: Path | None, job: str, client: str, revision: str
) -> Data:
    from stability.documents import pdf
    from stability.documents.booklet.pages import render_booklet
    from stability.documents.booklet.results import booklet_results
    from stability.documents.imprint import LABEL, LABEL_RULE, Imprint
    from stability.formats.photos import LOGO_SIZE, for_print

    if revision and not re.match(LABEL, revision):
        raise InputError(LABEL_RULE)
    with opened(file) as ship:
        picture = for_print(logo.read_bytes(), logo.name, LOGO_SIZE) if logo else b""
        results, fingerprint = (
            booklet_results(ship, in_parallel),
            sha256(ship.described.model_dump_json().encode()).hexdigest(),
        )
        imprint = Imprint(date.today(), organization, revision, fingerprint, logo=picture, job=job, client=client)
        gc.disable()  # the command ends with its layout
        _write_pdf(output, pdf.as_draft(render_booklet(ship, results, imprint)))
    lacking = (
        f"{each['paragraph']} is outstanding. {each['reason']}"
        for each in results["contents"]
        if each["state"] == "outstanding"
    )
    return results["check"] | {"warnings": [*results["check"]["warnings"], *lacking]}


def write_letter(file: Path, output: Path) -> list[str]:
    """Gives the warnings, with what an issuer would have to settle first."""
    from stability.documents.letter.pages import render_letter, unissued_content
    from stability.formats.permits import permit_as_data
    from stability.naval.assessment import assess
    from stability.naval.permit.working import permit_of
    from stability.naval.simplified.proving import prove, takes_simplified_test

    with opened(file) as ship:
        if takes_simplified_test(ship.described):
            results: Data = {"simplified": (check := as_data(ship, prove(ship)))}
        else:
            assessed = assess(ship, in_parallel)
            permit, check = permit_of(ship, assessed, in_parallel)[0], as_data(ship, assessed)
            results = {"check": check, "permit": permit and permit_as_data(permit)}
    content = unissued_content(ship.described.as_data(), results, date.today())
    terms = content["terms"]
    _write_pdf(output, render_letter(content | {"authority": "Proposed to the issuing authority"}))
    doubts = [f"{rule}: {text}" for rule, text in terms["unverified"].items()]
    return [
        *check["warnings"],
        *terms.get("permit", {}).get("remarks", ()),
        *(each["text"] for each in check.get("bars_to_a_letter", ())),
        *doubts,
    ]


def write_report(file: Path, output: Path) -> Data:
    from stability.documents import pdf
    from stability.documents.report import lightweight_results, render_report

    with opened(file) as ship:
        results = lightweight_results(ship)
        _write_pdf(output, pdf.as_draft(render_report(ship, results, date.today())))
    if proof := results.get("simplified"):
        doubts = [note["text"] for note in proof["notes"] if note["kind"] == "unverified"]
        return proof | {"warnings": [*(cause["text"] for cause in proof["causes"]), *proof["warnings"], *doubts]}
    return results.get("test") or results["basis"]


def write_procedure(file: Path, output: Path) -> list[str]:
    """Gives the warnings."""
    from stability.documents import pdf
    from stability.documents.procedure import procedure_items, render_procedure
    from stability.naval.simplified.eligibility import eligibility_of
    from stability.naval.simplified.proving import takes_simplified_test

    with opened(file) as ship:
        _write_pdf(output, pdf.as_draft(render_procedure(ship, date.today())))
        if takes_simplified_test(ship.vessel):
            return [check.working for check in eligibility_of(ship) if check.status != "pass"]
        findings = [finding.message for finding in plan_test(ship).findings]
    items = procedure_items(ship.described.as_data())
    return [*findings, *(f"170.185(g)({each['number']}) lacks {each['lacks']}." for each in items if each["lacks"])]


def write_sheets(file: Path, output: Path) -> None:
    from stability.documents.procedure import render_sheets

    with opened(file) as ship:
        _write_pdf(output, render_sheets(ship, date.today()))


def write_export(file: Path, output: Path, table: str | None) -> list[str]:
    """Gives the warnings."""
    source = from_path(file)
    with source.opened() as ship:
        _write(output, exported(ship, source.read, kind_of(output.name), table, source.warnings))
    return ship.warnings
