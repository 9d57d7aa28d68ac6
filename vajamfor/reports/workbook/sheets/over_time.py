"""A fee by year: the chart and the largest changes on one sheet, and all figures on another."""

from itertools import pairwise
from math import isclose
from typing import cast

from openpyxl.chart.axis import NumericAxis
from openpyxl.chart.marker import Marker
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties

from vajamfor.analysis.over_time.history import History
from vajamfor.language.translation import tr
from vajamfor.model.study import Study
from vajamfor.presentation.over_time.chart import FeeHistory, Role, YearLine
from vajamfor.presentation.over_time.sentences import (
    history_headline,
    history_notices,
    history_sources,
    history_title,
    next_step,
    scale_of,
)
from vajamfor.presentation.over_time.tables import (
    largest_table,
    largest_title,
    steps_table,
    years_table,
)
from vajamfor.presentation.tables import Table
from vajamfor.reports.palette import tariff_colours
from vajamfor.reports.workbook import looks
from vajamfor.reports.workbook.charts import Point, Trace, lines
from vajamfor.reports.workbook.writer import Book, ReportSheet

_HEIGHT = 400
_MOST_YEARS_NAMED = 15
_MARKER_SIZES = {Role.MEDIAN: 3, Role.NAMED: 5, Role.MEAN: 9}


def add_over_time(book: Book, study: Study) -> None:
    history = History.of(study)
    sheet = book.sheet(tr("Over time"))
    sheet.text(tr("Over time"), looks.TITLE)
    sheet.text(history_headline(history), looks.LEAD)
    if not history.has_changes:
        for text in (next_step(history), *history_notices(study)):
            sheet.text(text)
        return
    add_history_chart(book, sheet, FeeHistory(study))
    if (period := history.period) and len(period.changes) > 1:
        for rises in (True, False):
            if (table := largest_table(history, period, rises=rises)).rows:
                _add_table(sheet, largest_title(history, period, rises=rises), table)
    _add_table(sheet, tr("From each known year to the next"), steps_table(history))
    for source in history_sources(history):
        sheet.text(source, looks.SMALL)
    _add_every_year(book, history)


def add_history_chart(book: Book, sheet: ReportSheet, history: FeeHistory) -> None:
    """It has no grey lines: LibreOffice would draw them over the others, and Excel under."""
    drawn = [line for line in history.lines if line.role is not Role.CROWD]
    if not drawn:
        return
    colours = tariff_colours(history.study)
    traces = [
        Trace(
            line.name, colours.get(line.colour_id or "", looks.INK), _points(line), line.is_proposal
        )
        for line in drawn
    ]
    chart = lines(book, history.title, tr("Year"), scale_of(history.history).label, traces)
    for series, line, trace in zip(chart.series, drawn, traces, strict=True):
        colour = trace.colour.removeprefix("#")
        look = GraphicalProperties(solidFill=colour, ln=LineProperties(solidFill=colour))
        size = _MARKER_SIZES[line.role]
        series.marker = Marker("diamond" if line.role is Role.MEAN else "circle", size, look)
    years, axis = history.years, cast(NumericAxis, chart.x_axis)
    axis.scaling.min, axis.scaling.max = years[0], years[-1]
    axis.majorUnit = (years[-1] - years[0]) // _MOST_YEARS_NAMED + 1
    axis.number_format, axis.title, axis.majorGridlines = "0", None, None
    chart.y_axis.scaling.min = 0
    sheet.chart(chart, _HEIGHT)
    for note in history.notes(is_plain=True):
        sheet.text(note, looks.SMALL)


def _points(line: YearLine) -> list[Point]:
    """A break too small to be seen is closed, or LibreOffice would drop the step after it."""
    points: list[Point] = [(dot.year, dot.value) for dot in line.runs[0]]
    for (*_, end), run in pairwise(line.runs):
        if end.year != run[0].year or not isclose(end.value, run[0].value, rel_tol=0.005):
            points.append((end.year, None))
        points += [(dot.year, dot.value) for dot in run]
    return points


def _add_table(sheet: ReportSheet, title: str, table: Table) -> None:
    sheet.text(title, looks.SECTION)
    sheet.table(table, is_frozen=False)
    for note in table.footnotes:
        sheet.text(note, looks.SMALL)


def _add_every_year(book: Book, history: History) -> None:
    table = years_table(history)
    sheet = book.sheet(tr("Over time, every year"), landscape=True)
    sheet.text(history_title(history), looks.TITLE)
    sheet.table(table, with_filter=True)
    empty = tr("An empty cell is a year without a tariff.")
    for note in (*table.footnotes, empty, *history_notices(history.study)):
        sheet.text(note, looks.SMALL)
