"""One table's cells as records. Each different cell is read once, not once a row."""

import re
from collections.abc import Hashable
from datetime import date
from functools import partial

import numpy as np

from vajamfor.files.tables.cells import text_of
from vajamfor.files.tables.columns import (
    Role,
    choose_among,
    columns_with,
)
from vajamfor.files.tables.questions import SKIP, Review, leaving_out
from vajamfor.files.tables.registers import columns
from vajamfor.files.tables.registers.cells import (
    Fields,
    choices_for,
    dwellings_of_kind,
    fields_in,
    is_not_given,
    system_of_sizes,
)
from vajamfor.files.tables.registers.columns import FIELD_ROLES, ROLES, SERVICE_ROLES
from vajamfor.files.tables.registers.figures import VOLUMES, figures_in
from vajamfor.files.tables.registers.records import Coded, Numbers
from vajamfor.files.tables.registers.services import read_service_columns
from vajamfor.files.tables.registers.source import Source
from vajamfor.files.tables.registers.volumes import (
    factor_for,
    is_a_rate,
    named_period,
    whole_year_factor,
)
from vajamfor.files.tables.table import UserTable
from vajamfor.files.tables.units import IN_A_YEAR, parts_of_year, times_a_year
from vajamfor.files.tables.words import YEAR, truth_of, words_of, years_in
from vajamfor.files.tables.years import BlockYears
from vajamfor.language.translation import Phrase, tr
from vajamfor.model.property import FIELDS
from vajamfor.model.tariffs.conditions import MEASURES
from vajamfor.progress import steps

_MOST_WORDS = 40
"""Unknown words that are asked about, in one column."""
_ROUNDED = re.compile(r"\d[.,]?\d*E\+\d+|[1-9]\d{14}000+", re.IGNORECASE)
_DATE = re.compile(r"\b\d{4}-?\d\d-?\d\d\b")
_READING = re.compile(r"avl[äa]s|\bavl\b", re.IGNORECASE)
_LONGEST_USUAL_PERIOD = 3 * 366
_CONSUMPTION = FIELD_ROLES["consumption"]


