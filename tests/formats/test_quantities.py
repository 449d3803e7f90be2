import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from stability.formats.quantities import QuantityError, Reader, comma_use
from stability.naval.units import METRIC, US, Kind

FEET, METERS = Reader(US, forward=1), Reader(METRIC, forward=-1)


@pytest.mark.parametrize(
    "typed",
    [
        "5'-3 1/2\"",
        "5' 3.5\"",
        "5 ft 3.5 in",
        "63 1/2 in",
        "5-3-4",
        "5′ 3½″",
        "5’-3 1/2”",
        "5'3-1/2''",
        " 5 FT 3.5 IN ",
    ],
)
def test_feet_and_inches(typed):
    assert FEET.read(Kind.LENGTH, typed) == pytest.approx(63.5 / 12)


@pytest.mark.parametrize(
    ("reader", "kind", "typed", "value"),
    [
        (FEET, Kind.LENGTH, "5-3-4+", 63.5625 / 12),
        (FEET, Kind.LENGTH, "-0'-6\"", -0.5),
        (FEET, Kind.LENGTH, "3/8 in", 1 / 32),
        (METERS, Kind.LENGTH, "235 mm", 0.235),
        (METERS, Kind.LENGTH, "23.5 cm", 0.235),
        (METERS, Kind.LENGTH, "0,235 m", 0.235),
        (METERS, Kind.LENGTH, "−1,5", -1.5),
        (METERS, Kind.WEIGHT, "1 234,5 kg", 1.2345),
        (METERS, Kind.WEIGHT, "1.234,5", 1234.5),
        (METERS, Kind.WEIGHT, "1e3", 1000),
        (FEET, Kind.WEIGHT, "4,480 lb", 2),
        (FEET, Kind.WEIGHT, "2 LT", 2),
        (FEET, Kind.WEIGHT, "2032.0938176 kg", 2),
        (FEET, Kind.WEIGHT, "1.12 ST", 1),
        (FEET, Kind.WEIGHT, "1.0160469088 t", 1),
        (FEET, Kind.MOMENT, "2240 ft-lb", 1),
        (FEET, Kind.Y, "4.5 P", -4.5),
        (FEET, Kind.Y, "4.5s", 4.5),
        (FEET, Kind.Y, "4'-6\" port", -4.5),
        (FEET, Kind.X, "8.84 F", 8.84),
        (FEET, Kind.X, "8.84 ft A", -8.84),
        (METERS, Kind.X, "8.84 F", -8.84),
        (METERS, Kind.SHARE, "95 %", 0.95),
    ],
)
def test_typed_forms(reader, kind, typed, value):
    assert reader.read(kind, typed) == pytest.approx(value)


@pytest.mark.parametrize(
    ("kind", "typed", "cause"),
    [
        (Kind.WEIGHT, "2 ton", "ambiguous"),
        (Kind.LENGTH, "1,250 m", "ambiguous"),
        (Kind.LENGTH, "5 kg", "not a unit of length"),
        (Kind.LENGTH, "4.5 P", "not a unit"),
        (Kind.Y, "-4.5 P", "both a minus sign and a side"),
        (Kind.LENGTH, "5-13-2", "inches run to 11"),
        (Kind.LENGTH, "5' 14\"", "12 inches or more"),
        (Kind.LENGTH, "5-3", "not a number"),
        (Kind.LENGTH, "1/0", "fraction"),
        (Kind.LENGTH, "1.2.3", "not a number"),
        (Kind.LENGTH, "1e999", "not finite"),
        (Kind.LENGTH, math.nan, "not finite"),
        (Kind.LENGTH, True, "should be a number"),
    ],
)
def test_what_is_refused(kind, typed, cause):
    with pytest.raises(QuantityError, match=cause):
        METERS.read(kind, typed)


@pytest.mark.parametrize(("others", "value"), [(["2,5 m"], 1.25), (["2.5 m"], 1250), (["1,000,000"], 1250)])
def test_the_rest_of_the_file_settles_a_comma(others, value):
    assert Reader(METRIC, comma=comma_use([*others, "1,250 m"])).read(Kind.LENGTH, "1,250 m") == value


@given(st.text("0123456789.,-+/'\" eftinPSA½", max_size=12), st.sampled_from(Kind))
def test_any_text_is_a_finite_number_or_a_clear_refusal(text, kind):
    try:
        assert math.isfinite(FEET.read(kind, text))
    except QuantityError as error:
        assert str(error)
