"""A draft's prices beside a document's amounts: which are used, and where each stands."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal

from vajamfor.files.drafting.draft import Draft, get, inserted, put
from vajamfor.files.drafting.pending import settled
from vajamfor.files.drafting.reader import FoundAmount, Use
from vajamfor.language.translation import speaking, tr
from vajamfor.model.base import Place, unused
from vajamfor.model.tariffs.tariff import SCHEDULES
from vajamfor.model.terms import Category, Vat

SERVICE_TABLES = ("parts", "combinations")


def price_places(draft: Draft, names: Iterable[str] = SCHEDULES) -> Iterator[Place]:
    """Each charge, or each of its bands."""
    for name in names:
        for index, charge in enumerate(get(draft, (name, "charges")) or []):
            place, bands = (name, "charges", index), range(len(charge.get("bands") or []))
            yield from ((*place, "bands", band) for band in bands) if bands else [place]


def figures_of(price: Draft) -> list[Decimal]:
    amounts = [price, *(a for table in SERVICE_TABLES for a in (price.get(table) or {}).values())]
    figures = (get(amount, (vat.value,)) for amount in amounts for vat in (Vat.EXCL, Vat.INCL))
    return [Decimal(figure) for figure in figures if isinstance(figure, Decimal | int)]


def figures_in(draft: Draft, *names: str) -> set[Decimal]:
    return {f for place in price_places(draft, names) for f in figures_of(get(draft, place))}


def by_row(amounts: Iterable[FoundAmount]) -> list[list[FoundAmount]]:
    """Neighbours that make one price, such as its two VAT columns, are kept together."""
    rows: list[list[FoundAmount]] = []
    for amount in amounts:
        last = rows[-1][-1] if rows else None
        if last and (last.charge, last.fee, last.use) == (amount.charge, amount.fee, amount.use):
            rows[-1].append(amount)
        else:
            rows.append([amount])
    return rows


def best_match(
    amounts: Sequence[FoundAmount], value: Decimal, schedule: str, paragraph: str = ""
) -> FoundAmount | None:
    def fit(amount: FoundAmount) -> tuple[bool, ...]:
        is_own = amount.use is Use.ASIDE if schedule == "orders" else amount.fee == schedule
        return is_own, amount.use is Use.PLACED, amount.charge.get("paragraph") == paragraph

    return max((amount for amount in amounts if amount.value == value), key=fit, default=None)


def with_charge(draft: Draft, schedule: str, charge: Draft) -> Draft:
    charges = get(draft, (schedule, "charges")) or []
    if schedule == "orders":
        item = [label] if (label := charge.get("label")) else None
        charge = charge | {"category": Category.OTHER.value, "when": {"item": item}}
    id = unused(charge.get("id", "charge"), {other["id"] for other in charges})
    return inserted(draft, (schedule, "charges", len(charges)), charge | {"id": id})


def with_point(draft: Draft, owner: Place, point: str) -> Draft:
    notes, note = get(draft, (*owner, "notes")) or [], {"gap": point, "pending": True}
    return draft if note in notes else put(draft, (*owner, "notes"), [*notes, note])


def placed(draft: Draft, amount: FoundAmount, schedule: str) -> Draft:
    """The amount as a new row, which settles its open point."""
    if schedule != "orders" and not draft.get(schedule):
        with speaking("sv"):
            point = tr("The text seems to have only some of this fee's prices.")
        draft = with_point(draft, (schedule,), point)
    return dismissed(with_charge(draft, schedule, amount.charge), amount)


def dismissed(draft: Draft, amount: FoundAmount) -> Draft:
    return settled(draft, amount.fee, amount.gap) if amount.gap else draft
