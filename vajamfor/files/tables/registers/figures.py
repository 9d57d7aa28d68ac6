"""A register's column of numbers, in the unit of its field."""

import re
from decimal import Decimal

import numpy as np

from vajamfor.files.tables.cells import divisor_in, text_of
from vajamfor.files.tables.columns import (
    ask_about_point,
    point_means,
)
from vajamfor.files.tables.registers import columns
from vajamfor.files.tables.registers.cells import (
    is_not_given,
)
from vajamfor.files.tables.registers.records import Numbers
from vajamfor.files.tables.registers.source import Source
from vajamfor.files.tables.registers.volumes import (
    factor_for,
    names_thousands,
)
from vajamfor.files.tables.table import unread_divisor_cause
from vajamfor.files.tables.units import split_unit
from vajamfor.language.amounts import AmbiguousNumberError
from vajamfor.language.formats import number
from vajamfor.language.translation import tr
from vajamfor.model.property import FIELDS
from vajamfor.model.tariffs.conditions import FACT_TYPES

_LARGEST = 100_000_000
_PLAIN = re.compile(r"[0-9]{1,9}(?:,[0-9]{1,2})?")
_CREDIT = re.compile(r"([0-9][0-9 .,]*(?<=[0-9]))-|\(([0-9][0-9 .,]*)\)")
"""How accounting systems write a negative number."""
VOLUMES = ("consumption", "wastewater")


def figures_in(source: Source, name: str, at: int, later_factor: float = 1) -> Numbers:
    """`later_factor` is what the caller will multiply by, for a unit that a note gives."""
    table, cells = source.table, source.cells(at)
    unit = str(FIELDS[name].unit) if name in FIELDS else ""
    is_large = unit == "m²" or not _has_only_decimals(cells.values[1:])
    read = table.number_reader(cells.values, point_means(source.review), is_large=is_large)
    usual = factor_for(table.headings[at], unit, is_heading=True) or 1
    source.review.units[table.column_key(at)] = (
        unit if usual == 1 else f"× {number(usual)} = {unit}"
    )
    faults: dict[object, str] = {}

    def figure(cell: object) -> float | None:
        if isinstance(cell, float):
            return cell * usual
        if isinstance(cell, str) and _PLAIN.fullmatch(cell):  # Nearly every cell is.
            return float(cell.replace(",", ".")) * usual
        if is_not_given(text := text_of(cell)):
            return None
        if credit := _CREDIT.fullmatch(text):
            return figure(f"-{credit[1] or credit[2]}")
        own = "" if text[-1].isdigit() and "m" not in text else split_unit(text)[1]
        value, factor = read(cell), factor_for(own, unit, usual) if own else usual
        if isinstance(value, AmbiguousNumberError):
            ask_about_point(source.review, value)
        if isinstance(value, Decimal) and factor:
            return float(value) * factor
        expected = unit or tr("whole numbers")
        other_unit = tr("“{text}” is not in {unit}", text=text[:80], unit=expected)
        faults[cell] = f"{table.column_name(at)}: {value if factor else other_unit}"
        return None

    figures = cells.as_numbers(figure)
    if names_thousands(table.headings[at]) or later_factor >= 1_000:
        figures /= cells.as_numbers(divisor_in)
        if table.has_unread_divisors:
            source.review.faults.append(f"{table.column_name(at)}: {unread_divisor_cause()}")
    if faults:
        source.records.refuse(cells.mapped(faults.get))
    _refuse_unreasonable(source, name, at, figures)
    return _once_where_merged(source, name, at, figures)


def _refuse_unreasonable(source: Source, name: str, at: int, figures: Numbers) -> None:
    """A negative volume may be a credit, which the property's other rows make up for."""
    is_whole = FACT_TYPES.get(name) is int or name == columns.COUNT.key
    most = 100_000 if is_whole else _LARGEST
    for mask, cause in (
        ((figures < 0) & (name not in VOLUMES), tr("cannot be negative")),
        (
            np.abs(figures) > most,
            tr("is unreasonably large: the most is {most}", most=number(most)),
        ),
        ((np.nan_to_num(figures) % 1 > 0) & is_whole, tr("must be a whole number")),
    ):
        source.records.refuse_where(mask, f"{source.table.column_name(at)}: {cause}")


def _once_where_merged(source: Source, name: str, at: int, figures: Numbers) -> Numbers:
    if name not in VOLUMES or not (merged := source.table.merged.get(at)):
        return figures
    if not (repeats := np.isin(source.records.rows, list(merged))).any():
        return figures
    text = tr(
        "A cell in column {column} spans several rows. Is its volume for each row?",
        column=source.table.column_name(at),
    )
    options = {"each": tr("for each"), "total": tr("for all together")}
    answer = source.review.ask(f"merged:{source.table.column_key(at)}", text, options)
    return np.where(repeats, 0, figures) if answer == "total" else figures


def _has_only_decimals(cells: list[object]) -> bool:
    """As in `130,500` and `2,900`. Beside 130, or on its own, `2,900` may be thousands."""
    texts = [cell for cell in cells if isinstance(cell, str)]
    if len(texts) < len(cells) or any(text.isdigit() and text != "0" for text in texts):
        return False
    return any(text.find(",") > 1 for text in texts)
