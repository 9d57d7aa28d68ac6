"""Evaluates a rule in exact decimals for one property."""

from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from typing import Protocol

from vajamfor.language.formats import rounded
from vajamfor.model.order import Order
from vajamfor.model.property import Property
from vajamfor.model.tariffs.tariff import Tariff
from vajamfor.model.terms import Category, Fee, NoteKind, Status, Vat
from vajamfor.pricing.expression import ZERO, Numbers, evaluate
from vajamfor.pricing.facts import Customer, numbers_of
from vajamfor.pricing.resolve import resolve, resolve_order
from vajamfor.pricing.rule import BillNote, LineRule, Rule, SharedCaveats


@dataclass(frozen=True)
class BillLine:
    """What one charge comes to, rounded to the öre."""

    id: str
    label: str
    paragraph: str
    category: Category
    amount: Decimal
    rule: LineRule = field(repr=False, compare=False)
    """Internal, like `numbers`. The two are used to show how the amount was calculated."""
    numbers: Numbers = field(repr=False, compare=False)


@dataclass(frozen=True)
class Bill:
    """One fee. An undetermined bill has no total, and only the lines that are known."""

    status: Status
    total: Decimal | None
    lines: tuple[BillLine, ...]
    notes: tuple[BillNote, ...]


def bill(tariff: Tariff, fee: Fee, property: Property, vat: Vat = Vat.INCL) -> Bill:
    return read_bill(resolve(tariff, fee, Customer.of(property), vat), numbers_of(property))


def order_bill(tariff: Tariff, order: Order, vat: Vat = Vat.INCL) -> Bill:
    return read_bill(resolve_order(tariff, order, vat), numbers_of(order.as_property()))


def read_bill(rule: Rule, numbers: Numbers) -> Bill:
    # Each part is cached by the numbers that it uses, so a slider reprices only what it affects.
    return _bill(rule, *map(numbers.__getitem__, rule.variables))


@lru_cache(maxsize=8_192)
def _bill(rule: Rule, *values: Decimal) -> Bill:
    numbers = dict(zip(rule.variables, values, strict=True))
    value_of, shared = numbers.__getitem__, rule.shared_caveats
    status, notes = _status_and_notes(shared, *map(value_of, shared.variables))
    lines = [due for line in rule.lines if (due := _line(line, *map(value_of, line.variables)))]
    if status is Status.UNDETERMINED:
        known = tuple(line for line in lines if not evaluate(line.rule.unknown, numbers))
        return Bill(status, None, known, notes)
    return Bill(status, rounded(sum([line.amount for line in lines], ZERO)), tuple(lines), notes)


@lru_cache(maxsize=8_192)
def _status_and_notes(
    shared: SharedCaveats, *values: Decimal
) -> tuple[Status, tuple[BillNote, ...]]:
    numbers = dict(zip(shared.variables, values, strict=True))
    notes = tuple({note: None for note, applies in shared.caveats if evaluate(applies, numbers)})
    return status_of({note.kind for note in notes}), notes


def status_of(kinds: set[NoteKind]) -> Status:
    if NoteKind.GAP in kinds:
        return Status.UNDETERMINED
    return Status.INTERPRETED if NoteKind.READING in kinds else Status.PRICED


@lru_cache(maxsize=16_384)
def _line(rule: LineRule, *values: Decimal) -> BillLine | None:
    numbers = dict(zip(rule.variables, values, strict=True))
    if not evaluate(rule.due, numbers):
        return None
    charge = rule.charge
    amount = rounded(evaluate(rule.amount, numbers))
    return BillLine(
        charge.id, charge.label, charge.paragraph, charge.category, amount, rule, numbers
    )


def caveats(bill: Bill) -> tuple[BillNote, ...]:
    """The bill's gaps and readings, without its remarks."""
    if bill.status is Status.PRICED:
        return ()
    return tuple(note for note in bill.notes if note.kind is not NoteKind.REMARK)


class Priced(Protocol):
    """A bill, or anything else that has a total unless it is undetermined."""

    @property
    def status(self) -> Status: ...

    @property
    def total(self) -> Decimal | None: ...


def is_interpreted(priced: Priced) -> bool:
    """Whether the total depends on a reading, that is, an interpretation of the tariff."""
    return priced.status is Status.INTERPRETED


def is_reported(bill: Bill) -> bool:
    """Whether the total is taken from a table, and not computed from prices."""
    return Category.REPORTED in [line.category for line in bill.lines]
