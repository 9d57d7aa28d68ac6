"""A fee for one kind of customer, with areas, consumption and the like still as variables."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import NamedTuple

from vajamfor.language.translation import Text
from vajamfor.model.services import Service
from vajamfor.model.tariffs.charges import Adjustment, Charge
from vajamfor.model.terms import NoteKind
from vajamfor.pricing.expression import ZERO, Expression, add, all_of, any_of, variables


@dataclass(frozen=True)
class BillNote:
    """A gap, a reading or a remark that concerns this bill."""

    kind: NoteKind
    paragraph: str
    _wording: Text

    @property
    def text(self) -> str:
        return str(self._wording)


class Caveat(NamedTuple):
    note: BillNote
    applies: Expression


def gap(wording: Text, applies: Expression, paragraph: str = "") -> Caveat:
    return Caveat(BillNote(NoteKind.GAP, paragraph, wording), applies)


def only_if(condition: Expression, caveats: Iterable[Caveat]) -> list[Caveat]:
    return [Caveat(note, both) for note, applies in caveats if (both := all_of(condition, applies))]


def any_applies(kind: NoteKind, caveats: Iterable[Caveat]) -> Expression:
    return any_of(applies for note, applies in caveats if note.kind is kind)


class Term(NamedTuple):
    """Quantity × price × the share that the property's services pay. Tiers give several."""

    quantity: Expression
    price: Expression
    share: Expression


class Effect(NamedTuple):
    """An applied adjustment: its limit, percentage, divisor or cap, and the value before it."""

    adjustment: Adjustment
    applies: Expression
    value: Expression
    before: Expression


@dataclass(frozen=True, eq=False)
class LineRule:
    charge: Charge
    due: Expression
    """Whether the bill has this line."""
    terms: tuple[Term, ...]
    effects: tuple[Effect, ...]
    amount: Expression
    """The amount in kronor, which is 0 where the line is not due."""
    caveats: tuple[Caveat, ...]
    services: frozenset[Service]
    """The services that the line is paid for, among those that its price is split by."""
    paid_for: str
    """The services to name on the bill, if the line is for only some or for one of several sets."""
    set_number: int = 0
    """The index of the set of service lines that this line is for."""
    paid: Decimal = ZERO
    """The amount deducted because it was paid before the property changed."""

    @property
    def key(self) -> tuple[str, int]:
        return self.charge.id, self.set_number

    @cached_property
    def unknown(self) -> Expression:
        return any_applies(NoteKind.GAP, self.caveats)

    @cached_property
    def variables(self) -> tuple[str, ...]:
        """The numbers that the line and its working depend on."""
        parts = [self.due, self.amount, *(part for term in self.terms for part in term)]
        parts += [part for effect in self.effects for part in effect[1:]]
        return _variables_of(parts)


@dataclass(frozen=True, eq=False)
class SharedCaveats:
    """One object for all rules with the same caveats, so that these are judged once."""

    caveats: tuple[Caveat, ...]
    variables: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Rule:
    lines: tuple[LineRule, ...]
    caveats: tuple[Caveat, ...]
    """Every caveat of the fee, including those of its lines."""

    @cached_property
    def total(self) -> Expression:
        return add(*(line.amount for line in self.lines))

    @cached_property
    def undetermined(self) -> Expression:
        return any_applies(NoteKind.GAP, self.caveats)

    @cached_property
    def interpreted(self) -> Expression:
        return any_applies(NoteKind.READING, self.caveats)

    @cached_property
    def variables(self) -> tuple[str, ...]:
        """The numbers that the bill depends on."""
        of_lines = (name for line in self.lines for name in line.variables)
        return _variables_of([*self.shared_caveats.variables, *of_lines])

    @cached_property
    def shared_caveats(self) -> SharedCaveats:
        return _shared(self.caveats)


@lru_cache(maxsize=1_024)
def _shared(caveats: tuple[Caveat, ...]) -> SharedCaveats:
    return SharedCaveats(caveats, _variables_of(caveat.applies for caveat in caveats))


def _variables_of(parts: Iterable[Expression]) -> tuple[str, ...]:
    return tuple(sorted(frozenset().union(*map(variables, parts))))
