"""Reads a table of tariffs row by row, and asks about what it cannot settle."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from vajamfor.analysis.examples import Outcome
from vajamfor.files.errors import InputError
from vajamfor.files.tables.columns import Role, ask_for_roles, choose_among, columns_with
from vajamfor.files.tables.questions import SKIP, Review, citing, yes_or_skip
from vajamfor.files.tables.table import RowRemark, UserTable, skipping
from vajamfor.files.tables.tariffs import columns
from vajamfor.files.tables.tariffs.amounts import Entry, added_up, amounts_of, paid_by_a
from vajamfor.files.tables.tariffs.columns import ROLES, Money, is_one_service
from vajamfor.files.tables.tariffs.customers import customers_named_in
from vajamfor.files.tables.tariffs.doubts import (
    is_limiting,
    names_a_charge,
    names_a_charge_or_condition,
    other_unit_in,
)
from vajamfor.files.tables.tariffs.fees import of_either_fee
from vajamfor.files.tables.tariffs.guessing import guess_roles
from vajamfor.files.tables.tariffs.making import tariff_of_row
from vajamfor.files.tables.tariffs.money_column import MoneyColumn
from vajamfor.files.tables.tariffs.naming import is_aggregate, name_for_id, named_by, without_asides
from vajamfor.files.tables.tariffs.notes import Notes, ask_for_vat, notice_from, vat_in
from vajamfor.files.tables.units import is_unit, split_unit
from vajamfor.files.tables.words import split_marker, truth_of, with_dashes_in_dates, years_in
from vajamfor.files.tables.years import BlockYears, year_options, years_of_title
from vajamfor.language.amounts import speaks_of_vat
from vajamfor.language.formats import first_listed, spans
from vajamfor.language.translation import tr
from vajamfor.model.base import slug
from vajamfor.model.tariffs.tariff import FORMAT, SourceKind, Tariff
from vajamfor.model.terms import Fee, Vat

MOST_TARIFFS = 10_000
_LONGEST_NAME = 200
_NAMES_SHOWN = 5
_NOT_ADOPTED = re.compile(r"förslag|prelimin|prognos", re.IGNORECASE)
_DESCRIBING = (columns.GROUP, columns.VARIANT, columns.UTILITY, columns.YEAR, None)


class Made(NamedTuple):
    """A row's tariff for one year."""

    tariff: Tariff
    outcomes: list[Outcome]
    row: int
    prefix: str
    """That of its sheet."""
    descriptions: list[str]
    """The texts that may set the row apart from another for the same municipality."""
    customers: dict[str, Any]


class _CellError(ValueError):
    def __init__(self, column: int, cause: object) -> None:
        super().__init__(cause)
        self.column = column


