"""Rankings, the summary table and the headline."""

import pytest

from tests.samples import bundled_tariff, charge, flat_rate, house, tariff_of
from vajamfor.analysis.comparison.quotes import by_category, fixed_share
from vajamfor.analysis.comparison.ranking import Comparison
from vajamfor.analysis.comparison.sweep import Sweep
from vajamfor.language.formats import NBSP
from vajamfor.model.study import CostMeasure, Study
from vajamfor.model.terms import Fee, Unit, Vat
from vajamfor.presentation.comparison.curves import sweep_title
from vajamfor.presentation.comparison.headline import headline, place_in_words
from vajamfor.presentation.comparison.specification import specification
from vajamfor.presentation.comparison.summary import quartile_cells, summary_table
from vajamfor.presentation.proposals.decision import before_and_after, places_in_words
from vajamfor.presentation.scale import Scale


def comparing(*tariffs, own=None, **fees):
    tariffs = [*tariffs, *(flat_rate(name, kronor) for name, kronor in fees.items())]
    return Comparison(tariffs, house(name="Huset"), Vat.INCL, own)


def plain(text):
    return str(text).replace(NBSP, " ")


def test_ties_share_a_place_and_undetermined_fees_have_none():
    ranking = comparing(Ö=None, A=300, Å=None, B=100, C=100, D=500).rankings[Fee.USAGE]
    assert [quote.tariff.municipality for quote in ranking.quotes] == list("BCADÅÖ")
    assert [ranking.place(quote).rank for quote, _ in ranking.ranked] == [1, 1, 3, 4]
    assert ranking.median == (100 + 300) / 2


@pytest.mark.parametrize(
    ("own", "differences"),
    [(None, [-200, 0, 500, None]), ("a", [0, 200, 700, None]), ("d", [None] * 4)],
)
def test_differences_are_from_ones_own_or_else_the_median(own, differences):
    comparison = comparing(A=100, B=300, C=800, D=None, own=own)
    assert [comparison.difference(q, Fee.USAGE) for q in comparison.quotes] == differences


@pytest.mark.parametrize(
    ("total", "others", "place"),
    [
        (1, [2, 3], "cheapest of 3"),
        (3, [1, 2, None], "dearest of 3"),
        (2, [1, 3, 4], "second cheapest of 4"),
        (3, [1, 2, 4], "second dearest of 4"),
        (3, [1, 2, 4, 5], "number 3 of 5 from the cheapest"),
        (1, [1, 3], "cheapest of 3 (shared)"),
        (3, [1, 3], "dearest of 3 (shared)"),
        (2, [2, 2], "the same in all 3"),
    ],
)
def test_places(total, others, place):
    ranking = comparing(**dict(zip("ABCDE", [total, *others], strict=False))).rankings[Fee.USAGE]
    own = next(quote for quote in ranking.quotes if quote.tariff.id == "a")
    assert place_in_words(ranking.place(own)) == place


def of_a(id, kronor, **heading):
    return flat_rate("A", kronor, **heading).but(id=id)


@pytest.mark.parametrize(
    ("tariffs", "counted"),
    [
        (
            [of_a("old", 1, year=2023), of_a("new", 2), of_a("p", 3, year=2025, proposal=True)],
            "new",
        ),
        ([of_a("p", 1, proposal=True), of_a("q", 2, year=2025, proposal=True)], "q"),
        ([of_a("july", 1, valid_from="2024-07-01"), of_a("january", 2)], "july"),
        ([of_a("a", 1), of_a("b", 2, year=2025).but(municipality="As kommun")], "b"),
    ],
)
def test_a_municipality_counts_by_its_latest_adopted_tariff_or_else_its_latest(tariffs, counted):
    for order in (tariffs, tariffs[::-1]):
        assert comparing(*order).counted == {counted}


