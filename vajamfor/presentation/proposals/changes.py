"""A proposal's changes, its rounding and its target, in words."""

from collections.abc import Iterator
from decimal import Decimal

from vajamfor.analysis.proposals.changes import ChangeError
from vajamfor.analysis.proposals.indexation import Movement, Regulation
from vajamfor.analysis.proposals.making import applying, in_order, prices_in, prices_set_by
from vajamfor.analysis.proposals.price_rows import price_rows
from vajamfor.analysis.proposals.rises import rises_moved_by_rounding
from vajamfor.analysis.revenue.impact import Impact
from vajamfor.language.formats import as_written, cited, kronor, listed, percent, rounded
from vajamfor.language.translation import tr, tr_in
from vajamfor.model.proposal import PriceChange, Proposal, Rounding, Target
from vajamfor.model.study import Study
from vajamfor.model.tariffs.index import IndexClause, MissingValueError
from vajamfor.model.tariffs.tariff import Tariff
from vajamfor.model.terms import FEES
from vajamfor.presentation.description import fee_name, within_a_sentence
from vajamfor.presentation.proposals.prices import price_name


def scope_in_words(change: PriceChange, proposal: Proposal, base: Tariff) -> str:
    """`Yearly fee, Consumption`, with how it stands to the year's other changes."""
    rows = [row for row in price_rows(base) if row.key[:2] == (change.fee, change.charge)]
    named = [price_name(row) for row in rows if row.key[2:] == (change.band, change.part)]
    charge = named if change.amount is not None else [row.charge.label for row in rows]
    options = (change.fee, change.category, change.service)
    limits = [option.label for option in options if option]
    limits += [tr("Fixed prices")] if change.only_fixed else []
    scope = ", ".join([*limits, *charge[:1]]) or tr("All prices")
    if standing := _standing(change, proposal, base):
        scope = f"{scope}, {standing}"
    return f"{change.name} ({scope})" if change.name else scope


def _standing(change: PriceChange, proposal: Proposal, base: Tariff) -> str:
    named = prices_in(change.scope, base)
    if change.on_top and change.amount is None:
        ordered = in_order(proposal.changes_in(change.in_year))
        earlier = ordered[: next(n for n, other in enumerate(ordered) if other is change)]
        overlaps = any(named & prices_in(other.scope, base) for other in earlier)
        return tr("on top of the other changes") if overlaps else ""
    own = prices_set_by(change, proposal, base)
    if not own:
        return tr("which changes no price")
    return tr("where nothing else is stated") if own < named else ""


def change_in_words(change: PriceChange, proposal: Proposal, base: Tariff) -> str:
    """`Yearly fee, Consumption: +10 %`."""
    if change.percent is not None:
        effect = percent(change.percent, signed=True)
    elif change.amount is not None:
        effect = f"{kronor(change.amount)} {change.vat.label}"
    else:
        effect = tr("by index to {month}", month=change.index_month)
    return f"{scope_in_words(change, proposal, base)}: {effect}"


def changes_in_words(proposal: Proposal, base: Tariff) -> Iterator[str]:
    """A sentence for each year."""
    for number in range(1, proposal.years + 1):
        texts = [change_in_words(change, proposal, base) for change in proposal.changes_in(number)]
        changes = "; ".join(texts) or tr_in("list of changes", "none")
        if number == 1:
            yield tr("Changes from {tariff}: {changes}.", tariff=base.name, changes=changes)
        else:
            year = proposal.year + number - 1
            yield tr("In {year}, from the year before: {changes}.", year=year, changes=changes)


def rounding_in_words(rounding: Rounding) -> str:
    if rounding.as_printed:
        return tr("Each figure is rounded by itself, to the decimals that it was printed with.")
    steps = []
    if rounding.fixed:
        steps.append(tr("fixed prices to {step}", step=kronor(rounding.fixed)))
    if rounding.volume:
        steps.append(tr("prices per m³ to {step}", step=kronor(rounding.volume)))
    if steps:
        return tr("Rounding, {vat}: {steps}.", vat=rounding.vat.label, steps=listed(steps))
    return tr("Prices keep their decimals, and under 100 kr at least öre.")


def workings_in_words(study: Study, proposal: Proposal) -> Iterator[str]:
    """What the rounding and each index clause made of the proposal's changes."""
    try:
        yield from _rounded_rises_in_words(study, proposal)
        yield from _index_workings(study, proposal)
    except (ChangeError, MissingValueError) as error:  # The base has changed since.
        yield tr("A proposal keeps its old prices: {cause}", cause=error)


