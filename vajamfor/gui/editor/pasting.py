"""Pasting into a grid. A price table becomes new rows; other cells land where one stands."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from vajamfor.files.draft import Draft, get, put
from vajamfor.files.pasted import PriceRow
from vajamfor.gui.editor.sheets import Sheet, Slot, appended
from vajamfor.language.amounts import meaning_of_point
from vajamfor.model.base import Place
from vajamfor.model.terms import Vat

Landing = tuple[Slot | str | None, str]
"""A cell of the grid, if there is one, and the text that is meant for it."""


def paste_cells(
    draft: Draft, sheet: Sheet, corner: tuple[int, int], rows: Sequence[Sequence[str]]
) -> tuple[Draft, list[str]]:
    """Returns also the texts that found no cell."""
    top, left = corner
    if len(sheet.adders) == 1:
        (add,) = sheet.adders.values()
        for _ in range(top + len(rows) - len(list(sheet.lines(draft)))):
            draft = add(draft)
    targets = [line.cells[left:] for line in sheet.lines(draft)][top : top + len(rows)]
    pairs = zip_longest(targets, rows, fillvalue=())
    return _land(draft, [landing for cells, texts in pairs for landing in _paired(cells, texts)])


def paste_charges(
    draft: Draft, sheet: Sheet, charges: Place, rows: Sequence[PriceRow], lone_price: Vat
) -> tuple[Draft, list[str]]:
    """New rows, since the old ones' quantities and conditions would not fit other prices."""
    for row in rows:
        category, per = row.guess()
        draft = appended(draft, charges, {"category": category and category.value, "per": per})
    landings = []
    for line, row in zip(list(sheet.lines(draft))[-len(rows) :], rows, strict=True):
        skipped = [""] if len(row.figures) == 1 and lone_price is Vat.INCL else []
        texts = [row.paragraph, row.label, *skipped, *row.figures]
        landings += [landing for landing in _paired(line.cells, texts) if landing[1]]
    return _land(draft, landings)


def _paired(cells: Sequence[Slot | str], texts: Sequence[str]) -> Iterator[Landing]:
    return zip([*cells, *[None] * len(texts)], texts, strict=False)


def _land(draft: Draft, landings: Sequence[Landing]) -> tuple[Draft, list[str]]:
    def column(slot: Slot) -> list[str]:
        return [t for cell, t in landings if isinstance(cell, Slot) and cell.key is slot.key]

    strays = []
    for cell, text in landings:
        if isinstance(cell, Slot):
            options = cell.key.offer(draft, cell.place)
            value = cell.key.read(
                text, options, meaning_of_point(column(cell)) if "." in text else None
            )
            draft = draft if value is get(draft, cell.place) else put(draft, cell.place, value)
        elif text:
            strays.append(text)
    return draft, strays
