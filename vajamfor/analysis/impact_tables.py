"""An impact in words and tables. They hold sums and counts, and nothing from a register's rows."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import TypeVar

import numpy as np

from vajamfor.analysis.billing import Mask
from vajamfor.analysis.description import value_in_words
from vajamfor.analysis.impact import Impact
from vajamfor.analysis.revenue import NOT_SPLIT
from vajamfor.analysis.tables import Cell, Figure, Row, Table, count_cell
from vajamfor.analysis.working import note_in_words
from vajamfor.language.formats import kronor, number, percent, rounded
from vajamfor.language.translation import tr
from vajamfor.model.property import FIELDS, default_of
from vajamfor.model.services import Service
from vajamfor.model.terms import Category, Kind
from vajamfor.pricing.prices import services_in

_Key = TypeVar("_Key")


def impact_sentence(impact: Impact) -> str:
    if not impact.customers:
        return tr("No customer's fee can be determined, so the revenue is unknown.")
    old, new = impact.base.total, impact.proposal.total
    sentence = tr(
        "{tariff} brings in {amount} a year without VAT from {customers}",
        tariff=impact.proposal.tariff.name,
        amount=kronor(new, 0),
        customers=customers_in_words(impact.customers),
    )
    if not impact.has_proposal:
        return f"{sentence}."
    if not rounded(new - old, 0):
        return tr("{sentence}, as today.", sentence=sentence)
    share = f" ({percent(100 * (new - old) / old, 1, signed=True)})" if old else ""
    return f"{sentence}: {kronor(new - old, 0, signed=True)}{share}."


def impact_notes(impact: Impact) -> list[str]:
    """What a reader must know of who is counted, and how."""
    notes = []
    if impact.undetermined or impact.unreadable:
        notes.append(
            tr(
                "Left out of all sums: {undetermined} with an undetermined fee, and {unreadable} "
                "whose row is unreadable.",
                undetermined=customers_in_words(impact.undetermined),
                unreadable=number(impact.unreadable),
            )
        )
    if impact.interpreted:
        notes.append(
            tr(
                "For {customers}, the fee rests on a reading of the tariff.",
                customers=customers_in_words(impact.interpreted),
            )
        )
    for name, count in impact.register.assumed.items():
        notes.append(
            tr(
                "“{fact}” is not given for {customers}, and is taken as {value}.",
                fact=FIELDS[name].label,
                customers=customers_in_words(count),
                value=value_in_words(name, 1 if name == "dwellings" else default_of(name)),
            )
        )
    return notes


def reading_notes(impact: Impact) -> list[str]:
    return [
        f"{note_in_words(note)} ({customers_in_words(n)})" for note, n in impact.readings.items()
    ]


def impact_tables(impact: Impact, consumption_fall: Decimal) -> dict[str, Table]:
    """All of them, by title. None, if no customer is compared."""
    if not impact.customers:
        return {}
    tables = {
        tr("Revenue by category"): category_table(impact),
        tr("Revenue by service"): service_table(impact),
        tr("Revenue by kind of customer"): kind_table(impact),
        tr("If consumption falls"): fall_table(impact, consumption_fall),
    }
    if impact.has_proposal:
        tables[tr("Who pays more, and who less")] = change_table(impact)
    return tables


def category_table(impact: Impact) -> Table:
    sums = [revenue.by_category() for revenue in impact.revenues]
    table = _revenue_table(impact, {category: category.label for category in Category}, sums)
    shares = [revenue.fixed_share for revenue in impact.revenues]
    return Table(table.headings, [*table.rows, _share_row(impact, tr("Fixed share"), shares)])


def service_table(impact: Impact) -> Table:
    sums = [revenue.by_service() for revenue in impact.revenues]
    keys = {key for each in sums for key in each} - {NOT_SPLIT}
    ordered = sorted(keys, key=lambda key: [s not in services_in(key) for s in Service])
    return _revenue_table(
        impact, {key: key for key in ordered} | {NOT_SPLIT: tr("Not split")}, sums
    )


def kind_table(impact: Impact) -> Table:
    names = {kind: f"{kind.label} ({number(int(m.sum()))})" for kind, m in impact.kinds().items()}
    return _revenue_table(impact, names, [revenue.by_kind() for revenue in impact.revenues])


def fall_table(impact: Impact, by_percent: Decimal) -> Table:
    fall = impact.fall(by_percent)
    headings = _headings(impact)[: len(impact.tariffs) + 1]
    if fall.lost == impact.customers:
        return Table(headings, [Row([tr("undetermined"), *[""] * len(impact.tariffs)])])
    pairs = [(old.total, new.total) for old, new in zip(fall.before, fall.after, strict=True)]
    lower = tr("With {percent} less water", percent=percent(by_percent))
    rows = [
        Row([tr("With today's consumption"), *(Figure(old) for old, _ in pairs)]),
        Row([lower, *(Figure(new) for _, new in pairs)]),
        Row([tr("Change"), *(_change(*pair)[0] for pair in pairs)], emphasised=True),
        Row(["%", *(_change(*pair)[1] for pair in pairs)]),
    ]
    if fall.lost:
        lost = [count_cell(fall.lost)] * len(pairs)
        rows.append(Row([tr("Left out, as then undetermined"), *lost]))
    return Table(headings, rows)


def change_table(impact: Impact) -> Table:
    """The highest change in kronor and the highest in percent may be different customers'."""

    def row(name: str, among: Mask) -> Row:
        changes, is_read = impact.changes(among), bool((among & impact.is_read).any())
        ore, shares = changes.ore, changes.percent
        cells: list[Cell] = [name]
        cells += [count_cell(int(n)) for n in (len(ore), (ore > 0).sum(), (ore < 0).sum())]
        for measure in (np.median, np.min, np.max):
            change = Decimal(float(measure(ore))) / 100
            cells.append(Figure(change, signed=True, interpreted=is_read))
            share = Decimal(f"{measure(shares):.9f}") if len(shares) else None
            cells.append("" if share is None else Figure(share, 1, True, True, is_read))
        return Row(cells, emphasised=among is impact.compared)

    kinds: Mapping[Kind, Mask] = impact.kinds()
    rows = [row(kind.label, among) for kind, among in kinds.items()]
    rows += [row(tr("All customers"), impact.compared)] if len(kinds) > 1 else []
    measures = (tr("Median"), tr("Lowest"), tr("Highest"))
    headings = [
        tr("Change in the bill\nwith VAT"),
        tr("Customers"),
        tr("Pay\nmore"),
        tr("Pay\nless"),
    ]
    headings += [text for name in measures for text in (f"{name}\n{tr('kr/year')}", "%")]
    return Table(headings, rows)


