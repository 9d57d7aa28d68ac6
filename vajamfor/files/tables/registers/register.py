"""A customer register, from a user's file: read, cleared of sums, and joined by property."""

from datetime import date
from pathlib import Path
from typing import NamedTuple

import numpy as np

from vajamfor.files.errors import InputError
from vajamfor.files.tables.cells import MOST_ROWS
from vajamfor.files.tables.columns import side_by_side_fault, tables_in
from vajamfor.files.tables.file import TableFile
from vajamfor.files.tables.questions import SKIP, Answers, ColumnQuestion, Review, yes_or_skip
from vajamfor.files.tables.registers.batches import register_from
from vajamfor.files.tables.registers.columns import FIELD_ROLES, role_for, second_list_column
from vajamfor.files.tables.registers.merging import one_for_each_property
from vajamfor.files.tables.registers.notes import ENDED, with_services_by_volumes, without_doubted
from vajamfor.files.tables.registers.reading import Reader
from vajamfor.files.tables.registers.records import Records, joined
from vajamfor.files.tables.registers.sums import without_sums
from vajamfor.files.tables.registers.volumes import each_for_a_year, of_one_year, question_unlikely
from vajamfor.files.tables.table import Skip, UserTable
from vajamfor.files.tables.words import YEAR, words_of
from vajamfor.language.formats import in_quotes, listed, number
from vajamfor.language.translation import Language, Phrase, current_language, speaking, tr
from vajamfor.model.customers import LeftOut, Register
from vajamfor.model.tariffs.conditions import FACT_TYPES
from vajamfor.progress import part

_USUALLY_NEEDED = ("consumption", "dwellings", "plot_area")
_SHARED_OUT = ("consumption", "wastewater", "dwellings", "plot_area", "premises_area", "floor_area")
_WHOSE = {"each": {"medel", "snitt", "fastighet", "kund"}, "total": {"totalt", "total", "summa"}}
"""The words by which a heading says whose its figures are, on a row for several customers."""


class Loaded(NamedTuple):
    review: Review
    register: Register | None
    """None while a question is open, or the table has a fault."""


def open_register(path: Path) -> TableFile:
    return TableFile(path, role_for)


def read_register(file: TableFile, answers: Answers, language: Language | None = None) -> Loaded:
    """`language` is that of the register's own texts, if not the user's. Raises InputError."""
    review = Review(answers)
    with speaking(language or current_language()):
        return _read(file, review)


def _read(file: TableFile, review: Review) -> Loaded:
    parts, unreadable = [], []
    with part(0.5):
        tables = list(tables_in(file, review, None))
    for table in tables:
        if (column := second_list_column(table)) is not None:
            review.faults.append(side_by_side_fault(table, column))
            return Loaded(review, None)
        with part(0.6):
            reader = Reader(table, review)
        has_kinds = FIELD_ROLES["kind"] in reader.roles or "kind" in reader.records.words
        if not has_kinds and not review.has_column_in_doubt:
            lack = tr("No column is read as “{role}”.", role=FIELD_ROLES["kind"].label)
            advice = tr("Add one, with words such as Småhus and Flerbostadshus.")
            review.faults.append(f"{lack} {advice}")
        parts.append(without_doubted(without_sums(reader), reader))
        unreadable += _unreadable_rows(table, reader.kind_headings)
        review.remarks += table.remarks()
    if not len(records := joined(parts)):
        review.faults.append(tr("the table has no customers"))
    if review.faults:
        return Loaded(review, None)
    if not review.has_column_in_doubt:
        review.warnings += _about_lacking_columns(records)
    records = one_for_each_property(of_one_year(records, review), review)
    records = each_for_a_year(_without_ended(records, review), review)
    # The program's own heading says that an empty cell is the same as the water.
    own_names = FIELD_ROLES["wastewater"].headings[:3]
    if any(
        not column.name.endswith(tuple(f"({n})" for n in own_names))
        for column in _columns_of(review, "wastewater")
    ):
        records = with_services_by_volumes(records, review)
    records = _one_for_each_counted(records, review, file.path)
    if "dwellings_of_kind" in records.numbers:
        given, usual = records.number("dwellings"), records.number("dwellings_of_kind")
        records.numbers["dwellings"] = np.where(np.isnan(given), usual, given)
    if not review.open_questions:  # Any other answer may change the volumes.
        question_unlikely(records, review)
    if review.open_questions:
        return Loaded(review, None)
    return Loaded(review, register_from(records, unreadable, review.remarks, file.path))


