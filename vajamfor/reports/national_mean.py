"""The published national mean, where a comparison can fairly be set against it."""

from collections import Counter
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple

from vajamfor.analysis.comparison import Comparison
from vajamfor.bundled import bundled
from vajamfor.files.documents import read_document
from vajamfor.files.properties import reference_properties
from vajamfor.language.translation import tr
from vajamfor.model.terms import Fee, Vat

_HOUSE = "typhus-a"


class NationalMean(NamedTuple):
    year: int
    total: Decimal
    publisher: str

    @property
    def label(self) -> str:
        return tr("National mean {year} ({publisher})", year=self.year, publisher=self.publisher)


def national_mean(comparison: Comparison, fee: Fee) -> NationalMean | None:
    """For Typhus A's yearly fee with VAT: of the own tariff's year, or else the commonest."""
    house = reference_properties()[_HOUSE]
    is_house = comparison.property.model_copy(update={"name": house.name}) == house
    if not is_house or fee is not Fee.USAGE or comparison.vat is not Vat.INCL:
        return None
    means = _published()[_HOUSE]
    years = Counter(quote.tariff.price_year for quote, _ in comparison.rankings[fee].ranked)
    own = comparison.own.tariff.price_year if comparison.own else None
    published = [year for year in years if str(year) in means]
    if not published:
        return None
    year = max(published, key=lambda year: (year == own, years[year], year))
    return NationalMean(year, Decimal(means[str(year)]), _published()["publisher"])


@cache
def _published() -> dict[str, Any]:
    return read_document(bundled("resources") / "national-means.toml")
