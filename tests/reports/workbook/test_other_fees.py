import pytest

from tests.samples import bundled_tariff, house
from vajamfor.model.study import Study
from vajamfor.reports.workbook import workbook


@pytest.fixture
def study():
    return Study(property=house()).adding([bundled_tariff("upplands-bro-2026")])


def test_service_fees_supply_and_omissions(saved, study):
    book = saved(workbook(study))
    rows = book.rows("Services and supply")
    assert rows["Total"][0].value == pytest.approx(30 * 35.84)
    assert "§ 17.1: 1 375 kr × 175 % = 2 406,25 kr" in book.text("Service fees in detail")
    assert "Paying over time" not in book.book.sheetnames
    for omission in study.tariffs[0].omissions:
        assert omission.reason in book.text("Basis and sources")


def test_a_change_is_called_an_extra_fee_and_paid_over_time(saved, study):
    changed = study.but(property=house(dwellings=2, before=house()))
    book = saved(workbook(changed.but(credit={"reference_rate": 2, "parts": 2})))
    rows = book.rows("Paying over time")
    assert rows["Extra fee"][0].value == 44_375
    assert rows["After year 1"][0].value == pytest.approx(44_375 / 2 * 1.04)
    assert "Extra fee, Upplands-Bro 2026" in book.text("Itemised bills")
    for sheet in ("Try it yourself", "Summary", "Plot area"):
        assert "Connection fee" not in book.text(sheet)
    assert "The property before the change" in book.text("Basis and sources")
