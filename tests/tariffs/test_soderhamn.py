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

TARIFF = "soderhamn-2024"
A, PLOT, DWELLING = 145_080, 16.56, 8_188
HOUSE_YEAR = 6_431 + 150 * 24.35


def holiday_home(**changes):
    return house(meters=0, holiday_home=True, **changes)


CONNECTION_FEES = {
    "Typhus A": (house(), A + 800 * PLOT + DWELLING),
    "Typhus B": (flats(), A + 800 * PLOT + 15 * DWELLING),
    "a house pays for 1 200 m²": (house(plot_area=5_000), A + 1_200 * PLOT + DWELLING),
    "250 m² a dwelling": (flats(kind="house_group", dwellings=3), A + 750 * PLOT + 3 * DWELLING),
    "250 m² a unit of premises too": (
        flats(premises_area=151, plot_area=9_000),
        A + 17 * 250 * PLOT + 17 * DWELLING,
    ),
    "no number of flats": (flats(dwellings=0), UNDETERMINED),
    "camping": (yard(kind="camping"), Interpreted(A + 4_050 * PLOT)),
    "one line reduces a alone": (house(services="S"), 0.6 * A + 800 * PLOT + DWELLING),
    "no line": (house(services="Dg"), Interpreted(800 * PLOT + DWELLING)),
    "two lines": (house(services="V+S+Dg"), 0.75 * A + 800 * PLOT + DWELLING),
    "Df without a point": (
        house(stormwater_via=NO_POINT),
        Interpreted(0.75 * A + 800 * PLOT + DWELLING),
    ),
    "Df to the sewer": (house(stormwater_via=SEWER), UNDETERMINED),
    "shared point": (house(shared_by=2), UNDETERMINED),
    "samfällighet": (house(joint_facility="own_meter"), A + 800 * PLOT + DWELLING),
    "unbuilt": (house(built=False), A + 800 * PLOT),
    "unbuilt, area limit": (house(built=False, plot_area=3_000), Interpreted(A + 1_200 * PLOT)),
    "unbuilt, cap in kronor": (flats(built=False, dwellings=60, plot_area=10_000), 2 * A),
    "unbuilt other, both reductions": (
        yard(built=False, plot_area=8_000),
        Interpreted(A + 0.7 * 0.75 * 8_000 * PLOT),
    ),
    "public land": (street(), 0),
}

YEARLY_FEES = {
    "Typhus A": (house(), HOUSE_YEAR),
    "Typhus B": (flats(), 38_857 + 2_000 * 24.35),
    "other": (yard(), 20_797 + 700 * 24.35),
    "stormwater is not charged": (house(services="V+S"), HOUSE_YEAR),
    "stormwater alone": (house(services="D"), 0),
    "V": (house(services="V"), 3_859 + 150 * 11.08),
    "S": (house(services="S"), 0.6 * 6_431 + 150 * 14.49 * 1.25),
    "above the last band": (flats(consumption=30_000.5), UNDETERMINED),
    "unmetered": (house(meters=0, consumption=900), HOUSE_YEAR),
    "the assumed volume picks the band": (flats(meters=0, dwellings=4), 20_797 + 600 * 24.35),
    "unmetered flats with a shop": (
        flats(meters=0, dwellings=4, premises_area=100),
        Interpreted(20_797 + 750 * 24.35),
    ),
    "14.3 is for homes alone": (office(meters=0), UNDETERMINED),
    "holiday home": (holiday_home(), Interpreted(6_438)),
    "holiday home, V": (holiday_home(services="V"), Interpreted(3_702)),
    "holiday home, S, is still open": (holiday_home(services="S"), 4_015),
    "metered holiday home": (house(holiday_home=True), HOUSE_YEAR),
    "extra points, in whole kronor": (house(extra_metering_points=2), HOUSE_YEAR + 2 * 643),
    "common meter": (house(joint_facility="common_meter"), Interpreted(HOUSE_YEAR)),
    "unbuilt": (house(built=False), 0),
    "public land": (street(), 0),
}

BANDS = [
    # above, up to, V+S without and with VAT, V without and with VAT
    (0, 500, 5_145, 6_431, 3_087, 3_859),
    (500, 1_500, 16_638, 20_797, 9_983, 12_479),
    (1_500, 3_000, 31_085, 38_857, 18_652, 23_315),
    (3_000, 7_000, 65_600, 82_000, 39_361, 49_201),
    (7_000, 15_000, 139_569, 174_461, 83_742, 104_678),
    (15_000, 30_000, 218_217, 272_771, 130_930, 163_663),
]
PREMISES_REDUCTIONS = {2_999: 0, 3_000: 25, 5_000: 25, 5_001: 40, 10_000: 40, 10_001: 50}
OTHER_REDUCTIONS = {5_000: 0, 5_001: 25, 10_000: 25, 10_001: 40, 20_000: 40, 20_001: 50}


@cases(CONNECTION_FEES)
def test_connection_fee(property, expected):
    check(TARIFF, CONNECTION, property, expected)


@cases(YEARLY_FEES)
def test_yearly_fee(property, expected):
    check(TARIFF, USAGE, property, expected)


@pytest.mark.parametrize(("above", "up_to", "excl", "incl", "water_excl", "water_incl"), BANDS)
def test_bands_at_both_ends(above, up_to, excl, incl, water_excl, water_incl):
    for volume in (above + 0.5, up_to):
        both, water = flats(consumption=volume), flats(consumption=volume, services="V")
        check(TARIFF, USAGE, both, excl + volume * 19.48, Vat.EXCL)
        check(TARIFF, USAGE, both, incl + volume * 24.35)
        check(TARIFF, USAGE, water, water_excl + volume * 8.86, Vat.EXCL)
        check(TARIFF, USAGE, water, water_incl + volume * 11.08)


@pytest.mark.parametrize(
    ("kind", "units", "reductions"),
    [
        ("premises", 7, PREMISES_REDUCTIONS),
        ("warehouse", 7, PREMISES_REDUCTIONS),
        ("other", 0, OTHER_REDUCTIONS),
    ],
)
def test_large_plots_are_reduced_as_a_whole(kind, units, reductions):
    for area, percent in reductions.items():
        total = A + area * PLOT * (1 - percent / 100) + units * DWELLING
        expected = Interpreted(total) if percent else total
        check(TARIFF, CONNECTION, office(kind=kind, plot_area=area), expected)


def test_without_vat():
    check(TARIFF, CONNECTION, house(), 116_064 + 800 * 13.25 + 6_550, Vat.EXCL)
    check(TARIFF, USAGE, holiday_home(), Interpreted(5_151), Vat.EXCL)
    check(TARIFF, USAGE, house(extra_metering_points=1), 5_145 + 150 * 19.48 + 515, Vat.EXCL)
