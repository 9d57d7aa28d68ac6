"""A table's totals beside priced tariffs for the same municipalities and years."""

import pytest

from tests.gui.driving import plain
from tests.samples import charge, flat_rate, house, tariff_of
from vajamfor.analysis.comparison.ranking import Comparison
from vajamfor.analysis.country.map_figures import showing
from vajamfor.analysis.country.selection import in_year
from vajamfor.analysis.over_time.history import History
from vajamfor.model.export import DocumentKind
from vajamfor.model.study import Study
from vajamfor.model.terms import Fee
from vajamfor.presentation.map.headline import map_headline
from vajamfor.presentation.map.shown import ShownMap
from vajamfor.presentation.map.table import map_table
from vajamfor.presentation.over_time.chart import FeeHistory
from vajamfor.presentation.over_time.tables import largest_table, steps_table, years_table
from vajamfor.presentation.tables import Table
from vajamfor.reports.export import document_of
from vajamfor.reports.terminal import blocks_as_text

TOTALS = {"Gävle": {2024: 1_000, 2025: 1_100}, "Ockelbo": {2024: 2_000, 2025: 2_100}}
PRICED = {("Gävle", 2024): 500, ("Ockelbo", 2024): None, ("Ockelbo", 2026): 9_000}
LIKE_WITH_LIKE = [["Gävle", "+10,0 %"], ["Ockelbo", "+5,0 %"]]


def ticking(*ids):
    totals = [
        tariff_of(
            charge(f"incl = {kronor}", category="reported"),
            municipality=name,
            year=year,
            id=f"{name[0]}{year}-total",
            variant="(table)",
            source={"kind": "table", "title": "landet.xlsx"},
        )
        for name, years in TOTALS.items()
        for year, kronor in years.items()
    ]
    priced = [
        flat_rate(name, kronor, year=year, id=f"{name[0]}{year}", source={"title": f"{name}.pdf"})
        for (name, year), kronor in PRICED.items()
    ]
    study = Study(property=house(), municipality="2182").adding([*priced, *totals], chosen=False)
    return study.choosing(ids)


def ends(table):
    return [[plain(row.cells[0]), plain(row.cells[-1])] for row in table.rows]


def rises(study):
    history = History.of(study)
    return ends(largest_table(history, history.between(2024, 2025), rises=True))


def change_map(study):
    return ShownMap(showing(study.with_view(year=2025), measure="change"))


def brief(study):
    return blocks_as_text(document_of(study, DocumentKind.BRIEF).blocks)


def test_the_series_and_the_map_keep_to_the_kind_that_is_ticked():
    for also in ([], ["G2024"]):
        study = ticking("G2025-total", "O2025-total", *also)
        assert rises(study) == ends(map_table(change_map(study)))[:2] == LIKE_WITH_LIKE


def test_with_nothing_ticked_a_change_takes_the_kind_that_has_both_years():
    assert ends(map_table(change_map(ticking())))[:2] == LIKE_WITH_LIKE


def test_another_year_keeps_the_kind():
    assert in_year(ticking("G2025-total"), 2024).chosen == ("G2024-total",)
    assert in_year(ticking("O2026"), 2024).chosen == ("O2024",)


def test_a_change_that_mixes_kinds_is_marked_wherever_it_is_shown():
    study = ticking("G2024", "O2025-total")
    shown, history = change_map(study), History.of(study)
    assert rises(study)[0] == ends(map_table(shown))[0] == ["Gävle †", "+120,0 %"]  # 500 to 1 100
    assert "In Gävle, a reported total is compared with a computed fee." in map_headline(shown)
    assert [plain(shown.reading(spot)[0]) for spot in shown.striped] == ["Gävle: +120,0 % †"]
    assert "† compares" in (notes := " ".join(shown.notes))
    assert "not calculated from prices: 1 of 2." in notes
    assert ends(steps_table(history))[1] == ["2024–2025 (2) †", "+28,0 %"]  # 1 250 to 1 600
    assert ends(years_table(history))[0][0] == "Gävle †"
    assert "Gävle †" in plain(FeeHistory(study).description)


def test_the_brief_lists_the_sources_that_it_uses():
    text = brief(ticking("G2025-total", "O2024"))
    assert "Ockelbo 2026: Ockelbo.pdf" in text  # The last point of its line.
    assert "Gävle.pdf" not in text


def test_a_ticked_table_is_not_continued_by_a_priced_tariff_that_is_not_ticked():
    assert History.of(ticking("G2025-total", "O2025-total")).years == [2024, 2025]
    assert History.of(ticking("G2025-total", "O2025-total", "O2026")).years == [2024, 2025, 2026]


def test_the_map_shows_the_ticked_tariff_unless_a_year_is_chosen():
    study = ticking("G2025-total", "O2025-total")
    assert Comparison.of(study).rankings[Fee.USAGE].median == (1_100 + 2_100) / 2
    assert sorted(spot.value for spot in ShownMap(study).known) == [1_100, 2_100]
    assert sorted(s.value for s in ShownMap(study.with_view(year=2026)).known) == [1_100, 9_000]


def test_the_briefs_table_has_no_empty_column():
    blocks = document_of(ticking("G2024", "G2025-total"), DocumentKind.BRIEF).blocks
    table = next(block for block in blocks if isinstance(block, Table))
    assert table.headings[-2:] == ["vs median\nkr/year", "Connection fee\nkr"]


@pytest.mark.parametrize(("year", "is_listed"), [(2022, False), (2025, True)])
def test_an_earlier_tariff_is_no_alternative_to_a_proposal(year, is_listed):
    tariffs = [
        flat_rate("Gävle", 500, year=2024, id="nu"),
        flat_rate("Gävle", 550, year=2025, id="forslag", proposal=True),
        flat_rate("Gävle", 600, year=year, id="annan", variant="B"),
    ]
    study = Study(property=house(), decision={"base": "nu", "proposal": "forslag"})
    assert ("The alternatives" in brief(study.adding(tariffs))) == is_listed
