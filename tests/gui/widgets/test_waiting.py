import time
from concurrent.futures import CancelledError
from threading import Event

import pytest
from PySide6.QtCore import QEvent, QTimer
from PySide6.QtWidgets import QApplication, QDialog

from tests.crowd import crowd
from tests.gui import driving as user
from vajamfor.files.errors import InputError
from vajamfor.files.home.library import own_paths, save_own
from vajamfor.gui.widgets.waiting import Cancelled, ProgressDialog, wait_for
from vajamfor.progress import part, steps, watching
from vajamfor.qt.main_thread import in_main_thread, is_main_thread
from vajamfor.reports import workbook


def at_the_progress_bar(window, act):
    def look():
        if isinstance(dialog := QApplication.activeModalWidget(), ProgressDialog):
            timer.stop()
            act(dialog)

    timer = QTimer(window, interval=5, timeout=look)
    timer.start()


def until_cancelled(*_):
    for _ in steps(range(6_000)):
        time.sleep(0.005)
    pytest.fail("The work was never cancelled.")


def test_the_result_and_the_fault_reach_the_caller(window):
    def refuse():
        raise InputError("a.csv", "empty")

    assert wait_for("Working", lambda: (is_main_thread(), 6 * 7)) == (False, 42)
    with pytest.raises(InputError, match="empty"):
        wait_for("Working", refuse)


def test_the_bar_shows_how_much_is_done(window):
    seen, values = Event(), []

    def work():
        with part(0.25):
            pass
        with part(1):
            return seen.wait(30)

    at_the_progress_bar(window, lambda dialog: (values.append(dialog.bar.value()), seen.set()))
    assert wait_for("Working", work)
    assert values == [25]
    assert not user.shown(ProgressDialog)


@pytest.mark.parametrize("work", [until_cancelled, in_main_thread(until_cancelled)])
def test_escape_stops_the_work_in_either_thread(window, work):
    at_the_progress_bar(window, lambda dialog: user.press(dialog, "Escape"))
    with pytest.raises(Cancelled):
        wait_for("Working", work)


def test_a_cancelled_export_writes_no_file_and_says_nothing(window, tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "workbook", until_cancelled)
    at_the_progress_bar(window, lambda dialog: user.click(dialog.cancel_button))
    user.pick(window, "Export to Excel")
    user.name_file(tmp_path / "a.xlsx")
    assert not (tmp_path / "a.xlsx").exists()
    assert not QApplication.activeModalWidget()


def test_a_cancelled_import_takes_back_the_files_that_it_has_written():
    def stop_after_two(_):
        if len(own_paths()) == 2:
            raise CancelledError

    with watching(stop_after_two), pytest.raises(CancelledError):
        save_own(*crowd(5))
    assert not own_paths()


def test_the_progress_bar_outlives_a_closed_dialog_that_is_still_active(window, monkeypatch):
    """A window manager may take a while to give the focus back after a file has been chosen."""
    closed = QDialog(window)
    monkeypatch.setattr(QApplication, "activeWindow", lambda: closed)

    def cancel(dialog):
        closed.deleteLater()
        QApplication.sendPostedEvents(closed, QEvent.Type.DeferredDelete)
        user.click(dialog.cancel_button)

    at_the_progress_bar(window, cancel)
    with pytest.raises(Cancelled):
        wait_for("Working", until_cancelled)
