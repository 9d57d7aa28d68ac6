"""What is left to do in a draft, as the user works on it."""

from decimal import Decimal

import pytest

from tests.files.drafting.documents import STATUTE
from tests.samples import house
from vajamfor.files.drafting.amounts import placed
from vajamfor.files.drafting.checklist import read, tasks
from vajamfor.files.drafting.draft import get, put, review
from vajamfor.files.drafting.shares import undivided_fees, with_shares_settled
from vajamfor.files.drafting.source import source_from_text
from vajamfor.model.terms import Fee
from vajamfor.pricing.bill import bill

SERVICES = """§ 15
Särskilda åtgärder
Utan moms Med moms
Nedtagning av vattenmätare 800 kr 1 000 kr
Uppsättning av vattenmätare 800 kr 1 000 kr
Förgäves besök 640 kr 800 kr
"""


def test_service_fees_with_equal_amounts_are_taken_one_by_one():
    """The dwelling fee is 800 kr too."""
    reading = read(source_from_text(STATUTE + SERVICES, "taxa.txt"))
    draft, counts = reading.draft, []
    while left := [task for task in tasks(draft, reading) if task.amounts]:
        counts.append(len(left))
        draft = placed(draft, left[0].amounts[0], "orders")
    assert counts == [3, 2, 1]
    assert len(review(draft).tariff.orders.charges) == 3


@pytest.mark.parametrize(("divided", "total"), [(2, None), (3, (3_000 + 150 * 30 + 1_000) * 0.4)])
def test_the_gap_for_fewer_services_goes_when_every_price_is_divided(divided, total):
    draft = read(source_from_text(STATUTE, "taxa.txt")).draft
    for index in range(divided):
        shares = {"V": Decimal(40), "S": Decimal(60)}
        draft = put(draft, ("usage", "charges", index, "shares"), shares)
    tariff = review(with_shares_settled(draft)).tariff
    assert bill(tariff, Fee.USAGE, house(services=["V"])).total == total


def with_section_8(text):
    return STATUTE.replace("Brukningsavgifter\n", f"§ 8\n{text}\nBrukningsavgifter\n")


@pytest.mark.parametrize(
    ("text", "percents"),
    [
        ("Servisavgift\nEn ledning 70 %\nTvå ledningar 85 %\nTre ledningar 100 %", [70, 85]),
        ("Servisavgift: en ledning 70\n%, två ledningar 85 %, tre ledningar 100 %.", [70, 85]),
        ("Servisavgiften är 70 % för en ledning, 85 % för två ledningar och annars hel.", [70, 85]),
        ("Servisavgift\nTvå ledningar 85 %", []),
    ],
)
def test_the_percentages_for_fewer_lines_are_read_together_or_not_at_all(text, percents):
    rules = read(source_from_text(with_section_8(text), "")).draft["connection"]["adjustments"]
    by_lines = [rule for rule in rules if "service_lines" in rule.get("when", {})]
    assert [rule["percent"] for rule in by_lines] == percents


def test_a_row_of_shares_holds_for_each_paragraph_that_it_cites():
    text = with_section_8("Avgift V S Df Dg\n5.1 b), 5.1 c) 30 % 50 % 20 % -")
    charges = read(source_from_text(text, "")).draft["connection"]["charges"]
    assert [get(charge, ("shares", "V")) for charge in charges] == [None, 30, 30, None]


def test_a_section_and_its_first_paragraph_may_share_a_line():
    draft = read(source_from_text(STATUTE.replace("§ 14\n", "§ 14 "), "")).draft
    assert draft["usage"]["charges"][0]["paragraph"] == "14.1 a"


def test_shares_that_are_not_found_are_warned_of():
    draft = read(source_from_text(STATUTE, "")).draft
    assert {place for place, _ in undivided_fees(draft)} == {("connection",), ("usage",)}
