import pytest

from stability.naval.description.vessel import Vessel
from stability.naval.rules.judge import governing
from stability.naval.rules.outcome import Outcome

IS_CODE = {"IS-2.2": 0.5, "IS-2.3": 0.2, "IS-3.1": 0.6}


@pytest.mark.parametrize(
    ("margins", "certificate", "expected"),
    [
        ({"170.173": 0.1, "170.173(e)": 0.4, "170.170": 0.7}, None, "170.173(e)"),
        ({"170.173": 0.1, "170.173(e)": 0.4, "170.170": 0.3}, None, "170.170"),
        ({"170.173": -0.9, "170.173(e)": -0.2, "170.170": 0.3}, None, "170.173(e)"),
        ({"170.173": -0.9, "170.173(e)": -0.2, "170.170": -0.5}, None, "170.170"),
        ({"170.173": -0.9, "170.173(e)": None}, None, "170.173"),
        ({"171.050": 0.4} | IS_CODE, None, "171.050"),
        ({"171.050": 0.1} | IS_CODE, None, "IS-2.3"),
        ({"171.050": 0.4} | IS_CODE, "solas", "IS-2.3"),
    ],
)
def test_the_easier_alternative_governs_unless_she_is_bound_to_the_harder(margins, certificate, expected):
    vessel = Vessel(name="Ferry", units="metric", service={"certificate": certificate})
    outcomes = [
        Outcome(rule, "incomplete" if margin is None else "pass" if margin > 0 else "fail", kg_margin=margin)
        for rule, margin in margins.items()
    ]
    assert governing(vessel, outcomes) == expected
