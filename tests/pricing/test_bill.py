"""The pieces of a charge, one at a time, and what happens where a tariff is silent."""

from decimal import Decimal

import pytest

from tests.samples import adjustment, charge, flats, house, office, street, tariff_of
from vajamfor.model.terms import Fee, Vat
from vajamfor.pricing.bill import bill


def yearly(toml, property, vat=Vat.INCL):
    return bill(tariff_of(toml), Fee.USAGE, property, vat)


TIERS = "bands = [{ up_to = 10, incl = 790 }, { up_to = 12, incl = 635 }, { incl = 474 }]"
COMBINATIONS = 'incl = 1280\ncombinations = { "V+S" = { incl = 1024 }, VSD = { incl = 1280 } }'
PIECES = {
    "beyond the first": (charge('per = "homes"\nbeyond = 1\nincl = 30'), flats(), 14 * 30),
    "above a threshold": (
        charge('per = "homes"\nwhen = { homes = { above = 2 } }\nincl = 30')
        + charge("incl = 500", id="base"),
        house(dwellings=2),
        500,
    ),
    "marginal tiers": (
        charge(f'per = "homes"\nmarginal = true\n{TIERS}'),
        flats(),
        10 * 790 + 2 * 635 + 3 * 474,
    ),
    "one band for all": (charge(f'per = "homes"\nby = "homes"\n{TIERS}'), flats(), 15 * 474),
    "started blocks": (charge('per = "plot_area"\nstarted = 300\nincl = 47'), house(), 3 * 47),
    "whole blocks": (charge('per = "plot_area"\nwhole = 300\nincl = 47'), house(), 2 * 47),
    "weighted area": (charge('per = "plot_area"\ntimes = 0.6\nincl = 2'), house(), 480 * 2),
    "minimum volume": (
        charge('per = "volume"\nincl = 10') + adjustment("at_least = 75"),
        house(consumption=20),
        750,
    ),
    "area limit where a service is lacking": (
        charge('per = "plot_area"\nincl = 2') + adjustment('at_most = 500\nwhen = { lacks = "D" }'),
        house(services="V+S"),
        1_000,
    ),
    "combination": (charge(COMBINATIONS), house(services="S, V"), 1_024),
    "not split by service": (charge("incl = 703"), house(services="Dg"), 703),
    "a printed part beats its share": (
        charge("incl = 100\nshares = { V = 40, S = 60 }\nparts = { V = { incl = 41 } }"),
        house(services="V"),
        41,
    ),
    "each line is rounded half up": (
        charge("incl = 0.125") + charge("incl = 0.125", id="second"),
        house(),
        Decimal("0.26"),
    ),
    "a missing column is converted unrounded": (
        charge('per = "plot_area"\nexcl = 0.01'),
        house(),
        10,
    ),
}


@pytest.mark.parametrize(("toml", "property", "total"), PIECES.values(), ids=PIECES)
def test_piece(toml, property, total):
    result = yearly(toml, property)
    assert (result.status, result.total) == ("priced", total)


def test_each_vat_column_is_used_as_printed():
    both = charge("excl = 100\nincl = 126")
    assert [yearly(both, house(), vat).total for vat in (Vat.EXCL, Vat.INCL)] == [100, 126]


FLAT = charge("incl = 1")
SILENCES = {
    "no such fee": ("", house(), "has no prices for this fee"),
    "outside the coverage": (
        f'[usage]\ncovers = {{ kind = "house" }}\n{FLAT}',
        flats(),
        "Kind of property",
    ),
    "no charge for the kind": (
        charge('when = { kind = "house" }\nincl = 1'),
        flats(),
        "no price for such",
    ),
    "public land": (FLAT, street(), "no price for such"),
    "unbuilt": (FLAT, house(built=False), "Built on"),
    "samfällighet": (FLAT, house(joint_facility="own_meter"), "Samfällighet"),
    "one option says nothing of another": (
        FLAT + adjustment('when = { joint_facility = "own_meter" }\npercent = 80'),
        house(joint_facility="common_meter"),
        "Samfällighet",
    ),
    "no assumed volume": (charge('per = "volume"\nincl = 1'), house(meters=0), "without a meter"),
    "no area per unit": (charge('per = "units"\nincl = 1'), office(), "Premises area"),
    "no price for these services": (charge(COMBINATIONS), house(services="V"), "for V alone"),
    "above the last tier": (
        charge('per = "homes"\nmarginal = true\nbands = [{ up_to = 10, incl = 1 }]'),
        flats(),
        "no row",
    ),
    "a meter that the table lacks": (
        charge('bands = [{ meter = "1 x Q3 4", incl = 1 }]'),
        flats(),
        "the meter 2 x Q3 4",
    ),
}


@pytest.mark.parametrize(("toml", "property", "reason"), SILENCES.values(), ids=SILENCES)
def test_silence_is_undetermined_and_never_free(toml, property, reason):
    result = yearly(toml, property)
    assert (result.status, result.total, result.lines) == ("undetermined", None, ())
    assert any(reason in note.text for note in result.notes)


def test_an_undetermined_bill_keeps_the_lines_that_are_known():
    toml = (
        FLAT
        + charge('notes = [{ gap = "Oläsligt." }]', id="lost")
        + charge("incl = 9", id="capped")
        + adjustment('cap = "lost"', on="capped")
    )
    result = yearly(toml, house())
    assert result.total is None
    assert [line.id for line in result.lines] == ["fee"]


def test_a_building_with_nothing_to_count_is_not_passed_off_as_priced():
    result = yearly(charge('per = "units"\nincl = 1000'), flats(dwellings=0))
    assert (result.status, result.total) == ("interpreted", 0)
    assert "No dwellings or premises area" in result.notes[-1].text


def test_a_hidden_field_changes_no_bill():
    toml = charge('per = "plot_area"\nwhen = { built = false }\nincl = 1') + charge(
        'per = "volume"\nincl = 1', id="volume"
    )
    assert yearly(toml, house(built=False, meters=0, extra_metering_points=2)).total == 800


def test_two_tariffs_with_one_id_keep_their_own_prices():
    assert [yearly(charge(f"incl = {price}"), house()).total for price in (1, 2)] == [1, 2]
