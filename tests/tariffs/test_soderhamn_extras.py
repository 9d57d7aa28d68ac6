"""What the document prices besides a new connection and an ordinary year."""

import pytest

from tests.samples import flats, house, office, yard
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
from tests.tariffs.test_soderhamn import DWELLING, PLOT, TARIFF, A, holiday_home
from vajamfor.model.terms import Vat

CONNECTION_FEES = {
    "5.7": (altered(house(plot_area=5_000), dwellings=2), DWELLING),
    "5.7, premises": (altered(office(), premises_area=1_200), DWELLING),
    "5.7, a flat raises the area limit": (
        altered(flats(plot_area=9_000), dwellings=16),
        Interpreted(DWELLING + 250 * PLOT),
    ),
    "5.6, up to the area limit": (altered(house(), plot_area=2_000), 400 * PLOT),
    "6.6": (altered(yard(), plot_area=4_550), 500 * PLOT),
    "7.2": (altered(house(built=False), built=True), DWELLING),
    "7.2, other": (altered(yard(built=False), built=True), 0.3 * 4_050 * PLOT),
    "8.2, a line": (altered(house(services="V"), services="V+S"), 0.6 * A),
    "8.2, two lines": (altered(house(services="V"), services="V+S+Df"), 0.75 * A),
    "8.2, the cap counts 100 %, not 120": (
        altered(flats(built=False, dwellings=60, plot_area=10_000, services="V"), services="V+S"),
        0.6 * A + (1 - 0.6) * A,
    ),
    "5.8 is not levied": (
        altered(house(services="V+S"), services="V+S+Df", stormwater_via=NO_POINT),
        Interpreted(0),
    ),
    "5.5 is at cost": (altered(house(), extra_points="V"), UNDETERMINED),
    "8.3 has no amount": (
        altered(house(services="V"), services="V+S", laid_later=True),
        UNDETERMINED,
    ),
    "13.1": (house(special_depth=True), UNDETERMINED),
    "no rule for a network paid otherwise": (house(network_paid_otherwise=True), UNDETERMINED),
}

YEARLY_FEES = {
    "16, the joint price is not split": (house(wastewater=100), UNDETERMINED),
    "16, S alone": (
        house(services="S", wastewater=100),
        Interpreted(0.6 * 6_431 + 100 * 14.49 * 1.25),
    ),
    "16, V alone": (house(services="V", wastewater=100), 3_859 + 150 * 11.08),
    "16, a flat amount": (holiday_home(services="S", wastewater=100), UNDETERMINED),
    "17": (house(built=False, once_connected=True), UNDETERMINED),
    "no rule for cooling water": (house(services="V", cooling_water=100), UNDETERMINED),
    "no rule for a second line": (house(extra_points="V"), UNDETERMINED),
    "no rule for a sprinkler": (house(sprinkler=100), UNDETERMINED),
    "no rule for a seasonal meter": (house(seasonal_meter=True), UNDETERMINED),
}

ORDERS = {
    "14.4": (order("building_water", consumption=50), 50 * 24.35),
    "14.4, unmetered": (order("building_water", metered=False, dwellings=4), 4 * 30 * 24.35),
    "14.4, no flats": (order("building_water", metered=False, dwellings=0), UNDETERMINED),
    "18, no VAT when the bill is unpaid": (order("shut_off_unpaid"), 912),
    "18, not at the owner's request": (order("shut_off_unpaid", out_of_hours=True), UNDETERMINED),
    "18, a larger frozen meter": (order("damaged_meter", meter_size="Q3 10"), UNDETERMINED),
    "13.2": (order("Byte av servis"), UNDETERMINED),
}

SERVICES = [
    ("meter_removal", 912, 1_140),
    ("meter_mounting", 912, 1_140),
    ("shut_off", 912, 1_140),
    ("turn_on", 912, 1_140),
    ("throttle", 912, 1_140),
    ("meter_test", 1_632, 2_040),
    ("meter_well", 912, 1_140),
    ("futile_visit", 1_440, 1_800),
    ("damaged_meter", 1_904, 2_380),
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


@pytest.mark.parametrize(("item", "excl", "incl"), SERVICES)
def test_service_fees_and_150_percent_more_out_of_hours(item, excl, incl):
    check_order(TARIFF, order(item), excl, Vat.EXCL)
    check_order(TARIFF, order(item), incl)
    check_order(TARIFF, order(item, out_of_hours=True), 2.5 * incl)
