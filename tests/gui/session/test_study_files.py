import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QFileDialog, QMessageBox

from tests.files.test_studies import FROZEN, fees, frozen_data
from tests.gui import driving as user
from tests.samples import flat_rate, house
from vajamfor.analysis.proposals.making import new_proposal, proposing
from vajamfor.files.home.library import own_paths, save_own
from vajamfor.files.home.preferences import Preferences, home, read_preferences, write_preferences
from vajamfor.files.home.recent import recent_paths
from vajamfor.files.studies import read_study
from vajamfor.files.tariffs import read_tariff
from vajamfor.gui.compare.tabs import TABS
from vajamfor.gui.editor.editor import Editor
from vajamfor.gui.session.corrections import CorrectionsDialog
from vajamfor.gui.window import Window


@pytest.fixture
def path(tmp_path):
    (folder := tmp_path / "Från nämnden").mkdir()
    return Path(shutil.copy(FROZEN, folder / "Taxa & höjning.vajamfor"))


@pytest.fixture
def quick_autosave(monkeypatch):
    monkeypatch.setattr("vajamfor.gui.session.recovery.PAUSE_IN_MILLISECONDS", 0)


def open_file(window, path):
    user.press(window, "Ctrl+O")
    user.name_file(path)
    keep_the_studys_tariffs()
    return window


def keep_the_studys_tariffs():
    """The sample's Söderhamn is made up, so it differs from the bundled one."""
    if dialog := user.shown(CorrectionsDialog):
        user.click(dialog.close_button)


def consume(window, volume):
    user.type_into(window.workspace.property_panel.form.fields["consumption"], str(volume))


def copies():
    return list(home().glob("recovery/*.json"))


def test_a_study_is_saved_and_found_again_among_the_recent_files(start, tmp_path):
    consume(window := start(), 200)
    assert window.windowTitle() == "vajamfor"
    user.press(window, "Ctrl+S")
    user.name_file(tmp_path / "Höstens taxa v1.2")
    assert window.windowTitle() == "Höstens taxa v1.2 – vajamfor"
    consume(window, 100)
    assert window.windowTitle() == "Höstens taxa v1.2* – vajamfor"
    user.press(window, "Ctrl+Z")
    assert "*" not in window.windowTitle()

    user.pick(window := start(), "1  Höstens taxa")
    assert user.overview_row(window, "Söderhamn 2024")[1] == "11 301"  # 6 431 + 200 × 24,35
    assert not window.store.can_undo


def test_a_vanished_recent_file_is_named_and_leaves_the_list(start, path):
    open_file(start(), path)
    path.unlink()
    user.pick(start(), "1  Taxa")
    assert path.name in user.answer()
    assert recent_paths() == []


def test_someone_who_has_only_looked_around_is_not_asked(window):
    consume(window, 200)
    user.click_tariff(window, "Söderhamn 2024")
    user.press(window, "Ctrl+Q")
    assert not window.isVisible()


def test_customers_are_work_to_ask_about(window):
    counts = [{"count": 40, "property": house()}]
    window.store.change(window.store.value.with_customers(counts=counts))
    assert window.windowTitle() == "Untitled study* – vajamfor"
    user.press(window, "Ctrl+Q")
    user.answer("Discard")
    assert not window.isVisible()


def test_a_proposal_is_saved_on_the_way_out(window, tmp_path):
    study = window.store.value
    window.store.change(proposing(study, new_proposal(study, study.tariff("soderhamn-2024"))))
    user.press(window, "Ctrl+Q")
    assert "Untitled study" in user.answer("Save")
    user.press(user.shown(QFileDialog), "Esc")
    assert window.isVisible()
    user.press(window, "Ctrl+Q")
    user.answer("Save")
    user.name_file(tmp_path / "plan")
    assert not window.isVisible()
    assert read_study(tmp_path / "plan.vajamfor").proposals[0].base == "soderhamn-2024"


@pytest.mark.parametrize(
    ("answer", "shown", "saved"), [("Save", 150, 99), ("Discard", 150, 120), ("Cancel", 99, 120)]
)
def test_a_new_study_asks_about_changes(window, path, answer, shown, saved):
    consume(open_file(window, path), 99)
    user.press(window, "Ctrl+N")
    assert "Taxa & höjning" in user.answer(answer)
    assert window.store.value.property.consumption == shown
    assert read_study(path).property.consumption == saved


def test_work_stays_when_its_folder_has_vanished(window, path):
    consume(open_file(window, path), 99)
    shutil.rmtree(path.parent)
    user.press(window, "Ctrl+Q")
    user.answer("Save")
    assert "the folder does not exist" in user.answer()
    assert window.isVisible()
    path.parent.mkdir()
    user.press(window, "Ctrl+S")
    assert read_study(path).property.consumption == 99


def test_a_newer_file_leaves_the_open_study_as_it_is(window, path):
    path.write_text('{"format": 3}')
    before = window.store.value
    open_file(window, path)
    assert "newer version" in user.answer()
    assert (window.store.value, window.store.path) == (before, None)


def test_someone_elses_study_leaves_the_settings_alone(start, path):
    indices = {"KPI": {"2025-01": 415}, "E84": {"2024-01": 100}}
    mine = Preferences(own="bollebygd-2024", properties=[house(name="Skolan")], indices=indices)
    write_preferences(mine)
    window = open_file(start(), path)
    assert window.store.value.indices["KPI"]["2025-01"] == 420
    assert window.store.value.saved_properties == mine.properties
    user.click_tariff(window, "Provby 2024")
    user.press(window, "Ctrl+S")
    assert read_preferences() == mine
    user.press(window, "Ctrl+N")
    assert window.store.value.own == "bollebygd-2024"
    assert read_preferences() == mine


