"""The table of a comparison, and the cells of a ranking."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cache, partial
from math import ceil, floor

from vajamfor.analysis.comparison.distribution import Quartiles
from vajamfor.analysis.comparison.quotes import Quote, fixed_share
from vajamfor.analysis.comparison.ranking import Comparison, Ranking
from vajamfor.language.translation import tr, tr_in
from vajamfor.model.property import Property
from vajamfor.model.study import MOST_WITHOUT_CROWD
from vajamfor.model.terms import FEES, Fee, Unit
from vajamfor.presentation.description import fee_name
from vajamfor.presentation.scale import Scale
from vajamfor.presentation.tables import Cell, Figure, Row, Table, Undetermined
from vajamfor.presentation.working import note_in_words
from vajamfor.pricing.bill import caveats, is_interpreted
from vajamfor.pricing.rule import BillNote


def rank_cell(quote: Quote, ranking: Ranking) -> Cell:
    if (place := ranking.place(quote)) is None:
        return ""
    return Figure(Decimal(place.rank), interpreted=is_interpreted(quote.bill(ranking.fee)))


def quartile_cells(ranking: Ranking, scale: Scale) -> list[Cell]:
    """From the lowest to the highest."""
    if ranking.quartiles is None:
        return [""] * len(Quartiles._fields)
    return [
        Figure(
            scale.of(total), scale.decimals, interpreted=_is_interpreted_at(ranking, quarters / 4)
        )
        for quarters, total in enumerate(ranking.quartiles)
    ]


def median_cell(ranking: Ranking, scale: Scale) -> Cell:
    return quartile_cells(ranking, scale)[Quartiles._fields.index("median")]


def summary_table(comparison: Comparison, unit: Unit = Unit.YEAR) -> Table:
    """A row for each tariff, cheapest yearly fee first. In a crowd, each has its places."""
    property = comparison.property
    usage, connection = (Scale(unit, fee, property) for fee in FEES)
    others = [Scale(u, Fee.USAGE, property) for u in (Unit.YEAR, Unit.MONTH, Unit.CUBIC_METRE)]
    scales = list({scale.unit: scale for scale in (usage, *others)}.values())
    difference = tr("vs own") if comparison.own else tr("vs median")
    quotes = comparison.rankings[Fee.USAGE].quotes
    is_crowded = len(comparison.quotes) > MOST_WITHOUT_CROWD
    place = [tr_in("in a ranking", "Place")] if is_crowded else []

    in_words = cache(partial(_in_words, property=property))  # A table's tariffs share their notes.

    def of_fee(scale: Scale, further: Sequence[Scale] | None) -> Iterator[list[Cell]]:
        """Each row's cells for one fee. The yearly one has `further` units, and a fixed share."""
        ranking = comparison.rankings[scale.fee]
        baseline_is_read = _baseline_is_interpreted(comparison, scale.fee)
        blanks = len(place) + 1 + (0 if further is None else len(further) + 1)
        undetermined: list[Cell] = [Undetermined(), *[""] * blanks]
        for quote in quotes:
            bill = quote.bill(scale.fee)
            if (total := bill.total) is None:
                yield undetermined
                continue
            is_read = is_interpreted(bill)
            cells: list[Cell] = [Figure(scale.of(total), scale.decimals, interpreted=is_read)]
            if is_crowded:
                cells.append(rank_cell(quote, ranking))
            if further is not None:
                share = fixed_share(bill)
                cells += [Figure(s.of(total), s.decimals, interpreted=is_read) for s in further]
                cells.append(
                    "" if share is None else Figure(share, is_percent=True, interpreted=is_read)
                )
            if (gap := comparison.difference(quote, scale.fee)) is None or quote is comparison.own:
                yield [*cells, ""]
            else:
                gap, is_read = scale.of(gap), is_read or baseline_is_read
                yield [*cells, Figure(gap, scale.decimals, signed=True, interpreted=is_read)]

    def row(quote: Quote, yearly: list[Cell], once: list[Cell]) -> Row:
        notes = in_words(caveats(quote.connection), caveats(quote.usage))
        cells = [quote.tariff.name, *yearly, *once]
        return Row(cells, quote.tariff.id, quote is comparison.own, notes)

    headings = [
        tr("Tariff"),
        f"{usage.fee_name}\n{usage.label}",
        *place,
        *(f"\n{scale.label}" for scale in scales[1:]),
        tr("Fixed\nshare"),
        f"{difference}\n{usage.label}",
        f"{connection.fee_name}\n{connection.label}",
        *place,
        f"{difference}\n{connection.label}",
    ]
    return Table(
        headings, list(map(row, quotes, of_fee(usage, scales[1:]), of_fee(connection, None)))
    )


def caveats_of(quote: Quote) -> list[str]:
    """The gaps and readings behind a tariff's figures."""
    return _in_words(caveats(quote.connection), caveats(quote.usage), quote.property)


def _in_words(
    connection: tuple[BillNote, ...], usage: tuple[BillNote, ...], property: Property
) -> list[str]:
    return [
        f"{fee_name(fee, property)}. {note_in_words(note)}"
        for fee, notes in ((Fee.CONNECTION, connection), (Fee.USAGE, usage))
        for note in notes
    ]


def _is_interpreted_at(ranking: Ranking, share: float) -> bool:
    """Whether the figure this far along the ranking is taken from an interpreted fee."""
    position = share * (len(ranking.totals) - 1)
    nearest = ranking.totals[floor(position)], ranking.totals[ceil(position)]
    return any(
        is_interpreted(q.bill(ranking.fee)) for q, total in ranking.ranked if total in nearest
    )


def _baseline_is_interpreted(comparison: Comparison, fee: Fee) -> bool:
    if comparison.own:
        return is_interpreted(comparison.own.bill(fee))
    return bool((ranking := comparison.rankings[fee]).totals) and _is_interpreted_at(ranking, 0.5)


def quartile_labels() -> list[str]:
    return [
        tr("Lowest"),
        tr("Lower quartile"),
        tr("Median"),
        tr("Upper quartile"),
        tr("Highest"),
    ]
