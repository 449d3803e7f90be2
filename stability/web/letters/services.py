"""Drafting, issuing and revoking a letter."""

from contextlib import suppress
from datetime import date
from ipaddress import ip_address
from urllib.parse import urlsplit

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from stability.documents.boxes import warning_of
from stability.documents.letter.pages import render_letter
from stability.documents.letter.terms import letter_terms
from stability.formats.photos import as_address
from stability.formats.results import Data
from stability.naval.errors import InputError
from stability.web.accounts.access import require_role
from stability.web.accounts.models import Organization, Role, User
from stability.web.audit.digests import digest_of
from stability.web.audit.models import Chain
from stability.web.audit.trail import log
from stability.web.calculations.imprints import logo_of
from stability.web.errors import Refused
from stability.web.letters.formulas import unconfirmed
from stability.web.letters.models import Draft, Letter, new_token
from stability.web.letters.reworking import bar_to_a_letter
from stability.web.letters.serials import last_number, require_last_serial
from stability.web.letters.signing import sign_letter
from stability.web.notices.services import notify
from stability.web.reviews.answering import require_revoker
from stability.web.reviews.freezing import is_current
from stability.web.reviews.models import SETS_LIMITS, State, Submission
from stability.web.reviews.route import hands_in
from stability.web.vessels import files
from stability.web.vessels.access import people_of
from stability.web.vessels.services import lock


def authority_of(submission: Submission) -> Organization:
    if not submission.authority:
        raise PermissionDenied(f"{submission.authority_name} writes its own letter. File that when it comes.")
    return submission.authority


def require_approved(submission: Submission) -> None:
    if not submission.sets_limits or submission.state != State.APPROVED:
        raise Refused("A letter is issued only on an approved booklet, calculations or simplified test.")
    if hasattr(submission, "revocation"):
        raise Refused("This approval has been revoked.")
    if not is_current(submission):
        raise Refused("The vessel has changed since this was approved. It must be submitted again.")
    later = submission.vessel.submissions.filter(SETS_LIMITS, submitted__gt=submission.submitted)
    if later.filter(state__in=[State.APPROVED, State.DISAPPROVED], authority=submission.authority).exists():
        raise Refused("A later submission has been answered since, and takes the place of this one.")
    if bar := bar_to_a_letter(submission):
        raise Refused(bar)


def require_issuer(user: User, submission: Submission) -> None:
    require_role(user, authority_of(submission), Role.ISSUER)
    require_approved(submission)
    if user.pk in hands_in(submission):
        work = "test" if submission.is_simplified_test else "booklet"
        raise Refused(f"You worked on this {work}, so someone else must issue its letter.")


def edits_of(submission: Submission) -> Data:
    return Draft.objects.filter(pk=submission.pk).values_list("edits", flat=True).first() or {}


@transaction.atomic
def edit_draft(user: User, submission: Submission, edits: Data) -> None:
    lock(submission.vessel)
    require_issuer(user, submission)
    letter_terms(submission.revision.data, submission.numbers, edits)
    if edits != edits_of(submission):
        Draft.objects.update_or_create(submission=submission, defaults={"edits": edits})
        changes = "; ".join(f"{key}: {value}" for key, value in edits.items()) or "back to the approved limits"
        log(submission.vessel, user, f"Edited the draft of the letter ({changes})")


def draft_of(submission: Submission) -> Data:
    """All that the letter would say, but for what it is given as it is issued."""
    revision, edits = submission.revision, edits_of(submission)
    previous = Letter.objects.filter(submission__vessel=submission.vessel).first()
    try:
        terms = letter_terms(revision.data, submission.numbers, edits)
    except InputError as error:
        raise Refused(str(error)) from error
    return {
        "terms": terms,
        "date": timezone.localdate().isoformat(),
        "expires": edits.get("expires", ""),
        "name": revision.data["name"],
        "official_number": revision.data["official_number"],
        "units": revision.data["units"],
        "paper": revision.data.get("booklet", {}).get("paper"),
        "revision": revision.number,
        "label": submission.revision_label,
        "approved": submission.answered_on.isoformat(),
        "approval": submission.reference,
        "authority": submission.authority_name,
        "address": authority_of(submission).address,
        "supersedes": previous and f"{previous.serial} of {previous.content['authority']}",
        "sample": settings.DEMO,
    }


