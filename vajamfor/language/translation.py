"""One catalogue for window, command line and reports. The English text is the key."""

import json
import locale
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import Literal

from vajamfor.bundled import bundled

Language = Literal["sv", "en"]


def system_language() -> Language:
    """Swedish where the system is, else English. VAJAMFOR_LANGUAGE overrides the system."""
    variables = ("VAJAMFOR_LANGUAGE", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
    name = next(filter(None, map(os.environ.get, variables)), "")
    if not name and sys.platform == "win32":
        name = locale.getlocale()[0] or ""
    return "sv" if name.lower().startswith(("sv", "swedish")) else "en"


_chosen: Language = system_language()
_override: ContextVar[Language | None] = ContextVar("language", default=None)


def current_language() -> Language:
    return _override.get() or _chosen


def set_language(language: Language) -> None:
    global _chosen
    _chosen = language


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    """Use another language for a moment, in this thread alone."""
    token = _override.set(language)
    try:
        yield
    finally:
        _override.reset(token)


@cache
def swedish_catalogue() -> dict[str, str]:
    parts = sorted((bundled("resources") / "sv").glob("*.json"))
    return {key: text for part in parts for key, text in json.loads(part.read_bytes()).items()}


def tr(english: str, /, **values: object) -> str:
    """The text in the current language, with its {placeholders} filled in."""
    text = swedish_catalogue().get(english, english) if current_language() == "sv" else english
    return text.format(**values)


class Phrase:
    """Text that is translated when it is shown, for whatever outlives a change of language."""

    def __init__(self, english: str, /, **values: object) -> None:
        self._english = english
        self._values = values

    def __str__(self) -> str:
        return tr(self._english, **self._values)

    def __repr__(self) -> str:
        return repr(str(self))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Phrase) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(self._english)


Text = str | Phrase
