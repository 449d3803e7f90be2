"""What stands between Granian and Django, so that no thread of Django's ever waits for a client.

A request is taken in whole before a thread is given to it, and its answer is made whole before it is sent. The threads
are few and never end, so neither do their database connections grow in number.
"""

import asyncio
import socket
import sys
from collections.abc import Awaitable, Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from io import BytesIO
from tempfile import SpooledTemporaryFile
from typing import IO, Any

import psutil
from django.core.handlers.wsgi import WSGIRequest

from stability.formats.limits import FILE_BYTES
from stability.web.refusals import explained, refusal

THREADS = 8
MOST_BYTES = 2 * FILE_BYTES
IN_MEMORY = 1_000_000  # a longer request waits in a temporary file
TOO_LARGE = f"The upload is over the limit of {MOST_BYTES // 10**6} MB, so nothing was changed. Send it in parts."
CUT_SHORT = "The upload stopped before its end, so nothing was changed. Send it again."

Message = dict[str, Any]
Receive = Callable[[], Awaitable[Message]]
Answer = tuple[int, Iterable[tuple[str, str]], bytes]


class Front:
    """An ASGI application that serves a WSGI one. A client may be silent for `patience` seconds at a time."""

    def __init__(self, application: Callable[..., Any], patience: float) -> None:
        self.application, self.patience = application, patience
        self.threads, self.is_new = ThreadPoolExecutor(THREADS, "request"), True

    async def __call__(self, scope: Message, receive: Receive, send: Callable[[Message], Awaitable[None]]) -> None:
        if self.is_new:
            # Granian's sockets do not exist any sooner.
            self.is_new = False
            _drop_those_who_stop_reading(int(scope["server"][1]), self.patience)
        environ = _environ_of(scope)
        with SpooledTemporaryFile(IN_MEMORY) as body:
            if refused := await self._take_in(receive, body, int(environ.get("CONTENT_LENGTH", 0))):
                response = refusal(WSGIRequest(environ), *refused)
                answer: Answer = response.status_code, [*response.items(), ("Connection", "close")], response.content
            else:
                # Django reads only as far as the stated length, which a chunked request lacks.
                environ |= {"wsgi.input": body, "CONTENT_LENGTH": str(body.tell())}
                body.seek(0)
                answer = await asyncio.get_running_loop().run_in_executor(self.threads, self._answer, environ)
        status, headers, content = answer
        encoded = [(name.encode("latin-1"), value.strip().encode("latin-1")) for name, value in headers]
        await send({"type": "http.response.start", "status": status, "headers": encoded})
        await send({"type": "http.response.body", "body": content})

    async def _take_in(self, receive: Receive, body: IO[bytes], stated: int) -> tuple[str, int] | None:
        """Gives the cause and the status, if the request is refused."""
        try:
            while max(stated, body.tell()) <= MOST_BYTES:
                async with asyncio.timeout(self.patience):
                    message = await receive()
                if message["type"] == "http.disconnect":
                    return CUT_SHORT, 400
                body.write(message["body"])
                if not message.get("more_body"):
                    body.flush()
                    return (CUT_SHORT, 400) if body.tell() < stated else None
        except TimeoutError:
            return CUT_SHORT, 408
        except OSError as error:
            # Closing tries the write again.
            with suppress(OSError):
                body.close()
            if found := explained(error):
                return found
            raise
        return TOO_LARGE, 413

    def _answer(self, environ: Message) -> Answer:
        begun: list[Any] = []
        response = self.application(environ, lambda *given: begun.extend(given))
        try:
            content = b"".join(response)
        finally:
            response.close()
        return int(begun[0][:3]), begun[1], content


def _environ_of(scope: Message) -> Message:
    environ = {
        "REQUEST_METHOD": scope["method"],
        "SCRIPT_NAME": "",
        "PATH_INFO": scope["path"].encode().decode("latin-1"),
        "QUERY_STRING": scope["query_string"].decode("latin-1"),
        "SERVER_PROTOCOL": f"HTTP/{scope['http_version']}",
        "SERVER_NAME": scope["server"][0],
        "SERVER_PORT": str(scope["server"][1]),
        "REMOTE_ADDR": scope["client"][0],
        "wsgi.url_scheme": scope["scheme"],
        "wsgi.input": BytesIO(),
        "wsgi.errors": sys.stderr,
    }
    for name, value in scope["headers"]:
        # With an underscore, a client's header would pass for one that the proxy vouches for.
        if b"_" not in name:
            key, text = name.decode("latin-1").upper().replace("-", "_"), value.decode("latin-1")
            key = key if key in ("CONTENT_TYPE", "CONTENT_LENGTH") else f"HTTP_{key}"
            if key in environ and key != "CONTENT_LENGTH":
                text = environ[key] + ("; " if key == "HTTP_COOKIE" else ",") + text
            environ[key] = text
    if environ.get("HTTP_HOST") == "":  # as Granian gives it for HTTP/1.0, which some monitors speak
        del environ["HTTP_HOST"]
    return environ


def _drop_those_who_stop_reading(port: int, patience: float) -> None:
    """Granian has no limit on a write, but Linux has. Each new connection takes it from the listening socket."""
    if sys.platform == "linux":
        for each in psutil.Process().net_connections("tcp"):
            if each.laddr.port == port:
                with suppress(OSError), socket.fromfd(each.fd, each.family, each.type) as copy:
                    copy.setsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT, round(1000 * patience))
