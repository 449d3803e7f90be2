import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0003_review_steps"),
        ("calculations", "0003_rechecks"),
        ("reviews", "0001_initial"),
        ("vessels", "0002_due"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Comment",
            fields=[
                ("id", models.UUIDField(primary_key=True, serialize=False)),
                ("number", models.PositiveIntegerField()),
                ("in_house", models.BooleanField()),
                ("section", models.CharField(max_length=200)),
                ("text", models.TextField()),
                ("created", models.DateTimeField(auto_now_add=True)),
                ("answer", models.TextField(blank=True)),
            ],
            options={
                "ordering": ["created"],
            },
        ),
        migrations.CreateModel(
            name="Decision",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("step", models.PositiveSmallIntegerField()),
                ("text", models.TextField(blank=True)),
                ("when", models.DateTimeField(auto_now_add=True)),
            ],
            options={
                "ordering": ["step"],
            },
        ),
        migrations.RemoveConstraint(
            model_name="submission",
            name="one_open_review",
        ),
        migrations.AddField(
            model_name="submission",
            name="basis",
            field=models.CharField(max_length=64, null=True),
        ),
        migrations.AddField(
            model_name="submission",
            name="draft",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="vessels.storedfile"
            ),
        ),
        migrations.AddField(
            model_name="submission",
            name="due",
            field=models.DateField(null=True),
        ),
        migrations.AddField(
            model_name="submission",
            name="excused",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="submission",
            name="explanations",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="submission",
            name="holder",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="held", to="accounts.organization"
            ),
        ),
        migrations.AddField(
            model_name="submission",
            name="kind",
            field=models.CharField(
                choices=[("procedure", "Test procedure"), ("test", "Test results"), ("booklet", "Booklet")],
                default="booklet",
                max_length=20,
            ),
        ),
        migrations.AddField(
            model_name="submission",
            name="page_count",
            field=models.PositiveIntegerField(null=True),
        ),
        migrations.AddField(
            model_name="submission",
            name="pages",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="vessels.storedfile"
            ),
        ),
        migrations.AddField(
            model_name="submission",
            name="paper",
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name="submission",
            name="reached",
            field=models.DateTimeField(null=True),
        ),
        migrations.AddField(
            model_name="submission",
            name="results",
            field=models.JSONField(null=True),
        ),
        migrations.AddField(
            model_name="submission",
            name="revision",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="submissions",
                to="vessels.revision",
            ),
        ),
        migrations.AddField(
            model_name="submission",
            name="route",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="submission",
            name="scan",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="vessels.storedfile"
            ),
        ),
        migrations.AddField(
            model_name="submission",
            name="step",
            field=models.PositiveSmallIntegerField(default=0),
        ),
        migrations.AddField(
            model_name="submission",
            name="with_comments",
            field=models.BooleanField(default=False),
        ),
        migrations.AlterField(
            model_name="submission",
            name="booklet",
            field=models.ForeignKey(
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="submissions",
                to="calculations.booklet",
            ),
        ),
        migrations.AlterField(
            model_name="submission",
            name="state",
            field=models.CharField(
                choices=[
                    ("open", "Waiting for review"),
                    ("returned", "Returned for revision"),
                    ("approved", "Approved"),
                    ("disapproved", "Disapproved"),
                    ("withdrawn", "Withdrawn"),
                ],
                default="open",
                max_length=20,
            ),
        ),
        migrations.AddConstraint(
            model_name="submission",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "open")), fields=("vessel", "kind"), name="one_open_of_a_kind"
            ),
        ),
        migrations.AddField(
            model_name="comment",
            name="answered_by",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
            ),
        ),
        migrations.AddField(
            model_name="comment",
            name="author",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
            ),
        ),
        migrations.AddField(
            model_name="comment",
            name="submission",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="comments", to="reviews.submission"
            ),
        ),
        migrations.AddField(
            model_name="decision",
            name="by",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
            ),
        ),
        migrations.AddField(
            model_name="decision",
            name="submission",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="decisions", to="reviews.submission"
            ),
        ),
        migrations.AddConstraint(
            model_name="comment",
            constraint=models.UniqueConstraint(
                fields=("submission", "in_house", "number"), name="comment_numbered_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="decision",
            constraint=models.UniqueConstraint(fields=("submission", "step"), name="step_passed_once"),
        ),
    ]
