"""The sheets of a proposal and of its impact."""

from decimal import Decimal

import pytest

from tests.registers import load_register, write_register
from tests.samples import bundled_tariff, flats, house
from vajamfor.analysis.proposals.making import proposing
from vajamfor.model.proposal import PriceChange, Proposal
from vajamfor.model.study import Study
from vajamfor.reports.workbook import workbook

CHANGES = "Who pays more, and who less"
PER_M3 = {"percent": 10, "category": "volume"}
KPI = {"KPI": {"2024-01": 100, "2024-07": 104, "2025-01": 125}}


def proposal_on(base, *changes, years=1, **study):
    study = Study(property=house(), indices=KPI, **study).adding([base])
    changes = [PriceChange(**change) for change in changes]
    return proposing(
        study, Proposal(id="p", base=base.id, year=2026, changes=changes).lasting(years)
    )


def figures(saved, sheet, name):
    """Of the first row with this name."""
    row = next(row for row in saved.book[sheet].values if row[0] == name)
    return [value for value in row if isinstance(value, int | float)]


def drawn(saved, title):
    chart = next(c for c in saved.charts if title in "".join(c.find(".//{*}title").itertext()))
    series = chart.findall(".//{*}ser")
    return {saved.drawn(s, "tx")[0]: sum(filter(None, saved.drawn(s, "val"))) for s in series}


@pytest.fixture
def base(made_up):
    """Typhus A pays 1 000 + 150 × 20 = 4 000 kr with VAT."""
    fixed = {"label": "Fast", "category": "fixed", "incl": 1000, "excl": 800}
    return made_up(fixed, {"per": "volume", "incl": "20.00", "excl": "16.00"})


def test_before_and_after_and_both_vat_columns(saved, base):
    book = saved(workbook(proposal_on(base, {"percent": 10})))
    assert "Changes from Testby 2025: All prices: +10 %" in book.text("Proposal")
    assert figures(book, "Proposal", "Typhus A") == [4000, 4400, 400, 0.1]
    assert figures(book, "Proposal", "Fast (§\N{NO-BREAK SPACE}1)") == [
        800,
        880,
        1000,
        1100,
        100,
        0.1,
    ]


def test_the_chart_adds_up_to_the_change_with_a_fall_in_it(saved, base):
    study = proposal_on(base, {"percent": -50, "category": "fixed"}, {"percent": 10})
    assert sorted(drawn(saved(workbook(study)), "In all").values()) == [-500, 300]


def test_the_years_of_a_path(saved, base):
    study = proposal_on(base, {"percent": 10}, years=2)
    second = figures(saved(workbook(study)), "Proposal", study.tariff("p-year-2").name)
    assert second[:3] == [4840, 840, 0.21]


def test_an_index_regulation_shows_its_working(saved):
    change = {"fee": "usage", "index_month": "2024-07", "index_from": "2024-01"}
    book = saved(workbook(proposal_on(bundled_tariff("bollebygd-2024"), change)))
    assert "KPI went from 100 (2024-01) to 104 (2024-07): +4,00 %" in book.text("Proposal")


def test_a_price_level_leaves_the_decision_at_its_own_prices(saved, base):
    customers = {"counts": [{"count": 10, "property": house()}]}
    study = proposal_on(base, {"percent": 10}, customers=customers).with_view(price_level=2024)
    book = saved(workbook(study))
    assert figures(book, "Proposal", "Typhus A")[:2] == [4000, 4400]
    assert figures(book, "Revenue", "Total")[:2] == [32_000, 35_200]
    for sheet in ("Proposal", "Revenue", CHANGES):
        assert "each tariff's own prices" in book.text(sheet)


def test_revenue_and_histograms(saved, base):
    counts = [{"count": 10, "property": house()}, {"count": 2, "property": flats()}]
    book = saved(workbook(proposal_on(base, {"percent": 10}, customers={"counts": counts})))
    total = 12 * 800 + (10 * 150 + 2 * 2000) * 16
    assert figures(book, "Revenue", "Total")[:2] == [total, total * Decimal("1.1")]
    assert figures(book, "Revenue", "Fixed share")[0] == pytest.approx(12 * 800 / total)
    assert drawn(book, "bill, kr/year") == {"The same or higher": 12}
    assert "or more:  2" in book.text("Chart data")
    assert drawn(book, "bill, %") == {"The same or higher": 12}


@pytest.mark.parametrize("priced", [0, 3])
def test_who_is_left_out_is_counted_and_never_named(saved, made_up, tmp_path, priced):
    rows = [[987_001 + n, "Småhus", 100] for n in range(priced)]
    rows += [[987_011, "Småhus", 900], [987_012, "Småhus", "ring Hemlig"]]
    path = write_register(tmp_path / "r.csv", rows, ["Kundnummer", "Fastighetstyp", "Förbrukning"])
    gap = {"gap": "Pris saknas.", "when": {"consumption": {"above": 500}}}
    base = made_up({"per": "volume", "incl": 10}, notes=[gap])
    study = proposal_on(base, {"percent": 10}, customers={"loaded": load_register(path)})
    book = saved(workbook(study))
    assert "1 customer. Gap: Pris saknas." in book.text("Revenue")
    assert "1 customer. The row is unreadable." in book.text("Revenue")
    everything = "".join(map(book.text, book.book.sheetnames))
    assert "Hemlig" not in everything
    assert "9870" not in everything


def test_a_register_that_is_not_loaded_is_missed_aloud(saved, base):
    book = saved(workbook(proposal_on(base, {"percent": 10}, customers={"file_name": "r.csv"})))
    assert "register is not loaded" in book.text("Revenue")


@pytest.mark.parametrize(("change", "unchanged"), [({"percent": 0}, 12), (PER_M3, 7)])
def test_unchanged_bills_are_in_the_histogram(saved, base, change, unchanged):
    counts = [{"count": 5, "property": house()}, {"count": 7, "property": house(consumption=0)}]
    book = saved(workbook(proposal_on(base, change, customers={"counts": counts})))
    assert drawn(book, "bill, kr/year") == {"The same or higher": 12}
    assert f"unchanged:  {unchanged}" in book.text("Chart data")


def test_a_kind_with_few_customers_has_only_its_counts(saved, base):
    counts = [{"count": 5, "property": house()}, {"count": 4, "property": flats()}]
    book = saved(workbook(proposal_on(base, {"percent": 10}, customers={"counts": counts})))
    assert figures(book, CHANGES, "Small house") == [5, 5, 0, 400, 0.1, 400, 400, 0.1]
    assert figures(book, CHANGES, "Block of flats") == [4, 4, 0]
    # The highest of all in kronor, 4 100, is a block's.
    assert figures(book, CHANGES, "All customers") == [9, 9, 0, 400, 0.1, 400, 0.1]
    assert "left out for fewer than 5 customers" in book.text(CHANGES)
    assert "Block of flats (4)" not in book.text("Revenue")


@pytest.mark.parametrize(("fee", "is_told"), [(None, True), ("usage", False)])
def test_service_fees_that_change_unlisted_are_told_of(saved, fee, is_told):
    study = proposal_on(bundled_tariff("bollebygd-2024"), {"percent": 10, "fee": fee})
    assert ("are not listed here" in saved(workbook(study)).text("Proposal")) is is_told
