from decimal import Decimal

import pytest

from vajamfor import InputError
from vajamfor.files.indices import bundled_indices, read_index_text


def test_the_bundled_kpi_has_the_values_that_the_tariffs_cite():
    kpi = bundled_indices()["KPI"]
    assert [str(kpi[m]) for m in ("2019-06", "2020-08", "2023-07")] == [
        "334.47",
        "337.07",
        "405.67",
    ]


@pytest.mark.parametrize(
    "line", ["2025-01 415,5", "2025M01;415.5", "2025-01,415.5", "2025-01-01\t415,50\n\n"]
)
def test_lines_as_publishers_and_excel_write_them(line):
    assert read_index_text(line, "KPI") == {"2025-01": Decimal("415.5")}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("januari 415", "row 1: must be a month"),
        ("2025-01 0", "row 1: must be a month"),
        ("2025-01 415\n2025-01 416", "row 2: “2025-01” is used twice"),
        ("2026-01 124,1", "another base"),
    ],
)
def test_bad_lines(text, cause):
    with pytest.raises(InputError, match=cause):
        read_index_text(text, "KPI", bundled_indices()["KPI"])
