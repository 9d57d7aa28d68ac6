"""The editor's window."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter, QTabWidget, QWidget

from vajamfor.files.drafting.checklist import Reading
from vajamfor.files.drafting.draft import Draft, review
from vajamfor.files.drafting.shares import undivided_fees, with_shares_settled
from vajamfor.gui.editor import sheets
from vajamfor.gui.editor.controls import KeyForm
from vajamfor.gui.editor.details import Details, grid
from vajamfor.gui.editor.document.pane import DocumentPane
from vajamfor.gui.editor.form.page import StandardForm
from vajamfor.gui.editor.grid import Grid
from vajamfor.gui.editor.keys import Key
from vajamfor.gui.editor.review_panel import ReviewPanel
from vajamfor.gui.editor.sheets import Slot, slots
from vajamfor.gui.editor.words import SECTIONS, place_in_words
from vajamfor.gui.widgets.builders import Part, add_action, button, column, holder, row, small_print
from vajamfor.gui.widgets.dialogs import Dialog, ask, reporting_faults, tell
from vajamfor.gui.widgets.store import Store
from vajamfor.language.translation import tr
from vajamfor.model.base import Place
from vajamfor.model.tariffs.tariff import Payment, Tariff
from vajamfor.model.terms import FEES
from vajamfor.qt.names import Keys
from vajamfor.qt.overrides import qt_override

_TIGHT_TABS = """
    QTabBar::tab { padding: 5px 3px; border: none; border-top: 3px solid transparent }
    QTabBar::tab:selected { border-top-color: palette(highlight); background: palette(base) }
