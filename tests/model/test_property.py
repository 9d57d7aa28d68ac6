from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.samples import flats, house
from tests.strategies import properties
from vajamfor import InputError, describe_property
from vajamfor.model.property import Property
from vajamfor.model.terms import Kind


@pytest.mark.parametrize(
    ("kind", "dwellings", "premises_area"),
    [
        ("house", 1, 0),
        ("flats", 0, 0),
        ("premises", 0, 300),
        ("warehouse", 0, 300),
        ("other", 0, 300),
    ],
)
def test_defaults_follow_the_kind(kind, dwellings, premises_area):
    property = Property(kind=kind, floor_area=300)
    assert (property.dwellings, property.premises_area) == (dwellings, premises_area)


def test_a_counted_meter_gives_the_number_of_meters():
    assert Property(kind="flats", meter_size="3 x qn 6").meters == 3


@pytest.mark.parametrize("written", [1200.1, "1 200,1", "1200.1", Decimal("1200.1")])
def test_numbers_are_exact(written):
    assert house(plot_area=written).plot_area == Decimal("1200.1")


@pytest.mark.parametrize(
    ("fields", "fault"),
    [
        ({"plot_area": -1}, "plot_area: cannot be negative"),
        ({"plot_area": float("nan")}, "plot_area: must be a number"),
        ({"consumption": float("inf")}, "consumption: must be a number"),
        ({"consumption": True}, "consumption: must be a number"),
        ({"consumption": 1e30}, "consumption: is unreasonably large"),
        ({"dwellings": 1.5}, "dwellings: must be a whole number"),
        ({"dwellings": 3}, "dwellings: a small house has at most two dwellings: choose a block"),
        ({"dwellings": 2, "small_dwellings": 1}, "small_dwellings: a small house has at most two"),
        ({"shared_by": 0}, "shared_by: must be at least 1"),
        ({"services": []}, "services: needs at least one"),
        ({"built": "nej"}, "built: must be true or false"),
        ({"meters": 1, "meter_size": "2 x Q4"}, "meter_size: “2 x Q4” disagrees"),
        ({"kind": "villa"}, "kind: “villa” is not allowed: use one of house, house_group"),
        ({"plotarea": 1}, "plotarea: unknown key. Did you mean plot_area?"),
    ],
)
def test_refusals(fields, fault):
    with pytest.raises(InputError) as refusal:
        describe_property(**{"kind": "house"} | fields)
    (only,) = refusal.value.faults
    assert only.startswith(fault)


def test_a_changed_copy_is_validated():
    with pytest.raises(ValueError, match="cannot be negative"):
        house().but(plot_area=-1)


def test_flats_that_become_premises_count_their_floor_area_instead():
    premises = flats().as_kind(Kind.PREMISES)
    assert (premises.dwellings, premises.premises_area) == (0, 1_000)


@given(properties(), st.sampled_from(Kind))
def test_any_property_can_become_any_kind_and_keeps_its_plot(property, kind):
    changed = property.as_kind(kind)
    assert (changed.kind, changed.plot_area) == (kind, property.plot_area)
