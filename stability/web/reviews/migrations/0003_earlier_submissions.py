from datetime import timedelta

from django.apps.registry import Apps
from django.db import migrations


def fill_in(apps: Apps, _: object) -> None:
    """Each was a booklet that went straight to its authority."""
    for each in apps.get_model("reviews", "Submission").objects.select_related("booklet__revision").iterator(50):
        booklet = each.booklet
        each.revision, each.basis = booklet.revision, booklet.revision.fingerprint
        each.pages_id, each.draft_id, each.page_count = booklet.pages_id, booklet.draft_id, booklet.page_count
        each.route, each.holder_id = [{"name": "Review", "in_house": False}], each.authority_id
        each.reached, each.due = each.submitted, each.submitted.date() + timedelta(30)
        each.save()


class Migration(migrations.Migration):
    dependencies = [("reviews", "0002_routes_and_comments")]
    operations = [migrations.RunPython(fill_in)]
