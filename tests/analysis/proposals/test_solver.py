from decimal import Decimal

import pytest

from tests.samples import bundled_tariff, charge, flats, house, tariff_of
from vajamfor.analysis.proposals.changes import ChangeError
from vajamfor.analysis.proposals.making import new_proposal, proposing
from vajamfor.analysis.proposals.solver import solve
from vajamfor.analysis.revenue.impact import impact_of
from vajamfor.language.formats import NBSP
from vajamfor.model.customers import CustomerCount
from vajamfor.model.proposal import Decision, Lever, Target
from vajamfor.model.study import Study
from vajamfor.model.terms import Fee, Vat
from vajamfor.presentation.proposals.changes import changes_in_words, target_in_words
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


def solved(study, **target):
    return proposing(study, solve(study, Target(**target)))


def with_own(study, *changes, **more):
    return proposing(study, new_proposal(study, study.tariffs[0]).but(changes=changes, **more))


def percents(study):
    return [change.percent for change in study.proposals[0].changes]


def prices(study):
    return [each.excl for each in study.under_decision()[1].usage.charges]


def words(study):
    return [t.replace(NBSP, " ") for t in changes_in_words(study.proposals[0], study.tariffs[0])]


@pytest.mark.parametrize(
    ("lever", "rise"), [(Lever.ALL, 15), (Lever.FIXED, 60), (Lever.VOLUME, 20)]
)
def test_a_target_that_rounding_allows_is_met_exactly(study, lever, rise):
    study = solved(study, amount=60_000, lever=lever)
    assert (percents(study), impact_of(study).proposal.total) == ([rise], 460_000)


def test_the_answer_is_the_least_tenth_of_a_percent_that_reaches_the_target(study):
    study = solved(study, amount=400_130, is_total=True, lever=Lever.FIXED)
    assert (percents(study), impact_of(study).proposal.total) == ([Decimal("0.2")], 400_200)


def test_with_coarse_steps_the_percentage_is_that_of_the_prices(study):
    study = solved(
        with_own(study, rounding={"fixed": 100, "vat": "excl"}), amount=1, lever=Lever.FIXED
    )
    assert (percents(study), prices(study)) == ([10], [1_100, 20])


def test_a_fixed_share_alone_keeps_the_revenue(study):
    study = solved(study, fixed_share=40)
    revenue = impact_of(study).proposal
    assert (percents(study), revenue.total, revenue.fixed_share) == ([60, -20], 400_000, 40)


def test_a_fixed_share_alone_keeps_what_the_proposal_gives_already(study):
    study = solved(with_own(study, {"fee": "usage", "percent": 5}), fixed_share=40)
    assert (prices(study), study.proposals[0].target.amount) == ([1_680, Decimal("16.8")], 20_000)


def test_a_revenue_and_a_fixed_share_together(study):
    study = solved(study, amount=200_000, fixed_share=40)  # 240 000 kr and 360 000 kr
    assert words(study) == [
        "Changes from Provby 2024: Yearly fee, Fixed prices: +140 %; "
        "Yearly fee, Consumption: +20 %."
    ]
    assert target_in_words(study, impact_of(study)).replace(NBSP, " ") == (
        "The target is 200 000 kr more a year without VAT, at a fixed share of 40 %. "
        "The proposal gives 200 000 kr more a year without VAT, at a fixed share of 40,0 %."
    )


def test_after_a_rise_of_ones_own_the_answer_is_still_from_todays_prices(study):
    study = solved(with_own(study, {"fee": "usage", "percent": 5}), amount=52_000)
    assert (percents(study), prices(study)) == ([13], [1_130, Decimal("22.6")])


def test_ones_own_rise_stays_for_the_prices_that_are_not_moved(study):
    study = solved(with_own(study, {"percent": 5}), amount=65_000, lever=Lever.VOLUME)
    assert prices(study) == [1_050, 24]
    assert words(study) == [
        "Changes from Provby 2024: All prices, where nothing else is stated: +5 %; "
        "Yearly fee, Consumption: +20 %."
    ]


