"""The decision paper says what the proposal does, and no figure twice in two ways."""

import pytest

from tests.plans import MKR, PLANT, plan
from tests.samples import BUNDLED_IDS, bundled_tariff, charge, flat_rate, house, tariff_of
from vajamfor.analysis.planning.scenarios import (
    planned_rises,
    proposal_from,
    without_current_scenario,
)
from vajamfor.analysis.proposals.making import new_proposal, proposing
from vajamfor.model.export import DocumentKind
from vajamfor.model.study import Study
from vajamfor.presentation.document import Paragraph
from vajamfor.reports.export import document_of
from vajamfor.reports.terminal import blocks_as_text


def priced(fixed=6_000, volume=40, lines=100_000, *more, **heading):
    """As it stands, Typhus A pays 6 000 + 150 × 40 = 12 000 kr a year, or 9 600 kr without VAT."""
    per_m3 = charge(f'per = "volume"\nincl = {volume}', "volume", "volume")
    return tariff_of(
        charge(f"incl = {fixed}").replace("Avgift", "Grundavgift"),
        per_m3.replace("Avgift", "Vatten"),
        charge(f"incl = {lines}", "lines", "service_line", "connection"),
        *more,
        **{"year": 2026} | heading,
    )


def changed(*changes, base=None, **keys):
    study = Study(property=house()).adding([base := base or priced()])
    return proposing(study, new_proposal(study, base).but(changes=changes, **keys))


def from_file(proposed, base=None):
    study = Study(property=house()).adding([base := base or priced(), proposed])
    return study.but(decision={"base": base.id, "proposal": proposed.id})


def loaded(*prices, **heading):
    return from_file(priced(*prices, id="new", year=2027, **heading))


def usage(percent, **keys):
    return {"fee": "usage", "percent": percent, **keys}


def with_houses(study, count=5_000):
    """They bring in 48 mkr."""
    return study.with_customers(counts=[{"count": count, "property": house()}])


def five_percent(revenue=48 * MKR):
    return plan(usage_revenue=revenue, operating_costs=revenue, cost_growth=5)


def blocks_of(study):
    return document_of(study, DocumentKind.DECISION).blocks


def text_of(study):
    return " ".join(blocks_as_text(blocks_of(study)).split())


def summary_of(study):
    return text_of(study).split("Summary")[1].split("Description of the matter")[0]


def points_of(study):
    points = (b for b in blocks_of(study) if isinstance(b, Paragraph) and b.number)
    return [" ".join(point.text.split()) for point in points]


def blanks_of(study):
    texts = (block for block in blocks_of(study) if isinstance(block, Paragraph))
    return [text for block in texts for text, is_blank in block.runs() if is_blank]


UNCHANGED = "The connection fees are left unchanged."


@pytest.mark.parametrize(
    ("study", "points", "said"),
    [
        (
            changed(usage(10)),
            ["The yearly fees are raised by 10,0 %.", UNCHANGED],
            "will be 1 100 kr a month incl. VAT, 100 kr more than today",
        ),
        (
            changed(usage("-2.25")),
            ["The yearly fees are lowered by 2,25 %.", UNCHANGED],
            "will be 978 kr a month incl. VAT, 23 kr less than today",
        ),
        (
            changed(),
            ["The yearly fees are left unchanged.", UNCHANGED],
            "will be 1 000 kr a month incl. VAT, as today",
        ),
        (
            changed({"fee": "connection", "percent": 20}),
            ["The yearly fees are left unchanged.", "The connection fees are raised by 20,0 %."],
            "will cost 120 000 kr incl. VAT, 20 000 kr more than today",
        ),
        (
            changed(usage(10, only_fixed=True)),
            [
                "The yearly fees are changed as in the appendix, by between 0,0 % and +10,0 % "
                "for the different prices.",
                UNCHANGED,
            ],
            "will be 1 050 kr a month incl. VAT, 50 kr more than today",
        ),
        (
            loaded(6_240, 41.6, 95_000),
            ["The yearly fees are raised by 4,0 %.", "The connection fees are lowered by 5,0 %."],
            "will be 1 040 kr a month incl. VAT, 40 kr more than today",
        ),
    ],
)
def test_each_kind_of_change_is_decided_and_summarised(study, points, said):
    assert points_of(study)[1:] == points
    assert all(text in summary_of(study) for text in (*points, said))


