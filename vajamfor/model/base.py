"""What all models share: immutability, strict keys, and numbers within reason."""

import re
import unicodedata
from collections.abc import Container, Iterable
from decimal import Decimal
from enum import StrEnum
from functools import cache
from itertools import chain, count
from typing import Annotated, Any, Self, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError
from pydantic_core import InitErrorDetails

from vajamfor.language.amounts import read_number
from vajamfor.language.formats import decimals_of, number, rounded
from vajamfor.language.translation import Text, tr

Place = tuple[str | int, ...]
MOST_DECIMALS = 6
LONGEST_PROSE = 2_000


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    def but(self, **changes: Any) -> Self:
        """A changed copy. Unlike `model_copy`, it is validated."""
        return self.model_validate({**dict(self), **changes})

    def written(self) -> dict[str, Any]:
        """The model as plain data for a file, without the fields that have their defaults."""
        defaults = _defaults(type(self))
        return {key: _plain(value) for key, value in vars(self).items() if value != defaults[key]}


@cache
def _defaults(model: type[Model]) -> dict[str, object]:
    """Cache the defaults: pydantic copies them on every access, so saving would take minutes."""
    fields = model.model_fields
    return {key: field.get_default(call_default_factory=True) for key, field in fields.items()}


def _plain(value: object) -> object:
    match value:
        case Model():
            return value.written()
        case tuple():
            return [_plain(item) for item in value]
        case dict():
            return {key: _plain(item) for key, item in value.items()}
        case Option():
            return value.value
    return value


class Option(StrEnum):
    """An enum member with a value for files and a translated label for people."""

    phrase: Text

    def __new__(cls, word: str, label: Text = "") -> Self:
        option = str.__new__(cls, word)
        option._value_ = word
        option.phrase = label or word
        return option

    def __reduce_ex__(self, _: object) -> tuple[type[Self], tuple[str]]:
        """Early releases of Python 3.11 pickle a call to `getattr`, which the cache refuses."""
        return type(self), (self.value,)

    @property
    def label(self) -> str:
        return str(self.phrase)


def refuse(faults: Iterable[tuple[Place, str]]) -> None:
    """From a validator, report every fault at once, each at its own key."""
    errors = [
        InitErrorDetails(type="value_error", loc=place, input=None, ctx={"error": ValueError(text)})
        for place, text in faults
    ]
    if errors:
        raise ValidationError.from_exception_data("faults", errors)


def unused(id: str, taken: Container[str]) -> str:
    """The first of `id`, `id-2`, `id-3` and so on that is not taken."""
    numbered = (f"{id}-{number}" for number in count(2))
    return next(other for other in chain([id], numbered) if other not in taken)


def slug(text: str) -> str:
    """`Härnösand 2024` as an id or a file's name: `harnosand-2024`."""
    letters = unicodedata.normalize("NFKD", text.lower()).encode("ascii", "ignore").decode()
    return re.sub("[^a-z0-9]+", "-", letters)[:80].strip("-")


def _decimal(value: object) -> Decimal:
    if isinstance(value, str):
        # Files of data write decimals with a point, so there "1.988" is not ambiguous.
        return read_number(value, point_means="decimals")
    if isinstance(value, bool) or not isinstance(value, int | float | Decimal):
        raise ValueError(tr("must be a number"))
    return Decimal(str(value)) if isinstance(value, float) else Decimal(value)


def between(least: int, most: int, *, whole: bool = False) -> BeforeValidator:
    def check(value: object) -> Decimal | int:
        figure = _decimal(value)
        if not figure.is_finite():
            raise ValueError(tr("must be a number"))
        if figure < least:
            raise ValueError(
                tr("must be at least {least}", least=number(least))
                if least
                else tr("cannot be negative")
            )
        if figure > most:
            raise ValueError(tr("is unreasonably large: the most is {most}", most=number(most)))
        if whole and figure != int(figure):
            raise ValueError(tr("must be a whole number"))
        if whole:
            return int(figure)
        figure = rounded(figure, min(decimals_of(figure), MOST_DECIMALS))
        return figure or abs(figure)

    return BeforeValidator(check)


def _above_zero(value: Decimal) -> Decimal:
    if not value:
        raise ValueError(tr("must be more than 0"))
    return value


def without_controls(text: str) -> str:
    """Replace control characters with spaces, since no workbook or Word file can hold them."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]", " ", text)


def printable(text: str) -> str:
    return unicodedata.normalize("NFC", without_controls(text)).strip()


def _filled(text: str) -> str:
    if not text:
        raise ValueError(tr("cannot be empty"))
    return " ".join(text.split())


def _as_several(value: object) -> object:
    return value if isinstance(value, list | tuple | set | frozenset) else (value,)


Number = Annotated[Decimal, between(0, 100_000_000)]
Positive = Annotated[Number, AfterValidator(_above_zero)]
Percent = Annotated[Decimal, between(0, 10_000)]
Whole = Annotated[int, between(0, 100_000, whole=True)]
Prose = Annotated[str, Field(max_length=LONGEST_PROSE), AfterValidator(printable)]
Name = Annotated[str, Field(max_length=200), AfterValidator(printable), AfterValidator(_filled)]

_Item = TypeVar("_Item")
Several = Annotated[tuple[_Item, ...], BeforeValidator(_as_several)]
"""A list. A file may give a single item without the brackets."""
