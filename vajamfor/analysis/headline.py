"""The sentence that a councillor can quote, and the notices that must go with it."""

from collections.abc import Sequence
from decimal import Decimal

from vajamfor.analysis.comparison import Comparison, Quote, Ranking
from vajamfor.analysis.description import property_name
from vajamfor.analysis.units import Scale
from vajamfor.language.formats import listed
from vajamfor.language.translation import tr
from vajamfor.model.tariff import Tariff
from vajamfor.model.terms import Fee, NoteKind, Status, Unit

_MOST_NAMED = 3


def headline(comparison: Comparison, unit: Unit = Unit.YEAR) -> str:
    """About the yearly fee, unless the connection fee is the only one that is known."""
    if not comparison.quotes:
        return tr("Tick a tariff to see what the property pays.")
    known = [fee for fee in (Fee.USAGE, Fee.CONNECTION) if comparison.rankings[fee].totals]
    if not known:
        return tr("None of the chosen tariffs decides what this property pays.")
    ranking = comparison.rankings[known[0]]
    scale = Scale(unit, ranking.fee, comparison.property)
    alone = ranking.ranked[0][0] if len(ranking.ranked) == 1 else None
    if subject := comparison.own or alone:
        sentence, quoted = _about_one(subject, comparison, ranking, scale), [subject]
    else:
        sentence = _about_all(comparison, ranking, scale)
        quoted = [ranking.ranked[0][0], ranking.ranked[-1][0]]
    if any(quote.bill(ranking.fee).status is Status.INTERPRETED for quote in quoted):
        return f"{sentence} {tr('This rests on a reading of the tariff.')}"
    return sentence


def notices(tariffs: Sequence[Tariff]) -> list[str]:
    texts = []
    years = sorted({tariff.year for tariff in tariffs})
    if len(years) > 1:
        texts.append(
            tr(
                "The tariffs are from different years ({first}–{last}), each at its own year's "
                "prices.",
                first=years[0],
                last=years[-1],
            )
        )
    names_by_notice: dict[str, list[str]] = {}
    for tariff in tariffs:
        if notice := tariff.notice or (tariff.proposal and tr("Not adopted.")):
            names_by_notice.setdefault(notice, []).append(tariff.name)
    return texts + [f"{some_of(names)}: {notice}" for notice, names in names_by_notice.items()]


def some_of(names: list[str]) -> str:
    return listed(names) if len(names) <= _MOST_NAMED else tr("{count} tariffs", count=len(names))


def _amount(total: Decimal, comparison: Comparison, scale: Scale) -> str:
    amount = f"{scale.text(total)} {comparison.vat.label}"
    return amount if scale.fee is Fee.USAGE else tr("{amount} to connect", amount=amount)


def _about_one(quote: Quote, comparison: Comparison, ranking: Ranking, scale: Scale) -> str:
    bill = quote.bill(ranking.fee)
    names = {"property": property_name(comparison.property), "tariff": quote.tariff.name}
    if bill.total is None:
        reason = next(note.text for note in bill.notes if note.kind is NoteKind.GAP)
        return f"{tr('{tariff} does not decide this fee for the property.', **names)} {reason}"
    amount = _amount(bill.total, comparison, scale)
    statement = tr("{property} pays {amount} in {tariff}", amount=amount, **names)
    if len(ranking.totals) == 1 or ranking.median is None:
        return f"{statement}."
    distance = _from_median(bill.total - ranking.median, scale)
    return f"{statement}: {place_in_words(bill.total, ranking)} ({distance})."


def _about_all(comparison: Comparison, ranking: Ranking, scale: Scale) -> str:
    (cheapest, least), (dearest, most) = ranking.ranked[0], ranking.ranked[-1]
    return tr(
        "{property} pays from {least} in {cheapest} to {most} in {dearest}. "
        "The median of {count} is {median}.",
        property=property_name(comparison.property),
        least=scale.text(least),
        cheapest=cheapest.tariff.name,
        most=_amount(most, comparison, scale),
        dearest=dearest.tariff.name,
        count=len(ranking.totals),
        median=scale.text(ranking.median or least),
    )


def place_in_words(total: Decimal, ranking: Ranking) -> str:
    count = len(ranking.totals)
    cheaper = ranking.rank(total) - 1
    dearer = sum(other > total for other in ranking.totals)
    if not cheaper and not dearer:
        return tr("the same in all {count}", count=count)
    if not cheaper:
        place = tr("cheapest of {count}", count=count)
    elif not dearer:
        place = tr("dearest of {count}", count=count)
    elif dearer == 1 < cheaper:
        place = tr("second dearest of {count}", count=count)
    elif cheaper == 1 < dearer:
        place = tr("second cheapest of {count}", count=count)
    else:
        place = tr("number {rank} of {count} from the cheapest", rank=cheaper + 1, count=count)
    return place if cheaper + dearer + 1 == count else tr("{place} (shared)", place=place)


def _from_median(difference: Decimal, scale: Scale) -> str:
    if not difference:
        return tr("at the median")
    amount = scale.text(abs(difference))
    if difference > 0:
        return tr("{amount} above the median", amount=amount)
    return tr("{amount} below the median", amount=amount)
