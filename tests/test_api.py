from decimal import Decimal

import pytest

import vajamfor


def test_pricing_a_described_property():
    tariff = vajamfor.load_tariff("soderhamn-2024")
    house = vajamfor.describe_property(kind="house", plot_area="1 000", consumption=150)
    quote = vajamfor.price(tariff, house)
    assert quote.connection.total == 145_080 + 1_000 * Decimal("16.56") + 8_188
    assert [(line.paragraph, line.amount) for line in quote.usage.lines] == [
        ("14.1 a", 6_431),
        ("14.1 b", 150 * Decimal("24.35")),
    ]
    assert vajamfor.price(tariff, house, incl_vat=False).usage.total == 5_145 + 150 * Decimal(
        "19.48"
    )


def test_comparing_keeps_the_order_given():
    tariffs = vajamfor.bundled_tariffs()[::-1]
    quotes = vajamfor.compare(iter(tariffs), vajamfor.load_property("typhus-b"))
    assert [quote.tariff for quote in quotes] == tariffs


def test_bad_input_is_one_error_with_every_fault():
    with pytest.raises(vajamfor.InputError) as refusal:
        vajamfor.describe_property(kind="house", plot_area=-1, consumption="mycket")
    assert [fault.split(":")[0] for fault in refusal.value.faults] == ["plot_area", "consumption"]


def test_every_public_name_is_documented():
    assert [name for name in vajamfor.__all__ if not getattr(vajamfor, name).__doc__] == []
