"""What Typhus A and B pay, by which a tariff is recognised while it is entered or imported."""

from collections.abc import Iterable

from vajamfor.analysis.side_by_side import SideBySide
from vajamfor.analysis.tables import Cell, Figure, Row, Table, is_read
from vajamfor.analysis.working import note_in_words
from vajamfor.files.properties import reference_properties
from vajamfor.language.translation import tr
from vajamfor.model.property import Property
from vajamfor.model.tariff import Tariff
from vajamfor.model.terms import Fee, Vat
from vajamfor.pricing.bill import bill

_FEES = (Fee.USAGE, Fee.CONNECTION)


def reference_houses() -> list[Property]:
    return [reference_properties()[id] for id in ("typhus-a", "typhus-b")]


def fees_by_house(tariff: Tariff | None) -> Table:
    """To the öre, as a document's own example may be."""
    rows = [
        _row(str(house.name), tariff, [(fee, house) for fee in _FEES], decimals=2)
        if tariff
        else Row([str(house.name), "–", "–"])
        for house in reference_houses()
    ]
    return SideBySide([f"kr {Vat.INCL.label}", *(fee.label for fee in _FEES)], rows)


def fees_by_tariff(tariffs: Iterable[Tariff]) -> Table:
    cases = [(fee, house) for fee in _FEES for house in reference_houses()]
    short = {Fee.USAGE: tr("yearly"), Fee.CONNECTION: tr("connection")}
    headings = [tr("Tariff"), *(f"{house.name}\n{short[fee]}" for fee, house in cases)]
    return SideBySide(headings, [_row(t.name, t, cases, decimals=0) for t in tariffs])


def _row(name: str, tariff: Tariff, cases: list[tuple[Fee, Property]], decimals: int) -> Row:
    bills = [bill(tariff, fee, house) for fee, house in cases]
    totals: list[Cell] = [
        one.status.label
        if one.total is None
        else Figure(one.total, decimals, interpreted=is_read(one))
        for one in bills
    ]
    notes = dict.fromkeys(note_in_words(note) for one in bills for note in one.notes)
    return Row([name, *totals], notes=list(notes))
