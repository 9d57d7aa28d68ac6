import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from tests.gui.driving import settle
from vajamfor.gui.window import Window


@pytest.fixture
def start(qtbot):
    """Starts the program, and may be called again to restart it."""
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
