"""A text holds for its own sheet or row, and is asked about if it may change a figure."""

import pytest
from openpyxl import Workbook

from vajamfor.files.properties import load_property
from vajamfor.files.tables.registers.periods import period_in
from vajamfor.files.tables.registers.register import open_register, read_register
from vajamfor.files.tables.tariffs.table import import_tariffs, open_tariff_table
from vajamfor.model.terms import Fee
from vajamfor.pricing.bill import bill

PRICES = "Kommun;Fast avgift kr/år;Rörlig avgift"
ALE, FEE = f"{PRICES}\nAle;2000;20", 2_000 + 150 * 20
HEAD = "Anl nr;Typ;Förbrukning"


@pytest.fixture
def save(tmp_path):
    def save(sheets):
        book = Workbook()
        book.remove(book.active)
        for name, text in ({"Blad": sheets} if isinstance(sheets, str) else sheets).items():
            sheet = book.create_sheet(name)
            for line in text.split("\n"):
                sheet.append(line.split(";"))
        book.save(path := tmp_path / "t.xlsx")
        return path

    return save


@pytest.fixture
def fees(save):
    """Typhus A's fee by year, or the open questions."""

    def fees(sheets, answers=None):
        imported = import_tariffs(open_tariff_table(save(sheets)), answers or {})
        house = load_property("typhus-a")
        totals = {each.year: bill(each, Fee.USAGE, house).total for each in imported.tariffs}
        return [question.key for question in imported.review.open_questions] or totals

    return fees


@pytest.fixture
def figures(save):
    """One field of the customers, or the open questions."""

    def figures(sheets, answers=None, field="consumption"):
        review, register = read_register(open_register(save(sheets)), answers or {})
        asked = [question.key for question in review.open_questions]
        return asked or sorted(register.numbers[field].tolist())

    return figures


@pytest.mark.parametrize("answers", [{}, {"vat": "incl"}])
@pytest.mark.parametrize("title", ["Inkl. moms", "Taxa"])
def test_each_sheet_has_its_own_vat(fees, title, answers):
    sheets = {"2023": f"{title}\n{ALE}", "2022": f"Exkl. moms\n{ALE}"}
    assert fees(sheets, answers) == {2023: FEE, 2022: FEE * 1.25}


def test_a_silent_sheet_after_one_without_vat_is_asked_about(fees):
    sheets = {"2023": f"Exkl. moms\n{ALE}", "2022": ALE}
    assert fees(sheets) == ["2022!vat"]
    assert fees(sheets, {"2022!vat": "incl"}) == {2023: FEE * 1.25, 2022: FEE}
    assert fees(sheets, {"vat": "excl"}) == {2023: FEE * 1.25, 2022: FEE * 1.25}


def test_each_sheet_has_its_own_year(fees):
    sheets, added = {"Ny": f"Taxa 2023\n{ALE}", "Förr": f"Taxa 2021\n{ALE}"}, {"sheet:Förr": "add"}
    assert fees(sheets, added) == {2023: FEE, 2021: FEE}
    assert fees(sheets | {"Förr": ALE}, added) == ["Förr!year"]


def test_each_row_of_a_municipality_has_its_own_note(fees):
    text = f"{PRICES};År;Kommentar\nAle;2000;20;2023;inkl. moms\nAle;2000;20;2022;exkl. moms"
    assert fees(text) == {2023: FEE, 2022: FEE * 1.25}


@pytest.mark.parametrize("heading", ["Övrigt", "Kommentar", "Variant", "Huvudman", "Län"])
@pytest.mark.parametrize(
    "note", ["Fast avgift tas ut per lägenhet", "Gäller ej småhus", "Ej villor, inkl. moms"]
)
def test_a_rows_condition_is_asked_about_in_any_column(fees, heading, note):
    text = f"Taxa 2023\n{PRICES};{heading}\nAle;2000;20;{note}"
    assert fees(text) == ["row:Ale"]
    assert fees(text, {"row:Ale": "keep"}) == {2023: FEE}


def test_a_condition_below_the_table_or_beside_a_fee_is_asked_about(fees):
    assert fees(f"Taxa 2023\n{ALE}\nFast avgift gäller ej villor") == ["note"]
    long = "Kommun;År;Avgift;Belopp;Övrigt\nAle;2023;Fast avgift;1500;ej villor\n"
    assert fees(long + "Ale;2023;Rörlig avgift;20") == ["row:Ale"]


