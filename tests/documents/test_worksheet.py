"""A master with only the PDF gets the engine's answer, and is never told that an unsafe loading is safe."""

import re
import subprocess

import numpy as np
import pytest

from stability.documents.booklet.worksheet import Loads, worked
from stability.naval.assessment import assess_condition
from stability.naval.description.vessel import Condition
from stability.naval.lightweight import lightweight_of
from stability.naval.measures import express, map_quantities
from stability.naval.units import FOOT

RULES = ("170.170", "173.095", "174.145")
NUMBER = r"-?[\d,]+\.?\d*"


def numbers(text):
    return [float(each.replace(",", "")) for each in re.findall(NUMBER, text)]


def table_after(text, heading, columns):
    rows = []
    for line in text[text.rindex(heading) :].splitlines():
        if re.fullmatch(rf"(\s*{NUMBER}){{{columns}}}\s*", line) and len(line.split()) == columns:
            rows.append(numbers(line))
        elif rows and line.strip():
            break
    return np.array(rows)


def by_engine(ship, soundings, cargo):
    def fill(name):
        shape = ship.tank(name)
        level = shape.solid.filled(np.eye(3)[None], 1e-12 * shape.capacity)[0] + soundings[name] * FOOT
        share = float(shape.solid.cut(np.eye(3)[None], level).volume[0]) / shape.capacity
        return 1.0 if share > 0.999 else share * bool(soundings[name])

    data = {"name": "New", "weights": cargo, "fills": {name: fill(name) for name in soundings}}
    condition = Condition(**map_quantities(Condition, data, lambda kind, value, _: value * ship.units.size(kind)))
    return express(assess_condition(ship, lightweight_of(ship).line, condition, RULES), ship.units)


def test_the_worksheet_can_be_filled_in_from_the_pdf_alone(tug_booklet):
    text = subprocess.run(
        ["pdftotext", "-layout", "-", "-"], input=tug_booklet.pdf, capture_output=True
    ).stdout.decode()
    soundings = {
        "Fuel 1 P": 6.2,
        "Fuel 1 S": 6.2,
        "Fuel 2 P": 8.0,
        "Fuel 2 S": 8.0,
        "Potable water": 4.0,
        "Aft peak": 2.5,
    }
    cargo = {"name": "Hawser", "weight": 9.0, "lcg": 38.0, "vcg": 16.0}

    weight, lcg, _, _, _, vcg, _ = numbers(re.search(r"Lightship(.*)", text[text.index("Blank worksheet") :])[1])
    lines, moments = [(weight, lcg, vcg), (cargo["weight"], cargo["lcg"], cargo["vcg"])], {}
    for name, sounding in soundings.items():
        heading = re.search(rf"T\d: {name}\n\s*(?:Consumable: (\w+)|Not a consumable)\..*moment is ({NUMBER})", text)
        table = table_after(text, heading[0], 8)
        _, _, _, weight, lcg, _, vcg, moment = (np.interp(sounding, table[:, 0], column) for column in table.T)
        lines.append((weight, lcg, vcg))
        moments[heading[1]] = moments.get(heading[1], 0) + (moment if heading[1] else float(heading[2]))
    for liquid, least in re.findall(rf"With any (\w+) aboard.*at least ({NUMBER})", text):
        moments[liquid] = max(moments[liquid], float(least))
    weights, lcgs, vcgs = np.transpose(lines)
    a, b, d, e = weights.sum(), weights @ lcgs, weights @ vcgs, sum(moments.values())
    form = table_after(text, "At level trim", 12)
    level, _, _, lcb, _, _, lcf, kmt, kml, *_ = (np.interp(a, form[:, 2], column) for column in form.T)
    middle, length = numbers(re.search(r"Draft amidships = I \+ J × \(LCF − (.*)", text)[1])[:2]
    trim = length * (lcb - b / a) / (kml - d / a)
    draft, kg = level + trim * (lcf - middle) / length, (d + e) / a
    limits = table_after(text, "Greatest KG, ft", len(trims := numbers(re.search(r"Draft +Trim .*", text)[0])) + 1)
    row, column = np.searchsorted(limits[:, 0], draft), np.searchsorted(trims, trim) + 1
    limit = limits[row - 1 : row + 1, column - 1 : column + 1].min()

    found = by_engine(tug_booklet.ship, soundings, [cargo])
    assert a == pytest.approx(found["displacement"], abs=0.1)
    assert kg == pytest.approx(found["vcg"] + found["free_surface_correction"], abs=0.005)
    assert (draft, trim, kmt - kg) == pytest.approx((found["draft"], found["trim"], found["gm"]), abs=0.03)
    true_limit = kg + min(rule["kg_margin"] for rule in found["rules"])
    assert true_limit - 0.2 < limit <= true_limit
    sheet = worked(tug_booklet.ship.described.as_data(), tug_booklet.results, Loads(soundings, {}, [cargo]))
    assert (sheet["limit"], sheet["kg"], sheet["faults"]) == (limit, pytest.approx(kg, abs=0.005), [])


@pytest.mark.parametrize("seed", range(6))
def test_what_just_passes_the_worksheet_passes_every_rule(tug_booklet, seed):
    random, vessel = np.random.default_rng(seed), tug_booklet.ship.described.as_data()
    full = {tank["name"]: tank["rows"][-1]["sounding"] for tank in tug_booklet.results["capacities"]["tanks"]}
    fuel = random.uniform(0.3, 0.6)
    soundings = {
        name: round(depth * (fuel if "Fuel" in name else random.uniform(0.1, 0.2)), 2) for name, depth in full.items()
    }
    cargo = {"name": "Cargo", "weight": 20.0, "lcg": random.uniform(38, 44), "tcg": random.uniform(0, 1) * (seed % 2)}
    passing = [
        item
        for item in ([cargo | {"vcg": height}] for height in np.arange(5, 60, 0.1))
        if not worked(vessel, tug_booklet.results, Loads(soundings, {}, item))["faults"]
    ]
    assert 0 < len(passing) < 550
    assert by_engine(tug_booklet.ship, soundings, passing[-1])["status"] == "pass"
