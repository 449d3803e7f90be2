"""The last serials, as `stability restore` takes them and asks for them."""

from collections.abc import Iterable, Iterator

from stability.web.accounts.models import Organization, User
from stability.web.errors import Refused
from stability.web.letters import serials


def parsed(flags: Iterable[str]) -> dict[str, str]:
    """Serials, by authority. This needs no database, so a slip is caught before anything is restored."""
    found = {}
    for flag in flags:
        name, _, serial = (part.strip() for part in flag.rpartition("="))
        if not name or name in found:
            raise Refused('Give --last-serial once for each authority, like "Review Office=2026-0041".')
        serials.number_in(serial)
        found[name] = serial
    return found


def state_all(given: dict[str, str]) -> Iterator[str]:
    """Yields why each that was not taken was not."""
    for name, serial in given.items():
        try:
            if not (authority := Organization.objects.filter(name=name, is_authority=True).first()):
                raise Refused(f"The backup has no authority named {name}.")
            serials.state_last_serial(User(username="stability restore"), authority, serial)
        except Refused as refusal:
            yield f"--last-serial was not taken. {refusal}"


def still_needed() -> Iterator[str]:
    for each in filter(serials.awaits_last_serial, Organization.objects.all()):
        yield (
            f"{each} cannot issue a letter until an administrator states its last serial, under Organizations. "
            f"In the backup, its serials had reached {serials.last_number(each):04d}."
        )
    yield serials.UNKNOWN_SINCE
