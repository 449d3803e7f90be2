"""Settings, from the environment. With none set, everything lives in the user's data folder."""

from typing import Any

import environ

from stability import assets
from stability.web.home import DEMO_MARK, home_folder, secret

env = environ.Env()

HOME = home_folder()
HOME.mkdir(mode=0o700, parents=True, exist_ok=True)
DEMO = (HOME / DEMO_MARK).exists()

SECRET_KEY = env.str("STABILITY_SECRET_KEY", "") or secret(HOME, "secret-key")
DEBUG = False
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *env.list("STABILITY_ALLOWED_HOSTS", default=[])]

INSTALLED_APPS = [
    "whitenoise.runserver_nostatic",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "crispy_forms",
    "crispy_bootstrap5",
    "stability.web.accounts",
    "stability.web.vessels",
    "stability.web.inclining",
    "stability.web.calculations",
    "stability.web.reviews",
    "stability.web.letters",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "stability.web.urls"
WSGI_APPLICATION = "stability.web.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [assets.TEMPLATES],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": assets.FILTERS,
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "stability.web.context.installation",
            ],
        },
    }
]
CRISPY_TEMPLATE_PACK = CRISPY_ALLOWED_TEMPLATE_PACKS = "bootstrap5"
CRISPY_FAIL_SILENTLY = False

database: dict[str, Any] = {"ENGINE": "django.db.backends.sqlite3", "NAME": HOME / "stability.sqlite3"}
if env.str("DATABASE_URL", ""):
    database = env.db_url("DATABASE_URL")
if database["ENGINE"].endswith("sqlite3"):
    # IMMEDIATE takes the write lock at the start, which stands in for the row locks that SQLite lacks.
    pragmas = "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL"
    database["OPTIONS"] = {"transaction_mode": "IMMEDIATE", "timeout": 30, "init_command": pragmas}
DATABASES = {"default": database}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "sign-in"
LOGIN_REDIRECT_URL = "fleet"
# Cookies do not tell ports apart, so a demo beside a real installation needs its own.
SESSION_COOKIE_NAME = "plumbline_demo" if DEMO else "plumbline"
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = env.bool("STABILITY_HTTPS", False)

USE_I18N = False
USE_TZ = True
TIME_ZONE = env.str("STABILITY_TIME_ZONE", "UTC")
FORMAT_MODULE_PATH = "stability.web.locale"

STATIC_URL = "/static/"
STATICFILES_DIRS = [assets.STATIC]
STATIC_ROOT = HOME / "static"
STATIC_ROOT.mkdir(exist_ok=True)
WHITENOISE_USE_FINDERS = True
MEDIA_ROOT = HOME / "files"
DATA_UPLOAD_MAX_MEMORY_SIZE = 25_000_000  # a pasted table
DATA_UPLOAD_MAX_NUMBER_FIELDS = 30_000

# The embedded broker is only a doorbell: a job's state is its row, and `serve` sends waiting jobs again at start.
EMBEDDED_BROKER = HOME / "broker.sqlite3"
CELERY_BROKER_URL = env.str("REDIS_URL", "") or f"sqla+sqlite:///{EMBEDDED_BROKER}"
CELERY_BROKER_TRANSPORT_OPTIONS = {} if env.str("REDIS_URL", "") else {"connect_args": {"timeout": 30}}
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_TASK_IGNORE_RESULT = True
JOB_HELPERS = env.int("STABILITY_JOB_HELPERS", 3)
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"console": {"class": "logging.StreamHandler"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}, "fontTools": {"level": "ERROR"}},
}