class Reader(Source):
    """Reads the whole table into `records` when it is made."""

    def __init__(self, table: UserTable, review: Review) -> None:
        super().__init__(table, review)
        self._to_a_year = 1.0
        self._is_a_rate = False
        """The consumption is per month or the like, however long the billing period is."""
        for role in steps([role for role in ROLES if role in self.roles]):
            places = columns_with(role, self.roles)
            if role is columns.STATUS:
                self.records.words[role.key] = _side_by_side([self._status(at) for at in places])
            elif role is columns.ADDRESS:
                self.records.words[role.key] = _side_by_side([self._labels(at) for at in places])
            elif role is columns.PERIOD:
                self._read_periods(places)
            elif role not in SERVICE_ROLES and role.key not in VOLUMES:
                self._read(role, self._one_of(role, places))
        read_service_columns(self)
        self._read_years_of_blocks()
        self._read_volumes()
        if self._is_a_rate:
            self.records.numbers.pop("days", None)
        else:
            self._read_dates_covered()
        if table.prefix:
            self.records.words["sheet"] = Coded.of([table.prefix] * len(self.records))
        self.kind_headings = [] if "kind" in self.records.words else self._read_kinds_of_blocks()
        """The rows among the customers that name the kind of those below."""

    def _one_of(self, role: Role, places: list[int]) -> int:
        if len(places) == 1 or role in (columns.CUSTOMER, columns.ESTATE):
            return places[0]
        return choose_among(self.table, self.review, role, places, can_add=False)[0]

    def _read(self, role: Role, at: int) -> None:
        name, cells = role.key, self.cells(at)
        if role in (columns.DAYS, columns.MONTHS):  # Their keys are among the measures too.
            days_of_one = 1 if role is columns.DAYS else 365 / 12
            self.records.numbers["days"] = figures_in(self, name, at) * days_of_one
        elif name in MEASURES or role is columns.COUNT:
            self.records.numbers[name] = figures_in(self, name, at)
        elif role in (columns.START, columns.END):
            self.records.numbers[name] = cells.as_numbers(_day)
        elif name in FIELDS:
            self._read_words(name, cells, self.table.headings[at], self.table.column_name(at))
        else:
            self.records.words[name] = self._labels(at)
            if role is columns.FACILITY:
                self._refuse_if_rounded(at)

    def _labels(self, at: int) -> Coded:
        return self.cells(at).mapped(_label)

    def _status(self, at: int) -> Coded:
        """Under the heading Aktiv, any way of writing no means that the subscription has ended."""
        if "aktiv" not in words_of(self.table.headings[at]):
            return self._labels(at)
        return self.cells(at).mapped(
            lambda cell: "Inaktiv" if truth_of(text_of(cell)) is False else _label(cell)
        )

    def _refuse_if_rounded(self, at: int) -> None:
        """Excel rounds a long number, and different facilities would then be joined."""
        if rounded := next(filter(_ROUNDED.fullmatch, self.table.sample(at)), None):
            text = tr(
                "The numbers in column {column} have been rounded, as in {text}. Export them as "
                "text, or leave the column out.",
                column=self.table.column_name(at),
                text=rounded,
            )
            self.review.faults.append(text)

    def _read_periods(self, places: list[int]) -> None:
        headings = self.table.headings
        named = [self._labels(at).mapped(partial(named_period, headings[at])) for at in places]
        self.records.words["period"] = periods = _side_by_side(named)
        dates = periods.mapped(lambda text: tuple(_DATE.findall(text)))
        if dates.codes.any() and all(len(found) == 2 for found in dates.values[1:]):
            self.records.numbers.setdefault("from", dates.as_numbers(lambda pair: _day(pair[0])))
            self.records.numbers.setdefault("to", dates.as_numbers(lambda pair: _day(pair[1])))

    def _read_years_of_blocks(self) -> None:
        """A heading among the rows gives the year of those below it, unless a column does."""
        periods = self.records.word("period")
        if any(map(years_in, periods.values[1:])):
            return
        blocks = BlockYears(self.table, self.review)
        if blocks.starts:
            first = blocks.ask_for_first() if self.records.rows[0] < blocks.starts[0] else None
            years = [None, first and str(first), *map(str, blocks.years)]
            places = np.searchsorted(blocks.starts, self.records.rows) + 1
            self.records.words["period"] = _side_by_side([Coded(years, places), periods])

    def _read_kinds_of_blocks(self) -> list[int]:
        """Without a column for it, the kind may head each block of rows, or name the sheet."""
        table = self.table
        notes = [n for n in table.notes_among_rows if not table.is_like_a_title(n.text)]
        notes = [note for note in notes if not YEAR.fullmatch(note.text)]
        is_a_kind = columns.reads_as("kind")
        names = [table.sheet if is_a_kind(table.sheet) else "", *(note.text for note in notes)]
        if FIELD_ROLES["kind"] in self.roles or not any(map(is_a_kind, names)):
            return []
        starts = [note.row for note in notes]
        blocks = Coded([None, *names], np.searchsorted(starts, self.records.rows) + 1)
        self._read_words("kind", blocks, "", str(FIELDS["kind"].label))
        return starts

    def _read_dates_covered(self) -> None:
        """By a billing period, or two readings. A meter's dates span many years, or are open."""
        table, records = self.table, self.records
        readings = [
            self.cells(at).as_numbers(_day)
            for at, role in enumerate(self.roles)
            if not role and _READING.search(table.headings[at]) and any(map(_day, table.sample(at)))
        ]
        starts, ends = records.number("from"), records.number("to")
        if len(readings) == 2:
            starts, ends = np.minimum(*readings), np.maximum(*readings)
        elif not len(records) or not np.median(ends - starts) < _LONGEST_USUAL_PERIOD:
            return
        records.numbers |= {"first_day": starts, "days": ends - starts + 1}

    def _read_volumes(self) -> None:
        """After the rows' periods, which may make a question about the title's needless."""
        if places := columns_with(_CONSUMPTION, self.roles):
            self._read_consumption(places)
        if places := columns_with(role := FIELD_ROLES["wastewater"], self.roles):
            self._read_wastewater(self._one_of(role, places))

    def _read_consumption(self, places: list[int]) -> None:
        table = self.table
        parts = [parts_of_year(table.headings[at]) for at in places]
        are_different = len(set().union(*parts)) == len(parts)
        are_parts = are_different and all(len(named) == 1 for named in parts)
        wholes = [at for at, named in zip(places, parts, strict=True) if not named]
        if len(wholes) == 1:
            places = wholes
        elif len(places) > 1 and not are_parts:
            places = list(choose_among(table, self.review, _CONSUMPTION, places, can_add=True))
        self._to_a_year = whole_year_factor(table, places, self.records, self.review)
        figures = np.array([figures_in(self, "consumption", at, self._to_a_year) for at in places])
        total = np.where(np.isnan(figures).all(axis=0), np.nan, np.nansum(figures, axis=0))
        self._is_a_rate = not any(parts) and any(is_a_rate(table.headings[at]) for at in places)
        if not any(parts) and all(_is_yearly(table.headings[at]) for at in places):
            self.records.numbers["is_yearly"] = np.ones(len(self.records))
        self.records.numbers["consumption"] = total * self._by_unit_of_row() * self._to_a_year

    def _read_wastewater(self, at: int) -> None:
        """It covers the same time as the water, unless its heading names a time of its own."""
        heading = self.table.headings[at]
        is_yearly = times_a_year(heading) and not parts_of_year(heading)
        factor = 1 if is_yearly else self._to_a_year
        figures = figures_in(self, "wastewater", at, factor)
        self.records.numbers["wastewater"] = figures * self._by_unit_of_row() * factor

    def _by_unit_of_row(self) -> Numbers | float:
        units = columns_with(columns.UNIT, self.roles)
        return _factors_of_units(self.cells(units[0]).mapped(text_of)) if units else 1.0

    def _read_words(self, name: str, cells: Coded, heading: str, place: str) -> None:
        texts = cells.mapped(text_of)
        system = system_of_sizes(heading, texts.values[1:]) if name == "meter_size" else ""
        counts = np.bincount(texts.codes, minlength=len(texts.values)).tolist()
        row_counts = dict(zip(texts.values, counts, strict=True))
        meanings: dict[str, Fields] = {}
        faults: dict[str, str] = {}
        for text in sorted(texts.values[1:], key=lambda text: -row_counts[text]):
            try:
                is_bare = system and re.fullmatch(r"[0-9.,]+", text)
                meanings[text] = fields_in(name, f"{system} {text}" if is_bare else text)
            except ValueError as error:
                if len(faults) < _MOST_WORDS and (
                    meant := self._ask_about(name, text, row_counts[text])
                ):
                    meanings[text] = meant
                else:
                    faults[text] = f"{place}: {error}"
        self.records.refuse(texts.mapped(faults.get))
        if name == "kind" and any(map(dwellings_of_kind, meanings)):
            self.records.numbers["dwellings_of_kind"] = texts.as_numbers(dwellings_of_kind)
        for field in {field for fields in meanings.values() for field in fields}:
            self._keep(field, texts.mapped(partial(_value_of, meanings, field)))

    def _keep(self, field: str, column: Coded) -> None:
        """One cell may give two fields, as `2 x Qn 6` does. Another column may give one of them."""
        if field in MEASURES:
            given, old = column.as_numbers(float), self.records.number(field)
            self.records.numbers[field] = np.where(np.isnan(given), old, given)
        elif field in self.records.words:
            pairs = zip(column.by_row(), self.records.words[field].by_row(), strict=True)
            self.records.words[field] = Coded.of(
                [old if new is None else new for new, old in pairs]
            )
        else:
            self.records.words[field] = column

    def _ask_about(self, name: str, word: str, rows: int) -> Fields | None:
        """A word on several rows is a category, and must be explained. One row's may be a slip."""
        if not (choices := choices_for(name)) or not words_of(word):
            return None
        text = Phrase("{field}: what does “{word}” mean?", field=FIELDS[name].label, word=word[:60])
        options = {**{key: label for key, (label, _) in choices.items()}, **leaving_out()}
        answer = self.review.ask(f"{name}:{word[:60]}", text, options, None if rows > 1 else SKIP)
        return choices[answer][1] if answer in choices else None


