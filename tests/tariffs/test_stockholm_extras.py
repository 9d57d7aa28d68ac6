"""Stockholm beyond a new connection and a normal year."""

import pytest

from tests.samples import flats, house, office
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
from tests.tariffs.test_stockholm import DWELLING, HOUSE_YEAR, PLOT, TARIFF, A, B
from vajamfor.model.terms import Vat

REST = B + 800 * PLOT + DWELLING
WATER, SEWAGE = 0.7 * 6.90, 0.3 * 6.90
OFFICE_YEAR = 900 * 6.90 + 3_525 + 7_900 + 2_000 * 2.08
YEARLY_HYDRANT = "Brandpostmätare, årshyra"

CONNECTION_FEES = {
    "5.3 the cap reopens": (altered(house(plot_area=9_000), dwellings=2), 2 * DWELLING),
    "5.5 a larger plot": (altered(house(), plot_area=900), 100 * PLOT),
    "5.5 up to the cap": (altered(house(), plot_area=9_000), A + B + DWELLING - 800 * PLOT),
    "5.6 more flats": (altered(flats(), dwellings=18), 3 * DWELLING),
    "5.6 more premises": (altered(office(), premises_area=1_051), DWELLING),
    "5.7 Df without a point": (
        altered(house(services="V+S+Dg"), services="V+S+Df+Dg", stormwater_via=NO_POINT),
        15_375 + 0.1 * DWELLING,
    ),
    "5.8 a second line": (house(extra_points="V"), UNDETERMINED),
    "5.8 a second line later": (altered(house(), extra_points="S"), UNDETERMINED),
    "5.9 separate trenches": (house(separate_trenches=True), 1.5 * A + REST),
    "5.9 special depth": (house(special_depth=True), 1.5 * A + REST),
    "5.9 both": (house(separate_trenches=True, special_depth=True), 2 * A + REST),
    "5.9 two lines": (house(services="V+S", special_depth=True), 1.5 * 0.85 * A + 0.8 * REST),
    "5.9 lifts the cap": (
        house(special_depth=True, plot_area=9_000),
        Interpreted(2 * (1.5 * A + B + DWELLING)),
    ),
    "6.2 built on": (altered(house(built=False), built=True), DWELLING),
    "6.2 capped": (altered(house(built=False, plot_area=9_000), built=True), 2 * DWELLING),
    "7.2 S is added": (altered(house(services="V"), services="V+S"), 0.7 * A + 0.5 * REST),
    "7.2 the cap counts 100 % of the lines": (
        altered(house(services="V", plot_area=20_000), services="V+S"),
        (0.7 * A + 0.5 * (B + DWELLING)) + (0.3 * A + 0.5 * (B + DWELLING)),
    ),
    "7.2 laid later": (
        altered(house(services="V"), services="V+S", laid_later=True),
        Interpreted(0.7 * A + 0.5 * REST),
    ),
    "9.2 sprinkler": (office(sprinkler=100), UNDETERMINED),
    "network paid otherwise": (house(network_paid_otherwise=True), UNDETERMINED),
}

YEARLY_FEES = {
    "less wastewater": (office(wastewater=400), OFFICE_YEAR - 500 * SEWAGE),
    "more wastewater": (office(wastewater=1_500), OFFICE_YEAR + 600 * SEWAGE),
    "wastewater without S": (
        house(services="V", wastewater=10),
        150 * WATER + 0.4 * 1_003 + 0.5 * 1_105,
    ),
    "cooling water": (office(cooling_water=400), Interpreted(OFFICE_YEAR - 400 * 0.25 * SEWAGE)),
    "seasonal meter": (house(seasonal_meter=True), Interpreted(4_455 + 150 * 6.90 + 400)),
    "second points": (house(extra_points="S+Df"), Interpreted(HOUSE_YEAR + 2 * 760 * 1.25)),
    "a second water point": (house(extra_points="V"), UNDETERMINED),
    "the sprinkler fee is illegible": (office(sprinkler=150), UNDETERMINED),
    "once connected": (house(built=False, once_connected=True), 975 + 800 * 2.08),
    "misled stormwater": (house(misled_area=100), UNDETERMINED),
    "at the limits": (
        office(suspended_solids=300, bod=250, phosphorus=10, nitrogen=45),
        OFFICE_YEAR,
    ),
    "BOD7": (office(bod=450), Interpreted(OFFICE_YEAR + 900 * (0.45 - 0.25) * 4.69)),
    "phosphorus": (office(phosphorus=20), Interpreted(OFFICE_YEAR + 900 * 0.010 * 59.12 * 1.25)),
    "nitrogen, in the wastewater": (
        office(nitrogen=65, wastewater=400),
        Interpreted(OFFICE_YEAR - 500 * SEWAGE + 400 * (0.065 - 0.045) * 43),
    ),
    "suspended solids are illegible": (office(suspended_solids=301), UNDETERMINED),
}


