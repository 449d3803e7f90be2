import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0003_review_steps"),
        ("letters", "0001_initial"),
        ("reviews", "0002_routes_and_comments"),
    ]

    operations = [
        migrations.CreateModel(
            name="Draft",
            fields=[
                (
                    "submission",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="reviews.submission",
                    ),
                ),
                ("edits", models.JSONField(default=dict)),
            ],
        ),
        migrations.AddField(
            model_name="letter",
            name="drafted",
            field=models.CharField(blank=True, max_length=64),
        ),
        migrations.AddField(
            model_name="letter",
            name="expires",
            field=models.DateField(null=True),
        ),
        migrations.AddField(
            model_name="letter",
            name="revoked",
            field=models.DateTimeField(null=True),
        ),
        migrations.AddField(
            model_name="letter",
            name="revoked_why",
            field=models.TextField(blank=True),
        ),
        migrations.AddField(
            model_name="letter",
            name="token",
            field=models.CharField(max_length=40, null=True),
        ),
        migrations.AlterField(
            model_name="letter",
            name="submission",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="letters", to="reviews.submission"
            ),
        ),
        migrations.CreateModel(
            name="SigningKey",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("fingerprint", models.CharField(max_length=64)),
                ("subject", models.TextField()),
                ("packed", models.TextField(blank=True)),
                ("created", models.DateTimeField(auto_now_add=True)),
                (
                    "organization",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="keys",
                        to="accounts.organization",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
    ]
