"""One property under several tariffs."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from vajamfor.analysis.distribution import quartiles
from vajamfor.language.formats import alphabetical
from vajamfor.model.property import Property
from vajamfor.model.study import Study
from vajamfor.model.tariff import Tariff
from vajamfor.model.terms import Category, Fee, Vat
from vajamfor.pricing.bill import Bill, read_bill
from vajamfor.pricing.expression import ZERO
from vajamfor.pricing.facts import Customer, numbers_of
from vajamfor.pricing.resolve import resolve


@dataclass(frozen=True)
class Quote:
    """What one property pays under one tariff."""

    tariff: Tariff
    property: Property
    connection: Bill
    usage: Bill

    def bill(self, fee: Fee) -> Bill:
        return self.connection if fee is Fee.CONNECTION else self.usage


def quotes_for(tariffs: Iterable[Tariff], property: Property, vat: Vat) -> list[Quote]:
    customer, numbers = Customer.of(property), numbers_of(property)

    def quote(tariff: Tariff) -> Quote:
        bills = (read_bill(resolve(tariff, fee, customer, vat), numbers) for fee in Fee)
        return Quote(tariff, property, *bills)

    return [quote(tariff) for tariff in tariffs]


class Ranking:
    """The tariffs that decide a fee, cheapest first. The others have no place in it."""

    def __init__(self, quotes: Iterable[Quote], fee: Fee) -> None:
        self.fee = fee
        totals = [(quote, quote.bill(fee).total) for quote in quotes]
        self.ranked = sorted(
            ((quote, total) for quote, total in totals if total is not None), key=lambda p: p[1]
        )
        self.undetermined = sorted(
            (quote for quote, total in totals if total is None),
            key=lambda quote: alphabetical(quote.tariff.municipality),
        )
        self.totals = [total for _, total in self.ranked]
        self.quartiles = quartiles(self.totals)

    @property
    def quotes(self) -> list[Quote]:
        return [*(quote for quote, _ in self.ranked), *self.undetermined]

    @property
    def median(self) -> Decimal | None:
        return self.quartiles.median if self.quartiles else None

    def rank(self, total: Decimal) -> int:
        """1 is the cheapest, and equal fees share a place."""
        return bisect_left(self.totals, total) + 1


class Comparison:
    def __init__(
        self, tariffs: Iterable[Tariff], property: Property, vat: Vat, own_id: str | None = None
    ) -> None:
        self.property = property
        self.vat = vat
        self.quotes = quotes_for(tariffs, property, vat)
        self.own = next((quote for quote in self.quotes if quote.tariff.id == own_id), None)
        self.rankings = {fee: Ranking(self.quotes, fee) for fee in Fee}

    @staticmethod
    @lru_cache(maxsize=4)
    def of(study: Study) -> "Comparison":
        return Comparison(study.compared(), study.property, study.view.vat, study.own)

    def baseline(self, fee: Fee) -> Decimal | None:
        """What differences are measured from: the user's own tariff, or else the median."""
        return self.own.bill(fee).total if self.own else self.rankings[fee].median

    def difference(self, quote: Quote, fee: Fee) -> Decimal | None:
        total, baseline = quote.bill(fee).total, self.baseline(fee)
        return None if total is None or baseline is None else total - baseline


def by_category(bill: Bill) -> dict[Category, Decimal]:
    """In the order of `Category`, without those that come to nothing."""
    sums = dict.fromkeys(Category, ZERO)
    for line in bill.lines:
        sums[line.category] += line.amount
    return {category: amount for category, amount in sums.items() if amount}


def fixed_share(bill: Bill) -> Decimal | None:
    """The percentage of the fee that is not charged per m³."""
    if not bill.total:
        return None
    variable = sum(line.amount for line in bill.lines if line.category is Category.VOLUME)
    return 100 - 100 * variable / bill.total
