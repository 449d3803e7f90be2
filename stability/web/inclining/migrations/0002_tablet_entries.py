from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("inclining", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="entry",
            name="device",
            field=models.CharField(blank=True, max_length=300),
        ),
        migrations.AddField(
            model_name="entry",
            name="files",
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name="entry",
            name="item",
            field=models.CharField(blank=True, max_length=200),
        ),
        migrations.AddField(
            model_name="entry",
            name="recorder",
            field=models.CharField(blank=True, max_length=300),
        ),
        migrations.AddField(
            model_name="entry",
            name="supersedes",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="entry",
            name="taken",
            field=models.DateTimeField(null=True),
        ),
    ]
