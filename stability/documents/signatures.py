"""PAdES signatures, and the keys that make them."""

import logging
import warnings
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from io import BytesIO
from typing import TYPE_CHECKING

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import Encoding, pkcs12
from cryptography.x509.oid import NameOID

from stability.naval.errors import InputError

if TYPE_CHECKING:
    from stability.documents.timestamps import TimestampAuthority

LIFETIME = timedelta(days=50 * 365)
MISMATCH = "The key does not match the certificate."
# A signature that does not hold is an answer here, and is not to be logged as a fault.
for _name in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_name).setLevel(logging.CRITICAL)
warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")


@dataclass(frozen=True)
class Key:
    private: rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey
    certificate: x509.Certificate
    chain: tuple[x509.Certificate, ...] = ()

    def packed(self, password: bytes) -> bytes:
        locked = serialization.BestAvailableEncryption(password)
        return pkcs12.serialize_key_and_certificates(None, self.private, self.certificate, self.chain, locked)


def new_key(name: str) -> Key:
    private, now = rsa.generate_private_key(65537, 3072), datetime.now(UTC)
    subject = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, name)])
    builder = x509.CertificateBuilder(
        subject, subject, private.public_key(), x509.random_serial_number(), now - timedelta(1), now + LIFETIME
    )
    only_signing = x509.KeyUsage(True, True, False, False, False, False, False, False, False)
    return Key(private, builder.add_extension(only_signing, critical=True).sign(private, hashes.SHA256()))


def unpacked(content: bytes, password: bytes) -> Key:
    try:
        private, certificate, chain = pkcs12.load_key_and_certificates(content, password or None)
    except (ValueError, TypeError) as error:
        raise InputError("This is not a PKCS#12 file (.p12 or .pfx), or that is not its password.") from error
    if private and chain and not certificate:
        raise InputError(MISMATCH)
    if not certificate or not isinstance(private, rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey):
        raise InputError("It must hold an RSA or elliptic-curve key, with its certificate.")
    return Key(private, certificate, tuple(chain))


def signed(pdf: bytes, key: Key, reason: str, stamper: "TimestampAuthority | None" = None) -> bytes:
    from asn1crypto import keys
    from asn1crypto import x509 as asn1
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import fields, signers
    from pyhanko_certvalidator.registry import SimpleCertificateStore

    from stability.documents.timestamps import MOST_BYTES

    own, *chain = (asn1.Certificate.load(each.public_bytes(Encoding.DER)) for each in (key.certificate, *key.chain))
    private = key.private.private_bytes(Encoding.DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    signer = signers.SimpleSigner(own, keys.PrivateKeyInfo.load(private), SimpleCertificateStore.from_certs(chain))
    details = signers.PdfSignatureMetadata(
        "Issuer",
        reason=reason,
        subfilter=fields.SigSeedSubFilter.PADES,
        certify=True,
        docmdp_permissions=fields.MDPPerm.NO_CHANGES,
    )
    output = BytesIO()
    # In hex digits. Left to itself, pyHanko would ask for a second timestamp only to measure it.
    room = 2 * (sum(len(each.dump()) for each in (own, *chain)) + 4096 + MOST_BYTES) if stamper else None
    signers.sign_pdf(
        IncrementalPdfFileWriter(BytesIO(pdf)), details, signer, stamper, bytes_reserved=room, output=output
    )
    return output.getvalue()


@dataclass(frozen=True)
class Signature:
    fingerprint: str  # of its certificate
    is_intact: bool
    length: int  # of the file as it was signed


def signature_of(pdf: bytes) -> Signature | None:
    """Its first. Whose key that is, the caller must judge."""
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign.validation import validate_pdf_signature
    from pyhanko_certvalidator import ValidationContext

    try:
        found = PdfFileReader(BytesIO(pdf), strict=False).embedded_signatures[0]
        status = validate_pdf_signature(found, ValidationContext([found.signer_cert]), skip_diff=True)
        return Signature(
            found.signer_cert.sha256.hex(), status.intact and status.valid, sum(list(found.byte_range)[2:])
        )
    except Exception:  # a damaged file can fail anywhere in the parser
        return None
