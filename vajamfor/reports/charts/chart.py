"""What every chart is: a widget that presents a study, in the colours of a theme."""

from collections.abc import Callable
from typing import NamedTuple, Self

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPaintEvent, QPalette, QPen
from PySide6.QtWidgets import QWidget

from vajamfor.model.study import Study
from vajamfor.reports.charts.qt import qt_override

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class Theme(NamedTuple):
    paper: QColor
    ink: QColor

    @classmethod
    def of(cls, palette: QPalette) -> Self:
        return cls(palette.base().color(), palette.text().color())

    @property
    def muted(self) -> QColor:
        return self.tint(self.ink, 0.68)

    @property
    def grid(self) -> QColor:
        return self.tint(self.ink, 0.12)

    @property
    def reference(self) -> QPen:
        """For a line that comes from outside the comparison."""
        return QPen(self.ink, 1, Qt.PenStyle.DashLine)

    def tint(self, colour: QColor, strength: float) -> QColor:
        """The colour, thinned with the paper's."""
        pairs = ((c.redF(), c.greenF(), c.blueF()) for c in (colour, self.paper))
        red, green, blue = (a * strength + b * (1 - strength) for a, b in zip(*pairs, strict=True))
        return QColor.fromRgbF(red, green, blue)


PRINT = Theme(QColor("white"), QColor("#1c2127"))


class Chart(QWidget):
    is_about_the_property = True

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.theme = theme
        self.title = ""
        self.notes: list[str] = []
        """What a reader must know to read it rightly."""

    def present(self, study: Study) -> None:
        raise NotImplementedError

    def draw(self, painter: QPainter) -> None:
        """As vectors, at the painter's origin and in the widget's size."""
        self.render(painter, QPoint())


class PaintedChart(Chart):
    """One that paints all of itself, on the theme's paper."""

    def __init__(self, theme: Theme) -> None:
        super().__init__(theme)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def paint(self, painter: QPainter) -> None:
        raise NotImplementedError

    @qt_override
    def paintEvent(self, _: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.theme.paper)
            self.paint(painter)


ChartMaker = Callable[[Theme], Chart]


def styled(font: QFont, scale: float = 1, *, bold: bool = False) -> QFont:
    result = QFont(font)
    result.setPointSizeF(font.pointSizeF() * scale)
    result.setBold(bold)
    return result
