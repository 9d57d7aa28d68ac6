"""Measures the text of a table, and shares a width among its columns."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics

_MOST_SPARE = 160
"""Pixels. With more between the columns, the eye loses its row."""


class Widths(NamedTuple):
    """What a column needs, from the least to the most."""

    wrapped: int
    """The width with heading and text cells wrapped. A figure or a word is never broken."""
    cells: int
    """The width with only the heading wrapped."""
    whole: int

    def at_least(self, other: "Widths") -> "Widths":
        return Widths(*map(max, self, other))


def share(room: int, columns: Sequence[Widths]) -> list[int]:
    """Divide `room` among the columns, wrapping headings before cells.

    The widths exceed the room only if wrapping is not enough.
    """
    if not columns:
        return []
    for narrow, wide in pairwise(zip(*columns, strict=True)):
        if sum(wide) > room:
            part = max(room - sum(narrow), 0) / max(sum(wide) - sum(narrow), 1)
            return [a + int((b - a) * part) for a, b in zip(narrow, wide, strict=True)]
    first, *rest = (column.whole for column in columns)
    spare = min((room - first - sum(rest)) // max(len(rest), 1), _MOST_SPARE)
    return [first, *(width + spare for width in rest)]


class Ruler:
    """Measures text in one font. Results are cached, since few texts change as a slider moves."""

    def __init__(self, font: QFont) -> None:
        self.font = font
        self._metrics = QFontMetrics(font)
        self.size = lru_cache(maxsize=8_192)(self._size)
        self._width = lru_cache(maxsize=8_192)(lambda text: self.size(text).width())
        self._word = lru_cache(maxsize=8_192)(self._widest_word)

    def widest(self, texts: Iterable[str]) -> int:
        return max(map(self._width, texts), default=0)

    def widest_word(self, texts: Iterable[str]) -> int:
        return max(map(self._word, texts), default=0)

    def _size(self, text: str, width: int = 100_000) -> QSize:
        box = self._metrics.boundingRect(0, 0, width, 0, Qt.TextFlag.TextWordWrap, text)
        return box.size()

    def _widest_word(self, text: str) -> int:
        return self.widest(text.replace("\n", " ").split(" "))  # A no-break space does not split.
