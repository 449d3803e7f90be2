"""The tablet's verdict on a simplified test, against the server's, for records with mistakes planted at random."""

import json
import random
import re
from collections import Counter
from dataclasses import asdict

import pytest

from stability.formats.validation import validated
from stability.naval.simplified.conduct import MAY_NOT_APPLY, condition_items
from stability.naval.simplified.demands import demands_of
from stability.naval.simplified.disagreements import bounds_of, disagreements
from stability.naval.simplified.doubts import contradictions
from stability.naval.simplified.judging import judge_proof
from stability.naval.simplified.planning import stacks_of
from stability.naval.simplified.terms import terms_of
from tests.paths import ROOT

FORMS = ("flush-deck", "well-deck", "cockpit", "open-boat", "sailing", "catamaran", "pontoon")
JUDGE = """async (text) => {
    const { judge } = await import("/static/deck/proof/judging.js");
    const { stacksOf } = await import("/static/deck/proof/demands.js");
    const { contradictions } = await import("/static/deck/proof/doubts.js");
    return JSON.stringify(JSON.parse(text).map(([proof, test]) => {
        const verdict = judge(proof, test);
        const doubts = contradictions(proof, test, verdict).length;
        return { ...verdict, doubts, stacks: verdict.demands && stacksOf(proof.terms, verdict.demands, proof.block) };
    }));
}"""
DISAGREE = """async (text) => {
    const { disagreements } = await import("/static/deck/proof/disagreements.js");
    return JSON.stringify(JSON.parse(text).map(([proof, test]) => disagreements(proof, test)));
}"""


def boat(chance, form, units):
    foot, pound = (1, 1 / 2240) if units == "us" else (0.3048, 0.000454)
    own = {"deck_type": form if form in FORMS[:4] else "flush-deck", "deck_length": 40 * foot}
    own |= {"cockpit_length": 16 * foot, "main_width": chance.uniform(6, 14) * foot}
    own |= {"non_return": chance.random() < 0.8, "main_seated": chance.random() < 0.5, "divers": chance.choice([0, 4])}
    own["wind"] = [{"name": "Side", "length": 40 * foot, "height": chance.uniform(1, 9) * foot, "bottom": 0}]
    own["loads"] = [{"name": "Ice", "weight": 300 * pound}] * chance.randrange(2)
    if chance.random() < 0.3:
        own |= {"upper_width": chance.uniform(8, 15) * foot, "upper_passengers": 6}
    if form == "pontoon":
        shape = chance.choice([{"shape": "round"}, {"shape": "wall-sided", "depth": 3.4 * foot}])
        own["pontoon"] = shape | {"width": 3.2 * foot}
    service = {"type": "passenger", "hull_form": form if form in FORMS[5:] else "monohull", "passengers": 40, "crew": 2}
    data = {"name": "Boat", "units": units, "simplified": own, "service": service | {"ferry": chance.random() < 0.3}}
    data["route"] = chance.choice(["protected", "protected", "partially-protected", "exposed"])
    if form == "sailing":
        own["sails"] = [{"name": "Main", "length": 18 * foot, "height": 50 * foot, "bottom": 6 * foot}]
        data["sailing"] = {}
    return data, foot


def flawed_record(chance, terms, foot):
    def mostly(usual, *flaws):
        return chance.choice(flaws) if chance.random() < 0.04 else usual

    count, upper, sign = chance.randrange(8, 50), 6 if terms.upper_width else 0, chance.choice([1, -1])
    demands, weights, stations = demands_of(terms, count, upper), [], []
    for place, weight in (
        ("main", demands.main_weight),
        ("upper", demands.upper_weight),
        ("load", demands.load_weight),
    ):
        tons, height = weight * mostly(1, 0.99, 1.2) / terms.scale.per_ton, mostly(3.3 * foot, None, 2 * foot)
        shift = sign * mostly(1, 0, 0.99, -1) * demands.moment / weight if place == "main" else None
        weights += [{"name": place, "place": place, "weight": tons, "height": height, "shift": shift}] * bool(weight)
    for from_bow in (10, mostly(30.5, 25), 38):
        low, listed = chance.uniform(1, 3.3) * foot, chance.choice([0, 0.2, 0.2, -0.01]) * foot * sign
        sides = {"port": mostly(low + listed, None) if from_bow == 10 else low + listed, "starboard": low}
        seen = mostly(chance.uniform(0.1, 0.55) * low, None, 0, low / 2, low / 4)
        breadth = mostly(chance.uniform(6, 14) * foot, None)
        stations.append({"from_bow": from_bow * foot, "breadth": breadth, "immersion": seen, **sides})
    readings = {"passengers": mostly(count, None), "upper_passengers": mostly(upper, None, 60)}
    readings |= {"gunwale": chance.choice([None, 5 * foot, 9 * foot]), "draft": mostly(2 * foot, None)}
    readings |= {"heel": chance.choice([None, None, None, 9, 14, 14.1]), "ferry_passengers": mostly(count, None, 3)}
    readings |= {f"{end}_freeboard": mostly(0.3 * foot, None, 0, -0.1) for end in ("bow", "stern")}
    readings |= {"ferry_vehicles": mostly(0, None), "ferry_deck_edge": mostly("dry", None, "submerged")}
    flaws = {"state": "departure"}, {"state": "departure", "accepted_by": "Inspector"}, {"state": "not-applicable"}
    answers = {key: answer for key in condition_items(terms) if (answer := mostly({"state": "done"}, None, *flaws))}
    return {"proof": readings, "proof_checks": answers, "proof_weights": weights, "proof_stations": stations}


