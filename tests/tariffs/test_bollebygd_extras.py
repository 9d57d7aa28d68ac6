"""What the document prices besides a new connection and an ordinary year."""

import pytest

from tests.samples import bundled_tariff, flats, house, yard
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
from tests.tariffs.test_bollebygd import (
    DWELLING,
    HOUSE_YEAR,
    OTHER_A,
    OTHER_B,
    PLOT,
    TARIFF,
    A,
    B,
)
from vajamfor.model.terms import Vat
from vajamfor.pricing.bill import order_bill

COLUMNS = (TARIFF, "bollebygd-2025-plus13", "bollebygd-2025-plus23")
S_ADDED = 0.7 * A + 0.5 * (B + 800 * PLOT + DWELLING)

CONNECTION_FEES = {
    "5.7": (altered(house(), dwellings=2), DWELLING),
    "5.3, the cap reopens": (altered(house(plot_area=10_000), dwellings=2), 2 * DWELLING),
    "5.6, up to the cap": (altered(house(), plot_area=9_000), A + B + DWELLING - 800 * PLOT),
    "6.6": (altered(yard(), plot_area=5_050), 1_000 * 76.87),
    "5.8": (
        altered(house(services="V+S"), services="V+S+Df", stormwater_via=NO_POINT),
        17_037 * 1.25,
    ),
    "6.7": (altered(yard(services="V+S"), services="V+S+Df", stormwater_via=NO_POINT), 48_915),
    "8.2": (altered(house(services="V"), services="V+S"), S_ADDED),
    "8.2, the cap counts 100 %, not 140": (
        altered(house(services="V", plot_area=20_000), services="V+S"),
        (0.7 * A + 0.5 * (B + DWELLING)) + (0.3 * A + 0.5 * (B + DWELLING)),
    ),
    "5.5": (altered(house(), extra_points="V+S"), 0.85 * A + 0.8 * B),
    "6.5": (altered(yard(), extra_points="V"), 0.7 * OTHER_A + 0.3 * OTHER_B),
    "8.3": (altered(house(services="V"), services="V+S", laid_later=True), S_ADDED + 0.5 * A),
    "8.3 names 5.1 a for other too": (
        altered(yard(), extra_points="V", laid_later=True),
        0.7 * OTHER_A + 0.3 * OTHER_B + 0.5 * A,
    ),
    "8.3, two lines": (
        altered(house(), extra_points="V+S", laid_later=True),
        Interpreted(0.85 * A + 0.8 * B + 0.5 * A),
    ),
    "8.3, a shared point": (
        altered(house(shared_by=2), extra_points="V", laid_later=True),
        Interpreted(0.7 * A / 2 + 0.3 * B + 0.5 * A),
    ),
    "7.1": (house(network_paid_otherwise=True), 0.15 * (A + B + 800 * PLOT + DWELLING)),
    "7.1, a later dwelling": (
        altered(house(network_paid_otherwise=True), dwellings=2),
        Interpreted(0.15 * DWELLING),
    ),
    "7.1, capped": (
        house(network_paid_otherwise=True, plot_area=9_000),
        0.15 * 2 * (A + B + DWELLING),
    ),
    "7.1, other, with 8.1": (
        yard(network_paid_otherwise=True, stormwater_via=NO_POINT),
        0.15 * (0.85 * OTHER_A + 0.8 * OTHER_B + 4_050 * 76.87 + 48_915),
    ),
    "no rule for building on a plot": (altered(house(built=False), built=True), UNDETERMINED),
    "12.1": (house(separate_trenches=True), UNDETERMINED),
}

YEARLY_FEES = {
    "14.1, less": (house(wastewater=100), HOUSE_YEAR - 50 * 0.6 * 44.29),
    "14.1, more": (house(wastewater=400), HOUSE_YEAR + 250 * 0.6 * 44.29),
    "13.6": (house(cooling_water=100), Interpreted(HOUSE_YEAR + 100 * (0.1 - 0.6) * 44.29)),
    "13.6 without V and S": (house(services="Df", cooling_water=100), UNDETERMINED),
    "14.2": (house(misled_area=200), Interpreted(HOUSE_YEAR + 200 * 0.9 * 0.6 * 44.29)),
    "14.2 without S": (house(services="V", misled_area=200), UNDETERMINED),
    "15.1": (house(built=False, once_connected=True), 4_293),
    "15.1 is class 1 for any plot": (
        flats(built=False, once_connected=True, meter_size="qn 10", services="V"),
        0.5 * 4_293,
    ),
    "16, a seasonal meter": (house(seasonal_meter=True), Interpreted(HOUSE_YEAR + 2 * 966)),
    "no rule for a second line": (house(extra_points="V"), UNDETERMINED),
    "no rule for a sprinkler": (house(sprinkler=100), UNDETERMINED),
    "no rule for pollution": (yard(bod=450), UNDETERMINED),
}

