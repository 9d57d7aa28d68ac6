"""Bills side by side, category by category, each amount with its working below it."""

from collections.abc import Iterator, Sequence

from vajamfor.analysis.comparison import Quote
from vajamfor.analysis.tables import Cell, Figure, Row, Table, is_read
from vajamfor.analysis.working import explanations, note_in_words, working
from vajamfor.language.formats import NBSP, cited, kronor
from vajamfor.language.translation import tr
from vajamfor.model.terms import Category, Fee, Vat
from vajamfor.pricing.bill import Bill, Line
from vajamfor.pricing.expression import ZERO


def specification(quotes: Sequence[Quote], fee: Fee, vat: Vat) -> Table:
    bills = [quote.bill(fee) for quote in quotes]
    unit = tr("kr/year") if fee is Fee.USAGE else "kr"
    rows = [Row([tr("Total"), *map(_total, bills)], emphasised=True)]
    notes = ["\n".join(map(note_in_words, bill.notes)) for bill in bills]
    if any(notes):
        rows.append(Row(["", *notes], is_detail=True))
    for category in Category:
        rows += _category_rows(category, bills)
    return Table([f"{unit}\n{vat.label}", *(quote.tariff.name for quote in quotes)], rows)


def _total(bill: Bill) -> Cell:
    if bill.total is None:
        return bill.status.label
    return Figure(bill.total, 2, interpreted=is_read(bill))


def _category_rows(category: Category, bills: Sequence[Bill]) -> Iterator[Row]:
    columns = [[line for line in bill.lines if line.category is category] for bill in bills]
    if any(columns):
        sums = (
            Figure(sum((x.amount for x in lines), ZERO), 2) if lines else "" for lines in columns
        )
        yield Row([category.label, *sums])
        yield Row(["", *map(_workings, columns)], is_detail=True)


def _workings(lines: Sequence[Line]) -> str:
    return "\n".join(_in_words(line, is_alone=len(lines) == 1) for line in lines)


def _in_words(line: Line, *, is_alone: bool) -> str:
    paragraph = cited(line.paragraph).replace(" ", NBSP)
    name = ", ".join(filter(None, [line.label, paragraph]))
    calculation = [] if working(line) == kronor(line.amount) and is_alone else [working(line)]
    return "\n".join([name, *calculation, *explanations(line)])
