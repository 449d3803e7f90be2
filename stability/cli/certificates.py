"""Certificates for serving tablets over HTTPS on a local network.

The installation is its own authority. A tablet that trusts it must not thereby trust it for anyone else's site, so the
authority is good only for private addresses and local names.
"""

import os
import re
import socket
import ssl
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from ipaddress import ip_address, ip_network
from pathlib import Path

import ifaddr
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID

from stability.naval.errors import InputError
from stability.web.home import AUTHORITY

NETWORKS = [
    ip_network(text)
    for text in ("10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "100.64.0.0/10", "127.0.0.0/8", "::1/128", "fc00::/7")
]
DOMAINS = ("localhost", "local", "lan", "internal", "home.arpa")
AUTHORITY_DAYS, SERVER_DAYS = 3650, 365
PEM = serialization.Encoding.PEM


def is_local(name: str) -> bool:
    with suppress(ValueError):
        return any(ip_address(name) in network for network in NETWORKS)
    return bool(re.fullmatch(r"[a-z0-9.-]+", name)) and any(f".{name}".endswith(f".{end}") for end in DOMAINS)


def own_addresses() -> list[str]:
    """This machine's, on its private networks."""
    found = (each.ip for adapter in ifaddr.get_adapters() for each in adapter.ips if isinstance(each.ip, str))
    return [address for address in dict.fromkeys(found) if is_local(address) and not ip_address(address).is_loopback]


def machine_name() -> str:
    """The name that it answers to on its own network, by multicast DNS. Empty if its host name cannot make one."""
    name = f"{socket.gethostname().split('.')[0].lower()}.local"
    return name if is_local(name) and name != "localhost.local" else ""


def names_in(certificate: Path) -> list[str]:
    """Less any with a wildcard."""
    with suppress(ValueError, x509.ExtensionNotFound):
        extensions = x509.load_pem_x509_certificate(certificate.read_bytes()).extensions
        names = extensions.get_extension_for_class(x509.SubjectAlternativeName).value.get_values_for_type(x509.DNSName)
        return [name for name in names if "*" not in name]
    return []


def _write_key(path: Path, key: ec.EllipticCurvePrivateKey) -> None:
    content = key.private_bytes(PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    with os.fdopen(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), "wb") as file:
        file.write(content)


def _begun(name: str, key: ec.EllipticCurvePrivateKey, days: int, is_authority: bool) -> x509.CertificateBuilder:
    now = datetime.now(UTC)
    usage = x509.KeyUsage(not is_authority, False, False, False, False, is_authority, is_authority, False, False)
    return (
        x509.CertificateBuilder(serial_number=x509.random_serial_number(), public_key=key.public_key())
        .subject_name(_named(name))
        .not_valid_before(now - timedelta(days=2))  # a tablet's clock may be behind
        .not_valid_after(now + timedelta(days))
        .add_extension(x509.BasicConstraints(is_authority, 0 if is_authority else None), critical=True)
        .add_extension(usage, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
    )


def _named(name: str) -> x509.Name:
    return x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, name)])


def _authority(home: Path) -> tuple[x509.Certificate, ec.EllipticCurvePrivateKey]:
    path, key_path = home / AUTHORITY, (home / AUTHORITY).with_suffix(".key")
    if not path.exists():
        key, name = ec.generate_private_key(ec.SECP256R1()), f"Plumbline local authority {os.urandom(3).hex()}"
        within = [*map(x509.IPAddress, NETWORKS), *map(x509.DNSName, DOMAINS)]
        builder = _begun(name, key, AUTHORITY_DAYS, True).add_extension(x509.NameConstraints(within, None), True)
        _write_key(key_path, key)
        path.write_bytes(builder.issuer_name(_named(name)).sign(key, hashes.SHA256()).public_bytes(PEM))
    try:
        certificate = x509.load_pem_x509_certificate(path.read_bytes())
        loaded = serialization.load_pem_private_key(key_path.read_bytes(), None)
        if not isinstance(loaded, ec.EllipticCurvePrivateKey) or certificate.not_valid_after_utc < datetime.now(UTC):
            raise ValueError
    except (OSError, ValueError) as error:
        raise InputError(
            f"{path} has expired, or it or its key is damaged. Delete it, and trust the new one."
        ) from error
    return certificate, loaded


def issue(home: Path, *hosts: str) -> tuple[list[Path], str]:
    """A certificate for today's addresses, its key, and the fingerprint of the authority, which stays the same."""
    for host in hosts:
        if not is_local(host.lower()):
            raise InputError(f"{host} is not a private address or a local name. For it, give --certificate and --key.")
    (home / AUTHORITY).parent.mkdir(mode=0o700, exist_ok=True)
    (authority, signer), key = _authority(home), ec.generate_private_key(ec.SECP256R1())
    wanted = [*map(str.lower, hosts), "localhost", "127.0.0.1", "::1", machine_name(), *own_addresses()]
    names = list[x509.GeneralName]()
    for name in filter(is_local, dict.fromkeys(wanted)):
        try:
            names.append(x509.IPAddress(ip_address(name)))
        except ValueError:
            names.append(x509.DNSName(name))
    certificate = (
        _begun("Plumbline server", key, SERVER_DAYS, False)
        .issuer_name(authority.subject)
        .add_extension(x509.SubjectAlternativeName(names), critical=False)
        .add_extension(x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH]), critical=False)
        .add_extension(x509.AuthorityKeyIdentifier.from_issuer_public_key(signer.public_key()), critical=False)
        .sign(signer, hashes.SHA256())
    )
    path, key_path = (home / AUTHORITY).with_name("server.crt"), (home / AUTHORITY).with_name("server.key")
    _write_key(key_path, key)
    path.write_bytes(certificate.public_bytes(PEM))
    return [path, key_path], authority.fingerprint(hashes.SHA256()).hex(" ").upper()


def check_pair(certificate: Path, key: Path) -> None:
    try:
        ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER).load_cert_chain(certificate, key, password="")
    except OSError as error:
        cause = (
            "they are not a PEM certificate and its unlocked key" if isinstance(error, ssl.SSLError) else error.strerror
        )
        raise InputError(f"{certificate} and {key} cannot be used: {cause}.") from error
