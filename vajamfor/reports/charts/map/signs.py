"""The map's colours, patterns and marks."""

from enum import Enum, auto
from functools import lru_cache

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from vajamfor.qt.theme import PRINT, Theme

# Each ramp darkens steadily, so that it can be read without telling hues apart.
_AMOUNTS = ("#eef2bd", "#a8d9b4", "#58b3c0", "#2f7fb8", "#2b4696")
_LOWER = ("#e4eff7", "#a3cbe5", "#5199cb", "#1c5c9e")
_HIGHER = ("#fdefd5", "#fac27c", "#e68433", "#a3430b")
_NO_DIFFERENCE = "#d4d4d4"
_SPACING = 5


class Pattern(Enum):
    LACKING = auto()
    """Dots on the background."""
    UNDETERMINED = auto()
    """A net on the background."""
    STRIPED = auto()
    """Stripes over the class's colour."""


@lru_cache(maxsize=128)
def colour_of(shade: float, is_diverging: bool) -> QColor:
    if is_diverging and not shade:
        return QColor(_NO_DIFFERENCE)
    ramp = (_LOWER if shade < 0 else _HIGHER) if is_diverging else _AMOUNTS
    position = abs(shade) * (len(ramp) - 1)
    step = min(int(position), len(ramp) - 2)
    return Theme(QColor(ramp[step]), PRINT.ink).tint(QColor(ramp[step + 1]), position - step)


def paint_pattern(painter: QPainter, path: QPainterPath, pattern: Pattern, theme: Theme) -> None:
    """With lines of its own, since Qt's pattern brushes are pixels and blur on paper."""
    box = path.boundingRect()
    left, right, top, bottom = int(box.left()), int(box.right()), box.top(), box.bottom()
    height = bottom - top
    starts = range(left - int(height), right + _SPACING, _SPACING + 1)
    rising = [QLineF(x, bottom, x + height, top) for x in starts]
    painter.save()
    painter.setClipPath(path, Qt.ClipOperation.IntersectClip)
    if pattern is Pattern.LACKING:
        dots = QPen(theme.tint(theme.ink, 0.42), 1.25, c=Qt.PenCapStyle.RoundCap)
        dots.setDashPattern([0.01, _SPACING / 1.25 - 0.01])
        painter.setPen(dots)
        rows = range(int(top) + 2, int(bottom) + 1, _SPACING)
        painter.drawLines([QLineF(left + 2.5, y + 0.5, right + 1, y + 0.5) for y in rows])
    elif pattern is Pattern.UNDETERMINED:
        painter.setPen(QPen(theme.tint(theme.ink, 0.6), 0.7))
        painter.drawLines([*rising, *(QLineF(x, top, x + height, bottom) for x in starts)])
    else:
        # A dark line beside a light one shows on every class.
        for colour, shift in ((PRINT.paper, 0), (PRINT.muted, 1.2)):
            painter.setPen(QPen(colour, 0.9))
            painter.drawLines([line.translated(shift, 0) for line in rising])
    painter.restore()


def border(theme: Theme, *, is_faint: bool = False) -> QPen:
    is_dark = theme.paper.lightness() < theme.ink.lightness()
    strength = 0.3 if is_faint else 0.4 if is_dark else 0.55
    return QPen(theme.tint(theme.ink, strength), 0.6, j=Qt.PenJoinStyle.RoundJoin)


def paint_outline(painter: QPainter, path: QPainterPath, width: float) -> None:
    """Dark in any theme, since the map's colours and stripes are light."""
    for colour, extra in ((PRINT.paper, 1.6), (PRINT.ink, 0)):
        painter.strokePath(path, QPen(colour, width + extra, j=Qt.PenJoinStyle.RoundJoin))


def paint_tick(painter: QPainter, centre: QPointF, radius: float) -> None:
    painter.setPen(QPen(PRINT.paper, radius / 2.5))
    painter.setBrush(PRINT.ink)
    painter.drawEllipse(centre, radius, radius)
    painter.setBrush(Qt.BrushStyle.NoBrush)
