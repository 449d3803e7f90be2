from django.db import migrations, models

import stability.web.letters.models


class Migration(migrations.Migration):
    dependencies = [
        ("letters", "0003_earlier_letters"),
    ]

    operations = [
        migrations.AlterField(
            model_name="letter",
            name="token",
            field=models.CharField(default=stability.web.letters.models.new_token, max_length=40, unique=True),
        ),
    ]
