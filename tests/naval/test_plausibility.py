import pytest

from stability.naval.assessment import assess
from stability.naval.errors import InputError
from stability.naval.inclining.reduction import reduce_test
from tests.naval.inclining.test_reduction import box_test
from tests.shapes import barge


def loaded(**center):
    return barge(conditions=[{"name": "C", "weights": [{"name": "Cargo", "weight": 9, "lcg": 20, "vcg": 6, **center}]}])


@pytest.mark.parametrize(("key", "value"), [("vcg", -6), ("vcg", 6000), ("lcg", -20), ("tcg", 48)])
def test_a_lost_sign_or_a_wrong_unit_is_refused_at_its_key(key, value):
    with pytest.raises(InputError, match=rf"conditions\[1\].weights\[1\].{key}: this is .* check its sign"):
        assess(loaded(**{key: value}))


def test_what_may_be_a_fin_keel_is_a_warning():
    assert '"Cargo" is 1.00 m under the keel. Check its sign and its unit.' in assess(loaded(vcg=-1)).warnings


def test_a_test_that_puts_her_center_under_the_keel_is_refused():
    in_centimeters = [{"name": name, "length": 400} for name in "ABC"]
    with pytest.raises(InputError, match="under the keel"):
        reduce_test(barge(test=box_test(pendulums=in_centimeters)))
