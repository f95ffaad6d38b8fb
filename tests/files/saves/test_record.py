"""A record behaves as a frozen dataclass does."""

from dataclasses import FrozenInstanceError, replace

import pytest

from game.files.saves.saved import Settings
from game.files.saves.unfinished import UnflownPlan


def test_records_are_equal_by_the_fields_that_count():
    plan = UnflownPlan(mission="escape", burns=[])
    assert plan == replace(plan, time=60.0)
    assert plan != replace(plan, preview=False)
    assert plan != Settings()


def test_a_record_cannot_be_changed_and_shares_no_default():
    with pytest.raises(FrozenInstanceError):
        Settings().muted = True
    assert Settings().unknown is not Settings().unknown


@pytest.mark.parametrize("keys", [{"burns": []}, {"mission": "escape", "burns": [], "tine": 1}])
def test_a_missing_or_misspelt_field_is_refused(keys):
    with pytest.raises(TypeError):
        UnflownPlan(**keys)