def test_asking_again_replaces_the_answer_and_keeps_a_price_that_the_user_has_set(study):
    own = {"fee": "usage", "charge": "fee", "amount": 1_300, "vat": "excl"}
    study = solved(with_own(study, own), amount=99_000, lever=Lever.VOLUME)
    study = solved(study, amount=60_000)
    assert (percents(study), prices(study)) == ([None, 10], [1_300, 22])


def test_a_target_that_is_no_longer_reached_says_so(study):
    study = solved(study, amount=60_000)
    study = proposing(study, study.proposals[0].but(changes=[{"percent": 1}]))
    assert target_in_words(study, impact_of(study)).endswith("It does not reach the target.")


def test_a_shift_to_fixed_fees_is_made_once_in_a_path(study):
    study = solved(study, fixed_share=40)
    study = proposing(study, study.proposals[0].lasting(5))
    assert [each.excl for each in study.tariffs[-1].usage.charges] == [1_600, 16]
    assert words(study)[-1] == "In 2029, from the year before: Yearly fee: 0 %."


def test_no_rise_changes_nothing(study):
    assert prices(solved(study, amount=0)) == [1_000, 20]


@pytest.mark.parametrize("id", ["bollebygd-2024", "upplands-bro-2026", "stockholm-2018"])
def test_the_revenue_shown_is_that_of_the_proposals_bills(id):
    pairs = [(2_000, house()), (40, flats())]
    study = solved(study_of(bundled_tariff(id), *pairs), amount=2_000_000)
    old, new = (
        sum(count * bill(tariff, Fee.USAGE, p, Vat.EXCL).total for count, p in pairs)
        for tariff in study.under_decision()
    )
    assert new == impact_of(study).proposal.total
    # A tenth of a percent, an öre on 380 000 m³, and a krona on each of a few fixed prices.
    assert 0 <= new - old - 2_000_000 < old / 1_000 + 3_800 + 4 * 2_600
    assert abs(100 * (new / old - 1) - percents(study)[0]) < Decimal("0.1")


@pytest.mark.parametrize(
    ("pieces", "target", "cause"),
    [
        ([FIXED], {"amount": 1_000, "lever": "volume"}, "Nothing that these customers pay depends"),
        ([FIXED], {"fixed_share": 50}, "Nothing that these customers pay depends"),
        ([FIXED, VOLUME], {"amount": -200_000, "lever": "fixed"}, "out of reach.*300.000"),
        ([FIXED, VOLUME], {"amount": 10**9}, "out of reach.*4.400.000"),
        ([], {"amount": 1}, "No customer's fee"),
    ],
)
def test_it_says_why_it_cannot(pieces, target, cause):
    with pytest.raises(ChangeError, match=cause):
        solved(study_of(tariff_of(*pieces)), **target)


@pytest.mark.parametrize(("more", "both"), [(2_000, [1_020, 20]), (14_000, [990, 21])])
def test_with_a_coarse_step_per_cubic_metre_the_fixed_prices_make_up_the_revenue(study, more, both):
    """A krona per m³ is 15 000 kr, and a step of the fixed price 1 000 kr."""
    study = with_own(study, rounding={"fixed": 10, "volume": 1, "vat": "excl"})
    study = solved(study, amount=more, fixed_share=25 if more == 2_000 else 24)
    assert (prices(study), impact_of(study).proposal.total) == (both, 400_000 + more)


def test_a_revenue_that_nobody_stated_is_worded_as_kept(study):
    def sentence(study):
        study = solved(study, fixed_share=40)
        return target_in_words(study, impact_of(study)).replace(NBSP, " ")

    assert sentence(study).startswith("The target is to keep today's revenue, at a fixed share")
    assert sentence(solved(study, amount=60_000)).startswith(
        "The target is to keep the revenue that the proposal gave (60 000 kr more a year without "
        "VAT), at a fixed share of 40 %."
    )
