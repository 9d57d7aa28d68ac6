"""The sentences to quote about the map."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from statistics import median

from vajamfor.analysis.comparison.ranking import Standing
from vajamfor.analysis.country.map_figures import Spot
from vajamfor.language.formats import alphabetical, listed, percent
from vajamfor.language.translation import tr
from vajamfor.model.map_view import NEIGHBOURS
from vajamfor.model.terms import Fee, NoteKind
from vajamfor.presentation.comparison.headline import gap_to, one_off, place_in_words
from vajamfor.presentation.description import property_name, some_of, within_a_sentence
from vajamfor.presentation.map.shown import ShownMap
from vajamfor.presentation.mixed import mixed_in
from vajamfor.pricing.bill import is_interpreted

_MOST_NAMED = 5


def map_headline(shown: ShownMap) -> str:
    """Ranks and medians stand in one sentence with whom they are among, so that it holds alone."""
    if not shown.known:
        return f"{shown.area_name}: {_why_empty(shown)}"
    statement = _changes(shown) if shown.is_change else _fees(shown)
    if len(shown.known) > 1:
        statement = f"{_among(shown)}: {statement}"
    sentences = [f"{statement}."]
    if baseline := shown.distant_baseline:
        sentences.append(f"{_pays(shown, baseline)}.")
    return " ".join([*sentences, *_reservations(shown)])


def _among(shown: ShownMap) -> str:
    own, count, all = shown.figures.own, len(shown.known), len(shown.spots)
    if shown.figures.area != NEIGHBOURS or own is None:
        text = tr("All {count} municipalities in {area}", count=count, area=shown.area_name)
        if count < all:
            text = tr(
                "{count} of {all} municipalities in {area}",
                count=count,
                all=all,
                area=shown.area_name,
            )
    elif count == all:
        text = shown.area_name
    elif _own(shown, shown.known):
        text = tr(
            "{municipality} and {count} of {all} neighbours",
            municipality=own.name,
            count=count - 1,
            all=all - 1,
        )
    else:
        text = tr(
            "{count} of {all} neighbours of {municipality}",
            municipality=own.name,
            count=count,
            all=all - 1,
        )
    if shown.of_other_years:
        return tr("{municipalities}, tariffs from {years}", municipalities=text, years=shown.years)
    return text


def _fees(shown: ShownMap) -> str:
    """A difference is quoted by the fees behind it."""
    fees = [Spot(s.municipality, s.fees, s.fees[0].bill.total) for s in shown.known]
    if len(fees) == 1:
        return _pays(shown, fees[0])
    totals = sorted(map(_value, fees))

    def paying(total: Decimal) -> str:
        names = [spot.fees[0].tariff.name for spot in fees if spot.value == total]
        return some_of(names, _many(len(names)))

    if own := _own(shown, fees):
        total = _value(own)
        cheaper, dearer = sum(t < total for t in totals), sum(t > total for t in totals)
        statement = f"{_pays(shown, own)}, {place_in_words(Standing(cheaper, dearer, len(totals)))}"
        if len(fees) == 2:
            other = next(spot for spot in fees if spot is not own)
            gap = gap_to(other.fees[0].tariff.name, total, _value(other), shown.scale)
            return f"{statement} ({gap})"
    elif totals[0] == totals[-1]:
        return _pays(shown, fees[0], paying(totals[0]))
    else:
        statement = tr(
            "{property} pays from {least} in {cheapest} to {most} in {dearest}",
            property=property_name(shown.study.property),
            least=shown.scale.text(totals[0]),
            cheapest=paying(totals[0]),
            most=_amount(shown, totals[-1]),
            dearest=paying(totals[-1]),
        )
    if len(fees) == 2:
        return statement
    middle = shown.scale.text(median(totals))
    return tr("{statement} (the median is {median})", statement=statement, median=middle)


def _pays(shown: ShownMap, spot: Spot, where: str = "") -> str:
    return tr(
        "{property} pays {amount} in {tariff}",
        property=property_name(shown.study.property),
        amount=_amount(shown, _value(spot)),
        tariff=where or spot.fees[0].tariff.name,
    )


def _amount(shown: ShownMap, total: Decimal) -> str:
    text = f"{shown.scale.text(total)} {shown.study.view.vat.label}"
    return text if shown.scale.fee is Fee.USAGE else one_off(text, shown.study.property)


def _changes(shown: ShownMap) -> str:
    known, values = shown.known, sorted(map(_value, shown.known))

    def change(value: Decimal) -> str:
        names = [spot.municipality.name for spot in known if spot.value == value]
        return _in(value, some_of(names, _many(len(names))))

    if own := _own(shown, known):
        what = _in(_value(own), own.municipality.name)
    elif values[0] == values[-1]:
        what = change(values[0])
    else:
        what = tr("between {least} and {most}", least=change(values[0]), most=change(values[-1]))
    statement = tr(
        "From {since} to {year}, the {fee} for {property} changed by {change}, at {prices}",
        since=shown.figures.since,
        year=shown.figures.year,
        fee=shown.scale.fee_name.lower(),
        property=within_a_sentence(shown.study.property),
        change=what,
        prices=shown.prices,
    )
    if len(known) == 1:
        return statement
    middle = percent(median(values), 1, signed=True)
    return tr("{statement} (the median change is {median})", statement=statement, median=middle)


def _own(shown: ShownMap, spots: list[Spot]) -> Spot | None:
    return next((spot for spot in spots if spot.municipality == shown.figures.own), None)


def _reservations(shown: ShownMap) -> Iterator[str]:
    names = [spot.municipality.name for spot in shown.spots if spot.value is None]
    if 0 < len(names) <= _MOST_NAMED:
        yield tr(
            "The map has no figure for {names}.", names=listed(sorted(names, key=alphabetical))
        )
    if read := [tariff.name for tariff, bill in shown.fees if is_interpreted(bill)]:
        yield tr("The comparison rests on a reading of {tariffs}.", tariffs=some_of(read))
    if shown.mixed:
        yield mixed_in([spot.municipality.name for spot in shown.mixed])


def _why_empty(shown: ShownMap) -> str:
    fees = [fee for spot in shown.spots for fee in spot.fees]
    gaps = Counter(n.text for fee in fees for n in fee.bill.notes if n.kind is NoteKind.GAP)
    if fees:
        reasons = (text for text, _ in gaps.most_common(1))
        return " ".join([tr("No tariff gives a figure for this property."), *reasons])
    if shown.figures.since:
        return tr(
            "No municipality has tariffs for both {since} and {year}.",
            since=shown.figures.since,
            year=shown.figures.year,
        )
    return tr("No municipality has a tariff to show. Add tariffs, or import a table of them.")


def _in(change: Decimal, names: str) -> str:
    return tr(
        "{change} in {municipality}", change=percent(change, 1, signed=True), municipality=names
    )


def _many(count: int) -> str:
    return tr("{count} municipalities", count=count)


def _value(spot: Spot) -> Decimal:
    assert spot.value is not None
    return spot.value