def test_an_uneven_change_is_described_by_charge():
    assert "These prices change: Grundavgift +10,0 % and Vatten −5,0 %." in text_of(
        loaded(6_600, 38)
    )


def test_a_new_charge_is_no_even_rise():
    extra = charge("incl = 500", "rain", "stormwater")
    study = loaded(6_600, 44, 100_000, extra)
    assert points_of(study)[1] == "The yearly fees are set as in the appendix."
    assert "cannot be compared with today's: Avgift." in text_of(study)


def test_the_same_prices_under_other_rules_are_not_unchanged():
    study = loaded(6_000, 40, 100_000, '[[usage.adjustments]]\non = "fee"\npercent = 50')
    assert points_of(study)[1] == "The yearly fees are set as in the appendix."
    assert "[Describe how.]" in blanks_of(study)


def test_a_share_of_the_connection_fee_follows_it():
    share = charge('percent_of = { fee = "connection", charge = "lines", percent = 1 }', "share")
    study = changed({"fee": "connection", "percent": 12}, base=priced(6_000, 40, 100_000, share))
    assert "only where they are a share of another fee" in points_of(study)[1]
    assert "10 kr more than today" in summary_of(study)  # 1 % of 12 000 kr, over 12 months


def test_a_fee_that_the_tariff_lacks_is_not_called_unchanged():
    study = changed(usage(5), base=flat_rate("Provby", 1_000))
    assert points_of(study)[1:] == ["The yearly fees are raised by 5,0 %."]
    assert "The connection fees are not part of this paper." in text_of(study)


def test_the_date_is_a_blank_unless_the_tariff_has_one():
    assert "[2027-01-01]" in blanks_of(changed(usage(5)))
    dated = loaded(valid_from="2027-04-01")
    assert points_of(dated)[0].endswith("from 2027-04-01.")


def test_brackets_in_users_text_are_no_blank():
    study = changed(usage(5), base=priced(utility="[recipients]", notice="[Describe how.]"))
    assert "[recipients]" in text_of(study)
    assert not {"[recipients]", "[Describe how.]"} & set(blanks_of(study))


def test_skipped_steps_are_left_out():
    study = changed(usage(5))
    assert not any(word in text_of(study) for word in ("plan", "revenue", "customers", "Beside"))
    assert "[Give the reasons for the change.]" in blanks_of(study)


def planned(study):
    rises = planned_rises(study, study.planning.current)
    return proposing(study, proposal_from(study, rises, priced()))


def test_the_paper_rests_on_the_proposals_own_scenario():
    study = changed().with_plan(plan(cost_growth=2))
    study = planned(study.but(planning=study.planning.adding(five_percent())))
    study = study.but(planning=study.planning.adding(plan(cost_growth=9)).but(current=0))
    for _ in range(2):
        assert "need to rise by 5,0 % a year" in summary_of(study)
        assert "departs" not in text_of(study)
        assert study.under_decision()[1].variant == "by the plan"
        study = without_current_scenario(study)
    assert "where the plan has +9,0 %" in summary_of(study)
    assert study.under_decision()[1].variant.split() == ["+5", "%", "a", "year"]


def test_the_summary_tells_when_only_the_later_years_depart():
    study = planned(changed().with_plan(five_percent()))
    study = study.with_plan(five_percent().with_rise(2027, 5).but(cost_growth=[5, 8]))
    assert "the proposal follows it. For 2028–2029 it departs" in summary_of(study)


