"""Specifikation: the bills side by side, with the working of every line."""

from vajamfor.analysis.comparison import quotes_for
from vajamfor.analysis.description import property_summary
from vajamfor.analysis.specification import specification
from vajamfor.gui.store import Store, StudyView
from vajamfor.gui.table_view import TableView
from vajamfor.gui.widgets import Switch, column, row, small_print
from vajamfor.language.formats import alphabetical
from vajamfor.language.translation import tr
from vajamfor.model.study import Study
from vajamfor.model.terms import Fee

_FEES = (Fee.USAGE, Fee.CONNECTION)


class SpecificationTab(StudyView):
    def __init__(self, store: Store[Study]) -> None:
        super().__init__(store)
        self.fee = Switch([fee.label for fee in _FEES])
        self.fee.switched.connect(lambda: self.present(self.study))
        self._property = small_print()
        self.table = TableView(tr("Specification"))
        self._rest = small_print()
        heading = row(self.fee, (self._property, 1), spacing=16)
        self.setLayout(column(heading, (self.table, 1), self._rest))

    def present(self, study: Study) -> None:
        tariffs = sorted(
            study.picked_out(), key=lambda t: (t.id != study.own, alphabetical(t.name))
        )
        quotes = quotes_for(tariffs, study.property, study.view.vat)
        self._property.setText(property_summary(study.property))
        self.table.show_table(specification(quotes, _FEES[self.fee.position], study.view.vat))
        self._rest.setVisible(len(tariffs) < len(study.chosen))
        self._rest.setText(
            tr("These are the tariffs in colour. Right-click a tariff in the list to change that.")
        )
