"""Files as users have stored them. They are never edited: a change must keep opening them."""

import json
import shutil
from decimal import Decimal
from pathlib import Path

from tests.samples import house
from vajamfor import load_tariff, price
from vajamfor.analysis.over_time.history import History
from vajamfor.analysis.planning.area_in_plan import connection_fees
from vajamfor.analysis.planning.forecast import forecast
from vajamfor.files.home.last_view import with_last_view
from vajamfor.files.home.preferences import home, read_preferences
from vajamfor.files.plans import load_plan
from vajamfor.files.studies import read_study, write_study
from vajamfor.model.order import Order
from vajamfor.model.study import Study
from vajamfor.model.terms import Status, Unit
from vajamfor.pricing.bill import order_bill

RELEASED = Path(__file__).parent / "released"
STUDY = Path(__file__).parent / "studies" / "version-2.vajamfor"


def test_a_tariff_of_format_1():
    tariff = load_tariff(RELEASED / "tariff-format-1.toml")
    quote = price(tariff, house())
    assert quote.usage.total == 1_726 + 150 * Decimal("35.84") + 1_085 + 1_467
    assert quote.connection.total == 68_750 + 55_000 + 800 * Decimal("67.60") + 44_375
    assert price(tariff, house(dwellings=2, before=house())).connection.total == 44_375
    assert order_bill(tariff, Order(item="futile_visit", out_of_hours=True)).total == 760 * 1.75


def test_settings():
    home().mkdir()
    shutil.copy(RELEASED / "settings.json", home())
    settings = read_preferences()
    assert (settings.language, settings.own) == ("sv", "upplands-bro-2026")
    assert (settings.properties[0].plot_area, settings.properties[0].premises_area) == (
        9_000.5,
        1_200,
    )
    assert settings.indices == {"KPI": {"2024-12": 400}}


def test_settings_with_a_municipality_and_the_last_view():
    home().mkdir()
    shutil.copy(RELEASED / "settings-with-municipality.json", home() / "settings.json")
    shutil.copy(RELEASED / "last-view.json", home())
    assert read_preferences().municipality == "2182"
    library = Study(property=house(), municipality="2182").adding([load_tariff("soderhamn-2024")])
    study, tab = with_last_view(library)
    assert (tab, study.property.consumption, study.view.unit) == ("Map", 120, Unit.MONTH)


def test_a_drafted_tariff_that_is_not_yet_confirmed():
    quote = price(load_tariff(RELEASED / "drafted-tariff-format-1.toml"), house())
    assert quote.usage.total == 3_000 + 150 * 30 + 1_000
    assert quote.connection.total == 50_000 + 30_000 + 800 * 40 + 20_000
    assert quote.usage.status is Status.INTERPRETED


def test_a_plan_of_format_1():
    """Costs grow by 3 % a year from today's revenue. The investment costs nothing until 2030."""
    years = forecast(load_plan(RELEASED / "plan-format-1.toml"))
    assert [round(year.usage_revenue) for year in years] == [10_300_000, 10_609_000, 10_927_270]


def test_a_study_of_format_2_has_its_figures():
    study = read_study(STUDY)
    base, proposed = study.under_decision()
    assert price(base, house()).usage.total == 3_500 + 150 * 30 + 1_750 + 800 * Decimal("1.00")
    # 5,1 % on each price with VAT, rounded as it was printed.
    assert abs(price(proposed, house()).usage.total - 10_550 * Decimal("1.051")) < 5
    assert History.of(study).between(2024, 2025).medians == (8_500, 9_125)
    assert connection_fees(study).total == 10 * (48_000 + 44_000 + 800 * 40 + 24_000)


def test_a_study_of_format_2_is_saved_again_with_all_that_it_had(tmp_path):
    write_study(read_study(STUDY), path := tmp_path / "igen.vajamfor")
    stored, again = (json.loads(each.read_bytes()) for each in (STUDY, path))
    assert dict(leaves(stored | {"format": again["format"]})).items() <= dict(leaves(again)).items()


def leaves(value, place=()):
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(inner, (*place, key))
    else:
        yield place, value
