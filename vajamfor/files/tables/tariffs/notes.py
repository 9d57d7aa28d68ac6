"""A table's titles, footnotes and comments: which cells each concerns, and what it says of them."""

import re
from collections.abc import Mapping, Sequence
from functools import cached_property

from vajamfor.files.tables.questions import Review, citing
from vajamfor.files.tables.table import UserTable
from vajamfor.files.tables.tariffs.columns import FEE_WORDS, Money, other_volumes_in
from vajamfor.files.tables.tariffs.doubts import (
    heads_something_else,
    limits_all,
    other_unit_in,
    says_more_of_a_charge,
)
from vajamfor.files.tables.units import is_unit
from vajamfor.files.tables.words import marker_of_note, split_marker, words_of
from vajamfor.language.amounts import speaks_of_vat, vat_named
from vajamfor.language.formats import in_quotes
from vajamfor.language.translation import speaking, tr
from vajamfor.model.terms import Fee, Vat

_BY_COLUMN = "by-column"
_EXCEPTION = re.compile(r"\b(?:utom|förutom|undant\w+|except|övriga|vissa|några|delvis)\b", re.I)
_ONE_CHARGE = re.compile(r"\b(?:fast|rörlig|grundavg|servis|mätar|lägenhetsavg|tomt)", re.I)
_CREDIT = re.compile(r"(?:(?:data)?käll(?:a|or)|sources?) ?:", re.IGNORECASE)
_WORDS_ABOUT_VAT = words_of("alla pris priser priserna belopp beloppen avgifterna anges är moms")
_VATS = {vat.value: vat for vat in Vat}


def vat_in(*texts: str) -> Vat | None:
    """By the first of the texts that names just one."""
    return next((Vat(named.pop()) for named in map(vat_named, texts) if len(named) == 1), None)


def fees_named(text: str) -> set[Fee]:
    return {fee for fee in Fee if re.search("|".join(FEE_WORDS[fee].split()), text.lower())}


class Notes:
    def __init__(self, table: UserTable, names: Sequence[str], fees: set[Fee]) -> None:
        """`names` are those of the table's rows, and `fees` those that it has amounts for."""
        self._table, self._names, self._fees = table, set(filter(None, names)), fees
        cells = {text for at in range(len(table.headings)) for text in table.texts(at)}
        parts = {part for parts in table.heading_parts for part in parts}
        markers = {split_marker(text)[1] for text in cells | parts} - {""}
        texts = [*table.titles, *(note.text for note in table.footnotes)]
        self._marked = {
            note: marker for note in texts if (marker := marker_of_note(note)) in markers
        }

    def marked_in(self, *texts: str) -> list[str]:
        """The footnotes that the texts point to."""
        markers = {split_marker(text)[1] for text in texts}
        return [note for note, marker in self._marked.items() if marker in markers]

    def naming(self, name: str) -> list[str]:
        """The notes without a marker that mention this municipality."""
        return [note for note in self._about_some if _mentions(note, name)]

    @cached_property
    def credit(self) -> str:
        """The table's own line on its source, which must follow its figures."""
        return next((note[:300] for note in self._general if _CREDIT.match(note)), "")

    def section_of(self, row: int) -> str:
        """The nearest note on VAT among the rows above this one."""
        above = [n.text for n in self._table.footnotes if n.row < row and speaks_of_vat(n.text)]
        return above[-1] if above else ""

    def reservations(self, totals: Mapping[int, str], *, has_prices: bool) -> list[str]:
        """The notes that limit whole columns: to fewer services, another house or a condition.

        `totals` has the house of each column that holds a total.
        """
        table = self._table
        on_headings = self.marked_in(*(p for parts in table.heading_parts for p in parts))
        notes = [*self._general, *on_headings, *table.heading_comments.values()]
        below = {note.text for note in table.footnotes} - {n.text for n in table.notes_among_rows}
        on_own_sheet = {*below, *on_headings, *table.heading_comments.values()}
        doubted = [
            note
            for note in notes
            if note not in self._about_some
            and (
                limits_all(note, has_prices=has_prices, has_totals=bool(totals))
                or (note in table.titles and heads_something_else(note, has_totals=bool(totals)))
                or (has_prices and note in on_own_sheet and says_more_of_a_charge(note))
            )
        ]
        headings = {table.headings[at]: house for at, house in totals.items()}
        return [*doubted, *(text for text in headings if other_volumes_in(text, headings[text]))]

    def usual_vat(self, review: Review, column: int, nearby: Sequence[str]) -> Vat:
        """For an amount that does not say. With no word on VAT anywhere, it is included.

        A `nearby` text that speaks of VAT and is not understood, such as "netto", is asked about.
        """
        options = {vat.value: vat.label for vat in Vat}
        key, name = self._table.column_key(column), self._table.column_name(column)
        if unclear := next(filter(speaks_of_vat, nearby), None):
            for_all = _VATS.get(review.answer_to("vat", options, None) or "")
            return ask_for_vat(review, key, name, unclear, for_all)
        answer = self._ask_for_usual_vat(review)
        if answer == _BY_COLUMN:
            return ask_for_vat(review, key, name)
        return _VATS.get(answer or "", Vat.INCL)

    def _ask_for_usual_vat(self, review: Review) -> str | None:
        """A further sheet shares the question only if it says the same of VAT."""
        plain = tr("Are the amounts with or without VAT, unless marked?")
        said, default = self._said_of_vat
        text = f"{plain} {citing(said)}" if said else plain
        options = {vat.value: vat.label for vat in Vat}
        options |= {_BY_COLUMN: tr("it differs by column")} if said else {}
        first = review.questions.get("vat")
        if not self._table.prefix or text == (first.text if first else plain):
            return review.ask("vat", text, options, default, changes_all=True)
        if first and not said:  # The main sheet's "exkl. moms" may or may not be meant for all.
            default = review.answer_to("vat", options, default if first.answer == default else None)
        key, text = f"{self._table.prefix}vat", self._table.on_sheet(text)
        return review.ask(key, text, options, default, is_lasting=False, changes_all=True)

    def usual_unit(self, review: Review, column: int, *, is_yearly: bool) -> str:
        """For a column that names none. It is asked about if a note speaks of another unit."""
        said = [note for note in self._general if other_unit_in(note, is_yearly=is_yearly)]
        if not said:
            return ""
        key, name = self._table.column_key(column), self._table.column_name(column)
        text = f"{tr('What unit is column {column} in?', column=name)} {citing(said)}"
        return ask_for_unit(review, key, text, is_yearly=is_yearly)

    @cached_property
    def _about_some(self) -> list[str]:
        """A title may name the planner's own municipality, and still be about all."""
        return [
            note
            for note in self._table.notes
            if note not in self._marked
            and (note not in self._table.titles or _EXCEPTION.search(note))
            and any(_mentions(note, name) for name in self._names)
        ]

    @cached_property
    def _general(self) -> list[str]:
        return [note for note in self._table.notes if note not in self._marked]

    @cached_property
    def _said_of_vat(self) -> tuple[list[str], str | None]:
        """The notes on VAT, and what they say of all amounts, if that is clear."""
        general = list(filter(speaks_of_vat, self._general))
        if not general:  # A footnote that says "with VAT" of one row suggests that others are not.
            contrasts = [note for note in self._marked if vat_in(note) is Vat.INCL]
            return contrasts, None if contrasts else Vat.INCL
        named = {vat_in(note) for note in general}
        if named == {Vat.INCL} and not any(map(_EXCEPTION.search, general)):
            is_for_some = any(note in self._about_some for note in general)
            return general, None if is_for_some else Vat.INCL
        is_clear = named == {Vat.EXCL} and all(map(self._is_about_all, general))
        return general, Vat.EXCL if is_clear else None

    def _is_about_all(self, note: str) -> bool:
        among_rows = [note.text for note in self._table.notes_among_rows]
        return not (
            note in (*self._about_some, *among_rows, *self._table.notes_elsewhere)
            or _EXCEPTION.search(note)
            or _ONE_CHARGE.search(note)
            or self._fees - (fees_named(note) or self._fees)
        )


