"""What a bill should come to, written as the document's own arithmetic."""

from typing import NamedTuple

import pytest

from tests.samples import bundled_tariff
from vajamfor.model.terms import Fee, Vat
from vajamfor.pricing.bill import bill

UNDETERMINED = None
CONNECTION, USAGE = Fee
NO_POINT, SEWER = "no_connection_point", "sewer"


class Interpreted(NamedTuple):
    total: float


def cases(table):
    """From {name: (property, expected)}."""
    return pytest.mark.parametrize(("property", "expected"), table.values(), ids=table)


def check(tariff_id, fee, property, expected, vat=Vat.INCL):
    result = bill(bundled_tariff(tariff_id), fee, property, vat)
    if expected is UNDETERMINED:
        assert (result.status, result.total) == ("undetermined", None)
        return
    status, total = "priced", expected
    if isinstance(expected, Interpreted):
        status, total = "interpreted", expected.total
    assert result.status == status, [note.text for note in result.notes]
    assert float(result.total) == pytest.approx(total, abs=0.011)  # Lines are rounded to the öre.
