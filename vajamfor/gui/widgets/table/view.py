"""A table of results that pastes into Excel as numbers."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import accumulate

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

from vajamfor.gui.widgets.builders import add_action, softly_selecting
from vajamfor.gui.widgets.copying import rows_and_columns, to_clipboard
from vajamfor.gui.widgets.table.header import PADDING, TableHeader
from vajamfor.gui.widgets.table.layout import Ruler, Widths, share
from vajamfor.gui.widgets.table.model import TableModel
from vajamfor.language.translation import tr
from vajamfor.presentation.tables import INTERPRETED_MARK, Cell, Figure, Row, Table
from vajamfor.qt.names import Index, Keys
from vajamfor.qt.overrides import qt_override
from vajamfor.qt.text import LEFT, RIGHT, styled
from vajamfor.qt.theme import Theme
from vajamfor.reports.charts.legend import SWATCH, draw_swatch

_SELECTED = QStyle.StateFlag.State_Selected
_WIDEST_TEXT = 48
"""In widths of a digit, as are the next two. A longer text wraps even if there is room."""
_NARROWEST_NAMES = 18
_SMALL_PRINT_WIDTH = 19
_ROWS_IN_SIGHT = 9
_FEWEST_ROWS = 3
_ROWS_TO_MEASURE = 40
_SMALL_PRINT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignTop | Qt.TextFlag.TextWordWrap


class TableView(QTableView):
    def __init__(self, name: str, *, sortable: bool = False) -> None:
        super().__init__()
        self.results = TableModel()
        self._cells = _CellPainter(self.results, self.font(), Theme.of(self.palette()))
        self._header = TableHeader(self.results, self._cells.plain)
        self._needed: list[Widths] = []
        self._widths: list[int] = []
        self._words: dict[Ruler, list[set[str]]] = {}
        """For each font, each column's cells that are no figures."""
        self._own_heights: dict[int, int] = {}
        self._followed: int | None = None
        self.setHorizontalHeader(self._header)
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
        self.setSortingEnabled(sortable)
        self._header.sortIndicatorChanged.connect(self._fit)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        add_action(self, tr("Copy"), self.copy, Keys.Copy)
        add_action(self, tr("Copy the whole table"), self.copy_all)

    def show_table(self, table: Table, colours: Mapping[str, str] | None = None) -> None:
        if self._cells.colours != (colours := colours or {}):
            self._cells.colours = colours
            self.viewport().update()
        is_new = table.headings != self.results.table.headings
        if is_new or len(table.rows) != len(self.results.rows):
            self._set_heights({})
            self._widths = []
            self.updateGeometry()
        self.results.show_table(table)
        alike: dict[Ruler, list[list[Cell]]] = defaultdict(list)
        for row in self.results.rows:
            alike[self._cells.ruler(row)].append(row.cells)
        self._words = {
            ruler: list(map(_texts_in, zip(*rows, strict=True))) for ruler, rows in alike.items()
        }
        needed = [self._measure(column) for column in range(len(table.headings))]
        # Columns only grow, so that they stand still while a slider moves.
        self._needed = needed if is_new else list(map(Widths.at_least, needed, self._needed))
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
        rows = range(min(self.results.rowCount(), _ROWS_IN_SIGHT))
        return QSize(400, self._header.sizeHint().height() + sum(map(self.rowHeight, rows)) + 4)

    @qt_override
    def minimumSizeHint(self) -> QSize:
        rows = (
            min(self.results.rowCount(), _FEWEST_ROWS) * self.verticalHeader().defaultSectionSize()
        )
        return (
            super().minimumSizeHint().expandedTo(QSize(0, self._header.sizeHint().height() + rows))
        )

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
            top = self.verticalHeader().sectionPosition(self._followed)
            self.verticalScrollBar().setValue(top - max(above, 0) * height)

    def _measure(self, column: int) -> Widths:
        words = {ruler: texts[column] for ruler, texts in self._words.items()}
        plain, bold, small = self._cells.plain, self._cells.bold, self._cells.small
        rows, digit = self.results.rows, plain.size("0").width()
        sample = rows[: _ROWS_TO_MEASURE // 2] + rows[_ROWS_TO_MEASURE // 2 :][-_ROWS_TO_MEASURE:]
        figures = (str(cell) for row in sample if isinstance(cell := row.cells[column], Figure))
        details = words.get(small, set())
        heading = [self._header.text(column)]
        wrapped = max(
            bold.widest([max(figures, key=len, default="")]),
            small.widest_word(details),
            plain.widest_word(heading),
        )
        cells = _SMALL_PRINT_WIDTH * digit if any(details) else 0
        for ruler in (plain, bold):
            texts = words.get(ruler, set())
            widest = min(ruler.widest(texts), _WIDEST_TEXT * digit)
            names = 0 if column else min(widest, _NARROWEST_NAMES * digit)
            wrapped, cells = max(wrapped, names, ruler.widest_word(texts)), max(cells, widest)
        widths = accumulate([wrapped, cells, plain.widest(heading)], max)
        return Widths(*(width + self._cells.margins(column) for width in widths))

    def _fit(self) -> None:
        """Shares the width among the columns, and makes room for the text that then wraps."""
        widths = share(self.viewport().width(), self._needed)
        if widths != self._widths:
            self._widths = widths
            for column, width in enumerate(widths):
                self.setColumnWidth(column, width)
            self.updateGeometries()  # The headings may need another height.
            self.updateGeometry()
        rooms = [self.columnWidth(c) - self._cells.margins(c) for c in range(len(widths))]
        usual = self.verticalHeader().defaultSectionSize()
        rows = [] if self._has_one_line_each(rooms, usual) else self.results.rows
        heights = enumerate(self._height(row, rooms, usual) for row in rows)
        self._set_heights({index: height for index, height in heights if height != usual})

    def _has_one_line_each(self, rooms: list[int], usual: int) -> bool:
        """It is quicker to look at each different text than at each row."""
        return self._cells.small not in self._words and all(
            ruler.size(text, room).height() + PADDING <= usual
            for ruler, columns in self._words.items()
            for texts, room in zip(columns, rooms, strict=False)
            for text in texts
        )

    def _height(self, row: Row, rooms: list[int], usual: int) -> int:
        ruler = self._cells.ruler(row)
        texts = zip(row.cells, rooms, strict=False)
        heights = (ruler.size(text, room).height() for text, room in texts if isinstance(text, str))
        height = max(heights, default=0) + PADDING
        return height if row.is_detail else max(height, usual)

    def _set_heights(self, heights: dict[int, int]) -> None:
        usual = dict.fromkeys(self._own_heights, self.verticalHeader().defaultSectionSize())
        for index, height in (usual | heights).items():
            self.setRowHeight(index, height)
        self._own_heights = heights


def _texts_in(cells: Iterable[Cell]) -> set[str]:
    return {cell for cell in cells if isinstance(cell, str)}


class _CellPainter(QStyledItemDelegate):
    """Paints a cell in one call, where Qt's delegate would ask the model seven times."""

    def __init__(self, model: TableModel, font: QFont, theme: Theme) -> None:
        super().__init__(model)
        self.colours: Mapping[str, str] = {}
        self.plain, self.bold = Ruler(font), Ruler(styled(font, bold=True))
        self.small = Ruler(styled(font, 0.9))
        self._model = model
        self._ink, self._muted, self._rule = theme.ink, theme.muted, theme.grid
        self._selection = softly_selecting(QApplication.palette()).highlight().color()
        self._mark = QFontMetrics(font).horizontalAdvance(INTERPRETED_MARK)

    def ruler(self, row: Row) -> Ruler:
        return self.small if row.is_detail else self.bold if row.emphasised else self.plain

    def margins(self, column: int) -> int:
        """The part of a column's width that text cannot use."""
        return 3 * PADDING + (SWATCH + PADDING if self.colours and not column else 0)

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
        box = box.adjusted(PADDING, 0, hanging - 2 * PADDING, 0)
        painter.setPen(self._muted if row.is_detail else self._ink)
        painter.setFont(self.ruler(row).font)
        if row.is_detail:
            painter.drawText(box, _SMALL_PRINT, str(cell))
            return
        if not column and row.tariff_id and self.colours:
            if colour := self.colours.get(row.tariff_id):
                draw_swatch(painter, box.left(), box.center().y() + 1, QColor(colour))
            box.adjust(SWATCH + PADDING, 0, 0, 0)
        alignment = RIGHT if self._model.numeric[column] else LEFT
        wrapping = Qt.TextFlag.TextWordWrap if isinstance(cell, str) else Qt.TextFlag.TextSingleLine
        painter.drawText(box, alignment | wrapping, str(cell))
