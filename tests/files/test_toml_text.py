import tomllib
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from vajamfor import InputError, describe_property, load_tariff
from vajamfor.files.tariffs import bundled_paths, read_tariff, write_tariff
from vajamfor.files.toml_text import as_toml


@pytest.mark.parametrize("id", bundled_paths())
def test_a_written_tariff_reads_back_the_same(id, tmp_path):
    write_tariff(load_tariff(id), tmp_path / f"{id}.toml")
    assert read_tariff(tmp_path / f"{id}.toml") == load_tariff(id)


def test_a_price_keeps_its_printed_decimals():
    assert as_toml({"incl": Decimal("58437.50")}) == "incl = 58_437.50\n"


@given(st.text(st.characters(exclude_categories=["Cs"], exclude_characters="\x7f")))
def test_any_text_stays_that_text(text):
    document = {"groups": {text: text}, "rows": [{"label": text, "notes": [{"gap": text}]}]}
    assert tomllib.loads(as_toml(document)) == document


def test_a_zero_that_is_not_the_default_is_written():
    shed = describe_property(kind="warehouse", floor_area=500, premises_area=0)
    assert describe_property(**shed.written()).premises_area == 0


def test_a_bundled_tariff_is_never_overwritten():
    with pytest.raises(InputError, match="holds the bundled tariffs"):
        write_tariff(load_tariff("soderhamn-2024"), bundled_paths()["bollebygd-2024"])
