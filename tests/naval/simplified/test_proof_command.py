"""The command, for a boat with no hull model."""

import json

import pytest
from typer.testing import CliRunner

from stability.cli.main import app
from stability.naval.errors import InputError
from tests.naval.simplified.boats import SAMPLE

LOADINGS = """
common = [{ name = "Crew", weight = "370 lb", lcg = 0, vcg = 0 }]
conditions = [
  { name = "Full", passengers = { "Main deck" = 49 } },
  { name = "Over", passengers = { "Main deck" = 50 } },
  { name = "Aloft", passengers = { "Upper deck" = 1 } },
  { name = "Freight", weights = [{ name = "Bricks", weight = 1, lcg = 0, vcg = 0 }] },
]
"""


def run(*words):
    return CliRunner().invoke(app, [*map(str, words)], catch_exceptions=False)


@pytest.mark.parametrize(
    ("old", "new", "status"), [("", "", "pass"), ('"11 in"', '"13 in"', "fail"), ("tumblehome = 0", "", "incomplete")]
)
def test_check_and_permits_go_by_the_test(tmp_path, old, new, status):
    (file := tmp_path / "boat.toml").write_text(SAMPLE.read_text().replace(old, new))
    check, permits = (json.loads(run(command, file, "--json").stdout) for command in ("check", "permits"))
    assert (check["status"], check["simplified"]["status"], check["conditions"]) == (status, status, [])
    assert bool(check["causes"]) == (permits["limits"] is None) == (status != "pass")
    assert [run(command, file).exit_code for command in ("check", "permits")] == [status != "pass"] * 2


def test_loadings_are_held_to_what_was_proved(tmp_path):
    (file := tmp_path / "loadings.toml").write_text(LOADINGS)
    result = run("permits", SAMPLE, "--loadings", file, "--json")
    found = json.loads(result.stdout)
    assert (result.exit_code, found["limits"]["passengers"]) == (1, 49)
    assert [each["permitted"] for each in found["loadings"]] == [True, False, False, False]


def test_a_condition_beyond_the_test_fails_even_with_no_hull(tmp_path):
    freight = '[[conditions]]\nname = "Freight"\nweights = [{ name = "Bricks", weight = 1, lcg = 0, vcg = 0 }]'
    (file := tmp_path / "boat.toml").write_text(f"{SAMPLE.read_text()}\n{freight}")
    result = run("check", file)
    assert (result.exit_code, "“Bricks” weighs 2,240 lb" in result.stdout) == (1, True)


def test_the_plan_gives_the_moment():
    assert "21,152 ft·lb" in run("plan", SAMPLE).stdout


def test_lightship_says_why_there_is_none():
    with pytest.raises(InputError, match="finds no lightship"):
        run("lightship", SAMPLE)
