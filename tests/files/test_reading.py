"""Tariff and property files: as Windows saves them, and broken."""

from decimal import Decimal

import pytest

from tests.samples import HEADING, charge, flats, house
from vajamfor.files.errors import InputError
from vajamfor.files.properties import load_property, reference_properties
from vajamfor.files.tariffs import load_tariff, read_tariffs

TOML = 'name = "Älgö"\nkind = "house"\nplot_area = 1200.1\n'
JSON = '{\n"name": "Älgö",\n"kind": "house",\n"plot_area": 1200.1\n}'


@pytest.fixture
def saved(tmp_path):
    def save(content, name="file.toml"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


def faults(load, path):
    with pytest.raises(InputError) as refusal:
        load(path)
    assert str(refusal.value).startswith(f"{path}:")
    return refusal.value.faults


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
@pytest.mark.parametrize(
    ("text", "name"),
    [(TOML, "a.toml"), (JSON, "a.JSON"), (JSON, "a.txt")],
    ids=["toml", "json", "txt"],
)
def test_every_encoding_of_notepad(saved, text, name, encoding):
    property = load_property(saved(text.replace("\n", "\r\n").encode(encoding), name))
    assert (property.name, property.plot_area) == ("Älgö", Decimal("1200.1"))


def test_no_break_spaces_from_pasting(saved):
    assert load_property(saved(TOML.replace(" ", "\xa0"))).plot_area == Decimal("1200.1")


UNREADABLE = {
    "empty": (" \n", "the file is empty"),
    "binary": (b"PK\x03\x04\0\0\x81\x8d", "not a text file"),
    "a stray byte": (TOML.encode() + b"# \xe9", "line 4 has a damaged character"),
    "decimal comma": (TOML.replace(".", ","), "line 3 cannot be read: plot_area = 1200,1. Write"),
    "decimal comma in JSON": (JSON.replace(".", ","), "Write numbers with a decimal point"),
    "thousands": (TOML.replace("1200", "1\xa0200"), "Write numbers with a decimal point"),
    "ambiguous": (TOML.replace("1200.1", '"1.200"'), "plot_area: “1.200” can be read in two ways"),
    "repeated key": ('{"kind": "house", "kind": "flats"}', "“kind” is used twice"),
    "repeated key in TOML": (TOML + "plot_area = 1\n", "line 4 cannot be read"),
    "deep": ("a = " + "[" * 5_000, "nested too deeply"),
    "endless number": ("plot_area = " + "9" * 5_000, "far too long"),
    "huge": (b" " * 2_000_001, "larger than 2 MB"),
}


@pytest.mark.parametrize(("content", "fault"), UNREADABLE.values(), ids=UNREADABLE)
def test_an_unreadable_file_names_the_cause(saved, content, fault):
    (only,) = faults(load_property, saved(content))
    assert fault in only


def test_what_is_no_file(tmp_path):
    assert faults(load_tariff, tmp_path / "gone.toml") == ("the file does not exist",)
    assert faults(load_tariff, tmp_path) == ("this is a folder, not a file",)
    assert "Did you mean soderhamn-2024" in faults(load_tariff, "söderhamn")[0]


def test_a_property_file_lists_all_its_faults(saved):
    assert set(
        faults(load_property, saved('plot_area = -5\nconsumption = "mycket"\nmeter = 2'))
    ) == {
        "kind: is missing",
        "plot_area: cannot be negative",
        "consumption: “mycket” is not a number",
        "meter: unknown key. Did you mean meters?",
    }


def test_a_tariff_file_lists_all_its_faults(saved):
    text = (
        "format = 1\nyear = 24\n" + charge("inkl = 5", id="base") + charge("excl = -2", id="water")
    )
    assert set(faults(load_tariff, saved(text))) == {
        "municipality: is missing",
        "year: must be at least 1\xa0900",
        "usage.charges[base].inkl: unknown key. Did you mean incl?",
        "usage.charges[water].excl: cannot be negative",
    }


def test_a_newer_format_asks_for_an_update(saved):
    (only,) = faults(load_tariff, saved("format = 2\nnovelty = true"))
    assert "Update the program" in only


def test_the_other_tariffs_still_load(saved):
    paths = [
        saved(HEADING, "first.toml"),
        saved("year =", "broken.toml"),
        saved(HEADING, "last.toml"),
    ]
    tariffs, errors = read_tariffs(paths)
    assert [tariff.id for tariff in tariffs] == ["first", "last"]
    assert [error.source for error in errors] == [str(paths[1])]


def test_the_reference_houses_come_first_and_are_the_sectors():
    first, second, *_ = reference_properties().values()
    assert (first, second) == (house(name="Typhus A"), flats(name="Typhus B"))
