"""What a bill should come to, written as the document's own arithmetic."""

from typing import NamedTuple

import pytest

from tests.samples import bundled_tariff
from vajamfor.model.order import Order
from vajamfor.model.terms import Fee, Vat
from vajamfor.pricing.bill import bill, order_bill

UNDETERMINED = None
CONNECTION, USAGE = Fee
NO_POINT, SEWER = "no_connection_point", "sewer"


class Interpreted(NamedTuple):
    total: float


def altered(property, **changes):
    """The property after a change, so that its connection fee is the extra one."""
    return property.but(before=property, **changes)


def order(item, **details):
    return Order(item=item, **details)


def cases(table, subject="property"):
    """From {name: (subject, expected)}."""
    return pytest.mark.parametrize((subject, "expected"), table.values(), ids=table)


def check(tariff_id, fee, property, expected, vat=Vat.INCL):
    _compare(bill(bundled_tariff(tariff_id), fee, property, vat), expected)


def check_order(tariff_id, ordered, expected, vat=Vat.INCL):
    _compare(order_bill(bundled_tariff(tariff_id), ordered, vat), expected)


def _compare(result, expected):
    if expected is UNDETERMINED:
        assert (result.status, result.total) == ("undetermined", None)
        return
    status, total = "priced", expected
    if isinstance(expected, Interpreted):
        status, total = "interpreted", expected.total
    assert result.status == status, [note.text for note in result.notes]
    assert float(result.total) == pytest.approx(total, abs=0.011)  # Lines are rounded to the öre.
