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

TARIFF = "stockholm-2018"
A, B, PLOT, DWELLING = 47_500, 41_250, 27.88, 10_500
HOUSE_YEAR = 150 * 6.90 + 1_003 + 1_105 + 400

CONNECTION_FEES = {
    "Typhus A": (house(), A + B + 800 * PLOT + DWELLING),
    "Typhus B": (flats(), A + B + 800 * PLOT + 15 * DWELLING),
    "small dwellings count whole": (flats(small_dwellings=3), A + B + 800 * PLOT + 18 * DWELLING),
    "office": (office(), A + B + 2_000 * PLOT + 7 * DWELLING),
    "warehouse": (office(kind="warehouse"), A + B + 2_000 * PLOT + 7 * DWELLING),
    "other pays § 5, capped": (yard(), Interpreted(2 * (A + B + DWELLING))),
    "camping": (yard(kind="camping", premises_area=150), Interpreted(2 * (A + B + DWELLING))),
    "just under the cap": (house(plot_area=3_559), A + B + 3_559 * PLOT + DWELLING),
    "just over the cap": (house(plot_area=3_560), 2 * (A + B + DWELLING)),
    "V": (house(services="V"), 0.7 * A + 0.3 * (B + 800 * PLOT + DWELLING)),
    "V+S": (house(services="V+S"), 0.85 * A + 0.8 * (B + 800 * PLOT + DWELLING)),
    "Df": (house(services="Df"), 0.7 * A + 0.2 * B + 0.1 * DWELLING),
    "Dg has no line, and a low cap": (house(services="Dg"), 2 * 0.1 * DWELLING),
    "Df without a point": (
        house(stormwater_via=NO_POINT),
        0.85 * A + 0.8 * B + 800 * PLOT + DWELLING + 15_375,
    ),
    "Df to the sewer, capped": (
        house(stormwater_via=SEWER, plot_area=9_000),
        2 * (0.85 * A + 0.8 * B + DWELLING + 7_125),
    ),
    "sharing lowers the cap": (house(shared_by=4, plot_area=9_000), 2 * (A / 4 + B + DWELLING)),
    "samfällighet": (house(joint_facility="own_meter"), A + B + 800 * PLOT + DWELLING),
    "unbuilt": (house(built=False), A + B + 800 * PLOT),
    "unbuilt, capped": (yard(built=False), 2 * (A + B)),
    "public land": (street(), UNDETERMINED),
}


def block_year(consumption, class_fee):
    return consumption * 6.90 + 3_525 + class_fee + 800 * 2.08


YEARLY_FEES = {
    "Typhus A": (house(), HOUSE_YEAR),
    "Typhus B": (flats(), block_year(2_000, 7_900)),
    "two dwellings": (house(dwellings=2), HOUSE_YEAR + 400),
    "a house pays 1c whatever its meter": (house(meter_size="Q3 16"), HOUSE_YEAR),
    "house group": (flats(kind="house_group"), 2_000 * 6.90 + 3_525 + 7_900 + 15 * 400),
    "too few for a group": (
        flats(kind="house_group", dwellings=2),
        Interpreted(2_000 * 6.90 + 3_525 + 7_900 + 2 * 400),
    ),
    "other": (yard(), 700 * 6.90 + 3_525 + 7_900 + 4_050 * 2.08),
    "V": (house(services="V"), 0.7 * 150 * 6.90 + 0.4 * 1_003 + 0.5 * 1_105),
    "S": (house(services="S"), 0.3 * 150 * 6.90 + 0.4 * 1_003 + 0.2 * 1_105),
    "Df+Dg": (house(services="D"), 0.2 * 1_003 + 0.3 * 1_105 + 400),
    "class 1 is illegible": (flats(meters=1, consumption=600), UNDETERMINED),
    "above the last class": (flats(consumption=300_001), UNDETERMINED),
    "a meter that the figure lacks": (flats(meters=1, meter_size="DN 65"), UNDETERMINED),
    "unmetered": (house(meters=0), UNDETERMINED),
    "extra metering point": (house(extra_metering_points=1), UNDETERMINED),
    "common meter": (house(joint_facility="common_meter"), Interpreted(HOUSE_YEAR)),
    "unbuilt house plot": (house(built=False), 975 + 800 * 2.08),
    "other unbuilt plot": (flats(built=False), 3_160 + 800 * 2.08),
    "public land": (street(), 10_000 * 4.00),
}

CLASSES = [
    # above, up to, kronor, the meters whose lowest class it is
    (600, 2_000, 7_900, ["2 x Q4", "Q10"]),
    (2_000, 6_000, 23_695, ["3 x Q4"]),
    (6_000, 11_000, 48_230, ["4 x Q4", "2 x Q10", "Q16", "50 mm"]),
    (11_000, 22_000, 96_930, ["3 x Q10", "2 x Q16"]),
    (22_000, 40_000, 169_895, ["4 x Q10", "3 x Q16"]),
    (40_000, 80_000, 321_580, ["4 x Q16", "80 mm"]),
    (80_000, 160_000, 587_615, ["100 mm", "150 mm"]),
    (160_000, 300_000, 1_063_625, []),
]


@cases(CONNECTION_FEES)
def test_connection_fee(property, expected):
    check(TARIFF, CONNECTION, property, expected)


@cases(YEARLY_FEES)
def test_yearly_fee(property, expected):
    check(TARIFF, USAGE, property, expected)


@pytest.mark.parametrize(("above", "up_to", "kronor", "meters"), CLASSES)
def test_class_by_consumption_or_by_meter(above, up_to, kronor, meters):
    for volume in (above + 0.5, up_to):
        check(TARIFF, USAGE, flats(meters=1, consumption=volume), block_year(volume, kronor))
    for meter in meters:
        lifted = flats(meters=None, meter_size=meter, consumption=above)
        check(TARIFF, USAGE, lifted, Interpreted(block_year(above, kronor)))


def test_without_vat():
    check(TARIFF, CONNECTION, house(), 38_000 + 33_000 + 800 * 22.30 + 8_400, Vat.EXCL)
    check(TARIFF, USAGE, house(), 150 * 5.52 + 802.40 + 884 + 320, Vat.EXCL)
    check(TARIFF, USAGE, flats(), 2_000 * 5.52 + 2_820 + 7_900 / 1.25 + 800 * 1.66, Vat.EXCL)
