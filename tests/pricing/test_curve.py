import pytest

from tests.samples import bundled_tariff, charge, house, office, tariff_of
from vajamfor.model.terms import Fee, Vat
from vajamfor.pricing.curve import break_evens, curve
from vajamfor.pricing.facts import Customer, numbers_of
from vajamfor.pricing.resolve import resolve


def curve_of(tariff, axis="consumption", fee=Fee.USAGE, property=None, end=12_000):
    property = property or house()
    rule = resolve(tariff, fee, Customer.of(property), Vat.INCL)
    return curve({rule: 1}, numbers_of(property), axis, end)


def per_m3(price, fixed=0):
    return tariff_of(
        charge(f'per = "consumption"\nincl = {price}'), charge(f"incl = {fixed}", id="base")
    )


def banded(*bands):
    return tariff_of(charge(f'by = "consumption"\nbands = [{", ".join(bands)}]'))


def test_the_kink_is_exactly_where_the_cap_bites():
    rising, flat = curve_of(bundled_tariff("alvkarleby-2024"), "plot_area", Fee.CONNECTION)
    assert rising.end == 145_000 / 40
    assert (rising.line, rising.status) == ((40, 145_000), "priced")
    assert (flat.line, flat.status) == ((0, 290_000), "interpreted")


def test_steps_are_exactly_at_the_limits():
    stretches = curve_of(bundled_tariff("soderhamn-2024"), "plot_area", Fee.CONNECTION, office())
    assert [stretch.end for stretch in stretches] == [3_000, 5_000, 10_000, 12_000]


def test_an_undetermined_stretch_has_a_reason_and_no_line():
    unknown = curve_of(bundled_tariff("stockholm-2018"), property=office())[0]
    assert (unknown.end, unknown.line) == (600, None)
    assert "klass 1" in unknown.notes[0].text


def test_steps_too_fine_to_see_become_their_slope():
    tariff = tariff_of(charge('per = "consumption"\nstarted = 0.5\nincl = 3'))
    (stretch,) = curve_of(tariff, end=1_000_000)
    assert stretch.line == (6, 0)


GAP = '{ up_to = 300, notes = [{ gap = "Oläsligt." }] }'
BREAK_EVENS = {
    "lines cross": (per_m3(10, fixed=3_000), per_m3(30, fixed=1_000), [(100, 4_000)]),
    "parallel": (per_m3(10, fixed=1), per_m3(10), []),
    "identical": (per_m3(10), per_m3(10), []),
    "a common start is no crossing": (per_m3(10), per_m3(20), []),
    "a step jumps past, and is caught up": (
        banded("{ up_to = 200, incl = 0 }", "{ incl = 5000 }"),
        per_m3(10),
        [(200, 2_000), (500, 5_000)],
    ),
    "nothing is known across a gap": (
        banded("{ up_to = 200, incl = 0 }", GAP, "{ incl = 900 }"),
        per_m3(0, fixed=500),
        [],
    ),
}


@pytest.mark.parametrize(("first", "second", "points"), BREAK_EVENS.values(), ids=BREAK_EVENS)
def test_break_evens(first, second, points):
    assert list(break_evens(curve_of(first), curve_of(second))) == points
    assert list(break_evens(curve_of(second), curve_of(first))) == points
