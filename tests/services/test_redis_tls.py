"""`rediss://`, against a real Redis with a good certificate, another's, and one for another name."""

import json
import re
import subprocess

import pytest

from stability.naval.errors import InputError
from stability.web.environment import read_environment, redis_with_tls
from tests.server import Daemon, Visitor, free_port, serving, wait_for


def self_signed(folder, name, address):
    words = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2"
    words += f" -subj /CN={name} -addext subjectAltName={address} -keyout {name}.key -out {name}.crt"
    subprocess.run(words.split(), cwd=folder, check=True, capture_output=True)
    return (folder / f"{name}.crt").read_text()


def redis_as(folder, name, port):
    words = f"redis-server --bind 127.0.0.1 --port 0 --tls-port {port} --tls-auth-clients no"
    words += f" --tls-cert-file {name}.crt --tls-key-file {name}.key"
    ask = ["redis-cli", "-p", str(port), "--tls", "--cacert", folder / f"{name}.crt"]
    return Daemon(f"rediss://127.0.0.1:{port}/0", [*words.split(), "--save", ""], [*ask, "ping"], {"cwd": folder})


def clients_of(broker):
    return subprocess.check_output([*broker.ready[:-1], "client", "list"], text=True)


def test_only_a_redis_with_a_trusted_certificate_for_its_name_is_spoken_to(tmp_path):
    port, authority = free_port(), tmp_path / "authority.crt"
    authority.write_text(self_signed(tmp_path, "good", "IP:127.0.0.1") + self_signed(tmp_path, "misnamed", "DNS:other"))
    self_signed(tmp_path, "stranger", "IP:127.0.0.1")
    good = redis_as(tmp_path, "good", port)
    with good, serving(tmp_path / "home", REDIS_URL=f"{good.url}?ssl_ca_certs={authority}") as server:

        def has_queue():
            return json.loads(Visitor(server.url).get("/ready/"))["queue"]

        assert has_queue()
        wait_for(lambda: "cmd=brpop" in clients_of(good), "a worker to listen")
        good.stop()
        for name, cause in (("stranger", "self-signed certificate"), ("misnamed", "IP address mismatch")):
            with redis_as(tmp_path, name, port) as broker:
                assert not has_queue()
                assert cause in server.log.read_text()
                assert set(re.findall(r"cmd=(\S+)", clients_of(broker))) - {"NULL"} == {"client|list"}


def test_the_checks_are_made_with_no_option_given():
    checks = {"ssl_cert_reqs": "required", "ssl_check_hostname": True}
    assert redis_with_tls("rediss://host/0") == ("rediss://host/0", checks)
    assert redis_with_tls("rediss://host/0?ssl_cert_reqs=CERT_REQUIRED&a=1") == ("rediss://host/0?a=1", checks)
    assert redis_with_tls("redis://host/0?a=1") == ("redis://host/0?a=1", None)


@pytest.mark.parametrize("option", ["ssl_cert_reqs=none", "ssl_check_hostname=false", "ssl_ca_certs=missing.crt"])
def test_the_checks_cannot_be_turned_off(option):
    with pytest.raises(InputError, match=r"REDIS_URL is wrong: .*ssl_ca_certs") as caught:
        read_environment({"REDIS_URL": f"rediss://:hunter2@127.0.0.1/0?{option}"})
    assert "hunter2" not in str(caught.value)
