"""Finds a register's sum rows. They are told by their figures, not by a customer's name."""

import re
from collections.abc import Iterator

import numpy as np

from vajamfor.files.tables.cells import text_of
from vajamfor.files.tables.questions import SKIP, Review, leaving_out
from vajamfor.files.tables.registers.records import Mask, Numbers, Records
from vajamfor.files.tables.registers.source import Source
from vajamfor.files.tables.table import UserTable, skipping
from vajamfor.language.translation import tr

_SUM = re.compile(r"\b(?:(?:del|total)?summa|(?:sub)?totalt?|s:a|sum|sammanlagt)\b", re.IGNORECASE)
_MEAN = re.compile(r"(?:medel(?:värde|tal)?|(?:genom)?snitt|median|average|mean)\b", re.IGNORECASE)
_SIGNS = ("sum", "total", "s:a", "sammanlagt", "medel", "snitt", "median", "average", "mean")
_MOST_CANDIDATES = 2_000
_NUMBERED_BY = ("facility", "customer", "estate")


def without_sums(source: Source) -> Records:
    table, review = source.table, source.review
    records, labels = source.records, _labels(source)
    has_kind = records.word("kind").codes > 0
    numbered = [records.words[key].codes > 0 for key in _NUMBERED_BY if key in records.words]
    is_unnumbered = ~np.any(numbered, axis=0) if numbered else ~has_kind
    is_sum = np.zeros(len(records), bool)
    is_sum[[index for index in labels if not has_kind[index]]] = True
    figures = next(
        (records.numbers[n] for n in ("consumption", "plot_area") if n in records.numbers), None
    )
    candidates = sorted({*labels, *np.flatnonzero(is_unnumbered)[:_MOST_CANDIDATES].tolist()})
    if figures is not None:
        is_plain = ~is_sum
        is_plain[[index for index, label in labels.items() if _SUM.search(label)]] = False
        for index in (n for n in candidates[:_MOST_CANDIDATES] if not is_sum[n] and figures[n] > 0):
            blocks = list(_blocks(index, figures, is_plain & ~is_sum, records))
            label, row = labels.get(index, ""), table.row_numbers[index]
            is_sum[index] = _sums_up(figures[index], label, blocks) or (
                _looks_like_a_sum(figures[index], label, blocks) and _ask(review, table, row, label)
            )
    if is_sum.any():
        for label in {labels[index] for index in labels if is_sum[index]}:
            review.questions.pop(f"kind:{label[:60]}", None)  # It is no kind of property.
        review.remarks.append(
            skipping(records.rows[is_sum].tolist(), tr("a sum or an average")).text
        )
        return records.take(~is_sum)
    return records


def _labels(source: Source) -> dict[int, str]:
    """The rows that have a word for a sum or a mean, with the cell that has it."""
    labels: dict[int, str] = {}
    for column in map(source.cells, range(len(source.roles))):
        everything = "\n".join(cell for cell in column.values if isinstance(cell, str)).lower()
        if any(sign in everything for sign in _SIGNS):
            found = column.where(lambda cell: _SUM.search(str(cell)) or _MEAN.match(text_of(cell)))
            rows = np.flatnonzero(found).tolist()
            labels |= {row: text_of(column.values[column.codes[row]]) for row in rows}
    return labels


def _blocks(index: int, figures: Numbers, is_plain: Mask, records: Records) -> Iterator[Numbers]:
    """What a row may sum up: the run above it or below it, all rows, or those of its kind."""
    others = is_plain.copy()
    others[index] = False
    breaks = np.flatnonzero(~others)
    above, below = breaks[breaks < index], breaks[breaks > index]
    yield figures[above[-1] + 1 if len(above) else 0 : index]
    yield figures[index + 1 : below[0] if len(below) else None]
    yield figures[others]
    kinds = records.word("kind").codes
    yield figures[others & (kinds == kinds[index])]


def _sums_up(figure: float, label: str, blocks: list[Numbers]) -> bool:
    """A label that is only the word may sum up a single row. Anything else needs two."""
    is_only_the_word = bool(_SUM.fullmatch(label.strip(": ")) or _MEAN.fullmatch(label.strip(": ")))
    for block in (b[~np.isnan(b)] for b in blocks):
        if len(block) >= (1 if is_only_the_word or _SUM.search(label) else 2):
            if abs(block.sum() - figure) < 1 and not _MEAN.match(label):
                return len(block) > 1 or not re.search(r"\b(?:AB|HB|KB|Brf)\b", label)
            if (
                is_only_the_word
                and min(abs(block.mean() - figure), abs(np.median(block) - figure)) < 1
            ):
                return True
    return False


def _looks_like_a_sum(figure: float, label: str, blocks: list[Numbers]) -> bool:
    return (
        bool(_SUM.search(label)) and len(blocks[0]) > 1 and figure > np.nan_to_num(blocks[0]).max()
    )


def _ask(review: Review, table: UserTable, row: int, label: str) -> bool:
    text = tr(
        "Row {row} (“{text}”) is not the sum of the rows above. Is it a customer?",
        row=row,
        text=label[:60],
    )
    options = {"keep": tr("yes"), **leaving_out()}
    return review.ask(f"{table.prefix}row:{row}", text, options, is_lasting=False) == SKIP