def _rounded_rises_in_words(study: Study, proposal: Proposal) -> Iterator[str]:
    rises = list(rises_moved_by_rounding(study, proposal))
    for fee in FEES:
        years = [
            tr(
                "{given} instead of {asked} in {year}",
                given=percent(rise.given, 1, signed=True),
                asked=percent(rise.asked, 1, signed=True),
                year=rise.year,
            )
            for rise in rises
            if rise.fee is fee
        ]
        if years:
            yield tr(
                "{fee} for {property}: the rounding gives {changes}.",
                fee=fee_name(fee, study.property),
                property=within_a_sentence(study.property),
                changes=listed(years),
            )


def _index_workings(study: Study, proposal: Proposal) -> Iterator[str]:
    """With what the clause's transcription remarks."""
    starts = map(study.tariff, [proposal.base, *proposal.tariff_ids[:-1]])
    for number, start in enumerate(starts, 1):
        changes = proposal.changes_in(number)
        if start is None or not any(change.index_month for change in changes):
            continue
        for change, by, _ in applying(start, changes, proposal.rounding, study.indices):
            if by:
                remark = "" if change.index_from else by.clause.remark
                yield f"{_regulation_in_words(by)} {remark}".strip()


def target_in_words(study: Study, impact: Impact) -> str:
    """The proposal's target, if it has one, and what its prices give as they stand now."""
    proposal = study.proposal(impact.proposal.tariff.id)
    if not (proposal and impact.has_proposal and impact.customers and (target := proposal.target)):
        return ""
    today, revenue = impact.base.total, impact.proposal
    goal = _revenue_in_words(target.revenue(today), today, target)
    outcome = _revenue_in_words(revenue.total, today, target)
    if target.is_kept and not target.amount:
        goal = tr("to keep today's revenue")
    elif target.is_kept:
        goal = tr("to keep the revenue that the proposal gave ({revenue})", revenue=goal)
    if target.fixed_share is not None:
        goal = _with_share(goal, percent(target.fixed_share))
        outcome = _with_share(outcome, percent(revenue.fixed_share or 0, 1))
    sentence = tr("The target is {goal}. The proposal gives {outcome}.", goal=goal, outcome=outcome)
    is_short = rounded(revenue.total, 0) < rounded(target.revenue(today), 0)
    return f"{sentence} {tr('It does not reach the target.')}" if is_short else sentence


def _revenue_in_words(revenue: Decimal, today: Decimal, target: Target) -> str:
    if target.is_total:
        return tr("{amount} a year without VAT", amount=kronor(revenue, 0))
    amount = kronor(abs(revenue - today), 0)
    if revenue < today:
        return tr("{amount} less a year without VAT", amount=amount)
    return tr("{amount} more a year without VAT", amount=amount)


def _with_share(revenue: str, share: str) -> str:
    return tr("{revenue}, at a fixed share of {share}", revenue=revenue, share=share)


def _movement_in_words(movement: Movement, by: Regulation) -> Iterator[str]:
    (series, start, end), (first, last) = movement, by.months
    yield tr(
        "{index} went from {start} ({first}) to {end} ({last}): {change}.",
        index=series.name,
        start=as_written(start),
        first=first,
        end=as_written(end),
        last=last,
        change=percent(100 * end / start - 100, 2, signed=True),
    )
    if first == by.clause.base_month and series.base_value and series.base_value != start:
        yield tr(
            "The clause's base value, {value}, is from another series, and is not used.",
            value=as_written(series.base_value),
        )


def _regulation_in_words(by: Regulation) -> str:
    texts = [text for movement in by.movements for text in _movement_in_words(movement, by)]
    if by.clause.second_index:
        text = tr(
            "Weighted as {blend}, the change is {change}.",
            blend=index_in_words(by.clause),
            change=percent(by.index_change, 2, signed=True),
        )
        texts.append(text)
    if by.raised_by:
        text = tr(
            "The prices have been raised by {raised} since then.",
            raised=percent(by.raised_by, 2),
        )
        texts.append(text)
    rise, paragraph = percent(by.rise, 2, signed=True), cited(by.clause.paragraph)
    texts.append(tr("That leaves {rise} under {paragraph}.", rise=rise, paragraph=paragraph))
    return " ".join(texts)


def index_in_words(clause: IndexClause) -> str:
    """`KPI`, or `50 % KPI and 50 % E84`."""
    if not clause.second_index:
        return clause.index
    return listed([f"{percent(series.share)} {series.name}" for series in clause.series])
