from decimal import Decimal

import pytest
from hypothesis import assume, given

from tests.samples import bundled_tariff, charge, house, tariff_of
from tests.strategies import new_properties, vats
from vajamfor.cli import main
from vajamfor.files.tariffs import STARTING_TARIFFS
from vajamfor.model.order import Order
from vajamfor.model.terms import Fee, Status, Vat
from vajamfor.pricing.bill import bill, order_bill

UPPLANDS_BRO = bundled_tariff("upplands-bro-2026")


def extra(before, after, tariff=UPPLANDS_BRO):
    return bill(tariff, Fee.CONNECTION, house(before=house(**before), **before | after))


@pytest.mark.parametrize(
    ("before", "after", "total"),
    [
        ({"plot_area": 10_000}, {"dwellings": 2}, 2 * 44_375),  # The cap reopens by as much.
        ({}, {"dwellings": 2}, 44_375),
        ({}, {"plot_area": 900}, 100 * Decimal("67.60")),
        ({}, {"consumption": 300}, 0),
        # A later line costs 70 % again, but the cap counts the two as 100 %, not 140 %.
        (
            {"services": "V", "plot_area": 9_000},
            {"services": "V+S"},
            (48_125 + 27_500 + Decimal("22187.50"))
            + (68_750 + 44_000 + 44_375)
            - (48_125 + 16_500 + Decimal("22187.50")),
        ),
    ],
)
def test_what_a_change_costs(before, after, total):
    assert extra(before, after).total == total


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ({}, {"kind": "other"}),
        ({}, {"services": "V"}),
        ({}, {"built": False}),
        ({}, {"shared_by": 2}),
    ],
)
def test_a_change_that_no_paragraph_provides_for_is_undetermined(before, after):
    assert extra(before, after).total is None


def test_a_tariff_that_says_nothing_of_changes_prices_none():
    tariff = tariff_of(charge('per = "plot_area"\nincl = 10', fee="connection"))
    assert extra({}, {"plot_area": 900}, tariff).total is None


def test_a_gap_in_lines_that_are_already_laid_is_beside_the_point():
    soderhamn = bundled_tariff("soderhamn-2024")  # It does not say what a shared line costs.
    assert extra({"shared_by": 2}, {"dwellings": 2}, soderhamn).total == 8_188


@pytest.mark.parametrize("fields", [{"cooling_water": 151}, {"services": "V", "extra_points": "S"}])
def test_fields_that_contradict_each_other_give_no_figure(fields):
    assert bill(UPPLANDS_BRO, Fee.USAGE, house(**fields)).total is None


def test_lines_that_are_already_laid_cannot_be_laid_deeper():
    stockholm = bundled_tariff("stockholm-2018")
    assert extra({"plot_area": 9_000}, {"special_depth": True}, stockholm).total is None


def test_nothing_is_paid_back():
    smaller = extra({}, {"plot_area": 700})
    assert (smaller.total, smaller.status) == (0, Status.INTERPRETED)


@pytest.mark.parametrize("id", STARTING_TARIFFS)
@given(new_properties(), vats)
def test_an_unbuilt_plot_and_building_on_it_add_up_to_the_built_property(id, property, vat):
    assume(property.has("built"))
    unbuilt, built = property.but(built=False), property.but(built=True)
    first, rest, whole = (
        bill(bundled_tariff(id), Fee.CONNECTION, p, vat)
        for p in (unbuilt, built.but(before=unbuilt), built)
    )
    if None not in (first.total, whole.total) and first.total <= whole.total:
        assert rest.total is not None
        assert first.total + rest.total == whole.total


def test_before_on_the_command_line(tmp_path, capsys):
    (after := tmp_path / "after.toml").write_text('kind = "house"\nplot_area = 800\ndwellings = 2')
    command = f"price --before typhus-a --tariff upplands-bro-2026 --json --property {after}"
    assert main(command.split()) == 0
    assert '"total": "44375.00"' in capsys.readouterr().out


ORDERS = tariff_of(
    charge('per = "volume"\nexcl = 20\nshares = { V = 40, S = 60 }', id="volume"),
    charge('when = { item = "shut_off" }\nexcl = 800\nvat_free = true', id="a", fee="orders"),
    charge('when = { item = "turn_on" }\nexcl = 800', id="b", fee="orders"),
    charge(
        'when = { item = "building_water" }\nper = "months"\nstarted = 3\nfor_each = "dwellings"\n'
        "times = 30\n"
        'percent_of = { fee = "usage", charge = "volume", services = "V", percent = 100 }',
        id="c",
        fee="orders",
    ),
    '[[orders.adjustments]]\non = "b"\nwhen = { out_of_hours = true }\npercent = 150',
)


@pytest.mark.parametrize(
    ("order", "total"),
    [
        ({"item": "shut_off"}, 800),
        ({"item": "shut_off", "out_of_hours": True}, None),
        ({"item": "turn_on", "out_of_hours": True}, 800 * 1.25 * 1.5),
        ({"item": "building_water", "months": 4, "dwellings": 5}, 2 * 5 * 30 * 25 * 0.4),
        ({"item": "kiosk"}, None),
    ],
)
def test_orders(order, total):
    assert order_bill(ORDERS, Order(**order), Vat.INCL).total == total
