"""Tables of results, which the window, the terminal and the workbook each lay out their way."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from vajamfor.analysis.comparison import Comparison, Quote, Ranking, fixed_share
from vajamfor.analysis.distribution import Quartiles
from vajamfor.analysis.units import Scale
from vajamfor.analysis.working import note_in_words
from vajamfor.language.formats import number, with_unit
from vajamfor.language.translation import tr
from vajamfor.model.study import MOST_WITHOUT_CROWD
from vajamfor.model.terms import Fee, NoteKind, Status, Unit
from vajamfor.pricing.bill import Bill

INTERPRETED_MARK = "*"


class Figure(NamedTuple):
    """A number, unrounded, and how to show it."""

    value: Decimal
    decimals: int = 0
    signed: bool = False
    is_percent: bool = False
    interpreted: bool = False

    def __str__(self) -> str:
        figure = number(self.value, self.decimals, signed=self.signed)
        figure = with_unit(figure, "%" if self.is_percent else "")
        return figure + INTERPRETED_MARK if self.interpreted else figure


Cell = Figure | str


@dataclass(frozen=True)
class Row:
    cells: list[Cell]
    tariff_id: str | None = None
    emphasised: bool = False
    notes: list[str] = field(default_factory=list)
    is_detail: bool = False
    """Small print about the row above."""
    key: object = None
    """What the row is about, for a view that lets the user act on it."""


@dataclass(frozen=True)
class Table:
    headings: list[str]
    rows: list[Row]

    @property
    def has_readings(self) -> bool:
        cells = (cell for row in self.rows for cell in row.cells)
        return any(isinstance(cell, Figure) and cell.interpreted for cell in cells)

    def is_numeric(self, column: int) -> bool:
        return any(isinstance(row.cells[column], Figure) for row in self.rows)


def interpreted_legend() -> str:
    return tr("* rests on a reading of the tariff")


def total_cell(bill: Bill, scale: Scale) -> Cell:
    """An undetermined fee is a word, never 0."""
    if bill.total is None:
        return bill.status.label
    return Figure(scale.of(bill.total), scale.decimals, interpreted=is_read(bill))


def count_cell(count: int) -> Figure:
    return Figure(Decimal(count))


def rank_cell(bill: Bill, ranking: Ranking) -> Cell:
    if bill.total is None:
        return ""
    return Figure(Decimal(ranking.rank(bill.total)), interpreted=is_read(bill))


def quartile_cells(ranking: Ranking, scale: Scale) -> list[Cell]:
    """From the lowest to the highest. One that is an interpreted tariff's fee has its mark."""
    if ranking.quartiles is None:
        return [""] * len(Quartiles._fields)
    read = {total for quote, total in ranking.ranked if is_read(quote.bill(ranking.fee))}
    return [Figure(scale.of(q), scale.decimals, interpreted=q in read) for q in ranking.quartiles]


def is_read(bill: Bill) -> bool:
    """Whether it rests on a reading."""
    return bill.status is Status.INTERPRETED


def summary_table(comparison: Comparison, unit: Unit = Unit.YEAR) -> Table:
    """A row for each tariff, cheapest yearly fee first. In a crowd, each has its places."""
    property = comparison.property
    usage, connection = (Scale(unit, fee, property) for fee in (Fee.USAGE, Fee.CONNECTION))
    others = [Scale(u, Fee.USAGE, property) for u in (Unit.YEAR, Unit.MONTH, Unit.CUBIC_METRE)]
    scales = list({scale.unit: scale for scale in (usage, *others)}.values())
    difference = tr("vs own") if comparison.own else tr("vs median")
    is_crowded = len(comparison.quotes) > MOST_WITHOUT_CROWD
    place = [tr("Place")] if is_crowded else []

    def rank(quote: Quote, fee: Fee) -> list[Cell]:
        return [rank_cell(quote.bill(fee), comparison.rankings[fee])] if is_crowded else []

    def row(quote: Quote) -> Row:
        share = fixed_share(quote.usage)
        cells: list[Cell] = [
            quote.tariff.name,
            total_cell(quote.usage, usage),
            *rank(quote, Fee.USAGE),
            *("" if quote.usage.total is None else total_cell(quote.usage, s) for s in scales[1:]),
            ""
            if share is None
            else Figure(share, is_percent=True, interpreted=is_read(quote.usage)),
            _difference_cell(comparison, quote, usage),
            total_cell(quote.connection, connection),
            *rank(quote, Fee.CONNECTION),
            _difference_cell(comparison, quote, connection),
        ]
        return Row(cells, quote.tariff.id, quote is comparison.own, caveats_of(quote))

    headings = [
        tr("Tariff"),
        f"{Fee.USAGE.label}\n{usage.label}",
        *place,
        *(f"\n{scale.label}" for scale in scales[1:]),
        tr("Fixed\nshare"),
        f"{difference}\n{usage.label}",
        f"{Fee.CONNECTION.label}\n{connection.label}",
        *place,
        f"{difference}\n{connection.label}",
    ]
    return Table(headings, [row(quote) for quote in comparison.rankings[Fee.USAGE].quotes])


def caveats_of(quote: Quote) -> list[str]:
    """The gaps and readings behind a tariff's figures."""
    return [
        f"{fee.label}. {note_in_words(note)}"
        for fee in Fee
        for note in quote.bill(fee).notes
        if note.kind is not NoteKind.REMARK
    ]


def _difference_cell(comparison: Comparison, quote: Quote, scale: Scale) -> Cell:
    difference = comparison.difference(quote, scale.fee)
    if difference is None or quote is comparison.own:
        return ""
    interpreted = any(is_read(q.bill(scale.fee)) for q in (quote, comparison.own) if q)
    return Figure(scale.of(difference), scale.decimals, signed=True, interpreted=interpreted)
