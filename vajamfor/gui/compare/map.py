"""Karta: the municipalities in colour, and beside them a sentence to quote and a table."""

from typing import cast

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtWidgets import QSizePolicy

from vajamfor.analysis.country.map_figures import MapFigures, Spot, counties, showing
from vajamfor.gui.widgets.builders import (
    Headline,
    Scrolling,
    Switch,
    add_action,
    column,
    holder,
    label,
    row,
    small_print,
)
from vajamfor.gui.widgets.chart_frame import ChartFrame
from vajamfor.gui.widgets.fields import Choice
from vajamfor.gui.widgets.store import Store, StudyView
from vajamfor.gui.widgets.table.view import TableView
from vajamfor.language.translation import tr
from vajamfor.model.map_view import COUNTRY, NEIGHBOURS, MapMeasure, MapView
from vajamfor.model.study import Study
from vajamfor.model.terms import FEES
from vajamfor.presentation.description import fee_name
from vajamfor.presentation.map.headline import map_headline
from vajamfor.presentation.map.shown import ShownMap
from vajamfor.presentation.map.table import map_table
from vajamfor.presentation.tables import Row, Table
from vajamfor.reports.charts.map.chart import MapChart

_NOTE_LINES = 6


class MapTab(StudyView):
    def __init__(self, store: Store[Study]) -> None:
        super().__init__(store)
        self._view: MapView | None = None
        self.fee = Switch([fee.label for fee in FEES])
        self.fee.switched.connect(lambda position: self._show(fee=FEES[position]))
        self.measure = Choice(tr("Colour by"), MapMeasure)
        self.measure.edited.connect(lambda measure: self._show(measure=measure))
        self.since = Choice(tr("Change since"))
        self.since.edited.connect(lambda year: self._show(since=year))
        self.area = Choice(tr("Area of the map"))
        self.area.edited.connect(lambda area: self._show(area=area))

        self.frame = ChartFrame(store, MapChart)
        self.map = cast(MapChart, self.frame.chart)
        self.map.clicked.connect(self._toggle)
        self.headline = Headline()
        self.table = TableView(tr("The municipalities on the map"), sortable=True)
        self.table.setSelectionBehavior(TableView.SelectionBehavior.SelectRows)
        self.table.activated.connect(self._toggle_row)
        self.table.selectionModel().currentRowChanged.connect(self._point_at_row)
        add_action(self.table, tr("Compare, or stop comparing"), self._toggle_current, "Space")
        notes = Scrolling(self.frame.notes)
        notes.setFixedHeight(_NOTE_LINES * self.frame.notes.fontMetrics().lineSpacing() + 2)
        notes.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        notes.setAccessibleName(tr("Notes"))
        hint = small_print(tr("Point to read. Click, or press Space in the table, to compare."))

        beside = holder(column(self.headline, (self.table, 1), notes, hint, spacing=8))
        for part in (self.frame, beside):  # Their texts must not move the map.
            part.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        controls = row(self.fee, self.measure, self.since, label(tr("Zoom")), self.area, None)
        controls.insertSpacing(3, 12)
        self.setLayout(
            column(controls, (row((self.frame, 13), (beside, 12), spacing=16), 1), spacing=8)
        )

    def present(self, study: Study) -> None:
        shown = ShownMap(study)
        figures = shown.figures
        for fee, button in zip(FEES, self.fee.buttons, strict=True):
            button.setText(fee_name(fee, study.property))
            button.setChecked(fee is study.view.map.fee)
        self.measure.show_value(figures.measure)
        self.since.offer((year, tr("since {year}", year=year)) for year in figures.earlier_years)
        self.since.show_value(figures.since)
        self.since.setVisible(figures.since is not None)
        near = [(NEIGHBOURS, tr("Neighbours"))] if figures.own else []
        self.area.offer([(COUNTRY, tr("Sweden")), *near, *((name, name) for name in counties())])
        self.area.show_value(figures.area)
        self.headline.say(map_headline(shown))
        self._show_table(shown)

    def _show_table(self, shown: ShownMap) -> None:
        lacking = sum(not spot.fees for spot in shown.spots)
        # Where most of the country has no tariff, the legend's count of them says enough.
        is_sparse = not shown.is_zoomed and 2 * lacking > len(shown.spots)
        table = map_table(shown, lists_lacking=not is_sparse)
        figures, yes = shown.figures, tr("yes")
        for each in table.rows:
            spot = _spot_of(each)
            ticked = figures.ticked.get(spot.municipality, [])
            is_shown = spot.fees and spot.fees[-1].tariff.id in (tariff.id for tariff in ticked)
            each.cells.append(yes if is_shown else str(max((t.year for t in ticked), default="")))
        self.table.show_table(Table([*table.headings, tr("Ticked")], table.rows))
        if self._view != shown.study.view.map:
            self._view = shown.study.view.map
            self.table.scrollToTop()
            self.table.follow(None)
        if figures.own and not shown.is_change:  # A change's table opens on the largest rises.
            self.table.follow(figures.own.code)

    def _show(self, **changes: object) -> None:
        self.store.change(showing(self.study, **changes))

    def _toggle(self, spot: Spot) -> None:
        self.store.change(MapFigures.of(self.study).toggling(spot))

    def _toggle_row(self, index: QModelIndex) -> None:
        if index.isValid():
            self._toggle(_spot_of(self.table.results.rows[index.row()]))

    def _toggle_current(self) -> None:
        self._toggle_row(self.table.currentIndex())

    def _point_at_row(self, index: QModelIndex) -> None:
        if index.isValid():
            self.map.point_at(_spot_of(self.table.results.rows[index.row()]).municipality)


def _spot_of(row: Row) -> Spot:
    return cast(Spot, row.key)
