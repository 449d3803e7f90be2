import pytest

from stability.formats.validation import validated
from stability.formats.vessel_file import from_bytes, from_uploads
from stability.naval.errors import InputError
from tests.paths import CASES, WORKBOAT

TEXT = (WORKBOAT / "vessel.toml").read_text()


def parse(data):
    return from_bytes(data, "boat.toml", {}.get).parse()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 1", "format = 2", "line 1: format: this is format 2, from a later Plumbline"),
        (
            'route = "exposed"',
            'route = "exposd"',
            'line 4: route: "exposd" is not a choice here. Did you mean "exposed"?',
        ),
        ("[hull]", '[subdivision]\nstandard = "1"\n[hull]', "Write it without quotes."),
        ("[hull]", "[service]\ntank_cargo = 151.05\n[hull]", "Write it in quotes."),
        ("beam = 25.1", "beam = nan", "line 7: beam: the number is not finite"),
        ("beam = 25.1", "beam = -1", "line 7: beam: this must be more than 0"),
        ("beam = 25.1", "beam = 25.1 ft", "line 7: this is not valid TOML"),
        ('units = "us"\n', "", "boat.toml: units: this is required"),
        ("weight = 1.06", 'weight = "1 ton"', 'line 58: test.weights[2].weight: "ton" is ambiguous'),
        ("lcg = 32.8, ", "", "line 58: test.weights[2].lcg: this is required"),
        ("{ B = 18.8 }", "{ E = 18.8 }", 'test.moves[3].shift: there is no inclining weight named "E"'),
        ("[0.0, 0.0, 0.0]", "[0.0, 0.0]", "there are 3 pendulums, but 2 readings"),
        ("[35.14, -6.02, 13.13]", "[35.14, -6.02]", "line 42: openings[1].at: this list has too few numbers"),
        ("[64.04, 10.1], [64.04, 19.19]", "[64.04, 19.19], [64.04, 10.1]", "profile[1]: the outline crosses itself"),
        ('"Top-heavy"', '"Capsizes"', 'conditions[4].name: the name "Capsizes" is used twice'),
        ("1.016,", "1016,", "test.specific_gravity[1]: this must be at most 1.3"),
    ],
)
def test_a_fault_is_named_with_its_place(old, new, message):
    with pytest.raises(InputError) as raised:
        parse(TEXT.replace(old, new, 1).encode())
    assert message in str(raised.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_other_encodings_and_line_ends_read_the_same(encoding):
    text = TEXT.replace("Workboat", "Hélène")
    assert parse(text.replace("\n", "\r\n").encode(encoding)) == parse(text.encode())


@pytest.mark.parametrize("file", sorted(CASES.glob("*/vessel.toml")), ids=lambda file: file.parent.name)
def test_a_description_survives_being_stored(file):
    vessel = parse(file.read_bytes())
    assert validated(vessel.as_data()) == vessel


@pytest.mark.parametrize("path", ["/etc/hostname", "../other.stl", str(WORKBOAT / "hull.stl")])
def test_an_upload_cannot_name_a_file_outside_itself(path):
    with pytest.raises(InputError, match="not in the upload"):
        from_uploads({"vessel.toml": TEXT.replace("hull.stl", path).encode()}).read(path)
