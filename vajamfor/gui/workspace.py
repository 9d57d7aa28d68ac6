"""What fills the window: the property and the tariffs to the left, the tabs to the right."""

from collections.abc import Callable

from PySide6.QtCore import QMargins, QSize
from PySide6.QtGui import QPalette, QResizeEvent
from PySide6.QtWidgets import QMenu, QSplitter, QTabWidget, QWidget

from vajamfor.gui.fields import Choice
from vajamfor.gui.notice_bar import NoticeBar
from vajamfor.gui.property_panel import PropertyPanel
from vajamfor.gui.store import Store, StudyView
from vajamfor.gui.tabs.overview import OverviewTab
from vajamfor.gui.tabs.specification import SpecificationTab
from vajamfor.gui.tariff_panel import TariffPanel
from vajamfor.gui.widgets import Command, Scrolling, button, column, holder, row
from vajamfor.language.translation import Phrase, tr
from vajamfor.model.study import Study
from vajamfor.model.terms import Unit, Vat
from vajamfor.reports.charts.qt import qt_override

_MARGINS = QMargins(12, 12, 12, 12)
_FLAT_TABS = """
    QTabBar::tab { height: 1.9em; padding: 0 1em; border-top: 3px solid transparent }
    QTabBar::tab:selected { background: palette(base); border-color: palette(highlight) }
"""


def _curves_tab(store: Store[Study]) -> QWidget:
    from vajamfor.gui.tabs.curves import CurvesTab  # pyqtgraph is slow to load.

    return CurvesTab(store)


def _proposals_tab(store: Store[Study]) -> QWidget:
    from vajamfor.gui.tabs.proposals import ProposalsTab

    return ProposalsTab(store)


def _other_fees_tab(store: Store[Study]) -> QWidget:
    from vajamfor.gui.tabs.other_fees import OtherFeesTab

    return OtherFeesTab(store)


TABS: dict[Phrase, Callable[[Store[Study]], QWidget]] = {
    Phrase("Overview"): OverviewTab,
    Phrase("Curves"): _curves_tab,
    Phrase("Specification"): SpecificationTab,
    Phrase("Proposals"): _proposals_tab,
    Phrase("Other fees"): _other_fees_tab,
}
_MAKERS = list(TABS.values())


class Workspace(StudyView):
    def __init__(self, store: Store[Study], add_menu: QMenu, export: Command) -> None:
        super().__init__(store)
        self.property_panel = PropertyPanel(store)
        self.tariff_panel = TariffPanel(store, add_menu)
        self.vat, self.unit = Choice(tr("VAT"), Vat), Choice(tr("Unit"), Unit)
        self.vat.edited.connect(lambda vat: store.change(self.study.with_view(vat=vat)))
        self.unit.edited.connect(lambda unit: store.change(self.study.with_view(unit=unit)))
        self.export = button(tr("Export to Excel"), export)
        self.notices = NoticeBar(store)
        self.tabs = QTabWidget(documentMode=True)
        self.tabs.tabBar().setAccessibleName(tr("Views"))
        self.tabs.tabBar().setDrawBase(False)
        self.tabs.tabBar().setStyleSheet(_FLAT_TABS)
        self.tabs.setCornerWidget(holder(row(self.vat, self.unit, self.export, margin=2)))
        self._pages: dict[int, QWidget] = {}
        for title in TABS:
            self.tabs.addTab(_Sheet(), str(title))
        self.tabs.currentChanged.connect(self._build_page)
        self.tabs.currentChanged.connect(self._follow_tab)
        self._build_page(0)

        line = self.fontMetrics().height()
        self.tariff_panel.setMinimumHeight(12 * line)
        fields, more = Scrolling(self.property_panel), self.property_panel.form.more
        more.toggled.connect(lambda: fields.scroll_to(more))
        side = holder(column(fields, (self.tariff_panel, 1), spacing=0))
        whole = QSplitter(childrenCollapsible=False)
        whole.addWidget(side)
        whole.addWidget(holder(column((self.tabs, 1), self.notices, spacing=0)))
        whole.setStretchFactor(1, 1)
        whole.setSizes([18 * line, 50 * line])
        self.setLayout(row(whole))

    @property
    def page(self) -> QWidget:
        return self._pages[self.tabs.currentIndex()]

    def present(self, study: Study) -> None:
        self.vat.show_value(study.view.vat)
        self.unit.show_value(study.view.unit)

    def _follow_tab(self, index: int) -> None:
        self.notices.follow_tab(is_about_decision=_MAKERS[index] is _proposals_tab)

    def _build_page(self, index: int) -> None:
        """A tab is built when it is first opened, so that the window opens quickly."""
        if index not in self._pages and isinstance(sheet := self.tabs.widget(index), _Sheet):
            self._pages[index] = _MAKERS[index](self.store)
            sheet.hold(self._pages[index])


class _Sheet(QWidget):
    """It has no layout: through one, every new figure would lay out and paint the whole window."""

    def __init__(self) -> None:
        super().__init__(autoFillBackground=True)
        self._page: QWidget | None = None
        palette = self.palette()
        palette.setColor(QPalette.ColorRole.Window, palette.base().color())
        self.setPalette(palette)

    def hold(self, page: QWidget) -> None:
        self._page = page
        page.setParent(self)
        self._fit()
        page.show()
        self.updateGeometry()

    @qt_override
    def minimumSizeHint(self) -> QSize:
        return self._page.minimumSizeHint().grownBy(_MARGINS) if self._page else QSize()

    @qt_override
    def resizeEvent(self, _: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        if self._page:
            self._page.setGeometry(self.rect().marginsRemoved(_MARGINS))
