"""What the tablet works out, against what the server does, for tests with mistakes planted at random."""

import random
from math import atan, degrees
from uuid import uuid4

import pytest

from stability.formats.quantities import Reader
from stability.naval.inclining.planning import plan_test
from stability.naval.inclining.reduction import reduce_test
from stability.naval.inclining.running import expected_tangent, running
from stability.naval.units import US, Kind
from stability.web.inclining.models import Entry
from stability.web.inclining.record import Record
from tests.naval.inclining.test_reduction import MOMENTS, box_test
from tests.paths import ROOT
from tests.shapes import barge

LOAD = """async () => {
    for (const name of ["running", "checks", "waterline", "quantities", "record"]) {
        Object.assign(window, await import(`/static/deck/${name}.js`));
    }
}"""


@pytest.fixture
def run(page):
    """The app's own modules, served from the disk."""
    page.route("**/static/**", lambda asked: asked.fulfill(path=ROOT / asked.request.url.split("/", 3)[3]))
    page.route("**/blank", lambda asked: asked.fulfill(body="", content_type="text/html"))
    page.goto("http://127.0.0.1:8/blank")
    page.evaluate(LOAD)
    return page.evaluate


def flawed_test(chance):
    devices = [{"name": "P", "length": 4.0}, {"name": "U", "kind": "u-tube", "length": 9.0}]
    devices.append({"name": "I", "kind": "inclinometer"})
    gm, bend, drift, scale = (chance.choice(each) for each in ([1, 2, 2, 3], [0, 0, 40], [0, 0, 6e-4], [1, 1, 1.04]))
    moves = []
    for number, moment in enumerate(MOMENTS):
        tangent = moment / 1600 / gm
        tangent += bend * tangent**3 + drift * number + (chance.random() < 0.08) * 0.004
        first, second, third = (tangent + chance.gauss(0, 1e-4) for _ in range(3))
        readings = [0.3 + 4 * first * scale, 9 * second, degrees(atan(third)) - 0.4]
        readings = [None if number and chance.random() < 0.05 else each for each in readings]
        excluded = "A gust" if number and chance.random() < 0.05 else ""
        moves.append({"moment": moment / 2, "readings": readings, "excluded": excluded})
    return {"pendulums": devices, "moves": moves[: chance.choice([3, 4, 6, 7, 9, 9, 9])]}


def test_the_plot_the_expected_reading_and_the_checks_agree(run):
    chance, seen = random.Random(5), set()
    script = """({ pendulums, moves }) => {
        const test = { devices: pendulums.map((each) => ({ kind: "pendulum", ...each })), moves }, plot = plotOf(test);
        const expected = expectedTangent(test, moves.length - 1, moves.at(-1).moment);
        return [plot.momentPerTangent, expected, [...alerts(test, plot), ...outstanding("metric", test, plot)]];
    }"""
    for _ in range(200):
        ship = barge(test=(sent := flawed_test(chance)))
        found, (slope, expected, findings) = running(ship.units, ship.vessel.test), run(script, sent)
        assert slope == pytest.approx(found.plot.moment_per_tangent)
        assert expected == pytest.approx(expected_tangent(ship.vessel.test, len(sent["moves"]) - 1))
        own = {each.id: each.message for each in (*found.alerts, *found.outstanding)}
        assert {each["id"]: each["message"] for each in findings} == own
        seen |= own.keys()
    assert seen >= {"unexpected-move", "stray-move", "curved-plot", "zero-drift", "pendulums-disagree", "heel-range"}


def test_the_usual_sequence_agrees(run):
    plan = plan_test(barge(plan={"draft": 2, "gm": 2, "travel": 8}))
    weights = [{"key": weight.name, "travel": weight.travel} for weight in plan.weights]
    assert run("(weights) => sequenceOf(weights)", weights) == [move.shift for move in plan.moves[1:]]


def entry(step, item, fields, supersedes=()):
    return {"id": str(uuid4()), "step": step, "item": item, "fields": fields, "supersedes": list(supersedes)}


def test_the_waterline_and_displacement_agree(run):
    test = box_test(aft=2.3, forward=1.8, sag=0.03)
    test["freeboards"][1]["port"] += 0.04
    ship = barge(test=test)
    table = [[draft, 400 * draft, 0, 400 / 3] for draft in (1, 2, 3)]
    vessel = {"units": "metric", "ends": [0, 40], "marks": [], "hydrostatics": table}
    entries = [entry("freeboards", str(each["x"]), each) for each in test["freeboards"]]
    line, result = run("([vessel, all]) => waterlineOf(vessel, new Record(all))", [vessel, entries]), reduce_test(ship)
    fitted = result.waterline
    assert [line["aft"] - line["forward"], line["list"], line["sag"]] == pytest.approx(
        [fitted.trim, fitted.list, fitted.sag]
    )
    assert line["freshWeight"] == pytest.approx(result.as_inclined.displacement, rel=1e-4)
    assert line["findings"] == [{"id": each.id, "message": each.message} for each in result.findings]


@pytest.mark.parametrize(
    ("kind", "texts"),
    [
        ("Y", ["3' 4 5/16", "7/8", "-2 1/2", "4.5 in P", "3-4-5+", "150 mm", "1.25"]),
        ("WEIGHT", ["185 lb", "2.5", "3 t"]),
    ],
)
def test_the_server_reads_what_the_keypad_typed_as_the_tablet_did(run, kind, texts):
    for text in texts:
        found = run("([kind, text]) => read({ kind }, text, { units: 'us' })", [kind, text])
        assert found["value"] == pytest.approx(Reader(US).read(Kind[kind], found["typed"])), text


def test_the_same_claims_stand(run):
    chance, entries = random.Random(7), []
    for _ in range(150):
        fields = chance.choice(
            [{"port": chance.choice([1, 2])}, {"starboard": chance.choice([1, 2])}, {"struck": True}]
        )
        seen = [each["id"] for each in entries if chance.random() < 0.8]
        entries.append(entry("freeboards", str(chance.randrange(30)), fields, seen))
    rows = [
        Entry(id=e["id"], step=e["step"], item=e["item"], value=e["fields"], supersedes=e["supersedes"])
        for e in entries
    ]
    own = [[item.key, item.fields.get("port"), item.disputed] for item in Record(rows).standing("freeboards")]
    script = (
        "(all) => new Record(all).standing('freeboards').map((item) => [item.key, item.get('port'), item.disputed])"
    )
    assert run(script, entries) == own
    assert any(disputed for _, _, disputed in own)
