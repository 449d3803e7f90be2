"""A vessel's tests, where one of them stands, and what the engineer decides about it."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from stability.naval.simplified.proving import takes_simplified_test
from stability.web.accounts.access import signed_in
from stability.web.accounts.models import Role
from stability.web.errors import Refused
from stability.web.inclining import choosing, services
from stability.web.inclining.access import incline_for, opened
from stability.web.inclining.disputes import COUNTED, twins_of
from stability.web.inclining.folds import record_of
from stability.web.inclining.forms import QueueForm
from stability.web.inclining.listing import progress_of
from stability.web.inclining.proof_pages import proof_or_lacks
from stability.web.inclining.receiving import receive
from stability.web.inclining.steps import steps_for
from stability.web.inclining.summaries import batches_of, figures_of, summary_of
from stability.web.inclining.tablet_address import tablet_address
from stability.web.vessels.access import STAFF, vessel_for, vessel_page


def _text(request: HttpRequest, name: str) -> str:
    return request.POST.get(name, "").strip()[:300]


def overview(request: HttpRequest, vessel_id: UUID, test_id: UUID | None = None) -> HttpResponse:
    test, revision = opened(request, vessel_id, test_id, *STAFF)
    record, tests = record_of(test), list(test.vessel.tests.all())
    context = {
        "incline": test,
        "tests": [summary_of(each, later) for each, later in zip(tests, [*tests[1:], None], strict=False)],
        "steps": [(step, progress_of(step, record)) for step in steps_for(revision.description).values()],
        "twins": [
            (pair, [figures_of(record, each) for each in pair], pair[0].step in COUNTED) for pair in twins_of(record)
        ],
        "count": test.entries.count(),
        "tablet_address": tablet_address,
    }
    if takes_simplified_test(revision.description):
        # A cause's link leads to the latest test, so an earlier one shows none.
        can_follow = test not in tests[:-1] and Role.ENGINEER in signed_in(request).roles_in(test.vessel.organization)
        context |= proof_or_lacks(revision) | {"can_follow": can_follow}
    return vessel_page(request, "inclining/overview.html", revision, "test", **context)


@require_POST
def start(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, Role.ENGINEER)
    choosing.start_test(signed_in(request), vessel)
    return redirect("test", vessel_id)


@require_POST
def check_again(request: HttpRequest, vessel_id: UUID, test_id: UUID | None = None) -> HttpResponse:
    services.fold_again(signed_in(request), incline_for(request, vessel_id, test_id, *services.RECORDERS))
    return redirect("test", vessel_id, *filter(None, [test_id]))


@require_POST
def decide(request: HttpRequest, vessel_id: UUID, test_id: UUID) -> HttpResponse:
    user, test = signed_in(request), incline_for(request, vessel_id, test_id, Role.ENGINEER)
    if "use" in request.POST:
        choosing.use(user, test)
        messages.success(request, f"{test} is now the one in use.")
    elif "sign" in request.POST:
        services.sign_as_engineer(user, test, _text(request, "license"), _text(request, "seen"))
        messages.success(request, "You have signed the report. Any later entry voids the signature.")
    else:
        choosing.abandon(user, test, _text(request, "reason"))
    return redirect("test", vessel_id, test_id)


@require_POST
def settle_twins(request: HttpRequest, vessel_id: UUID, test_id: UUID) -> HttpResponse:
    test = incline_for(request, vessel_id, test_id, *services.RECORDERS)
    try:
        answer = (_text(request, key) for key in ("step", "first", "second", "keep"))
        services.settle_twins(signed_in(request), test, *answer)
    except Refused as refusal:
        messages.warning(request, str(refusal))
    return redirect("test", vessel_id, test_id)


def load_queue(request: HttpRequest, vessel_id: UUID) -> HttpResponse:
    vessel = vessel_for(request, vessel_id, *services.RECORDERS)
    form = QueueForm(request.POST, request.FILES) if request.method == "POST" else QueueForm()
    receipt = receive(signed_in(request), vessel, form.cleaned_data["file"]) if form.is_valid() else None
    context: dict[str, object] = {
        "form": form,
        "receipt": receipt,
        "known": receipt and len(receipt.stored) - receipt.new,
    }
    context["went"] = receipt and receipt.by_test.most_common()
    return vessel_page(request, "inclining/queue.html", vessel.current(), "test", **context)


def entries(request: HttpRequest, vessel_id: UUID, test_id: UUID) -> HttpResponse:
    """Every entry that the test holds, whether or not its description could take it."""
    test = incline_for(request, vessel_id, test_id, *((Role.ENGINEER,) if request.method == "POST" else STAFF))
    others, record = test.vessel.tests.exclude(pk=test.pk), record_of(test)
    batches = batches_of(record)
    if request.method == "POST":
        chosen = set(request.POST.getlist("entry"))
        # A batch is named with its last entry, so that what came after the page was opened stays.
        for batch in batches:
            ids = [line.identity for line in batch.lines if line.can_move]
            last = next((at for at, key in enumerate(ids) if f"{ids[0]} {key}" in request.POST.getlist("batch")), -1)
            chosen.update(ids[: last + 1])
        target = next((each for each in others if str(each.pk) == request.POST.get("to")), test)
        services.move_entries(signed_in(request), test, target, sorted(chosen), _text(request, "reason"))
        messages.success(request, f"Entries moved from {test} to {target}: {len(chosen)}.")
        return redirect("test", vessel_id, target.pk)
    context = {"incline": test, "others": others, "batches": batches}
    return vessel_page(request, "inclining/entries.html", test.vessel.current(), "test", **context)
