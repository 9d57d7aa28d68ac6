"""Bills side by side, category by category, each amount with its working below it."""

from collections.abc import Iterator, Sequence

from vajamfor.analysis.comparison.quotes import Quote
from vajamfor.language.formats import NBSP, cited, kronor
from vajamfor.language.translation import tr
from vajamfor.model.terms import Category, Fee, Vat
from vajamfor.presentation.description import fee_name
from vajamfor.presentation.tables import Figure, FigureTable, Row, Table, exact_cell
from vajamfor.presentation.working import explanations, notes_in_words, working
from vajamfor.pricing.bill import Bill, BillLine
from vajamfor.pricing.expression import ZERO


def specification(quotes: Sequence[Quote], fee: Fee, vat: Vat) -> Table:
    bills = [quote.bill(fee) for quote in quotes]
    rows = [Row([tr("Total"), *map(exact_cell, bills)], emphasised=True)]
    notes = ["\n".join(notes_in_words(bill.notes)) for bill in bills]
    if any(notes):
        rows.append(Row(["", *notes], is_detail=True))
    for category in Category:
        rows += _category_rows(category, bills)
    return FigureTable([_corner(quotes, fee, vat), *(quote.tariff.name for quote in quotes)], rows)


def _corner(quotes: Sequence[Quote], fee: Fee, vat: Vat) -> str:
    """The unit, after the fee's name where that is not the usual one."""
    changed = [quote.property for quote in quotes if quote.property.before]
    names = [fee_name(fee, changed[0])] if changed and fee is Fee.CONNECTION else []
    unit = tr("kr/year") if fee is Fee.USAGE else "kr"
    return f"{', '.join([*names, unit])}\n{vat.label}"


def _category_rows(category: Category, bills: Sequence[Bill]) -> Iterator[Row]:
    columns = [[line for line in bill.lines if line.category is category] for bill in bills]
    if any(columns):
        sums = (
            Figure(sum((x.amount for x in lines), ZERO), 2) if lines else "" for lines in columns
        )
        yield Row([category.label, *sums])
        yield Row(["", *map(_workings, columns)], is_detail=True)


def _workings(lines: Sequence[BillLine]) -> str:
    return "\n".join(_in_words(line, is_alone=len(lines) == 1) for line in lines)


def _in_words(line: BillLine, *, is_alone: bool) -> str:
    paragraph = cited(line.paragraph).replace(" ", NBSP)
    name = ", ".join(filter(None, [line.label, paragraph]))
    worked = working(line)
    calculation = [] if is_alone and worked == kronor(line.amount) else [worked]
    return "\n".join([name, *calculation, *explanations(line)])
