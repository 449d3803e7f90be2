"""Whether a certificate may sign a document (RFC 5280, 4.2.1.3 and 4.2.1.12)."""

from datetime import datetime

from cryptography import x509
from cryptography.x509.oid import ExtendedKeyUsageOID

from stability.documents.signatures import MISMATCH, Key

PURPOSES = {
    ExtendedKeyUsageOID.ANY_EXTENDED_KEY_USAGE,
    ExtendedKeyUsageOID.EMAIL_PROTECTION,
    x509.ObjectIdentifier("1.3.6.1.5.5.7.3.36"),  # document signing, RFC 9336
    x509.ObjectIdentifier("1.3.6.1.4.1.311.10.3.12"),  # Microsoft's document signing
    x509.ObjectIdentifier("1.2.840.113583.1.1.5"),  # Adobe's Authentic Documents
}


def why_it_may_not_sign(key: Key, now: datetime) -> str:
    """Blank if it may. A certificate that names no usage is limited to none."""
    certificate = key.certificate
    first, last = certificate.not_valid_before_utc, certificate.not_valid_after_utc
    if certificate.public_key() != key.private.public_key():
        return MISMATCH
    if now < first:
        return f"The signing certificate is not valid until {first:%Y-%m-%d %H:%M} UTC."
    if now > last:
        return f"The signing certificate expired on {last:%Y-%m-%d %H:%M} UTC."
    try:
        extensions = [each.value for each in certificate.extensions]
    except (ValueError, x509.DuplicateExtension, x509.UnsupportedGeneralNameType):
        return "The signing certificate's extensions cannot be read."
    for usage in extensions:
        if isinstance(usage, x509.KeyUsage) and not (usage.digital_signature or usage.content_commitment):
            return "The certificate may not sign: its key usage has neither digital signature nor non-repudiation."
        if isinstance(usage, x509.ExtendedKeyUsage) and PURPOSES.isdisjoint(usage):
            return (
                "The certificate may not sign documents: its extended key usage has neither document signing "
                "nor email protection. A web server's certificate will not do."
            )
    return ""