@pytest.mark.parametrize("year", [2000, 2022])
def test_a_year_before_a_unit_is_a_year(fees, year):
    text = f"Kommun;Typhus A {year} kr/mån;Typhus A 2023 kr/mån\nAle;500;600"
    assert fees(text, {"year": "2023"}) == {year: 500 * 12, 2023: 600 * 12}


@pytest.mark.parametrize(
    ("text", "months"),
    [
        ("Avläst 2021-01-01 – 2023-12-31", 36),
        ("20230101-20230331", 3),
        ("Period 202301-202311", 11),
        ("2022-07 t.o.m. 2023-12", 18),
        ("Förbrukning 2022/23", 24),
        ("okt–mars", 6),
        ("januari 2022 till december 2023", 24),
        ("1/1 2023 - 30/4 2023", 4),
        ("Q1-Q3 2023", 9),
        ("Senaste 18 månaderna", 18),
        ("Period 2301-2306", None),
        ("Kvartal 1-3", None),
        ("Förbrukning t.o.m. 2023-08-31", None),
        ("Förbrukning mars 2023", None),
        ("Förbrukning 2022 och 2023", None),
        ("Vecka 1-26", None),
        ("Hittills i år", None),
    ],
)
def test_the_length_of_a_period(text, months):
    assert period_in(text).years == (months and pytest.approx(months / 12))


@pytest.mark.parametrize(
    "text",
    [
        "Förbrukning 2023 i m3, utskriven 2024-01-15 08:30, sida 1 av 2",
        "Kundregister per 2023-12-31",
        "Period: 2023",
        "Period 202207-202306",
        "2022-10-03 – 2023-10-01",
        "Blad1",
    ],
)
def test_one_year_or_a_lone_date_is_no_other_period(text):
    assert period_in(text) is None


@pytest.mark.parametrize(
    ("above", "answer", "volume"),
    [
        (f"Förbrukning 2021-2023\n{HEAD}", "scale", 300 / 3),
        (f"{HEAD} 2022-2023", "scale", 300 / 2),
        (f"Period 2301-2308\n{HEAD}", "8", 300 * 12 / 8),
    ],
)
def test_another_period_is_asked_about(figures, above, answer, volume):
    assert figures(text := f"{above}\n1;Villa;300") == ["period"]
    assert figures(text, {"period": answer}) == [pytest.approx(volume)]
    assert figures(text, {"period": "keep"}) == [300]


def test_a_period_in_both_title_and_rows_counts_once(figures):
    text = f"202301-202306\n{HEAD};Period\n1;Villa;30;Q1\n1;Villa;40;Q2"
    assert figures(text, {"period": "scale"}) == [70 * 2]
    text = f"2022-2023\n{HEAD};År\n1;Villa;130;2022\n1;Villa;140;2023"
    assert figures(text, {"year": "2023"}) == [140]


def test_each_sheet_has_its_own_period(figures):
    sheets = {"A": f"{HEAD};Period\n1;Villa;30;Q1", "B": f"{HEAD}\n2;Villa;100"}
    answers = {"sheet:B": "add", "period": "scale"}
    assert figures(sheets, answers) == [100, 30 * 4]
    sheets["B"] = f"jan–jun\n{sheets['B']}"
    assert figures(sheets, answers) == ["B!period"]
    assert figures(sheets, answers | {"B!period": "scale"}) == [30 * 4, 100 * 2]


@pytest.mark.parametrize(
    ("second", "answer", "flats"), [(8, "add", 16), (5, "add", 13), (8, "once", 8)]
)
def test_flats_at_several_addresses_are_asked_about(figures, second, answer, flats):
    text = "Fastighet;Adress;Typ;Antal lgh;Förbrukning\nEk 1;Väg 1;Hyreshus;8;400\n"
    text += f"Ek 1;Väg 3;Hyreshus;{second};500\nEk 1;VÄG 1;Hyreshus;8;300"
    assert figures(text, {"volumes": "add"}) == ["addresses:dwellings"]
    assert figures(text, {"volumes": "add", "addresses:dwellings": answer}, "dwellings") == [flats]


