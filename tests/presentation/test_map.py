"""Söderhamn borders on Bollnäs, Gävle, Hudiksvall and Ockelbo."""

from decimal import Decimal

from tests.gui.driving import plain
from tests.samples import flat_rate, house
from vajamfor.analysis.country.map_figures import showing
from vajamfor.model.study import Study
from vajamfor.model.terms import Unit, Vat
from vajamfor.presentation.map.headline import map_headline
from vajamfor.presentation.map.shown import ShownMap
from vajamfor.presentation.map.table import map_table

FEES = {
    ("Söderhamn", 2020): 4_000,
    ("Söderhamn", 2023): 5_000,
    ("Söderhamn", 2024): 6_000,
    ("Gävle", 2023): 5_000,
    ("Gävle", 2024): 4_500,
    ("Hudiksvall", 2022): 9_000,
    ("Ockelbo", 2024): None,
    ("Malmö", 2024): 3_000,
    ("Lund", 2024): 3_600,
}


def study_of(fees=FEES, municipality="2182", **view):
    tariffs = [
        flat_rate(name, kronor, id=f"t{number}", year=year)
        for number, ((name, year), kronor) in enumerate(fees.items())
    ]
    study = Study(property=house(name="Villa"), municipality=municipality)
    return showing(study.adding(tariffs, chosen=False), **view)


def rows(study):
    return [[plain(cell) for cell in row.cells] for row in map_table(ShownMap(study)).rows]


def headline(study):
    return plain(map_headline(ShownMap(study)))


def test_the_neighbours_fees():
    assert rows(study_of()) == [
        ["Hudiksvall", "2022", "9 000"],
        ["Söderhamn", "2024", "6 000"],
        ["Gävle", "2024", "4 500"],
        ["Ockelbo", "2024", "undetermined"],
        ["Bollnäs", "", "no tariff"],
    ]
    assert headline(study_of()) == (
        "Söderhamn and 2 of 4 neighbours, tariffs from 2022–2024: Villa pays 6 000 kr/year incl. "
        "VAT in Söderhamn 2024, number 2 of 3 from the cheapest (the median is 6 000 kr/year). "
        "The map has no figure for Bollnäs and Ockelbo."
    )


def test_a_few_municipalities_are_not_called_the_country():
    assert headline(study_of(municipality=None)) == (
        "5 of 290 municipalities in Sweden, tariffs from 2022–2024: Villa pays from 3 000 kr/year "
        "in Malmö 2024 to 9 000 kr/year incl. VAT in Hudiksvall 2022 (the median is 4 500 kr/year)."
    )


def test_equal_fees_are_no_span():
    study = study_of({("Malmö", 2024): 100, ("Lund", 2024): 100}, None)
    assert headline(study).endswith("pays 100 kr/year incl. VAT in Malmö 2024 and Lund 2024.")


def test_the_unit_and_vat_are_followed():
    study = study_of().with_view(unit=Unit.MONTH, vat=Vat.EXCL)
    assert rows(study)[1] == ["Söderhamn", "2024", "400"]  # 6 000 / 1,25 / 12
    assert ShownMap(study).title.endswith("kr/month excl. VAT")


def test_a_chosen_year_takes_no_later_tariff_and_marks_an_older():
    study = study_of().with_view(year=2023)
    assert [row[1:] for row in rows(study)[:3]] == [["2022", "9 000"], *[["2023", "5 000"]] * 2]
    assert [spot.municipality.name for spot in ShownMap(study).of_other_years] == ["Hudiksvall"]


def test_a_proposal_is_not_on_the_map():
    proposed = flat_rate("Söderhamn", 99_000, id="proposed", year=2025, proposal=True)
    assert rows(study_of().adding([proposed])) == rows(study_of())


def test_differences_are_from_ones_own_even_in_another_county():
    study = study_of(measure="difference", area="Skåne län")
    assert rows(study)[:2] == [
        ["Lund", "2024", "3 600", "−2 400"],
        ["Malmö", "2024", "3 000", "−3 000"],
    ]
    assert "difference from Söderhamn 2024" in ShownMap(study).title
    assert headline(study).endswith("Villa pays 6 000 kr/year incl. VAT in Söderhamn 2024.")


def test_without_a_figure_of_ones_own_differences_are_from_the_median():
    study = study_of(municipality="2183", measure="difference", area="Skåne län")
    assert [row[-1] for row in rows(study)[:2]] == ["+300", "−300"]
    assert "difference from the median" in ShownMap(study).title


def test_a_change_needs_both_years():
    study = study_of(measure="change")
    assert rows(study)[:3] == [
        ["Söderhamn", "5 000", "6 000", "+20,0 %"],
        ["Gävle", "5 000", "4 500", "−10,0 %"],
        ["Bollnäs", "", "", "lacks a year"],
    ]
    assert headline(study).startswith(
        "Söderhamn and 1 of 4 neighbours: From 2023 to 2024, the yearly fee for Villa changed by "
        "+20,0 % in Söderhamn, at current prices (the median change is +5,0 %)."
    )
    assert rows(showing(study, since=2020))[0] == ["Söderhamn", "4 000", "6 000", "+50,0 %"]


def test_a_change_at_fixed_prices_leaves_out_inflation():
    kpi = {"KPI": {"2023-01": Decimal(100), "2024-01": Decimal(110)}}
    study = study_of(measure="change").but(indices=kpi).with_view(price_level=2024)
    assert rows(study)[0] == ["Söderhamn", "5 500", "6 000", "+9,1 %"]
    assert "at 2024 prices" in headline(study)


def test_a_change_from_nothing_is_no_figure():
    study = study_of({("Gävle", 2023): 0, ("Gävle", 2024): 10}, measure="change")
    assert not ShownMap(study).known


def test_an_empty_map_says_why():
    assert "No municipality has a tariff" in headline(study_of(area="Gotlands län"))
    assert "both 2023 and 2024" in headline(study_of(area="Skåne län", measure="change"))


def test_two_municipalities_have_a_gap_and_no_median():
    study = study_of({("Söderhamn", 2024): 6_000, ("Gävle", 2024): 4_500})
    assert "dearest of 2 (1 500 kr/year more than in Gävle 2024)." in headline(study)
