"""Curves in words: what they cost at one point, where they cross, and why they have gaps."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from itertools import combinations
from typing import NamedTuple

from vajamfor.analysis.sweep import Cost, Sweep
from vajamfor.analysis.tables import Cell, Figure, is_read
from vajamfor.analysis.units import Scale, divisor
from vajamfor.analysis.working import note_in_words
from vajamfor.language.formats import listed, number, with_unit
from vajamfor.language.translation import tr
from vajamfor.model.property import FIELDS
from vajamfor.model.tariff import Tariff
from vajamfor.model.terms import NoteKind
from vajamfor.pricing.curve import Curve, break_evens
from vajamfor.pricing.rule import BillNote


class Crossing(NamedTuple):
    x: float
    kronor: float
    first: Tariff
    second: Tariff


def crossings(curves: Mapping[Tariff, Curve]) -> list[Crossing]:
    found = (
        Crossing(x, kronor, first, second)
        for first, second in combinations(curves, 2)
        for x, kronor in break_evens(curves[first], curves[second])
    )
    return sorted(found, key=lambda crossing: crossing.x)


def crossing_in_words(crossing: Crossing, axis: str) -> str:
    return tr(
        "{first} and {second} change places at {value}.",
        first=crossing.first.name,
        second=crossing.second.name,
        value=with_unit(number(crossing.x, int(crossing.x < 10)), FIELDS[axis].unit),
    )


def caveats_along(curves: Mapping[Tariff, Curve], axis: str) -> Iterator[str]:
    """Each gap and reading, with the part of the axis that it concerns. Gaps come first."""
    for kind in (NoteKind.GAP, NoteKind.READING):
        for tariff, curve in curves.items():
            for note, spans in _spans(curve, kind).items():
                where = listed(f"{number(start, 0)}–{number(end, 0)}" for start, end in spans)
                yield f"{tariff.name}, {with_unit(where, FIELDS[axis].unit)}. {note_in_words(note)}"


def _spans(curve: Curve, kind: NoteKind) -> dict[BillNote, list[tuple[float, float]]]:
    spans: dict[BillNote, list[tuple[float, float]]] = {}
    for stretch in curve:
        for note in (note for note in stretch.notes if note.kind is kind):
            own = spans.setdefault(note, [])
            start = own.pop()[0] if own and own[-1][1] == stretch.start else stretch.start
            own.append((start, stretch.end))
    return spans


def costs_at(
    sweep: Sweep, scale: Scale, tariffs: list[Tariff], moved: Mapping[str, Decimal]
) -> list[tuple[Tariff, Cell]]:
    """From real bills, dearest first, as the curves lie."""
    per = divisor(scale.unit, sweep.property.model_copy(update=moved))

    def cell(cost: Cost) -> Cell:
        if cost.total is None:
            return cost.status.label
        return Figure(cost.total / per, scale.decimals, interpreted=is_read(cost)) if per else "–"

    costs = [(tariff, sweep.cost(tariff, **moved)) for tariff in tariffs]
    costs.sort(key=lambda pair: (pair[1].total is None, -(pair[1].total or 0)))
    return [(tariff, cell(cost)) for tariff, cost in costs]
