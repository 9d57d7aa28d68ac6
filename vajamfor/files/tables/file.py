"""The one table reader: finds a file's tables, and sorts their rows into data, notes and sums."""

import re
from bisect import bisect
from collections.abc import Iterable, Sequence
from itertools import compress
from pathlib import Path

from vajamfor.files.errors import InputError
from vajamfor.files.tables.cells import (
    CellRange,
    Cells,
    Comments,
    RawSheet,
    refuse_if_too_large,
    text_of,
)
from vajamfor.files.tables.headings import Headings, Knows, find_headings
from vajamfor.files.tables.sheets import sheets_of
from vajamfor.files.tables.table import Skip, Skipped, UserTable
from vajamfor.files.tables.units import split_unit
from vajamfor.files.tables.words import PAGE_NUMBER, YEAR, split_marker
from vajamfor.language.translation import tr

SUFFIXES = "xlsx xlsm xls ods csv tsv txt"

_FOOTNOTE = re.compile(r"[*#†¹²³]|\(?\d\)|(källa|källor|source|not|note|anm|obs)\b", re.IGNORECASE)
_FIGURE = re.compile(r"[-−]?\d[\d .,]*")
_CELLS_OF_A_NOTE = 3
"""The delimiter may cut a footnote into so many."""


class TableFile:
    """The tables in a file, each read once however often it is asked for. Raises InputError."""

    def __init__(self, path: Path, knows: Knows, *, by_years: bool = False) -> None:
        """`by_years` lets a row of years be the headings, though it has no known word."""
        self.path = path
        found = [(find_headings(each, knows, by_years=by_years), each) for each in sheets_of(path)]
        rated = [(headings, sheet) for headings, sheet in found if headings]
        if not rated:
            raise InputError(path, tr("the file is empty"))
        self._sheets: dict[str, tuple[Headings, RawSheet]] = {}
        for headings, sheet in sorted(rated, key=lambda pair: pair[0].likelihood, reverse=True):
            self._sheets.setdefault(sheet.name, (headings, sheet))
        self._read: dict[str, UserTable] = {}
        known = {name: about.likelihood.known for name, (about, _) in self._sheets.items()}
        enough = min(next(iter(known.values())), 2)
        self.names = [name for name in known if known[name] >= enough]
        """The sheets that hold such a table, the likeliest first."""

    def is_hidden(self, name: str) -> bool:
        return self._sheets[name][1].is_hidden

    def sheet_named(self, name: str) -> str:
        """In any case of letters."""
        for own in self._sheets:
            if own.lower() == name.lower():
                return own
        raise InputError(self.path, tr("there is no table on a sheet named “{name}”", name=name))

    def table(self, name: str) -> UserTable:
        if name not in self._read:
            headings, sheet = self._sheets[name]
            rows = sheet.rows()
            refuse_if_too_large(len(rows), max(map(len, rows)), self.path)
            table = UserTable(self.path, name, headings.parts, sheet.delimiter, merged=sheet.merged)
            table.first_heading_row = headings.rows.start + 1
            table.notes_elsewhere = self._texts_beside(name)
            table.divided_rows = sheet.divided_rows
            table.has_unread_divisors = sheet.has_unread_divisors
            _sort_rows(table, rows, headings.rows)
            _count_merged_once(table, sheet.merged_ranges)
            _sort_comments(table, sheet.comments, headings.rows)
            last_row = table.row_numbers[-1] if table.rows else 0
            table.notes_among_rows = [note for note in table.footnotes if note.row < last_row]
            self._read[name] = table
        return self._read[name]

    def _texts_beside(self, name: str) -> list[str]:
        others = (sheet for n, (_, sheet) in self._sheets.items() if n not in (name, *self.names))
        return [text for sheet in others for row in sheet.top if (text := _joined(row))]


def _joined(row: Iterable[object]) -> str:
    """A text that is merged across several cells is given once."""
    return " ".join(dict.fromkeys(filter(None, map(text_of, row))))


def _count_merged_once(table: UserTable, merged: Sequence[CellRange]) -> None:
    """A figure across several columns stays in the first, even if it is negative or like a year."""
    for (top, left), (bottom, right) in merged:
        columns = range(left, min(right + 1, len(table.headings)))
        numbers = table.row_numbers if columns[1:] else []
        for index in range(bisect(numbers, top), bisect(numbers, bottom + 1)):
            row = table.rows[index]
            if _FIGURE.fullmatch(split_unit(split_marker(text_of(row[left]))[0])[0]):
                table.rows[index] = (*row[: left + 1], *[""] * len(columns[1:]), *row[right + 1 :])
                table.merged_sideways[numbers[index], left] = columns


