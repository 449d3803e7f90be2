"""The environment variables that an installation is set by. A wrong one is named, and its value never printed."""

import os
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated, Any, Literal
from urllib.parse import parse_qsl, urlencode, urlsplit
from zoneinfo import available_timezones

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, Json, ValidationError

from stability.naval.errors import InputError, suggestion

PREFIX, UNPREFIXED = "STABILITY_", ("database_url", "redis_url", "email_url")


def _address(*schemes: str, example: str) -> AfterValidator:
    def check(text: str) -> str:
        try:
            parts = urlsplit(text)
            is_sound = parts.scheme in schemes and parts.port != 0
        except ValueError:
            is_sound = False
        is_sound = is_sound and (schemes[0] != "http" or bool(parts.hostname))
        if not is_sound or (schemes[0] == "https" and (not parts.hostname or parts.path.strip("/") or parts.query)):
            raise ValueError(f"it must be like {example}")
        return text

    return AfterValidator(check)


def redis_with_tls(url: str) -> tuple[str, dict[str, Any] | None]:
    """The address less its `ssl_` options, and those options. Left in it, they would take the place of the checks."""
    address, _, query = url.partition("?")
    options = dict(parse_qsl(query))
    tls = {name: options.pop(name) for name in list(options) if name.startswith("ssl_")}
    if not tls and urlsplit(url).scheme != "rediss":
        return url, None
    demands = tls.get("ssl_cert_reqs", "required").lower().removeprefix("cert_")
    if demands != "required" or tls.get("ssl_check_hostname", "true").lower() != "true":
        raise ValueError("the certificate is always checked. For a private authority, end it with ?ssl_ca_certs=FILE")
    for name in ("ssl_ca_certs", "ssl_certfile", "ssl_keyfile"):
        if name in tls and not (os.access(tls[name], os.R_OK) and Path(tls[name]).is_file()):
            raise ValueError(f"its {name} must be a file that can be read")
    checks = {"ssl_cert_reqs": "required", "ssl_check_hostname": True}
    return f"{address}?{urlencode(options)}" if options else address, tls | checks


def _checks_certificate(url: str) -> str:
    redis_with_tls(url)
    return url


def _zone(name: str) -> str:
    if name != "UTC" and name not in available_timezones():
        raise ValueError("it must be a time zone, like America/New_York")
    return name


def _storage(name: str) -> str:
    try:
        is_found = "." in name and find_spec(name.rpartition(".")[0])
    except (ImportError, ValueError):
        is_found = False
    if not is_found:
        raise ValueError("it must be the dotted path of a Django storage class that is installed")
    return name


class Environment(BaseModel):
    model_config = ConfigDict(alias_generator=lambda name: ("" if name in UNPREFIXED else PREFIX) + name.upper())

    home: str = ""
    url: Annotated[str, _address("https", "http", example="https://stability.example.org, with no path")] = ""
    tablet_url: Annotated[str, _address("https", "http", example="https://office.local:8000, with no path")] = ""
    secret_key: str = ""
    allowed_hosts: str = ""
    https: bool = False
    proxy: bool = False
    time_zone: Annotated[str, AfterValidator(_zone)] = "UTC"
    database_url: Annotated[
        str, _address("postgres", "postgresql", "psql", "pgsql", "sqlite", example="postgres://user:password@host/name")
    ] = ""
    redis_url: Annotated[
        str,
        _address("redis", "rediss", "redis+socket", example="redis://host:6379/0"),
        AfterValidator(_checks_certificate),
    ] = ""
    email_url: Annotated[str, _address("smtp", "smtp+tls", "smtp+ssl", example="smtp+tls://user:password@host:587")] = (
        ""
    )
    mail_from: Annotated[str, Field(pattern=r"^[^\r\n]*\S@\S[^\r\n]*$")] = ""
    storage: Annotated[str, AfterValidator(_storage)] = "stability.web.storage.DurableStorage"
    storage_options: Json[dict[str, Any]] = {}
    client_silence: Annotated[float, Field(ge=1, le=3600)] = 60
    timestamp_url: Annotated[str, _address("http", "https", example="https://timestamps.example.org/tsr")] = ""
    timestamp_seconds: Annotated[float, Field(gt=0, le=60)] = 10
    job_helpers: Annotated[int, Field(ge=0, le=64)] = 3
    job_minutes: Annotated[float, Field(gt=0, le=1440)] = 15
    job_megabytes: Annotated[int, Field(ge=50)] = 3000
    paper_wait: Annotated[float, Field(ge=0, le=600)] = 45
    job_silence: Annotated[float, Field(ge=2, le=3600)] = 60
    log: Literal["text", "json"] = "text"
    log_level: Literal["DEBUG", "INFO", "WARNING", "ERROR"] = "WARNING"


def read_environment(given: Mapping[str, str] = os.environ) -> Environment:
    try:
        found = Environment.model_validate({name: value for name, value in given.items() if value})
    except ValidationError as error:
        causes = (f"{each['loc'][0]} is wrong: {each['msg'].removeprefix('Value error, ')}" for each in error.errors())
        raise InputError(*causes) from None
    if found.proxy and not found.url.startswith("https://"):
        raise InputError("STABILITY_URL is wrong: with STABILITY_PROXY, it must be the proxy's https:// address")
    if found.email_url and not found.mail_from:
        raise InputError("STABILITY_MAIL_FROM is missing: with EMAIL_URL, give the address that mail comes from")
    return found


def strays(given: Mapping[str, str] = os.environ) -> list[str]:
    known = [str(field.alias) for field in Environment.model_fields.values()]
    unknown = sorted(name for name in given if name.startswith(PREFIX) and name not in known)
    return [f"{name} is not a setting. {suggestion(name, known)}" for name in unknown]
