"""The command against made-up vessels whose answers come from an independent calculator."""

import json
import tomllib

import pytest
from typer.testing import CliRunner

from stability.cli.main import app
from tests.paths import CASES

COMMANDS = ("hydrostatics", "lightship", "check", "limits")
RUNS = [
    pytest.param(file.parent, run, id=f"{file.parent.name}-{run['command']}-{index}")
    for file in sorted(CASES.glob("*/expected.json"))
    for index, run in enumerate(json.loads(file.read_text()))
    if run["command"] in COMMANDS
]


def tolerance(key, value, unit, meter):
    if key in ("volume", "displacement", "weight", "waterplane_area", "bml"):
        return 5e-4 * abs(value)
    if key == "max_kg":
        return 0.01 * meter
    if key == "list" or unit == "deg":
        return 0.02 if key == "list" else 0.1
    if unit:
        return 2e-3 * (meter + abs(value)) if unit in ("m", "ft") else 5e-3 * abs(value) + 3e-3 * meter
    return (1e-3 if key == "gz" else 2e-3) * meter


def assert_agrees(expected, got, meter, path="", key="", unit=None):
    if isinstance(expected, dict):
        for name, value in expected.items():
            assert_agrees(value, got[name], meter, f"{path}.{name}", name, expected.get("unit"))
    elif isinstance(expected, list):
        for row in expected:
            label = next(name for name in ("id", "name", "heel", "draft") if name in row)
            twin = next(each for each in got if each[label] == row[label])
            assert_agrees(row, twin, meter, f"{path}[{row[label]}]")
    elif isinstance(expected, int | float):
        assert got == pytest.approx(expected, abs=tolerance(key, expected, unit, meter)), path
    else:
        assert got == expected, path


@pytest.mark.parametrize(("folder", "run"), RUNS)
def test_agrees_with_the_reference(folder, run):
    file = folder / "vessel.toml"
    vessel, expected = tomllib.loads(file.read_text()), dict(run["expect"])
    done = CliRunner().invoke(app, [run["command"], str(file), *run["options"], "--json"], catch_exceptions=False)
    assert done.exit_code == (expected.get("status", "pass") != "pass")
    assert_agrees(expected, json.loads(done.stdout), 1 / 0.3048 if vessel["units"] == "us" else 1)
