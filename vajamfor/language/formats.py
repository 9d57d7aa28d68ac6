"""Swedish number formats and alphabetical order, whatever the language."""

import unicodedata
from collections.abc import Iterable, Sequence
from decimal import MAX_PREC, ROUND_HALF_UP, Context, Decimal
from functools import cache, lru_cache
from itertools import groupby

from vajamfor.language.translation import tr

_MOST_SPANS = 12
NBSP = "\N{NO-BREAK SPACE}"
_SWEDISH_SIGNS = str.maketrans({",": NBSP, ".": ",", "-": "−"})
_AFTER_Z = str.maketrans({"å": "{", "ä": "|", "æ": "|", "ö": "}", "ø": "}"})
_HALF_UP = Context(prec=MAX_PREC, rounding=ROUND_HALF_UP)


def rounded(value: Decimal, decimals: int = 2) -> Decimal:
    """Round half up, as invoices do. `Decimal` would round half to even."""
    return _HALF_UP.quantize(value, _last_place(decimals))


@cache
def _last_place(decimals: int) -> Decimal:
    return Decimal(1).scaleb(-decimals)


def decimals_of(value: Decimal) -> int:
    """How many decimals the figure was written with."""
    return max(0, -int(value.as_tuple().exponent))


@lru_cache(maxsize=8_192, typed=True)
def number(value: Decimal | float, decimals: int | None = None, *, signed: bool = False) -> str:
    """`1 200,5`. Without `decimals`, as many as the value needs, up to six."""
    exact = Decimal(str(value))
    if decimals is None:
        decimals = decimals_of(rounded(exact, 6).normalize(_HALF_UP))
    shown = rounded(exact, decimals)
    sign = "+" if signed and shown else ""
    return f"{shown or abs(shown):{sign},f}".translate(_SWEDISH_SIGNS)


def as_written(value: Decimal) -> str:
    """Format a number with the decimals that the source printed: `67,60`."""
    return number(value, decimals_of(value))


def with_unit(figure: str, unit: object) -> str:
    return f"{figure}{NBSP}{unit}" if unit else figure


def kronor(value: Decimal | float, decimals: int | None = None, *, signed: bool = False) -> str:
    """`3 652,50 kr`. Without `decimals`, whole kronor have none and other amounts at least two."""
    if decimals is None:
        needed = len(number(value).partition(",")[2])
        decimals = needed and max(needed, 2)
    return with_unit(number(value, decimals, signed=signed), "kr")


def percent(value: Decimal | float, decimals: int | None = None, *, signed: bool = False) -> str:
    return with_unit(number(value, decimals, signed=signed), "%")


def listed(items: Iterable[object]) -> str:
    """`a, b and c`."""
    *first, last = [str(item) for item in items] or [""]
    return tr("{first} and {last}", first=", ".join(first), last=last) if first else last


def first_listed(items: Sequence[object], most: int) -> str:
    """`a, b, c …` if there are more."""
    return listed(items) if len(items) <= most else f"{', '.join(map(str, items[:most]))} …"


def in_quotes(text: object) -> str:
    """With the quotation marks of the user's language."""
    return tr("“{text}”", text=text)


def cited(paragraph: str) -> str:
    """Format a reference as `§ 14.1 b`. One that starts with no digit is left as it is."""
    return f"§{NBSP}{paragraph}" if paragraph[:1].isdigit() else paragraph


@lru_cache(maxsize=4_096)
def alphabetical(text: str) -> str:
    """A sort key that puts å, ä and ö last, in that order."""
    letters = unicodedata.normalize("NFC", text).casefold().translate(_AFTER_Z)
    return "".join(c for c in unicodedata.normalize("NFD", letters) if not unicodedata.combining(c))


def spans(numbers: Iterable[int]) -> str:
    """`1–3, 7`."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda p: p[1] - p[0])]
    spelt = [f"{run[0]}–{run[-1]}" if run[1:] else str(run[0]) for run in runs[:_MOST_SPANS]]
    more = sum(map(len, runs[_MOST_SPANS:]))
    return ", ".join(spelt) + (f" (+{more})" if more else "")
