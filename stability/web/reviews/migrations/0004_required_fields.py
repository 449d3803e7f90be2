import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0003_review_steps"),
        ("reviews", "0003_earlier_submissions"),
        ("vessels", "0002_due"),
    ]

    operations = [
        migrations.AlterField(
            model_name="submission",
            name="basis",
            field=models.CharField(max_length=64),
        ),
        migrations.AlterField(
            model_name="submission",
            name="draft",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="vessels.storedfile"
            ),
        ),
        migrations.AlterField(
            model_name="submission",
            name="due",
            field=models.DateField(),
        ),
        migrations.AlterField(
            model_name="submission",
            name="holder",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="held", to="accounts.organization"
            ),
        ),
        migrations.AlterField(
            model_name="submission",
            name="page_count",
            field=models.PositiveIntegerField(),
        ),
        migrations.AlterField(
            model_name="submission",
            name="pages",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to="vessels.storedfile"
            ),
        ),
        migrations.AlterField(
            model_name="submission",
            name="revision",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="submissions", to="vessels.revision"
            ),
        ),
    ]
