"""Horizontal bars, stacked by category and starting at zero."""

from decimal import Decimal
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize
from PySide6.QtGui import QColor, QFontMetrics, QHelpEvent, QPainter
from PySide6.QtWidgets import QToolTip

from vajamfor.analysis.comparison.quotes import Quote, by_category
from vajamfor.analysis.comparison.ranking import Comparison
from vajamfor.model.study import Study
from vajamfor.model.tariffs.price_level import with_level
from vajamfor.model.terms import Category, Fee
from vajamfor.presentation.scale import Scale
from vajamfor.presentation.tables import interpreted_legend, total_cell
from vajamfor.presentation.working import note_in_words
from vajamfor.pricing.bill import is_interpreted
from vajamfor.qt.overrides import qt_override
from vajamfor.qt.text import LEFT, shortened, styled, tooltip
from vajamfor.qt.theme import Theme
from vajamfor.reports.charts.chart import PaintedChart
from vajamfor.reports.charts.legend import SWATCH, Legend, Sign, draw_swatch
from vajamfor.reports.national_mean import national_mean
from vajamfor.reports.palette import CATEGORY_COLOURS, CROWD, tariff_colours

_GAP = 6


class Bar(NamedTuple):
    label: str
    colour: str
    is_own: bool
    parts: dict[Category, Decimal]
    figure: str
    details: list[str]


class RankedBars(PaintedChart):
    """One fee under each tariff, cheapest first. Of very many, only those in colour are shown."""

    def __init__(self, theme: Theme, fee: Fee) -> None:
        super().__init__(theme)
        self.fee = fee
        self.bars: list[Bar] = []
        self.mean: tuple[Decimal, str] | None = None
        self._pitch = 1.0

    def present(self, study: Study) -> None:
        comparison = Comparison.of(study)
        ranking = comparison.rankings[self.fee]
        scale = Scale(study.view.unit, self.fee, study.property)
        colours = tariff_colours(study)
        is_crowded = study.is_crowded()
        shown = [q for q in ranking.quotes if not is_crowded or q.tariff.id in colours]

        def bar(quote: Quote) -> Bar:
            bill, tariff = quote.bill(self.fee), quote.tariff
            parts = {} if bill.total is None else by_category(bill)
            details = [f"{category.label}: {scale.text(sum)}" for category, sum in parts.items()]
            name = tariff.name_without_level  # The title states the level once.
            return Bar(
                ranking.numbered(quote, name) if is_crowded else name,
                colours.get(tariff.id, CROWD),
                tariff.id == study.own,
                parts,
                str(total_cell(bill, scale)),
                [tariff.name, *details, *map(note_in_words, bill.notes)],
            )

        title = f"{scale.fee_name}, {scale.label} {study.view.vat.label}"
        self.title = with_level(title, study.view.price_level)
        interpreted = any(is_interpreted(quote.bill(self.fee)) for quote in shown)
        self.notes = [interpreted_legend()] if interpreted else []
        before = self.bars, self.mean
        mean = national_mean(comparison, self.fee)
        self.mean = (mean.total, f"{mean.label}: {scale.figure(mean.total)}") if mean else None
        self.bars = [bar(quote) for quote in shown]
        if len(before[0]) != len(self.bars):
            self.updateGeometry()
        if before != (self.bars, self.mean):
            self.update()

    @qt_override
    def sizeHint(self) -> QSize:
        lines = min(2.3 * len(self.bars), 1.2 * len(self.bars) + 5) + 2
        return QSize(460, round(lines * self.fontMetrics().height()))

    @qt_override
    def minimumSizeHint(self) -> QSize:
        return QSize(260, (len(self.bars) + 3) * self.fontMetrics().height())

    @qt_override
    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            row = int(event.y() // self._pitch)
            details = self.bars[row].details if row < len(self.bars) else []
            QToolTip.showText(event.globalPos(), tooltip(details), self)
            return True
        return super().event(event)

    def paint(self, painter: QPainter) -> None:
        if not self.bars:
            return
        small, bold = styled(self.font(), 0.9), styled(self.font(), bold=True)
        used = [category for category in Category if any(category in b.parts for b in self.bars)]
        entries: list[tuple[Sign, str]] = [(QColor(CATEGORY_COLOURS[c]), c.label) for c in used]
        mean, mean_label = self.mean or (0, "")
        entries += [(self.theme.reference, mean_label)] if self.mean else []
        legend = Legend(entries, QFontMetrics(small), self.width())
        room = self.height() - legend.height - _GAP
        self._pitch = min(room / len(self.bars), 2.4 * self.fontMetrics().height())

        metrics = QFontMetrics(bold if any(bar.is_own for bar in self.bars) else self.font())
        widest = max(metrics.horizontalAdvance(bar.label) for bar in self.bars)
        label_width = min(widest + 1, round(self.width() * 0.5))
        names = [bar.label for bar in self.bars]
        plain, strong = (shortened(names, m, label_width) for m in (self.fontMetrics(), metrics))
        zero = SWATCH + label_width + 2 * _GAP
        figure_width = max(metrics.horizontalAdvance(bar.figure) for bar in self.bars)
        dearest = float(max(mean, *(sum(bar.parts.values()) for bar in self.bars)))
        per_krona = (self.width() - zero - figure_width - 2 * _GAP) / (dearest or 1)
        bottom = len(self.bars) * self._pitch
        mean_x = zero + float(mean) * per_krona

        for index, bar in enumerate(self.bars):
            row = QRectF(0, index * self._pitch, self.width(), self._pitch)
            draw_swatch(painter, 0, row.center().y(), QColor(bar.colour))
            painter.setFont(bold if bar.is_own else self.font())
            painter.setPen(self.theme.ink)
            label = (strong if bar.is_own else plain)[bar.label]
            painter.drawText(row.adjusted(SWATCH + _GAP, 0, 0, 0), LEFT, label)
            end = self._paint_stack(painter, bar, row.adjusted(zero, 0, 0, 0), per_krona)
            figure = painter.boundingRect(row.adjusted(end + _GAP, 0, 0, 0), LEFT, bar.figure)
            painter.drawText(figure, LEFT, bar.figure)
            if self.mean:
                # The line is left out where it would cross a figure.
                is_crossed = figure.left() - 2 < mean_x < figure.right() + 2
                gap = [figure.top() - 3, figure.bottom() + 3] if is_crossed else []
                ends = [QPointF(mean_x, y) for y in (row.top(), *gap, row.bottom() - 2)]
                painter.setPen(self.theme.reference)
                for top, foot in zip(ends[::2], ends[1::2], strict=True):
                    if foot.y() > top.y():
                        painter.drawLine(top, foot)

        painter.setPen(self.theme.muted)
        painter.drawLine(QPointF(zero - 1, 0), QPointF(zero - 1, bottom))
        painter.setFont(small)
        legend.draw(painter, QPointF(0, bottom + _GAP))

    def _paint_stack(self, painter: QPainter, bar: Bar, row: QRectF, per_krona: float) -> float:
        x, margin = row.left(), row.height() * 0.17
        for category, amount in bar.parts.items():
            width = float(amount) * per_krona
            part = QRectF(x, row.top() + margin, max(width - 1, 0.5), row.height() - 2 * margin)
            painter.fillRect(part, QColor(CATEGORY_COLOURS[category]))
            x += width
        return x
