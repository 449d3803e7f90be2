"""Formulas that Plumbline could not check against the printed regulation. An authority confirms each one, once."""

from collections.abc import Collection, Mapping

from django.db import transaction

from stability.web.accounts.access import require_role
from stability.web.accounts.models import Organization, Role, User
from stability.web.audit.trail import log


def unconfirmed(authority: Organization, formulas: Mapping[str, str]) -> dict[str, str]:
    done = set(authority.confirmations.values_list("rule", "formula"))
    return {rule: formula for rule, formula in formulas.items() if (rule, formula) not in done}


@transaction.atomic
def confirm(user: User, authority: Organization, formulas: Mapping[str, str], ticked: Collection[str]) -> None:
    require_role(user, authority, Role.ISSUER)
    for rule, formula in unconfirmed(authority, formulas).items():
        if rule in ticked:
            authority.confirmations.create(rule=rule, formula=formula, by=user)
            log(authority, user, f"Confirmed the formulas of {rule} against the printed regulation. {formula}")
