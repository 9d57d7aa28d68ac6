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

TARIFF = "upplands-bro-2026"
A, B, PLOT, DWELLING = 68_750, 55_000, 67.60, 44_375
HOUSE_YEAR = 1_726 + 150 * 35.84 + 1_085 + 1_467


def camping(**changes):
    """One unit for the building, ten for pitches with a connection and two for the others."""
    return yard(
        **{"kind": "camping", "premises_area": 150, "connected_pitches": 10, "other_pitches": 8}
        | changes
    )


CONNECTION_FEES = {
    "Typhus A": (house(), A + B + 800 * PLOT + DWELLING),
    "Typhus B": (flats(), A + B + 800 * PLOT + 15 * DWELLING),
    "small dwellings count half": (flats(small_dwellings=3), A + B + 800 * PLOT + 16.5 * DWELLING),
    "office": (office(), A + B + 2_000 * PLOT + 7 * DWELLING),
    "warehouse, per 250 m²": (office(kind="warehouse"), A + B + 2_000 * PLOT + 4 * DWELLING),
    "camping": (camping(), A + B + 4_050 * PLOT + 13 * DWELLING),
    "a started four of pitches": (
        camping(other_pitches=9),
        Interpreted(A + B + 4_050 * PLOT + 14 * DWELLING),
    ),
    "other has no cap": (yard(), A + B + 4_050 * 112.50),
    "other, V+Dg": (yard(services="V+Dg"), 48_125 + 16_500 + 4_050 * (33.75 + 5.62)),
    "other, S+Df": (yard(services="S+Df"), 58_437.50 + 38_500 + 4_050 * (56.25 + 16.88)),
    "cap": (house(plot_area=2_488), 2 * (A + B + DWELLING)),
    "V": (house(services="V"), 48_125 + 16_500 + 800 * 20.28 + 22_187.50),
    "S+Dg": (house(services="S+Dg"), 48_125 + 27_500 + 800 * (33.80 + 3.38) + 22_187.50),
    "Df": (house(services="Df"), 48_125 + 11_000 + 800 * 10.14),
    "Df without a point": (
        house(stormwater_via=NO_POINT),
        58_437.50 + 44_000 + 800 * PLOT + DWELLING + 21_313,
    ),
    "Df to the sewer": (house(stormwater_via=SEWER), UNDETERMINED),
    "sharing divides a alone": (house(shared_by=2), A / 2 + B + 800 * PLOT + DWELLING),
    "a samfällighet halves b, and lowers the cap": (
        house(shared_by=10, joint_facility="own_meter", plot_area=2_000),
        2 * (A / 10 + B / 2 + DWELLING),
    ),
    "unbuilt, capped": (house(built=False, plot_area=3_000), 2 * (A + B)),
    "unbuilt other": (yard(built=False), A + B + 0.7 * 4_050 * 112.50),
    "public land": (street(), 10_000 * 27.60),
}

YEARLY_FEES = {
    "Typhus A": (house(), HOUSE_YEAR),
    "Typhus B": (flats(), 1_726 + 2_000 * 35.84 + 15 * 1_085 + 800 * 3.67),
    "house group": (flats(kind="house_group"), 1_726 + 2_000 * 35.84 + 15 * 1_085 + 800 * 3.67),
    "two flats are a småhus by § 3.1": (
        flats(dwellings=2),
        Interpreted(1_726 + 2_000 * 35.84 + 2 * 1_085 + 800 * 3.67),
    ),
    "warehouse": (office(kind="warehouse"), 1_726 + 900 * 35.84 + 4 * 1_085 + 2_000 * 3.67),
    "camping": (camping(), Interpreted(1_726 + 700 * 35.84 + 13 * 1_085)),
    "other": (yard(), Interpreted(1_726 + 700 * 35.84 + 41 * 475.41)),
    "other without stormwater": (yard(services="V"), 863 + 700 * 14.33 + 41 * 190.17),
    "V+S pays the printed totals": (house(services="V+S"), HOUSE_YEAR - 1_467),
    "V+Df": (house(services="V+Df"), 863 + 150 * 14.33 + 651 + 1_100),
    "S+Dg": (flats(services="S+Dg"), 863 + 2_000 * 21.51 + 15 * 433 + 800 * 0.91),
    "unmetered": (house(meters=0), HOUSE_YEAR + (200 - 150) * 35.84),
    "unmetered holiday home": (house(meters=0, holiday_home=True), HOUSE_YEAR - 50 * 35.84),
    "metered holiday home": (house(holiday_home=True), HOUSE_YEAR),
    "unmetered small dwelling": (
        house(meters=0, small_dwellings=1),
        Interpreted(1_726 + 1.5 * (200 * 35.84 + 1_085) + 1_467),
    ),
    "13.3 is for homes alone": (office(meters=0), UNDETERMINED),
    "samfällighet, own meter": (house(joint_facility="own_meter"), HOUSE_YEAR - 0.2 * 1_726),
    "samfällighet, common meter": (house(joint_facility="common_meter"), HOUSE_YEAR - 0.5 * 1_726),
    "samfällighet, unbuilt": (
        house(joint_facility="own_meter", built=False),
        Interpreted(0.8 * 1_726),
    ),
    "extra metering points": (house(extra_metering_points=2), HOUSE_YEAR + 2 * 1_726),
    "unbuilt house plot": (house(built=False), 1_726),
    "other unbuilt plot": (yard(built=False), 1_726 + 4_050 * 3.67),
    "public land": (street(), 10_000 * 1.72),
}


@cases(CONNECTION_FEES)
def test_connection_fee(property, expected):
    check(TARIFF, CONNECTION, property, expected)


@cases(YEARLY_FEES)
def test_yearly_fee(property, expected):
    check(TARIFF, USAGE, property, expected)


def test_without_vat():
    check(TARIFF, CONNECTION, house(), (A + B + 800 * PLOT + DWELLING) / 1.25, Vat.EXCL)
    check(TARIFF, CONNECTION, street(), 10_000 * 22.08, Vat.EXCL)
    check(TARIFF, USAGE, house(), HOUSE_YEAR / 1.25, Vat.EXCL)