@pytest.mark.parametrize(
    ("title", "is_doubted"),
    [
        ("Brukningsavgift Typhus A, 2020 års priser", True),
        ("Brukningsavgift Typhus A i fasta priser", True),
        ("Ökning av brukningsavgift Typhus A, kr", True),
        ("Fast del av brukningsavgift Typhus A, kr/år", True),
        ("Brukningsavgift vatten, Typhus A, kr/år", True),
        ("Avfallsavgift Typhus A, kr/år", True),
        ("Brukningsavgift vatten och avlopp, Typhus A", False),
        ("Fast och rörlig avgift för Typhus A, kr/år", False),
        ("Svenskt Vatten: brukningsavgift Typhus A i löpande priser", False),
    ],
)
def test_a_title_that_makes_the_totals_something_else_is_asked_about(fees, title, is_doubted):
    expected = ["note"] if is_doubted else {2023: 6_000, 2024: 6_500}
    assert fees(f"{title}\nKommun;2023;2024\nAle;6000;6500") == expected


@pytest.mark.parametrize(
    ("note", "is_doubted"),
    [
        ("Fast avgift per tjänst", True),
        ("Den rörliga avgiften avser vatten. Lika mycket för avlopp.", True),
        ("På alla belopp läggs 25 %", True),
        ("Fast avgift anges i kr per år och rörlig avgift i kr/m³", False),
        ("Källa: kommunernas webbplatser", False),
    ],
)
def test_a_footnote_on_a_charge_is_asked_about_unless_it_is_understood(fees, note, is_doubted):
    assert fees(f"Taxa 2024\n{ALE}\n{note}") == (["note"] if is_doubted else {2024: FEE})


@pytest.mark.parametrize("heading", ["Rabatt %", "Antal m3 som ingår", "Antal debiteringar per år"])
def test_a_count_or_a_percentage_that_is_part_of_the_price_is_asked_about(fees, heading):
    assert fees(f"Taxa 2024\n{PRICES};{heading}\nAle;2000;20;4") == ["D"]


def test_a_row_that_is_a_proposal_says_so(save):
    path = save(f"Taxa 2024\n{PRICES};Status\nAle;2000;20;Beslutad\nMark;2000;20;Förslag")
    tariffs = import_tariffs(open_tariff_table(path), {}).tariffs
    assert [tariff.notice for tariff in tariffs] == ["", "Förslag"]


def test_a_note_on_several_rows_is_one_question(save):
    rows = "Ale*;2000;20\nMark;2000;20\nKil*;2000;20"
    file = open_tariff_table(save(f"Taxa 2024\n{PRICES}\n{rows}\n* Dagvatten tillkommer"))
    (question,) = import_tariffs(file, {}).review.open_questions
    assert question.text.startswith("Ale and Kil have the note")
    assert [each.id for each in import_tariffs(file, {question.key: "skip"}).tariffs] == [
        "mark-2024"
    ]


@pytest.mark.parametrize(("corner", "factor"), [("Priser inkl. moms", 1), ("Exkl. moms", 1.25)])
def test_the_text_above_the_municipalities_is_a_title(fees, corner, factor):
    head = f"{corner};2024;;2025;\nKommun;Fast avgift;Rörlig avgift;Fast avgift;Rörlig avgift"
    assert fees(f"{head}\nAle;2000;20;3000;20") == {2024: FEE * factor, 2025: 6_000 * factor}


def test_what_stands_below_a_name_for_several_columns_is_no_title(fees):
    head = "Brukningsavgift Typhus A, kr/år\nKommun;År;\n;2023;2024"
    assert fees(f"{head}\nAle;6000;6500") == {2023: 6_000, 2024: 6_500}


def test_a_unit_in_every_cell_completes_its_heading(fees):
    head = "Kommun;År;Fast avgift;Vatten;Avlopp;Dagvattenavgift"
    row = "Ale;2024;2000;8 kr/m³;12 kr/m³;0,50 kr/m² tomtyta"
    assert fees(f"{head}\n{row}") == {2024: FEE + 800 * 0.5}


def test_the_tables_own_source_follows_its_figures(save):
    file = open_tariff_table(save(f"Taxa 2024\n{ALE}\nKälla: egen enkät"))
    assert import_tariffs(file, {}).tariffs[0].notice == "Källa: egen enkät"
