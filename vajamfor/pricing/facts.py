"""A property as a tariff sees it: its measures, and which conditions hold for it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property, lru_cache
from operator import attrgetter
from typing import Any

from vajamfor.language.translation import Phrase
from vajamfor.model.order import ORDER_FIELDS, Order
from vajamfor.model.property import FIELDS, MAY_BE_LEFT_OUT, Property
from vajamfor.model.services import Service
from vajamfor.model.tariffs.assumptions import Assumption
from vajamfor.model.tariffs.charges import Count, Note
from vajamfor.model.tariffs.conditions import Conditional, Range, When, is_among
from vajamfor.model.tariffs.tariff import Definitions
from vajamfor.model.terms import Kind, NoteKind
from vajamfor.pricing import expression as ex
from vajamfor.pricing.expression import Expression, Numbers
from vajamfor.pricing.rule import BillNote, Caveat, gap, only_if

VARIABLES = ("plot_area", "consumption", "dwellings", "premises_area", *MAY_BE_LEFT_OUT)
"""The fields that stay variables in a rule. All others are fixed when the rule is built."""

_choices_of = attrgetter("before", *(name for name in FIELDS if name not in VARIABLES))
_EACH_DWELLING = (Count(per="homes"),)
_COUNTED_BY = {
    "dwellings": {"dwellings", "homes"},
    "small_dwellings": {"small_dwellings", "homes"},
    "premises_area": {"premises_area", "floor_area", "plot_area"},
}


@dataclass(frozen=True)
class Customer:
    """A cache key: properties that differ only in `VARIABLES` are equal, and share a rule."""

    choices: tuple[object, ...]
    property: Property = field(compare=False)

    @classmethod
    def of(cls, property: Property) -> "Customer":
        return cls(_first_equal(_choices_of(property)), property)

    @cached_property
    def _hash(self) -> int:
        return hash(self.choices)

    def __hash__(self) -> int:
        return self._hash


@lru_cache(maxsize=256)
def _first_equal(choices: tuple[object, ...]) -> tuple[object, ...]:
    """A cache compares its keys for each tariff, which is quick if they are the same object."""
    return choices


def numbers_of(property: Property) -> Numbers:
    return {name: Decimal(getattr(property, name)) for name in VARIABLES}


class Facts:
    def __init__(
        self, property: Property, definitions: Definitions, order: Order | None = None
    ) -> None:
        self.property = property.without_hidden()
        self.points = self.property.points
        self._order = order
        self._passed: dict[tuple[str, object], Expression] = {}
        self._doubts: dict[str | None, list[Caveat]] = {}
        self._definitions = definitions
        self._units = definitions.units or _EACH_DWELLING
        self._unmetered_volume = definitions.unmetered_volume

    def with_points(self, points: frozenset[Service]) -> "Facts":
        """The same facts, as if these were the property's only service lines."""
        facts = Facts(self.property, self._definitions, self._order)
        facts.points = points
        return facts

    def measure(self, name: str | None) -> Expression:
        match name:
            case None:
                return ex.ONE
            case "units":
                return self._sum(self._units)
            case "volume" if self._choice("metered"):
                return self.measure("consumption")
            case "volume":
                return self._sum(self._unmetered_volume)
            case "homes":
                return ex.add(self.measure("dwellings"), self.measure("small_dwellings"))
            case "service_lines":
                return Decimal(len(self.points))
            case "extra_lines":
                return Decimal(len(self.property.extra_points))
            case "new_lines":
                old = len(self.property.before.sets_of_lines) if self.property.before else 0
                return Decimal(sum(map(len, self.property.sets_of_lines[old:])))
            case "wastewater" if self.property.wastewater is None:
                return ex.excess(self.measure("volume"), self.measure("cooling_water"))
            case "service_count":
                return Decimal(len(self.property.services))
            case _ if name in VARIABLES:
                return self._variable(name) if self.property.has(name) else ex.ZERO
            case _:
                return Decimal(self._choice(name))

    def assumption(self, name: str) -> Assumption | None:
        """What the tariff assumes if this property leaves the field out."""
        fitting = (a for a in self._definitions.assumed if a.field == name and self.holds(a))
        return next(fitting, None)

    def _variable(self, name: str) -> Expression:
        if assumed := self.assumption(name):
            return ex.or_else(name, ex.multiply(self.measure(assumed.per), assumed.times or ex.ONE))
        return name

    def count(self, count: Count, measured: Expression) -> Expression:
        if count.beyond:
            measured = ex.excess(measured, count.beyond)
        if count.started:
            measured = ex.ceil(ex.divide(measured, count.started))
        if count.whole:
            measured = ex.floor(ex.divide(measured, count.whole))
        if count.for_each:
            measured = ex.multiply(measured, self.measure(count.for_each))
        return measured if count.times is None else ex.multiply(measured, count.times)

    def passes(self, tests: When) -> Expression:
        passed: Expression = ex.ALWAYS
        for test in tests.items():
            if (outcome := self._passed.get(test)) is None:
                outcome = self._passed[test] = self._passes(*test)
            if not (passed := outcome if passed is ex.ALWAYS else ex.all_of(passed, outcome)):
                break
        return passed

    def holds(self, piece: Conditional) -> Expression:
        passed = self.passes(piece.when)
        if passed and piece.unless:
            return ex.all_of(passed, ex.unless(self.passes(piece.unless)))
        return passed

    def concerns(self, piece: Conditional) -> Expression:
        """Like `holds`, but for public land only pieces with a condition on `kind` apply."""
        if self.property.kind is Kind.PUBLIC_LAND and "kind" not in piece.when:
            return ex.NEVER
        return self.holds(piece)

    def caveats(self, notes: Iterable[Note], paragraph: str) -> list[Caveat]:
        return [
            Caveat(BillNote(note.kind, note.paragraph or paragraph, note.text), holds)
            for note in notes
            if (holds := self.holds(note))
        ]

    def doubts(self, name: str | None) -> list[Caveat]:
        """The gaps and readings in the tariff's definition of a measure."""
        if name not in self._doubts:
            self._doubts[name] = only_if(ex.ALWAYS, self._doubts_about(name))
        return self._doubts[name]

    def _doubts_about(self, name: str | None) -> list[Caveat]:
        if name == "units":
            return [*self._notes_of(self._units), *self._left_uncounted(), self._none_to_count()]
        if name == "wastewater" and self.property.wastewater is None:
            return self.doubts("volume")
        if name == "volume" and not self._choice("metered"):
            counts = self._unmetered_volume
            assumed = ex.any_of(self.holds(count) for count in counts)
            wording = Phrase("The source gives no volume for this property without a meter.")
            return [*self._notes_of(counts), gap(wording, ex.unless(assumed))]
        return []

    def _left_uncounted(self) -> Iterator[Caveat]:
        for name, counted_by in _COUNTED_BY.items():
            counted = ex.any_of(self.holds(c) for c in self._units if c.per in counted_by)
            wording = Phrase(
                "The source does not say how to count “{fact}” into dwelling units.",
                fact=FIELDS[name].label,
            )
            yield gap(wording, ex.all_of(ex.above(self.measure(name), ex.ZERO), ex.unless(counted)))

    def _none_to_count(self) -> Caveat:
        """A note for a building without dwellings or premises, which is usually an oversight."""
        wording = Phrase(
            "No dwellings or premises area are given, so no dwelling units are counted."
        )
        anything = ex.add(*map(self.measure, ("units", "homes", "premises_area")))
        is_empty = ex.all_of(ex.known(self.property.built), ex.unless(ex.above(anything, ex.ZERO)))
        return Caveat(BillNote(NoteKind.READING, "", wording), is_empty)

    def _notes_of(self, counts: Iterable[Count]) -> list[Caveat]:
        caveats = []
        for count in counts:
            applies, measured = self.holds(count), self.measure(count.per)
            notes = self.caveats(count.notes, count.paragraph)
            caveats += only_if(applies, self.doubts(count.per))
            if block := count.started or count.whole:
                # The notes of a count in blocks are about the block that is only partly filled.
                blocks = ex.divide(measured, block)
                measured = ex.subtract(blocks, ex.floor(blocks))
            caveats += only_if(ex.all_of(applies, ex.above(measured, ex.ZERO)), notes)
        return caveats

    def _sum(self, counts: Iterable[Count]) -> Expression:
        return ex.add(
            *(ex.multiply(self.holds(c), self.count(c, self.measure(c.per))) for c in counts)
        )

    def _choice(self, name: str) -> Any:
        property = self.property
        match name:
            case "metered":
                return property.meters > 0
            case "altered":
                return property.before is not None
            case "separate_wastewater":
                return property.wastewater is not None or property.cooling_water > 0
            case _ if name in ORDER_FIELDS:
                return getattr(self._order or Order(), name)
        return getattr(property, name)

    def _passes(self, fact: str, test: Any) -> Expression:
        if isinstance(test, Range):
            return within(test, self.measure(fact))
        if fact in ("services", "extra_points"):
            return ex.known(set(test) <= set(self._choice(fact)))
        if fact == "lacks":
            return ex.known(set(test).isdisjoint(self.property.services))
        value = self._choice(fact)
        return ex.known(value is test if isinstance(test, bool) else is_among(value, test))


@lru_cache(maxsize=1_024)
def facts_of(customer: Customer, definitions: Definitions) -> Facts:
    """Facts hold no prices, so both VAT columns and all proposals share one cached object."""
    return Facts(customer.property, definitions)


def within(limits: Range, value: Expression) -> Expression:
    return ex.all_of(
        ex.ALWAYS if limits.above is None else ex.above(value, limits.above),
        ex.ALWAYS if limits.below is None else ex.above(limits.below, value),
        ex.ALWAYS if limits.at_least is None else ex.unless(ex.above(limits.at_least, value)),
        ex.ALWAYS if limits.up_to is None else ex.unless(ex.above(value, limits.up_to)),
    )