ORDERS = {
    "13.3": (order("building_water", consumption=50), 50 * 44.29),
    "13.3, unmetered": (order("building_water", metered=False, dwellings=4), 4 * 30 * 44.29),
    "13.3, no flats": (order("building_water", metered=False, dwellings=0), UNDETERMINED),
    "12.4": (order("Proppning av servis"), Interpreted(A)),
    "12.4, other": (order("Proppning av servis, annan fastighet"), Interpreted(OTHER_A)),
    "12.2": (order("Byte av servis"), UNDETERMINED),
    "16, a larger frozen meter": (order("damaged_meter", meter_size="qn 6"), UNDETERMINED),
    "16, a hydrant meter": (order("hydrant"), UNDETERMINED),
    "16.1": (order("Tömning av avskiljare"), UNDETERMINED),
}

# Without and with VAT, each in the document's three columns.
VISIT = (772, 876, 953), (966, 1_096, 1_193)
REQUESTED = {
    "meter_removal": VISIT,
    "meter_mounting": VISIT,
    "remote_reading": ((1_398, 1_587, 1_727), (1_747, 1_983, 2_158)),
    "damaged_meter": ((1_258, 1_428, 1_554),) * 2,
    "Omplombering av mätare": VISIT,
    "Sommarvattenmätare": VISIT,
    "Svåråtkomlig mätare": VISIT,
    "meter_well": VISIT,
    "shut_off": VISIT,
    "turn_on": VISIT,
    "throttle": ((772, 876, 953),) * 2,
    "meter_test": ((838, 951, 1_035), (1_048, 1_189, 1_294)),
    "futile_visit": VISIT,
}
IMPOSED = {"shut_off_unpaid": VISIT, "tampering": ((2_795, 3_172, 3_452), (3_495, 3_967, 4_316))}


@cases(CONNECTION_FEES)
def test_connection_fee(property, expected):
    check(TARIFF, CONNECTION, property, expected)


@cases(YEARLY_FEES)
def test_yearly_fee(property, expected):
    check(TARIFF, USAGE, property, expected)


@cases(ORDERS, "ordered")
def test_orders(ordered, expected):
    check_order(TARIFF, ordered, expected)


@pytest.mark.parametrize("item", REQUESTED | IMPOSED)
def test_service_fees_and_twice_as_much_out_of_hours(item):
    for id, excl, incl in zip(COLUMNS, *(REQUESTED | IMPOSED)[item], strict=True):
        check_order(id, order(item), excl, Vat.EXCL)
        check_order(id, order(item), incl)
        late = 2 * incl if item in REQUESTED else UNDETERMINED
        check_order(id, order(item, out_of_hours=True), late)


@pytest.mark.parametrize("item", ["Bristfällig avskiljare", "Borrkax från energibrunn"])
def test_of_an_actual_cost_only_the_least_amount_is_known(item):
    for id, least in zip(COLUMNS, (9_148, 10_383, 11_298), strict=True):
        result = order_bill(bundled_tariff(id), order(item))
        assert (result.total, [line.amount for line in result.lines]) == (None, [least])


@pytest.mark.parametrize(
    ("id", "a", "class_1", "volume", "dwelling", "visit"),
    [
        (COLUMNS[1], 90_415, 4_873, 50.27, 2_425, 1_096),
        (COLUMNS[2], 98_381, 5_302, 54.70, 2_639, 1_193),
    ],
)
def test_the_proposals_use_their_own_columns(id, a, class_1, volume, dwelling, visit):
    later = altered(house(), extra_points="V", laid_later=True)
    check(id, CONNECTION, later, (0.7 + 0.3 + 0.5) * a)  # 5.1 b costs what 5.1 a does.
    check(id, USAGE, house(built=False, once_connected=True), class_1)
    summer = class_1 + (0.4 * 150 + 0.6 * 100) * volume + dwelling + 2 * visit
    check(id, USAGE, house(seasonal_meter=True, wastewater=100), Interpreted(summer))
    check_order(id, order("building_water", metered=False), 30 * volume)
