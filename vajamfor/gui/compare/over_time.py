"""Över tid: the fee by year, and the largest changes between two years."""

from typing import cast

from PySide6.QtCore import Qt

from vajamfor.analysis.over_time.history import History
from vajamfor.gui.widgets.builders import Headline, Switch, column, holder, label, row, small_print
from vajamfor.gui.widgets.chart_frame import ChartFrame
from vajamfor.gui.widgets.fields import Choice
from vajamfor.gui.widgets.store import Store, StudyView
from vajamfor.gui.widgets.table.view import TableView
from vajamfor.language.translation import tr
from vajamfor.model.over_time import RankedBy
from vajamfor.model.study import Study
from vajamfor.model.terms import FEES
from vajamfor.presentation.description import fee_name
from vajamfor.presentation.over_time.chart import FeeHistory
from vajamfor.presentation.over_time.sentences import history_headline, next_step
from vajamfor.presentation.over_time.tables import largest_table, largest_title, steps_table
from vajamfor.reports.charts.history import HistoryChart
from vajamfor.reports.palette import tariff_colours

RISES, FALLS, STEPS = range(3)


class OverTimeTab(StudyView):
    def __init__(self, store: Store[Study]) -> None:
        super().__init__(store)
        self.headline = Headline()
        self.fee, self.ranked_by = Choice(tr("Cost")), Choice(tr("Order"), RankedBy)
        self.first, self.last = Choice(tr("From the year")), Choice(tr("To the year"))
        self.fee.edited.connect(lambda fee: self._change(fee=fee))
        self.ranked_by.edited.connect(lambda by: self._change(ranked_by=by))
        self.first.edited.connect(self._set_first)
        self.last.edited.connect(self._set_last)
        self.page = Switch([tr("Rises"), tr("Falls"), tr("Year by year")])
        self.page.switched.connect(lambda: self.present(self.study))
        self.frame = ChartFrame(store, HistoryChart)
        self.table = TableView(tr("Changes"))
        self.table_title = label(bold=True, wrap=True)
        self.key, self.legend = small_print(), small_print()
        self.next_step = label(wrap=True)
        self.next_step.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._years = holder(row(self.first, label("–"), self.last, self.ranked_by))
        self._drawing = holder(column((self.frame, 1), self.key))
        self._changes = holder(column(self.table_title, (self.table, 1), self.legend))
        results = row((self._drawing, 2), (self._changes, 2), (self.next_step, 1), spacing=12)
        controls = row(self.fee, self._years, None, self.page)
        self.setLayout(column(self.headline, controls, (results, 1), spacing=8))

    @property
    def chart(self) -> HistoryChart:
        return cast(HistoryChart, self.frame.chart)

    def present(self, study: Study) -> None:
        history = History.of(study)
        self.headline.say(history_headline(history))
        self.fee.offer((fee, fee_name(fee, study.property)) for fee in FEES)
        self.fee.show_value(history.fee)
        self.next_step.setText(next_step(history))
        self.next_step.setVisible(not history.has_changes)
        self._drawing.setVisible(bool(history.years))
        self._changes.setVisible(history.has_changes)
        for control in (self._years, self.page):
            control.setVisible(history.period is not None)
        self.key.setText(FeeHistory.of(study).key())
        if history.has_changes:
            self._show_years(history)
            self._show_table(history)

    def _show_years(self, history: History) -> None:
        if period := history.period:
            years = [(year, str(year)) for year in history.adopted_years]
            self.first.offer(years[:-1])
            self.last.offer(years[1:])
            self.first.show_value(period.first)
            self.last.show_value(period.last)
            self.ranked_by.show_value(history.study.view.over_time.ranked_by)

    def _show_table(self, history: History) -> None:
        if history.period and self.page.position != STEPS:
            rises = self.page.position == RISES
            title = largest_title(history, history.period, rises=rises)
            table = largest_table(history, history.period, rises=rises)
        else:
            title, table = tr("From each known year to the next"), steps_table(history)
        self.table_title.setText(title)
        self.table.show_table(table, tariff_colours(history.study))
        self.legend.setText("\n".join(table.footnotes))
        self.legend.setVisible(bool(table.footnotes))

    def _set_first(self, first: int) -> None:
        later = (year for year in History.of(self.study).adopted_years if year > first)
        self._change(between=(first, max(self.last.value, min(later))))

    def _set_last(self, last: int) -> None:
        earlier = (year for year in History.of(self.study).adopted_years if year < last)
        self._change(between=(min(self.first.value, max(earlier)), last))

    def _change(self, **changes: object) -> None:
        self.store.change(self.study.with_view(over_time=self.study.view.over_time.but(**changes)))
