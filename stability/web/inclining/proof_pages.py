"""The plan and the result of a simplified stability proof test."""

from dataclasses import asdict

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from stability.documents.simplified import gaps_of_proof, proof_checklist, proof_results
from stability.formats.results import Data
from stability.naval.errors import InputError, Problem
from stability.naval.simplified.eligibility import eligibility_of
from stability.web.editing.cells import Cell
from stability.web.editing.editor import Editor
from stability.web.editing.parts import Fields
from stability.web.editing.simplified_section import simplified
from stability.web.vessels.access import vessel_page
from stability.web.vessels.models import Revision
from stability.web.vessels.ships import ship_of

DAY = [Cell(("date",), "Date of the test"), Cell(("place",), "Place"), Cell(("in_charge",), "Who is in charge")]


def _named(problem: Problem, data: Data) -> Data:
    """By the label of its field, or the title of its part."""
    labels = {}
    for part in simplified(data):
        labels[part.place] = part.title
        for cell in part.cells if isinstance(part, Fields) else ():
            labels[*part.place, *cell.place] = cell.label
    place = tuple(key for key in problem.place if isinstance(key, str))
    label = labels.get(place) or ("Rig" if place == ("sailing",) else "")
    return {"text": f"{label}: {problem.cause}" if label else str(problem), "field": ".".join(place)}


def proof_or_lacks(revision: Revision) -> Data:
    """The result, as `simplified`; or else what the description `lacks` for it."""
    try:
        return proof_results(ship_of(revision))
    except InputError as error:
        return {"lacks": [_named(problem, revision.data) for problem in error.problems]}


def plan_page(request: HttpRequest, revision: Revision) -> HttpResponse:
    editor = Editor(request, revision, [Fields("The day", ("plan",), DAY, "The procedure prints these.")])
    if editor.save("Test plan"):
        return redirect("test-plan", revision.vessel_id)
    eligibility = [asdict(check) for check in eligibility_of(ship_of(revision))]
    context = proof_or_lacks(revision) | {"editor": editor, "eligibility": eligibility}
    return vessel_page(request, "inclining/simplified_plan.html", revision, "plan", **context)


def result_page(request: HttpRequest, revision: Revision, **tests: object) -> HttpResponse:
    context = proof_or_lacks(revision) | {
        "checklist": proof_checklist(ship_of(revision)),
        "gaps": list(gaps_of_proof(revision.data)) if "test" in revision.data else [],
    }
    return vessel_page(request, "inclining/simplified_result.html", revision, "lightweight", **context, **tests)
