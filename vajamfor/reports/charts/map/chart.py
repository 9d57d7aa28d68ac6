"""The map, with its legend beside it. The user points to read, and clicks to compare."""

from typing import NamedTuple

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPen, QPixmap
from PySide6.QtWidgets import QToolTip

from vajamfor.analysis.country.map_figures import Spot
from vajamfor.model.municipality import Municipality
from vajamfor.model.study import MOST_WITHOUT_CROWD, Study
from vajamfor.presentation.map.shown import ShownMap
from vajamfor.qt.overrides import qt_override
from vajamfor.qt.text import tooltip
from vajamfor.qt.theme import PRINT, Theme
from vajamfor.reports.charts.chart import PaintedChart
from vajamfor.reports.charts.map import signs
from vajamfor.reports.charts.map.key import Key
from vajamfor.reports.charts.map.labels import paint_labels
from vajamfor.reports.charts.map.shapes import Shapes, bounds_of
from vajamfor.reports.charts.map.signs import Pattern

_GAP = 16
_COUNTRY_HEIGHT, _ZOOMED_HEIGHT = 530, 400


class _Linework(NamedTuple):
    """All that is drawn over the colours. It seldom changes while a slider moves."""

    shapes: Shapes
    patterns: dict[Pattern, list[Municipality]]
    own: Municipality | None
    ticked: set[Municipality]