def pages_of(submission: Submission, content: Data) -> bytes:
    logo = logo_of(authority_of(submission).logo)
    pages = render_letter(content | {"revision": content["label"]}, as_address(logo) if logo else "")
    if content.get("serial") and (boxes := warning_of(pages)):
        raise Refused(f"The letter was not issued. {boxes}")
    return pages


def is_local(address: str) -> bool:
    """Whether only this computer can open it."""
    host = urlsplit(address).hostname or ""
    with suppress(ValueError):
        return ip_address(host).is_loopback or ip_address(host).is_unspecified
    return host == "localhost" or host.endswith(".localhost")


def _next_number(authority: Organization) -> int:
    require_last_serial(authority)
    return last_number(authority) + 1


def issue_letter(user: User, submission: Submission, seen: str) -> Letter:
    """Issue the draft whose hash was `seen`. Asking twice gives the same letter.

    Serials have no gaps: one is taken only as its letter is stored. Rendering is slow, so it is done first and the
    locks are taken after. If another letter took that serial meanwhile, it starts over.
    """
    require_role(user, authority_of(submission), Role.ISSUER)
    issued = submission.letters.filter(drafted=seen).exclude(drafted="")
    while not (letter := issued.first()):
        try:
            _try_to_issue(user, submission, seen)
        except Refused:
            if not issued.exists():
                raise
    return letter


def _confirmed_draft(user: User, submission: Submission, seen: str) -> Data:
    require_issuer(user, submission)
    if digest_of(draft := draft_of(submission)) != seen:
        raise Refused("The draft has changed since you opened it. Read it again, then issue it.")
    if draft["expires"] and draft["expires"] < draft["date"]:
        raise Refused("Its expiry date has passed. Edit the draft.")
    if rules := unconfirmed(authority_of(submission), draft["terms"]["unverified"]):
        raise Refused(f"First confirm the formulas of {' and '.join(rules)} against the printed regulation.")
    return draft


def _try_to_issue(user: User, submission: Submission, seen: str) -> None:
    vessel, authority, token = submission.vessel, authority_of(submission), new_token()
    draft, number, chain = (
        _confirmed_draft(user, submission, seen),
        _next_number(authority),
        Chain.objects.get(pk=vessel.pk),
    )
    content = draft | {
        "serial": f"{draft['date'][:4]}-{number:04d}",
        "issuer": str(user),
        "url": settings.URL + reverse("verify", args=[token]),
        "trail": {"number": chain.length, "digest": chain.head},
    }
    file = files.store(sign_letter(pages_of(submission, content), authority, content["serial"]))
    with transaction.atomic():
        lock(vessel)
        Organization.objects.select_for_update(no_key=True).get(pk=authority.pk)
        _confirmed_draft(user, submission, seen)
        if _next_number(authority) != number:
            return
        expires = date.fromisoformat(draft["expires"]) if draft["expires"] else None
        letter = submission.letters.create(
            authority=authority,
            number=number,
            content=content,
            file=file,
            issued_by=user,
            drafted=seen,
            token=token,
            expires=expires,
        )
        announce(user, letter, "issued", f"It supersedes letter {draft['supersedes']}." if draft["supersedes"] else "")


@transaction.atomic
def revoke_letter(user: User, letter: Letter, why: str) -> None:
    require_revoker(user, letter.submission)
    lock(letter.submission.vessel)
    letter.refresh_from_db()
    if not why.strip():
        raise Refused("Say why it is revoked.")
    if not letter.revoked:
        letter.revoked, letter.revoked_why = timezone.now(), why
        letter.save()
        announce(user, letter, "revoked", why)


def announce(user: User, letter: Letter, news: str, text: str) -> None:
    vessel = letter.submission.vessel
    log(vessel, user, f"Letter {letter.serial} of {letter.content['authority']} was {news}. {text}".strip(), letter)
    subject = f"{letter.content['name']}: stability letter {letter.serial} is {news}"
    notify(
        people_of(vessel, Role.ENGINEER, Role.MASTER, Role.OWNER), subject, reverse("vessel", args=[vessel.pk]), text
    )
