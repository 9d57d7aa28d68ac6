"""The page that lists what is not computed."""

from vajamfor.analysis.omissions import omissions_table
from vajamfor.analysis.side_by_side import in_colour
from vajamfor.gui.store import Store, StudyView
from vajamfor.gui.tabs.other_fees.tables import ProseTable
from vajamfor.gui.widgets import column
from vajamfor.language.translation import tr
from vajamfor.model.study import Study


class OmissionsPage(StudyView):
    def __init__(self, store: Store[Study]) -> None:
        super().__init__(store)
        self.table = ProseTable(tr("Not computed"))
        self.setLayout(column(self.table))

    def present(self, study: Study) -> None:
        if (table := omissions_table(in_colour(study))) != self.table.results.table:
            self.table.show_table(table)
