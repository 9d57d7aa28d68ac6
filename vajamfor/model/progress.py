"""Long work says how far it has come, to whoever watches it. Unwatched, that costs nothing."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

_Item = TypeVar("_Item")


@dataclass
class _Watch:
    report: Callable[[float], object]
    start: float = 0
    width: float = 1


_watch: ContextVar[_Watch | None] = ContextVar("watch", default=None)


@contextmanager
def watching(report: Callable[[float], object]) -> Iterator[None]:
    """`report` hears the share that is done in this thread, and may raise to stop the work."""
    token = _watch.set(_Watch(report))
    try:
        yield
    finally:
        _watch.reset(token)


def steps(items: Collection[_Item]) -> Iterator[_Item]:
    """Each item is an equal share of the work, or of the step that this loop runs within."""
    watch = _watch.get() or _Watch(lambda done: None)
    start, width = watch.start, watch.width
    for index, item in enumerate(items):
        watch.start, watch.width = start + width * index / len(items), width / len(items)
        watch.report(watch.start)
        yield item
    watch.start, watch.width = start + width, 0