def edit(window, name, **changes):
    user.click_tariff(window, name, "name")
    user.pick(window, "Edit…")
    editor = user.shown(Editor)
    editor.store.change(editor.store.value | changes)
    user.click(editor.save)


def test_a_studys_tariff_is_never_taken_for_ones_own_of_the_same_id(start, path):
    save_own(mine := flat_rate("Provby", 777, id="provby-2024"))
    window = open_file(start(), path)
    edit(window, "Provby 2024", utility="Studiens")
    assert read_tariff(own_paths()["provby-2024"]) == mine
    user.click_tariff(window, "Provby 2024", "name")
    user.pick(window, "Remove…")
    assert "from the study?" in user.answer("Cancel")

    edit(window, "Provby 2024 (2)", utility="Min")
    assert read_tariff(own_paths()["provby-2024"]) == mine.but(utility="Min")
    shown = fees(window.store.value)
    assert (shown["provby-2024"], shown["provby-2024-2"]) == (4_940, 777)


def test_ids_that_lead_nowhere_do_no_harm(window, path):
    loose = {
        "own": "bollebygd-2024",
        "picked": {"borta": 0, "provby-2024": 1, "soderhamn-2024": 1},
        "decision": {"base": "bollebygd-2024", "proposal": "borta"},
        "proposals": [{"id": "borta", "base": "provby-2024", "year": 2025}],
        "view": {"difference": ["borta", "provby-2024"], "ends": {"borta": 5}},
    }
    path.write_text(json.dumps(frozen_data() | loose))
    open_file(window, path)
    for title in TABS:
        user.open_tab(window, str(title))
    assert user.overview_row(window, "Provby 2024")[1] == "4 940"
    assert (window.store.value.own, window.store.value.decision) == (None, None)


CRASHING = """
import os, sys
from pathlib import Path
from PySide6.QtWidgets import QApplication
from vajamfor.files.home.preferences import home
from vajamfor.gui.session import recovery
from vajamfor.gui.window import Window

recovery.PAUSE_IN_MILLISECONDS = 0
application, window = QApplication(), Window()
window.files.open([Path(sys.argv[1])])
study = window.store.value
window.store.change(study.but(property=study.property.but(consumption=99)))
application.processEvents()
os._exit(0)
"""


def test_changes_are_offered_after_a_crash_until_they_are_saved(start, path):
    subprocess.run([sys.executable, "-c", CRASHING, path], check=True)
    start()
    assert "not closed properly" in user.answer("Cancel")
    window = start()
    user.answer("Recover")
    keep_the_studys_tariffs()
    assert window.windowTitle() == "Taxa & höjning* – vajamfor"
    assert (len(copies()), read_study(path).property.consumption) == (1, 120)
    user.press(window, "Ctrl+S")
    assert (copies(), read_study(path).property.consumption) == ([], 99)


def test_a_damaged_recovery_copy_is_named_and_can_be_discarded(start):
    (home() / "recovery").mkdir(parents=True)
    (home() / "recovery" / "old.json").write_text('{"format": 1')
    start()
    user.answer("Recover")
    assert "old.json" in user.answer()
    start()
    user.answer("Throw them away")
    assert copies() == []


def test_two_windows_keep_their_own_copies_and_leave_none(quick_autosave, start, qtbot):
    consume(first := start(), 99)
    qtbot.addWidget(second := Window())
    second.show()
    assert user.shown(QMessageBox) is None
    consume(second, 88)
    assert len(copies()) == 2
    user.press(second, "Ctrl+Q")
    assert [consumption_in(copy) for copy in copies()] == ["99"]
    user.press(first, "Ctrl+Q")
    assert list((home() / "recovery").iterdir()) == []


def consumption_in(copy):
    return json.loads(copy.read_text("utf-8"))["property"]["consumption"]


def test_a_failed_autosave_is_mentioned_without_a_dialog(quick_autosave, start):
    home().write_text("A file, where the folder should be.")
    consume(window := start(), 99)
    assert user.shown(QMessageBox) is None
    assert "No recovery copy" in window.statusBar().text.text()


@pytest.mark.parametrize(("keys", "name"), [("Ctrl+E", "år.xlsx"), ("Ctrl+P", "år.pdf")])
def test_an_export_can_be_opened_from_the_line_that_names_it(
    window, tmp_path, monkeypatch, keys, name
):
    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: not opened.append(url))
    user.press(window, keys)
    user.name_file(tmp_path / "år")
    line = window.statusBar()
    assert (line.isVisible(), line.text.text()) == (True, f"Saved {name}")
    user.click(line.opener)
    assert [Path(url.toLocalFile()) for url in opened] == [tmp_path / name]
    assert not line.isVisible()


def test_the_line_goes_away_by_itself(window, tmp_path, monkeypatch):
    monkeypatch.setattr("vajamfor.gui.widgets.status_line.SHOWN_FOR_MILLISECONDS", 0)
    user.pick(window, "Save an empty table")
    user.name_file(tmp_path / "mall")
    line = window.statusBar()
    assert (line.isVisible(), line.text.text()) == (False, "Saved mall.xlsx")
