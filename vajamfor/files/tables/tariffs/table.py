"""A table with one row for each municipality, as tariffs."""

from dataclasses import dataclass, field
from pathlib import Path

from vajamfor.analysis.examples import Outcome
from vajamfor.files.errors import InputError
from vajamfor.files.tables.columns import ADD, side_by_side_fault, tables_in
from vajamfor.files.tables.file import TableFile
from vajamfor.files.tables.questions import SKIP, Answers, Review
from vajamfor.files.tables.table import UserTable
from vajamfor.files.tables.tariffs.choosing import one_for_each_name, without_unlikely
from vajamfor.files.tables.tariffs.columns import MUNICIPALITY, has_code
from vajamfor.files.tables.tariffs.guessing import (
    guess_roles,
    is_known_heading,
    names_municipalities,
    second_list_column,
    with_corner_as_title,
)
from vajamfor.files.tables.tariffs.long_form import with_a_column_for_each_fee
from vajamfor.files.tables.tariffs.rows import MOST_TARIFFS, Made, Rows
from vajamfor.files.tables.tariffs.series import series_in
from vajamfor.files.tables.tariffs.sideways import (
    has_a_column_for_each_municipality,
    municipality_in,
    with_a_row_for_each_municipality,
)
from vajamfor.files.tables.words import years_in
from vajamfor.language.formats import kronor, number
from vajamfor.language.translation import tr
from vajamfor.model.base import unused
from vajamfor.model.tariffs.tariff import Tariff
from vajamfor.presentation.warnings import outcome_in_words
from vajamfor.progress import steps


@dataclass
class Imported:
    review: Review
    tariffs: list[Tariff] = field(default_factory=list)
    """None while a question about a whole column or the whole table is open."""
    totals: list[tuple[Tariff, Outcome]] = field(default_factory=list)

    def about_totals(self) -> list[str]:
        """How many of the table's own totals follow from its prices, and each that does not."""
        off = [_difference(*total) for total in self.totals if not total[1].agrees]
        count = tr(
            "Totals in the table that follow from its prices: {agreeing} of {all}.",
            agreeing=len(self.totals) - len(off),
            all=len(self.totals),
        )
        return [count, *off] if self.totals else []


def open_tariff_table(path: Path) -> TableFile:
    file = TableFile(path, is_known_heading)
    table = file.table(file.names[0])
    if any(names_municipalities(table, at) for at in range(len(table.headings))):
        return file
    sideways = TableFile(path, municipality_in)
    return (
        sideways if has_a_column_for_each_municipality(sideways.table(sideways.names[0])) else file
    )


def has_municipalities(path: Path) -> bool:
    """Whether the file is a table with a column of them, and not running text."""
    try:
        table = with_a_row_for_each_municipality(
            (file := open_tariff_table(path)).table(file.names[0])
        )
    except InputError:
        return False
    return len(table.headings) > 1 and MUNICIPALITY in guess_roles(table)


def import_tariffs(file: TableFile, answers: Answers) -> Imported:
    """A row with a fault gives no tariff, and does not stop the others. Raises InputError."""
    result, made = Imported(review := Review(answers)), list[Made]()
    has_codes: dict[str, bool] = {}
    years = {year for name in file.names for year in years_in(name)}
    for table in tables_in(file, review, ADD if len(years) == len(file.names) else SKIP):
        _refuse_if_too_many(len(table.rows), table)
        table = with_corner_as_title(with_a_row_for_each_municipality(table))
        if (column := second_list_column(table)) is not None:
            review.faults.append(side_by_side_fault(table, column))
            return Imported(review)
        table = with_a_column_for_each_fee(table)
        all_series = list(series_in(table, review))
        for series in all_series:
            series.share_answers(review)
        rows = Rows(table, review)
        has_codes[table.prefix] = any(map(has_code, table.headings))
        for index in steps(range(len(table.rows) if rows.can_be_read else 0)):
            made += rows.tariffs(index)
            _refuse_if_too_many(len(made), table)
        for series in all_series:
            series.join_questions(review)
        review.remarks += table.remarks(rows.remarks())
    made = sorted(one_for_each_name(made, review), key=lambda each: each.row)
    if not _is_in_doubt(review):
        made = without_unlikely(made, review, has_codes)
    if _is_in_doubt(review):
        return Imported(review)
    taken: dict[str, Tariff] = {}
    for each in made:
        tariff = _beside(taken, each.tariff, each.row, review)
        taken[tariff.id] = tariff
        result.totals += [(tariff, outcome) for outcome in each.outcomes]
    if not taken and not review.faults:
        review.faults.append(tr("No row has a municipality and an amount."))
    result.tariffs = list(taken.values())
    return result


def _is_in_doubt(review: Review) -> bool:
    """A figure that can be read in two ways is a fault in its own row alone."""
    return any(question.key != "point" for question in review.open_questions)


def _refuse_if_too_many(count: int, table: UserTable) -> None:
    if count > MOST_TARIFFS:
        most, things = number(MOST_TARIFFS), tr("rows")
        cause = tr("the table has more than {most} {things}", most=most, things=things)
        raise InputError(table.path, cause)


def _beside(taken: dict[str, Tariff], tariff: Tariff, row: int, review: Review) -> Tariff:
    """Two invented names can share an id, as ä and a do. One municipality twice is numbered."""
    if (twin := taken.get(tariff.id)) is None:
        return tariff
    tariff = tariff.but(id=unused(tariff.id, taken))
    if tariff.name.casefold() == twin.name.casefold():
        tariff = tariff.but(variant=f"{tariff.variant} ({tariff.id.rpartition('-')[2]})")
    warning = tr(
        "Row {row}: an earlier row is {twin}, so this one becomes {name}, with the id {id}.",
        row=row,
        twin=twin.name,
        name=tariff.name,
        id=tariff.id,
    )
    review.warnings.append(warning)
    return tariff


def _difference(tariff: Tariff, outcome: Outcome) -> str:
    if outcome.computed is None:
        return f"{tariff.name}, {outcome_in_words(outcome)}"
    difference = kronor(outcome.example.total - outcome.computed, signed=True)
    return tr(
        "{name}, {outcome}. Difference: {by}",
        name=tariff.name,
        outcome=outcome_in_words(outcome),
        by=difference,
    )
