"""Asking an RFC 3161 authority to vouch for the time of a signature."""

from datetime import UTC, datetime, timedelta

import aiohttp
from asn1crypto import cms, tsp
from pyhanko.sign.timestamps import TimeStamper
from pyhanko.sign.validation import async_validate_cms_signature
from pyhanko_certvalidator import ValidationContext

from stability.naval.errors import StabilityError

MOST_BYTES = 24_000  # of an answer, since its room in the PDF is set aside before it comes
MOST_SKEW = timedelta(minutes=10)
NOT_A_TIMESTAMP = "gave an answer that is not a timestamp"


class NoTimestamp(StabilityError):
    """The message says what the authority did, as in "did not answer"."""


class TimestampAuthority(TimeStamper):
    """pyHanko's own client would embed a token that is forged, or that is for another signature."""

    def __init__(self, url: str, seconds: float) -> None:
        super().__init__()
        self.url, self.seconds = url, seconds

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> cms.ContentInfo:
        nonce, request = self.request_cms(message_digest, md_algorithm)
        answer = await self._ask(request.dump())
        try:
            token = _token_in(answer)
            await _check(token, message_digest, nonce)
        except NoTimestamp:
            raise
        except Exception as error:  # rubbish can fail anywhere in the parser
            raise NoTimestamp(NOT_A_TIMESTAMP) from error
        return token

    async def _ask(self, request: bytes) -> bytes:
        headers, answer = {"Content-Type": "application/timestamp-query"}, b""
        # The limit is on the whole exchange, so an answer that trickles in cannot outlast it.
        limit = aiohttp.ClientTimeout(total=self.seconds)
        try:
            async with (
                aiohttp.ClientSession(timeout=limit, trust_env=True) as session,
                session.post(self.url, data=request, headers=headers, allow_redirects=False) as response,
            ):
                if response.status != 200:
                    raise NoTimestamp(f"answered with HTTP status {response.status}")
                async for part in response.content.iter_any():
                    if len(answer := answer + part) > MOST_BYTES:
                        raise NoTimestamp("gave an answer that is too long to be a timestamp")
        except TimeoutError as error:
            raise NoTimestamp(f"did not answer within {self.seconds:g} seconds") from error
        except aiohttp.ClientSSLError as error:
            raise NoTimestamp("has an HTTPS connection that this server does not trust") from error
        except aiohttp.ClientConnectionError as error:
            raise NoTimestamp("could not be reached") from error
        except (aiohttp.ClientError, ValueError) as error:
            raise NoTimestamp(NOT_A_TIMESTAMP) from error
        return answer


class _Answer(tsp.TimeStampResp):
    """A refusal has no token, which asn1crypto's own class requires."""

    _fields = [("status", tsp.PKIStatusInfo), ("time_stamp_token", cms.ContentInfo, {"optional": True})]


def _token_in(answer: bytes) -> cms.ContentInfo:
    parsed = _Answer.load(answer)
    status = parsed["status"].native
    if status["status"] not in ("granted", "granted_with_mods"):
        why = " ".join(status["status_string"] or sorted(status["fail_info"] or ["it gave no reason"]))
        raise NoTimestamp(f"refused the request ({why[:200]})")
    return parsed["time_stamp_token"]


async def _check(token: cms.ContentInfo, digest: bytes, nonce: int | None) -> None:
    """Whether to trust the authority is for the letter's reader to say. All else is checked here."""
    stated = token["content"]["encap_content_info"]["content"].parsed.native
    if stated["nonce"] != nonce or stated["message_imprint"]["hashed_message"] != digest:
        raise NoTimestamp("gave a timestamp for something else")
    found = await async_validate_cms_signature(token["content"], validation_context=ValidationContext(trust_roots=[]))
    if not (found.intact and found.valid):
        raise NoTimestamp("gave a timestamp whose signature does not hold")
    certificate, now = found.signing_cert, datetime.now(UTC)
    purposes = certificate.extended_key_usage_value
    if not purposes or "time_stamping" not in purposes.native:
        raise NoTimestamp("signed with a certificate that is not for timestamps")
    if not certificate.not_valid_before <= now <= certificate.not_valid_after:
        raise NoTimestamp("signed with a certificate that has expired, or is not yet valid")
    if abs(stated["gen_time"] - now) > MOST_SKEW:
        raise NoTimestamp(f"gave the time as {stated['gen_time']:%Y-%m-%d %H:%M} UTC, far from this server's clock")
