"""Clients that behave as tablets do at the edge of the Wi-Fi, and a count of what a server holds for them."""

import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager

import psutil

TOKEN = "a" * 32


def form_head(path, length=None):
    framing = "Transfer-Encoding: chunked" if length is None else f"Content-Length: {length}"
    lines = [f"POST {path} HTTP/1.1", "Host: localhost", f"Cookie: csrftoken={TOKEN}", f"X-CSRFToken: {TOKEN}"]
    lines += ["Referer: https://localhost/", "Content-Type: application/x-www-form-urlencoded", framing]
    return "\r\n".join([*lines, "", ""]).encode()


def connect(port, trust=None, saying=b""):
    client = socket.create_connection(("127.0.0.1", port), timeout=60)
    client = trust.wrap_socket(client, server_hostname="localhost") if trust else client
    client.sendall(saying)
    return client


def status_of(client):
    with client.makefile("rb") as answer:
        return int(answer.readline().split()[1])


@contextmanager
def stalled(count, port, trust=None, saying=b""):
    with ExitStack() as stack:
        yield [stack.enter_context(connect(port, trust, saying)) for _ in range(count)]


def peers(process):
    """For it and each of its descendants, the ports at the far ends of its connections."""
    parent = psutil.Process(process.pid)
    family = [parent, *parent.children(recursive=True)]
    return [[each.raddr.port for each in member.net_connections("tcp") if each.raddr] for member in family]


def held(process, clients):
    return {each.getsockname()[1] for each in clients} & {port for ports in peers(process) for port in ports}


def burst(office, visitor, requests):
    """Gives the most connections to PostgreSQL that any web process then holds."""
    with ThreadPoolExecutor(requests) as threads:
        list(threads.map(visitor.get, ["/ready/"] * requests))
    database = int(office.database.url.rpartition(":")[2].partition("/")[0])
    return max(ports.count(database) for ports in peers(office.running["web"][0]))
