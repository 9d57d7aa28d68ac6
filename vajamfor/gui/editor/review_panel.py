"""Beside the editor: what the reference houses pay, and what the checks have found."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidget, QWidget

from vajamfor.analysis.tables import Cell, Figure, Row, Table, is_read
from vajamfor.analysis.working import note_in_words
from vajamfor.files.draft import Draft, Review
from vajamfor.files.properties import reference_properties
from vajamfor.gui.editor.words import place_in_words
from vajamfor.gui.table_view import TableView
from vajamfor.gui.widgets import column, label, row, softly_selecting
from vajamfor.language.translation import tr
from vajamfor.model.base import Place
from vajamfor.model.tariff import Tariff
from vajamfor.model.terms import Fee, Vat
from vajamfor.pricing.bill import Bill, bill

_FEES = (Fee.USAGE, Fee.CONNECTION)


class ReviewPanel(QWidget):
    place_wanted = Signal(tuple)

    def __init__(self) -> None:
        super().__init__()
        self._places: Sequence[Place] = ()
        self.prices = TableView(tr("What the reference houses pay"))
        self.findings = QListWidget()
        self.findings.setWordWrap(True)
        self.findings.setAccessibleName(tr("Checks"))
        self.findings.setPalette(softly_selecting(self.palette()))
        self.findings.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.findings.itemClicked.connect(self._go)
        self.findings.itemActivated.connect(self._go)
        prices = column(label(self.prices.accessibleName(), bold=True), self.prices, spacing=4)
        checks = column(label(tr("Checks"), bold=True), self.findings, spacing=4)
        self.setLayout(row((prices, 2), (checks, 3), spacing=12))
        self.setFixedHeight(round(6.6 * self.fontMetrics().height()))

    def present(self, draft: Draft, review: Review) -> None:
        self.prices.show_table(_reference_prices(review.tariff))
        found = [(tr("Fault"), fault) for fault in review.faults]
        found += [(tr("Warning"), warning) for warning in review.warnings]
        self._places = [finding.place for _, finding in found]
        self.findings.clear()
        self.findings.addItems(
            [f"{kind}: {place_in_words(draft, place)}: {text}" for kind, (place, text) in found]
            or [tr("Nothing to remark on.")]
        )

    def _go(self) -> None:
        if self._places:
            self.place_wanted.emit(self._places[self.findings.currentRow()])


def _reference_prices(tariff: Tariff | None) -> Table:
    rows = []
    for house in (reference_properties()[id] for id in ("typhus-a", "typhus-b")):
        bills = [bill(tariff, fee, house) for fee in _FEES] if tariff else []
        notes = [note_in_words(note) for one in bills for note in one.notes]
        rows.append(Row([str(house.name), *([*map(_total, bills)] or ["–", "–"])], notes=notes))
    return Table([f"kr {Vat.INCL.label}", *(fee.label for fee in _FEES)], rows)


def _total(bill: Bill) -> Cell:
    return (
        bill.status.label
        if bill.total is None
        else Figure(bill.total, 2, interpreted=is_read(bill))
    )