def test_a_path_is_decided_for_its_first_year():
    study = planned(changed().with_plan(five_percent()))
    assert points_of(study)[1] == "The yearly fees are raised by 5,0 %."
    assert points_of(study)[3].startswith("The fees for 2028–2029")
    assert "For 2027 the plan has +5,0 %, and the proposal follows it." in summary_of(study)
    assert "rises by 2,4 mkr a year, from 48,0 mkr" in summary_of(study)
    assert "2029 +5,0 % 1 158" in text_of(study)  # 1 000 × 1,05³
    assert "departs" not in text_of(study)


def test_a_proposal_that_departs_from_the_plan_says_so():
    study = changed(usage(3), usage(5, in_year=2), usage(7, in_year=3), years=3)
    study = study.with_plan(five_percent())
    said = "for 2027 it gives +3,0 %, where the plan has +5,0 %. The revenue will be lower"
    assert said in summary_of(study)
    assert "For 2029 it departs from the long-term plan." in text_of(study)
    assert "does not cover 2027" in summary_of(study.with_plan(plan(first_year=2030)))


def test_an_uneven_change_is_set_beside_the_plan_by_its_revenue():
    study = changed(usage(10, only_fixed=True)).with_plan(five_percent())
    assert "has not been calculated" in summary_of(study)
    assert "the proposal follows it" in summary_of(with_houses(study))


def test_two_revenues_for_today_are_explained():
    study = with_houses(changed(usage(5)))
    assert "starts from" not in text_of(study.with_plan(five_percent()))
    study = study.with_plan(five_percent(50 * MKR))
    assert "from 48,0 mkr without VAT" in summary_of(study)
    assert "starts from 50,0 mkr for 2026" in summary_of(study)
    assert "a difference of −2,0 mkr (−4,0 %)" in text_of(study)


def test_an_older_tariff_is_not_called_todays():
    study = changed(usage(10), base=priced(year=2024))
    assert "1 100 kr a month incl. VAT, 100 kr more than under the 2024 tariff" in summary_of(study)


def test_the_summary_says_where_the_investments_end():
    study = changed(usage(5)).with_plan(five_percent().but(investments=[PLANT]))
    assert "The plan has no investments after 2027." in summary_of(study)


def test_the_summary_sums_the_investments_within_the_plans_years():
    pipes = {"year": 2027, "last_year": 2060, "amount": 2 * MKR, "life": 50}
    study = changed(usage(5)).with_plan(five_percent().but(years=3, investments=[pipes]))
    assert "It has investments of 6,0 mkr in those years." in summary_of(study)


def test_a_lowering_lowers_the_revenue():
    study = with_houses(changed(usage(-10)))
    assert "falls by 4,8 mkr a year, from 48,0 mkr" in summary_of(study)


def test_the_neighbours_have_their_years():
    study = changed(usage(5), base=priced(municipality="Söderhamn"))
    older, newer, later = (
        flat_rate("Gävle", fee, year=year, id=f"g{year}")
        for fee, year in ((1, 2023), (9_000, 2025), (2, 2028))
    )
    study = study.adding([older, newer, later], chosen=False).adding([flat_rate("Lund", 3)])
    text = text_of(study.with_view(price_level=2024))
    assert "Gävle 2025 9 000 600 Söderhamn, today 2026 12 000" in text
    assert "The comparison lacks Bollnäs, Hudiksvall and Ockelbo." in text
    assert "Lund" not in text


def test_neighbours_that_lack_the_fee_make_no_table():
    study = changed({"fee": "connection", "percent": 5}, base=priced(municipality="Söderhamn"))
    assert "Gävle" not in text_of(study.adding([flat_rate("Gävle", 9_000)]))


def test_without_neighbours_the_compared_tariffs_serve():
    study = changed(usage(5)).adding([flat_rate("Lund", 3_000)])
    assert "Beside other municipalities" in text_of(study)
    assert "Lund 2024 3 000 200" in text_of(study)


