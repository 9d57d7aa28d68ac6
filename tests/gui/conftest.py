from functools import cache

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from tests.gui.driving import settle
from vajamfor.bundled import bundled
from vajamfor.files.tariffs import read_tariff
from vajamfor.gui.window import Window

read_once = cache(read_tariff)


def read_bundled_once(path):
    """Reading them anew would take most of the time that a window takes to start."""
    return read_once(path) if path.parent == bundled("tariffs") else read_tariff(path)


@pytest.fixture
def start(qtbot, monkeypatch):
    """Starts the program, and may be called again to restart it."""
    monkeypatch.setattr("vajamfor.files.tariffs.read_tariff", read_bundled_once)
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    windows = []

    def end():
        for widget in QApplication.topLevelWidgets():
            widget.hide()
        while windows:
            (window := windows.pop()).files.recovery.discard()
            window.deleteLater()
        settle()

    def start():
        end()
        windows.append(window := Window())
        window.showNormal()
        window.resize(1366, 730)
        qtbot.waitExposed(window)
        settle()
        return window

    yield start
    end()


@pytest.fixture
def window(start):
    return start()


@pytest.fixture
def form(window):
    return window.workspace.property_panel.form
