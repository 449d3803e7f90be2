from django.db import migrations, models

ACTIONS = [("add", "Added"), ("remove", "Removed"), ("move", "Moved"), ("none", "No change of weight")]


class Migration(migrations.Migration):
    dependencies = [("weights", "0001_initial")]

    operations = [
        migrations.AddField("weightchange", "place", models.CharField(blank=True, max_length=200)),
        migrations.AddField("weightchange", "windage", models.JSONField(null=True)),
        migrations.AddField("weightchange", "opening", models.JSONField(null=True)),
        migrations.AlterField("weightchange", "action", models.CharField(choices=ACTIONS, max_length=10)),
        migrations.AlterField("weightchange", "weight", models.FloatField(null=True)),
        migrations.AlterField("weightchange", "at", models.JSONField(null=True)),
    ]
