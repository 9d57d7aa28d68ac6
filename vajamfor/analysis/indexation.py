"""Index regulation as a tariff's own clause states it."""

from decimal import ROUND_CEILING, Decimal
from typing import NamedTuple

from vajamfor.analysis.changes import ChangeError, by_percent, with_charges
from vajamfor.language.formats import as_written, cited, percent, rounded
from vajamfor.language.translation import tr
from vajamfor.model.charges import Charge
from vajamfor.model.index import IndexClause, Indices, index_value
from vajamfor.model.price_level import with_figures
from vajamfor.model.proposal import PriceChange
from vajamfor.model.tariff import Schedule, Tariff
from vajamfor.model.terms import Fee


class Regulation(NamedTuple):
    """From one index value to another, less what the prices have been raised already."""

    fee: Fee
    schedule: Schedule
    clause: IndexClause
    months: tuple[str, str]
    values: tuple[Decimal, Decimal]
    raised_by: Decimal

    @property
    def rise(self) -> Decimal:
        """In percent. Prices that have outrun the index are not lowered."""
        start, end = self.values
        return max(100 * end / start / (1 + self.raised_by / 100) - 100, Decimal(0))

    def __str__(self) -> str:
        (start, end), (first, last) = self.values, self.months
        texts = [
            tr(
                "{index} went from {start} ({first}) to {end} ({last}): {change}.",
                index=self.clause.index,
                start=as_written(start),
                first=first,
                end=as_written(end),
                last=last,
                change=percent(100 * end / start - 100, 2, signed=True),
            )
        ]
        if self.raised_by:
            text = tr(
                "The prices have been raised by {raised} since then.",
                raised=percent(self.raised_by, 2),
            )
            texts.append(text)
        rise, paragraph = percent(self.rise, 2, signed=True), cited(self.clause.paragraph)
        texts.append(tr("That leaves {rise} under {paragraph}.", rise=rise, paragraph=paragraph))
        return " ".join(texts)


def regulation(tariff: Tariff, change: PriceChange, indices: Indices) -> Regulation:
    """Raises ChangeError, or MissingValueError for a value that the user must give."""
    fee, month = change.fee or Fee.USAGE, change.index_month or ""
    schedule = tariff.schedule(fee)
    if schedule is None or (clause := schedule.index) is None:
        raise ChangeError(tr("{fee}: the tariff has no index clause.", fee=fee.label))
    first, raised_by = change.index_from or clause.base_month, Decimal(0)
    if not change.index_from:
        if clause.raised_by is None:
            raise ChangeError(
                tr(
                    "It is not known how far the prices have been raised since the clause's base. "
                    "Give the month that today's prices answer to."
                )
            )
        raised_by = clause.raised_by
    if month < first:
        raise ChangeError(tr("The month must not be before {month}.", month=first))
    printed = clause.base_value if first == clause.base_month else None
    start = printed or index_value(indices, clause.index, first)
    end = index_value(indices, clause.index, month)
    return Regulation(fee, schedule, clause, (first, month), (start, end), raised_by)


def regulated(tariff: Tariff, by: Regulation) -> Tariff:
    def charge_regulated(charge: Charge) -> Charge:
        def as_the_clause_rounds(figure: Decimal) -> Decimal:
            exact = rounded(figure * (1 + by.rise / 100), 9)
            if charge.id in by.clause.two_decimals:
                return rounded(exact)
            if by.clause.up_to_whole_kronor:
                return exact.to_integral_value(ROUND_CEILING)
            return by_percent(by.rise)(figure)

        is_covered = charge.id not in by.clause.not_for
        return with_figures(charge, as_the_clause_rounds) if is_covered else charge

    if not rounded(by.rise, 5):
        return tariff
    charges = tuple(map(charge_regulated, by.schedule.charges))
    # The new prices answer to the new month, whatever was known of the old ones.
    clause = by.clause.but(base_month=by.months[1], base_value=by.values[1], raised_by=0)
    schedule = with_charges(by.schedule.model_copy(update={"index": clause}), charges, Decimal(0))
    return tariff.model_copy(update={by.fee.value: schedule})
