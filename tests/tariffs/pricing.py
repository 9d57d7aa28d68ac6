"""Changed properties and orders, for expectations that are written as in `expectations`."""

import pytest

from tests.samples import bundled_tariff
from tests.tariffs.expectations import UNDETERMINED, Interpreted
from vajamfor.model.order import Order
from vajamfor.model.terms import Vat
from vajamfor.pricing.bill import order_bill


def altered(property, **changes):
    """The property after a change, so that its connection fee is the extra one."""
    return property.but(before=property, **changes)


def order(item, **details):
    return Order(item=item, **details)


def orders(table):
    """From {name: (order, expected)}."""
    return pytest.mark.parametrize(("ordered", "expected"), table.values(), ids=table)


def check_order(tariff_id, ordered, expected, vat=Vat.INCL):
    result = order_bill(bundled_tariff(tariff_id), ordered, vat)
    if expected is UNDETERMINED:
        assert (result.status, result.total) == ("undetermined", None)
        return
    is_read = isinstance(expected, Interpreted)
    assert result.status == ("interpreted" if is_read else "priced"), result.notes
    assert float(result.total) == pytest.approx(expected.total if is_read else expected, abs=0.011)