def building_water(dwellings, months):
    return order("building_water", metered=False, dwellings=dwellings, months=months)


SUPPLIES = {
    "hydrant Q10": (order("hydrant", meter_size="Q10", days=9), 630 + 9 * 21.55 + 30 * 6.90),
    "hydrant Q16": (order("hydrant", meter_size="Q16", days=9), 630 + 9 * 39.90 + 30 * 6.90),
    "hydrant 80": (
        order("hydrant", meter_size="80 mm", days=1),
        Interpreted(630 + 63.84 * 1.25 + 30 * 6.90),
    ),
    "no hydrant meter is Q4": (order("hydrant"), UNDETERMINED),
    "a year, Q10": (order(YEARLY_HYDRANT, meter_size="Q10"), Interpreted(630 + 5_225 + 30 * 6.90)),
    "a year, Q16": (order(YEARLY_HYDRANT, meter_size="Q16"), UNDETERMINED),
    "a year, 50": (
        order(YEARLY_HYDRANT, meter_size="50 mm"),
        Interpreted(630 + 15_552 * 1.25 + 30 * 6.90),
    ),
    "building one home": (building_water(1, 4), 1_142),
    **{
        f"building {n} homes": (
            building_water(n, 5),
            Interpreted(2 * (1_142 + (n - 1) * 524 * 1.25)),
        )
        for n in (2, 3, 4, 5)
    },
    "building six homes": (building_water(6, 4), UNDETERMINED),
    "building with a meter": (order("building_water"), UNDETERMINED),
    "14.4 at least": (order("Annat uttag utan mätare", months=2), Interpreted(2 * 100 * 6.90)),
    "14.4 more": (order("Annat uttag utan mätare", consumption=700), Interpreted(700 * 6.90)),
    "septic sludge": (order("septic_sludge"), 30 * 97.64),
    "from a neighbour": (order("Septikslam från grannkommun"), 30 * (97.64 + 85.63)),
    "works sludge": (order("works_sludge"), 30 * 225.33),
    "grease": (order("grease_sludge"), 30 * 262.88),
}

SERVICES = [
    # item, two hours or two days in working hours, and outside them
    ("shut_off", 505, Interpreted(755.20 * 1.25)),
    ("turn_on", 505, Interpreted(755.20 * 1.25)),
    ("meter_test", 1_625, UNDETERMINED),
    ("meter_reading", 2 * 912, UNDETERMINED),
    ("futile_visit", 2 * 912, UNDETERMINED),
    ("tampering", 5_442, UNDETERMINED),
    ("Hämtning eller lämning av nyckel", 912, UNDETERMINED),
    ("Avläsning och kontroll av brandpostmätare", 2 * 912, UNDETERMINED),
    ("Extra besiktning av mätarplats", 2 * 912, UNDETERMINED),
    ("Registrering av flöde eller tryck", Interpreted(2 * 76.80 * 1.25), UNDETERMINED),
    (
        "Spolning av avloppsservis",
        Interpreted(2 * 1_600 + 668.80 * 1.25),
        Interpreted(2 * 2_425 + 668.80 * 1.25),
    ),
    ("TV-filmning av avloppsservis", Interpreted(2 * 2_037), Interpreted(2 * 2_248 * 1.25)),
    ("Kapacitetsprov för sprinklerservis", 2 * 2_518, 2 * 4_056),
    ("Provning av sprinklerservis", UNDETERMINED, Interpreted(2 * 1_152.80 * 1.25)),
    ("Brandpostanläggning", Interpreted(1_435), UNDETERMINED),
    ("Förbigångsledning", Interpreted(1_435), UNDETERMINED),
    ("Mätare med puls- eller frekvensutgång", Interpreted(375), UNDETERMINED),
    ("shut_off_unpaid", UNDETERMINED, UNDETERMINED),
    ("Besiktning av tunnlar", UNDETERMINED, UNDETERMINED),
    ("Byte av servis", UNDETERMINED, UNDETERMINED),
]


@cases(CONNECTION_FEES)
def test_connection_fee(property, expected):
    check(TARIFF, CONNECTION, property, expected)


@cases(YEARLY_FEES)
def test_yearly_fee(property, expected):
    check(TARIFF, USAGE, property, expected)


@cases(SUPPLIES, "ordered")
def test_temporary_supply(ordered, expected):
    check_order(TARIFF, ordered, expected)


@pytest.mark.parametrize(("item", "by_day", "out_of_hours"), SERVICES)
def test_services(item, by_day, out_of_hours):
    check_order(TARIFF, order(item, hours=2, days=2), by_day)
    check_order(TARIFF, order(item, hours=2, days=2, out_of_hours=True), out_of_hours)


@pytest.mark.parametrize("vat", Vat)
def test_late_payment_carries_no_vat(vat):
    check_order(TARIFF, order("reminder"), Interpreted(60), vat)
    check_order(TARIFF, order("Inkassokrav"), Interpreted(180), vat)