def test_proposals_and_other_years_are_placed_but_move_no_place_and_no_median():
    own = [of_a("now", 400), of_a("p", 500, proposal=True), of_a("old", 150, year=2020)]
    comparison = comparing(*own, B=100, C=200, D=300, own="now")
    ranking = comparison.rankings[Fee.USAGE]
    assert ranking.median == 250
    assert [place_in_words(ranking.place(quote)) for quote in comparison.quotes[:4]] == [
        "dearest of 4",
        "dearest of 4",
        "second cheapest of 4",
        "cheapest of 4",
    ]
    assert "dearest of 4 (150 kr/year above the median)" in plain(headline(comparison))
    study = Study(property=house()).adding(quote.tariff for quote in comparison.quotes)
    assert "tariff is dearest of 4, and with the proposal dearest of 4" in places_in_words(
        study, *own[:2]
    )


def test_a_fee_that_the_file_lacks_is_said_to_be_missing_from_the_source():
    assert headline(comparing(A=None, B=100, own="a")) == (
        "The source of A 2024 gives no fee for this property. "
        "The source has no prices for this fee."
    )


READ = tariff_of(charge('incl = 900\nnotes = [{ reading = "Tolkat." }]'))
HEADLINES = {
    "own": (
        comparing(A=1_000, B=2_000, C=4_500, own="c"),
        [
            "Huset pays 4 500 kr/year incl. VAT in C 2024",
            "dearest of 3",
            "2 500 kr/year above the median",
        ],
    ),
    "own is cheap": (comparing(A=100, B=300, own="a"), ["(200 kr/year less than in B 2024)"]),
    "own is the dearer of two": (
        comparing(A=7_876, B=11_125, own="b"),
        ["dearest of 2 (3 249 kr/year more than in A 2024)."],
    ),
    "two, and neither is own": (comparing(A=100, B=300), ["The difference is 200 kr/year."]),
    "own is the median": (comparing(A=1, B=2, C=3, own="b"), ["at the median"]),
    "all": (
        comparing(A=4_500, B=1_000, C=2_000, D=None),
        ["from 1 000", "in B 2024 to 4 500 kr/year incl. VAT in A 2024", "median of 3 is 2 000"],
    ),
    "equal": (
        comparing(A=100, B=100),
        ["Huset pays 100 kr/year incl. VAT in all 2 municipalities."],
    ),
    "equal as shown": (comparing(A=100.1, B=100.2), ["in all 2 municipalities"]),
    "ties at the ends": (
        comparing(A=1, B=1, C=9, D=9, E=9, F=9),
        ["from 1 kr/year in A 2024 and B 2024 to 9 kr/year incl. VAT in 4 tariffs"],
    ),
    "a hair above the median": (comparing(A=100, B=100.4, C=100.8, own="c"), ["(at the median)"]),
    "some are left out": (
        comparing(A=1, B=2, C=None, own="a"),
        ["cheapest of 2", "Not counted, as the fee is undetermined: C 2024."],
    ),
    "alone": (comparing(A=700), ["Huset pays 700 kr/year incl. VAT in A 2024."]),
    "own is undetermined": (
        comparing(A=700, B=None, own="b"),
        ["source of B 2024 gives no fee", "no prices"],
    ),
    "interpreted": (comparing(READ, A=700), ["rests on a reading"]),
    "connection only": (
        comparing(tariff_of(charge("incl = 5", fee="connection"))),
        ["5 kr incl. VAT to connect"],
    ),
    "nothing known": (comparing(A=None), ["sources lack what is needed"]),
    "nothing chosen": (comparing(), ["Tick a tariff"]),
}


@pytest.mark.parametrize(("comparison", "parts"), HEADLINES.values(), ids=HEADLINES)
def test_headline(comparison, parts):
    sentence = plain(headline(comparison))
    assert [part for part in parts if part not in sentence] == [], sentence


def test_the_headline_follows_the_unit():
    assert "pays 100 kr/month" in plain(headline(comparing(A=1_200), Unit.MONTH))


