"""What holds for every bundled tariff, and the figures that others have published."""

from decimal import Decimal

import pytest

from tests.samples import BUNDLED_IDS, bundled_tariff, flats, house
from vajamfor.analysis.examples import recompute
from vajamfor.language.formats import decimals_of, rounded
from vajamfor.model.terms import Fee, Vat
from vajamfor.pricing.bill import bill


def yearly_fee(tariff_id, property, vat):
    return bill(bundled_tariff(tariff_id), Fee.USAGE, property, vat).total


def test_ten_flats_on_soderhamn_naras_price_page():
    assert yearly_fee("soderhamn-2024", flats(dwellings=10, consumption=1_000), Vat.EXCL) == 36_118


def test_sewage_only_in_soderhamns_appendix():
    assert abs(yearly_fee("soderhamn-2024", house(services="S"), Vat.EXCL) - 5_261) <= 1
    assert abs(yearly_fee("soderhamn-2024", house(services="S"), Vat.INCL) - 6_576) <= 1


def test_bollebygd_in_the_nils_holgersson_report():
    assert rounded(yearly_fee("bollebygd-2024", flats(), Vat.INCL) / 1_000) == Decimal("131.32")


@pytest.mark.parametrize("id", BUNDLED_IDS)
def test_examples_agree(id):
    assert [str(outcome) for outcome in recompute(bundled_tariff(id)) if not outcome.agrees] == []


def charges_of(id):
    schedules = filter(None, map(bundled_tariff(id).schedule, Fee))
    return [charge for schedule in schedules for charge in schedule.charges]


@pytest.mark.parametrize("id", BUNDLED_IDS)
def test_a_document_is_cited_for_every_charge(id):
    uncited = [charge.id for charge in charges_of(id) if not charge.paragraph]
    assert not uncited or bundled_tariff(id).source.kind != "document"


@pytest.mark.parametrize("id", BUNDLED_IDS)
def test_the_two_vat_columns_confirm_each_other(id):
    """A mistyped digit shows here. Documents themselves miss by up to three in the last place."""
    for charge in charges_of(id):
        for price in charge.prices:
            for amount in (price, *price.parts.values(), *price.combinations.values()):
                if amount.excl and amount.incl:
                    last_place = Decimal(1).scaleb(-decimals_of(amount.incl))
                    assert abs(amount.excl * Decimal("1.25") - amount.incl) <= 3 * last_place
