"""Certificates of every kind, a timestamp authority on loopback that OpenSSL runs, and a validator at any date."""

import asyncio
import subprocess
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from io import BytesIO
from threading import Event, Thread

from asn1crypto import x509 as asn1
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation.ades import ades_basic_validation, ades_with_time_validation
from pyhanko.sign.validation.policy_decl import SignatureValidationSpec
from pyhanko_certvalidator.context import CertValidationPolicySpec
from pyhanko_certvalidator.ltv.types import ValidationTimingInfo
from pyhanko_certvalidator.policy_decl import NO_REVOCATION, CertRevTrustPolicy
from pyhanko_certvalidator.registry import SimpleTrustManager

from stability.documents.signatures import Key

USAGES = ("digital_signature", "content_commitment", "key_encipherment", "data_encipherment", "key_agreement")
USAGES += ("key_cert_sign", "crl_sign", "encipher_only", "decipher_only")
CONFIGURATION = """[tsa]
default_tsa = own
[own]
serial = serial
signer_cert = certificate.pem
signer_key = key.pem
signer_digest = sha256
default_policy = 2.999.1
digests = sha256, sha384, sha512
ess_cert_id_alg = sha256
"""


def certified(name, by=None, days=(-1, 365), usages=USAGES[:2], purposes=()):
    private, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    subject = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, name)])
    issuer, dates = by.certificate.subject if by else subject, (now + timedelta(each) for each in days)
    builder = x509.CertificateBuilder(issuer, subject, private.public_key(), x509.random_serial_number(), *dates)
    builder = builder.add_extension(x509.BasicConstraints("key_cert_sign" in usages, None), True)
    if usages:
        builder = builder.add_extension(x509.KeyUsage(*(each in usages for each in USAGES)), True)
    if purposes:
        builder = builder.add_extension(x509.ExtendedKeyUsage(purposes), True)
    return Key(private, builder.sign(by.private if by else private, SHA256()), (by.certificate,) if by else ())


ROOT = certified("Test root", days=(-9, 7300), usages=["key_cert_sign", "crl_sign"])


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        self.server.requests += 1
        status, parts = self.server.answer(self.rfile.read(int(self.headers["Content-Length"])))
        with suppress(OSError):
            self.send_response(status)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.end_headers()
            for part in parts:
                self.wfile.write(part)

    def log_message(self, *_):
        pass


class Timestamps(ThreadingHTTPServer):
    """Replace `answer` to make it misbehave."""

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), Handler)
        self.folder, self.url, self.requests = folder, f"http://127.0.0.1:{self.server_port}/tsr", 0
        self.closing = Event()
        (folder / "tsa.cnf").write_text(CONFIGURATION)
        self.certify((-1, 3650))

    def certify(self, days):
        key = certified("Test timestamps", ROOT, days, purposes=[ExtendedKeyUsageOID.TIME_STAMPING])
        (self.folder / "certificate.pem").write_bytes(key.certificate.public_bytes(Encoding.PEM))
        private = key.private.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
        (self.folder / "key.pem").write_bytes(private)

    def stamp(self, query):
        (self.folder / "query").write_bytes(query)
        words = ["openssl", "ts", "-reply", "-config", "tsa.cnf", "-queryfile", "query"]
        return subprocess.run(words, cwd=self.folder, capture_output=True, check=True).stdout

    def answer(self, query):
        return 200, [self.stamp(query)]


@contextmanager
def timestamp_authority(folder):
    with Timestamps(folder) as server:
        Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            yield server
        finally:
            server.closing.set()
            server.shutdown()


def validated(pdf, days, trusted=(ROOT,)):
    """What pyHanko says that many days from now, by the ETSI EN 319 102-1 process for that kind of signature."""
    roots = [asn1.Certificate.load(each.certificate.public_bytes(Encoding.DER)) for each in trusted]
    policy = CertValidationPolicySpec(SimpleTrustManager.build(roots), CertRevTrustPolicy(NO_REVOCATION))
    later, [signature] = datetime.now(UTC) + timedelta(days), PdfFileReader(BytesIO(pdf)).embedded_signatures
    # The process "with time" fails any signature that has no timestamp, even on the day that it is made.
    process = ades_with_time_validation if signature.signer_info["unsigned_attrs"] else ades_basic_validation
    found = process(
        signature.signed_data,
        SignatureValidationSpec(policy),
        timing_info=ValidationTimingInfo(later, later, point_in_time_validation=True),
        raw_digest=signature.compute_digest(),
    )
    return asyncio.run(found).ades_subindic.name
