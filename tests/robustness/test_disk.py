"""A full disk, a read-only folder, a vanished file and damaged settings lose nothing."""

import errno
import os
import shutil
from pathlib import Path

import pytest

from tests.samples import flat_rate
from vajamfor.cli import main
from vajamfor.files import studies
from vajamfor.files.errors import InputError
from vajamfor.files.home.library import own_paths, remove_own, save_own
from vajamfor.files.home.preferences import Preferences, home, read_preferences, write_preferences
from vajamfor.files.properties import load_property
from vajamfor.files.tariffs import read_tariff, read_tariffs
from vajamfor.model.study import Study

TABLE = "Kommun;År;Grundavgift;Rörlig avgift\nÅby;2024;900;20\nÖby;2024;800;30\nÄlvby;2024;700;40"
COMMANDS = {
    "workbook": ["export", "jämförelse å.xlsx", "--property", "typhus-a", "--tariff", "gavle-2024"],
    "adjust": ["adjust", "gavle-2024", "--percent", "5", "--out", "förslag ett.toml"],
    "template": ["template", "tom mall å.xlsx"],
    "import": ["import", "våra taxor.csv", "--out", ".", "--replace"],
}
FAILURES = {errno.ENOSPC: "the disk is full", errno.EROFS: "save in this folder"}
OLD, NEW = (flat_rate("Åby", kronor, id="aby-2024") for kronor in (100, 200))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (folder := tmp_path / "Mina taxor på Öland").mkdir()
    (folder / "våra taxor.csv").write_text(TABLE, encoding="utf-8")
    monkeypatch.chdir(folder)
    monkeypatch.setenv("VAJAMFOR_HOME", str(folder / "Användare på VA"))
    return folder


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def break_the_disk(monkeypatch, code, after=0):
    """Permissions do not stop an administrator, so the failure is brought about in the call."""
    writes = iter(range(after))

    def fsync(descriptor):
        if next(writes, None) is None:
            os.ftruncate(descriptor, 10)
            raise OSError(code, os.strerror(code))

    monkeypatch.setattr(os, "fsync", fsync)


@pytest.mark.parametrize("code", FAILURES, ids=errno.errorcode.get)
@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_that_cannot_write_changes_nothing(folder, monkeypatch, capsys, name, code):
    for old in ("jämförelse å.xlsx", "förslag ett.toml", "aby-2024.toml"):
        Path(old).write_bytes(b"old")
    before = files_in(folder)
    with monkeypatch.context() as broken:
        break_the_disk(broken, code)
        assert main(COMMANDS[name]) == 1
    assert FAILURES[code] in capsys.readouterr().err
    assert files_in(folder) == before
    assert main(COMMANDS[name]) == 0
    assert files_in(folder) != before


def test_an_import_that_fills_the_disk_can_be_run_again(folder, monkeypatch, capsys):
    command = ["import", "våra taxor.csv", "--out", "nya år"]
    with monkeypatch.context() as broken:
        break_the_disk(broken, errno.ENOSPC, after=1)
        assert main(command) == 1
    said = capsys.readouterr()
    assert "aby-2024.toml" in said.out and "oby-2024.toml: the disk is full" in said.err
    assert [read_tariff(path).municipality for path in files_in(folder / "nya år")] == ["Åby"]
    assert main(command) == 0
    assert len(files_in(folder / "nya år")) == 3


@pytest.mark.parametrize("code", FAILURES, ids=errno.errorcode.get)
@pytest.mark.parametrize(
    "change",
    [lambda: save_own(NEW), lambda: remove_own(OLD.id), lambda: write_preferences(Preferences())],
    ids=["save", "remove", "settings"],
)
def test_own_tariffs_and_settings_stay(monkeypatch, change, code):
    save_own(OLD)
    write_preferences(settings := Preferences(own=OLD.id))
    break_the_disk(monkeypatch, code)
    with pytest.raises(InputError, match=FAILURES[code]):
        change()
    assert read_tariffs(own_paths().values()) == ([OLD], [])
    assert read_preferences() == settings


def test_a_vanished_own_tariff_is_named_and_its_folder_is_made_again():
    save_own(OLD)
    paths = own_paths()
    shutil.rmtree(home())
    (error,) = read_tariffs(paths.values())[1]
    assert str(error) == f"{paths[OLD.id]}: the file does not exist"
    with pytest.raises(InputError, match="does not exist"):
        remove_own(OLD.id)
    save_own(NEW)
    assert read_tariff(paths[NEW.id]) == NEW


def test_settings_that_are_damaged_again_do_not_replace_those_set_aside():
    home().mkdir()
    damaged = {b'{"properties": [{"name": "Skolan"', b"\0" * 500}
    for content in damaged:
        (home() / "settings.json").write_bytes(content)
        with pytest.raises(InputError, match="They are kept in"):
            read_preferences()
        write_preferences(Preferences())
    assert damaged < set(files_in(home()).values())


@pytest.mark.parametrize("limit", ["MOST_MEGABYTES", "MOST_TARIFFS"])
def test_a_study_too_large_to_open_does_not_replace_one_that_opens(folder, monkeypatch, limit):
    study = Study(property=load_property("typhus-a"))
    studies.write_study(study.adding([OLD]), path := folder / "års taxa.vajamfor")
    with monkeypatch.context() as lowered:
        lowered.setattr(studies, limit, 0)
        with pytest.raises(InputError, match=r"larger than 0 MB|at most 0 tariffs"):
            studies.write_study(study.adding([NEW]), path)
    assert studies.read_study(path).tariffs == (OLD,)
