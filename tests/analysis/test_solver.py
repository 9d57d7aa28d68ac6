from decimal import Decimal

import pytest

from tests.samples import bundled_tariff, charge, flats, house, tariff_of
from vajamfor.analysis.changes import ChangeError
from vajamfor.analysis.impact import impact_of
from vajamfor.analysis.proposals import new_proposal, proposing
from vajamfor.analysis.solver import Goal, Lever, solve
from vajamfor.language.translation import speaking
from vajamfor.model.customers import CustomerCount
from vajamfor.model.proposal import Decision, PriceChange
from vajamfor.model.study import Study
from vajamfor.model.terms import Fee, Vat
from vajamfor.pricing.bill import bill

FIXED = charge("excl = 1000")
VOLUME = charge('per = "volume"\nexcl = 20.00', "m3", "volume")


def study_of(tariff, *pairs):
    counts = [CustomerCount(count=n, property=p) for n, p in pairs or [(100, house())]]
    study = Study(property=house(), decision=Decision(base=tariff.id)).adding([tariff])
    return study.with_customers(counts=counts)


@pytest.fixture
def study():
    """100 000 kr fixed and 300 000 kr by the m³."""
    return study_of(tariff_of(FIXED, VOLUME))


@pytest.mark.parametrize(
    ("lever", "rise"), [(Lever.ALL, 15), (Lever.FIXED, 60), (Lever.VOLUME, 20)]
)
def test_a_target_that_rounding_allows_is_met_exactly(study, lever, rise):
    solution = solve(study, Goal.MORE, Decimal(60_000), lever)
    assert (solution.percents, solution.revenue.total) == ({lever: rise}, 460_000)


def test_a_price_in_whole_kronor_overshoots_by_less_than_a_step(study):
    solution = solve(study, Goal.TOTAL, Decimal(400_130), Lever.FIXED)
    assert solution.revenue.total == 400_200


def test_a_fixed_share_keeps_the_revenue(study):
    solution = solve(study, Goal.FIXED_SHARE, Decimal(40))
    assert solution.percents == {Lever.FIXED: 60, Lever.VOLUME: -20}
    assert (solution.revenue.total, solution.revenue.fixed_share) == (400_000, 40)


def test_no_rise_changes_nothing(study):
    assert solve(study, Goal.MORE, Decimal(0)).proposal.changes == ()


@pytest.mark.parametrize("id", ["bollebygd-2024", "upplands-bro-2026", "stockholm-2018"])
def test_the_revenue_shown_is_that_of_the_proposals_bills(id):
    pairs = [(2_000, house()), (40, flats())]
    study = study_of(bundled_tariff(id), *pairs)
    solution = solve(study, Goal.MORE, Decimal(2_000_000))
    old, new = (
        sum(count * bill(tariff, Fee.USAGE, p, Vat.EXCL).total for count, p in pairs)
        for tariff in proposing(study, solution.proposal).under_decision()
    )
    assert new == solution.revenue.total
    # An öre on 380 000 m³, and a krona on each of a few fixed prices.
    assert 0 <= new - old - 2_000_000 < 3_800 + 4 * 2_600


def test_asking_again_replaces_the_answer_and_keeps_the_users_changes(study):
    own = PriceChange(fee=Fee.USAGE, charge="fee", amount=1_300, vat=Vat.EXCL)
    study = proposing(study, new_proposal(study, study.tariffs[0]).but(changes=[own]))
    with speaking("sv"):
        study = proposing(study, solve(study, Goal.MORE, Decimal(99_000)).proposal)
    study = proposing(study, solve(study, Goal.MORE, Decimal(60_000), Lever.VOLUME).proposal)
    (proposal,) = study.proposals
    assert [change.percent for change in proposal.changes] == [None, 10]
    assert impact_of(study).proposal.total == 460_000


@pytest.mark.parametrize(
    ("pieces", "goal", "figure", "lever", "cause"),
    [
        ([FIXED], Goal.MORE, 1_000, Lever.VOLUME, "Nothing that these customers pay depends"),
        ([FIXED], Goal.FIXED_SHARE, 50, Lever.ALL, "Nothing that these customers pay depends"),
        ([FIXED, VOLUME], Goal.TOTAL, 200_000, Lever.FIXED, "out of reach.*300.000"),
        ([FIXED, VOLUME], Goal.MORE, 10**9, Lever.ALL, "out of reach.*4.400.000"),
        ([FIXED, VOLUME], Goal.FIXED_SHARE, 120, Lever.ALL, "between 0 and 100"),
        ([], Goal.MORE, 1, Lever.ALL, "No customer's fee"),
    ],
)
def test_it_says_why_it_cannot(pieces, goal, figure, lever, cause):
    with pytest.raises(ChangeError, match=cause):
        solve(study_of(tariff_of(*pieces)), goal, Decimal(figure), lever)
