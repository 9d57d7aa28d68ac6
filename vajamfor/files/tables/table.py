"""A user's table: its cells, its notes, and an account of every row that is left out."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property, lru_cache
from operator import itemgetter
from pathlib import Path
from string import ascii_uppercase
from typing import NamedTuple

from vajamfor.files.tables.cells import (
    Cells,
    Comments,
    text_of,
)
from vajamfor.files.tables.units import split_unit
from vajamfor.files.tables.words import split_marker
from vajamfor.language.amounts import (
    PointMeans,
    meaning_of_point,
    read_number,
    with_commas_as_groups,
)
from vajamfor.language.formats import in_quotes, spans
from vajamfor.language.translation import Phrase, tr
from vajamfor.model.base import Option

_GROUPED = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+([.,][0-9]{1,2})?")
_MOST_NOTES_QUOTED = 20
_ROWS_TO_SAMPLE = 300

Reading = Decimal | ValueError | None
"""A cell as a number: None if it is empty, and the cause if it is no number."""


class Skip(Option):
    """Why a row is not among the table's."""

    TITLE = "title", Phrase("above the headings")
    EMPTY = "empty", Phrase("empty")
    HEADINGS = "headings", Phrase("the headings again")
    NOTE = "note", Phrase("only a text")
    OTHER_TABLE = "other_table", Phrase("a table with other headings")
    TOO_LONG = "too_long", Phrase("more cells than there are headings. Is a delimiter misplaced?")


class Skipped(NamedTuple):
    row: int
    why: Skip
    text: str


class RowRemark(NamedTuple):
    first_row: int
    text: str


