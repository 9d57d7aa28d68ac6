"""One grid of the draft as a Qt model, with faults and warnings marked on its cells."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt
from PySide6.QtGui import QColor

from vajamfor.files.drafting.draft import Draft, get, put
from vajamfor.gui.editor.keys import Form
from vajamfor.gui.editor.sheets import GridRow, GridSpec, Slot
from vajamfor.gui.widgets.store import Store
from vajamfor.model.base import Place
from vajamfor.presentation.tables import Cell, Figure
from vajamfor.qt.names import ROOT, Index, Role
from vajamfor.qt.overrides import qt_override
from vajamfor.qt.text import tooltip

_FLAGGED = QColor(230, 159, 0, 70)
_FIXED = QColor(128, 128, 128, 22)


class GridModel(QAbstractTableModel):
    def __init__(self, store: Store[Draft], sheet: GridSpec) -> None:
        super().__init__()
        self.store = store
        self.sheet = sheet
        self.lines: list[GridRow] = list(sheet.lines(store.value))
        self.findings: Mapping[Place, str] = {}
        self.before_editing = store.value
        store.changed.connect(self.refresh)

    def refresh(self) -> None:
        lines = list(self.sheet.lines(self.store.value))
        if len(lines) != len(self.lines):
            self.beginResetModel()
            self.lines = lines
            self.endResetModel()
        elif lines:
            self.lines = lines
            self.dataChanged.emit(self.index(0, 0), self.index(len(lines) - 1, self.last_column))

    @property
    def last_column(self) -> int:
        return len(self.sheet.headings) - 1

    def slot(self, index: Index) -> Slot | None:
        cell = self.lines[index.row()].cells[index.column()] if index.isValid() else None
        return cell if isinstance(cell, Slot) else None

    def opens_details(self, index: Index) -> bool:
        return self.sheet.has_details and index.column() == self.last_column

    def text(self, index: Index) -> str:
        cell, draft = self.lines[index.row()].cells[index.column()], self.store.value
        if isinstance(cell, Slot):
            return cell.key.shown(get(draft, cell.place), cell.key.offer(draft, cell.place))
        return cell

    def cell(self, index: Index) -> Cell:
        """The cell for the clipboard. A number keeps the decimals that it was typed with."""
        slot = self.slot(index)
        if slot and isinstance(value := get(self.store.value, slot.place), Decimal):
            return Figure(value, max(-int(value.as_tuple().exponent), 0))
        return self.text(index)

    def clear(self, indexes: list[QModelIndex]) -> None:
        draft = self.store.value
        for slot in filter(None, map(self.slot, indexes)):
            draft = put(draft, slot.place, None)
        self.store.change(draft)

    @qt_override
    def revert(self) -> None:
        """Escape takes back what was typed, as in a spreadsheet."""
        self.store.change(self.before_editing, dragging=True)

    @qt_override
    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.lines)

    @qt_override
    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.sheet.headings)

    @qt_override
    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags | Qt.ItemFlag.ItemIsEditable if self.slot(index) else flags

    @qt_override
    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        is_heading = role == Role.DisplayRole and orientation == Qt.Orientation.Horizontal
        return str(self.sheet.headings[section]) if is_heading else None

    @qt_override
    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        slot = self.slot(index)
        finding = self.findings.get(slot.place, "") if slot else ""
        match role:
            case Role.DisplayRole:
                return self.text(index)
            case Role.ToolTipRole:
                return tooltip([self.text(index), finding])
            case Role.BackgroundRole:
                return _FLAGGED if finding else None if slot else _FIXED
            case Role.TextAlignmentRole if slot and slot.key.form is Form.NUMBER:
                return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return None
