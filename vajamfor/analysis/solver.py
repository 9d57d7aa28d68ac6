"""The changes in price that reach a revenue, or a fixed share of today's."""

from collections.abc import Callable
from decimal import ROUND_CEILING, Decimal
from functools import cache, reduce
from typing import NamedTuple, get_args

from vajamfor.analysis.billing import Billing
from vajamfor.analysis.changes import ChangeError, changed
from vajamfor.analysis.impact import Impact, revenue_of
from vajamfor.analysis.proposals import new_proposal, tariffs_of
from vajamfor.analysis.revenue import Revenue
from vajamfor.language.formats import kronor, listed, percent, rounded
from vajamfor.language.translation import Language, Phrase, speaking, tr
from vajamfor.model.base import Option
from vajamfor.model.progress import part, steps
from vajamfor.model.proposal import PriceChange, Proposal
from vajamfor.model.study import Study
from vajamfor.model.terms import Category, Fee, Vat

_NAME = Phrase("Solved")
_LOWEST, _HIGHEST = Decimal(-100), Decimal(1_000)
_DECIMALS = 3
_HALVINGS = int((_HIGHEST - _LOWEST).scaleb(_DECIMALS)).bit_length()


class Goal(Option):
    MORE = "more", Phrase("Raise the revenue by")
    TOTAL = "total", Phrase("Reach a revenue of")
    FIXED_SHARE = "fixed_share", Phrase("Fixed share, same revenue")


class Lever(Option):
    ALL = "all", Phrase("all yearly prices")
    FIXED = "fixed", Phrase("the fixed prices")
    VOLUME = "volume", Phrase("the price per m³")


class Solution(NamedTuple):
    proposal: Proposal
    """With the solver's changes last."""
    percents: dict[Lever, Decimal]
    target: Decimal
    revenue: Revenue
    """From the rounded prices."""


def solve(study: Study, goal: Goal, figure: Decimal, lever: Lever = Lever.ALL) -> Solution:
    """On top of the user's own changes. `figure` is kronor without VAT, or percent.

    Raises ChangeError, which says why it cannot be done.
    """
    with part(0.05):
        today = revenue_of(study)
    if not today or not today.customers:
        raise ChangeError(tr("No customer's fee can be determined, so the revenue is unknown."))
    base, proposed = today.tariffs[0], study.proposal(today.tariffs[-1].id)
    if proposed is None or proposed.base != base.id:
        proposed = new_proposal(study, base)
    own = tuple(change for change in proposed.changes if not _is_solved(change))
    start = next(tariffs_of(proposed.but(changes=own), base, study.indices))
    with part(0.05):
        impact = Impact(today.register, base, start)
    target = {Goal.MORE: impact.base.total + figure, Goal.TOTAL: figure}.get(
        goal, impact.base.total
    )
    search = _Search(impact)
    if goal is not Goal.FIXED_SHARE:
        search.reach(lever, target, lambda revenue: revenue.total)
    elif not 0 <= figure <= 100:
        raise ChangeError(tr("A share lies between 0 and 100 %."))
    else:
        with part(0.5):
            search.reach(Lever.FIXED, target * figure / 100, lambda revenue: revenue.fixed)
        # What the rounding of the fixed prices has added is taken off here.
        rest = max(target - search.revenue.fixed, Decimal(0))
        search.reach(Lever.VOLUME, rest, lambda revenue: revenue.total - revenue.fixed)
    proposal = proposed.but(changes=(*own, *search.changes))
    return Solution(proposal, search.percents, target, search.revenue)


def solution_in_words(solution: Solution) -> str:
    revenue, beyond = solution.revenue, solution.revenue.total - solution.target
    changes = [f"{lever.label} {percent(p, signed=True)}" for lever, p in solution.percents.items()]
    outcome = tr(
        "With {changes}, the rounded prices bring in {amount}: {margin}.",
        changes=listed(changes),
        amount=kronor(revenue.total, 0),
        margin=tr("{amount} above the target", amount=kronor(beyond, 0))
        if rounded(beyond, 0)
        else tr("just the target"),
    )
    share = percent(revenue.fixed_share or 0, 1)
    return f"{outcome} {tr('The fixed share is {share}.', share=share)}"


class _Search:
    """Revenue rises with the percentage in small steps, since prices are rounded."""

    def __init__(self, impact: Impact) -> None:
        self._impact = impact
        self.revenue = impact.proposal
        self.changes: list[PriceChange] = []
        self.percents: dict[Lever, Decimal] = {}

    def reach(self, lever: Lever, target: Decimal, measure: Callable[[Revenue], Decimal]) -> None:
        """Takes the least change that does, written with as few decimals as will give it."""
        gives = cache(lambda share: measure(self._revenue(self._changes(lever, share))))
        low, high = _LOWEST, _HIGHEST
        for halving in steps(range(_HALVINGS + 1)):
            middle = rounded((low + high) / 2, _DECIMALS) if halving else _LOWEST
            if gives(middle) >= target:
                high = middle
            else:
                low = middle
        reached = gives(high)
        if reached < target or (high == _LOWEST and reached > target):
            raise ChangeError(_why_not(lever, high, reached, measure(self.revenue)))
        shorter = (high.quantize(Decimal(10) ** -n, ROUND_CEILING) for n in range(_DECIMALS + 1))
        share = next(s for s in (Decimal(0), *shorter) if gives(s) == reached)
        changes = self._changes(lever, share)
        self.changes += changes
        self.revenue = self._revenue(changes)
        self.percents[lever] = share

    def _changes(self, lever: Lever, share: Decimal) -> list[PriceChange]:
        usage = self.revenue.tariff.usage
        present = {charge.category for charge in usage.charges} if usage else set()
        categories: dict[Lever, list[Category | None]] = {
            Lever.ALL: [None],
            Lever.FIXED: [c for c in Category if c in present - {Category.VOLUME}],
            Lever.VOLUME: [Category.VOLUME],
        }
        return [
            PriceChange(name=str(_NAME), fee=Fee.USAGE, category=category, percent=share)
            for category in (categories[lever] if share else ())
        ]

    def _revenue(self, changes: list[PriceChange]) -> Revenue:
        tariff = reduce(changed, changes, self.revenue.tariff)
        billing = Billing(self._impact.register, tariff, Vat.EXCL)
        return Revenue(tariff, billing, self._impact.compared)


def _why_not(lever: Lever, share: Decimal, reached: Decimal, unchanged: Decimal) -> str:
    if reached == unchanged:
        return tr("Nothing that these customers pay depends on {prices}.", prices=lever.label)
    return tr(
        "The target is out of reach: with {prices} changed by {percent}, the sum is {amount}.",
        prices=lever.label,
        percent=percent(share, signed=True),
        amount=kronor(reached, 0),
    )


def _is_solved(change: PriceChange) -> bool:
    """By its name, in whichever language it was solved."""
    for language in get_args(Language):
        with speaking(language):
            if change.name == str(_NAME):
                return True
    return False
