"""Översikt: a sentence to quote, a chart of each fee, and the table behind them."""

from functools import partial

from vajamfor.analysis.comparison.ranking import Comparison
from vajamfor.analysis.country.selection import among, peers_at_hand
from vajamfor.gui.compare.groups import GroupsPage
from vajamfor.gui.widgets.builders import Headline, Switch, column, holder, row, small_print
from vajamfor.gui.widgets.chart_frame import ChartFrame
from vajamfor.gui.widgets.invitation import Inviting
from vajamfor.gui.widgets.store import Store, StudyView
from vajamfor.gui.widgets.table.view import TableView
from vajamfor.language.translation import tr
from vajamfor.model.municipality import Peers
from vajamfor.model.study import Study
from vajamfor.model.terms import FEES, Status
from vajamfor.presentation.comparison.groups import groups_of
from vajamfor.presentation.comparison.headline import headline
from vajamfor.presentation.comparison.summary import summary_table
from vajamfor.presentation.description import property_summary
from vajamfor.presentation.selection import selection_notices
from vajamfor.presentation.tables import (
    interpreted_legend,
    undetermined_legend,
    without_empty_columns,
)
from vajamfor.reports.charts.bars import RankedBars
from vajamfor.reports.charts.crowd.distribution import DistributionChart
from vajamfor.reports.charts.crowd.ranking import RankingChart
from vajamfor.reports.palette import tariff_colours

RANKING, DISTRIBUTION, BARS, GROUPS = range(4)


class OverviewTab(StudyView):
    def __init__(self, store: Store[Study]) -> None:
        super().__init__(store)
        self._was_crowded: bool | None = None
        self.headline = Headline()
        self._property = small_print()
        self.page = Switch([tr("Ranking"), tr("Distribution"), tr("By charge"), tr("Groups")])
        self.page.switched.connect(lambda: self.present(self.study))
        self._frames = [
            [ChartFrame(store, partial(chart, fee=fee)) for fee in FEES]
            for chart in (RankingChart, DistributionChart, RankedBars)
        ]
        self.groups = GroupsPage(store)
        self._pages = [
            *(holder(row(*((f, 1) for f in frames), spacing=24)) for frames in self._frames),
            self.groups,
        ]
        for page in self._pages:
            page.hide()
        self.table = TableView(tr("Overview"), sortable=True)
        self.legend = small_print()
        heading = column(self.headline, row((self._property, 1), self.page), spacing=2)
        self._column = column(heading, *self._pages, self.table, self.legend, spacing=8)
        self.whole = Inviting(holder(self._column))
        self.setLayout(column(self.whole))

    @property
    def charts(self) -> list[ChartFrame]:
        """The charts that are visible."""
        return [frame for frames in self._frames for frame in frames if frame.isVisible()]

    def present(self, study: Study) -> None:
        others = peers_at_hand(study) if study.view.peers and not study.chosen else []
        if others and study.view.peers not in others:
            self._offer_peers(study, others)
            return
        self.whole.show_content()
        comparison = Comparison.of(study)
        self.headline.say(headline(comparison, study.view.unit))
        self._property.setText(property_summary(study.property))
        self._offer_pages(study)
        for part in (self.table, self.legend):
            part.setVisible(self.page.position != GROUPS)
        table = without_empty_columns(summary_table(comparison, study.view.unit))
        self.table.show_table(table, tariff_colours(study))
        self.table.follow(study.own)
        statuses = {quote.bill(fee).status for quote in comparison.quotes for fee in FEES}
        signs = {
            Status.INTERPRETED: f"{interpreted_legend()}.",
            Status.UNDETERMINED: undetermined_legend(),
        }
        texts = [text for status, text in signs.items() if status in statuses]
        self.legend.setText(" ".join([*texts, tr("Point at the row to see why.")] if texts else []))

    def _offer_peers(self, study: Study, others: list[Peers]) -> None:
        advice = tr("The program has tariffs for other municipalities. Compare with:")
        self.whole.invite(
            tr("No tariffs to compare yet"),
            "\n\n".join([" ".join(selection_notices(study)), advice]),
            {peers.label: partial(self._compare_with, peers) for peers in others},
        )

    def _compare_with(self, peers: Peers) -> None:
        self.store.change(among(self.study, peers))

    def _offer_pages(self, study: Study) -> None:
        """Show the pages that apply. Many tariffs start on the ranking, and a few on the bars."""
        is_crowded = study.is_crowded()
        offered = [RANKING, DISTRIBUTION, BARS] if is_crowded else [BARS]
        if groups_of(study.compared()):
            offered.append(GROUPS)
        is_new = is_crowded != self._was_crowded and self.page.position != GROUPS
        if is_new or self.page.position not in offered:
            self.page.buttons[offered[0]].setChecked(True)
        self._was_crowded = is_crowded
        # Bars do not grow, so spare height would be a hole below them.
        self._column.setStretchFactor(self.table, int(self.page.position == BARS))
        for position, (button, page) in enumerate(zip(self.page.buttons, self._pages, strict=True)):
            button.setVisible(position in offered and len(offered) > 1)
            page.setVisible(position == self.page.position)
