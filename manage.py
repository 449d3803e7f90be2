#!/usr/bin/env python
"""Django's administrative commands, on the installation in STABILITY_HOME."""

import os
import sys

from django.core.management import execute_from_command_line

from stability.naval.errors import InputError
from stability.web.environment import read_environment

if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "stability.web.settings")
    try:
        read_environment()
    except InputError as error:
        sys.exit(str(error))
    execute_from_command_line(sys.argv)
