from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("calculations", "0002_limits_and_pieces"),
    ]

    operations = [
        migrations.AlterField(
            model_name="job",
            name="kind",
            field=models.CharField(
                choices=[
                    ("criteria", "Criteria"),
                    ("limits", "Limits"),
                    ("booklet", "Booklet"),
                    ("recheck-procedure", "Recheck Procedure"),
                    ("recheck-test", "Recheck Test"),
                    ("recheck-booklet", "Recheck Booklet"),
                ],
                max_length=20,
            ),
        ),
    ]
