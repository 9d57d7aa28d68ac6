"""A tariff that could give a wrong figure is refused, by key and in plain words."""

import pytest

from tests.samples import adjustment, charge, tariff_of
from vajamfor import InputError

FLAT = charge("incl = 1")
FALLING = "bands = [{ up_to = 5, incl = 2 }, { up_to = 4, incl = 1 }]"
FAULTS = [
    (charge(""), "usage.charges[fee]: has no price"),
    (charge("incl = -1"), "usage.charges[fee].incl: cannot be negative"),
    (charge("incl = nan"), "usage.charges[fee].incl: must be a number"),
    (charge("excl = inf"), "usage.charges[fee].excl: must be a number"),
    (charge("incl = 1e99"), "usage.charges[fee].incl: is unreasonably large"),
    (charge('incl = 1\nper = "plot"'), "per: “plot” is unknown. Did you mean plot_area?"),
    (charge("incl = 1\nstarted = 100"), "needs “per”"),
    (charge('incl = 1\nper = "homes"\nstarted = 0'), "started: must be more than 0"),
    (charge('incl = 1\nwhen = { kind = "villa" }'), "when.kind: “villa” is not allowed"),
    (charge("incl = 1\nwhen = { bilt = true }"), "Did you mean built?"),
    (charge("incl = 1\nwhen = { homes = { above = 5, up_to = 2 } }"), "ends before it begins"),
    (charge("incl = 1\nshares = { X = 100 }"), "shares.X: “X” is not among the services"),
    (charge("incl = 1\nshares = { D = 50, Df = 50 }"), "shares: names a service twice"),
    (charge("incl = 1\nbands = [{ incl = 2 }]"), "has more than one of a price"),
    (charge("bands = [{ up_to = 5, incl = 2 }]"), "by: is needed"),
    (charge('by = "homes"\nbands = [{ up_to = 5 }]'), "bands[1]: has no price"),
    (
        charge(f'per = "homes"\nmarginal = true\n{FALLING}'),
        "bands[2]: tiers must rise",
    ),
    (charge('percent_of = { charge = "fee", percent = 10 }'), "no charge with a price of its own"),
    (charge('incl = 1\nnotes = [{ gap = "a", reading = "b" }]'), "needs exactly one of gap"),
    (charge(f'by = "homes"\n{FALLING}'), "bands[2]: can never apply"),
    (
        charge('by = "homes"\nbands = [{ above = 0, incl = 2 }, { above = 5, incl = 1 }]'),
        "never apply",
    ),
    (FLAT + FLAT, "usage.charges[fee].id: “fee” is used twice"),
    (FLAT + adjustment("percent = 50", on="plot"), "adjustments[1].on: “plot” is no charge"),
    (FLAT + adjustment("percent = 50\nat_most = 3"), "adjustments[1]: needs exactly one of"),
    (FLAT + adjustment('cap = "fee"'), "is capped, and cannot be part of a cap"),
    ('[[definitions.units]]\nper = "units"', "definitions.units[1]: is defined by itself"),
    ("municipality_code = 180", "municipality_code: must be text, in quotes"),
    ('valid_from = "i vår"', "valid_from: must be a date"),
]


@pytest.mark.parametrize(("toml", "fault"), FAULTS, ids=[fault for _, fault in FAULTS])
def test_faults(toml, fault):
    with pytest.raises(InputError) as refusal:
        tariff_of(toml)
    assert fault in str(refusal.value)


def test_a_proposal_says_so_in_its_name():
    assert tariff_of(variant="B", proposal=True).name == "Provby 2024 B (proposal)"