def test_a_published_proposal_is_found_to_be_even():
    study = from_file(*map(bundled_tariff, ("bollebygd-2025-plus13", "bollebygd-2024")))
    assert "The connection fees are raised by 13,5 %." in points_of(study)


@pytest.mark.parametrize("id", BUNDLED_IDS)
def test_every_bundled_tariff_gives_a_paper(id):
    points = points_of(with_houses(changed({"percent": 4}, base=bundled_tariff(id))))
    assert {point.split(" are ")[1] for point in points[1:]} == {"raised by 4,0 %."}


def steep_start(**keys):
    """The fees must go from 50 to 55 and 60,5 mkr, and then stay: 1,1² is 1,21."""
    return plan(years=4, cost_growth=[10, 10, 0], balance_within=1, **keys)


def test_the_summary_has_the_steep_years_and_their_total():
    summary = summary_of(planned(changed().with_plan(steep_start())))
    assert "an average of 4,9 % a year until 2030. Over 2027–2030 that makes +21,0 %" in summary
    assert summary.count("is +10,0 % a year in 2027–2028 (+21,0 % together).") == 1


def test_even_rises_have_a_total_and_no_steep_years():
    summary = summary_of(planned(changed().with_plan(five_percent())))
    assert "+15,8 % in all" in summary  # 1,05³
    assert not any(word in summary for word in ("steepest", "short of", "deficit"))


def test_the_summary_has_the_steep_years_of_a_proposal_without_a_plan():
    summary = summary_of(changed(usage(10), usage(20, in_year=2), usage(1, in_year=4), years=4))
    assert "changes the yearly fees by +33,3 % in all" in summary  # 1,1 × 1,2 × 1,01
    assert "between +10,0 % and +20,0 % a year in 2027–2028 (+32,0 % together)" in summary


def test_a_house_measures_an_uneven_path():
    study = changed(usage(20, only_fixed=True), usage(10, in_year=2), years=2)
    assert "of Typhus A by +21,0 % in all" in summary_of(study)  # 13 200 × 1,1 ÷ 12 000


def test_the_summary_has_a_shortfall_and_a_deficit_that_matter():
    def summary(**keys):
        return summary_of(planned(changed().with_plan(plan(**keys))))

    short = summary(operating_costs=52 * MKR, debt=40 * MKR, interest=5, surplus=-3 * MKR)
    assert "falls 4,0 mkr a year short" in short  # 52 + 5 % of 40 − 50
    assert "assumes for 2027, 5 %. Earlier years' deficit, 3,0 mkr" in short
    assert "exceeds the costs by 2,0 mkr" in summary(operating_costs=48 * MKR)
    small = summary(operating_costs=50_400_000, surplus=-400_000)
    assert not any(word in small for word in ("short of", "deficit"))


def test_scenarios_side_by_side_say_how_they_differ():
    study = planned(changed().with_plan(plan(interest=3, name="Bas")))
    dear = plan(interest=5, operating_costs=52 * MKR, name="Hög ränta")
    study = planned(study.but(planning=study.planning.adding(dear)))
    study = study.but(planning=study.planning.but(current=0))
    line = (
        "“Bas” differs from “Hög ränta” in: Operating costs 50 mkr instead of 52 mkr · "
        "Interest 3 % instead of 5 %."
    )
    assert line in text_of(study)
    assert line in " ".join(blocks_as_text(document_of(study, DocumentKind.BRIEF).blocks).split())


def test_a_neighbours_fee_has_its_source_and_its_reservation():
    falun = bundled_tariff("falun-2023")
    text = text_of(changed(usage(5), base=priced(municipality="Hofors")).adding([falun]))
    assert f"Source for Falun 2023: {falun.source.title}" in text
    assert "Inte bekräftad av kommunen" in text
