import pytest

from tests.samples import flats, house, office, street, yard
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
from vajamfor.model.terms import Vat

TARIFF = "alvkarleby-2024"
A, B, PLOT, DWELLING = 50_000, 60_000, 40, 35_000
HOUSE_YEAR = 5_231 + 150 * 20.13

CONNECTION_FEES = {
    "Typhus A": (house(), A + B + 800 * PLOT + DWELLING),
    "Typhus B": (flats(), A + B + 800 * PLOT + 15 * DWELLING),
    "at the cap": (house(plot_area=3_625), 2 * (A + B + DWELLING)),
    "the cap is not printed": (house(plot_area=3_626), Interpreted(2 * (A + B + DWELLING))),
    "office: no area per unit": (office(), UNDETERMINED),
    "a shop among the flats": (flats(premises_area=100), UNDETERMINED),
    "other has no cap": (yard(), A + B + 4_050 * PLOT),
    "camping": (yard(kind="camping"), Interpreted(A + B + 4_050 * PLOT)),
    "three services": (house(services="V+S+Df"), UNDETERMINED),
    "Df without a point": (house(stormwater_via=NO_POINT), UNDETERMINED),
    "Df to the sewer": (house(stormwater_via=SEWER), UNDETERMINED),
    "shared point": (house(shared_by=2), UNDETERMINED),
    "samfällighet": (house(joint_facility="own_meter"), UNDETERMINED),
    "unbuilt: this cap is printed": (house(built=False, plot_area=3_000), 2 * (A + B)),
    "unbuilt office": (office(built=False), A + B + 2_000 * PLOT),
    "unbuilt other": (yard(built=False), A + B + 0.7 * 4_050 * PLOT),
    "public land": (street(), 0),
}

YEARLY_FEES = {
    "Typhus A": (house(), HOUSE_YEAR),
    "Typhus B": (flats(), 46_678.75 + 2_000 * 20.13),
    "house group": (house(kind="house_group", dwellings=4), 15_693.75 + 150 * 20.13),
    "other": (yard(), 15_693.75 + 700 * 20.13),
    "V": (house(services="V"), 0.4 * 5_231 + 150 * 8.05),
    "S": (house(services="S"), 0.6 * 5_231 + 150 * 12.08),
    "stormwater is free": (house(services="D"), 0),
    "house with a larger meter": (house(meter_size="Q3 10"), UNDETERMINED),
    "house with two meters": (house(meters=2), UNDETERMINED),
    "five meters": (flats(meters=5), UNDETERMINED),
    "a size that the table lacks": (flats(meter_size="DN 80"), UNDETERMINED),
    "unmetered: 150 m³ in all": (house(meters=0, dwellings=2, consumption=9), HOUSE_YEAR),
    "unmetered holiday home": (house(meters=0, holiday_home=True), HOUSE_YEAR),
    "unmetered flats": (flats(meters=0), UNDETERMINED),
    "extra metering point": (house(extra_metering_points=1), Interpreted(HOUSE_YEAR + 5_231)),
    "common meter": (house(joint_facility="common_meter"), Interpreted(HOUSE_YEAR)),
    "unbuilt house plot": (house(built=False), Interpreted(0.5 * 5_231)),
    "unbuilt, S: halved once": (flats(built=False, services="S"), Interpreted(0.3 * 15_693.75)),
    "public land": (street(), 0),
}

METERS_WITHOUT_VAT = {
    "qn 2,5": [12_555, 37_343, 79_839, 131_908],
    "qn 6": [86_783, 173_565, 270_760, 416_556],
    "qn 10": [173_565, 295_061, 572_765, 798_399],
    "qn 15": [548_231, 985_700, 985_700, 985_700],
}


@cases(CONNECTION_FEES)
def test_connection_fee(property, expected):
    check(TARIFF, CONNECTION, property, expected)


@cases(YEARLY_FEES)
def test_yearly_fee(property, expected):
    check(TARIFF, USAGE, property, expected)


@pytest.mark.parametrize(("size", "prices"), METERS_WITHOUT_VAT.items())
def test_meter_table(size, prices):
    for number, kronor in enumerate(prices, start=1):
        property = flats(meters=number, meter_size=size, consumption=0)
        check(TARIFF, USAGE, property, kronor, Vat.EXCL)
        check(TARIFF, USAGE, property, kronor * 1.25)


def test_without_vat():
    check(TARIFF, CONNECTION, house(), 40_000 + 48_000 + 800 * 32 + 28_000, Vat.EXCL)
    check(TARIFF, USAGE, house(), 4_185 + 150 * 16.10, Vat.EXCL)
    check(TARIFF, USAGE, house(services="S"), 0.6 * 4_185 + 150 * 9.66, Vat.EXCL)
