from django.db import migrations, models

KINDS = [
    ("criteria", "Criteria"),
    ("limits", "Limits"),
    ("booklet", "Booklet"),
    ("recheck-procedure", "Recheck Procedure"),
    ("recheck-test", "Recheck Test"),
    ("recheck-booklet", "Recheck Booklet"),
    ("recheck-upgrade", "Recheck Upgrade"),
    ("test-paper", "Test Paper"),
    ("weight-history", "Weight History"),
]


class Migration(migrations.Migration):
    dependencies = [("calculations", "0006_revision_letters")]

    operations = [
        migrations.RemoveConstraint("job", "job_open_once"),
        migrations.AddField("job", "subject", models.CharField(blank=True, db_index=True, default="", max_length=120)),
        migrations.AlterField("job", "kind", models.CharField(choices=KINDS, max_length=20)),
        migrations.AddConstraint(
            "job",
            models.UniqueConstraint(
                condition=models.Q(("state__in", ["waiting", "running"])),
                fields=("revision", "kind", "subject"),
                name="job_open_once",
            ),
        ),
    ]
