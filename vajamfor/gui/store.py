"""One immutable value, changed in one place and announced by one signal."""

from collections import deque
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from vajamfor.model.study import Study
from vajamfor.reports.charts.qt import qt_override

_Value = TypeVar("_Value")
_MOST_STEPS = 500


class Store(QObject, Generic[_Value]):
    changed = Signal()

    def __init__(self, value: _Value) -> None:
        super().__init__()
        self.value = value
        self._earlier: deque[_Value] = deque(maxlen=_MOST_STEPS)
        self._later: deque[_Value] = deque()
        self._is_dragging = False

    @property
    def can_undo(self) -> bool:
        return bool(self._earlier)

    @property
    def can_redo(self) -> bool:
        return bool(self._later)

    def change(self, value: _Value, *, dragging: bool = False) -> None:
        """The changes of one drag are one step to undo."""
        if value == self.value:
            return
        if not (dragging and self._is_dragging):
            self._earlier.append(self.value)
        self._later.clear()
        self._show(value, dragging)

    def end_drag(self) -> None:
        self._is_dragging = False

    def undo(self) -> None:
        if self._earlier:
            self._later.append(self.value)
            self._show(self._earlier.pop())

    def redo(self) -> None:
        if self._later:
            self._earlier.append(self.value)
            self._show(self._later.pop())

    def _show(self, value: _Value, dragging: bool = False) -> None:
        self.value = value
        self._is_dragging = dragging
        self.changed.emit()


class StudyView(QWidget):
    """A part of the window. It presents the study while it is visible, and rests while not."""

    def __init__(self, store: Store[Study]) -> None:
        super().__init__()
        self.store = store
        store.changed.connect(self._refresh)

    @property
    def study(self) -> Study:
        return self.store.value

    def present(self, study: Study) -> None:
        raise NotImplementedError

    @qt_override
    def showEvent(self, _: QShowEvent) -> None:
        self.present(self.study)

    def _refresh(self) -> None:
        if self.isVisible():
            self.present(self.study)
