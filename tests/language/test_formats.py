from decimal import Decimal

import pytest

from vajamfor.language.formats import NBSP, alphabetical, cited, kronor, listed, number, percent

SHOWN = [
    (number(Decimal("1200.50")), "1 200,5"),
    (number(1.5e6), "1 500 000"),
    (number(Decimal("2.5"), 0), "3"),
    (number(2.675, 2), "2,68"),
    (number(-1_234), "−1 234"),
    (number(-0.4, 0, signed=True), "0"),
    (number(12, signed=True), "+12"),
    (kronor(Decimal("3652.5")), "3 652,50 kr"),
    (kronor(Decimal("6431.00")), "6 431 kr"),
    (kronor(Decimal("50.3375")), "50,3375 kr"),
    (percent(Decimal("13.5"), signed=True), "+13,5 %"),
    (cited("14.1 b"), "§ 14.1 b"),
    (cited("Bilaga"), "Bilaga"),
]


@pytest.mark.parametrize(("text", "expected"), SHOWN)
def test_swedish_formats(text, expected):
    assert text.replace(NBSP, " ") == expected


def test_an_amount_never_breaks_across_lines():
    assert " " not in kronor(1_234_567)


def test_lists():
    assert [listed(items) for items in ("", "a", "ab", "abc")] == ["", "a", "a and b", "a, b and c"]


def test_swedish_alphabetical_order():
    names = ["Ale", "Élan", "eslöv", "Ystad", "Åre", "Älvkarleby", "Ängelholm", "Örebro"]
    assert sorted(set(names), key=alphabetical) == names
