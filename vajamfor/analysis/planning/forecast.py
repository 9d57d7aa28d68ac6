"""A plan's accounts year by year, with the rises that bring the surplus to 0."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from decimal import Decimal
from functools import lru_cache
from itertools import dropwhile
from math import prod
from typing import NamedTuple

from vajamfor.language.formats import percent, rounded
from vajamfor.language.translation import tr
from vajamfor.model.planning.plan import Payment, Plan
from vajamfor.pricing.expression import ONE, ZERO

_LOWEST_RISE, _HIGHEST_RISE = Decimal(-99), Decimal(1_000)
_RISE_DECIMALS = 12
"""Enough to leave less than an öre in the surplus of the largest utility."""


class PlanError(ValueError):
    """The plan cannot balance. The message is for the user."""


@dataclass(frozen=True)
class PlanYear:
    """One year's accounts. The surplus and the debt are those at its end."""

    year: int
    rise_percent: Decimal
    usage_revenue: Decimal
    other_revenue: Decimal
    fee_income: Decimal
    operating_costs: Decimal
    """With the investments' running costs."""
    depreciation: Decimal
    interest: Decimal
    result: Decimal
    surplus: Decimal
    debt: Decimal
    investments: Decimal
    connection_fees: Decimal

    def to_ore(self) -> "PlanYear":
        """As other programs get it. The rise has four decimals."""
        figures = {
            key: rounded(value, 4 if key == "rise_percent" else 2) + 0  # Adding 0 turns −0 into 0.
            for key, value in asdict(self).items()
            if key != "year"
        }
        return PlanYear(self.year, **figures)


class _Budget(NamedTuple):
    """What is known of a year whatever the rises are."""

    year: int
    other_revenue: Decimal
    fee_income: Decimal
    operating_costs: Decimal
    depreciation: Decimal
    investments: Decimal
    connection_fees: Decimal


class _Opening(NamedTuple):
    """What a year takes over from the one before."""

    usage_revenue: Decimal
    surplus: Decimal
    debt: Decimal


@lru_cache(maxsize=64)
def forecast(plan: Plan) -> tuple[PlanYear, ...]:
    """Raises PlanError."""
    if not plan.usage_revenue:
        raise PlanError(tr("Give what the yearly fees bring in today. No rise helps if that is 0."))
    years: list[PlanYear] = []
    opening = _Opening(plan.usage_revenue, plan.surplus, plan.debt)
    for period in periods(plan):
        budgets = [_budget(plan, year) for year in period]
        is_decided = plan.decided.keys() >= set(period)
        rise = ZERO if is_decided else _balancing_rise(plan, budgets, opening)
        years += _accounts(plan, budgets, opening, rise)
        opening = _Opening(years[-1].usage_revenue, years[-1].surplus, years[-1].debt)
    return tuple(years)


def periods(plan: Plan) -> list[range]:
    """The decided years that the plan opens with, and then the periods that each balance."""
    span, length = plan.span, plan.balance_within
    start = plan.years - len(list(dropwhile(plan.decided.__contains__, span)))
    cut = (span[index : index + length] for index in range(start, plan.years, length))
    return list(filter(None, [span[:start], *cut]))


def grown(percents: Iterable[Decimal]) -> Decimal:
    """The factor that the changes make together."""
    return prod((1 + change / 100 for change in percents), start=ONE)


def growth_until(plan: Plan, percents: Sequence[Decimal], year: int) -> Decimal:
    """The factor from the year before the plan's first."""
    return grown(plan.in_year(percents, each) for each in range(plan.first_year, year + 1))


def _budget(plan: Plan, year: int) -> _Budget:
    prices, at_once = growth_until(plan, plan.cost_growth, year), plan.fee_share_at_once / 100
    fees = paid_in(year, plan.connection_fees)
    spread = sum(_spread(fee, plan.fee_years, year) for fee in plan.connection_fees)
    running = sum(each.running_cost * each.times_paid(0, year - 1) for each in plan.investments)
    depreciation = sum(_spread(each, each.life, year) for each in plan.investments)
    return _Budget(
        year,
        other_revenue=plan.other_revenue * prices,
        fee_income=plan.in_year(plan.accrued_fees, year) + at_once * fees + (1 - at_once) * spread,
        operating_costs=plan.operating_costs * prices + running,
        depreciation=plan.in_year(plan.depreciation, year) + depreciation,
        investments=paid_in(year, plan.investments),
        connection_fees=fees,
    )


def paid_in(year: int, payments: Iterable[Payment]) -> Decimal:
    return sum((payment.amount for payment in payments if year in payment.years), ZERO)


def _spread(payment: Payment, duration: int, year: int) -> Decimal:
    """The year's part of a payment that is spread over the years after it."""
    return payment.amount * payment.times_paid(year - duration, year - 1) / duration


def _accounts(
    plan: Plan, budgets: Iterable[_Budget], opening: _Opening, rise: Decimal
) -> Iterator[PlanYear]:
    """`rise` is for the years that have none decided."""
    revenue, surplus, debt = opening
    decided = plan.decided
    for budget in budgets:
        years_rise = decided.get(budget.year, rise)
        revenue *= grown([plan.in_year(plan.volume_growth, budget.year), years_rise])
        interest = plan.in_year(plan.interest, budget.year) / 100 * max(debt, ZERO)
        cash = revenue + budget.other_revenue - budget.operating_costs - interest
        result = cash + budget.fee_income - budget.depreciation
        surplus += result
        debt += budget.investments - budget.connection_fees - cash
        yield PlanYear(
            rise_percent=years_rise,
            usage_revenue=revenue,
            interest=interest,
            result=result,
            surplus=surplus,
            debt=debt,
            **budget._asdict(),
        )


def _balancing_rise(plan: Plan, budgets: Sequence[_Budget], opening: _Opening) -> Decimal:
    """By bisection: a higher rise always leaves a larger surplus."""

    def surplus(rise: Decimal) -> Decimal:
        *_, last = _accounts(plan, budgets, opening, rise)
        return last.surplus

    low, high, end = _LOWEST_RISE, _HIGHEST_RISE, budgets[-1].year
    if surplus(high) < 0:
        raise PlanError(
            tr(
                "The plan cannot balance by {year}, even with rises of {rise} a year. "
                "Check the amounts' units.",
                year=end,
                rise=percent(high),
            )
        )
    if surplus(low) > 0:
        raise PlanError(
            tr(
                "The plan cannot balance by {year}: a surplus is left even with no yearly fees "
                "to speak of. Check the costs and the surplus, or balance over more years.",
                year=end,
            )
        )
    while high - low > ONE.scaleb(-_RISE_DECIMALS - 1):
        middle = (low + high) / 2
        low, high = (middle, high) if surplus(middle) < 0 else (low, middle)
    return rounded(high, _RISE_DECIMALS)
