"""Telling a tariff's copy from its namesake, since a study may hold either under the same id."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress

from vajamfor.files.errors import InputError
from vajamfor.files.library import own_paths
from vajamfor.files.tariffs import read_tariff
from vajamfor.model.tariff import Tariff


def is_copy(tariff: Tariff, original: Tariff) -> bool:
    """The same, but for the numbers that a study adds to an id or a name that is taken."""
    return original.id in _earlier_ids(tariff.id) and _unnumbered(tariff) == _unnumbered(original)


def own_originals(tariffs: Iterable[Tariff]) -> dict[str, Tariff]:
    """For those that are the user's own, by id: the tariff as its file holds it."""
    paths, originals = own_paths(), {}
    for tariff in tariffs:
        for id in filter(paths.__contains__, _earlier_ids(tariff.id)):
            with suppress(InputError):
                if is_copy(tariff, original := read_tariff(paths[id])):
                    originals[tariff.id] = original
                    break
    return originals


def _earlier_ids(id: str) -> Iterator[str]:
    yield id
    if numbered := re.fullmatch(r"(.+)-\d+", id):
        yield from _earlier_ids(numbered[1])


def _unnumbered(tariff: Tariff) -> Tariff:
    variant = re.sub(r"( ?\(\d+\))+$", "", tariff.variant)
    return tariff.model_copy(update={"id": "", "variant": variant})
