"""Rules from around the country, each written with the format's pieces, on its own figures.

Prices of 1, 10, 100, 1 000 and 2 000 kr are made up, where the rule's example gives none.
"""

from decimal import Decimal

import pytest

from tests.samples import adjustment, charge, flats, house, office, tariff_of, yard
from vajamfor.model.terms import Fee
from vajamfor.pricing.bill import bill

PER_M2 = charge('per = "plot_area"\nincl = 1')
PER_UNIT = charge('per = "units"\nincl = 1000', id="units")


def totals(pieces, *properties):
    """None where the fee is undetermined."""
    tariff = tariff_of(*pieces)
    amounts = [bill(tariff, Fee.USAGE, property).total for property in properties]
    return [None if amount is None else pytest.approx(float(amount)) for amount in amounts]


def units(*counts):
    return [f"[[definitions.units]]\n{keys}\n" for keys in counts]


def blocks_of(*sizes):
    return [flats(dwellings=size) for size in sizes]


def plots_of(*areas):
    return [house(plot_area=area) for area in areas]


def test_forshaga_includes_the_first_dwelling():
    pieces = [charge("incl = 5706"), charge('per = "units"\nbeyond = 1\nincl = 3372', id="more")]
    assert totals(pieces, house(), flats()) == [5706, 5706 + 14 * 3372]


def test_vannas_has_falling_tiers():
    tiers = charge(
        'per = "units"\nmarginal = true\nbands = [{ up_to = 1, incl = 0 },'
        "{ up_to = 10, incl = 790.40 }, { up_to = 20, incl = 635.25 }, { incl = 474.75 }]"
    )
    ten = 9 * 790.40
    expected = [0, ten, ten + 635.25, ten + 10 * 635.25 + 2 * 474.75]
    assert totals([tiers], *blocks_of(1, 10, 11, 22)) == expected


def test_falkoping_charges_dwellings_where_there_are_more_than_two():
    above_two = charge('when = { homes = { above = 2 } }\nper = "homes"\nincl = 361.25', id="homes")
    assert totals([charge("incl = 1000"), above_two], *blocks_of(2, 3)) == [1000, 1000 + 3 * 361.25]


@pytest.mark.parametrize(("area", "count"), [(140, 8), (200, 5), (250, 4)])
def test_sundsvall_norrtalje_and_umea_have_their_own_area_per_unit(area, count):
    definition = units(f'per = "premises_area"\nstarted = {area}')
    assert totals([*definition, PER_UNIT], office(floor_area=1000)) == [count * 1000]


def test_nykvarn_weights_units_by_kind():
    definition = units(
        'when = { kind = "flats" }\nper = "homes"',
        'when = { kind = "house" }\nper = "homes"\ntimes = 4',
        'when = { kind = "other" }\nper = "plot_area"\nstarted = 250',
    )
    properties = flats(), house(), yard(plot_area=1001)
    assert totals([*definition, PER_UNIT], *properties) == [15_000, 4000, 5000]


@pytest.mark.parametrize(
    ("paid", "expected"),
    [({"partly": 50, "fully": 20}, [800, 400, 160]), ({"fully": 10}, [800, None, 80])],
    ids=["Västerås", "Gnesta"],
)
def test_stormwater_on_the_plot_gives_the_reductions_that_are_named(paid, expected):
    reductions = [
        adjustment(f'when = {{ stormwater_on_plot = "{how}" }}\npercent = {percent}')
        for how, percent in paid.items()
    ]
    properties = [house(stormwater_on_plot=how) for how in ("none", "partly", "fully")]
    assert totals([PER_M2, *reductions], *properties) == expected


def test_stormwater_on_the_plot_is_beside_the_point_without_a_stormwater_service():
    properties = [house(stormwater_on_plot="fully", services=s) for s in ("V+S", "V+S+Dg")]
    assert totals([PER_M2], *properties) == [800, None]


@pytest.mark.parametrize(
    ("how", "large"),
    [('by = "plot_area"', 1500 * 46.90), ("marginal = true", 1000 * 67.60 + 500 * 46.90)],
)
def test_are_prices_area_by_band_or_in_tiers(how, large):
    bands = "bands = [{ up_to = 1000, incl = 67.60 }, { incl = 46.90 }]"
    plot = charge(f'per = "plot_area"\n{how}\n{bands}')
    assert totals([plot], *plots_of(1000, 1500)) == [67_600, large]


def test_karlshamn_counts_started_blocks_and_falkoping_whole_ones():
    started = charge('per = "plot_area"\nstarted = 1000\nincl = 876.68')
    whole = charge('per = "plot_area"\nwhole = 100\nincl = 47')
    assert totals([started], *plots_of(1000, 1001)) == [876.68, 2 * 876.68]
    assert totals([whole], *plots_of(899, 900)) == [8 * 47, 9 * 47]


def test_vasteras_caps_the_area_of_a_small_house():
    cap = adjustment('when = { kind = "house" }\nat_most = 1500')
    properties = *plots_of(800, 4000), flats(plot_area=4000)
    assert totals([PER_M2, cap], *properties) == [800, 1500, 4000]


