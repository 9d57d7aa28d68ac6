"""Colour swatches with their names, and names that must not overlap."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QBrush, QColor, QFontMetrics, QPainter

SWATCH = 10
_GAP = 5
_BETWEEN = 14


class Legend:
    """Entries that flow over as many lines as the width needs."""

    def __init__(
        self, entries: Iterable[tuple[QBrush | QColor, str]], metrics: QFontMetrics, width: float
    ) -> None:
        self._metrics = metrics
        self._placed: list[tuple[QPointF, QBrush | QColor, str]] = []
        x = y = 0
        for fill, text in entries:
            needed = SWATCH + _GAP + metrics.horizontalAdvance(text)
            if x and x + needed > width:
                x, y = 0, y + metrics.height()
            self._placed.append((QPointF(x, y), fill, text))
            x += needed + _BETWEEN
        self.height = y + metrics.height() if self._placed else 0

    def draw(self, painter: QPainter, origin: QPointF) -> None:
        for offset, fill, text in self._placed:
            corner = origin + offset
            draw_swatch(painter, corner.x(), corner.y() + self._metrics.height() / 2, fill)
            painter.drawText(corner + QPointF(SWATCH + _GAP, self._metrics.ascent()), text)


def draw_swatch(painter: QPainter, left: float, middle: float, fill: QBrush | QColor) -> None:
    painter.fillRect(QRectF(left, middle - SWATCH / 2, SWATCH, SWATCH), fill)


def spread(wanted: Sequence[float], distance: float, least: float, most: float) -> list[float]:
    """Rising positions, moved apart as little as keeps them `distance` from each other."""
    clusters: list[list[float]] = []

    def start(cluster: list[float]) -> float:
        length = (len(cluster) - 1) * distance
        return max(least, min(sum(cluster) / len(cluster) - length / 2, most - length))

    for position in wanted:
        cluster = [position]
        while clusters and start(clusters[-1]) + len(clusters[-1]) * distance > start(cluster):
            cluster = clusters.pop() + cluster
        clusters.append(cluster)
    return [start(c) + index * distance for c in clusters for index in range(len(c))]