def notice_from(notes: Sequence[str]) -> str:
    """A bare `Exkl. moms` has been applied, and would mislead beside amounts with VAT."""
    kept = []
    for note in dict.fromkeys(filter(None, notes)):
        if not speaks_of_vat(note):
            kept.append(note)
        elif any(word.isalpha() for word in words_of(note) - _WORDS_ABOUT_VAT):
            with speaking("sv"):  # The language of tariffs, whatever the user's is.
                text = tr("The table says {note}. VAT has been allowed for.", note=in_quotes(note))
            kept.append(text)
    return " ".join(kept)[:1_000]


def unit_by_comment(review: Review, cell: str, comment: str, money: Money) -> str:
    """The unit and VAT that a comment gives its cell. One that says more is asked about."""
    is_clear_on_vat = vat_in(comment) or not speaks_of_vat(comment)
    if is_unit(comment) and words_of(comment) <= money.vocabulary and is_clear_on_vat:
        return comment
    said = []
    if other_unit_in(comment, is_yearly=money.is_yearly):
        text = f"{tr('What unit is {cell} in?', cell=cell)} {citing([comment])}"
        said.append(ask_for_unit(review, cell, text, is_yearly=money.is_yearly, is_lasting=False))
    if speaks_of_vat(comment):
        said.append(f"{ask_for_vat(review, cell, cell, comment).value} moms")
    return " ".join(said)


def ask_for_vat(
    review: Review, key: str, what: str, note: str = "", default: Vat | None = None, place: str = ""
) -> Vat:
    """`place` is given if rows that say different things may have the same `key`."""
    text = tr("Is {what} with or without VAT?", what=what)
    text = f"{text} {citing([note])}" if note else text
    options = {vat.value: vat.label for vat in Vat}
    key = review.key_for(f"vat:{key}", text, place) if place else f"vat:{key}"
    return Vat(review.ask(key, text, options, default, is_lasting=not note) or Vat.INCL)


def ask_for_unit(
    review: Review,
    key: str,
    text: str,
    *,
    is_yearly: bool,
    offers_shares: bool = False,
    is_lasting: bool = True,
) -> str:
    """Returns the unit as a heading would write it."""
    periods = {"year": "år", "month": "mån", "quarter": "kvartal"}
    units = {key: f"kr/{word}" for key, word in periods.items()} if is_yearly else {"kr": "kr"}
    if offers_shares:
        units |= {"flat": "kr/lgh", "m2": "kr/m²"} | (
            {"flat-month": "kr/lgh/mån"} if is_yearly else {}
        )
    units |= {"tkr": "tkr", "ore": "öre"}
    return units.get(review.ask(f"unit:{key}", text, units, is_lasting=is_lasting) or "", "")


def _mentions(note: str, name: str) -> bool:
    return name in note and bool(re.search(rf"\b{re.escape(name)}s?\b", note))