"""
"""So that all the tabs fit beside the document on a small screen."""


class Editor(Dialog):
    def __init__(
        self,
        parent: QWidget,
        draft: Draft,
        save: Callable[[Tariff], object],
        reading: Reading | None = None,
    ) -> None:
        super().__init__(parent, tr("Tariff editor"), 120 if reading else 86, 60 if reading else 48)
        self.store = store = Store(draft)
        self._opened_on = None if reading else draft
        self._save = save
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.names = {
            slot.place[0]: KeyForm(store, [slot])
            for slot in slots((), "municipality", "year", "variant", "proposal")
        }
        self.names["year"].setMaximumWidth(6 * self.fontMetrics().height())
        self.form = StandardForm(store)
        self.form.place_wanted.connect(self._go_to)
        self.tabs = QTabWidget()
        for title, parts in self._pages().items():
            self.tabs.addTab(holder(column(*parts, margin=8, spacing=8)), title)
        self.review_panel = ReviewPanel()
        self.review_panel.place_wanted.connect(self._go_to)
        self._undo, self._redo = button(tr("Undo"), store.undo), button(tr("Redo"), store.redo)
        self.save = button(tr("Save and close"), self._save_and_close)
        self.pane = DocumentPane(store, reading)
        footer = [self._undo, self._redo, None, *self.pane.confirm.values(), self.save]
        heading = row(*self.names.values(), spacing=16)
        self.lay_out(heading, (self._beside_the_pane(), 1), footer=footer)
        add_action(self, "", store.undo, Keys.Undo)
        add_action(self, "", store.redo, Keys.Redo)
        add_action(self, "", self._save_and_close, Keys.Save)
        store.changed.connect(self._review)
        self._review()

    @qt_override
    def reject(self) -> None:
        if self.store.value == self._opened_on:
            super().reject()
        else:
            question = tr("The tariff has changes that are not saved.")
            ask(self, question, {tr("Save"): self._save_and_close, tr("Discard"): self._discard})

    def _discard(self) -> None:
        self.done(Dialog.DialogCode.Rejected)

    def _beside_the_pane(self) -> QSplitter:
        pane, sides = self.pane, QSplitter(childrenCollapsible=False)
        sides.addWidget(holder(column((self.tabs, 1), self.review_panel, spacing=8)))
        sides.addWidget(pane)
        sides.setSizes([6_400, 3_600] if pane.view else [7_500, 2_500])
        pane.place_wanted.connect(self._go_to)
        self.form.price_chosen.connect(pane.show_price)
        for widget in self.tabs.findChildren(Grid):
            widget.cell_chosen.connect(pane.show_cell)
        if pane.questions:
            pane.questions.watch(
                *(self.names[key].controls[key] for key in ("municipality", "year"))
            )
        return sides

    def _pages(self) -> dict[str, list[Part]]:
        store = self.store
        units = tr(
            "Units and volume are the sums of their rows. Without any rows, every dwelling is one "
            "unit, and premises and properties without a meter are undetermined. Of the assumed "
            "values, the first that fits applies."
        )
        known = tr("Totals that are known from elsewhere. The checks say if the prices give them.")
        about = slots((), "utility", "municipality_code", "valid_from", "notice")
        source = slots(("source",), "kind", "title", "url", "transcription")
        changes = tr(
            "Give the paragraph of each thing that the tariff has. The rest is undetermined."
        )
        added = Slot(("alterations", "services"), Key(tr("A service is added, §")))
        rules = (
            KeyForm(store, [*slots(("alterations",), "built_on", "dwellings", "plot_area"), added]),
            KeyForm(store, slots(("payment",), *Payment.model_fields)),
        )
        definitions = (grid(store, sheets.counts(name)) for name in ("units", "unmetered_volume"))
        return {
            tr("Form"): [self.form],
            **{fee.label: self._fee_page(fee.value) for fee in FEES},
            str(SECTIONS["orders"]): [
                (grid(store, sheets.orders()), 1),
                grid(store, sheets.adjustments("orders")).keep_low(2),
            ],
            tr("Changes and payment"): [
                small_print(changes),
                row(*rules, spacing=24),
                grid(store, sheets.omissions()),
            ],
            tr("Definitions"): [small_print(units), *definitions],
            tr("Examples"): [small_print(known), grid(store, sheets.examples())],
            tr("About the tariff"): [
                row(
                    (KeyForm(store, [*about, *source]), 2),
                    (grid(store, sheets.groups()), 1),
                    spacing=16,
                )
            ],
        }

    def _fee_page(self, fee: str) -> list[Part]:
        coverage = button(
            tr("Coverage and index…"), lambda: Details(self, self.store, (fee,)).open()
        )
        prices = grid(self.store, sheets.prices(fee), coverage)
        return [(prices, 1), grid(self.store, sheets.adjustments(fee)).keep_low(4)]

    def _review(self) -> None:
        self.review = review(draft := with_shares_settled(self.store.value))
        self.review.warnings.extend(undivided_fees(draft))
        self.review_panel.present(self.store.value, self.review)
        self.pane.follow()
        style = "" if self.pane.isHidden() else _TIGHT_TABS
        if style != self.tabs.tabBar().styleSheet():
            self.tabs.tabBar().setStyleSheet(style)
        findings = self.pane.findings() | dict([*self.review.warnings, *self.review.faults])
        for widget in self.findChildren(Grid):
            widget.flag(findings)
        self._undo.setEnabled(self.store.can_undo)
        self._redo.setEnabled(self.store.can_redo)

    def _go_to(self, place: Place) -> None:
        if place and place[0] in self.names:
            self.names[place[0]].controls[str(place[0])].setFocus()
        for page in filter(None, map(self.tabs.widget, range(self.tabs.count()))):
            if any(widget.go_to(tuple(place)) for widget in page.findChildren(Grid)):
                self.tabs.setCurrentWidget(page)

    def _save_and_close(self) -> None:
        if self.pane.questions and self.pane.questions.work.is_busy:
            tell(self, tr("The document is being read again. Look at the prices, and then save."))
            return
        if self.review.tariff is None:
            draft = self.store.value
            faults = (
                f"{place_in_words(draft, place)}: {text}" for place, text in self.review.faults
            )
            tell(self, "\n".join([tr("Mend these before the tariff can be saved:"), *faults]))
            return
        with reporting_faults(self):
            self._save(self.review.tariff)
            self.accept()
