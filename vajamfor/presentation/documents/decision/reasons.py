"""The decision paper's reasons, from the long-term plan, and the years after the decided one."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise

from vajamfor.analysis.planning.forecast import forecast, grown, paid_in
from vajamfor.analysis.planning.outlook import RISE_DECIMALS, total_rise
from vajamfor.analysis.proposals.fee_changes import FeeChange
from vajamfor.language.formats import percent, rounded, spans
from vajamfor.language.translation import tr
from vajamfor.model.planning.plan import Plan
from vajamfor.model.terms import FEES, Fee
from vajamfor.presentation.description import property_name
from vajamfor.presentation.document import Blocks, Paragraph, paragraphs, small_print, subheading
from vajamfor.presentation.documents.decision.matter import Matter, decimals_for
from vajamfor.presentation.planning import sentences, tables
from vajamfor.presentation.planning.charts import PlanChart, Subject
from vajamfor.presentation.planning.money import Money
from vajamfor.presentation.planning.report import PlanReport
from vajamfor.presentation.proposals.decision import usual_units
from vajamfor.presentation.scale import Scale
from vajamfor.presentation.tables import Cell, Figure, Row, Table, total_cell
from vajamfor.presentation.today import is_current
from vajamfor.pricing.bill import bill


def costs_in_short(matter: Matter) -> Iterator[str]:
    if matter.planning and Fee.USAGE in matter.changes:
        plan = matter.planning.plan
        yield tr("A long-term plan has been made for {years}.", years=spans(plan.span))
        if invested := sum(paid_in(year, plan.investments) for year in plan.span):
            amount = Money.fitting(plan.usage_revenue).text(invested)
            yield tr("It has investments of {amount} in those years.", amount=amount)
        yield sentences.shortfall_in_words(plan)
        yield _opening_balance(plan) if sentences.matters(plan, plan.surplus) else ""
        yield sentences.costs_in_words(plan)


def rises_in_short(matter: Matter) -> Iterator[str]:
    if matter.planning and Fee.USAGE in matter.changes:
        plan = matter.planning.plan
        yield sentences.plan_headline(plan)
        yield _path_in_words(_planned_rises(matter), total_rise(forecast(plan)))
        yield _beside_the_plan(matter, plan)
        yield _later_beside_the_plan(matter)
        yield from sentences.investment_gap(plan)
    if matter.later:
        yield tr(
            "The decision is for {year}, and gives only a direction for {years}.",
            year=matter.proposed.year,
            years=spans(tariff.year for tariff in matter.later),
        )
        yield _proposed_path(matter)


def from_the_plan(matter: Matter, planning: PlanReport) -> Blocks:
    """The plan's own forecast of a house's fee is left out: the proposal's prices give another."""
    plan, vat = planning.plan, matter.vat
    # “The coming years” has each year's rise, if the proposal has the plan's.
    is_tabled = matter.later and matter.later[-1].year == plan.span[-1]
    rises = "" if is_tabled and not _years_off_plan(matter) else sentences.rises_in_words(plan)
    intro = tr(
        "The long-term plan for {years} shows what fees the costs and investments call for.",
        years=spans(plan.span),
    )
    yield from paragraphs(
        _joined(
            intro,
            sentences.plan_headline(plan),
            rises,
            _beside_the_plan(matter, plan),
            _later_beside_the_plan(matter),
        ),
        _joined(
            sentences.debt_in_words(plan), _opening_balance(plan), *sentences.plan_warnings(plan)
        ),
    )
    yield Paragraph(tr("The table shows what lies behind the change in fees in the plan."))
    yield tables.drivers_table(plan, None, vat)
    yield PlanChart(matter.study, Subject.COSTS)
    if (investments := tables.investments_table(plan, planning.house, vat)).rows:
        yield Paragraph(tr("Each investment adds this much to the yearly costs and to the fees."))
        yield investments
    if len(named := matter.study.planning.named) > 1:
        yield Paragraph(
            tr(
                "These scenarios have been studied. This paper's figures are those of “{name}”.",
                name=named[matter.study.planning.current][0],
            )
        )
        yield from planning.side_by_side(None)
    yield Paragraph(sentences.assumptions_in_words(plan, with_inflation=False))
    yield from small_print(*sentences.remarks(plan, matter.base))


def coming_years(matter: Matter) -> Blocks:
    if not matter.later:
        return
    yield subheading(tr("The coming years"))
    yield Paragraph(
        _joined(
            tr(
                "Only the tariff for {year} is decided now. The later years are a direction, in "
                "each year's prices.",
                year=matter.proposed.year,
            ),
            _later_beside_the_plan(matter),
        )
    )
    yield _years_table(matter)


def _years_table(matter: Matter) -> Table:
    tariffs = [matter.base, matter.proposed, *matter.later]
    rows = [Row([str(t.year)], emphasised=t is matter.proposed) for t in tariffs]
    if is_current(matter.base):
        rows[0].cells[0] = tr("Today")
    headings = [tr("Year")]
    for fee in (fee for fee in FEES if fee in matter.changes):
        changes = [matter.changes[fee], *matter.later_changes(fee).values()]
        if all(change.is_unchanged for change in changes):
            continue
        headings.append(f"{fee.label}\n{tr('Change').lower()}")
        for row, cell in zip(rows, ["", *map(_change_cell, changes)], strict=True):
            row.cells.append(cell)
        for house in matter.houses if fee is Fee.USAGE else matter.houses[:1]:
            scale = Scale(usual_units(house)[1], fee, house)
            headings.append(f"{property_name(house)}\n{scale.label}")
            for row, tariff in zip(rows, tariffs, strict=True):
                row.cells.append(total_cell(bill(tariff, fee, house, matter.vat), scale))
    return Table(headings, rows, [tr("Fees {vat}.", vat=matter.vat.label)])


