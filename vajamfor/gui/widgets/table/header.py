"""The headings of a table of results, which wrap in a narrow column."""

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QHeaderView

from vajamfor.gui.widgets.table.layout import Ruler
from vajamfor.gui.widgets.table.model import TableModel
from vajamfor.language.formats import NBSP
from vajamfor.qt.overrides import qt_override
from vajamfor.qt.theme import Theme

PADDING = 7
"""The padding left of a heading or cell. The right has twice as much, for an arrow or a mark."""
_ABOVE_AND_BELOW = 3


class TableHeader(QHeaderView):
    def __init__(self, model: TableModel, ruler: Ruler) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._model, self._ruler = model, ruler
        self.setSectionsClickable(True)
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)  # The table sets the widths.
        self.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setStyleSheet("QHeaderView { background: palette(base) }")

    def text(self, column: int) -> str:
        return self._model.table.headings[column].replace(" %", f"{NBSP}%")

    @qt_override
    def sizeHint(self) -> QSize:
        heights = (
            self._ruler.size(self.text(column), self.sectionSize(column) - 3 * PADDING).height()
            for column in range(len(self._model.table.headings))
        )
        return QSize(0, max(heights, default=0) + 2 * _ABOVE_AND_BELOW + 1)

    @qt_override
    def paintSection(self, painter: QPainter, box: QRect, column: int) -> None:
        theme = Theme.of(palette := self.palette())
        painter.fillRect(box, palette.base())
        painter.fillRect(box.left(), box.bottom(), box.width(), 1, theme.tint(theme.ink, 0.3))
        room = box.adjusted(PADDING, 0, -2 * PADDING, -_ABOVE_AND_BELOW - 1)
        alignment = self._model.alignment(column) | Qt.AlignmentFlag.AlignBottom
        painter.setFont(self._ruler.font)
        painter.setPen(palette.text().color())
        painter.drawText(room, alignment | Qt.TextFlag.TextWordWrap, self.text(column))
        if self.isSortIndicatorShown() and column == self.sortIndicatorSection():
            middle = room.bottomRight() + QPoint(PADDING, -self.fontMetrics().height() // 2)
            tip = -2 if self.sortIndicatorOrder() == Qt.SortOrder.AscendingOrder else 2
            painter.setBrush(palette.text())
            painter.drawPolygon([middle + QPoint(*at) for at in ((-4, -tip), (4, -tip), (0, tip))])