def test_jonkoping_weights_the_area_by_kind():
    pieces = [
        charge(
            f'when = {{ kind = "{kind}" }}\nper = "plot_area"\ntimes = {factor}\nincl = 10', kind
        )
        for kind, factor in {"flats": 0.6, "other": 0.8}.items()
    ]
    assert totals(pieces, flats(plot_area=800), yard(plot_area=5000)) == [4800, 40_000]


def test_stormwater_by_hard_surface():
    paved = charge('per = "hard_surface"\nincl = 10\nshares = { Df = 100 }', id="paved")
    properties = house(hard_surface=250), house(), house(services="V+S")
    assert totals([charge("incl = 1000"), paved], *properties) == [3500, None, 1000]


def test_borlange_prices_each_combination():
    fee = charge(
        'incl = 128000\ncombinations = { "V+S" = { incl = 102400 }, V = { incl = 60160 },'
        "S = { incl = 74880 }, D = { incl = 52800 } }"
    )
    properties = [house(services=s) for s in ("VSD", "V+S", "V", "S", "D", "V+D")]
    assert totals([fee], *properties) == [128_000, 102_400, 60_160, 74_880, 52_800, None]


def test_krokom_does_not_split_its_fee():
    assert totals([charge("incl = 703")], house(), house(services="S")) == [703, 703]


def test_borlange_has_a_flat_amount_without_a_meter():
    pieces = [
        charge('when = { metered = true }\nper = "volume"\nincl = 15.24'),
        charge("when = { metered = false }\nincl = 3200", id="flat"),
    ]
    assert totals(pieces, house(), house(meters=0)) == [150 * 15.24, 3200]


def test_berg_bills_a_least_volume():
    pieces = [charge('per = "volume"\nincl = 10'), adjustment("at_least = 75")]
    assert totals(pieces, *(house(consumption=m3) for m3 in (0, 40, 76))) == [750, 750, 760]


@pytest.mark.parametrize(("small", "large"), [("2,5 m³/h", "6 m³/h"), ("DN 20", "DN 25")])
def test_sodertalje_prices_meters_by_flow_or_by_dn(small, large):
    table = charge(
        f'bands = [{{ meter = "{small}", excl = 11307 }}, {{ meter = "{large}", excl = 22614 }}]'
    )
    properties = [house(meter_size=size) for size in ("Q3 4", "Q3 10", "Q3 16")]
    assert totals([table], *properties) == [11_307 * 1.25, 22_614 * 1.25, None]


def test_vasteras_lets_the_plot_pick_both_base_fee_and_rate():
    bands = 'by = "plot_area"\nbands = [{{ below = 5000, incl = {} }}, {{ incl = {} }}]'.format
    pieces = [
        charge(bands(89_250, 346_500)),
        charge(f'per = "plot_area"\n{bands(105, 53.5)}', "m2"),
    ]
    expected = [89_250 + 4999 * 105, 346_500 + 5000 * 53.5]
    assert totals(pieces, yard(plot_area=4999), yard(plot_area=5000)) == expected


def test_skelleftea_caps_the_area_only_without_stormwater():
    cap = adjustment('when = { lacks = ["Df", "Dg"] }\nat_most = 1500')
    properties = [house(plot_area=4000, services=s) for s in ("V+S", "V+S+Dg")]
    assert totals([PER_M2, cap], *properties) == [1500, 4000]


def test_a_sartaxa_applies_to_the_area_that_it_names():
    fee = charge('bands = [{ when = { special_area = "Norra Ön" }, incl = 2000 }, { incl = 1000 }]')
    properties = [house(special_area=name) for name in ("", " ", "norra  ÖN ", "Udden")]
    assert totals([fee], *properties) == [1000, 1000, 2000, None]


@pytest.mark.parametrize("area", ["floor_area", "hard_surface"])
@pytest.mark.parametrize(
    "pieces",
    [
        [charge('per = "AREA"\nincl = 10')],
        [charge('by = "AREA"\nbands = [{ up_to = 100, incl = 1 }, { incl = 2000 }]')],
        [charge("when = { AREA = { above = 100 } }\nincl = 2000")],
        [charge("incl = 1000"), adjustment("when = { AREA = { above = 100 } }\npercent = 200")],
        [*units('per = "homes"\ntimes = 0', 'per = "AREA"\nstarted = 100'), PER_UNIT],
    ],
    ids=["per", "by", "when", "adjustment", "units"],
)
def test_an_area_left_at_zero_leaves_its_charge_unknown(area, pieces):
    tariff = tariff_of(*(p.replace("AREA", area) for p in pieces), charge("incl = 100", id="base"))
    assert bill(tariff, Fee.USAGE, house(**{area: 200})).total == Decimal(2100)
    result = bill(tariff, Fee.USAGE, house(**{area: 0}))
    assert (result.total, [line.id for line in result.lines]) == (None, ["base"])
    assert any("is not given" in note.text for note in result.notes)


def test_an_area_is_not_missed_where_its_charge_does_not_apply():
    large = charge('when = { plot_area = { above = 5000 } }\nper = "hard_surface"\nincl = 1', "big")
    assert totals([charge("incl = 100"), large], *plots_of(800, 6000)) == [100, None]
