"""The pages around a test: its plan, its result, and its papers."""

import mimetypes
from io import BytesIO
from uuid import UUID

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect

from stability.documents.checklists import checklist_rows, gaps_in_record
from stability.documents.report import lightweight_results
from stability.formats.results import Data
from stability.naval.errors import InputError, Problem, StabilityError
from stability.naval.lightweight import has_own_test
from stability.naval.simplified.proving import takes_simplified_test
from stability.web.calculations.paper_views import serve
from stability.web.editing.cells import sentence
from stability.web.inclining.access import incline_for
from stability.web.inclining.models import Entry
from stability.web.inclining.printing import MAKERS, paper_of, report_of
from stability.web.inclining.proof_pages import result_page
from stability.web.inclining.steps import STEPS, Step
from stability.web.vessels import files
from stability.web.vessels.access import STAFF, vessel_for, vessel_page
from stability.web.vessels.models import StoredFile
from stability.web.vessels.ships import ship_of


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
    return serve(request, report_of(incline_for(request, vessel_id, test_id, *STAFF)))


def paper(request: HttpRequest, vessel_id: UUID, paper: str) -> HttpResponseBase:
    revision = vessel_for(request, vessel_id, *STAFF).current()
    if paper not in MAKERS:
        raise Http404

    def refused(result: Data) -> HttpResponse:
        is_simplified = takes_simplified_test(revision.description)
        why = "" if is_simplified and result["has_place"] else f" {result['refusal']}"  # or the plan lists it
        messages.warning(request, f"The {paper} cannot be made yet.{why}")
        return redirect("test-plan" if is_simplified or paper == "procedure" else "lightweight", vessel_id)

    return serve(request, paper_of(revision, paper), refused)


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
    picture = files.PICTURES.get(content[:3])
    kind = mimetypes.types_map[f".{picture}"] if picture else "application/octet-stream"
    return FileResponse(BytesIO(content), as_attachment=not picture, filename=name, content_type=kind)