def _columns_of(review: Review, *roles: str) -> list[ColumnQuestion]:
    asked = review.questions.values()
    return [q for q in asked if isinstance(q, ColumnQuestion) and q.answer in roles]


def _about_lacking_columns(records: Records) -> list[str]:
    lacking = [in_quotes(FIELD_ROLES[n].label) for n in _USUALLY_NEEDED if n not in records.numbers]
    if not lacking:
        return []
    text = tr(
        "No column is read as {roles}. Customers whose fee depends on it are left out.",
        roles=listed(lacking),
    )
    return [text]


def _unreadable_rows(table: UserTable, headings: list[int]) -> list[LeftOut]:
    """A lone word or number among the customers may be what is left of one."""
    too_long = [row for row, why, _ in table.skipped if why is Skip.TOO_LONG]
    words = (note for note in table.notes_among_rows if " " not in note.text)
    lone = [row for row, _, text in words if not YEAR.fullmatch(text) and row not in headings]
    found = {Skip.TOO_LONG: too_long, Skip.NOTE: lone}
    return [LeftOut(why.label, rows) for why, rows in found.items() if rows]


def _without_ended(records: Records, review: Review) -> Records:
    status = records.word("status")
    by_status = status.where(lambda text: ENDED.search(text) or text.lower() == "nej")
    by_date = records.number("to") < date.today().toordinal()
    # If every date has passed, they are the ends of billing periods.
    ended = by_status if by_date.all() else by_status | by_date
    if not ended.any():
        return records
    first = int(ended.argmax())
    if by_status[first]:
        sign = status.values[status.codes[first]]
    else:
        sign = date.fromordinal(int(records.number("to")[first])).isoformat()
    text = tr(
        "Some customers seem to have ended ({count}), as on row {row}: “{text}”. Are they counted?",
        count=number(int(ended.sum())),
        row=records.rows[first],
        text=sign[:60],
    )
    return records.take(~ended) if review.ask("ended", text, yes_or_skip()) == SKIP else records


def _one_for_each_counted(records: Records, review: Review, path: Path) -> Records:
    counts = np.where(records.is_faulty, 1, np.nan_to_num(records.number("count"), nan=1))
    if (counts == 1).all():
        return records
    if counts.sum() > MOST_ROWS:
        cause = tr(
            "the table has more than {most} {things}", most=number(MOST_ROWS), things=tr("rows")
        )
        raise InputError(path, cause)
    text = Phrase(
        "A row stands for several customers, by column {column}. Whose are its volumes and areas?",
        column=_columns_of(review, "count")[0].name,
    )
    headings = [words_of(column.name) for column in _columns_of(review, *_SHARED_OUT)]
    said = (whose for whose, signs in _WHOSE.items() if all(signs & words for words in headings))
    default = next(said, None) if headings else None
    options = {"total": Phrase("for all together"), "each": Phrase("for each")}
    answer = review.ask("counted", text, options, default)
    sizes = counts.astype(np.intp)
    result = records.take(np.repeat(np.arange(len(records)), sizes))
    if answer == "total":
        size = np.repeat(sizes, sizes)
        place = np.arange(len(size)) - np.repeat(np.cumsum(sizes) - sizes, sizes)
        for name in result.numbers.keys() & set(_SHARED_OUT):
            total = result.numbers[name]
            is_whole = FACT_TYPES[name] is int
            result.numbers[name] = (
                total // size + (place < total % size) if is_whole else total / size
            )
    return result
