import pytest

from tests.samples import BUNDLED_IDS, bundled_tariff, charge, tariff_of
from vajamfor.model.terms import Vat
from vajamfor.presentation.documents.price_list import price_list
from vajamfor.presentation.proposals.old_and_new import old_and_new_prices
from vajamfor.presentation.tables import Table
from vajamfor.reports.terminal import blocks_as_text


def lines(*tables):
    """Each row's cells that are not empty."""
    rows = (row.cells for table in tables for row in table.rows)
    return [" | ".join(" ".join(str(c).split()) for c in cells if c != "") for cells in rows]


def tables(*ids):
    return [b for b in price_list(*map(bundled_tariff, ids)).blocks if isinstance(b, Table)]


def text(*tariffs):
    return blocks_as_text(price_list(*tariffs).blocks)


def test_beside_the_old_nothing_is_dropped_and_only_like_units_are_compared():
    both = tables("stockholm-2026", "stockholm-2018")
    assert both[0].headings[2:4] == ["Now\nexcl. VAT", "Proposed\nexcl. VAT"]
    listed = lines(*both)
    assert "5.1 a | Servisavgift, kr | 38 000 | – | 47 500 | –" in listed
    assert "Dagvattenavgift, kr/m² → kr/dwelling Now: Df 100 % | 1,66 | 612 | 2,08 | 765" in listed
    class_1 = next(line for line in listed if "Klass 1" in line)
    assert class_1.endswith("undetermined | 3 960 | undetermined | 4 950")


def test_beside_the_old_each_part_has_its_own_change():
    def priced(water):
        return tariff_of(charge(f"parts = {{ V = {{ excl = {water} }}, S = {{ excl = 600 }} }}"))

    assert lines(price_list(priced(500), priced(400)).blocks[2]) == [
        "Avgift, kr | 1 000 | 1 100 | 1 250 | 1 375 | +10,0 %",
        "of which V | 400 | 500 | 500 | 625 | +25,0 %",
        "of which S | 600 | 600 | 750 | 750 | 0,0 %",
    ]


def test_a_percentage_that_changes_is_given_for_both():
    def priced(share):
        extra = charge(f'percent_of = {{ charge = "fee", percent = {share} }}', "extra")
        return tariff_of(charge("excl = 100"), extra)

    assert "Avgift: 50 % of Avgift.\nNow: Avgift: 30 % of Avgift." in text(priced(50), priced(30))


def test_a_price_that_the_source_lacks_is_listed_with_the_reason():
    listed = lines(*tables("stockholm-2018"))
    assert "13, 2c–3c | Fast nyttoavgift, Klass 1, up to 600 m³ | undetermined" in listed
    assert "material (§ 19.1): Materialkostnaden" in text(bundled_tariff("alvkarleby-2024"))


def test_prices_that_do_not_add_up_are_for_each_service_alone():
    listed = lines(*tables("soderhamn-2024"))
    assert "14.1 a | Fast avgift, up to 500 m³, kr | excl. VAT | 5 145" in listed
    assert "14.1 a | Fast avgift, up to 500 m³, V alone, kr | excl. VAT | 3 087" in listed
    whole = text(bundled_tariff("soderhamn-2024"))
    assert whole.count("Fast avgift (§ 14.1 a), S alone: 60 % of the price for V+S.") == 1
    assert "share of the total" not in whole


@pytest.mark.parametrize(
    ("id", "expected"),
    [
        ("bollebygd-2024", "Shutting off for an unpaid bill – Avstängning av vatten (§ 16): 100 %"),
        ("bollebygd-2024", "sommarvattenmätare, kr × 2 per meter"),
        ("alvkarleby-2024", "3 gånger 1 x qn 2,5, 150 mm, kr"),
        ("alvkarleby-2024", "Mätaravgift, small house, all others"),
        ("stockholm-2018", "kr/4 months"),
        ("stockholm-2018", "Spolning av avloppsservis – Framkörning"),
        ("stockholm-2026", "Fast nyttoavgift, small house, kr"),
    ],
)
def test_a_price_says_what_it_is_for(id, expected):
    assert expected in text(bundled_tariff(id))


@pytest.mark.parametrize("id", BUNDLED_IDS)
def test_no_two_prices_have_one_name(id):
    for table in tables(id):
        names = table.headings.index("VAT")
        named = [tuple(row.cells[:names]) for row in table.rows if not row.is_continued]
        assert len(named) == len(set(named))


def test_a_tariff_without_paragraphs_has_no_column_for_them():
    assert tables("stockholm-2026")[0].headings == ["Charge", "VAT", "Price"]


def test_a_converted_price_that_is_rounded_is_explained():
    def priced(amount):
        return text(tariff_of(charge(f'per = "plot_area"\nincl = {amount}')))

    assert "2,94 kr stands for 2,936 kr" in priced("3.67")
    assert "stands for" not in priced("3.75")


def test_old_and_new_prices_have_the_parts_of_prices_per_cubic_metre_only():
    tariff = bundled_tariff("upplands-bro-2026")
    listed = lines(old_and_new_prices(tariff, tariff, Vat.INCL))
    assert [line for line in listed if ", V (" in line] == [
        "Avgift per m³, V (§ 13.1 b) | kr/m³ | 11,46 | 11,46 | 14,33 | 14,33 | 0,00 | 0,0 %"
    ]


def test_a_price_that_no_small_house_pays_says_who_does():
    keys = 'per = "plot_area"\nexcl = 2\nwhen = { kind = ["other"] }'
    blocks = price_list(tariff_of(charge(keys, "plot", "plot"))).blocks
    table = next(block for block in blocks if isinstance(block, Table))
    assert any(", other property, kr/m²" in str(cell) for cell in table.rows[0].cells)