@dataclass
class UserTable:
    """Read by the column. Rows are numbered as in the file, from 1."""

    path: Path
    sheet: str
    heading_parts: list[tuple[str, ...]]
    delimiter: str = ""
    first_heading_row: int = 1
    rows: list[Cells] = field(default_factory=list)
    row_numbers: list[int] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    short_rows: list[int] = field(default_factory=list)
    merged: dict[int, set[int]] = field(default_factory=dict)
    """For each column, the rows whose cell is merged with the one above."""
    merged_sideways: dict[tuple[int, int], range] = field(default_factory=dict)
    """By the row number and column of a figure that is merged, all the columns that it spans."""
    divided_rows: Set[int] = frozenset()
    """The numbers of the rows with a cell whose format shows thousands or millions."""
    has_unread_divisors: bool = False
    notes_elsewhere: list[str] = field(default_factory=list)
    """Texts on the sheets that have no table, and comments on cells outside the table."""
    comments: Comments = field(default_factory=dict)
    """Those on the cells of the table's own rows."""
    heading_comments: dict[int, str] = field(default_factory=dict)
    notes_among_rows: list[Skipped] = field(default_factory=list)
    """The notes that have rows below them, and so may head those rows."""
    prefix: str = ""
    """Tells its columns from those of the main sheet."""
    origins: dict[tuple[int, int], tuple[int, str]] = field(default_factory=dict)
    """If it has been turned: by a cell's index and column, its row and column in the file."""

    @cached_property
    def headings(self) -> list[str]:
        return [" ".join(parts) for parts in self.heading_parts]

    @property
    def titles(self) -> list[str]:
        return [*(text for _, why, text in self.skipped if why is Skip.TITLE), self.sheet]

    @property
    def footnotes(self) -> list[Skipped]:
        return [skipped for skipped in self.skipped if skipped.why is Skip.NOTE]

    @property
    def notes(self) -> list[str]:
        """Every text around the table, on any sheet."""
        return [*self.titles, *(note.text for note in self.footnotes), *self.notes_elsewhere]

    def is_like_a_title(self, text: str) -> bool:
        """Whether only its digits differ from a title's, as in a page header or `Taxa 2024`."""
        return without_digits(text) in self._titles_without_digits

    def with_comments_as_notes(self) -> "UserTable":
        """For a table whose cells are to move, so that a comment cannot be tied to its own."""
        notes = [*self.notes_elsewhere, *self.heading_comments.values(), *self.comments.values()]
        return replace(self, notes_elsewhere=notes, comments={}, heading_comments={})

    def cells(self, column: int) -> list[object]:
        return list(map(itemgetter(column), self.rows))

    def texts(self, column: int, most: int | None = None) -> list[str]:
        once = lru_cache(maxsize=None, typed=True)(text_of)
        return list(map(once, map(itemgetter(column), self.rows[:most])))

    def sample(self, column: int) -> list[str]:
        """The filled cells of some rows from all over the table."""
        rows = self.rows[:: len(self.rows) // _ROWS_TO_SAMPLE or 1]
        return [text for row in rows if (text := text_of(row[column]))]

    def number_reader(
        self, cells: Iterable[object], point_means: PointMeans | None, *, is_large: bool = False
    ) -> Callable[[object], Reading]:
        """Reads the figure in one column's cells, and passes over its unit.

        `point_means` settles `1.988` and `1,988` where the rest of the column does not.
        `is_large` says that the figures are seldom below 10, which makes `2,398` doubtful.
        """
        typed = [cell for cell in set(cells) if isinstance(cell, str)]
        own = meaning_of_point(typed) if any("." in text for text in typed) else None
        may_group = all("," not in text or _GROUPED.match(text) for text in typed) and (
            self.delimiter == "," or is_large
        )
        commas_group = may_group or (self._point_means or point_means) == "decimals"
        is_sure = bool(point_means) or any(re.search(r",\d{3}[.,]", text) for text in typed)

        @lru_cache(maxsize=None, typed=True)
        def read(cell: object) -> Reading:
            text = text_of(cell)
            if not text[-1:].isdigit() or not text.isascii() or "m" in text:
                text = split_unit(split_marker(text)[0])[0]
            try:
                if commas_group and point_means != "thousands" and isinstance(cell, str):
                    text = with_commas_as_groups(text, sure=is_sure)
                return read_number(text, own or point_means) if text else None
            except ValueError as error:
                return error.with_traceback(None)

        return read

    def column_key(self, column: int) -> str:
        """`J`."""
        first, last = divmod(column, len(ascii_uppercase))
        return self.prefix + (ascii_uppercase[first - 1] if first else "") + ascii_uppercase[last]

    def column_name(self, column: int) -> str:
        """`J (Grundavgift)`."""
        heading = self.headings[column][:80]
        return f"{self.column_key(column)} ({heading})" if heading else self.column_key(column)

    def fault(self, index: int, column: int, cause: object) -> str:
        """About a cell, where `index` counts the table's own rows from 0."""
        own = self.row_numbers[index], self.column_name(column)
        row, name = self.origins.get((index, column), own)
        return tr("Row {row}, column {column}: {cause}", row=row, column=name, cause=cause)

    def faults(self) -> list[str]:
        """Rows that hold data, and could not be read."""
        return [
            tr("Row {row}: {cause}", row=row, cause=why.label)
            for row, why, _ in self.skipped
            if why is Skip.TOO_LONG
        ]

    def remarks(self, further: Iterable[RowRemark] = ()) -> list[str]:
        """What became of the rows that are no data, in the order of the file."""
        remarks = [*further, *self._remarks_on_notes()]
        for why in (Skip.EMPTY, Skip.HEADINGS, Skip.OTHER_TABLE):
            if rows := [skipped.row for skipped in self.skipped if skipped.why is why]:
                remarks.append(skipping(rows, why.label))
        if self.short_rows:
            text = tr(
                "Row {rows} has fewer cells than there are headings. The last count as empty.",
                rows=spans(self.short_rows),
            )
            remarks.append(RowRemark(self.short_rows[0], text))
        if rows := sorted(filter(self.divided_rows.__contains__, self.row_numbers)):
            text = tr(
                "Row {rows} has cells whose format shows thousands or millions. The figure that "
                "is shown counts only where its unit is thousands or millions too.",
                rows=spans(rows),
            )
            remarks.append(RowRemark(rows[0], text))
        return [self.on_sheet(text) for _, text in sorted(remarks)]

    def on_sheet(self, text: str) -> str:
        """With the sheet's name before it, unless this is the main sheet."""
        return f"{self.sheet}: {text}" if self.prefix else text

    def _remarks_on_notes(self) -> Iterator[RowRemark]:
        notes = [note for note in self.skipped if note.why in (Skip.TITLE, Skip.NOTE)]
        groups = [[note] for note in notes[:_MOST_NOTES_QUOTED]] + [notes[_MOST_NOTES_QUOTED:]]
        for group in filter(None, groups):
            rows = [note.row for note in group]
            quote = in_quotes(group[0].text[:100]) + (" …" if group[1:] else "")
            text = tr("Row {rows} is read as a note: {text}", rows=spans(rows), text=quote)
            yield RowRemark(rows[0], text)

    @cached_property
    def _titles_without_digits(self) -> set[str]:
        return set(map(without_digits, self.titles))

    @cached_property
    def _point_means(self) -> PointMeans | None:
        sample = self.rows[:_ROWS_TO_SAMPLE]
        return meaning_of_point({cell for row in sample for cell in row if isinstance(cell, str)})


def skipping(rows: Sequence[int], why: str) -> RowRemark:
    return RowRemark(rows[0], tr("Row {rows} is skipped: {why}.", rows=spans(rows), why=why))


def unread_divisor_cause() -> str:
    """Why a figure in thousands is refused in a table that `has_unread_divisors`."""
    return tr("the unit is thousands, and a cell format may show thousands too. Save it as xlsx.")


def without_digits(text: str) -> str:
    return re.sub(r"\d+", "#", text.casefold())
