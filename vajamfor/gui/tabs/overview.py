"""Översikt: a sentence to quote, ranked bars for both fees, and the table behind them."""

from functools import partial

from vajamfor.analysis.comparison import Comparison
from vajamfor.analysis.description import property_summary
from vajamfor.analysis.headline import headline
from vajamfor.analysis.tables import interpreted_legend, summary_table
from vajamfor.gui.chart_frame import ChartFrame
from vajamfor.gui.store import Store, StudyView
from vajamfor.gui.table_view import TableView
from vajamfor.gui.widgets import column, label, row, small_print
from vajamfor.language.translation import tr
from vajamfor.model.study import Study
from vajamfor.model.terms import Fee, Status
from vajamfor.reports.charts.bars import RankedBars
from vajamfor.reports.palette import tariff_colours


class OverviewTab(StudyView):
    def __init__(self, store: Store[Study]) -> None:
        super().__init__(store)
        self.headline = label(scale=1.3, wrap=True)
        self._property = small_print()
        self.charts = [
            ChartFrame(store, partial(RankedBars, fee=fee)) for fee in (Fee.USAGE, Fee.CONNECTION)
        ]
        self.table = TableView(tr("Overview"), sortable=True)
        self.legend = small_print()
        charts = row(*((chart, 1) for chart in self.charts), spacing=24)
        heading = column(self.headline, self._property, spacing=2)
        self.setLayout(column(heading, charts, self.table, self.legend, spacing=10))

    def present(self, study: Study) -> None:
        comparison = Comparison.of(study)
        self.headline.setText(headline(comparison, study.view.unit))
        self._property.setText(property_summary(study.property))
        self.table.show_table(summary_table(comparison, study.view.unit), tariff_colours(study))
        statuses = {quote.bill(fee).status for quote in comparison.quotes for fee in Fee}
        signs = {
            Status.INTERPRETED: f"{interpreted_legend()}.",
            Status.UNDETERMINED: tr("Undetermined: the tariff does not decide the fee."),
        }
        texts = [text for status, text in signs.items() if status in statuses]
        self.legend.setText(" ".join([*texts, tr("Point at the row to see why.")] if texts else []))
