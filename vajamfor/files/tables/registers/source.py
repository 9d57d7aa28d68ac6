"""One table of a register while it is read: its cells, its records so far, and its questions."""

import numpy as np

from vajamfor.files.tables.columns import ask_for_roles
from vajamfor.files.tables.questions import Review
from vajamfor.files.tables.registers.columns import ROLES, guess_roles
from vajamfor.files.tables.registers.records import Coded, Records
from vajamfor.files.tables.table import UserTable


class Source:
    def __init__(self, table: UserTable, review: Review) -> None:
        self.table, self.review = table, review
        self.roles = ask_for_roles(table, review, ROLES, guess_roles(table))
        self.records = Records(np.array(table.row_numbers, dtype=np.intp))
        self._cells: dict[int, Coded] = {}

    def cells(self, at: int) -> Coded:
        if at not in self._cells:
            column = Coded.of(cells := self.table.cells(at))
            # As keys, False and 0 are the same.
            if not {0, 1}.isdisjoint(column.values) and bool in set(map(type, cells)):
                column = Coded.of([str(cell) if isinstance(cell, bool) else cell for cell in cells])
            self._cells[at] = column
        return self._cells[at]
