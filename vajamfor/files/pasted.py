"""Rows of a price table, from cells copied in Excel or from lines of a PDF's text."""

import csv
import io
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from vajamfor.language.amounts import read_number
from vajamfor.model.terms import VAT_FACTOR, Category, Vat

_PARAGRAPH = re.compile(r"(?:§ ?\d+(?:\.\d+)*|\d{1,2}(?:\.\d{1,2})+)(?: ?[a-h]\b\)?)?|[a-h]\)")
_VAT_WORDS = {Vat.EXCL: r"\b(exkl\w*|ex|utan)\.? ?moms", Vat.INCL: r"\b(inkl\w*|med)\.? ?moms"}
_LOOKS_LIKE_A_PRICE = re.compile(r"\d ?(kr\b|:-)|\d[,:]\d\d$")
_MOST_WORDS_IN_TWO_AMOUNTS = 14
_KINDS_OF_CHARGE = (
    ("m3|m³|kbm|kubik|rörlig|förbrukn", Category.VOLUME, "volume"),
    ("dagvatten.*(m2|m²|kvm|kvadrat)", Category.STORMWATER, "plot_area"),
    ("tomt|m2|m²|kvm", Category.PLOT, "plot_area"),
    ("lägenhet|lgh|bostadsenhet", Category.DWELLING, "units"),
    ("dagvatten", Category.STORMWATER, None),
    ("mätar", Category.METER, "meters"),
    ("servis", Category.SERVICE_LINE, None),
    ("förbindelsepunkt", Category.CONNECTION_POINT, None),
    ("grund|fast ", Category.FIXED, None),
)


class PriceRow(NamedTuple):
    paragraph: str
    label: str
    figures: list[str]
    """One price, or the prices without and with VAT and whatever cells follow them."""

    def guess(self) -> tuple[Category | None, str | None]:
        """The category and the quantity that its words suggest, for the user to confirm."""
        words = " ".join([self.label, *self.figures]).lower()
        found = (kind for pattern, *kind in _KINDS_OF_CHARGE if re.search(pattern, words))
        category, per = next(found, (None, None))
        return Category(category) if category else None, per


def cells_of(text: str) -> list[list[str]]:
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), delimiter="\t"))
    except csv.Error:
        rows = [line.split("\t") for line in text.splitlines()]
    return [[" ".join(cell.split()) for cell in row] or [""] for row in rows]


def price_rows(text: str) -> list[PriceRow]:
    rows = [cells for cells in cells_of(text) if any(cells)]
    return [_from_cells(cells) if len(cells) > 1 else _from_line(cells[0]) for cells in rows]


def column_named_in(text: str) -> Vat | None:
    named = [vat for vat, words in _VAT_WORDS.items() if re.search(words, text.lower())]
    return named[0] if len(named) == 1 else None


def _from_cells(cells: list[str]) -> PriceRow:
    is_name = [bool(cell) and _amount(cell) is None for cell in cells]
    missing = 0 if is_name[1] else 1 if is_name[0] else 2
    paragraph, label, *figures = [*[""] * missing, *cells]
    if len(figures) > 1 and _are_without_and_with_vat(figures[1], figures[0]):
        figures[:2] = figures[1], figures[0]
    return PriceRow(paragraph.removeprefix("§").strip(), label, figures)


def _from_line(line: str) -> PriceRow:
    found = _PARAGRAPH.match(line)
    has_paragraph = found and re.match(r" [^\W\d]", line[found.end() :]) and _amount(line) is None
    paragraph = found[0] if found and has_paragraph else ""
    label, figures = _split_off_amounts(line.removeprefix(paragraph).split())
    return PriceRow(paragraph.strip("§ )"), label.rstrip(" .:…"), figures)


def _split_off_amounts(words: Sequence[str]) -> tuple[str, list[str]]:
    """Spaces part thousands as well as columns, so two columns are known by their VAT."""
    starts = range(max(len(words) - _MOST_WORDS_IN_TWO_AMOUNTS, 0), len(words))
    for start in starts:
        for middle in range(start + 1, len(words)):
            pair = [" ".join(words[start:middle]), " ".join(words[middle:])]
            for excl, incl in (pair, pair[::-1]):
                if _are_without_and_with_vat(excl, incl):
                    return " ".join(words[:start]), [excl, incl]
    for start in starts:
        if _amount(" ".join(words[start:])) is not None:
            # Several prices that are no such pair go into the cell together, to be refused there.
            while start and _LOOKS_LIKE_A_PRICE.search(" ".join(words[:start])[-8:]):
                start -= 1
            return " ".join(words[:start]), [" ".join(words[start:])]
    return " ".join(words), []


def _are_without_and_with_vat(excl: str, incl: str) -> bool:
    without, with_vat = _amount(excl), _amount(incl)
    if not without or not with_vat:
        return excl == incl and without is not None
    return abs(with_vat / without - VAT_FACTOR) < Decimal("0.03")


def _amount(text: str) -> Decimal | None:
    try:
        return read_number(text, point_means="thousands")
    except ValueError:
        return None