def case(chance, form, units):
    data, foot = boat(chance, form, units)
    terms = terms_of(validated(data))
    test, block = flawed_record(chance, terms, foot), chance.choice([25, 50, 440])
    proof = {"terms": asdict(terms), "conditions": condition_items(terms), "mayNotApply": MAY_NOT_APPLY, "block": block}
    vessel = validated(data | {"test": test, "beam": chance.choice([None, 10 * foot])})
    verdict = judge_proof(terms, vessel.test)
    return terms, verdict, len(list(contradictions(vessel, terms, verdict))), [proof | {"beam": vessel.beam}, test]


def disagreeing_case(chance, form, units):
    """Freeboards on each side of every bound, and exactly on it."""
    data, foot = boat(chance, form, units)
    terms, own = terms_of(validated(data)), data["simplified"]
    test, (inch, well) = flawed_record(chance, terms, foot), (1 / 12, 10 / 12) if units == "us" else (0.025, 0.255)
    own["bulkheads"] = [{"from_bow": at * foot, "freeboard": chance.choice([2, 3]) * foot} for at in (4, 10, 31, 40)]
    if chance.random() < 0.5:
        data["depth"], own["draft"], own["wind"] = 5 * foot, chance.choice([2, 4]) * foot, []
    if chance.random() < 0.3:
        data["booklet"] = {"fixed_ballast": [{"name": "Lead", "weight": 1, "lcg": 9, "vcg": 1}]}
    test["proof_checks"]["ballast"] = {"state": chance.choice(["done", "not-applicable"])}
    test["proof_stations"] = test["proof_stations"][: chance.choice([0, 1, 3, 3])]
    for station in test["proof_stations"]:
        mean = chance.choice([well, 2 * foot - inch, 3 * foot - inch]) + chance.choice([0, -0.001, 0.001])
        station |= {"port": station["port"] and mean + 0.1, "starboard": mean - 0.1}
    test["proof_weights"][-1]["height"] = chance.choice([None, 3, 3.1, 10, 10.1])
    test["proof"] |= {"gunwale": chance.choice([None, 3, 46]), "draft": chance.choice([None, 2, 18])}
    vessel = validated(data | {"test": test})
    sent = [{"terms": asdict(terms), "bounds": asdict(bounds_of(vessel, terms))}, test]
    return list(disagreements(vessel, terms)), sent


def said(field, text):
    """Without the figures, whose halves the two languages round differently."""
    return field, re.sub(r"[\d.,]+", "", text.replace("’", "'"))


def test_the_tablet_plans_and_judges_as_the_server_does(page):
    chance, seen = random.Random(22), Counter()
    cases = [case(chance, form, units) for form in FORMS for units in ("us", "metric") for _ in range(50)]
    page.route("**/static/**", lambda asked: asked.fulfill(path=ROOT / asked.request.url.split("/", 3)[3]))
    page.route("**/blank", lambda asked: asked.fulfill(body="", content_type="text/html"))
    page.goto("http://127.0.0.1:8/blank")
    answers = json.loads(page.evaluate(JUDGE, json.dumps([sent for *_, sent in cases])))
    for (terms, verdict, doubts, sent), own in zip(cases, answers, strict=True):
        seen[terms.form, terms.scale.weight, verdict.status] += 1
        assert (own["status"], own["tryNext"]) == (verdict.status, verdict.try_next), sent
        if not verdict.demands:
            assert own["demands"] is None
            continue
        checks = [(each["title"], each["status"]) for each in own["checks"]]
        assert checks == [(each.title, each.status) for each in verdict.checks], sent
        figures = verdict.demands.total_weight, verdict.demands.moment, verdict.moment
        assert (own["demands"]["total"], own["demands"]["moment"], own["moment"]) == pytest.approx(figures)
        for stack, planned in zip(own["stacks"], stacks_of(terms, verdict.demands, sent[0]["block"]), strict=True):
            assert stack == pytest.approx({key: getattr(planned, key) for key in stack})
        assert own["doubts"] == doubts
        assert bool(own["mark"]) == bool(verdict.mark)
        if mark := verdict.mark:
            assert (own["mark"]["side"], own["mark"]["station"]["from_bow"]) == (mark.side, mark.from_bow)
            assert own["mark"]["allowed"] == pytest.approx(mark.allowed.immersion)
    assert len(seen) == len(FORMS) * 2 * 3
    assert sum(bool(verdict.try_next) for _, verdict, *_ in cases) > 20
    assert any(doubts for *_, doubts, _ in cases)

    cases = [disagreeing_case(chance, form, units) for form in FORMS for units in ("us", "metric") for _ in range(25)]
    answers = json.loads(page.evaluate(DISAGREE, json.dumps([sent for _, sent in cases])))
    for (causes, sent), own in zip(cases, answers, strict=True):
        assert [said(each["field"], each["why"]) for each in own] == [said(c.field, c.text) for c in causes], sent
    assert len({each.field for causes, _ in cases for each in causes}) == 8
    assert not all(causes for causes, _ in cases)
