import pytest
from django.urls import reverse

from stability.web.calculations import services
from stability.web.calculations.models import Job
from stability.web.calculations.running import run_job
from stability.web.inclining.services import import_test
from stability.web.vessels.services import create_vessel, revise
from tests.web.forms import send, values_in

# A box 40 by 10 ft that displaces 40 LT, with a tank 4 by 2 by 2 ft: 16 ft³, or 119.69 gal.
BARGE = {
    "name": "Box", "units": "us", "route": "protected", "aft_perpendicular": 0, "forward_perpendicular": 40,
    "beam": 10, "depth": 8, "hull": {"barge": {}}, "openings": [], "criteria": ["170.170"],
    "lightship": {"weight": 40, "lcg": 20, "vcg": 2.5},
    "tanks": [{"name": "T", "box": [18, 22, -1, 1, 0, 2], "specific_gravity": 1}],
    "conditions": [{"name": "Light"}],
}  # fmt: skip
CREW = {"p7-0-name": "Crew", "p7-0-weight": "2240 lb", "p7-0-lcg": "20", "p7-0-vcg": "9"}


@pytest.fixture
def barge(cast):
    return create_vessel(cast.engineer, cast.office, BARGE, {}, import_test)


@pytest.fixture
def address(barge):
    return reverse("condition", args=[barge.pk, 1])


@pytest.fixture
def client(cast, client):
    client.force_login(cast.engineer)
    return client


@pytest.fixture
def tried(client, barge, address):
    def post(changes, page=address):
        return client.post(reverse("try-condition", args=[barge.pk]), values_in(client.get(page)) | changes).json()

    return post


def test_a_trial_gives_the_gm_of_a_box_and_saves_nothing(barge, tried):
    draft = 40 * 2240 * 0.45359237 / 1025 / 0.3048**3 / 400
    answer = tried({}, reverse("new-condition", args=[barge.pk]))
    assert f'"gm">{draft / 2 + 100 / 12 / draft - 2.5:.2f} ' in answer["keys"]
    assert "41.00" in tried(CREW)["keys"]
    assert "41.00" not in tried(CREW | {"p8-common": ""})["keys"]
    assert (barge.current().number, Job.objects.count()) == (1, 0)


@pytest.mark.parametrize(("text", "fill"), [("25", 0.25), ("30 gal", 30 * 231 / 1728 / 16), ("1 ft 6 in", 0.75)])
def test_a_fill_is_taken_in_any_measure_and_comes_back_as_typed(client, barge, address, text, fill):
    assert send(client, address, {"p2-fills-T": text}).status_code == 302
    assert barge.current().data["conditions"][0]["fills"] == {"T": pytest.approx(fill)}
    assert values_in(client.get(address))["p2-fills-T"] == text
    send(client, address, {})
    assert barge.current().number == 2


def test_each_measure_is_shown_beside_the_others(tried):
    shown = tried({"p2-fills-T": "12 in"})["readouts"]
    measures = [shown[f"p2-fills-T:{key}"] for key in ("share", "volume", "sounding", "weight")]
    assert measures == ["50.0%", "59.8 gal", "1 ft 0.0 in", "0.22"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"p2-fills-T": "120 gal"}, "The tank holds only 119.7 gal."),
        ({"p2-fills-T": "25 in"}, "The tank is full at 2 ft 0.0 in."),
        ({"p2-fills-T": "101"}, "from 0 to 100%"),
        ({"p2-fills-T": "-1 gal"}, "less than zero"),
        ({"p2-fills-T": "lots"}, "cannot be read"),
        ({"p2-fills-Gone": "50"}, "renamed or removed"),
        ({"p1-0-name": "Half a row"}, "required"),
        (CREW | {"p7-0-weight": "-50"}, "more than the vessel weighs"),
    ],
)
def test_an_entry_that_cannot_be_used_gives_no_figures(tried, changes, words):
    answer = tried(changes)
    assert "keys" not in answer
    assert words in answer["errors"][0]["text"]


def test_a_form_without_the_common_loads_saves_and_leaves_them(client, barge, address):
    send(client, address, CREW)
    form = {key: text for key, text in values_in(client.get(address)).items() if key[:2] not in ("p7", "p8", "se")}
    assert client.post(address, form | {"p0-name": "Renamed"}).status_code == 302
    saved = barge.current().description
    assert (saved.conditions[0].name, saved.conditions[0].common, saved.common[0].weight) == ("Renamed", None, 1)


@pytest.fixture
def save(cast, barge, monkeypatch, django_capture_on_commit_callbacks):
    monkeypatch.setattr(services, "ring", lambda *_: True)

    def change(**changes):
        with django_capture_on_commit_callbacks(execute=True):
            revise(cast.engineer, barge, lambda data: data.update(changes), "")
        return list(Job.objects.order_by("requested").values_list("revision__number", "state"))

    return change


def test_a_save_starts_the_criteria_and_cancels_the_run_before(save):
    assert save(depth=9) == [(2, "waiting")]
    assert save(depth=10) == [(2, "canceled"), (3, "waiting")]
    assert save(lightship=None) == [(2, "canceled"), (3, "canceled")]


def test_a_test_entry_starts_nothing(save, barge):
    assert save(test={"specific_gravity": [1.02]}) == []
    assert barge.current().number == 2


def test_the_list_shows_the_results_of_record_until_they_are_out_of_date(client, barge, save):
    save(depth=9)
    run_job(Job.objects.get().pk)
    page = client.get(reverse("conditions", args=[barge.pk])).text
    assert "40.00 LT" in page
    assert "status-pass" in page
    save(depth=10)
    page = client.get(reverse("conditions", args=[barge.pk])).text
    assert "Out of date" in page
    assert "status-pass" not in page
    assert "These results are out of date" in client.get(reverse("criteria", args=[barge.pk])).text


def test_flooding_results_are_out_of_date_until_the_new_run_ends(client, barge, save):
    save(criteria=["171.070"], subdivision={"bulkheads": [10, 20, 30]})
    run_job(Job.objects.get().pk)
    save(depth=10)
    address = reverse("flooding", args=[barge.pk])
    assert "flooding results are out of date" in client.get(address).text
    run_job(Job.objects.get(state="waiting").pk)
    assert "flooding results are out of date" not in client.get(address).text


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (CREW | {"p7-0-weight": "500"}, "no limit curve without a waterline"),
        ({"p5-hook-weight": "1", "p5-hook-at-0": "20", "p5-hook-at-1": "2", "p5-hook-at-2": "12"}, "with a hook load"),
    ],
)
def test_a_condition_with_no_limit_curve_says_why(tried, changes, words):
    assert words in tried(changes)["figures"]


def test_the_total_of_weights_counts_gear(tried):
    rows = {"name": "Pots", "lcg": "20", "vcg": "9"}
    entries = {f"p1-0-{key}": text for key, text in (rows | {"name": "Bait", "weight": "1"}).items()}
    entries |= {f"p9-0-{key}": text for key, text in (rows | {"count": "8", "unit_weight": "700 lb"}).items()}
    shown = tried(entries)["readouts"]
    assert (shown["gear"], shown["weights"]) == ("2.50 LT", "3.50 LT")
    assert "weights" not in tried(entries | {"p9-0-count": ""})["readouts"]
