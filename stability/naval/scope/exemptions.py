"""What excuses her from the intact criteria of part 170, held against all that is known of her."""

from stability.naval.description.service import TANK_VESSELS
from stability.naval.scope.facts import Answer, Facts
from stability.naval.scope.simplified import bar_to_the_test, takes_simplified_test


def simplified_test(facts: Facts) -> Answer:
    """Whether the test of part 178 takes the place of her intact criteria."""
    if not facts.trade.simplified_test:
        return Answer(False, "178.310(c)", "The vessel does not take the simplified test.")
    if bar := bar_to_the_test(facts):
        return Answer(False, bar.paragraph, f"The simplified test is not open to the vessel: {bar.bar}.")
    return Answer(True, "178.310(c)", "The vessel takes the simplified test of part 178.")


def is_proof_tested(facts: Facts) -> bool:
    """The test is open to her, and is worked here. One that is only claimed, for a modeled hull, excuses less."""
    return takes_simplified_test(facts.vessel) and simplified_test(facts).applies


def excused_unless_questioned(facts: Facts) -> Answer | None:
    """170.160(b). None of its exemptions is for a vessel with passengers."""
    trade = facts.trade
    if trade.questioned or facts.carries_over(0):
        return None
    if facts.exempt_barge:
        return Answer(False, "170.160(b)(1)", "The vessel is a deck cargo barge that meets 174.020.")
    if trade.tank_cargo == "30.25-1" and facts.is_a(*TANK_VESSELS):
        inland = facts.is_a("tank-barge") and not facts.is_powered and trade.waters in ("rivers", "lakes-bays-sounds")
        if inland or (facts.vessel.gross_tons or 150) < 150:
            why = "The vessel carries only products of 30.25-1, and is an inland barge or under 150 gross tons."
            return Answer(False, "170.160(b)(2)", why)
    if trade.open_boat and facts.is_a("sailing-school"):
        return Answer(False, "170.160(b)(3)", "The vessel is an open sailing school boat that meets 173.063(e).")
    return None


def outside_subpart_e(facts: Facts) -> Answer | None:
    if simplified_test(facts).applies:
        return Answer(False, "170.160(c)(3)", "The vessel takes the simplified test of part 178.")
    if facts.carries_over(0):
        return None
    if facts.trade.tank_cargo == "151.05" and facts.is_a("tank-barge"):
        return Answer(False, "170.160(c)(1)", "The vessel is a tank barge with a cargo of Table 151.05.")
    if facts.is_a("drilling-unit"):
        return Answer(False, "170.160(c)(2)", "The vessel is a drilling unit.")
    # Subchapter E sends one that must have a load line to Subchapter S: 170.001.
    if facts.is_a("fishing") and not facts.trade.load_line:
        return Answer(False, "170.001", "A fishing vessel with no passengers comes under part 28.")
    return excused_unless_questioned(facts)


def needs_a_booklet(facts: Facts) -> Answer:
    if facts.trade.is_existing_towing_vessel:
        return Answer(False, "144.300", "An existing towing vessel keeps any stability document that it has.")
    if excused := excused_unless_questioned(facts):
        caveat = " A barge under 33 CFR 157 subpart B still needs them." if facts.trade.type == "tank-barge" else ""
        return Answer(False, "170.105(b)", excused.why + caveat)
    if is_proof_tested(facts) and (facts.vessel.sailing or facts.has_form("pontoon")):
        return Answer(True, "178.210", "The vessel needs a stability letter, which rests on its simplified test.")
    if simplified_test(facts).applies and not facts.vessel.sailing and not facts.has_form("pontoon"):
        return Answer(
            False, "170.105(b)(5)", "The vessel's limits may go in a letter or on its certificate: 178.210(c)."
        )
    return Answer(True, "170.105(a)", "No exemption applies to the vessel.")
