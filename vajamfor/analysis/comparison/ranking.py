"""Places and medians of one property's fees under several tariffs."""

from bisect import bisect_left, bisect_right
from collections.abc import Container, Iterable, Sequence
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from vajamfor.analysis.comparison.distribution import quartiles
from vajamfor.analysis.comparison.quotes import Quote, quotes_for
from vajamfor.language.formats import alphabetical
from vajamfor.model.property import Property
from vajamfor.model.study import Study
from vajamfor.model.tariffs.tariff import SourceKind, Tariff
from vajamfor.model.terms import Fee, Vat


def precedence(tariff: Tariff) -> tuple[bool, int, date, bool]:
    """Of a municipality's tariffs, the one with the highest precedence stands for it."""
    is_whole = tariff.source.kind is not SourceKind.TABLE
    in_force_from = tariff.valid_from or date(tariff.year, 1, 1)
    return not tariff.proposal, tariff.year, in_force_from, is_whole


def counted_ids(tariffs: Iterable[Tariff]) -> dict[str, str]:
    """The id that counts for each municipality: its latest adopted tariff, or else its latest."""
    # The id breaks ties, so that medians do not depend on the order of ticking.
    by_id = sorted(tariffs, key=lambda tariff: tariff.id, reverse=True)
    return {tariff.municipality_key: tariff.id for tariff in sorted(by_id, key=precedence)}


class Standing(NamedTuple):
    """How many other municipalities have a lower and a higher fee."""

    cheaper: int
    dearer: int
    among: int
    """The number of municipalities, including this one."""

    @property
    def rank(self) -> int:
        """1 is the cheapest, and equal fees share a place."""
        return self.cheaper + 1


class Ranking:
    """Ranks one tariff per municipality. Its others get a place, but do not affect the median."""

    def __init__(self, quotes: Sequence[Quote], fee: Fee, counted: Container[str]) -> None:
        self.fee = fee
        totals = [(quote, quote.bill(fee).total) for quote in quotes]
        self.priced = sorted(
            ((quote, total) for quote, total in totals if total is not None), key=lambda p: p[1]
        )
        """The quotes that have a total, cheapest first."""
        self._unpriced = sorted(
            (quote for quote, total in totals if total is None),
            key=lambda quote: alphabetical(quote.tariff.municipality),
        )
        self.ranked = [(quote, total) for quote, total in self.priced if quote.tariff.id in counted]
        self.undetermined = [quote for quote in self._unpriced if quote.tariff.id in counted]
        """The quotes that would be ranked if they had a total."""
        self.totals = [total for _, total in self.ranked]
        self.quartiles = quartiles(self.totals)
        self._by_municipality = {q.tariff.municipality_key: total for q, total in self.ranked}

    @property
    def quotes(self) -> list[Quote]:
        return [*(quote for quote, _ in self.priced), *self._unpriced]

    @property
    def median(self) -> Decimal | None:
        return self.quartiles.median if self.quartiles else None

    def place(self, quote: Quote) -> Standing | None:
        """The quote's place, or None if it is undetermined. It need not be in the ranking."""
        if (total := quote.bill(self.fee).total) is None:
            return None
        cheaper, count = bisect_left(self.totals, total), len(self.totals)
        dearer = count - bisect_right(self.totals, total)
        if (own := self._by_municipality.get(quote.tariff.municipality_key)) is None:
            return Standing(cheaper, dearer, count + 1)
        return Standing(cheaper - (own < total), dearer - (own > total), count)

    def numbered(self, quote: Quote, name: str = "") -> str:
        """`3. Söderhamn 2024`."""
        place, name = self.place(quote), name or quote.tariff.name
        return f"{place.rank}. {name}" if place else name


class Comparison:
    def __init__(
        self, tariffs: Iterable[Tariff], property: Property, vat: Vat, own_id: str | None = None
    ) -> None:
        self.property = property
        self.vat = vat
        self.quotes = quotes_for(tariffs, property, vat)
        self.own = next((quote for quote in self.quotes if quote.tariff.id == own_id), None)
        self.counted = counted_among(tuple(quote.tariff for quote in self.quotes))
        """The ids of the tariffs that stand for their municipalities."""
        self.rankings = {fee: Ranking(self.quotes, fee, self.counted) for fee in Fee}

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


def priced_ahead(study: Study) -> Study:
    """For a background job, so that the window finds the comparison in the cache."""
    Comparison.of(study)
    return study


@lru_cache(maxsize=4)
def counted_among(tariffs: tuple[Tariff, ...]) -> frozenset[str]:
    return frozenset(counted_ids(tariffs).values())
