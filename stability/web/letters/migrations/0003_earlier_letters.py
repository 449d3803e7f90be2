from secrets import token_urlsafe

from django.apps.registry import Apps
from django.db import migrations


def give_tokens(apps: Apps, _: object) -> None:
    letters = apps.get_model("letters", "Letter").objects
    for key in list(letters.values_list("pk", flat=True)):
        letters.filter(pk=key).update(token=token_urlsafe(18))


class Migration(migrations.Migration):
    dependencies = [("letters", "0002_drafts_and_keys")]
    operations = [migrations.RunPython(give_tokens)]
