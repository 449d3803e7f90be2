from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("vessels", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="vessel",
            name="due",
            field=models.CharField(blank=True, max_length=10),
        ),
    ]
