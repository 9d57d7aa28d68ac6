"""What must stand with the figures on every sheet."""

from vajamfor.analysis.description import property_name
from vajamfor.analysis.tables import Table, interpreted_legend
from vajamfor.language.translation import tr
from vajamfor.model.property import Property
from vajamfor.model.terms import Status, Vat
from vajamfor.reports.workbook import looks
from vajamfor.reports.workbook.writer import Sheet


def basis(property: Property, vat: Vat) -> str:
    return f"{property_name(property)}, {vat.label}"


def add_legend(sheet: Sheet, table: Table) -> None:
    """Explains the marks that the table has."""
    if table.has_readings:
        sheet.text(interpreted_legend(), looks.SMALL)
    if any(Status.UNDETERMINED.label in row.cells for row in table.rows):
        sheet.text(
            tr("Undetermined: the tariff does not decide the fee. It is not 0."), looks.SMALL
        )