def test_the_summary_marks_readings_and_words_undetermined_fees():
    rows = summary_table(comparing(READ, A=None, B=1_500)).rows
    assert [[plain(cell) for cell in row.cells[:4]] for row in rows] == [
        ["Provby 2024", "900*", "75*", "6,00*"],
        ["B 2024", "1 500", "125", "10,00"],
        ["A 2024", "undetermined", "", ""],
    ]
    assert "Tolkat." in " ".join(rows[0].notes)


def test_a_crowd_has_places_in_its_table():
    fees = {f"K{n}": 100 * max(n, 2) for n in range(1, 13)}
    assert "Place" not in summary_table(comparing(**fees)).headings
    table = summary_table(comparing(**fees, X=None))
    places = [plain(row.cells[table.headings.index("Place")]) for row in table.rows]
    assert places == ["1", "1", *map(str, range(3, 13)), ""]


def test_categories_and_the_fixed_share():
    (quote,) = comparing(bundled_tariff("soderhamn-2024")).quotes
    assert by_category(quote.usage) == {"fixed": 6_431, "volume": 3_652.5}
    assert float(fixed_share(quote.usage)) == pytest.approx(100 * 6_431 / (6_431 + 3_652.5))
    assert [fixed_share(q.usage) for q in comparing(A=0, B=None).quotes] == [None, None]


def test_a_headline_tells_of_a_reading_in_a_tariff_that_it_does_not_quote():
    for own in (None, "a"):
        sentence = headline(comparing(READ, A=700, B=1_500, own=own))
        assert sentence.endswith("The comparison rests on a reading of Provby 2024.")
    assert "reading" not in headline(comparing(A=700, B=1_500))


@pytest.mark.parametrize(
    ("fees", "differences"),
    [
        ({"A": 700, "B": 1_500}, ["−200*", "0*", "+600*"]),
        ({"A": 700, "B": 1_100, "C": 1_500}, ["−300*", "−100*", "+100*", "+500*"]),
        ({"A": 100, "B": 200}, ["−100", "0", "+700*"]),
    ],
)
def test_differences_from_an_interpreted_median_are_marked(fees, differences):
    table = summary_table(comparing(READ, **fees))
    column = table.headings.index("vs median\nkr/year")
    assert [plain(row.cells[column]) for row in table.rows] == differences


def test_a_quartile_next_to_an_interpreted_fee_is_marked():
    ranking = comparing(READ, A=100, B=500, C=1_300).rankings[Fee.USAGE]
    cells = quartile_cells(ranking, Scale(Unit.YEAR, Fee.USAGE, house()))
    assert list(map(plain, cells)) == ["100", "400", "700*", "1 000*", "1 300"]


def test_an_extra_fee_is_never_called_the_connection_fee():
    tariff, changed = bundled_tariff("upplands-bro-2026"), house(dwellings=2, before=house())
    comparison = Comparison([tariff], changed, Vat.INCL)
    assert "Extra fee\nkr" in summary_table(comparison).headings
    assert sweep_title(Sweep(changed, Vat.INCL, CostMeasure.CONNECTION)) == "Extra fee"
    corner, _ = specification(comparison.quotes, Fee.CONNECTION, Vat.INCL).headings
    assert corner.startswith("Extra fee, kr")
    rows = before_and_after(tariff, tariff, [house(name="Ny"), changed], Vat.INCL).rows
    names = [row.cells[0] for row in rows[-4:]]
    assert names == ["Connection fee", "Ny", "Extra fee", "The property"]


@pytest.mark.parametrize(("kronor", "is_noted"), [(10_890, True), (10_204, False)])
def test_a_change_that_seems_not_to_follow_from_its_figures_is_explained(kronor, is_noted):
    """A month goes from 840,33 to 907,50, shown as 840, 908 and +67."""
    pair = flat_rate("Nu", 10_084), flat_rate("Sedan", kronor)
    assert bool(before_and_after(*pair, [house()], Vat.INCL).notes) == is_noted
