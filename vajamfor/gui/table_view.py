"""A table of results that pastes into Excel as numbers."""

from collections.abc import Mapping
from functools import lru_cache

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QResizeEvent
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from vajamfor.analysis.tables import INTERPRETED_MARK, Cell, Figure, Table
from vajamfor.gui.copying import rows_and_columns, to_clipboard
from vajamfor.gui.qt_names import Index, Keys
from vajamfor.gui.table_model import TableModel
from vajamfor.gui.widgets import add_action, softly_selecting
from vajamfor.language.translation import tr
from vajamfor.reports.charts.chart import LEFT, RIGHT, Theme, styled
from vajamfor.reports.charts.legend import SWATCH, draw_swatch
from vajamfor.reports.charts.qt import qt_override

_PADDING = 7
_SELECTED = QStyle.StateFlag.State_Selected
_WIDEST_COLUMN = 340
_NARROWEST_NAMES = 170
_ROWS_TO_MEASURE = 40
_SMALL_PRINT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignTop | Qt.TextFlag.TextWordWrap


class TableView(QTableView):
    def __init__(self, name: str, *, sortable: bool = False) -> None:
        super().__init__()
        self.results = TableModel()
        self._cells = _CellPainter(self.results, self.font(), Theme.of(self.palette()))
        self._needed: list[int] = []
        self._followed: int | None = None
        self.setModel(self.results)
        self.setItemDelegate(self._cells)
        self.setAccessibleName(name)
        self.setShowGrid(False)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setTabKeyNavigation(False)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.horizontalHeader().setStyleSheet(
            "QHeaderView { background: palette(base) }"
            "QHeaderView::section { background: palette(base); border: none;"
            " border-bottom: 1px solid palette(mid); padding: 3px 12px 3px 4px }"
        )
        self.setSortingEnabled(sortable)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        add_action(self, tr("Copy"), self.copy, Keys.Copy)
        add_action(self, tr("Copy the whole table"), self.copy_all)

    def show_table(self, table: Table, colours: Mapping[str, str] | None = None) -> None:
        if self._cells.colours != (colours := colours or {}):
            self._cells.colours = colours
            self.viewport().update()
        is_new = table.headings != self.results.table.headings
        if len(table.rows) != len(self.results.rows):
            self.updateGeometry()
        self.results.show_table(table)
        needed = self._measure_columns()
        # Columns only grow, so that they stand still while a slider moves.
        self._needed = needed if is_new else list(map(max, needed, self._needed))
        self._fit()

    def follow(self, tariff_id: str | None) -> None:
        """Scrolls to the tariff's row, whenever that has moved."""
        rows = enumerate(self.results.rows if tariff_id else [])
        row = next((index for index, row in rows if row.tariff_id == tariff_id), None)
        if row != self._followed:
            self._followed = row
            self._scroll_to_followed()

    def copy(self) -> None:
        """The selected cells. All of them or none is the whole table, with its headings."""
        selected = self.selectedIndexes()
        rows, columns = rows_and_columns(selected)
        if len(selected) in (0, self.results.rowCount() * self.results.columnCount()):
            self.copy_all()
        else:
            to_clipboard([[self.results.rows[r].cells[c] for c in columns] for r in rows])

    def copy_all(self) -> None:
        headings: list[Cell] = [" ".join(text.split()) for text in self.results.table.headings]
        rows = self.results.rows
        if any(row.notes for row in rows):
            noted = ([*row.cells, " ".join(row.notes)] for row in rows)
            to_clipboard([[*headings, tr("Notes")], *noted])
        else:
            to_clipboard([headings, *(row.cells for row in rows)])

    @qt_override
    def sizeHint(self) -> QSize:
        rows = min(self.results.rowCount(), 9) * self.verticalHeader().defaultSectionSize()
        return QSize(400, self.horizontalHeader().sizeHint().height() + rows + 4)

    @qt_override
    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()
        self._scroll_to_followed()

    def _scroll_to_followed(self) -> None:
        if self._followed is not None:
            self.updateGeometries()
            height = self.verticalHeader().defaultSectionSize()
            above = (self.viewport().height() // height - 1) // 2
            self.verticalScrollBar().setValue((self._followed - max(above, 0)) * height)

    def _measure_columns(self) -> list[int]:
        bold, headings = self._cells.bold, self.results.table.headings
        rows = [row for row in self.results.rows if not row.is_detail]
        has_details = len(rows) < len(self.results.rows)
        sample = rows[: _ROWS_TO_MEASURE // 2] + rows[_ROWS_TO_MEASURE // 2 :][-_ROWS_TO_MEASURE:]
        swatch = SWATCH + _PADDING if self._cells.colours else 0
        widths = []
        for column, heading in enumerate(headings):
            measured = sample if column else rows  # Names are quick to measure, and vary.
            longest = max((str(row.cells[column]) for row in measured), key=len, default="")
            width = _size(bold, longest).width() + (0 if column else swatch)
            width = max(width, _size(self.font(), heading).width() + 4) + 3 * _PADDING
            widths.append(max(width, 165) if has_details and column else width)
        return [min(width, _WIDEST_COLUMN) for width in widths]

    def _fit(self) -> None:
        """Spare room is shared among the columns, and small print gets the height that it needs."""
        spare = max(self.viewport().width() - sum(self._needed), 0) // max(len(self._needed) - 1, 1)
        widths = [width + (spare if column else 0) for column, width in enumerate(self._needed)]
        if widths:  # A long name is shortened before a figure is pushed out of sight.
            left = self.viewport().width() - sum(widths[1:])
            widths[0] = min(widths[0], max(left, _NARROWEST_NAMES))
        for column, width in enumerate(widths):
            self.setColumnWidth(column, width)
        if widths and any(row.is_detail for row in self.results.rows):
            for index, row in enumerate(self.results.rows):
                height = self.verticalHeader().defaultSectionSize()
                if row.is_detail:
                    cells = zip(row.cells, widths, strict=False)
                    small = self._cells.small
                    height = max(_size(small, str(c), w - 3 * _PADDING).height() for c, w in cells)
                self.setRowHeight(index, height + (_PADDING if row.is_detail else 0))


class _CellPainter(QStyledItemDelegate):
    """Paints a cell in one call, where Qt's delegate would ask the model seven times."""

    def __init__(self, model: TableModel, font: QFont, theme: Theme) -> None:
        super().__init__(model)
        self.colours: Mapping[str, str] = {}
        self.plain, self.bold, self.small = font, styled(font, bold=True), styled(font, 0.9)
        self._model = model
        self._ink, self._muted, self._rule = theme.ink, theme.muted, theme.grid
        self._selection = softly_selecting(QApplication.palette()).highlight().color()
        self._mark = QFontMetrics(font).horizontalAdvance(INTERPRETED_MARK)

    @qt_override
    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        row, column, box = self._model.rows[index.row()], index.column(), option.rect
        cell = row.cells[column]
        if _SELECTED in option.state:
            painter.fillRect(box, self._selection)
        if not row.is_detail and index.row():
            painter.fillRect(box.left(), box.top(), box.width(), 1, self._rule)
        if cell == "":
            return
        # The mark hangs outside the figures, so that their digits line up.
        hanging = self._mark if isinstance(cell, Figure) and cell.interpreted else 0
        box = box.adjusted(_PADDING, 0, hanging - 2 * _PADDING, 0)
        painter.setPen(self._muted if row.is_detail else self._ink)
        painter.setFont(
            self.small if row.is_detail else self.bold if row.emphasised else self.plain
        )
        if row.is_detail:
            painter.drawText(box, _SMALL_PRINT, str(cell))
            return
        if not column and row.tariff_id and self.colours:
            if colour := self.colours.get(row.tariff_id):
                draw_swatch(painter, box.left(), box.center().y() + 1, QColor(colour))
            box.adjust(SWATCH + _PADDING, 0, 0, 0)
        text = str(cell)
        if isinstance(cell, str):
            text = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, box.width())
        painter.drawText(box, RIGHT if self._model.numeric[column] else LEFT, text)


@lru_cache(maxsize=4_096)
def _size(font: QFont, text: str, width: int = 10_000) -> QSize:
    return QFontMetrics(font).boundingRect(0, 0, width, 0, _SMALL_PRINT, text).size()
