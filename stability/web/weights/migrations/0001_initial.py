import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("vessels", "0002_due"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="WeightChange",
            fields=[
                ("id", models.UUIDField(primary_key=True, serialize=False)),
                ("day", models.DateField()),
                ("what", models.CharField(max_length=200)),
                (
                    "action",
                    models.CharField(
                        choices=[("add", "Added"), ("remove", "Removed"), ("move", "Moved")], max_length=10
                    ),
                ),
                ("weight", models.FloatField()),
                ("at", models.JSONField()),
                ("to", models.JSONField(null=True)),
                ("created", models.DateTimeField(auto_now_add=True)),
                ("struck", models.CharField(blank=True, max_length=300)),
                (
                    "author",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "vessel",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="weight_changes", to="vessels.vessel"
                    ),
                ),
            ],
            options={
                "ordering": ["day", "created"],
                "constraints": [
                    models.CheckConstraint(condition=models.Q(("weight__gt", 0)), name="weight_change_has_weight")
                ],
            },
        ),
    ]
