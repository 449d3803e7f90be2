from collections.abc import Iterator
from typing import Any

from django.apps.registry import Apps
from django.db import migrations

from stability.web.audit.digests import link, name_of, seal_of


def _happenings(apps: Apps, vessel: Any) -> Iterator[tuple[Any, Any, str, Any]]:
    for row in vessel.revisions.all():
        yield row.created, row.author, f"Revision {row.number}: {row.note}", row
    for row in apps.get_model("calculations", "Booklet").objects.filter(revision__vessel=vessel):
        yield row.created, row.job.requested_by, f"Generated the booklet of revision {row.revision.number}", row
    for row in vessel.submissions.all():
        paper = f"of revision {row.revision.number}"
        yield row.submitted, row.submitted_by, f"Submitted her booklet {paper} to {row.authority.name}", row
        if row.decided:
            yield row.decided, row.decided_by, f"Booklet {paper}: {row.state}. {row.comment}".strip(), row
        for letter in row.letters.all():
            yield letter.issued, letter.issued_by, f"Letter {letter.content['serial']} was issued.", letter


def begin_trails(apps: Apps, _: object) -> None:
    chains, event_model = apps.get_model("audit", "Chain").objects, apps.get_model("audit", "Event")
    for vessel in apps.get_model("vessels", "Vessel").objects.all():
        chain = chains.create(pk=vessel.pk)
        for when, user, what, row in sorted(_happenings(apps, vessel), key=lambda each: each[0]):
            chain.length += 1
            event = event_model(chain=chain, number=chain.length, when=when, who=user.username)
            event.what, event.record, event.seal = f"{what} (from earlier records)", name_of(row), seal_of(row)
            event.digest = chain.head = link(chain.head, event)
            event.save()
        chain.save()


class Migration(migrations.Migration):
    dependencies = [("audit", "0001_initial"), ("reviews", "0004_required_fields"), ("letters", "0004_unique_tokens")]
    operations = [migrations.RunPython(begin_trails)]
