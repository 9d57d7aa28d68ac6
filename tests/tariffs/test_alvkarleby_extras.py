"""Älvkarleby beyond a new connection and a normal year."""

import pytest

from tests.samples import house, office, yard
from tests.tariffs.expectations import (
    CONNECTION,
    UNDETERMINED,
    USAGE,
    Interpreted,
    altered,
    cases,
    check,
    check_order,
    order,
)
from tests.tariffs.test_alvkarleby import DWELLING, HOUSE_YEAR, PLOT, TARIFF, A, B
from vajamfor.model.terms import Vat

METER = 15_693.75
OFFICE_YEAR = METER + 900 * 20.13
PUMP_STATION = "Störning i LTA-station efter felaktig användning"

CONNECTION_FEES = {
    "7.2 built on": (altered(house(built=False), built=True), DWELLING),
    "7.2 the cap reopens": (
        altered(house(built=False, plot_area=9_000), built=True),
        Interpreted(2 * DWELLING),
    ),
    "7.2 the remaining 30 %": (altered(yard(built=False), built=True), 0.3 * 4_050 * PLOT),
    "more dwellings": (altered(house(), dwellings=2), UNDETERMINED),
    "a larger plot": (altered(house(), plot_area=900), UNDETERMINED),
    "a second set of lines": (
        house(extra_points="V+S+Df"),
        Interpreted(2 * (A + B) + 800 * PLOT + DWELLING),
    ),
    "a second set later": (altered(house(), extra_points="V+S+Df"), Interpreted(A + B)),
    "part of a set": (house(extra_points="V+S"), UNDETERMINED),
    "separate trenches": (house(separate_trenches=True), UNDETERMINED),
}

YEARLY_FEES = {
    "at the limits": (office(bod=250, phosphorus=15), OFFICE_YEAR),
    "BOD7": (office(bod=350), OFFICE_YEAR + 900 * 0.100 * 6.75),
    "phosphorus": (office(phosphorus=25), OFFICE_YEAR + 900 * 0.010 * 112.50),
    "pollution without S": (office(services="V", bod=900), 0.4 * METER + 900 * 8.05),
    "only two substances count": (office(nitrogen=200, suspended_solids=900), OFFICE_YEAR),
    "wastewater that differs": (office(wastewater=400), UNDETERMINED),
    "cooling water": (
        office(cooling_water=400),
        Interpreted(METER + 900 * 8.05 + 500 * 12.08 + 400 * 0.75 * 12.08),
    ),
    "sprinkler 80": (office(sprinkler=80), OFFICE_YEAR + 46_678.75),
    "sprinkler 100 has no row": (office(sprinkler=100), UNDETERMINED),
    "sprinkler 150": (office(sprinkler=150), OFFICE_YEAR + 3 * METER),
    "sprinkler 200": (office(sprinkler=200), OFFICE_YEAR + 4 * METER),
    "sprinkler 250": (office(sprinkler=250), OFFICE_YEAR + 6 * METER),
    "sprinkler 300 has no row": (office(sprinkler=300), UNDETERMINED),
    "sprinkler 350": (office(sprinkler=350), OFFICE_YEAR + 8 * METER),
    "a house's sprinkler": (house(sprinkler=150), Interpreted(HOUSE_YEAR + 3 * METER)),
    "once connected": (house(built=False, once_connected=True), Interpreted(0.5 * 5_231)),
    "seasonal meter": (house(seasonal_meter=True), UNDETERMINED),
    "a second point": (house(extra_points="S"), UNDETERMINED),
}

SUPPLIES = {
    "building water": (order("building_water"), Interpreted(METER + 30 * 20.13)),
    "hydrant": (order("hydrant", meter_size="qn 6"), Interpreted(108_478.75 + 30 * 20.13)),
    "a meter that 12.1 a lacks": (order("hydrant", meter_size="DN 80"), UNDETERMINED),
    "unmetered, two started quarters": (
        order("building_water", metered=False, dwellings=5, months=4),
        Interpreted(2 * 5 * 30 * 20.13),
    ),
    "unmetered, no homes": (order("building_water", metered=False, dwellings=0), UNDETERMINED),
    "kiosk": (order("kiosk"), Interpreted(30 * 6.44 * 1.25)),
    "unlocking": (order("Upplåsning av vattenpost"), 0),
    "sludge": (order("septic_sludge"), UNDETERMINED),
}

SERVICES = [
    # item, three hours in working hours, and outside them
    ("meter_test", 2_500, UNDETERMINED),
    ("meter_well", 1_250, UNDETERMINED),
    ("Avläsning av vattenmätare i brunn", 3_750, UNDETERMINED),
    ("futile_visit", 2_500, 5_000),
    (PUMP_STATION, 2_500 + 1_250, 5_000 + 1_250),
    ("damaged_meter", UNDETERMINED, UNDETERMINED),
    ("shut_off", UNDETERMINED, UNDETERMINED),
    ("Grävskada på VA-ledning", UNDETERMINED, UNDETERMINED),
]


@cases(CONNECTION_FEES)
def test_connection_fee(property, expected):
    check(TARIFF, CONNECTION, property, expected)


@cases(YEARLY_FEES)
def test_yearly_fee(property, expected):
    check(TARIFF, USAGE, property, expected)


def test_a_thousand_cubic_metres_with_both_substances():
    polluted = office(consumption=1_000, bod=450, phosphorus=20)
    check(TARIFF, USAGE, polluted, METER + 1_000 * 20.13 + 1_912.50)
    check(TARIFF, USAGE, polluted, 12_555 + 1_000 * 16.10 + 200 * 5.40 + 5 * 90, Vat.EXCL)


@pytest.mark.parametrize(("diameter", "times"), [(150, 3), (200, 4), (250, 6), (350, 8)])
def test_sprinkler_without_vat(diameter, times):
    check(TARIFF, USAGE, office(consumption=0, sprinkler=diameter), (1 + times) * 12_555, Vat.EXCL)


@cases(SUPPLIES, "ordered")
def test_temporary_supply(ordered, expected):
    check_order(TARIFF, ordered, expected)


@pytest.mark.parametrize(("item", "by_day", "out_of_hours"), SERVICES)
def test_services(item, by_day, out_of_hours):
    check_order(TARIFF, order(item, hours=3), by_day)
    check_order(TARIFF, order(item, hours=3, out_of_hours=True), out_of_hours)
