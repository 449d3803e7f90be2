"""Limits are rounded toward their safe side."""

from math import ceil, floor


def down(value: float, digits: int = 2) -> float:
    return float(floor(round(value * 10**digits, 6)) / 10**digits)


def up(value: float, digits: int = 2) -> float:
    return float(ceil(round(value * 10**digits, 6)) / 10**digits)
