"""What is left to check in a draft, and what each of its document's amounts has come to."""

from collections.abc import Container, Iterator
from decimal import Decimal
from enum import Enum, auto
from itertools import product
from typing import NamedTuple

from vajamfor.files.drafting.amounts import by_row, dismissed, figures_in, figures_of, price_places
from vajamfor.files.drafting.draft import Draft, as_list, get, put
from vajamfor.files.drafting.pending import open_points, settled
from vajamfor.files.drafting.reader import Drafted, FoundAmount, Use, drafted
from vajamfor.files.drafting.renewal import Renewal, kept, outdated, renewal
from vajamfor.files.drafting.source.text import SourceText, Span
from vajamfor.language.translation import speaking, tr
from vajamfor.model.base import Place
from vajamfor.model.terms import Fee, Vat


class Reading(NamedTuple):
    """A document, and the draft that the editor starts from."""

    document: Drafted
    draft: Draft
    old: Draft | None
    """The tariff that is checked against the document, if there is one."""
    renewal: Renewal | None
    vat: Vat | None
    """The user's answer, for amounts that do not say."""

    def again(self, year: int | None, vat: Vat | None) -> "Reading":
        return read(self.document.source, self.old, year, vat)


def read(
    source: SourceText, old: Draft | None = None, year: int | None = None, vat: Vat | None = None
) -> Reading:
    """Raises InputError if the text is no tariff."""
    document = drafted(source, year=year, vat=vat)
    renewed = renewal(old, document) if old else None
    draft = renewed.draft if renewed else document.draft
    if vat:
        with speaking("sv"):
            answer = tr("Amounts that do not say are read as {vat}.", vat=vat.label)
        said = f"{draft['source']['transcription']} {answer}"
        draft = put(draft, ("source", "transcription"), said)
    return Reading(document, draft, old, renewed, vat)


class State(Enum):
    USED = auto()
    UNUSED = auto()
    OPEN = auto()
    """It is unused, and keeps its fee undetermined."""


class Task(NamedTuple):
    """An old price, an open point, or a row of the document that is not used."""

    schedule: str
    point: str = ""
    amounts: tuple[FoundAmount, ...] = ()
    place: Place = ()
    offer: Draft | None = None

    def settled_in(self, draft: Draft) -> Draft:
        if self.place:
            return kept(draft, self.place)
        if self.amounts:
            return dismissed(draft, self.amounts[0])
        return settled(draft, Fee(self.schedule), self.point)


def states(draft: Draft, document: Drafted) -> dict[Span, State]:
    points = {fee: open_points(draft, fee) for fee in Fee}
    used = {fee: figures_in(draft, fee.value, "orders") for fee in Fee}
    anywhere = set().union(*used.values())
    taken = _taken_asides(draft, document)

    def state(amount: FoundAmount) -> State:
        if amount.gap in points[amount.fee]:
            return State.OPEN
        if amount.use is Use.ASIDE:
            return State.USED if amount.span in taken else State.UNUSED
        prices = used[amount.fee] if amount.use is Use.PLACED else anywhere
        return State.USED if amount.value in prices else State.UNUSED

    return {amount.span: state(amount) for amount in document.amounts}


def _taken_asides(draft: Draft, document: Drafted) -> set[Span]:
    """Service fees often cost the same, so a price that one row gave does not cover another."""
    asides = [amount for amount in document.amounts if amount.use is Use.ASIDE]
    labels = {amount.charge.get("label") for amount in asides}
    unclaimed = figures_in(draft, *Fee) - {a.value for a in document.amounts if a.use is Use.PLACED}
    claimed: set[tuple[object, Decimal]] = set()
    for place in price_places(draft, ["orders"]):
        charge, figures = get(draft, place[:3]), figures_of(get(draft, place))
        names = labels & {charge.get("label"), *as_list(get(charge, ("when", "item")))}
        claimed.update(product(names, figures))
        unclaimed.update(() if names else figures)
    return {
        a.span
        for a in asides
        if a.value in unclaimed or (a.charge.get("label"), a.value) in claimed
    }


def tasks(draft: Draft, reading: Reading | None, set_aside: Container[Span] = ()) -> Iterator[Task]:
    """Those that keep a fee undetermined come first."""
    renewed, offered = reading and reading.renewal, set()
    for place, point in outdated(draft).items():
        offer = renewed.offer_for(draft, place) if renewed else None
        offered |= set(figures_of(offer or {}))
        yield Task(str(place[0]), point, place=place, offer=offer)
    state = states(draft, reading.document) if reading else {}
    rows = [tuple(row) for row in by_row(reading.document.amounts)] if reading else []
    for fee in Fee:
        for point in open_points(draft, fee):
            own = [row for row in rows if (row[0].fee, row[0].gap) == (fee, point)]
            yield from (Task(fee.value, point, row) for row in own or [()])
    for row in rows:
        is_unused = all(state[a.span] is State.UNUSED and a.value not in offered for a in row)
        if is_unused and row[0].span not in set_aside:
            yield Task(row[0].fee.value, amounts=row)