def _change_cell(change: FeeChange) -> Cell:
    if change.percent is None:
        return tr("uneven")
    return Figure(change.percent, decimals_for(change.percent), signed=True, is_percent=True)


def _beside_the_plan(matter: Matter, plan: Plan) -> str:
    year = matter.proposed.year
    if year not in plan.span:
        return tr("The plan does not cover {year}, which the proposal is for.", year=year)
    since = min(matter.base.year + 1, year)
    needed = total_rise([each for each in forecast(plan) if since <= each.year <= year])
    needed = rounded(needed, RISE_DECIMALS)
    values = {"year": year, "needed": percent(needed, RISE_DECIMALS, signed=True)}
    if (given := _mean_change(matter)) is None:
        return tr(
            "For {year} the plan has {needed}. Whether the proposal gives that depends on the "
            "customers, and has not been calculated.",
            **values,
        )
    if given == needed:
        return tr("For {year} the plan has {needed}, and the proposal follows it.", **values)
    values["given"] = percent(given, decimals_for(given), signed=True)
    departs = tr(
        "The proposal departs from the plan: for {year} it gives {given}, where the plan has "
        "{needed}.",
        **values,
    )
    if given < needed:
        return f"{departs} {tr('The revenue will be lower than the plan assumes.')}"
    return f"{departs} {tr('The revenue will be higher than the plan assumes.')}"


def _later_beside_the_plan(matter: Matter) -> str:
    years = spans(_years_off_plan(matter))
    return years and tr("For {years} it departs from the long-term plan.", years=years)


def _mean_change(matter: Matter) -> Decimal | None:
    """Of the yearly fees, in percent. For an uneven change it takes the customers to tell."""
    change, impact = matter.changes[Fee.USAGE], matter.impact
    if change.percent is not None and not change.has_new_rules:
        return change.percent
    if impact and impact.base.total:
        return rounded(100 * impact.proposal.total / impact.base.total - 100, RISE_DECIMALS)
    return None


def _planned_rises(matter: Matter) -> dict[int, Decimal]:
    years = forecast(matter.planning.plan) if matter.planning else ()
    return {each.year: rounded(each.rise_percent, RISE_DECIMALS) for each in years}


def _path_in_words(rises: dict[int, Decimal], total: Decimal) -> str:
    if len(rises) < 2 or not any(rises.values()):
        return ""
    in_all = tr(
        "Over {years} that makes {total} in all.",
        years=spans(rises),
        total=percent(total, RISE_DECIMALS, signed=True),
    )
    return _joined(in_all, sentences.steepest_in_words(rises))


def _proposed_path(matter: Matter) -> str:
    """What the council endorses, unless the plan's sentences have said it."""
    if Fee.USAGE not in matter.changes:
        return ""
    later = matter.later_changes(Fee.USAGE).items()
    changes = {matter.proposed.year: _mean_change(matter)}
    changes |= {year: None if change.has_new_rules else change.percent for year, change in later}
    rises = {year: rise for year, rise in changes.items() if rise is not None}
    if rises == _planned_rises(matter):
        return ""
    subject = tr("the yearly fees")
    if rises != changes:  # An uneven change has no one percentage, so a house stands in.
        rises = _house_rises(matter)
        subject = tr("the yearly fee of {house}", house=property_name(matter.houses[0]))
    if not any(rises.values()):
        return ""
    in_all = tr(
        "Over {years}, the proposal changes {fees} by {total} in all.",
        years=spans(rises),
        fees=subject,
        total=percent(100 * (grown(rises.values()) - 1), RISE_DECIMALS, signed=True),
    )
    return _joined(in_all, sentences.steepest_in_words(rises))


def _house_rises(matter: Matter) -> dict[int, Decimal]:
    """Typhus A's, by year. Empty unless its fee is known in every year."""
    tariffs = [matter.base, matter.proposed, *matter.later]
    fees = [fee for t in tariffs if (fee := bill(t, Fee.USAGE, matter.houses[0], matter.vat).total)]
    if len(fees) < len(tariffs):
        return {}
    steps = zip(tariffs[1:], pairwise(fees), strict=True)
    return {tariff.year: 100 * (new / old - 1) for tariff, (old, new) in steps}


def _years_off_plan(matter: Matter) -> list[int]:
    """The later years in which the proposal's change is not the plan's."""
    planned = _planned_rises(matter)
    changes = matter.later_changes(Fee.USAGE).items()
    return [year for year, change in changes if year in planned and change.percent != planned[year]]


def _opening_balance(plan: Plan) -> str:
    if not plan.surplus:
        return ""
    amount = Money.fitting(plan.usage_revenue).text(abs(plan.surplus))
    if plan.surplus > 0:
        return tr("Earlier years' surplus, {amount}, is owed to the customers.", amount=amount)
    return tr("Earlier years' deficit, {amount}, is to be recovered.", amount=amount)


def _joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))
