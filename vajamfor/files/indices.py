"""The price index that comes with the program, and the values that users add."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from functools import cache
from itertools import pairwise

from pydantic import TypeAdapter

from vajamfor.bundled import bundled
from vajamfor.files.documents import read_document
from vajamfor.files.errors import InputError
from vajamfor.language.amounts import read_number
from vajamfor.language.formats import as_written
from vajamfor.language.translation import tr
from vajamfor.model.index import KPI, Indices

_LINE = re.compile(r"((?:19|2[01])\d\d)[-M](0[1-9]|1[0-2])(?:-01)?[\s;,]+(.+)")
_HIGHEST = 1_000_000


@cache
def bundled_indices() -> Indices:
    years = read_document(bundled("resources") / "kpi.toml")
    months = {
        f"{year}-{month:02}": value
        for year, values in years.items()
        for month, value in enumerate(values, start=1)
    }
    indices: Indices = TypeAdapter(Indices).validate_python({KPI: months})
    return indices


def index_as_text(values: Mapping[str, Decimal]) -> str:
    """The latest first, where the next is to be added."""
    return "\n".join(f"{m}\t{as_written(values[m])}" for m in sorted(values, reverse=True))


def read_index_text(
    text: str, name: str, known: Mapping[str, Decimal] | None = None
) -> dict[str, Decimal]:
    """Lines such as `2024-11 416,75` or SCB's `2024M11;416.75`. Raises InputError."""
    values: dict[str, Decimal] = {}
    faults = []
    for number, line in enumerate(text.splitlines(), start=1):
        try:
            if line.strip():
                month, value = _read_line(line)
                if values.setdefault(month, value) != value:
                    raise ValueError(tr("“{id}” is used twice", id=month))
        except ValueError as error:
            faults.append(f"{tr('row {number}', number=number)}: {error}")
    if faults := faults or list(_jumps({**(known or {}), **values})):
        raise InputError(name, faults)
    return values


def _read_line(line: str) -> tuple[str, Decimal]:
    found = _LINE.fullmatch(line.strip())
    if not found or not 0 < (value := read_number(found[3])) < _HIGHEST:
        raise ValueError(tr("must be a month such as 2026-07, and its value"))
    return f"{found[1]}-{found[2]}", value


def _jumps(values: Mapping[str, Decimal]) -> Iterator[str]:
    """A value from another base year, such as 2020 = 100, would pass for a change in prices."""
    for before, after in pairwise(sorted(values)):
        years = int(after[:4]) - int(before[:4]) + 1
        if not Decimal("0.6") < values[after] / values[before] < Decimal("1.4") ** years:
            yield tr(
                "{month}: {value} is too far from {other}. Is it from a series with another base?",
                month=after,
                value=as_written(values[after]),
                other=f"{as_written(values[before])} ({before})",
            )


def merged(*collections: Indices) -> Indices:
    """A later collection's value wins."""
    names = dict.fromkeys(name for indices in collections for name in indices)
    return {
        name: dict(
            sorted({m: v for each in collections for m, v in each.get(name, {}).items()}.items())
        )
        for name in names
    }


def beyond_bundled(indices: Indices) -> Indices:
    """What the user has added or corrected."""
    known = bundled_indices()
    own = {
        name: {month: v for month, v in values.items() if known.get(name, {}).get(month) != v}
        for name, values in indices.items()
    }
    return {name: values for name, values in own.items() if values}
