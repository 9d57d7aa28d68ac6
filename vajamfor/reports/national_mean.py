"""The published national mean, where a comparison can fairly be set against it."""

from collections import Counter

from vajamfor.analysis.comparison.ranking import Comparison
from vajamfor.country.national_means import NationalMean, published_means
from vajamfor.model.terms import Fee


def national_mean(comparison: Comparison, fee: Fee) -> NationalMean | None:
    """For Typhus A with VAT: of the own tariff's year, or else of the commonest year."""
    years = Counter(quote.tariff.price_year for quote, _ in comparison.rankings[fee].ranked)
    if not years:
        return None
    own = [comparison.own.tariff.price_year] if comparison.own else []
    commonest = sorted((y for y in years if years[y] == max(years.values())), reverse=True)
    published = published_means(comparison.property, fee, comparison.vat)
    mean = next((published[year] for year in (*own, *commonest) if year in published), None)
    return mean if mean and _years_of_own_proposals(comparison) <= {mean.year} else None


def _years_of_own_proposals(comparison: Comparison) -> set[int]:
    """Beside this year's mean, next year's proposal would seem to pass it, though both rise."""
    own = comparison.own and comparison.own.tariff.municipality_key
    tariffs = (quote.tariff for quote in comparison.quotes)
    return {t.price_year for t in tariffs if t.proposal and t.municipality_key == own}