def _sort_comments(table: UserTable, comments: Comments, heading_rows: range) -> None:
    """A comment is about its own cell, or on a heading about its column."""
    data_rows = set(table.row_numbers) if comments else set()
    on_data = {}
    for (row, column), text in comments.items():
        if row in data_rows and column < len(table.headings):
            on_data[row, column] = text
        elif row - 1 in heading_rows:
            earlier = table.heading_comments.get(column, "")
            table.heading_comments[column] = f"{earlier} {text}".strip()
        else:
            table.notes_elsewhere.append(f"{table.column_key(column)}{row}: {text}")
    table.comments = on_data


def _sort_rows(table: UserTable, rows: Sequence[Cells], heading_rows: range) -> None:
    """Puts each row among the table's rows, or among those skipped."""
    width = len(table.headings)
    named = max(compress(range(1, width + 1), table.headings), default=0)
    own = [[text_of(cell) for cell in rows[index]] for index in heading_rows]
    first = next((row[0] for row in own if row[0]), "")
    above = enumerate(map(_joined, rows[: heading_rows.start]), 1)
    table.skipped += (Skipped(n, Skip.TITLE if text else Skip.EMPTY, text) for n, text in above)
    start = done = heading_rows.stop
    # Nearly every row of a long table is plainly data, and is spared a look at each cell.
    doubtful = [
        index
        for index, row in enumerate(rows[start:], start)
        if len(row) != width
        or width - row.count("") <= _CELLS_OF_A_NOTE
        or row[0] in (first, row[-1])
        or index == start
    ]
    for index in (*doubtful, len(rows)):
        table.rows += rows[done:index]
        table.row_numbers += range(done + 1, index + 1)
        if (done := index + 1) > len(rows) or not _place_row(table, rows, index, own, named):
            return


def _place_row(
    table: UserTable, rows: Sequence[Cells], index: int, heading_rows: list[list[str]], named: int
) -> bool:
    """Returns whether the table goes on. `named` is how many columns have a heading."""
    row, number = rows[index], index + 1
    texts = [text_of(cell) for cell in row] if row.count("") < len(row) else []
    if why := _why_skipped(texts, heading_rows, table):
        table.skipped.append(Skipped(number, why, _joined(texts)))
        if why is Skip.OTHER_TABLE:
            table.skipped += (Skipped(n, why, "") for n in range(number + 1, len(rows) + 1))
        return why is not Skip.OTHER_TABLE
    if len(row) < named:
        table.short_rows.append(number)
    table.rows.append((*row, *[""] * (len(table.headings) - len(row))))
    table.row_numbers.append(number)
    return True


def _why_skipped(texts: list[str], heading_rows: list[list[str]], table: UserTable) -> Skip | None:
    filled, width = [text for text in texts if text], len(table.headings)
    if not "".join(filled).strip("-=_ "):  # A line of dashes only rules off.
        return Skip.EMPTY
    if texts in heading_rows:
        return Skip.HEADINGS
    if filled[1:] and any(filled[0] == next(filter(None, row)) for row in heading_rows):
        return Skip.OTHER_TABLE
    if _is_a_note(texts, filled, table):
        return Skip.NOTE
    # A decimal comma between commas moves every later cell, even if the last ones are empty.
    beyond = texts[width:]
    return Skip.TOO_LONG if any(beyond) or (beyond and table.delimiter == ",") else None


def _is_a_note(texts: list[str], filled: list[str], table: UserTable) -> bool:
    """A lone or merged text, a footnote, or a page header. `filled` are the texts not empty."""
    first = filled[0]
    if len(set(filled)) == 1 and len(table.headings) > 1:
        is_figures = (
            filled[1:]
            and first[0].isdigit()
            and not (YEAR.match(first) and len(filled) == len(table.headings))
        )
        if not is_figures:
            return True
    if _FOOTNOTE.match(first) and not any(texts[_CELLS_OF_A_NOTE:]):
        return not any(text[0].isdigit() for text in filled[1:])
    if filled[-1].isdigit() or any(map(_FIGURE.fullmatch, filled)):
        return False
    return any(map(PAGE_NUMBER.fullmatch, filled)) or table.is_like_a_title(_joined(filled))
