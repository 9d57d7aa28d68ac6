"""What the document prices besides a new connection and an ordinary year."""

import pytest

from tests.samples import house, yard
from tests.tariffs.expectations import (
    CONNECTION,
    NO_POINT,
    UNDETERMINED,
    USAGE,
    Interpreted,
    altered,
    cases,
    check,
    check_order,
    order,
)
from tests.tariffs.test_upplands_bro import DWELLING, HOUSE_YEAR, PLOT, TARIFF, A, B, camping
from vajamfor.model.terms import Vat

DF_ADDED = 48_125 + 11_000 + 800 * 10.14
LOAN = "Vattenkiosk med lånad nyckel"

CONNECTION_FEES = {
    "5.7": (altered(house(), dwellings=2), DWELLING),
    "5.7, a small dwelling": (altered(house(), small_dwellings=1), DWELLING / 2),
    "5.7, pitches": (altered(camping(), connected_pitches=12), 2 * DWELLING),
    "5.3, the cap reopens": (altered(house(plot_area=10_000), dwellings=2), 2 * DWELLING),
    "5.6, up to the cap": (altered(house(), plot_area=9_000), A + B + DWELLING - 800 * PLOT),
    "6.5": (altered(yard(), plot_area=5_050), 1_000 * 112.50),
    "7.2": (altered(house(built=False), built=True), DWELLING),
    "7.2, other": (altered(yard(built=False), built=True), 0.3 * 4_050 * 112.50),
    "5.8": (
        altered(house(services="V+S"), services="V+S+Df", stormwater_via=NO_POINT),
        21_313 + 800 * 10.14,
    ),
    "8.1": (altered(house(services="V+S"), services="V+S+Df"), DF_ADDED),
    "5.5": (altered(house(), extra_points="V+S"), 58_437.50 + 16_500 + 27_500),
    "5.5, the cap counts b again but not a": (
        altered(house(plot_area=10_000), extra_points="V"),
        48_125 + 2 * 16_500,
    ),
    "6.4, from the start": (yard(extra_points="V"), A + B + 4_050 * 112.50 + 48_125 + 16_500),
    "8.2": (
        altered(house(services="V+S"), services="V+S+Df", laid_later=True),
        Interpreted(DF_ADDED + 0.3 * A),
    ),
    "8.2 needs a new line": (altered(house(), dwellings=2, laid_later=True), DWELLING),
    "12.1, trenches": (house(separate_trenches=True), UNDETERMINED),
    "12.1, depth": (house(special_depth=True), UNDETERMINED),
    "no rule for a network paid otherwise": (house(network_paid_otherwise=True), UNDETERMINED),
}

YEARLY_FEES = {
    "15, less": (house(wastewater=100), HOUSE_YEAR - 50 * 21.51),
    "15, more": (house(wastewater=400), HOUSE_YEAR + 250 * 21.51),
    "15, S alone": (house(services="S", wastewater=100), 863 + 100 * 21.51 + 433),
    "13.8": (house(cooling_water=100), Interpreted(HOUSE_YEAR + 100 * (0.3 * 35.84 - 21.51))),
    "13.8 without V and S": (house(services="Df", cooling_water=100), UNDETERMINED),
    "13.5, a line": (house(extra_points="V"), HOUSE_YEAR + 1_726),
    "13.5, two lines": (house(extra_points="V+S"), Interpreted(HOUSE_YEAR + 2 * 1_726)),
    "13.5, a line with its meter": (
        house(extra_points="V", extra_metering_points=1),
        Interpreted(HOUSE_YEAR + 1_726),
    ),
    "13.5, unbuilt": (house(built=False, extra_points="V"), Interpreted(2 * 1_726)),
    "17.2, 100 mm": (house(sprinkler=100), HOUSE_YEAR + 6_250),
    "17.2, 200 mm": (house(sprinkler=200), HOUSE_YEAR + 12_500),
    "17.2, larger": (house(sprinkler=201), HOUSE_YEAR + 18_750),
    "16 is for every unbuilt plot": (house(built=False, once_connected=True), 1_726),
    "no rule for a seasonal meter": (house(seasonal_meter=True), UNDETERMINED),
    "no rule for misled stormwater": (house(misled_area=100), UNDETERMINED),
    "no rule for pollution": (yard(bod=450), UNDETERMINED),
}

ORDERS = {
    "13.4": (order("building_water", consumption=50), 50 * 35.84),
    "13.4, unmetered": (
        order("building_water", metered=False, dwellings=4, months=5),
        4 * 5 * 30 * 35.84,
    ),
    "13.4, per connection": (
        order("building_water", metered=False, dwellings=0, months=5),
        5 * 30 * 35.84,
    ),
    "17.3": (order("kiosk", months=12, consumption=40), 500 + 40 * 31.25),
    "17.3, a started year": (
        order("kiosk", months=13, consumption=40),
        Interpreted(2 * 500 + 40 * 31.25),
    ),
    "17.3, a key for a day": (order(LOAN, days=1, consumption=8), 125 + 8 * 31.25),
    "17.3, for three": (order(LOAN, days=3, consumption=8), Interpreted(3 * 125 + 8 * 31.25)),
    "17.3, an extra key": (order("Extranyckel till vattenkiosk", months=12), 250),
    "17.1, a larger meter is at cost": (order("meter_test", meter_size="Q3 25"), UNDETERMINED),
    "17.1, an unpaid bill": (order("shut_off_unpaid"), 500),
    "17.1, not at the owner's request": (order("shut_off_unpaid", out_of_hours=True), UNDETERMINED),
    "17.1, at cost": (order("damaged_meter"), UNDETERMINED),
    "12.2": (order("Byte av servis"), UNDETERMINED),
}

SERVICES = [
    ("meter_removal", "Q3 4", 1_100, 1_375),
    ("meter_mounting", "Q3 4", 1_100, 1_375),
    ("shut_off", "Q3 4", 1_100, 1_375),
    ("turn_on", "Q3 4", 1_100, 1_375),
    ("throttle", "Q3 4", 400, 500),
    ("meter_test", "Q3 4", 1_050, 1_312.50),
    ("meter_test", "Q3 10", 1_250, 1_562.50),
    ("meter_test", "Q3 16", 1_450, 1_812.50),
    ("meter_well", "Q3 4", 1_540, 1_925),
    ("futile_visit", "Q3 4", 608, 760),
    ("remote_reading", "Q3 16", 650, 812.50),
    ("remote_reading", "Q3 25", 1_690, 2_112.50),
]


@cases(CONNECTION_FEES)
def test_connection_fee(property, expected):
    check(TARIFF, CONNECTION, property, expected)


@cases(YEARLY_FEES)
def test_yearly_fee(property, expected):
    check(TARIFF, USAGE, property, expected)


@cases(ORDERS, "ordered")
def test_orders(ordered, expected):
    check_order(TARIFF, ordered, expected)


@pytest.mark.parametrize(("item", "meter", "excl", "incl"), SERVICES)
def test_service_fees_and_75_percent_more_out_of_hours(item, meter, excl, incl):
    check_order(TARIFF, order(item, meter_size=meter), excl, Vat.EXCL)
    check_order(TARIFF, order(item, meter_size=meter), incl)
    check_order(TARIFF, order(item, meter_size=meter, out_of_hours=True), 1.75 * incl)
