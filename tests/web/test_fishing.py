"""Ice and gear, from the editing pages to the master's loading page."""

import pytest
from django.urls import reverse

from stability.web.calculations.models import Job
from stability.web.calculations.running import run_job
from stability.web.reviews.answering import approve
from stability.web.vessels.services import create_vessel
from tests.crabber import crabber_data, with_pots
from tests.web.forms import send
from tests.web.steps import send_booklet


def test_ice_and_gear_are_entered_on_the_pages(cast, as_user):
    vessel, client = create_vessel(cast.engineer, cast.office, crabber_data(), {}), as_user(cast.engineer)
    surface = {"name": "Wheelhouse", "facing": "horizontal", "area": "20", "lcg": "21", "vcg": "8"}
    entries = {"p0-waters": "full", "p2-bulwarks": "False", **{f"p1-0-{key}": text for key, text in surface.items()}}
    assert send(client, reverse("edit", args=[vessel.pk, "fishing"]), entries).status_code == 302
    pots = {"name": "Pots", "count": "40", "unit_weight": "350 kg", "lcg": "9", "vcg": "7"}
    entries = {"p10-ice": "half", **{f"p9-0-{key}": text for key, text in pots.items()}}
    assert send(client, reverse("condition", args=[vessel.pk, 1]), entries).status_code == 302
    found = vessel.current().description
    assert (found.icing.waters, found.icing.surfaces[0].area, found.fishing.bulwarks) == ("full", 20, False)
    assert (found.conditions[0].ice, found.expanded().conditions[0].weights[0].weight) == ("half", pytest.approx(14))


@pytest.mark.parametrize("ice", ["half", "none"])
def test_the_loading_page_asks_about_icing_and_permits_it_only_with_ice(cast, as_user, make_booklet, ice):
    data = crabber_data(conditions=[with_pots("Out", 20, ice)], icing={"waters": ice})
    vessel = create_vessel(cast.engineer, cast.office, data, {})
    approve(cast.reviewer, send_booklet(cast, make_booklet(vessel)))
    client, load = as_user(cast.master), {"name0": "Pots", "weight0": 5, "lcg0": 12, "vcg0": 6}
    unsaid, bare, iced = (
        client.get(reverse("loading", args=[vessel.pk]), load | {"ice": answer}) for answer in ("", "no", "yes")
    )
    assert "Not checked yet" in unsaid.text and "Pots, 350 kg each" in unsaid.text
    assert (bare.context["faults"], bare.context["found"].weight) == ([], 605)
    if ice == "half":
        assert (iced.context["faults"], iced.context["found"].weight) == ([], 615.98)  # half of 21.942 t, rounded up
    else:
        assert iced.context["faults"] == ["The limits allow for no ice, so they do not cover this icing."]


def test_a_stored_result_that_names_28_500_still_shows(cast, as_user):
    data = crabber_data(icing=None, conditions=[{"name": "Out"}], waived=None, criteria=["28.500", "28.570"])
    vessel = create_vessel(cast.engineer, cast.office, data, {})
    job = vessel.current().jobs.create(kind=Job.Kind.CRITERIA, requested_by=cast.engineer)
    run_job(job.pk)
    job.refresh_from_db()
    # Earlier releases had one row for the five sections.
    title = "Fishing vessels: free surface, lifting gear, icing, water on deck and flooding"
    for rows in (job.result["applicability"], job.result["conditions"][0]["rules"]):
        rows[:] = [row for row in rows if row["id"] not in ("28.545", "28.550", "28.565", "28.580")]
        next(row for row in rows if row["id"] == "28.540").update(id="28.500", title=title)
    job.save()
    client = as_user(cast.engineer)
    pages = {
        name: client.get(reverse(name, args=[vessel.pk])) for name in ("criteria", "rules", "flooding", "conditions")
    }
    assert {page.status_code for page in pages.values()} == {200}
    assert "28.500" in pages["criteria"].text and title in pages["criteria"].text
