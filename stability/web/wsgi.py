import os
from importlib import import_module

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "stability.web.settings")
application = get_wsgi_application()
# Now, so that no tablet waits for it.
import_module("stability.web.urls")
