"""One change to a tariff's prices. A changed price is rounded as the old one was printed."""

from collections.abc import Callable
from decimal import Decimal
from typing import TypeVar

from vajamfor.language.formats import decimals_of, rounded
from vajamfor.language.translation import tr
from vajamfor.model.charges import Amount, Charge, Price
from vajamfor.model.price_level import with_figures
from vajamfor.model.proposal import PriceChange
from vajamfor.model.services import Service
from vajamfor.model.tariff import Schedule, Tariff
from vajamfor.model.terms import VAT_FACTOR, Fee, Vat
from vajamfor.pricing.prices import charged_services
from vajamfor.pricing.split import parts_of

_Price = TypeVar("_Price", bound=Price)


class ChangeError(ValueError):
    """The change cannot be made to this tariff, for a reason that the user is told."""


def by_percent(percent: Decimal) -> Callable[[Decimal], Decimal]:
    return lambda figure: rounded(figure * (1 + percent / 100), decimals_of(figure))


def changed(tariff: Tariff, change: PriceChange) -> Tariff:
    """By a percentage or to an amount. Raises ChangeError."""
    if change.percent == 0:
        return tariff
    schedules = {
        fee.value: _changed_schedule(schedule, fee, change)
        for fee in Fee
        if (schedule := tariff.schedule(fee))
    }
    if change.percent and not (change.fee or change.category or change.service) and tariff.orders:
        schedules["orders"] = with_figures(tariff.orders, by_percent(change.percent))
    return tariff.model_copy(update=schedules)


def after_editing(original: Tariff, edited: Tariff) -> Tariff:
    """Prices typed anew no longer stand where an untouched index clause says that they do."""
    for fee in Fee:
        old, new = original.schedule(fee), edited.schedule(fee)
        if old and new and old.index == new.index and old.charges != new.charges:
            edited = edited.but(**{fee.value: with_charges(new, new.charges, None)})
    return edited


def _changed_schedule(schedule: Schedule, fee: Fee, change: PriceChange) -> Schedule:
    charges = tuple(_changed(c, change) if change.concerns(fee, c) else c for c in schedule.charges)
    if charges == schedule.charges:
        return schedule
    is_even = not (change.category or change.service or change.charge)
    return with_charges(schedule, charges, change.percent if is_even else None)


def with_charges(schedule: Schedule, charges: tuple[Charge, ...], rise: Decimal | None) -> Schedule:
    """The index clause learns of the rise, or that the prices have moved unevenly."""
    if clause := schedule.index:
        before = clause.raised_by
        total = None if before is None or rise is None else before + rise + before * rise / 100
        clause = clause.model_copy(update={"raised_by": total, "remark": ""})
    return schedule.model_copy(update={"charges": charges, "index": clause})


def _changed(charge: Charge, change: PriceChange) -> Charge:
    def new(price: _Price) -> _Price:
        if not price.has_price:
            return price
        if change.percent is None:
            return _at_amount(price, change.amount or Decimal(0), change.vat)
        if change.service:
            return _for_service(charge, price, change.service, by_percent(change.percent))
        return with_figures(price, by_percent(change.percent))

    if change.service and change.service not in charged_services(charge):
        return charge
    if change.amount is not None and charge.bands and change.band is None:
        raise ChangeError(tr("{charge} has several prices: choose one.", charge=charge.label))
    if charge.bands:
        bands = tuple(new(b) if change.band in (None, b.key) else b for b in charge.bands)
        result = charge.model_copy(update={"bands": bands})
    else:
        result = new(charge)
    # Shares that have become parts in kronor would now be wrong.
    has_new_parts = any(
        p.parts and not q.parts for p, q in zip(result.prices, charge.prices, strict=True)
    )
    return result.model_copy(update={"shares": {}}) if has_new_parts else result


def _at_amount(price: _Price, amount: Decimal, vat: Vat) -> _Price:
    """Its prices per service follow in proportion."""
    if old := price.column(vat):
        price = with_figures(price, by_percent(100 * (amount / old - 1)))
    other = Vat.EXCL if vat is Vat.INCL else Vat.INCL
    if (converted := getattr(price, other)) is not None:
        exact = amount / VAT_FACTOR if vat is Vat.INCL else amount * VAT_FACTOR
        converted = rounded(exact, max(decimals_of(converted), decimals_of(amount)))
    return price.model_copy(update={vat.value: amount, other.value: converted})


def _for_service(
    charge: Charge, price: _Price, service: Service, change: Callable[[Decimal], Decimal]
) -> _Price:
    """The other services pay exactly what they did."""
    if charged_services(charge) == {service}:
        return with_figures(price, change)
    parts = parts_of(charge, price)
    if not parts or service not in parts:
        text = tr(
            "The tariff does not say how much of “{charge}” is for {service}.",
            charge=charge.label,
            service=service,
        )
        raise ChangeError(text)
    old = parts[service]
    if price.parts:
        new = with_figures(old, change)
    else:  # A share's part moves in steps of the last digit that its total was printed with.
        rises = {v.value: _rise(getattr(price, v), getattr(old, v), change) for v in Vat}
        new = Amount(**{v: getattr(old, v) + r for v, r in rises.items() if r is not None})
    totals = {
        vat.value: total + (new.column(vat) or 0) - (old.column(vat) or 0)
        for vat in Vat
        if (total := getattr(price, vat)) is not None
    }
    totals = {vat: rounded(t, decimals_of(getattr(price, vat))) for vat, t in totals.items()}
    return price.model_copy(update={**totals, "parts": parts | {service.value: new}})


def _rise(
    total: Decimal | None, part: Decimal, change: Callable[[Decimal], Decimal]
) -> Decimal | None:
    if total is None:
        return None
    return max(rounded(change(rounded(part, 6)) - part, decimals_of(total)), -part)
