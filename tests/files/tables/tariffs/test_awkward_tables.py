"""Tables as analysts lay them out. Typhus A uses 150 m³."""

import pytest
from openpyxl import Workbook
from openpyxl.comments import Comment

from vajamfor.files.properties import load_property
from vajamfor.files.tables.tariffs.table import import_tariffs, open_tariff_table
from vajamfor.model.terms import Fee
from vajamfor.pricing.bill import bill

A = load_property("typhus-a")
PRICES = "Kommun;År;Fast avgift;Rörlig avgift"
TOTALS = "Brukningsavgift typhus A 2024, kr/år"


@pytest.fixture
def load(tmp_path):
    def load(content, answers=None):
        path = tmp_path / "table"
        if isinstance(content, str):
            path.write_text(content, encoding="utf-8")
        else:
            content.save(path)
        return import_tariffs(open_tariff_table(path), answers or {})

    return load


def fees(imported):
    return {tariff.id: bill(tariff, Fee.USAGE, A).total for tariff in imported.tariffs}


def commented(cell, comment, fixed=100):
    book = Workbook()
    book.active.append(PRICES.split(";"))
    book.active.append(["Ale", 2024, fixed, 20])
    book.active[cell].comment = Comment(f"Utredare:\n{comment}", "Utredare")
    return book


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (f"{TOTALS}\nKommun;Vatten;Avlopp;Dagvatten\nAle;3000;4000;800", {"ale-2024": 7_800}),
        (
            f"{TOTALS}\nKommun;V;S;Dagvatten;Totalt\nAle;3000;4000;800;7800",
            {"ale-2024": 7_800},
        ),
        (f"{TOTALS}\nKommun;Totalt;varav dagvatten\nAle;7800;800", {"ale-2024": 7_800}),
        (f"{PRICES};Rörlig avgift föreg. år\nAle;2024;1000;20;18", {"ale-2024": 4_000}),
        (f"{PRICES};Kommentar\nAle;2024;1000;20;Beslut i KF 2023-11-20", {"ale-2024": 4_000}),
        (
            "Taxa 2023\nKommun;Ba1;Ba7\nAle;1000;20\n\nTaxa 2024\nKommun;Ba1;Ba7\nAle;1200;22",
            {"ale-2023": 4_000, "ale-2024": 4_500},
        ),
        (
            "Kommun;Avgift;Belopp\n2023\nAle;Fast avgift;1000\nAle;Rörlig avgift;20\n"
            "2024\nAle;Rörlig avgift;22\nAle;Fast avgift;1200",
            {"ale-2023": 4_000, "ale-2024": 4_500},
        ),
        (commented("C2", "kr/mån"), {"ale-2024": 4_200}),
        (commented("C1", "kr/kvartal"), {"ale-2024": 3_400}),
        (commented("D2", "exkl. moms", 1_000), {"ale-2024": 4_750}),
    ],
)
def test_what_is_read_without_a_question(load, content, expected):
    assert fees(load(content)) == expected


@pytest.mark.parametrize(
    ("content", "answers", "expected"),
    [
        (
            "Kommun;År;Typhus A vatten kr/år;Typhus A avlopp kr/år;Dagvatten\n"
            "Ale;2024;3000;4000;800",
            {"E": "usage-typhus-a", "unit:E": "year"},
            {"ale-2024": 7_800},
        ),
        (
            f"{TOTALS}\nKommun;Vatten;Avlopp;Dagvatten gata\nAle;3000;4000;300",
            {"D": "usage-typhus-a", "unit:D": "year"},
            {"ale-2024": 7_300},
        ),
        (
            "Taxor 2025\nÅr;Kommun;Ba1;Ba7\n2023;Ale;1000;20\n;Eda;1200;22",
            {"empty:A": "above"},
            {"ale-2023": 4_000, "eda-2023": 4_500},
        ),
        (
            "Taxa 2024\nKommun;Ba1;Ba7\nAle;1000;20\nNy taxa väntas 2025\nEda;1200;22",
            {"year:4": "above"},
            {"ale-2024": 4_000, "eda-2024": 4_500},
        ),
        (f"{PRICES}*\nAle;2024;1000;20\n* Endast vatten", {"note": "skip"}, {}),
        (f"Exkl. dagvatten\n{PRICES}\nAle;2024;1000;20", {"note": "keep"}, {"ale-2024": 4_000}),
        ("Villa, 200 m³\nKommun;År;Typhus A kr/år\nAle;2024;9000", {"note": "skip"}, {}),
        (f"{PRICES}\nAle;2024;1000;20*\n* Endast vatten", {"row:Ale": "skip"}, {}),
        (f"{PRICES};Anm\nAle;2024;1000;20;Första 50 m³ ingår", {"row:Ale": "skip"}, {}),
        (f"{PRICES};Anm\nAle;2024;1000;20;Dagvatten tillkommer", {"row:Ale": "skip"}, {}),
        (commented("C2", "Nog per månad?"), {"unit:C2": "month"}, {"ale-2024": 4_200}),
    ],
)
def test_what_is_asked_about(load, content, answers, expected):
    doubted = load(content)
    assert ([q.key for q in doubted.review.open_questions], doubted.tariffs) == ([*answers][:1], [])
    answered = load(content, answers)
    assert (answered.review.open_questions, fees(answered)) == ([], expected)


def test_two_lists_side_by_side_are_refused(load):
    imported = load("Kommun;Ba1;Ba7;;Kommun;Ba1;Ba7\nAle;1000;20;;Eda;1200;22")
    assert imported.tariffs == []
    assert "side by side: column E (Kommun)" in imported.review.faults[0]


def test_a_reservation_follows_the_tariff(load):
    (tariff,) = load(f"Endast vatten\n{PRICES}\nAle;2024;1000;20", {"note": "keep"}).tariffs
    assert tariff.notice == "Endast vatten"


def test_gaps_in_a_row_are_told(load):
    review = load(f"{PRICES};Typhus A kr/år\nAle;2024;;20;\nEda;2024;1000;;7000").review
    assert review.warnings == ["Row 2: Ale is read as having no fixed fee."]
    assert review.remarks[0].startswith("Row 3 has no price per m³")


def test_a_second_row_is_named_by_what_sets_it_apart(load):
    text = f"{PRICES};Område\nAle;2024;1000;20;Tätort\nAle;2024;2000;20;Kusten"
    assert not load(text).tariffs
    assert fees(load(text, {"rows:kusten+tatort": "kusten"})) == {"ale-2024": 5_000}
    both = load(text, {"rows:kusten+tatort": "all"}).tariffs
    assert [tariff.name for tariff in both] == ["Ale 2024 (Tätort)", "Ale 2024 (Kusten)"]