class Rows:
    """One table's rows. What is asked, refused or left out goes to the review."""

    def __init__(self, table: UserTable, review: Review) -> None:
        self._table, self._review = table, review
        self._roles = ask_for_roles(table, review, ROLES, guess_roles(table), of_either_fee)
        self._texts = [table.texts(column) for column in range(len(table.headings))]
        self._places = {role: self._place_of(role) for role in columns.SINGLE}
        money = {at: role for at, role in enumerate(self._roles) if isinstance(role, Money)}
        names = [
            without_asides(self._text(columns.MUNICIPALITY, n))[0] for n in range(len(table.rows))
        ]
        self._notes = Notes(table, names, {role.fee for role in money.values()})
        self._money = [MoneyColumn(table, self._roles, at, self._notes, review) for at in money]
        self._block_years = BlockYears(table, review)
        self._aggregates: dict[int, str] = {}
        self._rows_with_unused_prices: list[int] = []
        self._doubted: dict[str, tuple[str, dict[str, None]]] = {}
        """For each note, the key of its one question, and the municipalities that have it."""
        houses = {at: role.house for at, role in money.items() if role.house}
        self._reservations = self._notes.reservations(houses, has_prices=len(houses) < len(money))
        # A further heading, such as a county's, does not end the block of a kind or a service.
        among_rows = table.notes_among_rows
        self._customer_blocks = [note for note in among_rows if customers_named_in([note.text])]
        self._service_blocks = [note for note in among_rows if is_one_service(note.text)]
        faults = list(self._faults_of_the_whole())
        self.can_be_read = not faults and self._holds_despite_reservations()
        review.faults += faults or table.faults()

    def tariffs(self, index: int) -> list[Made]:
        """One for each year that the row has amounts for. A fault goes to the review."""
        row = self._table.row_numbers[index]
        try:
            return list(self._tariffs(index))
        except _CellError as error:
            self._review.faults.append(self._table.fault(index, error.column, error))
        except ValueError as error:
            causes = error.faults if isinstance(error, InputError) else [str(error)]
            self._review.faults += (tr("Row {row}: {cause}", row=row, cause=c) for c in causes)
        return []

    def remarks(self) -> Iterator[RowRemark]:
        if self._aggregates:
            names = ", ".join(list(self._aggregates.values())[:10])
            yield skipping(list(self._aggregates), tr("no municipality ({names})", names=names))
        if rows := self._rows_with_unused_prices:
            text = tr(
                "Row {rows} has no price per m³. Its totals are used, and not its yearly prices.",
                rows=spans(rows),
            )
            yield RowRemark(rows[0], text)

    def _faults_of_the_whole(self) -> Iterator[str]:
        if columns.MUNICIPALITY not in self._roles and columns.CODE not in self._roles:
            yield tr("No column is read as “{role}”.", role=columns.MUNICIPALITY.label)
        if not self._money and not self._review.has_column_in_doubt:
            yield tr("No column is read as a price. The template shows the known headings.")
        if not self._table.rows and not self._table.faults():
            yield tr("There are no rows below the headings.")

    def _holds_despite_reservations(self) -> bool:
        if not self._reservations:
            return True
        text = f"{citing(self._reservations)}. {tr('Do the amounts hold?')}"
        return self._review.keeps_despite(f"{self._table.prefix}note", self._table.on_sheet(text))

    def _place_of(self, role: Role) -> int | None:
        if len(places := columns_with(role, self._roles)) > 1:
            return choose_among(self._table, self._review, role, places, can_add=False)[0]
        return next(iter(places), None)

    def _text(self, role: Role, index: int) -> str:
        return "" if (at := self._places[role]) is None else self._texts[at][index]

    def _tariffs(self, index: int) -> Iterator[Made]:
        name, code = self._text(columns.MUNICIPALITY, index), self._text(columns.CODE, index)
        row = self._table.row_numbers[index]
        if is_aggregate(name, code) or (not name and self._is_labelled_as_aggregate(index)):
            self._aggregates[row] = name or code
            return
        if not (about := self._about(index, name, code)):
            return
        name = about["municipality"]
        notes = self._notes_on(index, name)
        on_amounts = [n for column in self._money for n in column.notes_on(index) if is_limiting(n)]
        if not self._is_kept_despite([*notes, *on_amounts], name, index):
            return
        entries = self._entries(index, self._vat_of_row(index, notes, name))
        self._tell_of_gaps(entries, row, name)
        if not any(entry.amount.kronor for entry in entries):
            return
        about["notice"] = notice_from(
            [*self._reservations, *notes, *on_amounts, self._notes.credit]
        )
        unread = [
            self._table.column_name(at) for at in self._unread_amounts() if self._texts[at][index]
        ]
        blocks = (self._customer_blocks, self._service_blocks, self._table.notes_among_rows)
        above = [text for each in blocks for text in [n.text for n in each if n.row < row][-1:]]
        described = [at for at, role in enumerate(self._roles) if role in _DESCRIBING]
        descriptions = [*(self._texts[at][index] for at in described), *above, *notes]
        if service := next(filter(is_one_service, descriptions), None):
            cause = tr(
                "the amounts of {name} are for “{service}” alone. Name the service in each "
                "price's heading instead, as in “Fast avgift vatten”.",
                name=name,
                service=service,
            )
            raise ValueError(cause)
        customers = customers_named_in([self._table.sheet, *descriptions])
        descriptions.append(self._table.sheet)
        parts = {column.at for column in self._money if column.is_part_of_total}
        for year, of_year in self._by_year(index, entries).items():
            id = slug(f"{name_for_id(name)} {year} {about['variant']}")
            if parts:
                paid = [each if each.column in parts else paid_by_a(each) for each in of_year]
                amounts = added_up(amounts_of(paid, self._table, self._review))
            else:
                amounts = amounts_of(of_year, self._table, self._review)
            made = tariff_of_row(about | {"id": id, "year": year}, amounts, unread, customers)
            yield Made(*made, row, self._table.prefix, descriptions, customers)

    def _tell_of_gaps(self, entries: list[Entry], row: int, name: str) -> None:
        """An empty cell is no charge, but some rows suggest that a figure is missing."""
        if self._review.has_column_in_doubt:
            return
        given = {entry.money for entry in entries if entry.money.fee is Fee.USAGE}
        prices = {money for money in given if not money.house}
        has_fixed_column = any(c.money.is_yearly and not c.money.house for c in self._money)
        warn = self._review.warnings.append
        if not any(entry.amount.kronor for entry in entries):
            warn(tr("Row {row}: {name} has no prices.", row=row, name=name))
        elif given == {columns.VOLUME} and has_fixed_column:
            warn(tr("Row {row}: {name} is read as having no fixed fee.", row=row, name=name))
        elif prices and prices != given and columns.VOLUME not in prices:
            self._rows_with_unused_prices.append(row)

    def _is_labelled_as_aggregate(self, index: int) -> bool:
        labels = (self._texts[at][index] for at in columns_with(columns.GROUP, self._roles))
        return not self._text(columns.CODE, index) and any(is_aggregate(t, "") for t in labels)

    def _about(self, index: int, name: str, code: str) -> dict[str, Any] | None:
        if code and not re.fullmatch(r"[0-9]{3,4}", code):
            cause = tr("“{text}” should be four digits", text=code[:80])
            raise _CellError(self._places[columns.CODE] or 0, cause)
        try:
            named = named_by(name, code and code.zfill(4), self._review)
        except ValueError as error:
            raise _CellError(self._places[columns.MUNICIPALITY] or 0, error) from error
        groups = {
            self._table.headings[at][:_LONGEST_NAME] or self._table.column_name(at): text
            for at in columns_with(columns.GROUP, self._roles)
            if (text := self._texts[at][index][:_LONGEST_NAME])
        }
        return named and {
            "format": FORMAT,
            "municipality": named.name,
            "municipality_code": named.code,
            "utility": self._text(columns.UTILITY, index),
            "variant": self._text(columns.VARIANT, index),
            "groups": groups,
            "source": {"kind": SourceKind.TABLE, "title": self._table.path.name},
        }

    def _notes_on(self, index: int, municipality: str) -> list[str]:
        """The footnotes and comments that are about the whole row."""
        described = [at for at, role in enumerate(self._roles) if not isinstance(role, Money)]
        cells = {at: self._texts[at][index] for at in described}
        read = [text for at, text in cells.items() if self._roles[at]]
        written_name = self._text(columns.MUNICIPALITY, index)
        name, aside = without_asides(written_name)
        row = self._table.row_numbers[index]
        notes = [
            *self._notes.marked_in(*read, re.sub(r" ?\(\D.*\)$", "", written_name)),
            *(self._notes.naming(name) if name else []),
            *(text for at, text in cells.items() if _is_a_remark(text, self._roles[at])),
            *(self._table.comments.get((row, at), "") for at in described),
            aside if name == municipality else "",
        ]
        return list(filter(None, dict.fromkeys(notes)))

    def _is_kept_despite(self, notes: list[str], name: str, index: int) -> bool:
        """A note may say that the row's amounts are not what their headings say."""
        doubts = [*filter(other_unit_in, notes), *filter(is_limiting, notes)]
        if not doubts:
            return True
        note = " · ".join(note[:150] for note in dict.fromkeys(doubts))
        text = tr("{name} has the note “{text}”. Do its amounts hold?", name=name, text=note)
        own = self._review.key_for(f"row:{name}", text, self._place_of_row(index))
        key, names = self._doubted.setdefault(note, (own, {}))
        names[name] = None
        if len(names) > 1:
            text = tr(
                "{names} have the note “{text}”. Do their amounts hold?",
                names=first_listed(list(names), _NAMES_SHOWN),
                text=note,
            )
            self._review.questions[key] = replace(self._review.questions[key], text=text)
        return self._review.keeps_despite(key, text)

    def _place_of_row(self, index: int) -> str:
        return f"{self._table.prefix}{self._table.row_numbers[index]}"

    def _vat_of_row(self, index: int, notes: list[str], name: str) -> Vat | None:
        """By its column for VAT, or else its own notes, or else a note that heads its rows."""
        if vat := self._vat_in_column(index):
            return vat
        if said := [note for note in notes if speaks_of_vat(note)]:
            is_its_own = not set(said) & set(self._notes.naming(name))
            named = {vat_in(note) for note in said}
            clear = named.pop() if is_its_own and len(named) == 1 else None
            return ask_for_vat(self._review, name, name, said[0], clear, self._place_of_row(index))
        if section := self._notes.section_of(self._table.row_numbers[index]):
            what = tr("what follows “{text}”", text=section[:80])
            return ask_for_vat(self._review, section[:40], what, place=self._place_of_row(index))
        return None

    def _vat_in_column(self, index: int) -> Vat | None:
        """The cell may say `Exkl.`, or answer a heading such as `Inkl. moms` with yes or no."""
        if (at := self._places[columns.VAT]) is None:
            return None
        heading, cell = self._table.headings[at], self._texts[at][index]
        if not cell and not any(map(truth_of, self._texts[at])):
            return None
        stated, truth = vat_in(heading), truth_of(cell)
        if stated and truth is not None:
            return stated if truth else next(vat for vat in Vat if vat is not stated)
        what = f"{heading}: {cell or tr('empty')}"
        return vat_in(cell, f"{cell} moms", f"moms {cell}") or ask_for_vat(self._review, what, what)

    def _entries(self, index: int, vat: Vat | None) -> list[Entry]:
        entries = []
        for column in self._money:
            try:
                entries.append(column.entry(index, vat))
            except ValueError as error:
                raise _CellError(column.at, error) from error
        return [
            entry for entry in entries if entry and (entry.amount.kronor or not entry.money.house)
        ]

    def _unread_amounts(self) -> list[int]:
        """Columns that the user chose to leave out, and that might have been prices."""
        keys = {self._table.column_key(at): at for at, role in enumerate(self._roles) if not role}
        return [at for key, at in keys.items() if self._review.answers.get(key) == SKIP]

    def _by_year(self, index: int, entries: list[Entry]) -> dict[int, list[Entry]]:
        """An amount without a year is of the row's year, or else of every year in the headings."""
        dated = sorted({entry.year for entry in entries if entry.year})
        own = self._year_of_row(index)
        undated = []
        if any(entry.year is None for entry in entries):
            undated = [own] if own else dated or [self._usual_year()]
        return {
            year: [e for e in entries if e.year == year or (e.year is None and year in undated)]
            for year in sorted({*dated, *undated})
        }

    def _year_of_row(self, index: int) -> int | None:
        if not (text := self._text(columns.YEAR, index) or self._year_above(index)):
            return self._block_years.year_of(self._table.row_numbers[index])
        text = with_dashes_in_dates(text)
        if len(years := years_in(text.replace("2 0", "20", 1) if len(text) == 5 else text)) != 1:
            cause = tr("“{text}” should be four digits", text=text[:80])
            raise _CellError(self._places[columns.YEAR] or 0, cause)
        return years.pop()

    def _year_above(self, index: int) -> str:
        """A pivot table writes each year once, on the first of its rows."""
        if (at := self._places[columns.YEAR]) is None:
            return ""
        above = next(filter(None, reversed(self._texts[at][:index])), "")
        if not above:
            return ""
        name = self._table.column_name(at)
        text = tr("Does an empty cell in column {column} mean the same as above?", column=name)
        answer = self._review.ask(f"empty:{self._table.column_key(at)}", text, yes_or_skip("above"))
        return "" if answer == SKIP else above

    def _usual_year(self) -> int:
        """A further sheet that names a year has its own, whatever is answered for the file."""
        table, given = self._table, self._review.answers.get("year", "")
        if table.prefix and len(own := years_in(table.sheet)) == 1:
            return own.pop()
        said = years_of_title(table)
        options = year_options(said | years_in(given))
        default = str(said.pop()) if len(said) == 1 else None
        if table.prefix and not default and given in options:
            default = given
        text = table.on_sheet(tr("Which year are the prices from, where a row does not say?"))
        answer = self._review.ask(f"{table.prefix}year", text, options, default, is_lasting=False)
        return int(answer or 2000)


def _is_a_remark(text: str, role: Role | None) -> bool:
    """Whether a cell of text says something about its row's amounts."""
    if role is columns.COMMENT:
        return bool(split_marker(text)[0])
    if role is columns.MUNICIPALITY:  # What stands beside the name is a note already.
        return False
    if role is columns.GROUP:
        is_not_adopted = bool(_NOT_ADOPTED.search(text))
        return is_not_adopted or other_unit_in(text) or is_limiting(text) or speaks_of_vat(text)
    if role is columns.UNIT:
        return speaks_of_vat(text) or (not is_unit(text) and is_limiting(text))
    if role is columns.VAT:
        return names_a_charge(text)
    return not is_unit(split_unit(text)[1]) and names_a_charge_or_condition(text)
