import json
import subprocess
import sys
from decimal import Decimal

import pytest
from openpyxl import Workbook

from tests.registers import (
    BILLING_HEADINGS,
    billing_rows,
    load_register,
    register_rows,
    write_register,
)
from tests.samples import bundled_tariff, charge, house, tariff_of
from vajamfor.analysis.revenue.impact import Impact
from vajamfor.cli import main
from vajamfor.files.errors import InputError
from vajamfor.files.tables.registers.register import open_register, read_register
from vajamfor.model.property import Property
from vajamfor.model.study import Study
from vajamfor.model.terms import Fee, Kind, Vat
from vajamfor.presentation.revenue.sentences import impact_notes
from vajamfor.pricing.bill import bill

KINDS = {"Småhus": "house", "Flerbostadshus": "flats", "Lokal": "premises"}
FIELDS = ("dwellings", "premises_area", "plot_area", "consumption", "meter_size", "meters")
PER_M3 = tariff_of(charge('per = "volume"\nexcl = 10'))
PER_UNIT = tariff_of(charge('per = "units"\nexcl = 100'))


@pytest.fixture
def path(tmp_path):
    return tmp_path / "kunder.csv"


@pytest.fixture
def read(path):
    def read(*lines, **answers):
        path.write_text("\n".join(lines), encoding="utf-8")
        return load_register(path, **answers)

    return read


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_the_command_gives_the_sums_of_single_bills(tmp_path, capsys, suffix):
    rows = list(register_rows(300))
    path = write_register(tmp_path / f"kunder.{suffix}", rows)
    ids = {"base": "bollebygd-2024", "proposal": "upplands-bro-2026"}
    assert (
        main(["impact", *(f"--{k}={v}" for k, v in ids.items()), f"--register={path}", "--json"])
        == 0
    )
    printed = json.loads(capsys.readouterr().out)
    properties = [
        Property(kind=KINDS[kind], services=services, **dict(zip(FIELDS, cells, strict=True)))
        for _, kind, *cells, services in rows
    ]
    assert printed["customers"] == 300
    for side, id in ids.items():
        for vat in Vat:
            bills = (bill(bundled_tariff(id), Fee.USAGE, p, vat) for p in properties)
            assert Decimal(printed[side][f"{vat}_vat"]) == sum(each.total for each in bills)


