from tests.crowd import crowd
from tests.samples import flat_rate, house
from vajamfor.analysis.notices import main_notices, notices, ranking_notices
from vajamfor.model.study import Study


def test_other_years_and_proposals_get_a_notice():
    assert notices([flat_rate("A", 1), flat_rate("B", 1)], house()) == []
    later = flat_rate("B", 1, year=2026, proposal=True)
    years, proposal = notices([flat_rate("A", 1), later], house())
    assert "2024–2026" in years
    assert proposal == "B 2026 (proposal): Not adopted."


def test_a_price_per_volume_without_a_meter_gets_a_notice():
    (notice,) = notices([flat_rate("A", 1)], house(meters=0))
    assert "stated consumption" in notice
    assert notices([flat_rate("A", 1)], house(meters=0, built=False)) == []


def test_of_a_crowds_notices_those_in_colour_are_spelt_out_and_the_rest_counted():
    study = Study(property=house()).adding(crowd(100)).starring("prov-50")
    own, rest = main_notices(study)
    assert own.endswith(crowd(100)[49].notice)
    assert rest == "There are notices about 9 tariffs too."


def test_a_municipality_that_is_counted_twice_gets_a_notice_where_tariffs_are_ranked():
    twice = [flat_rate("A", 1), flat_rate("A", 2, variant="norr")]
    tariffs = [*twice, flat_rate("B", 3)]
    (notice,) = ranking_notices(tariffs, house())
    assert notice.endswith("and so A more than once.")
    assert main_notices(Study(property=house()).adding(tariffs)) == [notice]
    assert notices(tariffs, house()) == ranking_notices(twice, house()) == []
