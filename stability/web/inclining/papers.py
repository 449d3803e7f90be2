"""The pages around a test: its plan, its result, and its papers."""

from io import BytesIO
from uuid import UUID

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect

from stability.documents import pdf
from stability.documents.checklists import checklist_rows, gaps_in_record
from stability.documents.procedure import render_procedure, render_sheets
from stability.documents.report import lightweight_results, render_record, render_report
from stability.formats.results import Data
from stability.naval.errors import InputError, Problem, StabilityError
from stability.naval.lightweight import has_own_test
from stability.naval.simplified.proving import takes_simplified_test
from stability.web.editing.cells import sentence
from stability.web.inclining.access import opened
from stability.web.inclining.models import Entry
from stability.web.inclining.proof_pages import result_page
from stability.web.inclining.steps import STEPS, Step
from stability.web.vessels import files
from stability.web.vessels.access import STAFF, vessel_for, vessel_page
from stability.web.vessels.imprints import working_copy
from stability.web.vessels.models import StoredFile
from stability.web.vessels.ships import ship_of

PICTURES = {b"\xff\xd8\xff": "image/jpeg", b"\x89PN": "image/png"}


def _with_step(problem: Problem) -> tuple[str, Step | None]:
    if problem.place == ("test",):
        return "No test has been recorded." if "missing" in problem.cause else sentence(problem.cause), None
    step = STEPS.get(str(problem.place[1])) if problem.place[:1] == ("test",) else None
    return sentence(problem.cause) if step or problem.place[-1:] == ("unsettled",) else str(problem), step


def lightweight(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    revision = vessel_for(request, vessel_id, *STAFF).current()
    ship = ship_of(revision)
    context: Data = {"checklist": checklist_rows(revision.data.get("test", {})), "own_test": has_own_test(ship)}
    tests = list(revision.vessel.tests.all())
    context["incline"] = next((test for test in tests if test.in_use), None)
    context["unused"] = [test for test in tests if not (test.in_use or test.abandoned) and test.entries.exists()]
    if takes_simplified_test(revision.description):
        return result_page(request, revision, incline=context["incline"], unused=context["unused"])
    try:
        context |= lightweight_results(ship)
        context["gaps"] = list(gaps_in_record(revision.data, context))
    except InputError as error:
        context["problems"] = [_with_step(problem) for problem in error.problems]
    except StabilityError as error:
        context["problems"] = [(str(error), None)]
    return vessel_page(request, "inclining/lightweight.html", revision, "lightweight", **context)


def record_report(request: HttpRequest, vessel_id: UUID, test_id: UUID) -> HttpResponseBase:
    """Of any one of her tests, finished or not."""
    test, revision = opened(request, vessel_id, test_id, *STAFF)
    imprint = working_copy(revision)
    content = render_record(ship_of(revision), imprint.date, imprint.sample, test.abandoned, imprint)
    return files.shown_as_pdf(pdf.as_draft(content), f"{test.vessel.name} {test} report")


def paper(request: HttpRequest, vessel_id: UUID, paper: str) -> HttpResponseBase:
    revision = vessel_for(request, vessel_id, *STAFF).current()
    ship, imprint = ship_of(revision), working_copy(revision)
    day, sample = imprint.date, imprint.sample
    makers = {
        "procedure": lambda: pdf.as_draft(render_procedure(ship, day, sample, imprint)),
        "sheets": lambda: render_sheets(ship, day, sample),
        "report": lambda: pdf.as_draft(render_report(ship, lightweight_results(ship), day, sample, imprint)),
    }
    if paper not in makers:
        raise Http404
    try:
        content = makers[paper]()
    except StabilityError as error:
        if takes_simplified_test(revision.description):
            why = (
                "" if isinstance(error, InputError) and error.problems[0].place else f" {error}"
            )  # or the plan lists it
            messages.warning(request, f"The {paper} cannot be made yet.{why}")
            return redirect("test-plan", vessel_id)
        messages.warning(request, f"The {paper} cannot be made yet. {error}")
        return redirect("test-plan" if paper == "procedure" else "lightweight", vessel_id)
    return files.shown_as_pdf(content, f"{revision.vessel.name} test {paper} working copy")


def attachment(request: HttpRequest, vessel_id: UUID, sha: str) -> FileResponse:
    """Only a picture is shown in the browser. Anything else is a download, whatever its name says."""
    vessel = vessel_for(request, vessel_id, *STAFF)
    brought = Entry.objects.filter(test__vessel=vessel).exclude(files={}).values_list("files", flat=True)
    hashes = {
        name: known for each in (*brought, vessel.current().files) for name, known in each.items() if known == sha
    }
    if not (name := next(iter(hashes), None)):
        raise Http404
    content = files.read(StoredFile.objects.get(pk=sha))
    picture = PICTURES.get(content[:3])
    kind = picture or "application/octet-stream"
    return FileResponse(BytesIO(content), as_attachment=not picture, filename=name, content_type=kind)
