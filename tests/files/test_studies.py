import errno
import json
import os
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.samples import BUNDLED_IDS, bundled_tariff, flat_rate, flats, house
from vajamfor.analysis.comparison.ranking import Comparison
from vajamfor.analysis.proposals.making import proposing, recomputed
from vajamfor.cli import main
from vajamfor.files.errors import InputError
from vajamfor.files.indices import bundled_indices
from vajamfor.files.studies import beside, contents, read_study, study_of, write_study
from vajamfor.files.tariffs import STARTING_TARIFFS, tariff_as_toml
from vajamfor.model.customers import Register
from vajamfor.model.proposal import Decision, PriceChange, Proposal
from vajamfor.model.study import Study

FROZEN = Path(__file__).parent / "studies" / "version-1.vajamfor"
"""Users have files like it. It is never edited to suit the program."""
# 2 000 + 120 × 24,50; 2 200 + 120 × 26,95; 4 000 × 1,25
FROZEN_FEES = {"provby-2024": 4_940, "provby-2024-forslag": 5_434, "soderhamn-2024": 5_000}


def fees(study, fee="usage"):
    return {quote.tariff.id: getattr(quote, fee).total for quote in Comparison.of(study).quotes}


def library(*tariffs, **fields):
    return Study(property=house(), **fields).adding_from_library(tariffs, chosen=False)


def frozen_data():
    return json.loads(FROZEN.read_text("utf-8"))


@pytest.fixture
def path(tmp_path):
    (folder := tmp_path / "Mina dokument på Ön").mkdir()
    return folder / "Taxa för nästa år.vajamfor"


def test_a_study_of_version_1_gives_its_figures():
    study = read_study(FROZEN)
    assert fees(study) == FROZEN_FEES
    assert list(fees(study, "connection").values()) == [48_020, 48_020, None]  # 1 200,5 × 40
    assert fees(recomputed(study)) == FROZEN_FEES
    assert fees(study.with_view(price_level=2025))["provby-2024"] == 5_187  # × 420 / 400
    assert [tariff.year for tariff in study.under_decision()] == [2024, 2025]
    assert [(c.count, c.property.consumption) for c in study.customers.counts] == [(40, 100)]


def test_counts_of_customers_are_saved_but_a_register_only_by_name(path):
    register = Register([], {"consumption": [98_765]}, rows=[2], remarks=["Kundens namn"])
    study = read_study(FROZEN).with_customers(loaded=register, file_name="kunder.csv")
    write_study(study, path)
    assert read_study(path).customers == study.customers.but(loaded=None)
    assert not any(private in path.read_text("utf-8") for private in ("98765", "Kundens namn"))


def test_every_bundled_tariff_survives_with_its_printed_digits(path):
    study = Study(property=flats(), indices=bundled_indices())
    study = study.adding(map(bundled_tariff, BUNDLED_IDS)).with_view(vat="excl", price_level=2024)
    write_study(study, path)
    opened = beside(read_study(path), library())
    assert contents(opened) == contents(study)
    assert fees(opened) == fees(study)
    for tariff in study.tariffs:
        assert tariff_as_toml(opened.tariff(tariff.id)) == tariff_as_toml(tariff)


def test_it_holds_what_is_used_and_nothing_else_of_the_senders(path):
    tariffs = [flat_rate(name, 1_000) for name in ("Bas", "Vald", "Beslut", "Annan")]
    study = library(*tariffs, saved_properties=[house(name="Chefens villa")]).choosing(["vald"])
    rise = Proposal(id="plan", base="bas", year=2025, changes=[PriceChange(percent=10)]).lasting(2)
    study = proposing(study, rise).choosing(["bas", "plan"], False)
    write_study(study.but(decision=Decision(base="beslut", proposal="plan")), path)
    opened = read_study(path)
    assert {t.id for t in opened.tariffs} == {"bas", "vald", "beslut", "plan", "plan-year-2"}
    assert opened.proposals == (rise,)
    assert fees(opened.choosing(["plan-year-2"])) == {"vald": 1_000, "plan-year-2": 1_210}
    assert "Chefens" not in path.read_text("utf-8")


