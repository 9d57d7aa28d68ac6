"""Övriga avgifter: what the tariffs price besides a connection and a year of use."""

from PySide6.QtWidgets import QStackedWidget

from vajamfor.gui.store import Store, StudyView
from vajamfor.gui.tabs.other_fees.credit import CreditPage
from vajamfor.gui.tabs.other_fees.omissions import OmissionsPage
from vajamfor.gui.tabs.other_fees.orders import ServicesPage, SupplyPage
from vajamfor.gui.widgets import Switch, column, row, small_print
from vajamfor.language.translation import tr
from vajamfor.model.study import Study


class OtherFeesTab(StudyView):
    def __init__(self, store: Store[Study]) -> None:
        super().__init__(store)
        self.services, self.supply = ServicesPage(store), SupplyPage(store)
        self.credit, self.omissions = CreditPage(store), OmissionsPage(store)
        self.page = Switch(
            [tr("Service fees"), tr("Temporary supply"), tr("Paying over time"), tr("Not computed")]
        )
        pages = QStackedWidget()
        for page in (self.services, self.supply, self.credit, self.omissions):
            pages.addWidget(page)
        self.page.switched.connect(pages.setCurrentIndex)
        self._rest = small_print(
            tr("These are the tariffs in colour. Right-click a tariff in the list to change that.")
        )
        self.setLayout(column(row(self.page, None), (pages, 1), self._rest, spacing=8))

    def present(self, study: Study) -> None:
        self._rest.setVisible(len(study.picked) < len(study.chosen))
