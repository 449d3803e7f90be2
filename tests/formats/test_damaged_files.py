"""Seeded damage to good files: each is read, or refused with a message."""

import random
import re

import pytest

from stability.formats.cad import child
from tests.formats.fuzz import READERS, in_place, is_read, samples

SAMPLES = samples()
NATIVE = ("3dm", "igs", "stp")  # their libraries may crash, and a process for each trial is too slow
ODDITIES = [
    b"",
    b"0",
    b"-1",
    b"1e300",
    b"nan",
    b"\n",
    b",",
    b'"',
    b"*",
    b"\xff",
    b"\0",
    b"[]",
    b"{}",
    b"true",
    b"Trim 1",
    b"9" * 400,
]


def damaged(content, chance):
    pieces = re.split(rb"([\s,=]+)", content)
    for _ in range(chance.randint(1, 3)):
        at, length = chance.randrange(len(pieces)), chance.choice([1, 1, 1, 2, 30])
        other = chance.randrange(len(pieces))
        pieces[at : at + length] = chance.choice([[chance.choice(ODDITIES)], pieces[other : other + length]])
    return b"".join(pieces)


@pytest.mark.parametrize("kind", [kind for kind in READERS if kind not in NATIVE])
def test_no_damage_crashes_a_parser(kind, monkeypatch):
    monkeypatch.setattr(child, "read_apart", in_place)
    assert all(is_read(kind, content) for content in SAMPLES[kind])
    chance = random.Random(kind)
    outcomes = {is_read(kind, damaged(chance.choice(SAMPLES[kind]), chance)) for _ in range(150)}
    assert outcomes == {True, False}
