from decimal import Decimal

import pytest

from tests.samples import bundled_tariff, flats, house, office, street, yard
from tests.tariffs.expectations import (
    CONNECTION,
    NO_POINT,
    SEWER,
    UNDETERMINED,
    USAGE,
    Interpreted,
    cases,
    check,
)
from vajamfor.language.formats import decimals_of, rounded
from vajamfor.model.terms import Vat

TARIFF = "bollebygd-2024"
A = B = 79_661
PLOT, DWELLING = 40.27 * 1.25, 37_435
OTHER_A = OTHER_B = 159_321
HOUSE_YEAR = 4_293 + 150 * 44.29 + 2_137

CONNECTION_FEES = {
    "Typhus A": (house(), A + B + 800 * PLOT + DWELLING),
    "Typhus B": (flats(), A + B + 800 * PLOT + 15 * DWELLING),
    "a large house is one dwelling": (house(floor_area=400), A + B + 800 * PLOT + DWELLING),
    "warehouse": (office(kind="warehouse"), A + B + 2_000 * PLOT + 7 * DWELLING),
    "cap": (house(plot_area=4_000), 2 * (A + B + DWELLING)),
    "other has no cap": (yard(plot_area=9_000), OTHER_A + OTHER_B + 9_000 * 76.87),
    "camping": (yard(kind="camping"), Interpreted(OTHER_A + OTHER_B + 4_050 * 76.87)),
    "V": (house(services="V"), 0.7 * A + 0.3 * (B + 800 * PLOT + DWELLING)),
    "S+Df": (house(services="S+Df"), 0.85 * A + 0.7 * B + 0.5 * (800 * PLOT + DWELLING)),
    "Df without a point, capped": (
        house(stormwater_via=NO_POINT, plot_area=9_000),
        2 * (0.85 * A + 0.8 * B + DWELLING + 17_037 * 1.25),
    ),
    "other, Df without a point": (
        yard(stormwater_via=NO_POINT),
        0.85 * OTHER_A + 0.8 * OTHER_B + 4_050 * 76.87 + 48_915,
    ),
    "Df to the sewer": (house(stormwater_via=SEWER), UNDETERMINED),
    "shared point": (house(shared_by=3), A / 3 + B + 800 * PLOT + DWELLING),
    "other, shared point": (yard(shared_by=2), OTHER_A / 2 + OTHER_B + 4_050 * 76.87),
    "samfällighet": (house(joint_facility="own_meter"), A + B + 800 * PLOT + DWELLING),
    "unbuilt": (house(built=False), UNDETERMINED),
    "public land": (street(), UNDETERMINED),
}

YEARLY_FEES = {
    "Typhus A": (house(), HOUSE_YEAR),
    "Typhus B pays for each meter": (flats(), 2 * 5_343 + 2_000 * 44.29 + 15 * 2_137),
    "house with a larger meter": (house(meter_size="qn 6"), HOUSE_YEAR - 4_293 + 10_516),
    "office": (office(meter_size="qn 10"), 21_368 + 900 * 44.29 + 7 * 2_137),
    "a size that the table lacks": (office(meter_size="qn 15"), UNDETERMINED),
    "other, whole hundreds": (yard(plot_area=4_000), 5_343 + 700 * 44.29 + 40 * 152),
    "other, a started hundred": (yard(plot_area=4_000.5), 5_343 + 700 * 44.29 + 41 * 152),
    "camping": (yard(kind="camping"), Interpreted(5_343 + 700 * 44.29 + 41 * 152)),
    "V": (house(services="V"), 0.5 * (4_293 + 2_137) + 0.4 * 150 * 44.29),
    "S": (house(services="S"), 0.5 * (4_293 + 2_137) + 0.6 * 150 * 44.29),
    "lacking Df reduces nothing": (house(services="V+S"), HOUSE_YEAR),
    "Df without S has no price of its own": (
        house(services="V+Df"),
        Interpreted(0.5 * (4_293 + 2_137) + 0.4 * 150 * 44.29),
    ),
    "unmetered": (house(meters=0), Interpreted(4_293 + 200 * 44.29 + 2_137)),
    "unmetered holiday home": (
        house(meters=0, holiday_home=True),
        Interpreted(4_293 + 200 * 44.29 + 2_137),
    ),
    "13.2 is for homes alone": (office(meters=0), UNDETERMINED),
    "extra metering point": (house(extra_metering_points=1), UNDETERMINED),
    "common meter": (house(joint_facility="common_meter"), Interpreted(HOUSE_YEAR)),
    "unbuilt": (house(built=False), 0),
    "public land": (street(), 0),
}


@cases(CONNECTION_FEES)
def test_connection_fee(property, expected):
    check(TARIFF, CONNECTION, property, expected)


@cases(YEARLY_FEES)
def test_yearly_fee(property, expected):
    check(TARIFF, USAGE, property, expected)


def test_without_vat():
    check(TARIFF, CONNECTION, house(), 2 * 63_729 + 800 * 40.27 + 29_948, Vat.EXCL)
    check(TARIFF, USAGE, house(), 3_434 + 150 * 35.43 + 1_708, Vat.EXCL)


def test_the_proposals_for_typhus_a():
    lower, higher = "bollebygd-2025-plus13", "bollebygd-2025-plus23"
    check(lower, CONNECTION, house(), 2 * 90_415 + 800 * 45.71 * 1.25 + 42_489)
    check(lower, USAGE, house(), 4_873 + 150 * 50.27 + 2_425)
    check(higher, CONNECTION, house(), 2 * 98_381 + 800 * 49.73 * 1.25 + 46_232)
    check(higher, USAGE, house(), 5_302 + 150 * 54.70 + 2_639)


def raised(piece, factor):
    """The same rules, with each price raised and rounded as it was printed."""
    if isinstance(piece, tuple):
        return tuple(raised(item, factor) for item in piece)
    if not isinstance(piece, dict):
        return piece
    return {
        key: rounded(value * factor, decimals_of(value))
        if key in ("excl", "incl") and value
        else raised(value, factor)
        for key, value in piece.items()
        if key != "index"
    }


@pytest.mark.parametrize(("id", "factor"), [("plus13", "1.135"), ("plus23", "1.235")])
def test_a_proposal_is_the_2024_tariff_with_every_price_raised(id, factor):
    rules = {"definitions", "connection", "usage", "orders", "alterations", "payment", "omissions"}
    base, proposal = bundled_tariff(TARIFF), bundled_tariff(f"bollebygd-2025-{id}")
    assert proposal.proposal
    assert raised(proposal.model_dump(include=rules), 1) == raised(
        base.model_dump(include=rules), Decimal(factor)
    )
