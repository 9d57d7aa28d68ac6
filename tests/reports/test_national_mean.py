import pytest

from tests.samples import charge, flat_rate, house, tariff_of
from vajamfor.analysis.comparison.ranking import Comparison
from vajamfor.model.terms import Fee, Vat
from vajamfor.reports.national_mean import national_mean


def mean_for(*years, own=None, property=None, vat=Vat.INCL, fee=Fee.USAGE):
    tariffs = [flat_rate(f"K{n}", 100, year=year) for n, year in enumerate(years)]
    return national_mean(Comparison(tariffs, property or house(), vat, own), fee)


@pytest.mark.parametrize(
    ("year", "kronor"), [(2015, 6_737), (2017, 7_081), (2023, 9_214), (2024, 10_515)]
)
def test_svenskt_vattens_figures(year, kronor):
    mean = mean_for(year)
    assert (mean.year, mean.total, mean.publisher) == (year, kronor, "Svenskt Vatten")


@pytest.mark.parametrize(("year", "kronor"), [(2025, 11_658), (2026, 12_537)])
def test_figures_at_second_hand_say_so(year, kronor):
    mean = mean_for(year)
    assert (mean.year, mean.total, mean.publisher) == (
        year,
        kronor,
        "Svenskt Vatten, at second hand",
    )


def test_the_mean_connection_fee():
    tariff = tariff_of(charge("incl = 1", fee="connection"), year=2015)
    assert national_mean(Comparison([tariff], house(), Vat.INCL), Fee.CONNECTION).total == 122_383


def test_the_year_is_ones_own_or_else_the_commonest():
    years = (2024, 2023, 2023, 2020)
    assert [mean_for(*years, own=own).year for own in (None, "k0", "k3")] == [2023, 2024, 2023]
    assert mean_for(2026, 2020, 2020) is None


def test_there_is_none_for_what_it_does_not_measure():
    assert mean_for(2020) is None
    assert mean_for(2024, vat=Vat.EXCL) is None
    assert mean_for(2024, fee=Fee.CONNECTION) is None
    assert mean_for(2024, property=house(name="Typhus A", consumption=151)) is None


@pytest.mark.parametrize(("name", "has_mean"), [("Egen", False), ("Annan", True)])
def test_this_years_mean_is_not_drawn_beside_ones_proposal_for_next_year(name, has_mean):
    own = flat_rate("Egen", 100, year=2024)
    proposal = flat_rate(name, 108, year=2025, id="forslag", proposal=True)
    comparison = Comparison([own, proposal], house(), Vat.INCL, own.id)
    assert (national_mean(comparison, Fee.USAGE) is not None) == has_mean