def test_the_command_lists_those_left_out_and_fails_if_all_are(path, capsys):
    path.write_text("Typ;Tomtyta\nVilla;800\nSlott;900\n", encoding="utf-8")
    words = ["impact", "--base=bollebygd-2024", "--proposal=bollebygd-2024", f"--register={path}"]
    assert main(words) == 1
    printed = capsys.readouterr().out
    assert "Row 2: The fee depends on “Consumption”" in printed
    assert "Row 3: A (Typ): “Slott”" in printed
    assert main([*words, "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["base"]["incl_vat"] is None


def test_synonyms_and_other_fields(read):
    register = read(
        "Kundtyp;Årsförbrukning 2024 (m³);Bebyggd;LOD;Mätarstorlek",
        "VILLA;100;ja;delvis;DN20",
        "Fritidshus;30;;;",
        "flerfamiljshus;900;Ja;nej;2 x Qn 6",
        "Industri;;nej;;",
    )
    found = {int(register.rows[b.span][0]): b.property for b in register.batches}
    assert [found[n].kind for n in (2, 3, 4, 5)] == [Kind.HOUSE, Kind.HOUSE, Kind.FLATS, Kind.OTHER]
    assert found[2].stormwater_on_plot == "partly"
    assert (found[3].holiday_home, found[4].meters, found[5].built) == (True, 2, False)


def test_unreadable_rows_are_listed_once_each(read):
    register = read(
        "Nr;Fastighetstyp;Bostadsenheter;Förbrukning;Tjänster",
        "1;Småhus;1;100;V+S",
        "2;Småhus;1;mycket;X",
        "3;Småhus;3;100;V+S",
        "4;Småhus;1,5;100;V+S",
        "5;Småhus;1;-4;V+S",
        "6;;1;100;V+S",
        "7;Småhus;1;100;El",
        "8;Småhus;1;100;V+S;för;lång",
        "9;;;;",
        "10;Småhus;2;200;V+S",
    )
    impact = Impact(register, PER_M3)
    assert (impact.customers, impact.unreadable, impact.base.total) == (2, 8, 3_000)
    assert [rows for _, rows in impact.left_out()] == [[n] for n in range(3, 11)]
    assert "mycket" not in " ".join(impact_notes(impact))


def test_what_is_not_given_is_never_zero(read):
    register = read(
        "Typ;Förbrukning;Antal mätare",
        "Småhus;100;1",
        "Småhus;;1",
        "Småhus;-;1",
        "Småhus;0;1",
        "Flerbostadshus;500;1",
    )
    by_volume, by_unit = Impact(register, PER_M3), Impact(register, PER_UNIT)
    assert ([rows for _, rows in by_volume.left_out()], by_volume.base.total) == ([[3, 4]], 6_000)
    assert ([rows for _, rows in by_unit.left_out()], by_unit.base.total) == ([[6]], 400)
    assert "“Dwellings” is not given for 4 customers, and is taken as 1." in impact_notes(by_unit)
    by_meter = Impact(register, tariff_of(charge('per = "meters"\nexcl = 100')))
    told = ["“Meter size” is not" in " ".join(impact_notes(each)) for each in (by_unit, by_meter)]
    assert told == [False, True]


def test_a_comma_that_may_group_thousands_is_not_guessed_at(read):
    lines = "Typ;Förbrukning", "Lokal;882", "Lokal;2,398"
    with pytest.raises(InputError, match="two ways"):
        read(*lines)
    assert Impact(read(*lines, point="decimals"), PER_M3).base.total == 32_800
    decimals = Impact(read("Typ;Förbrukning", "Lokal;882", "Lokal;2,398", "Lokal;1,5"), PER_M3)
    assert decimals.base.total == Decimal("8858.98")


def test_pitches_are_needed_where_the_tariff_counts_them(read):
    register = read("Typ;Förbrukning", "Camping;100")
    per_pitch = tariff_of(charge('per = "other_pitches"\nexcl = 10'))
    assert (Impact(register, per_pitch).customers, Impact(register, PER_M3).customers) == (0, 1)


def test_a_register_needs_a_column_of_kinds(read):
    with pytest.raises(InputError, match="Kind of property"):
        read("Nr;Förbrukning", "1;100")


def test_a_study_never_writes_the_rows(read):
    register = read("Typ;Förbrukning", "Småhus;98765")
    study = Study(property=house()).with_customers(loaded=register, file_name="kunder.csv")
    assert study.written()["customers"] == {"file_name": "kunder.csv"}
    assert "98765" not in repr(study) + repr(register) + study.model_dump_json()
    assert Study.model_validate(study.written()).customers.awaits_register


def test_pricing_one_property_needs_no_numpy():
    code = (
        "import sys; from vajamfor.cli import main;"
        "main(['price', '--property=typhus-a', '--tariff=bollebygd-2024']);"
        "sys.exit('numpy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


def described(register):
    """Each customer's consumption, meters and services, in the order of the rows."""
    found = [
        (row, volume, batch.property.meters, "+".join(batch.property.services[:2]))
        for batch in register.batches
        for row, volume in zip(
            register.rows[batch.span], register.numbers["consumption"][batch.span], strict=True
        )
    ]
    return [customer[1:] for customer in sorted(found)]


ONE = [(120, 1, "V+S")]


@pytest.mark.parametrize(
    ("text", "customers"),
    [
        ("Anl.nr;Typ;Lgh;Mätarnr;m3|7;BRF;9;a;50|7;BRF;9;b;70", [(120, 2, "V+S")]),
        ("Anl.nr;Typ;Mätarnr;m3|7;Villa;a;50|7;Villa;b;70", ONE),
        ("Anl.nr;Typ;Mätarnr;m3|7;Villa;a;50|;;b;70", ONE),
        ("Anl.nr;Typ;Mätarnr;m3;Status|7;Lokal;a;50;Nedtagen|7;Lokal;b;70;Aktiv", ONE),
        (
            "Anl.nr;Typ;Mätarnr;Från;Till;m3|7;Lokal;a;2025-01-01;2025-05-04;50"
            "|7;Lokal;b;2025-05-05;2025-12-31;70",
            ONE,
        ),
        ("Anl.nr;Typ;Tjänst;m3|7;Villa;Avlopp;120|7;Villa;Dricksvatten;120", ONE),
        ("Anl.nr;Typ;m3|7;Villa;150|7;Villa;30-", ONE),
        ("Anl.nr;Typ;Period;m3|7;Villa;H1 2025;60|7;Villa;H2 2025;60", ONE),
        ("Kundnr;Typ;m3|7;Villa;120|7;Villa;120", ONE * 2),
        ("Typ;Volym per kvartal|Villa;30", ONE),
        ("Typ;Volym (liter)|Villa;120000", ONE),
        ("Typ;Q1;Q2;Q3;Q4|Villa;30;20;40;30", ONE),
        ("Typ;Förbrukning kr;Såld volym|Villa;4000;120", ONE),
        ("Typ;m3;V;S;Dagvatten|Villa;120;X;X;|Villa;120;;X;", [*ONE, (120, 1, "S")]),
        ("Typ;Ort;m3|Villa;A;120|Villa;A;120|Villa;Totalt A;240|Summa;;240", ONE * 2),
        ("Kundnr;Typ;m3|;Villa;240|1;Villa;120|2;Villa;120", ONE * 2),
        ("Namn;Typ;m3|Summa Bygg AB;Villa;120|Medelpads Bil;Villa;120|Min;Villa;120", ONE * 3),
        ("Kundtyp;Kategori;m3|Företag;Småhus, permanent;120", ONE),
    ],
)
def test_a_billing_systems_export(read, text, customers):
    register = read(*text.split("|"))
    assert (described(register), register.unreadable) == (customers, [])


@pytest.mark.parametrize(
    ("text", "answers", "customers"),
    [
        ("Typ;År;m3|Villa;2024;99|Villa;2025;120", {"year": "2025"}, ONE),
        ("Typ;m3 2024;m3 2025|Villa;99;120", {"B+C": "C"}, ONE),
        ("Typ;Antal;m3|Villa;3;360", {"counted": "total"}, ONE * 3),
        ("Typ;Antal;m3|Villa;3;120", {"counted": "each"}, ONE * 3),
        ("Uttag januari–juni|Typ;m3|Villa;60", {"period": "scale"}, ONE),
        ("Volymer per månad|Typ;m3|Villa;10", {"unit:B": "month"}, ONE),
        ("Anl.nr;Typ;m3|7;Villa;120|7;Villa;120", {"volumes": "once"}, ONE),
        ("Kundnr;Typ;Tjänst;m3|7;Villa;V;120|7;Villa;S;120", {"same-customer": "one"}, ONE),
        ("Typ;m3;Status|Villa;120;Aktiv|Villa;5;Avslutad", {"ended": "skip"}, ONE),
        ("Typ;m3|Torp;120|Torp;120", {"kind:Torp": "house"}, ONE * 2),
        ("Typ;m3;Faktor|Villa;120;2", {"C": "skip"}, ONE),
        ("Typ;Ort;m3|Villa;A;120|Villa;A;120|Villa;Summa A;900", {"row:4": "skip"}, ONE * 2),
    ],
)
def test_a_doubt_gives_no_register_until_it_is_answered(read, path, text, answers, customers):
    assert described(read(*text.split("|"), **answers)) == customers
    review, register = read_register(open_register(path), {})
    assert (register, [question.key for question in review.open_questions]) == (None, [*answers])


def test_rows_of_one_property_that_disagree_are_left_out(read):
    register = read("Anl.nr;Typ;Lgh;m3", "7;BRF;9;50", "7;BRF;12;-5", "8;Villa;1;10")
    assert register.unreadable == [("the property's rows differ in “Dwellings”", [2])]


@pytest.mark.parametrize(
    ("heading", "cells", "sizes"),
    [
        ("Mätare", ["20", "25", "40"], ["Q3 4", "Q3 10", "Q3 16"]),
        ("Mätarstorlek", ["2,5", "6", "10"], ["Q3 4", "Q3 10", "Q3 16"]),
        ("Mätarstorlek Q3", ["4", "10", "16"], ["Q3 4", "Q3 10", "Q3 16"]),
    ],
)
def test_a_bare_meter_size_is_read_as_its_column_writes_them(read, heading, cells, sizes):
    register = read(f"Typ;{heading}", *(f"Lokal;{cell}" for cell in cells))
    assert [batch.property.meter_size for batch in register.batches] == sizes


def test_three_rows_for_each_customer_give_the_same_bills(tmp_path):
    plain = load_register(write_register(tmp_path / "a.csv", register_rows(200)))
    long = load_register(write_register(tmp_path / "b.csv", billing_rows(200), BILLING_HEADINGS))
    tariff = bundled_tariff("bollebygd-2024")
    assert (len(long), Impact(long, tariff).base.total) == (200, Impact(plain, tariff).base.total)


def test_a_second_sheet_is_asked_about_by_its_option(tmp_path, capsys):
    book = Workbook()
    for sheet, volume in ((book.active, 100), (book.create_sheet("Öar"), 50)):
        sheet.append(["Typ", "Förbrukning"])
        sheet.append(["Villa", volume])
    book.save(path := tmp_path / "a.xlsx")
    words = [
        "impact",
        "--base=bollebygd-2024",
        "--proposal=bollebygd-2024",
        f"--register={path}",
        "--json",
    ]
    assert main(words) == 1
    assert 'Is it read as well? --answer "sheet:Öar=add|skip"' in capsys.readouterr().err
    assert main([*words, "--answer", "sheet:Öar=add"]) == 0
    assert json.loads(capsys.readouterr().out)["customers"] == 2
    assert main([*words, "--sheet=Öar", "--answer", "blad=add"]) == 1
    assert "Nothing is asked about “blad”" in capsys.readouterr().err
