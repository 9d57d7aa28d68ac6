"""How many customers' bills change by how much."""

from decimal import Decimal

from PySide6.QtCore import QPointF, QRectF, QSize
from PySide6.QtGui import QColor, QPainter, QPaintEvent

from vajamfor.analysis.impact import impact_of
from vajamfor.analysis.impact_histogram import Spread, spread_of
from vajamfor.analysis.impact_tables import impact_notes
from vajamfor.language.formats import kronor, number, percent
from vajamfor.language.translation import tr
from vajamfor.model.study import Study
from vajamfor.reports.charts.chart import Chart, Theme, styled
from vajamfor.reports.charts.qt import qt_override
from vajamfor.reports.charts.ticks import last_tick, ticks
from vajamfor.reports.palette import TARIFF_COLOURS

_GAP = 6
_MOST_TICKS = 5
_LESS, _MORE = map(QColor, TARIFF_COLOURS[:2])


class ImpactChart(Chart):
    """A histogram in kronor or in percent. It prices the study's customers if nobody has."""

    is_about_the_property = False

    def __init__(self, theme: Theme, *, in_percent: bool = False) -> None:
        super().__init__(theme)
        self._in_percent = in_percent
        self.spread: Spread | None = None
        self.captions: list[str] = []
        self.setMinimumSize(200, 120)

    def present(self, study: Study) -> None:
        impact = impact_of(study)
        self.spread = spread = spread_of(impact, in_percent=self._in_percent) if impact else None
        unit = "%" if self._in_percent else tr("kr/year with VAT")
        self.title = tr("Customers by change in the bill, {unit}", unit=unit)
        self.captions = _beside_the_bars(spread) if spread else []
        self.notes = []
        if impact:
            base, proposal = (tariff.name for tariff in impact.tariffs)
            self.notes = [tr("From {base} to {proposal}.", base=base, proposal=proposal)]
            self.notes += impact_notes(impact)
        self.update()

    @qt_override
    def sizeHint(self) -> QSize:
        return QSize(480, 260)

    @qt_override
    def paintEvent(self, _: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.theme.paper)
            painter.setFont(styled(self.font(), 0.9))
            if self.spread:
                self._paint(painter, self.spread)

    def _paint(self, painter: QPainter, spread: Spread) -> None:
        metrics, classes = painter.fontMetrics(), spread.classes
        line, width_of = metrics.height(), metrics.horizontalAdvance
        # An axis no shorter than its number of ticks has them at whole customers.
        top = last_tick(max(_MOST_TICKS, *(each.size for each in classes)), _MOST_TICKS)
        below = (1 + len(self.captions)) * line + 2 * _GAP
        area = QRectF(self.rect()).adjusted(width_of(number(top)) + 2 * _GAP, line + 8, -22, -below)
        step = classes[0].end - classes[0].start
        start, end = classes[0].start - step / 2, classes[-1].end + step / 2

        def x(value: Decimal) -> float:
            return area.left() + area.width() * float((value - start) / (end - start))

        def y(size: float) -> float:
            return area.bottom() - area.height() * size / top

        def write(text: str, centre: float, baseline: float) -> None:
            left = min(max(centre - width_of(text) / 2, 0), self.width() - width_of(text) - 2)
            painter.drawText(QPointF(left, baseline), text)

        for tick in ticks(top, _MOST_TICKS):
            painter.setPen(self.theme.grid)
            painter.drawLine(QPointF(area.left(), y(tick)), QPointF(area.right(), y(tick)))
            painter.setPen(self.theme.muted)
            centre = area.left() - _GAP - width_of(number(tick)) / 2
            write(number(tick), centre, y(tick) + metrics.ascent() / 2 - 1)
        for each in classes:
            if each.size:  # One customer among many thousands still shows.
                corner = QPointF(x(each.start) + 1, min(y(each.size), area.bottom() - 1.5))
                bar = QRectF(corner, QPointF(x(each.end), area.bottom()))
                painter.fillRect(bar, _LESS if each.start < 0 else _MORE)
        room = max(width_of(number(edge, signed=True)) for edge in (start, end)) + 2 * _GAP
        every = next((n for n in (1, 2, 5) if n * (x(step) - x(Decimal(0))) >= room), 10)
        for edge in (classes[0].start, *(each.end for each in classes)):
            if edge % (every * step) == 0:
                foot = QPointF(x(edge), area.bottom())
                painter.drawLine(foot, foot + QPointF(0, _GAP - 2))
                write(number(edge, signed=True), x(edge), area.bottom() + line + 2)
        for place, caption in enumerate(self.captions, 2):
            write(caption, area.center().x(), area.bottom() + place * line + _GAP)
        painter.setPen(self.theme.reference)
        median = x(spread.median)
        painter.drawLine(QPointF(median, area.top() - 3), QPointF(median, area.bottom()))
        write(f"{tr('Median')} {self._change(spread.median)}", median, line)

    def _change(self, value: Decimal) -> str:
        return percent(value, 1, signed=True) if self._in_percent else kronor(value, 0, signed=True)


def _beside_the_bars(spread: Spread) -> list[str]:
    lines = [tr("Unchanged: {count}", count=number(spread.unchanged))] if spread.unchanged else []
    far = [tr("{count} lower", count=number(spread.below))] if spread.below else []
    far += [tr("{count} higher", count=number(spread.above))] if spread.above else []
    return lines + ([tr("Off the scale: {parts}", parts=", ".join(far))] if far else [])
