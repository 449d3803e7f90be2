"""46 CFR 170.173, the criterion for vessels of unusual proportion and form. Righting arms are at free trim."""

from stability.naval.rules.case import Case, check
from stability.naval.rules.outcome import Check, Outcome, reasons_for, worst


def _gm(case: Case, paragraph: str) -> Check:
    return check(paragraph, "Initial GM", case.units.length, case.units.printed(0.49, 0.15), lambda: (case.gm, ""))


def _angle_of_maximum(case: Case, paragraph: str, least: float) -> Check:
    def measure() -> tuple[float, str]:
        return case.angle_of_maximum, "or more: the cross curves end here, still rising" if case.still_rising else ""

    return check(paragraph, "Angle of greatest righting arm", "deg", least, measure)


def _area_to_40(case: Case, paragraph: str, start: float, least: float) -> Check:
    def measure() -> tuple[float, str]:
        flooding = case.downflooding_angle()
        if flooding is None or flooding >= 40:
            return case.area(start, 40.0), ""
        if flooding <= start:
            return 0.0, f"none: she floods at {flooding:.2f}°"
        return case.area(start, flooding), f"from {start:g}° to downflooding at {flooding:.2f}°"

    title = f"Area from {start:g}° to 40° or downflooding" if start else "Area to 40° or downflooding"
    return check(paragraph, title, case.area_unit, least, measure)


def paragraph_b(case: Case) -> list[Check]:
    """170.173(b), in feet and foot-degrees or meters and meter-degrees."""
    printed = case.units.printed

    def arm_past_30() -> tuple[float, str]:
        heel, arm = case.greatest_gz_from(30.0)
        return arm, f"at {heel:.1f}°"

    return [
        _gm(case, "170.173(b)(1)"),
        check("170.173(b)(2)", "Righting arm at 30° or more", case.units.length, printed(0.66, 0.20), arm_past_30),
        _angle_of_maximum(case, "170.173(b)(3)", 25),
        check("170.173(b)(4)", "Area to 30°", case.area_unit, printed(10.3, 3.15), lambda: (case.area(0, 30), "")),
        _area_to_40(case, "170.173(b)(5)", 0.0, printed(16.9, 5.15)),
        _area_to_40(case, "170.173(b)(6)", 30.0, printed(5.6, 1.72)),
    ]


def paragraph_c(case: Case) -> list[Check]:
    """170.173(c), in the same units."""
    printed, peak = case.units.printed, case.angle_of_maximum
    base, rate = printed(10.3, 3.15), printed(0.187, 0.057)
    return [
        _gm(case, "170.173(c)(1)"),
        _angle_of_maximum(case, "170.173(c)(2)", 15),
        _area_to_40(case, "170.173(c)(3)", 0.0, printed(16.9, 5.15)),
        _area_to_40(case, "170.173(c)(4)", 30.0, printed(5.6, 1.72)),
        check(
            "170.173(c)(5)",
            "Area to the greatest righting arm",
            case.area_unit,
            base + rate * (30 - peak),
            lambda: (case.area(0, peak), f"{base} + {rate} × (30 − {peak:.2f})"),
        ),
    ]


def righting_energy(case: Case) -> Outcome:
    """170.173(a): (b), or else (c) where the greatest righting arm comes at 30° or less."""
    b = paragraph_b(case)
    b_status = worst(check.status for check in b)
    if b[2].actual is None or b[2].actual > 30:
        # With that angle unknown, so is whether (c) is open to her; but both ask for the same GM.
        return Outcome(
            "170.173", b_status if b[2].actual or b[0].status == "fail" else "incomplete", reasons_for(b), tuple(b)
        )
    c = paragraph_c(case)
    c_status = worst(check.status for check in c)
    checks = (*b, *c)
    if b_status == "pass":
        return Outcome("170.173", "pass", "" if c_status == "pass" else "(b) is met, so (c) need not be.", checks)
    if c_status == "pass":
        reason = "(c) is met. It may stand in for (b), since the greatest righting arm comes at 30° or less."
        return Outcome("170.173", "pass", reason, checks)
    if "incomplete" in (b_status, c_status):
        return Outcome("170.173", "incomplete", reasons_for(b if b_status == "incomplete" else c), checks)
    return Outcome("170.173", "fail", reasons_for(checks), checks)
