import pytest

from rules.core.settings import BadSetting
from rules.registry import RULESETS

DEFAULTS = RULESETS["realm"].settings_type()


@pytest.mark.parametrize("typed", ["150%", "150 %", "150", "1.5", "1,5", "x1.5", "1.5×"])
def test_a_scale_as_people_type_it(typed):
    assert DEFAULTS.change("points-scale", typed).points_scale == "150%"


@pytest.mark.parametrize("typed", ["2", "0%", "2001%", "1.5%", "x", "x1.2.3", "-50%", "big"])
def test_a_doubtful_or_impossible_scale_is_refused(typed):
    assert isinstance(DEFAULTS.change("points-scale", typed), BadSetting)
