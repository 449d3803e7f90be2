"""Settings, from the environment. With none set, everything lives in the user's data folder."""

from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

import environ

from stability import assets
from stability.formats.limits import ZIP_ENTRIES
from stability.web.environment import read_environment, redis_with_tls
from stability.web.home import DEMO_MARK, home_folder, secret

env = read_environment()

HOME = home_folder()
HOME.mkdir(mode=0o700, parents=True, exist_ok=True)
DEMO = (HOME / DEMO_MARK).exists()

SECRET_KEY = env.secret_key or secret(HOME, "secret-key")
DEBUG = False
# Links in letters and mail come from this, and never from a request's own word.
URL = env.url.rstrip("/") or "http://127.0.0.1:8000"
TABLET_URL = env.tablet_url.rstrip("/") or URL
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *(str(urlsplit(each).hostname) for each in (URL, TABLET_URL))]
ALLOWED_HOSTS += [name.strip() for name in env.allowed_hosts.split(",") if name.strip()]
CSRF_TRUSTED_ORIGINS = [URL] if env.url else []

PROXY = SECURE_SSL_REDIRECT = SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = env.proxy
SECURE_HSTS_SECONDS = 365 * 86400 if PROXY else 0
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if PROXY else None
SECURE_REDIRECT_EXEMPT = ["^health/$", "^ready/$"]

INSTALLED_APPS = [
    "whitenoise.runserver_nostatic",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "django_otp",
    "django_otp.plugins.otp_totp",
    "django_otp.plugins.otp_static",
    "crispy_forms",
    "crispy_bootstrap5",
    "stability.web.accounts",
    "stability.web.vessels",
    "stability.web.inclining",
    "stability.web.calculations",
    "stability.web.reviews",
    "stability.web.letters",
    "stability.web.weights",
    "stability.web.notices",
    "stability.web.audit",
    "stability.web.operations",
]
MIDDLEWARE = [
    "stability.web.operations.middleware.RequestLog",
    "django.middleware.security.SecurityMiddleware",
    "csp.middleware.CSPMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "stability.web.screening.ScreeningMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_otp.middleware.OTPMiddleware",
    "stability.web.accounts.codes.SecondStep",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "stability.web.accounts.zones.remember_zone",
    "stability.web.refusals.RefusalMiddleware",
    "axes.middleware.AxesMiddleware",
]
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        **{name: ["'none'"] for name in ("default-src", "base-uri", "frame-ancestors")},
        **{f"{kind}-src": ["'self'"] for kind in ("script", "style", "font", "connect", "manifest", "worker")},
        "img-src": ["'self'", "data:", "blob:"],
        "form-action": ["'self'"],
    }
}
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
if env.database_url:
    database = environ.Env.db_url_config(env.database_url)
if database["ENGINE"].endswith("sqlite3"):
    # IMMEDIATE takes the write lock at the start, which stands in for the row locks that SQLite lacks.
    pragmas = "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL"
    database["OPTIONS"] = {"transaction_mode": "IMMEDIATE", "timeout": 30, "init_command": pragmas}
else:
    database["OPTIONS"] = {"connect_timeout": 5, **database.get("OPTIONS", {})}
database |= {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
DATABASES = {"default": database}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
# By name and address together, so that a stranger cannot lock a recorder out on the day of a test.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT, AXES_COOLOFF_TIME = 5, timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = AXES_VERBOSE = False
AXES_SENSITIVE_PARAMETERS = [
    f"{form}{key}" for form in ("", "profile-", "token-", "no_codes-") for key in ("password", "code")
]
AXES_CLIENT_IP_CALLABLE = "stability.web.accounts.access.client_address"
AXES_LOCKOUT_TEMPLATE = "accounts/locked.html"
OTP_TOTP_ISSUER = "Plumbline"
PASSWORD_RESET_TIMEOUT = 86400
LOGIN_URL = LOGOUT_REDIRECT_URL = "sign-in"
LOGIN_REDIRECT_URL = "fleet"
# Cookies do not tell ports apart, so a demo beside a real installation needs its own.
SESSION_COOKIE_NAME = "plumbline_demo" if DEMO else "plumbline"
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = env.https or PROXY

USE_I18N = False
USE_TZ = True
TIME_ZONE = env.time_zone
FORMAT_MODULE_PATH = "stability.web.locale"

STATIC_URL = "/static/"
STATICFILES_DIRS = [assets.STATIC]
STATIC_ROOT = HOME / "static"
STATIC_ROOT.mkdir(exist_ok=True)
WHITENOISE_USE_FINDERS = True
MEDIA_ROOT = HOME / "files"
STORAGES = {
    "default": {"BACKEND": env.storage, "OPTIONS": env.storage_options},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
DATA_UPLOAD_MAX_MEMORY_SIZE = 25_000_000  # a pasted table
DATA_UPLOAD_MAX_NUMBER_FIELDS = 30_000
DATA_UPLOAD_MAX_NUMBER_FILES = ZIP_ENTRIES
FILE_UPLOAD_HANDLERS = ["stability.web.spooling.SmallFilesInMemory"]
UPLOADS_IN_MEMORY = 25_000_000  # of one request's files

SENDS_MAIL = bool(env.email_url) and not DEMO
if SENDS_MAIL:
    globals().update(environ.Env.email_url_config(env.email_url))
DEFAULT_FROM_EMAIL, EMAIL_TIMEOUT = env.mail_from, 20

EMBEDDED_BROKER = HOME / "broker.sqlite3"
redis_url, CELERY_BROKER_USE_SSL = redis_with_tls(env.redis_url)
CELERY_BROKER_URL = redis_url or f"sqla+sqlite:///{EMBEDDED_BROKER}"
# A page must not wait long for a broker that is down. A worker waits for as long as it takes.
impatient: dict[str, Any] = {"max_retries": 0, "socket_connect_timeout": 2, "socket_timeout": 5}
CELERY_BROKER_TRANSPORT_OPTIONS = impatient if env.redis_url else {"connect_args": {"timeout": 30}}
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = CELERY_WORKER_HIJACK_ROOT_LOGGER = False
TIMESTAMP_URL, TIMESTAMP_SECONDS = env.timestamp_url, env.timestamp_seconds

JOB_HELPERS, JOB_MEGABYTES = env.job_helpers, env.job_megabytes
PAPER_WAIT = env.paper_wait
JOB_TIME, JOB_SILENCE = timedelta(minutes=env.job_minutes), timedelta(seconds=env.job_silence)

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "text": {"format": "{levelname} {name}: {message}", "style": "{"},
        "json": {
            "()": "pythonjsonlogger.json.JsonFormatter",
            "fmt": "%(levelname)s %(name)s %(process)d %(message)s",
            "timestamp": True,
        },
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": env.log}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "stability": {"level": env.log_level},
        "django.request": {"level": "ERROR"},
        "axes": {"level": "WARNING"},
        "fontTools": {"level": "ERROR"},
    },
}
