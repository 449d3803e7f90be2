"""46 CFR 144.315, on a 40 x 10 x 5 box in meters or in feet."""

from datetime import date

import pytest

from stability.documents.booklet.pages import render_booklet
from stability.documents.booklet.results import booklet_results
from stability.documents.imprint import Imprint
from stability.documents.letter.terms import letter_terms
from stability.naval.assessment import assess
from stability.naval.errors import InputError
from stability.naval.lightweight import lightweight_of
from tests.naval.inclining.test_reduction import box_test
from tests.shapes import barge, pdf_pages

# What the box displaces at a draft of 2, in fresh water.
WEIGHTS = {"metric": 800, "us": 800 * 0.3048**3 / 1.0160469088}
SURVEY = {key: box_test()[key] for key in ("specific_gravity", "freeboards")} | {"date": "2022-01-01"}
in_both = pytest.mark.parametrize("units", WEIGHTS)


def towboat(units, weight, *changes, lcg=20, **keys):
    approved = {"weight": weight, "lcg": lcg, "vcg": 3, "tested": "2020-01-01", "approval": "H1"}
    listed = [{"name": "Winch", "action": "add", "lcg": 20, "vcg": 6} | each for each in changes]
    basis = {"kind": "history", "approved": approved, "changes": listed}
    return barge(units=units, lightship=None, basis=basis, **{"criteria": ["170.170"]} | keys)


@in_both
@pytest.mark.parametrize(("share", "due"), [(0.02, ""), (0.0201, "survey"), (0.1, "survey"), (0.1001, "test")])
def test_before_a_survey_the_reworked_figures_stand_only_within_two_percent(units, share, due):
    weight = WEIGHTS[units]
    ship = towboat(units, weight, {"weight": share * weight})
    found = lightweight_of(ship)
    assert found.lightship.vcg / ship.units.meters == pytest.approx((3 + 6 * share) / (1 + share))
    assert (found.due, assess(ship).status) == (due, "incomplete" if due else "pass")


@in_both
@pytest.mark.parametrize(("to", "due"), [(21.9, ""), (22.1, "survey")])
def test_a_shift_of_one_percent_of_lbp_needs_a_survey(units, to, due):
    moved = {"action": "move", "weight": 0.02 * WEIGHTS[units], "lcg": 2, "to": [to, 0, 6]}
    assert lightweight_of(towboat(units, WEIGHTS[units], moved)).due == due


@in_both
@pytest.mark.parametrize(
    ("off", "lcg", "due"),
    [
        (1.0099, 20, ""),
        (1.0101, 20, "test"),
        (0.9901, 20, ""),
        (0.9899, 20, "test"),
        (1, 20.39, ""),
        (1, 20.41, "test"),
    ],
)
def test_the_reworked_kg_stands_where_the_survey_is_within_one_percent(units, off, lcg, due):
    reworked = WEIGHTS[units] / off
    ship = towboat(units, 0.95 * reworked, {"weight": 0.05 * reworked, "lcg": lcg}, lcg=lcg, test=SURVEY)
    found, size = lightweight_of(ship).lightship, ship.units
    assert (found.weight / size.tonnes, found.lcg / size.meters, found.vcg / size.meters) == pytest.approx(
        (WEIGHTS[units], 20, 3.15)
    )
    check = assess(ship)
    assert (check.status, "must be inclined" in check.lightship_statement) == (
        "incomplete" if due else "pass",
        bool(due),
    )


def test_the_booklet_and_the_letter_state_the_basis():
    later = {"weight": 2, "date": "2022-02-01"}
    ship = towboat("metric", 776, {"weight": 24}, later, test=SURVEY, criteria=None)
    results = booklet_results(ship)
    booklet = " ".join(pdf_pages(render_booklet(ship, results, Imprint(date(2022, 3, 1)))))
    assert all(each in booklet for each in ("Winch, added", "Changes since the survey", "802.00"))
    for text in (booklet, str(letter_terms(ship.described.as_data(), results))):
        assert "reworked for 2 logged changes (by the method of 46 CFR 144.315)" in text


def test_no_survey_answers_for_over_ten_percent():
    assert lightweight_of(towboat("metric", 720, {"weight": 80}, test=SURVEY)).due == "test"


@pytest.mark.parametrize("day", [None, "2019-01-01"])
def test_a_survey_must_be_dated_after_the_test(day):
    assert assess(towboat("metric", 776, {"weight": 24}, test=SURVEY | {"date": day})).status == "incomplete"


def test_her_own_inclining_is_not_taken_for_a_survey():
    found = lightweight_of(towboat("metric", 800, {"weight": 12}, test=box_test(date="2020-01-01")))
    assert (found.lightship.weight, found.survey, found.gaps) == (812, None, ())


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"action": "move"}, "needs its new place"),
        ({"date": "2019-01-01"}, "before the inclining test"),
        ({"action": "remove", "weight": 900}, "more than the vessel weighs"),
    ],
)
def test_a_change_that_cannot_be_is_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        lightweight_of(towboat("metric", 800, {"weight": 1} | change))
