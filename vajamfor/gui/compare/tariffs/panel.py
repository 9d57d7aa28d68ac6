"""The list of tariffs: search, choose peers and a year, tick, star one's own, and add more."""

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtWidgets import QLineEdit, QMenu

from vajamfor.analysis.country.holdings import Holdings
from vajamfor.analysis.country.selection import by_issuer, in_year
from vajamfor.country.groups import groups_for
from vajamfor.gui.compare.tariffs.model import NAME, STAR, TariffModel
from vajamfor.gui.compare.tariffs.peer_buttons import PeerButtons
from vajamfor.gui.compare.tariffs.view import TariffList
from vajamfor.gui.widgets.builders import (
    add_action,
    column,
    label,
    menu_button,
    row,
    small_print,
    tool_button,
)
from vajamfor.gui.widgets.fields import Choice
from vajamfor.gui.widgets.status_line import say
from vajamfor.gui.widgets.store import Store, StudyView
from vajamfor.language.translation import tr, tr_count
from vajamfor.model.study import Study
from vajamfor.model.tariffs.tariff import Tariff
from vajamfor.presentation.description import some_of
from vajamfor.qt.icons import Icon


class TariffPanel(StudyView):
    def __init__(self, store: Store[Study], add_menu: QMenu) -> None:
        super().__init__(store)
        self._listed: object = None
        self._ticks: object = None
        self.search = QLineEdit(placeholderText=tr("Search…"), clearButtonEnabled=True)
        self.search.setAccessibleName(tr("Search among the tariffs"))
        self.search.textChanged.connect(lambda: self.present(self.study))
        self.year = Choice(tr("Year"))
        self.year.setToolTip(tr("Take each municipality's tariff of this year"))
        self.year.edited.connect(self._choose_year)
        self.peers = PeerButtons(store)
        self.model = TariffModel(store)
        self.list = self._build_list()
        self.all = tool_button(
            tr("All"), tr("Tick one tariff for each row in the list"), lambda: self._tick(True)
        )
        self.none = tool_button(tr("None"), tr("Untick all in the list"), lambda: self._tick(False))
        self._count = small_print()
        add = menu_button(tr("Add"), add_menu, Icon.ADD)
        heading = row(label(tr("Tariffs"), bold=True), self.search, self.year)
        footer = row(self.all, self.none, (self._count, 1), add, spacing=2)
        self.setLayout(column(heading, self.peers, self.list, footer, margin=8, spacing=4))

    @property
    def current(self) -> Tariff | None:
        """A row with several ticked tariffs names none of them, unless one has the star."""
        if not (index := self.list.currentIndex()).isValid():
            return None
        if (ticked := self.model.row_at(index).ticked(self.model.chosen))[1:]:
            return next((tariff for tariff in ticked if tariff.id == self.study.own), None)
        return self._tariff_at_cursor()

    def present(self, study: Study) -> None:
        listed = (study.tariffs, self.search.text(), study.municipality, study.view.peers)
        ticks = (study.chosen, study.picked, study.own, study.view.year)
        if listed != self._listed:
            self._list_anew(study)
        elif ticks != self._ticks:
            self.model.refresh()
        else:
            return
        self._listed, self._ticks = listed, ticks
        years = sorted(filter(None, {*Holdings.of(study).years, study.view.year}), reverse=True)
        self.year.offer([(None, tr("Latest")), *((year, str(year)) for year in years)])
        self.year.show_value(study.view.year)
        self._count.setText(tr_count("{count} ticked", "{count} ticked", len(study.chosen)))

    def _list_anew(self, study: Study) -> None:
        words = self.search.text().casefold().split()
        self.model.list_anew(t for t in study.tariffs if not words or _matches(t, words))
        self.list.make_room_for(study.tariffs)
        self.list.scrollToTop()
        for number, listed in enumerate([] if study.is_crowded() else self.model.rows):
            if listed.ticked(self.model.chosen)[1:]:
                self.list.expand(self.model.index(number, NAME))

    def _build_list(self) -> TariffList:
        view = TariffList(self.model)
        view.setAccessibleName(tr("Tariffs"))
        view.clicked.connect(self._click)
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        add_action(view, tr("Our own tariff, or not"), self._toggle_star, "*")
        add_action(view, tr("In colour, or in grey"), self._toggle_colour, "+")
        return view

    def _choose_year(self, year: int | None) -> None:
        before, after = self.study, in_year(self.study, year)
        self.store.change(after)
        left = by_issuer(after.compared())
        ticked = by_issuer(before.compared()).items()
        if lost := [tariffs[0].municipality for issuer, tariffs in ticked if issuer not in left]:
            text = tr(
                "Unticked, for want of a tariff from {year} or earlier: {tariffs}.",
                year=year,
                tariffs=some_of(lost),
            )
            say(self, text)

    def _tick(self, is_ticked: bool) -> None:
        self.store.change(self.model.ticking(self.model.rows, is_ticked).with_view(peers=None))

    def _tariff_at_cursor(self) -> Tariff | None:
        index = self.list.currentIndex()
        return self.model.tariff_of(self.model.row_at(index)) if index.isValid() else None

    def _click(self, index: QModelIndex) -> None:
        if index.column() == STAR:
            self._toggle_star()
            self.list.setCurrentIndex(index.siblingAtColumn(NAME))  # So that Space ticks it.

    def _toggle_star(self) -> None:
        if tariff := self._tariff_at_cursor():
            self.store.change(
                self.study.starring(None if tariff.id == self.study.own else tariff.id)
            )

    def _toggle_colour(self) -> None:
        if tariff := self._tariff_at_cursor():
            study, id = self.study, tariff.id
            self.store.change(study.unpicking([id]) if id in study.picked else study.picking(id))


def _matches(tariff: Tariff, words: list[str]) -> bool:
    texts = [tariff.name, tariff.utility, tariff.id, *groups_for(tariff).values()]
    text = " ".join(texts).casefold()
    return all(word in text for word in words)