def _revenue_table(
    impact: Impact, names: Mapping[_Key, str], sums: Sequence[Mapping[_Key, Decimal]]
) -> Table:
    def cells(amounts: Iterable[Decimal], is_read: bool = False) -> list[Cell]:
        old, *new = amounts
        figures = [Figure(amount, interpreted=is_read) for amount in (old, *new)]
        return [*figures, *(_change(old, new[0]) if new else ())]

    rows = [
        Row([name, *cells(each.get(key, Decimal(0)) for each in sums)])
        for key, name in names.items()
        if any(key in each for each in sums)
    ]
    totals = cells((revenue.total for revenue in impact.revenues), bool(impact.interpreted))
    return Table(_headings(impact), [*rows, Row([tr("Total"), *totals], emphasised=True)])


def _headings(impact: Impact) -> list[str]:
    proposed = [tr("Proposed"), tr("Change"), "%"] if impact.has_proposal else []
    return [tr("kr/year without VAT"), tr("Now"), *proposed]


def _share_row(impact: Impact, name: str, shares: Sequence[Decimal | None]) -> Row:
    cells: list[Cell] = ["" if s is None else Figure(s, 1, is_percent=True) for s in shares]
    return Row([name, *cells, *(["", ""] if impact.has_proposal else [])])


def _change(old: Decimal, new: Decimal) -> tuple[Cell, Cell]:
    share = Figure(100 * (new - old) / old, 1, signed=True, is_percent=True) if old else ""
    return Figure(new - old, signed=True), share


def customers_in_words(count: int) -> str:
    return tr("1 customer") if count == 1 else tr("{count} customers", count=number(count))