class MapChart(PaintedChart):
    clicked = Signal(object)
    """With the municipality's spot."""
    is_about_the_property = False
    """Its own notes have the property, and the notices of its tariffs and not of the ticked."""

    def __init__(self, theme: Theme) -> None:
        super().__init__(theme)
        self._shown: ShownMap | None = None
        self._ticked: set[Municipality] = set()
        self._pointed: Municipality | None = None
        self._shapes: tuple[object, Shapes] | None = None
        self._linework: tuple[object, QPixmap] | None = None
        self.setMouseTracking(True)
        self.setMinimumSize(320, 21 * self.fontMetrics().height())

    def present(self, study: Study) -> None:
        self._shown = shown = ShownMap(study)
        self.title, self.notes = shown.title, shown.notes
        # What the user has ticked is nothing to a reader on paper.
        self._ticked = set() if self.theme is PRINT else set(shown.figures.ticked)
        self._key = Key(shown, len(self._ticked), self.theme, self.font())
        self.update()

    def point_at(self, place: Municipality | None) -> None:
        if place != self._pointed:
            self._pointed = place
            self.update()

    def position_of(self, place: Municipality) -> QPointF:
        return self._fitted().centre(place)

    @qt_override
    def sizeHint(self) -> QSize:
        shown = self._shown
        is_small = shown and len(shown.spots) <= MOST_WITHOUT_CROWD
        return QSize(500, _ZOOMED_HEIGHT if is_small else _COUNTRY_HEIGHT)

    def draw(self, painter: QPainter) -> None:
        painter.save()
        self._paint(painter, is_on_screen=False)
        painter.restore()

    def paint(self, painter: QPainter) -> None:
        self._paint(painter, is_on_screen=True)

    @qt_override
    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        spot = self._spot_at(event.position())
        self.point_at(spot.municipality if spot else None)
        self.setCursor(
            Qt.CursorShape.PointingHandCursor if spot and spot.fees else Qt.CursorShape.ArrowCursor
        )
        self.setToolTip(tooltip(self._shown.reading(spot)) if spot and self._shown else "")
        QToolTip.showText(event.globalPosition().toPoint(), self.toolTip(), self)

    @qt_override
    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (
            spot := self._spot_at(event.position())
        ):
            self.clicked.emit(spot)

    @qt_override
    def leaveEvent(self, _: QEvent) -> None:
        self.point_at(None)

    def _spot_at(self, point: QPointF) -> Spot | None:
        if self._shown is None:
            return None
        place = self._fitted().at(point)
        return next((spot for spot in self._shown.spots if spot.municipality == place), None)

    def _fitted(self) -> Shapes:
        """The map is as wide as it needs, and stands with its legend in the middle."""
        assert self._shown
        places, beside = [spot.municipality for spot in self._shown.spots], self._key.width + _GAP
        wanted = (places, self.size(), beside)
        if self._shapes is None or self._shapes[0] != wanted:
            width, bounds = self.width() - beside, bounds_of(places)
            if not self._shown.is_zoomed:
                width = min(width, round(self.height() * bounds.width() / bounds.height()) + _GAP)
            room = QRectF((self.width() - beside - width) // 2, 0, width, self.height())
            self._shapes = wanted, Shapes(places, room, 12 if self._shown.is_zoomed else 3)
        return self._shapes[1]

    def _paint(self, painter: QPainter, *, is_on_screen: bool) -> None:
        if (shown := self._shown) is None:
            return
        shapes = self._fitted()
        # On screen the borders hide the colours' rough edges, and smoothing them is slow.
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, not is_on_screen)
        for spot in shown.known:
            colour = signs.colour_of(shown.class_of(spot).shade, shown.is_signed)
            painter.fillPath(shapes.paths[spot.municipality], colour)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        linework = _Linework(shapes, _patterns(shown), shown.figures.own, self._ticked)
        if is_on_screen:
            painter.drawPixmap(0, 0, self._cached(linework))
            if self._pointed and (path := shapes.paths.get(self._pointed)):
                signs.paint_outline(painter, path, 1.2)
        else:
            self._paint_linework(painter, linework)
        if shown.is_zoomed:
            paint_labels(painter, shown, shapes, self._ticked, self.theme, self.font())
        beside = QRectF(shapes.room.right() + _GAP, 0, self._key.width, self.height())
        self._key.paint(painter, beside)

    def _cached(self, linework: _Linework) -> QPixmap:
        ratio = self.devicePixelRatioF()
        if self._linework is None or self._linework[0] != (linework, ratio):
            pixmap = QPixmap(self.size() * ratio)
            pixmap.setDevicePixelRatio(ratio)
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                self._paint_linework(painter, linework)
            self._linework = (linework, ratio), pixmap
        return self._linework[1]

    def _paint_linework(self, painter: QPainter, linework: _Linework) -> None:
        shapes, theme = linework.shapes, self.theme
        painter.save()
        painter.setClipRect(shapes.room)
        for path in shapes.around:
            painter.fillPath(path, theme.tint(theme.ink, 0.06))
            painter.strokePath(path, QPen(theme.paper, 1))
        for pattern, places in linework.patterns.items():
            if places:
                signs.paint_pattern(painter, shapes.joined(places), pattern, theme)
        is_zoomed = bool(self._shown and self._shown.is_zoomed)
        # With few tariffs at hand, the empty country must not drown them.
        faint = set() if is_zoomed else set(linework.patterns[Pattern.LACKING])
        for place in sorted(shapes.paths, key=lambda place: place not in faint):
            painter.strokePath(shapes.paths[place], signs.border(theme, is_faint=place in faint))
        if linework.own and (own := shapes.paths.get(linework.own)):
            signs.paint_outline(painter, own, 2.2 if is_zoomed else 1.6)
        is_crowd = len(linework.ticked) > MOST_WITHOUT_CROWD
        for place in sorted(linework.ticked):
            signs.paint_tick(
                painter, shapes.centre(place), 3 if is_zoomed else 1.2 if is_crowd else 2.2
            )
        painter.restore()


def _patterns(shown: ShownMap) -> dict[Pattern, list[Municipality]]:
    unknown = [spot for spot in shown.spots if spot.value is None]
    return {
        Pattern.LACKING: [spot.municipality for spot in unknown if not spot.fees],
        Pattern.UNDETERMINED: [spot.municipality for spot in unknown if spot.fees],
        Pattern.STRIPED: [spot.municipality for spot in shown.striped],
    }
