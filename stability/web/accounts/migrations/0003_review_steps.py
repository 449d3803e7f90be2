import django.core.validators
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0002_logo"),
    ]

    operations = [
        migrations.AddField(
            model_name="organization",
            name="checks",
            field=models.TextField(
                blank=True,
                help_text="One step on each line. Its own reviewers pass each before anything goes to an authority.",
                max_length=400,
                verbose_name="in-house checks",
            ),
        ),
        migrations.AddField(
            model_name="organization",
            name="review_days",
            field=models.PositiveSmallIntegerField(
                default=30,
                validators=[django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(365)],
                verbose_name="days to answer",
            ),
        ),
        migrations.AddField(
            model_name="organization",
            name="review_steps",
            field=models.TextField(
                blank=True,
                help_text="As an authority: one step on each line, each taken by a different reviewer. If blank, there is one.",
                max_length=400,
                verbose_name="steps of its review",
            ),
        ),
    ]