def test_the_librarys_namesake_is_numbered_once_however_often_it_is_opened(path):
    mine = library(bundled_tariff("soderhamn-2024"), flat_rate("Annan", 1, id="soderhamn-2024-2"))
    study = beside(read_study(FROZEN), mine)
    assert fees(study) == FROZEN_FEES
    assert study.tariff("soderhamn-2024").name == "Söderhamn 2024"
    assert study.tariff("soderhamn-2024-2").name == "Annan 2024"
    assert study.tariff("soderhamn-2024-3").name == "Söderhamn 2024 (2)"
    write_study(study.choosing(["soderhamn-2024-3"]), path)
    again = beside(read_study(path), mine)
    assert len(again.tariffs) == len(study.tariffs)
    assert fees(again)["soderhamn-2024-3"] == 9_353  # 6 431 + 120 × 24,35


@pytest.mark.parametrize(
    ("mine", "level", "is_added"),
    [
        ({"2025-01": 420, "2026-01": 430}, None, True),
        ({"2025-01": 120, "2026-01": 123}, None, False),
        ({"2026-01": 123}, None, False),
        ({"2025-01": 420, "2026-01": 430}, 2026, False),
    ],
)
def test_later_index_values_are_added_only_where_they_fit_and_move_nothing(mine, level, is_added):
    study = read_study(FROZEN).with_view(price_level=level)
    values = beside(study, library(indices={"KPI": mine})).indices["KPI"]
    assert values["2025-01"] == 420
    assert ("2026-01" in values) == is_added


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ('"format": 1,\n', '"format": 3, "new": 1,\n', "newer version"),
        ('"format": 1, "municipality": "S', '"format": 2, "municipality": "S', "newer version"),
        ('"format": 1,\n', "", "not a study"),
        ('"24.50"', '"dyrt"', r"tariffs\[provby-2024\].usage.charges\[volume\].incl"),
        ('"id": "soderhamn-2024"', '"id": "annan"', "chosen: .* no tariff “soderhamn-2024”"),
        ('"id": "soderhamn-2024"', '"id": "provby-2024"', "tariffs: “provby-2024” is used twice"),
        ('"420.00"}}\n}', '"42', "cannot be read"),
    ],
)
def test_a_newer_or_damaged_file_is_refused_with_the_cause(path, old, new, fault):
    path.write_text(FROZEN.read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(InputError, match=fault) as refusal:
        read_study(path)
    assert path.name in str(refusal.value)


def places_in(data, place=()):
    if isinstance(data, dict | list):
        for key in data if isinstance(data, dict) else range(len(data)):
            yield (*place, key)
            yield from places_in(data[key], (*place, key))


@given(
    st.sampled_from(list(places_in(frozen_data()))),
    st.sampled_from([None, "", "borta", -1, 7, True, [], {}, [[]], {"x": 1}, Decimal("1e30")]),
)
def test_any_value_anywhere_gives_a_study_or_a_clear_error(place, value):
    part = data = frozen_data()
    for key in place[:-1]:
        part = part[key]
    part[place[-1]] = value
    try:
        study = study_of(data, "study")
    except InputError as error:
        assert error.faults
    else:
        assert list(fees(study)) == list(study.chosen)


SAVING_SLOWLY = """
import os, sys, time
from pathlib import Path
from vajamfor.files.studies import read_study, write_study

def halfway(descriptor):
    os.ftruncate(descriptor, 500)
    print("writing", flush=True)
    time.sleep(60)

os.fsync = halfway
path = Path(sys.argv[1])
write_study(read_study(path).choosing(["provby-2024"], False), path)
"""


def test_a_kill_in_mid_save_leaves_the_old_file_whole(path):
    write_study(study := read_study(FROZEN), path)
    command = [sys.executable, "-c", SAVING_SLOWLY, path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as saving:
        assert saving.stdout.readline() == "writing\n"
        saving.kill()
    assert [stray.stat().st_size for stray in path.parent.glob("*.tmp")] == [500]
    assert fees(read_study(path)) == FROZEN_FEES
    write_study(study.choosing_only([]), path)
    assert fees(read_study(path)) == {"provby-2024": 4_940}


@pytest.mark.parametrize(
    ("owner", "step", "code", "cause"),
    [
        (os, "fsync", errno.ENOSPC, "disk is full"),
        (Path, "open", errno.EACCES, "save in this folder"),
    ],
)
def test_a_failed_save_leaves_the_old_file_whole(path, monkeypatch, owner, step, code, cause):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    write_study(study := read_study(FROZEN), path)
    with monkeypatch.context() as broken, pytest.raises(InputError, match=cause):
        broken.setattr(owner, step, fail)
        write_study(study.choosing_only([]), path)
    assert list(path.parent.iterdir()) == [path]
    assert fees(read_study(path)) == FROZEN_FEES


def test_the_command_line_prices_a_study_and_another_property_in_it(capsys):
    def totals(*options):
        assert main(["price", "--json", "--study", str(FROZEN), *options]) == 0
        return [quote["usage"]["total"] for quote in json.loads(capsys.readouterr().out)]

    assert totals() == ["4940.00", "5434.00", "5000.00"]
    assert totals("--property", "typhus-a")[0] == "5675.00"  # 2 000 + 150 × 24,50
    assert totals("--excl-vat")[2] == "4000.00"


def test_the_command_line_exports_a_study(tmp_path):
    assert main(["export", str(tmp_path / "ut.xlsx"), "--study", str(FROZEN)]) == 0
    rows = openpyxl.load_workbook(tmp_path / "ut.xlsx").worksheets[0].iter_rows(values_only=True)
    assert any("Provby 2024" in row and 48_020 in row for row in rows)


@pytest.fixture
def exported(monkeypatch):
    def exported(*options):
        studies = []
        monkeypatch.setattr("vajamfor.reports.export.export", lambda s, *_: studies.append(s))
        assert main(["export", "ut.xlsx", *options]) == 0
        return studies[0]

    return exported


def test_without_tariffs_the_starting_ones_get_the_colours(exported):
    study = exported("--property", "typhus-a")
    assert (tuple(study.picked), list(study.chosen)) == (STARTING_TARIFFS, BUNDLED_IDS)
    assert study.indices == bundled_indices()


def test_base_and_proposal_are_the_tariffs_named_and_not_their_namesakes(exported, tmp_path):
    (file := tmp_path / "soderhamn-2024.toml").write_bytes(tariff_as_toml(flat_rate("Ny", 7)))
    decision = ("--base", "soderhamn-2024", "--proposal", str(file))
    for start, base in ((("--property", "typhus-a"), "10083.5"), (("--study", str(FROZEN)), 5_000)):
        study = exported(*start, *decision)
        assert [fees(study)[tariff.id] for tariff in study.under_decision()] == [Decimal(base), 7]


@pytest.mark.parametrize("options", [(), ("--property", "typhus-a", "--base", "soderhamn-2024")])
def test_half_a_command_is_refused(options, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["export", "ut.xlsx", *options])
    assert "error: give" in capsys.readouterr().err


def test_a_proposal_of_format_1_keeps_its_figures_when_it_is_computed_anew(path):
    """It rounded as printed, compounded its changes, and repeated those in percent each year."""
    data = json.loads(FROZEN.read_bytes())
    data["tariffs"][0]["usage"]["charges"][1]["incl"] = "25"
    data["tariffs"].append(data["tariffs"][1] | {"id": "provby-2024-forslag-year-2", "year": 2026})
    changes = [{"fee": "usage", "percent": "10"}, {"category": "volume", "percent": "5"}]
    data["proposals"][0] |= {"years": 2, "changes": changes}
    path.write_text(json.dumps(data))
    write_study(read_study(path), path)
    study = recomputed(read_study(path))
    years = map(study.tariff, study.proposals[0].tariff_ids)
    # 25 → 28 → 29, and then → 32 → 34.
    assert [[c.incl for c in tariff.usage.charges] for tariff in years] == [[2200, 29], [2420, 34]]
