"""The booklet of a vessel file."""

from datetime import date
from hashlib import sha256
from pathlib import Path

from stability.documents import pdf
from stability.documents.booklet import Imprint, booklet_results, render_booklet
from stability.formats.results import Data
from stability.formats.vessel_file import opened
from stability.naval.errors import InputError, Problem


def write_booklet(file: Path, output: Path) -> Data:
    with opened(file) as ship:
        results = booklet_results(ship)
        imprint = Imprint(date.today(), fingerprint=sha256(ship.described.model_dump_json().encode()).hexdigest())
        booklet = pdf.as_draft(render_booklet(ship, results, imprint))
    try:
        output.write_bytes(booklet)
    except OSError as error:
        raise InputError(Problem(f"the file cannot be written: {error.strerror}", file=str(output))) from error
    return results["check"]