def _value_of(meanings: dict[str, Fields], field: str, text: str) -> Hashable:
    value: Hashable = meanings.get(text, {}).get(field)
    return value


def _label(cell: object) -> str | None:
    """Exports write 0 for a number that is not given."""
    if isinstance(cell, str) and cell.isdigit():
        return None if cell == "0" else cell
    return None if is_not_given(text := text_of(cell)) or text == "0" else text


def _is_yearly(heading: str) -> bool:
    return times_a_year(heading) == 1 or bool(re.search(r"\bårs", heading, re.IGNORECASE))


def _side_by_side(columns: list[Coded]) -> Coded:
    """Each row's texts in these columns as one."""
    if len(columns) == 1:
        return columns[0]
    texts = Coded.of(list(zip(*(column.by_row() for column in columns), strict=True)))
    return texts.mapped(lambda parts: " ".join(filter(None, parts)) or None)


def _factors_of_units(units: Coded) -> Numbers:
    """Beside lines in m³, an invoice's line in `mån` counts months, and has no volume."""
    has_volumes = any("m3" in words_of(unit) for unit in units.values[1:])

    def factor(unit: str) -> float | None:
        is_a_period = words_of(unit) and words_of(unit) <= IN_A_YEAR.keys()
        return None if has_volumes and is_a_period else factor_for(unit, "m³")

    return units.as_numbers(factor)


def _day(cell: object) -> float | None:
    found = re.match(r"(\d{4})-?(\d\d)-?(\d\d)\b", text_of(cell))
    try:
        return date(*map(int, found.groups())).toordinal() if found else None
    except ValueError:
        return None
