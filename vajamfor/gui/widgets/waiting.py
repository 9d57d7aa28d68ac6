"""Work that the user must wait for, behind a progress bar that can be cancelled."""

import gc
from collections.abc import Callable
from concurrent.futures import CancelledError
from typing import TypeVar

from PySide6.QtCore import QElapsedTimer, Qt
from PySide6.QtWidgets import QApplication, QDialog, QProgressBar, QWidget

from vajamfor.files.errors import InputError
from vajamfor.gui.widgets.builders import button, column, label, row
from vajamfor.gui.widgets.jobs import Job
from vajamfor.language.translation import tr
from vajamfor.qt.main_thread import is_main_thread, make_waiting_calls
from vajamfor.qt.overrides import qt_override

_Result = TypeVar("_Result")
_POLL_SECONDS = 0.01
_QUIET_MS = 120
"""Work that finishes within this time shows no progress bar."""


class Cancelled(InputError):
    """The user stopped the work. It ends a command as bad input does, but needs no message."""


def wait_for(text: str, work: Callable[[], _Result]) -> _Result:
    """Do the work of a `Job`, while the window repaints but takes no input.

    Work that finishes before it notices a cancellation counts as done.
    """
    clock, dialog = QElapsedTimer(), None

    def attend() -> None:
        nonlocal dialog
        if is_main_thread() and clock.hasExpired(_QUIET_MS):
            dialog = dialog or ProgressDialog(text)
            dialog.bar.setValue(int(100 * job.done))
            QApplication.processEvents()
            job.is_wanted = not dialog.is_cancelled

    clock.start()
    job = Job(work, attend)
    while job.is_alive():
        make_waiting_calls()
        gc.collect(1)  # A little at a time, or the first collection after the job is long.
        attend()
        job.join(_POLL_SECONDS)
    if dialog:
        dialog.accept()
    try:
        return job.outcome.result()
    except CancelledError as error:
        raise Cancelled(text, tr("cancelled")) from error


def _window_in_sight() -> QWidget | None:
    """A dialog that has just closed may still be active, and would delete its children."""
    window = QApplication.activeModalWidget() or QApplication.activeWindow()
    while window and not window.isVisible():
        parent = window.parentWidget()
        window = parent.window() if parent else None
    return window


class ProgressDialog(QDialog):
    def __init__(self, text: str) -> None:
        super().__init__(_window_in_sight())
        self.setWindowTitle("vajamfor")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setModal(True)
        self.is_cancelled = False
        self.bar = QProgressBar(maximum=100)
        self.bar.setAccessibleName(text)
        self.bar.setMinimumWidth(20 * self.fontMetrics().height())
        self.cancel_button = button(tr("Cancel"), self.reject)
        # The key that started the work may still be down. Escape cancels.
        self.cancel_button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.cancel_button.setAutoDefault(False)
        self.setLayout(column(label(text), row((self.bar, 1), self.cancel_button), margin=12))
        self.show()

    @qt_override
    def reject(self) -> None:
        """It stays open until the work has stopped."""
        self.is_cancelled = True
        self.cancel_button.setEnabled(False)
